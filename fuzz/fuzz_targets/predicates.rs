//! The fuzz target `predicates`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::kernel::predicates);
