//! The fuzz target `terrain`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::terrain::terrain);
