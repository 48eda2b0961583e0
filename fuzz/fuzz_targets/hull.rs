//! The fuzz target `hull`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::convex::hull);
