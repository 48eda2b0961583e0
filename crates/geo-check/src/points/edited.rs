//! A constrained triangulation whose triangles have winding numbers.
//!
//! The numbers are right just if the sides of the triangles, each taken that many times, add up to the
//! rings. Two sums of segments are equal if, on every line, as much starts at each point in both.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, ToPoint};

use super::sites::Sites;
use super::{Violation, constrained_delaunay, constraints};
use crate::ensure;

/// A triangulation of some points, paths and rings, as it stands after any edits.
#[derive(Clone, Copy, Debug)]
pub struct Edited<'a, P> {
    /// The vertices.
    pub points: &'a [P],
    /// Those before this index are wanted for their own sake, and the rest only by constraints.
    pub first_added: usize,
    /// The counter-clockwise corners of each triangle, and its winding number.
    pub triangles: &'a [([usize; 3], i32)],
    /// The ends of the constrained edges.
    pub constrained: &'a [[usize; 2]],
}

/// Checks that a mesh passes [`constrained_delaunay`], that it passes [`constraints`] for the segments
/// of some paths and rings, and that the rings wind around each triangle as often as it says.
///
/// A witness counts the segments of the rings after those of the paths. It takes O(n log n) time.
///
/// ```
/// use geo_check::{Edited, Filtered, Violation, edited_triangulation};
///
/// let (points, constrained) = (&[[0, 0], [4, 0], [0, 3]], &[[0, 1], [1, 2], [2, 0]]);
/// let ring = constrained.map(|ends| ends.map(|end| points[end]));
/// let check = |winding| {
///     let mesh = Edited { points, first_added: 0, triangles: &[([0, 1, 2], winding)], constrained };
///     edited_triangulation::<Filtered, _, _>(mesh, &[], &ring)
/// };
/// assert_eq!([check(1), check(-1)], [Ok(()), Err(Violation::WrongWinding(0))]);
/// ```
pub fn edited_triangulation<K: ExactKernel, P: ToPoint<K>, Q: ToPoint<K>>(
    mesh: Edited<'_, P>,
    paths: &[[Q; 2]],
    rings: &[[Q; 2]],
) -> Result<(), Violation> {
    let Edited { points, first_added, triangles, constrained } = mesh;
    constrained_delaunay::<K>(points, triangles.iter().map(|triangle| triangle.0), constrained)?;
    let exact = |(index, [a, b]): (usize, &[Q; 2])| {
        a.to_point().zip(b.to_point()).map(<[_; 2]>::from).ok_or(Violation::LostConstraint(index))
    };
    let segments = paths.iter().chain(rings).enumerate().map(exact);
    let segments = segments.collect::<Result<Vec<_>, _>>()?;
    constraints::<K>(points, first_added, constrained, &segments)?;

    // Each end of a segment is now known to be a point.
    let sites = Sites::<K, P>::new(points)?;
    let rows = sites.distinct();
    let row = |end: &K::Point| {
        rows[rows.partition_point(|&row| K::compare_xy(&sites.at(row), end).is_lt())]
    };
    let sides = triangles.iter().filter(|triangle| triangle.1 != 0);
    let sides = sides.flat_map(|&([a, b, c], winding)| {
        [[a, b], [b, c], [c, a]].map(|ends| Term { ends, times: winding.into() })
    });
    let rings = segments[paths.len()..].iter();
    let rings = rings.map(|ends| Term { ends: ends.each_ref().map(row), times: -1 });
    let both_ways = sides.chain(rings).filter(|term| term.ends[0] != term.ends[1]).flat_map(
        |term @ Term { ends: [a, b], times }| [term, Term { ends: [b, a], times: -times }],
    );
    let mut terms = Vec::from_iter(both_ways);
    let by_start_and_line = |first: &Term, second: &Term| {
        let [[a, b], [c, d]] = [first.ends, second.ends];
        let slopes = || K::compare_slopes(&sites.at(a), &sites.at(b), &sites.at(c), &sites.at(d));
        if [a, b] == [c, d] { a.cmp(&c) } else { a.cmp(&c).then_with(slopes) }
    };
    terms.sort_unstable_by(by_start_and_line);
    terms.chunk_by(|a, b| by_start_and_line(a, b).is_eq()).try_for_each(|line| {
        let total: i64 = line.iter().map(|term| term.times).sum();
        ensure(total == 0, Violation::WrongWinding(line[0].ends[0]))
    })
}

/// A multiple of the segment from one point to another.
#[derive(Clone, Copy)]
struct Term {
    ends: [usize; 2],
    times: i64,
}
