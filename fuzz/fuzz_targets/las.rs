//! The fuzz target `las`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::packed::las);
