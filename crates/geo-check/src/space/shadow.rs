//! Whether a polygon has part of a later one in its shadow.
//!
//! A shadow is an intersection of open half-spaces: one behind the polygon, and one for each edge. A
//! [`Screen`] dismisses most pairs of polygons, and the others are clipped exactly.

use alloc::vec::Vec;
use core::array;
use core::cmp::Ordering;

use geo_kernel::BigInt;
use geo_kernel::space::{Scalar, SpaceKernel, Viewpoint, compare_points};

use super::Violation;
use super::depth::Polygon;
use super::screen::Screen;

type Corner<K> = [<K as SpaceKernel>::Scalar; 3];

/// The polygons must be strictly convex, or triangles without area.
pub(super) fn require_clear<K: SpaceKernel>(
    polygons: &[Polygon<K>],
    viewpoint: &Viewpoint<Corner<K>>,
) -> Result<(), Violation> {
    let shadows = shadows::<K>(polygons, viewpoint);
    let screen =
        Screen::new(&Vec::from_iter(shadows.iter().map(|shadow| shadow.corners)), viewpoint);
    let search = screen.search(&mut |[front, back]| shadows[front].hides(&shadows[back]));
    search.map(drop).map_err(|pair| Violation::Hides(pair.map(|at| shadows[at].position)))
}

fn shadows<'a, K: SpaceKernel>(
    polygons: &'a [Polygon<K>],
    viewpoint: &'a Viewpoint<Corner<K>>,
) -> Vec<Shadow<'a, K>> {
    let shadows = polygons.iter().enumerate().map(|(position, corners)| {
        let facing = viewpoint.orientation::<K>(array::from_fn(|at| &corners[at])).sign();
        Shadow { position, corners, viewpoint, facing }
    });
    shadows.filter(|shadow| shadow.facing.is_ne()).collect()
}

/// A polygon that is not seen edge on.
struct Shadow<'a, K: SpaceKernel> {
    position: usize,
    corners: &'a [Corner<K>],
    viewpoint: &'a Viewpoint<Corner<K>>,
    /// The sense of rotation that the viewer sees.
    facing: Ordering,
}

impl<K: SpaceKernel> Shadow<'_, K> {
    fn edges(&self) -> impl Iterator<Item = (&Corner<K>, &Corner<K>)> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1))
    }

    /// Whether some points all lie outside the half-space of one edge.
    fn passes(&self, points: &[Corner<K>]) -> bool {
        self.edges().any(|(a, b)| {
            // Neighbours share ends, and only the slowest arithmetic would find those in line.
            let is_end = |p: &Corner<K>| [a, b].iter().any(|end| compare_points(*end, p).is_eq());
            let mut others = points.iter().filter(|p| !is_end(p));
            others.all(|p| self.viewpoint.orientation::<K>([a, b, p]).sign() != self.facing)
        })
    }

    /// Whether some point lies strictly on one side of its plane.
    fn has_on_side(&self, points: &[Corner<K>], side: Ordering) -> bool {
        let [a, b, c] = array::from_fn(|at| &self.corners[at]);
        points.iter().any(|point| K::orientation_3d([a, b, c, point]).sign() == side)
    }

    fn misses(&self, points: &[Corner<K>]) -> bool {
        self.passes(points) || !self.has_on_side(points, self.facing.reverse())
    }

    fn hides(&self, other: &Self) -> bool {
        if self.misses(other.corners)
            || other.passes(self.corners)
            || !other.has_on_side(self.corners, other.facing)
        {
            return false;
        }
        let (Viewpoint::At(eye) | Viewpoint::Far(eye)) = self.viewpoint;
        let mut eye = homogeneous(eye);
        if matches!(self.viewpoint, Viewpoint::Far(_)) {
            eye[3] = BigInt::ZERO;
        }
        let (own, mut rest) = (self.outline(&eye), other.outline(&eye));
        let support = through(array::from_fn(|at| &rest[at].0));
        let behind = through(array::from_fn(|at| &own[at].0));
        // The eye is not behind the polygon, and the corner after an edge is within it.
        let beside = own.iter().zip(own.iter().cycle().skip(2));
        let beside = beside.map(|(edge, next)| (&edge.1, side(&edge.1, &next.0)));
        for (plane, inner) in [(&behind, side(&behind, &eye).reverse())].into_iter().chain(beside) {
            rest = clip(&rest, &support, plane, inner);
        }
        !rest.is_empty()
    }

    fn outline(&self, eye: &Quadruple) -> Outline {
        let corners = Vec::from_iter(self.corners.iter().map(homogeneous));
        let edges = corners.iter().zip(corners.iter().cycle().skip(1));
        edges.map(|(from, to)| (from.clone(), through([from, to, eye]))).collect()
    }
}

/// The homogeneous coordinates of a point, whose last is not negative; or those of a plane.
type Quadruple = [BigInt; 4];

/// The corners of a convex polygon, each with a plane through the edge that it starts.
type Outline = Vec<(Quadruple, Quadruple)>;

fn homogeneous(point: &[impl Scalar; 3]) -> Quadruple {
    let [(x, a), (y, b), (z, c)] = point.each_ref().map(|scalar| scalar.to_rational().into_raw());
    [x * &b * &c, y * &a * &c, z * &a * &b, a * b * c]
}

/// The plane through three points, or the point on three planes.
fn through([a, b, c]: [&Quadruple; 3]) -> Quadruple {
    let minor = |i: usize, j: usize| &b[i] * &c[j] - &b[j] * &c[i];
    [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]
        .map(|[i, j, k]| &a[i] * minor(j, k) - &a[j] * minor(i, k) + &a[k] * minor(i, j))
}

fn side(plane: &Quadruple, point: &Quadruple) -> Ordering {
    plane.iter().zip(point).map(|(a, b)| a * b).sum::<BigInt>().cmp(&BigInt::ZERO)
}

/// The part of a polygon in the plane `support` that is on one side of another plane. It is empty
/// unless it has an area.
fn clip(polygon: &Outline, support: &Quadruple, plane: &Quadruple, inner: Ordering) -> Outline {
    let sides = Vec::from_iter(polygon.iter().map(|(corner, _)| side(plane, corner)));
    let mut part = Vec::new();
    for (at, (corner, edge)) in polygon.iter().enumerate().filter(|_| sides.contains(&inner)) {
        let (here, next) = (sides[at], sides[(at + 1) % polygon.len()]);
        let onward = if next == inner.reverse() { plane } else { edge };
        if here != inner.reverse() {
            part.push((corner.clone(), if here == inner { edge } else { onward }.clone()));
        }
        if here.is_ne() && next == here.reverse() {
            let point = through([support, edge, plane]);
            let point = if point[3] < BigInt::ZERO { point.map(|x| -x) } else { point };
            part.push((point, onward.clone()));
        }
    }
    part
}

#[cfg(test)]
mod tests;
