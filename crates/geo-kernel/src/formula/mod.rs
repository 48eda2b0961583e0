//! Polynomials, written once and evaluated in whatever numbers a kernel chooses.
//!
//! Formulas must be homogeneous: every term has the same degree in the coordinates. Kernels rely on
//! that to clear denominators. To use a length, or the number one, pass it as a point. A
//! [`RootPredicate`] or a [`Length`] may also take square roots.
//!
//! ```
//! use geo_kernel::formula::{Predicate, Ring};
//! use geo_kernel::{Filtered, Kernel, Point, Vector};
//!
//! /// Positive if the angle at the middle point is acute.
//! struct Acute;
//!
//! impl Predicate<3> for Acute {
//!     fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
//!         (a - b).dot(&(c - b))
//!     }
//! }
//!
//! let [a, b, c] = [[0.1, 0.3], [0.0, 0.0], [-0.3, 0.1]].map(|xy| Point::new(xy).unwrap());
//! assert!(Filtered::sign::<Acute, 3>([&a, &b, &c]).is_eq());
//! ```

mod constructions;
mod predicates;
mod roots;

pub use constructions::{Circumcenter, Shift};
pub(crate) use constructions::{Crossing, Midpoint};
pub(crate) use predicates::{Area, Cross, Difference, Distances, InCircle};
pub(crate) use roots::Single;
pub use roots::{Distance, Length, Lengths, RootPredicate};

use crate::Vector;
pub use crate::number::{Real, Ring};

/// A homogeneous polynomial in the coordinates of `N` points, whose sign answers a question.
pub trait Predicate<const N: usize> {
    /// The value of the polynomial.
    fn value<R: Ring>(points: &[Vector<R>; N]) -> R;
}

/// A point that is a rational function of `N` others, `N` being at least one.
pub trait Construction<const N: usize>: 'static {
    /// The offset of the result from the first point, as a numerator and a denominator.
    ///
    /// Both are homogeneous, and the numerator's degree is one more than the denominator's.
    fn offset<R: Ring>(points: &[Vector<R>; N]) -> (Vector<R>, R);
}
