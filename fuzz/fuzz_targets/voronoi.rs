//! The fuzz target `voronoi`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::voronoi::voronoi);
