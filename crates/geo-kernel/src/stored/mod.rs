//! Saving and loading with `serde`. Needs the feature `serde`.
//!
//! A point is a pair of coordinates. A fraction is a string such as `"7/3"`. In a format for people
//! a double is a string too, because some JSON parsers miss a number's last bit. Loading refuses
//! whatever a constructor would refuse.

mod number;
mod shapes;
