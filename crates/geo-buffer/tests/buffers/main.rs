//! Buffers against their checker, against brute force and against known shapes.

mod guarantee;
mod judge;
mod shapes;
