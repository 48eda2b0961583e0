//! The fuzz target `minkowski`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::measures::minkowski);
