//! Simplification and cleaning, against their checkers and against plain answers.

mod coverages;
mod inputs;
mod simplify;
