//! The fuzz target `editable`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::editable::editable);
