//! The fuzz target `lines`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::lines::lines);
