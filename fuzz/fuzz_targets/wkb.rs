//! The fuzz target `wkb`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::binary::wkb);
