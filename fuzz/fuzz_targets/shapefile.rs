//! The fuzz target `shapefile`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::binary::shapefile);
