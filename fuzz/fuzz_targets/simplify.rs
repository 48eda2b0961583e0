//! The fuzz target `simplify`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::layers::simplify);
