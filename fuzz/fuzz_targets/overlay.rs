//! The fuzz target `overlay`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::polygons::overlay);
