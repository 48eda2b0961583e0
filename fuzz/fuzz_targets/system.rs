//! The fuzz target `system`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::system::system);
