//! `geo-kernel`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

mod formulas;
mod plane;
mod space;
