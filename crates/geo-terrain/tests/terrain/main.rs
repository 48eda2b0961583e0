//! Surfaces, their contours, and the checkers of both.

mod checkers;
mod contours;
mod judge;
mod surfaces;
