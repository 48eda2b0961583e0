//! The fuzz target `intersection`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::segments::intersection);
