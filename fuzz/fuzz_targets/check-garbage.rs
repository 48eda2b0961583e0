//! The fuzz target `check-garbage`.

#![cfg_attr(fuzzing, no_main)]

geox_fuzz::target!(checkers::garbage::garbage);
