//! The fuzz target `coverage`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::layers::coverage);
