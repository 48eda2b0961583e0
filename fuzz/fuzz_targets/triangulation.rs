//! The fuzz target `triangulation`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::interior::triangulation);
