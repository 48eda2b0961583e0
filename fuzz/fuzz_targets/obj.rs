//! The fuzz target `obj`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::text::obj);
