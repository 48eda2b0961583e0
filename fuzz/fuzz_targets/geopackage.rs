//! The fuzz target `geopackage`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::typed::geopackage);
