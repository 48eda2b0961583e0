//! The fuzz target `space`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::space::space);
