//! The fuzz target `buffer`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::buffer::buffer);
