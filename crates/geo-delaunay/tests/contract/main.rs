//! The contracts of triangulations, point sets and Voronoi diagrams. One binary compiles each algorithm
//! once for them all.

mod constrained;
mod editable;
mod interpolation;
mod locator;
mod point_set;
mod relatives;
mod shapes;
mod triangulation;
mod voronoi;
mod work;
