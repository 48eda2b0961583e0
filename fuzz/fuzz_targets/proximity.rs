//! The fuzz target `proximity`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::voronoi::proximity);
