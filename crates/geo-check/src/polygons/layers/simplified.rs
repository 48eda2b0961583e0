//! A subset of the vertices of a layer, against the layer.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::once;
use core::ops::Range;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{ExactKernel, Kernel, Role, Row, Vector, distinct};

use super::junctions::Junctions;
use super::{LayerRule, LayerViolation};
use crate::ensure;
use crate::polygons::PolygonRule;
use crate::polygons::chains::Chains;

/// Checks that the vertices which a geometry `keeps` are a simplification of it. For a whole layer,
/// give it the rows [`together`](geo_kernel::Rows::together).
///
/// - Each part keeps a vertex, and each path its first and its last.
/// - Each other vertex is within the tolerance of the edge that replaces it.
/// - A point stays wherever it is a vertex, or nowhere. A repeat in place need not.
/// - Parts cross, touch, join and leave each other at the same points, with the same edges in the same
///   order around them and the same faces between those. So any two rows relate as they did.
///
/// It takes O((n + k) log n) time for n edges that meet k times.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Filtered, LayerRule, simplification};
///
/// let mut rows = Rows::default();
/// rows.push_part(Role::Path, [[0, 0], [5, 2], [10, 0]]);
/// rows.push_part(Role::Path, [[4, 1], [6, 1]]);
/// rows.end_row();
/// let rows = Rows::convert::<Filtered>(rows.iter())?;
/// let check = |keeps| simplification::<Filtered>(rows.together(), &[true, keeps, true, true, true], 1.0);
/// assert_eq!(check(true), Ok(()));
/// assert_eq!(check(false).unwrap_err().rule, LayerRule::TooFar);
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn simplification<K: ExactKernel>(
    geometry: Row<K::Point>,
    keeps: &[bool],
    tolerance: f64,
) -> Result<(), LayerViolation> {
    let (points, first) = (geometry.vertices(), geometry.span().start);
    ensure(points.len() < 1 << 28, PolygonRule::TooLarge.anywhere())?;
    let tolerance = K::point([tolerance, 0.0]).filter(|_| tolerance >= 0.0);
    let tolerance = tolerance.filter(|_| keeps.len() == points.len());
    let mut pair = Pair::<K>::new(points, keeps, tolerance.ok_or(LayerRule::Malformed.anywhere())?);
    for ((role, span), part) in geometry.spans().zip(0..) {
        pair.push_part(role, span.start - first..span.end - first, part)?;
    }
    pair.compare()
}

/// The input and the result. An edge of either goes by the edge of the result that stands for it.
struct Pair<'a, K: Kernel> {
    points: &'a [K::Point],
    keeps: &'a [bool],
    /// On the x axis.
    tolerance: K::Point,
    /// By vertex: the first one at the same point, and for that whether any of them stays.
    sites: Vec<usize>,
    is_site_kept: Vec<bool>,
    chains: [Chains<K>; 2],
    /// By edge of the result.
    parts: Vec<u32>,
    /// A kept vertex of each part, so that even one that meets nothing has a junction.
    marks: Vec<K::Point>,
}

impl<'a, K: Kernel> Pair<'a, K> {
    fn new(points: &'a [K::Point], keeps: &'a [bool], tolerance: K::Point) -> Self {
        let (mut sites, mut is_site_kept) = (Vec::from_iter(0..points.len()), keeps.to_vec());
        for repeat in distinct::<K>(points).1 {
            sites[repeat.index] = repeat.first;
            is_site_kept[repeat.first] |= keeps[repeat.index];
        }
        let (chains, parts, marks) = Default::default();
        Self { points, keeps, tolerance, sites, is_site_kept, chains, parts, marks }
    }

    fn fault(&self, rule: LayerRule, vertex: usize) -> LayerViolation {
        rule.at(K::nearest(&self.points[vertex]))
    }

    fn push_part(
        &mut self,
        role: Role,
        span: Range<usize>,
        part: u32,
    ) -> Result<(), LayerViolation> {
        let start = span.clone().find(|&vertex| self.keeps[vertex]);
        let start = start.ok_or_else(|| self.fault(LayerRule::LostPart, span.start))?;
        let marks = if role.is_ring() { vec![start] } else { vec![span.start, span.end - 1] };
        for mark in marks {
            ensure(self.keeps[mark], self.fault(LayerRule::LostPart, mark))?;
            self.marks.push(self.points[mark].clone());
        }
        let way_back = if role.is_ring() { span.start..start + 1 } else { 0..0 };
        let mut run = vec![start];
        for vertex in (start + 1..span.end).chain(way_back) {
            run.push(vertex);
            if self.keeps[vertex] {
                self.push_edge(&run, part)?;
                run.drain(..run.len() - 1);
            }
        }
        Ok(())
    }

    /// Adds the edge that replaces a run of vertices.
    fn push_edge(&mut self, run: &[usize], part: u32) -> Result<(), LayerViolation> {
        let ends = [run[0], run[run.len() - 1]];
        for &vertex in run {
            let site = self.sites[vertex];
            if !ends.map(|end| self.sites[end]).contains(&site) {
                ensure(!self.is_site_kept[site], self.fault(LayerRule::Unshared, vertex))?;
                ensure(self.is_near(vertex, ends), self.fault(LayerRule::TooFar, vertex))?;
            }
        }
        let (edge, points) = (self.parts.len() as u32, self.points);
        let steps = run.array_windows().map(|&ends| (0, ends));
        for (side, ends) in steps.chain(once((1, ends))) {
            self.chains[side].push(ends.map(|end| points[end].clone()), edge, 1);
        }
        self.parts.push(part);
        Ok(())
    }

    /// Whether it is in the disc around either end, or in the rectangle between those.
    fn is_near(&self, vertex: usize, [start, end]: [usize; 2]) -> bool {
        let ([a, b, p], reach) = ([start, end, vertex].map(|at| &self.points[at]), &self.tolerance);
        let is_beside = K::sign::<Between, 3>([a, b, p]).is_gt();
        (is_beside && K::sign::<InStrip, 4>([a, b, p, reach]).is_ge())
            || [a, b].into_iter().any(|end| K::sign::<InDisc, 3>([end, p, reach]).is_ge())
    }

    fn compare(mut self) -> Result<(), LayerViolation> {
        let order = distinct::<K>(&self.marks).0;
        let marks = Vec::from_iter(order.into_iter().map(|mark| &self.marks[mark]));
        for chains in &mut self.chains {
            marks.iter().for_each(|&mark| chains.push_corner(mark.clone()));
        }
        let [before, after] =
            self.chains.each_ref().map(|all| Junctions::new(all, &self.parts, &marks));
        before.compare(&after)
    }
}

/// Positive if the last point lies between the normals at the first two.
struct Between;

impl Predicate<3> for Between {
    fn value<R: Ring>([a, b, p]: &[Vector<R>; 3]) -> R {
        (p - a).dot(&(b - a)) * (b - p).dot(&(b - a))
    }
}

/// Negative if the third point is further from the line through the first two than the last's length.
struct InStrip;

impl Predicate<4> for InStrip {
    fn value<R: Ring>([a, b, p, reach]: &[Vector<R>; 4]) -> R {
        let area = (a - p).cross(&(b - p));
        reach.squared_length() * (b - a).squared_length() - area.times(&area)
    }
}

/// Negative if the first two points are further apart than the last's length.
struct InDisc;

impl Predicate<3> for InDisc {
    fn value<R: Ring>([center, p, reach]: &[Vector<R>; 3]) -> R {
        reach.squared_length() - (p - center).squared_length()
    }
}
