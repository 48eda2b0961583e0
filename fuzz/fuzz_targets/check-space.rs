//! The fuzz target `check-space`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::space::space);
