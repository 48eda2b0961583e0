//! The fuzz target `measures`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::measures::measures);
