//! The fuzz target `check-delaunay`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::points::delaunay);
