//! Triangles that tile a polygon.
//!
//! One sweep cuts the polygon into monotone pieces, triangulates them as they grow, and proves that
//! no edges cross. Only if some do is the polygon resolved as a [`Region`], and swept again.

pub(crate) mod darts;
mod ears;
mod monotone;
mod pieces;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
#[cfg(test)]
pub(crate) mod tests;

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, ToPoint};
pub use monotone::{monotone_pieces, triangulate_monotone};

use self::pieces::{Funnels, Outlines};
use self::sweep::{Axis, Tangled, sweep};
use crate::{FillRule, NONE, Operands, Operation, Polygon, Precision, Region};

/// There are fewer than two triangles to a point, and their darts are numbered in `u32`.
const MAX_POINTS: usize = 1 << 29;

/// The triangles of a polygon under the default kernel: [`Mesh::new`].
///
/// ```
/// use geo_polygon::{Polygon, triangulate};
///
/// let shell = vec![[0, 0], [4, 0], [4, 4], [0, 4]];
/// let mesh = triangulate(&Polygon::new(shell, vec![vec![[1, 1], [2, 1], [1, 2]]]))?;
/// assert_eq!((mesh.points().len(), mesh.triangles().len()), (7, 7));
///
/// let bow_tie = triangulate(&Polygon::from(vec![[0, 0], [2, 2], [2, 0], [0, 2]]))?;
/// assert_eq!((bow_tie.points()[4].x(), bow_tie.triangles().len()), (1.0, 2));
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn triangulate<P: ToPoint<Filtered>>(polygon: &Polygon<P>) -> Result<Mesh, Error> {
    Mesh::new(polygon)
}

/// A way to triangulate a polygon. They give different triangles, but equally many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Triangulator {
    /// A sweep into monotone pieces, each triangulated in linear time. O(n log n).
    #[default]
    Monotone,
    /// Cutting off one convex corner after another. O(n²).
    EarClipping,
}

impl Triangulator {
    /// Every way, the default first.
    pub const ALL: &[Self] = &[Self::Monotone, Self::EarClipping];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Monotone => "monotone",
            Self::EarClipping => "ear-clipping",
        }
    }

    fn run<K: Kernel>(self, points: &[K::Point], ends: &[u32]) -> Result<Vec<[u32; 3]>, Tangled> {
        let axis = Axis::cheaper::<K>(points);
        if self == Self::Monotone {
            let mut funnels = Funnels::<K>::new(points, points.len() + 2 * ends.len());
            sweep::<K, _>(points, ends, axis, &mut funnels)?;
            return Ok(funnels.triangles);
        }
        let mut outlines = Outlines::default();
        sweep::<K, _>(points, ends, axis, &mut outlines)?;
        ears::clip::<K>(points, &outlines.into_rings())
    }
}

impl core::fmt::Display for Triangulator {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}

/// Counter-clockwise triangles that tile a polygon. None is flat, and no corner of one lies inside
/// an edge of another.
///
/// If no edges cross or overlap, the corners are just the vertices of the rings. If some do, the
/// triangles tile the [valid polygons](Region::polygons) that the rings resolve to, in doubles.
#[derive(Clone, Debug)]
pub struct Mesh<K: Kernel = Filtered> {
    points: Vec<K::Point>,
    triangles: Vec<[u32; 3]>,
}

impl<K: Kernel> Mesh<K> {
    /// The triangles of a polygon, in O(n log n) time and that of any crossings. An error names the
    /// first point that is not finite.
    pub fn new<P: ToPoint<K>>(polygon: &Polygon<P>) -> Result<Self, Error> {
        Self::from_rings(polygon.rings(), FillRule::EvenOdd, Triangulator::default())
    }

    /// The triangles of what rings enclose. Rules other than even-odd always resolve the rings.
    pub fn from_rings<P: ToPoint<K>>(
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
        triangulator: Triangulator,
    ) -> Result<Self, Error> {
        Self::with_limit(rings, rule, triangulator, usize::MAX)
    }

    /// The same, or [`Error::TooLarge`] if the rings cross more than `limit` times.
    pub fn with_limit<P: ToPoint<K>>(
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
        triangulator: Triangulator,
        limit: usize,
    ) -> Result<Self, Error> {
        let (points, ends) = flatten::<K, P>(rings)?;
        let direct = (rule == FillRule::EvenOdd).then(|| triangulator.run::<K>(&points, &ends));
        match direct {
            Some(Ok(triangles)) => Ok(Self { points, triangles }),
            _ => Self::resolve(points, &ends, rule, triangulator, limit),
        }
    }

