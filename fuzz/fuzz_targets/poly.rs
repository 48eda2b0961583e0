//! The fuzz target `poly`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(readers::text::poly);
