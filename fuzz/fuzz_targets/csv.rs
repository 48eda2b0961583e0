//! The fuzz target `csv`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::text::csv);
