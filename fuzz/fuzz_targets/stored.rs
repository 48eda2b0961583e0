//! The fuzz target `stored`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::stored::stored);
