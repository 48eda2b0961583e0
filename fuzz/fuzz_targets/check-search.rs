//! The fuzz target `check-search`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::space::search);
