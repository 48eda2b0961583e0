//! The fuzz target `check-buffer`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::buffer::buffer);
