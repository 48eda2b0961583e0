//! The fuzz target `check-proximity`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::points::proximity);
