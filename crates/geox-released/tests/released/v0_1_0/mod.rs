//! The documented interface of the libraries, with a module for each crate.
//!
//! Released in 0.1.0: never edit this file to get a pass.

/// Compiles only if each type has the traits.
macro_rules! implement {
    ([$($bounds:tt)+] for $($type:ty),+ $(,)?) => {
        const _: () = {
            const fn require<T: $($bounds)+>() {}
            $(require::<$type>();)+
        };
    };
}

/// Compiles only if a `match` on the enum needs no other arm.
macro_rules! exhaustive {
    ($type:ty, $variants:pat) => {
        const _: fn($type) = |value| match value {
            $variants => (),
        };
    };
}

/// Requires the list of an enum's values to hold these, each under its name.
macro_rules! assert_names {
    ($type:ident: $($variant:ident $name:literal),+ $(,)?) => {
        let all: &[$type] = $type::ALL;
        $(
            assert!(all.contains(&$type::$variant));
            assert_eq!(const { $type::$variant.name() }, $name);
            assert_eq!($type::$variant.to_string(), $name);
        )+
    };
}

mod bridges;
mod check;
mod delaunay;
mod generate;
mod hull;
mod io;
mod kernel;
mod map;
mod medial;
mod polygon;
mod reexports;
mod search;
mod space;
mod stored;
mod sweep;
mod traits;

use geo_kernel::{BigInt, LazyPoint, Point, Rational};

type Verdict = Result<(), Box<dyn std::error::Error>>;
type Xy = [f64; 2];
type Xyz = [f64; 3];

const SQUARE: [Xy; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];
const BOX: [Xy; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0]];
/// A right triangle and a point inside it, which have only one triangulation.
const FAN: [Xy; 4] = [[0.0, 0.0], [4.0, 0.0], [0.0, 3.0], [1.0, 1.0]];
const FAN_TRIANGLES: [[usize; 3]; 3] = [[0, 1, 3], [0, 3, 2], [1, 2, 3]];
/// The diagonals of `SQUARE`.
const CROSS: [[Xy; 2]; 2] = [[[0.0, 0.0], [4.0, 4.0]], [[0.0, 4.0], [4.0, 0.0]]];
const TETRAHEDRON: [Xyz; 4] = [[0.0; 3], [6.0, 0.0, 0.0], [0.0, 6.0, 0.0], [0.0, 0.0, 6.0]];

fn point(x: f64, y: f64) -> Point {
    Point::new([x, y]).unwrap()
}

fn ratio(numerator: i32, denominator: i32) -> Rational {
    Rational::new(BigInt::from(numerator), BigInt::from(denominator))
}

fn doubles(points: &[LazyPoint]) -> Vec<Xy> {
    points.iter().map(LazyPoint::nearest).collect()
}

/// For an answer whose order is left open.
fn sorted<T: PartialOrd>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_by(|a, b| a.partial_cmp(b).unwrap());
    items
}
