//! An alpha shape by its dual: a triangle or an edge belongs if the disc around a corner reaches its
//! Voronoi vertex or edge.

use alloc::vec::Vec;

use geo_kernel::formula::{Circumcenter, Construction, Predicate, Ring};
use geo_kernel::space::Scalar;
use geo_kernel::{ExactKernel, Kernel, Row, ToPoint, Vector};
use geo_map::{Dart, PlaneMap, Triangulation};

use super::SiteViolation::{self, WrongParts, WronglyListed};
use super::outline::{Selection, apex, require_same};
use super::size;
use crate::bits::Bits;
use crate::ensure;
use crate::points::proximity::certify;

/// Checks that a geometry on the indices of points is their alpha shape for a radius.
///
/// Its polygons must be valid, and be the union of the Delaunay triangles of at most that circumradius,
/// with the triangles on the left of each ring and every point on a ring as a vertex. Its paths must be
/// the other edges that an empty circle of at most that radius passes through, one each, and its points
/// all that are left. A repeated point goes by its first row.
///
/// `proof` is the Delaunay triangulation of the points. It takes O(n log n) time.
pub fn alpha_shape<K: ExactKernel<Closed: ExactKernel>>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    radius: &impl Scalar,
    shape: Row<usize>,
) -> Result<(), SiteViolation> {
    let (sites, radius) = (certify::<K>(points, proof, shape.vertices())?, &size::<K>(radius)?);
    let at = |point: usize| K::lift(&sites[point]);
    let mut kept = Bits::new(proof.indices().len());
    for (triangle, corners) in proof.triangles().enumerate() {
        let [a, b, c] = &corners.map(at);
        if K::Closed::sign::<BeyondVertex, 4>([a, b, c, radius]).is_ge() {
            kept.insert(triangle);
        }
    }
    let selection = Selection { map: proof, kept };
    selection.require_union::<K>(&sites, shape)?;

    // Where neither end of a Voronoi edge is reached, only the middle of the sites can be.
    require_rest(&selection, shape, &|dart| {
        let [a, b] = &proof.ends(dart).map(at);
        let sides = [dart, proof.reverse(dart)].into_iter();
        let mut rivals = sides.filter(|&side| proof.triangle_of(side).is_some());
        K::Closed::sign::<BeyondMiddle, 3>([a, b, radius]).is_ge()
            && rivals.all(|side| {
                K::Closed::sign::<FromMiddle, 3>([a, b, &at(apex(proof, side))]).is_ge()
            })
    })
}

/// Requires the paths to be the edges outside the triangles that are `reached`, and the points the rest.
fn require_rest(
    selection: &Selection,
    shape: Row<usize>,
    is_reached: &dyn Fn(Dart) -> bool,
) -> Result<(), SiteViolation> {
    let map = selection.map;
    ensure(shape.paths().all(|path| path.len() == 2), WrongParts)?;
    let is_bare = |&dart: &Dart| !selection.holds(dart) && !selection.holds(map.reverse(dart));
    let upright = |[from, to]: [usize; 2]| [from.min(to), from.max(to)];
    let expected = map.edges().filter(is_bare).filter(|&dart| is_reached(dart));
    require_same(
        expected.map(|dart| upright(map.ends(dart))).collect(),
        shape.paths().map(|path| upright([path[0], path[1]])).collect(),
    )?;

    let mut is_loose = alloc::vec![false; map.vertex_bound()];
    map.vertices().for_each(|vertex| is_loose[vertex] = true);
    let corners = map.darts().filter(|&dart| selection.holds(dart)).map(|dart| map.origin(dart));
    let held: Vec<_> = corners.chain(shape.paths().flatten().copied()).collect();
    held.into_iter().for_each(|vertex| is_loose[vertex] = false);
    for &point in shape.points() {
        ensure(core::mem::take(&mut is_loose[point]), WronglyListed(point))?;
    }
    is_loose.iter().position(|&is_loose| is_loose).map_or(Ok(()), |point| Err(WronglyListed(point)))
}

/// Positive if the disc around the first point reaches beyond the centre of the three.
struct BeyondVertex;

impl Predicate<4> for BeyondVertex {
    fn value<R: Ring>([a, b, c, radius]: &[Vector<R>; 4]) -> R {
        let (offset, divisor) = Circumcenter::offset(&[a.clone(), b.clone(), c.clone()]);
        let reach = radius.x.times(&divisor);
        reach.times(&reach) - offset.squared_length()
    }
}

/// Positive if it reaches beyond the middle of the two.
struct BeyondMiddle;

impl Predicate<3> for BeyondMiddle {
    fn value<R: Ring>([a, b, radius]: &[Vector<R>; 3]) -> R {
        R::from_integer(4) * radius.x.times(&radius.x) - (a - b).squared_length()
    }
}

/// Positive if the last point is further from the middle of the first two than they are.
struct FromMiddle;

impl Predicate<3> for FromMiddle {
    fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
        (&(a - c) + &(b - c)).squared_length() - (a - b).squared_length()
    }
}
