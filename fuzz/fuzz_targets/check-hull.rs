//! The fuzz target `check-hull`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::points::hull);
