//! The fuzz target `check-segments`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::segments::segments);
