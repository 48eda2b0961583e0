//! The fuzz target `flatgeobuf`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::typed::flatgeobuf);
