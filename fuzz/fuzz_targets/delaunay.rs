//! The fuzz target `delaunay`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::delaunay::delaunay);
