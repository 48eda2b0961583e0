//! The fuzz target `search`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::search::search);
