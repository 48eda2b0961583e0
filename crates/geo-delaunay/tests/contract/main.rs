//! The contracts of triangulations, point sets and Voronoi diagrams. One binary compiles each algorithm
//! once for them all.

mod constrained;
mod interpolation;
mod locator;
mod point_set;
mod relatives;
mod triangulation;
mod voronoi;
