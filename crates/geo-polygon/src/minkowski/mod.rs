//! Minkowski sums and differences of any polygons.
//!
//! Let B be connected, with a point b. A placed copy of −B meets A if it meets the boundary of A, or
//! if it lies inside, and then so does its copy of −b. So A ⊕ B is A + b together with what B
//! [sweeps](sweep) along the boundary of A. Likewise B fits into A where b does and −B sweeps nothing.

mod sweep;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use geo_kernel::formula::Shift;
use geo_kernel::{ClosedPoint, Coordinates, Error, FillRule, Kernel};
use geo_sweep::Precision;
use sweep::Brush;

use crate::{Operands, Operation, Polygon, Region};

/// The exact boundary of a bounded region, which lies on its left.
struct Boundary<K: Kernel> {
    rings: Vec<Vec<K::Point>>,
    /// A vertex of each connected piece.
    anchors: Vec<K::Point>,
}

impl<K: Kernel> Region<K> {
    /// The exact Minkowski sum: every a + b for a point a of this region and a point b of the other.
    ///
    /// It fails with [`Error::Invalid`] if either is unbounded, and with [`Error::TooLarge`] if it
    /// needs more than `limit` edges or crossings. For n and m edges, it unites O(n + m + c) edges,
    /// where c ≤ nm counts how often a corner of one turns through the direction of an edge of the other.
    ///
    /// ```
    /// use geo_polygon::Region;
    ///
    /// let room: Region = Region::from_rectangles(&[[[0, 0], [6, 4]]])?;
    /// let table: Region = Region::from_rectangles(&[[[-1, -1], [1, 1]]])?;
    /// assert_eq!(room.minkowski_sum(&table, usize::MAX)?.area().unwrap().to_string(), "48");
    /// assert_eq!(room.minkowski_difference(&table, usize::MAX)?.area().unwrap().to_string(), "8");
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn minkowski_sum(&self, other: &Self, limit: usize) -> Result<Region<K::Closed>, Error> {
        Boundary::of(self)?.sum(&Boundary::of(other)?, limit)
    }

    /// The exact Minkowski difference, or erosion: the moves that put the other region within this one.
    ///
    /// It is a region, so a place where the other fits without any play is left out. The empty region
    /// fits everywhere. Errors and cost are those of the [sum](Self::minkowski_sum).
    pub fn minkowski_difference(
        &self,
        other: &Self,
        limit: usize,
    ) -> Result<Region<K::Closed>, Error> {
        Boundary::of(self)?.erosion(&Boundary::of(other)?.opposite()?, limit)
    }

    /// The no-fit polygon: the [sum](Self::minkowski_sum) with the other region turned half around.
    ///
    /// A move inside it makes the other overlap this one, and a move on its boundary makes them touch.
    /// A slot into which the other fits without any play counts as inside.
    pub fn no_fit_polygon(&self, other: &Self, limit: usize) -> Result<Region<K::Closed>, Error> {
        Boundary::of(self)?.sum(&Boundary::of(other)?.opposite()?, limit)
    }
}

impl<K: Kernel<Closed = K>> Boundary<K> {
    fn of<Own: Kernel<Closed = K>>(region: &Region<Own>) -> Result<Self, Error> {
        if !region.is_bounded() {
            return Err(Error::Invalid("a region is unbounded"));
        }
        let shells = region.cycles().filter(|cycle| !cycle.is_hole());
        Ok(Self {
            rings: region.cycles().map(|cycle| cycle.points().collect()).collect(),
            anchors: shells.filter_map(|shell| shell.points().next()).collect(),
        })
    }

