//! One suite for every algorithm and kernel, against plain answers in big rationals.

mod arrangements;
mod checkers;
mod inputs;
mod invariance;
mod lines;
mod pairs;
mod rounding;
mod topology;
