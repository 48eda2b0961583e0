//! The fuzz target `wkt`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::text::wkt);
