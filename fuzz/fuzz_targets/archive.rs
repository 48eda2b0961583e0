//! The fuzz target `archive`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::packed::archive);
