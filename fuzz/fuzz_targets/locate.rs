//! The fuzz target `locate`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::search::locate);
