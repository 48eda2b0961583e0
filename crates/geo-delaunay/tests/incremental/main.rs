//! The point set and the constrained triangulation.

mod constrained;
mod point_set;
