//! The fuzz target `medial`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::medial::medial);