    fn edge_count(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    /// Its image under a half turn around the origin.
    fn opposite(&self) -> Result<Self, Error> {
        let origin = origin::<K>()?;
        let turn = |point: &K::Point| match K::is_doubles(point) {
            true => K::point(K::nearest(point).map(|value| -value)),
            false => K::construct::<Shift, 3>([&origin, point, &origin]),
        };
        let all = |points: &Vec<K::Point>| points.iter().map(turn).collect::<Option<_>>();
        let rings = self.rings.iter().map(all).collect::<Option<_>>();
        let turned = rings.zip(all(&self.anchors)).map(|(rings, anchors)| Self { rings, anchors });
        turned.ok_or(Error::Inconsistent)
    }

    /// Adds its copy, moved by each anchor of another, as an operand each.
    fn push_copies(&self, by: &Self, onto: &mut Operands<K>, limit: usize) -> Result<(), Error> {
        Error::check_size(self.edge_count().saturating_mul(by.anchors.len()), limit)?;
        onto.set_limit(limit);
        for anchor in &by.anchors {
            let moved = |ring: &Vec<_>| ring.iter().map(|point| plus::<K>(point, anchor)).collect();
            let rings: Vec<Vec<_>> = self.rings.iter().map(moved).collect::<Result<_, _>>()?;
            onto.push_rings(rings, FillRule::Positive)?;
        }
        Ok(())
    }

    fn sum(&self, other: &Self, limit: usize) -> Result<Region<K>, Error> {
        // The sum commutes, and a smaller brush has cheaper caps.
        let (long, short) =
            if self.edge_count() >= other.edge_count() { (self, other) } else { (other, self) };
        let mut parts = Operands::default();
        long.push_copies(short, &mut parts, limit)?;
        Brush::new(&short.rings).sweep(&long.rings, &mut parts, limit)?;
        parts.region(Operation::Union)
    }

    fn erosion(&self, opposite: &Self, limit: usize) -> Result<Region<K>, Error> {
        if opposite.rings.is_empty() {
            return Ok(Region::plane());
        }
        let (mut copies, mut parts) = (Operands::default(), Operands::default());
        self.push_copies(opposite, &mut copies, limit)?;
        parts.set_limit(limit);
        parts.push_region(&copies.region(Operation::Intersection)?)?;
        Brush::new(&opposite.rings).sweep(&self.rings, &mut parts, limit)?;
        parts.region(Operation::Difference)
    }
}

fn origin<K: Kernel>() -> Result<K::Point, Error> {
    K::point([0.0; 2]).ok_or(Error::Inconsistent)
}

/// The exact sum of two points. It stays plain doubles where it can, since those are the cheapest.
fn plus<K: Kernel<Closed = K>>(a: &K::Point, b: &K::Point) -> Result<ClosedPoint<K>, Error> {
    let ([ax, ay], [bx, by]) = (K::nearest(a), K::nearest(b));
    // Taking the larger term from a rounded sum is exact, so that shows any rounding.
    let is_exact = |a: f64, b: f64| (a + b) - a == b && (a + b) - b == a;
    let sum = match K::is_doubles(a) && K::is_doubles(b) && is_exact(ax, bx) && is_exact(ay, by) {
        true => K::point([ax + bx, ay + by]),
        false => K::construct::<Shift, 3>([a, &origin::<K>()?, b]),
    };
    sum.ok_or(Error::Inconsistent)
}

type Combination = fn(&Region, &Region, usize) -> Result<Region<geo_kernel::Lazy>, Error>;

fn rounded<P: Coordinates>(
    [a, b]: [&[Polygon<P>]; 2],
    combine: Combination,
) -> Result<Vec<Polygon>, Error> {
    combine(&Region::new(a)?, &Region::new(b)?, usize::MAX)?.polygons(Precision::Double)
}

/// The [Minkowski sum](Region::minkowski_sum) of two lists of polygons, which need not be valid, as
/// [valid polygons](Region::polygons).
///
/// ```
/// use geo_polygon::{Polygon, minkowski_sum};
///
/// let triangle = [Polygon::from(vec![[0, 0], [2, 0], [0, 2]])];
/// assert_eq!(geo_polygon::area(&minkowski_sum(&triangle, &triangle)?)?, 8.0);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn minkowski_sum<P: Coordinates>(
    a: &[Polygon<P>],
    b: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    rounded([a, b], Region::minkowski_sum)
}

/// Their [Minkowski difference](Region::minkowski_difference), or [`Error::Invalid`] if `b` has no area.
pub fn minkowski_difference<P: Coordinates>(
    a: &[Polygon<P>],
    b: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    rounded([a, b], Region::minkowski_difference)
}

/// The moves of a part that make it overlap a fixed one. See [`Region::no_fit_polygon`].
pub fn no_fit_polygon<P: Coordinates>(
    fixed: &[Polygon<P>],
    moving: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    rounded([fixed, moving], Region::no_fit_polygon)
}

/// The moves of a part that put it within a container: their [`minkowski_difference`], under the name
/// that it has in nesting.
pub fn inner_fit_polygon<P: Coordinates>(
    container: &[Polygon<P>],
    moving: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    minkowski_difference(container, moving)
}
