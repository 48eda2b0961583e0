//! The fuzz target `rounding`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::segments::rounding);
