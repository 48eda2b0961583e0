//! Hulls, complexes and depth orders against their checkers, brute force and known figures.

mod checkers;
mod delaunay;
mod depth;
mod hulls;
mod inputs;
mod invariance;
mod limits;
