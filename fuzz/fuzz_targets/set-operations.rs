//! The fuzz target `set-operations`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::polygons::set_operations);
