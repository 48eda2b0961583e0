//! The fuzz target `check-tiling`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::polygons::tiling);
