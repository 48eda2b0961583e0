//! The fuzz target `depth`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::space::depth);
