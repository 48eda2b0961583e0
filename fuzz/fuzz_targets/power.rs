//! The fuzz target `power`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::shapes::power);
