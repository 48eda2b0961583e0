//! The contracts of the crate, against checkers and brute force.

mod convex;
mod half_planes;
mod hulls;
mod laws;
mod updates;
