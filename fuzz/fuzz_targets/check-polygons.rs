//! The fuzz target `check-polygons`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::polygons::polygons);