    /// The triangles of a region, on its exact vertices. It is [`Error::Invalid`] if that is unbounded.
    pub fn from_region<R: Kernel<Closed = K>>(
        region: &Region<R>,
        triangulator: Triangulator,
    ) -> Result<Self, Error> {
        let polygons = region.exact_polygons()?;
        let (points, ends) = flatten::<K, K::Point>(polygons.iter().flat_map(Polygon::rings))?;
        let triangles = triangulator.run::<K>(&points, &ends).map_err(|_| Error::Inconsistent)?;
        Ok(Self { points, triangles })
    }

    fn resolve(
        mut points: Vec<K::Point>,
        ends: &[u32],
        rule: FillRule,
        triangulator: Triangulator,
        limit: usize,
    ) -> Result<Self, Error> {
        let starts = [0].iter().chain(ends);
        let rings = starts.zip(ends).map(|(&start, &end)| &points[start as usize..end as usize]);
        let mut operands = Operands::<K>::default();
        operands.set_limit(limit);
        operands.push_rings(rings, rule)?;
        let polygons = operands.polygons(Operation::Union, Precision::Double)?;
        let (corners, ends) = flatten::<K, [f64; 2]>(polygons.iter().flat_map(Polygon::rings))?;
        let mut triangles =
            triangulator.run::<K>(&corners, &ends).map_err(|_| Error::Inconsistent)?;

        let inputs = points.len();
        points.extend_from_slice(&corners);
        let (_, repeats) = geo_kernel::distinct::<K>(&points);
        points.truncate(inputs);
        let mut repeats = repeats.iter().filter(|repeat| repeat.index >= inputs).peekable();
        let mut numbers: Vec<u32> = Vec::with_capacity(corners.len());
        for (index, corner) in (inputs..).zip(corners) {
            numbers.push(match repeats.next_if(|repeat| repeat.index == index) {
                Some(repeat) if repeat.first < inputs => repeat.first as u32,
                Some(repeat) => numbers[repeat.first - inputs],
                None => {
                    points.push(corner);
                    points.len() as u32 - 1
                }
            });
        }
        triangles.as_flattened_mut().iter_mut().for_each(|at| *at = numbers[*at as usize]);
        Ok(Self { points, triangles })
    }

    /// Every point of the input, ring after ring, and then the vertices that resolving it added.
    pub fn points(&self) -> &[K::Point] {
        &self.points
    }

    /// The corners of each triangle. A repeated point goes by its first index.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.triangles.iter().map(|corners| corners.map(|corner| corner as usize))
    }

    /// The same corners as they are stored, ready to serve as an index buffer.
    pub fn indices(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The points and the triangles, without a copy.
    pub fn into_parts(self) -> (Vec<K::Point>, Vec<[u32; 3]>) {
        (self.points, self.triangles)
    }

    /// The edges that have a triangle on their left and none on their right, in O(n log n) time.
    pub fn boundary(&self) -> Vec<[u32; 2]> {
        let lone = self.twins().into_iter().enumerate().filter(|&(_, twin)| twin == NONE);
        lone.map(|(dart, _)| self.ends(dart)).collect()
    }

    /// Dart 3t + i leaves corner i of triangle t.
    pub(crate) fn ends(&self, dart: usize) -> [u32; 2] {
        [dart % 3, (dart + 1) % 3].map(|corner| self.triangles[dart / 3][corner])
    }

    pub(crate) fn twins(&self) -> Vec<u32> {
        darts::twins(3 * self.triangles.len(), |dart| self.ends(dart))
    }
}

/// The points of all the rings, and where each ring ends among them.
fn flatten<K: Kernel, P: ToPoint<K>>(
    rings: impl IntoIterator<Item = impl AsRef<[P]>>,
) -> Result<(Vec<K::Point>, Vec<u32>), Error> {
    let (mut points, mut ends) = (Vec::new(), Vec::new());
    for ring in rings {
        Error::check_size(points.len() + ring.as_ref().len(), MAX_POINTS)?;
        points.reserve(ring.as_ref().len());
        for point in ring.as_ref() {
            points.push(point.to_point().ok_or(Error::NotFinite { index: points.len() })?);
        }
        ends.push(points.len() as u32);
    }
    Ok((points, ends))
}
