//! Matrices, predicates, distances and joins, against brute force and their checkers.

mod brute;
mod distances;
mod inputs;
mod joins;
mod matrices;
