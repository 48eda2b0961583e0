use alloc::vec::Vec;

use num_traits::{One, Zero};

use super::Vector;
use crate::Rational;
use crate::space::{ClosedPoint, SpaceKernel};

/// An affine map of a space to itself, with exact rational coefficients.
///
/// ```
/// use geo_kernel::Filtered;
/// use geo_kernel::space::{Affine, Vector};
///
/// let rows = [[3.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]].map(|row| Vector::from_point(&row));
/// let map = Affine::new(rows.into(), Vector::from_point(&[0.0, 0.0, 5.0])).unwrap();
/// let back = map.inverse().unwrap().apply::<Filtered>(&[1.0, 2.0, 3.0]).unwrap();
/// assert_eq!(back.nearest(), [1.0 / 3.0, -2.0, 2.0]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Affine {
    rows: Vec<Vector>,
    offset: Vector,
}

impl Affine {
    /// The map that multiplies by the matrix with these rows and then adds `offset`, or `None`
    /// unless there are d rows and all the vectors have dimension d.
    pub fn new(rows: Vec<Vector>, offset: Vector) -> Option<Self> {
        let square = rows.iter().chain([&offset]).all(|vector| vector.len() == rows.len());
        square.then_some(Self { rows, offset })
    }

    /// As [`new`](Self::new), for a map that fixes the origin.
    pub fn linear(rows: Vec<Vector>) -> Option<Self> {
        let zero = rows.iter().map(|_| Rational::zero()).collect();
        Self::new(rows, zero)
    }

    /// The map that moves every point by `offset`.
    pub fn translation(offset: Vector) -> Self {
        Self { rows: diagonal(offset.len(), &Rational::one()), offset }
    }

    /// The map that scales about the origin.
    pub fn scaling(dimension: usize, factor: &Rational) -> Self {
        let offset = (0..dimension).map(|_| Rational::zero()).collect();
        Self { rows: diagonal(dimension, factor), offset }
    }

    /// This map followed by `next`, or `None` if they differ in dimension.
    pub fn then(&self, next: &Self) -> Option<Self> {
        let offset = &next.apply_to_vector(&self.offset)? + &next.offset;
        let row = |factors: &Vector| {
            let terms = self.rows.iter().zip(factors.iter());
            terms.fold(Vector::default(), |sum, (row, factor)| &sum + &row.scaled(factor))
        };
        Some(Self { rows: next.rows.iter().map(row).collect(), offset })
    }

    /// The factor by which it scales signed volumes: negative for a reflection.
    pub fn determinant(&self) -> Rational {
        self.eliminate().map_or_else(Rational::zero, |(determinant, _)| determinant)
    }

    /// The map that undoes this one, or `None` if it flattens the space.
    pub fn inverse(&self) -> Option<Self> {
        Self::translation(-self.offset.clone()).then(&Self::linear(self.eliminate()?.1)?)
    }

    /// The image of a point. It is `None` for another dimension, or if a kernel that rounds
    /// overflows.
    pub fn apply<K: SpaceKernel>(&self, point: &[K::Scalar]) -> Option<ClosedPoint<K>> {
        (&self.apply_to_vector(&Vector::from_point(point))? + &self.offset).into_point::<K>()
    }

    /// The image of a displacement, which the offset does not affect; `None` for another dimension.
    pub fn apply_to_vector(&self, vector: &Vector) -> Option<Vector> {
        (vector.len() == self.rows.len())
            .then(|| self.rows.iter().map(|row| row.dot(vector)).collect())
    }

    /// The determinant and the rows of the inverse, by Gauss-Jordan elimination.
    fn eliminate(&self) -> Option<(Rational, Vec<Vector>)> {
        let (size, mut determinant) = (self.rows.len(), Rational::one());
        let beside = |(row, unit): (&Vector, Vector)| row.iter().chain(&*unit).cloned().collect();
        let mut rows: Vec<Vector> =
            self.rows.iter().zip(diagonal(size, &determinant)).map(beside).collect();
        for rank in 0..size {
            let found = (rank..size).find(|&row| !rows[row][rank].is_zero())?;
            rows.swap(rank, found);
            let pivot = &rows[rank][rank];
            determinant *= if found == rank { pivot.clone() } else { -pivot };
            let top = rows[rank].scaled(&pivot.recip());
            rows.iter_mut().for_each(|row| *row = &*row - &top.scaled(&row[rank]));
            rows[rank] = top;
        }
        Some((determinant, rows.iter().map(|row| row[size..].iter().cloned().collect()).collect()))
    }
}

fn diagonal(size: usize, value: &Rational) -> Vec<Vector> {
    let entry = |same: bool| if same { value.clone() } else { Rational::zero() };
    (0..size).map(|row| (0..size).map(|column| entry(row == column)).collect()).collect()
}
