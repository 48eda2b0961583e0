//! The fuzz target `shapes`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::shapes::shapes);
