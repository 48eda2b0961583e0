//! The dimensionally extended nine-intersection model of Clementini, Di Felice and van Oosterom.

use core::fmt;
use core::str::FromStr;

use geo_kernel::{Error, Side};

use crate::Predicate;

/// The dimension of what the interior, boundary and exterior of one geometry share with those of another.
///
/// It is written row by row as nine of `F` (nothing), `0`, `1` and `2`. The first geometry has the rows.
///
/// ```
/// use geo_relate::{Matrix, Predicate, Side};
///
/// let matrix: Matrix = "FF2F11212".parse()?;
/// assert_eq!(matrix.get(Side::On, Side::On), Some(1));
/// assert!(matrix.satisfies(Predicate::Touches) && matrix.matches("F***1****".parse()?));
/// # Ok::<(), geo_relate::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Matrix([u8; 9]);

/// Nine of `F`, `0`, `1`, `2`, `T` (any of those three dimensions) and `*` (anything), in either case.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pattern([u8; 9]);

/// The position of a cell in the written form.
fn cell(first: Side, second: Side) -> usize {
    let rank = |side| match side {
        Side::Inside => 0,
        Side::On => 1,
        Side::Outside => 2,
    };
    3 * rank(first) + rank(second)
}

impl Matrix {
    /// That of two empty geometries.
    pub(crate) const EMPTY: Self = Self(*b"FFFFFFFF2");

    /// The dimension of the points that lie so to the first geometry and so to the second, if there
    /// are any.
    pub fn get(self, first: Side, second: Side) -> Option<u8> {
        Some(self.0[cell(first, second)]).filter(|&symbol| symbol != b'F').map(|digit| digit - b'0')
    }

    /// Takes in a set of points of this dimension.
    pub(crate) fn raise(&mut self, [first, second]: [Side; 2], dimension: u8) {
        if self.get(first, second) < Some(dimension) {
            self.0[cell(first, second)] = b'0' + dimension;
        }
    }

    /// The matrix of the same geometries in the other order.
    #[must_use]
    pub fn transposed(self) -> Self {
        Self(core::array::from_fn(|at| self.0[at % 3 * 3 + at / 3]))
    }

    /// Its written form.
    pub fn as_str(&self) -> &str {
        text(&self.0)
    }

    /// Whether each cell is as the pattern asks.
    pub fn matches(self, pattern: Pattern) -> bool {
        self.0.into_iter().zip(pattern.0).all(|(symbol, wanted)| match wanted {
            b'*' => true,
            b'T' => symbol != b'F',
            _ => symbol == wanted,
        })
    }

    /// Whether a predicate holds of geometries that have this matrix.
    pub fn satisfies(self, predicate: Predicate) -> bool {
        let fits = |pattern: &[u8; 9]| self.matches(Pattern(*pattern));
        let meets = !fits(b"FF*FF****");
        let dimension = |matrix: Self| {
            [Side::Inside, Side::On, Side::Outside].map(|side| matrix.get(Side::Inside, side))
        };
        let [first, second] =
            [self, self.transposed()].map(|matrix| dimension(matrix).into_iter().flatten().max());
        match predicate {
            Predicate::Intersects => meets,
            Predicate::Disjoint => !meets,
            Predicate::Contains => fits(b"T*****FF*"),
            Predicate::Within => fits(b"T*F**F***"),
            Predicate::Covers => meets && fits(b"******FF*"),
            Predicate::CoveredBy => meets && fits(b"**F**F***"),
            Predicate::Touches => meets && fits(b"F********"),
            Predicate::Crosses if first < second => fits(b"T*T******"),
            Predicate::Crosses if first > second => fits(b"T*****T**"),
            Predicate::Crosses => first == Some(1) && fits(b"0********"),
            Predicate::Overlaps if first != second => false,
            Predicate::Overlaps if first == Some(1) => fits(b"1*T***T**"),
            Predicate::Overlaps => fits(b"T*T***T**"),
            Predicate::Equals => fits(b"**F**FFF*"),
        }
    }
}

fn text(symbols: &[u8; 9]) -> &str {
    core::str::from_utf8(symbols).unwrap_or_default()
}

/// Nine of the `allowed` symbols, in upper case.
fn symbols(text: &str, allowed: &[u8]) -> Option<[u8; 9]> {
    let symbols = <[u8; 9]>::try_from(text.as_bytes()).ok()?.map(|byte| byte.to_ascii_uppercase());
    symbols.iter().all(|symbol| allowed.contains(symbol)).then_some(symbols)
}

macro_rules! written {
    ($type:ty, $allowed:literal, $rule:literal) => {
        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                symbols(text, $allowed).map(Self).ok_or(Error::Invalid($rule))
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(text(&self.0))
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    };
}

written!(Matrix, b"F012", "a matrix is nine of F, 0, 1 and 2");
written!(Pattern, b"F012T*", "a pattern is nine of F, 0, 1, 2, T and *");
