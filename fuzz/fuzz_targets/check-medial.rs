//! The fuzz target `check-medial`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::medial::medial);
