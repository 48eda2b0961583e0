//! The fuzz target `mesh`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(algorithms::mesh::mesh);
