//! The contract of the crate, against the checkers and against brute force.

mod algebra;
mod inputs;
mod invariance;
mod mixed;
mod operations;
mod overlay;
mod queries;
mod rings;
mod structure;
