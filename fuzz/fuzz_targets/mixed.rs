//! The fuzz target `mixed`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::mixed::mixed);
