//! The fuzz target `convex`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::convex::convex);
