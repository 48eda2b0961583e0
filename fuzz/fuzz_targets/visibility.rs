//! The fuzz target `visibility`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::interior::visibility);
