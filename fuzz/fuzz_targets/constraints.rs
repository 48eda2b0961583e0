//! The fuzz target `constraints`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::delaunay::constraints);
