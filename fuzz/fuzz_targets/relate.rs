//! The fuzz target `relate`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::relate::relate);
