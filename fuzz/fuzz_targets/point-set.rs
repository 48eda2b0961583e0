//! The fuzz target `point-set`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::delaunay::point_set);
