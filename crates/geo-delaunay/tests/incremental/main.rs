//! The point set and the constrained triangulation.

mod constrained;
mod interpolation;
mod point_set;
