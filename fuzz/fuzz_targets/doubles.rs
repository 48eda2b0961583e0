//! The fuzz target `doubles`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::doubles::doubles);
