//! The fuzz target `geojson`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::text::geojson);
