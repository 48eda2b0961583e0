//! Whether a polygon has part of a later one in its shadow.
//!
//! A shadow is an intersection of open half-spaces: one behind the polygon, and one for each edge. A
//! tree of boxes finds the polygons that reach into all of them, and those are clipped in fractions.

use alloc::vec::Vec;
use core::array;
use core::cmp::Ordering;

use geo_kernel::Rational;
use geo_kernel::space::{Scalar, SpaceKernel, Vector, Viewpoint};

use super::Violation;
use super::depth::Polygon;

type Corner<K> = [<K as SpaceKernel>::Scalar; 3];

/// The polygons must be strictly convex, or triangles without area.
pub(super) fn require_clear<K: SpaceKernel>(
    polygons: &[Polygon<K>],
    viewpoint: &Viewpoint<Corner<K>>,
) -> Result<(), Violation> {
    let shadows = polygons.iter().enumerate().map(|(position, corners)| {
        let facing = viewpoint.orientation::<K>(array::from_fn(|at| &corners[at])).sign();
        Shadow::<K> { position, corners, viewpoint, facing }
    });
    let mut shadows = Vec::from_iter(shadows.filter(|shadow| shadow.facing.is_ne()));
    let mut nodes = Vec::new();
    build(&mut shadows, &mut nodes);
    let witness =
        |shadow: &Shadow<'_, K>| Some([shadow.position, shadow.search(&shadows, &nodes)?]);
    shadows.iter().find_map(witness).map_or(Ok(()), |pair| Err(Violation::Hides(pair)))
}

/// A node with n polygons has n - 1 nodes in its subtree, in preorder. Its halves are its children.
struct Node<K: SpaceKernel> {
    /// The corners of a box around the polygons, if doubles can hold them.
    corners: Option<Vec<Corner<K>>>,
    last_position: usize,
}

fn build<K: SpaceKernel>(shadows: &mut [Shadow<'_, K>], nodes: &mut Vec<Node<K>>) {
    if shadows.len() < 2 {
        return;
    }
    let bounds: [[f64; 2]; 3] = array::from_fn(|axis| {
        let values = shadows.iter().flat_map(|shadow| shadow.corners).map(|p| p[axis].nearest());
        let widen = |[low, high]: [f64; 2], x: f64| [low.min(x), high.max(x)];
        let [low, high] = values.fold([f64::INFINITY, f64::NEG_INFINITY], widen);
        [low.next_down(), high.next_up()]
    });
    let corner = |corner: usize| {
        let [x, y, z] =
            array::from_fn(|axis| Scalar::from_double(bounds[axis][corner >> axis & 1]));
        Some([x?, y?, z?])
    };
    let last_position = shadows.iter().map(|shadow| shadow.position).max().unwrap_or(0);
    nodes.push(Node { corners: (0..8).map(corner).collect(), last_position });
    let extent = |axis: usize| bounds[axis][1] - bounds[axis][0];
    let axis = (0..3).max_by(|&a, &b| extent(a).total_cmp(&extent(b))).unwrap_or(0);
    let key = |shadow: &Shadow<'_, K>| shadow.corners[0][axis].nearest();
    shadows.select_nth_unstable_by(shadows.len() / 2, |a, b| key(a).total_cmp(&key(b)));
    let (low, high) = shadows.split_at_mut(shadows.len() / 2);
    build(low, nodes);
    build(high, nodes);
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
    /// The position of a later polygon of a subtree that it hides part of.
    fn search(&self, others: &[Self], nodes: &[Node<K>]) -> Option<usize> {
        if let [other] = others {
            return (other.position > self.position && self.hides(other)).then_some(other.position);
        }
        let Node { corners, last_position } = &nodes[0];
        if *last_position <= self.position || corners.as_ref().is_some_and(|all| self.misses(all)) {
            return None;
        }
        let (low, high) = others.split_at(others.len() / 2);
        self.search(low, &nodes[1..]).or_else(|| self.search(high, &nodes[low.len()..]))
    }

    fn edges(&self) -> impl Iterator<Item = (&Corner<K>, &Corner<K>)> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1))
    }

    /// Whether some points all lie outside the half-space of one edge.
    fn passes(&self, points: &[Corner<K>]) -> bool {
        self.edges().any(|(a, b)| {
            points.iter().all(|p| self.viewpoint.orientation::<K>([a, b, p]).sign() != self.facing)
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
        let sight = |point: &Corner<K>| match self.viewpoint {
            Viewpoint::At(eye) => Vector::between(point, eye),
            Viewpoint::Far(vector) => Vector::to(vector),
        };
        let [a, b, c] = array::from_fn(|at| &self.corners[at]);
        let behind = (cross(&Vector::between(a, c), &Vector::between(a, b)), a);
        let beside = self.edges().map(|(a, b)| (cross(&sight(a), &Vector::between(a, b)), a));
        let whole = Vec::from_iter(other.corners.iter().map(|corner| Vector::to(corner)));
        let rest = [behind].into_iter().chain(beside).try_fold(whole, |rest, (normal, point)| {
            clip(&rest, &if self.facing.is_gt() { normal } else { -normal }, &Vector::to(point))
        });
        rest.is_some()
    }
}

fn cross(a: &Vector, b: &Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].into_iter().map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i]).collect()
}

/// The part of a convex polygon on the side of a plane that its normal shows, if that has an area.
fn clip(polygon: &[Vector], normal: &Vector, point: &Vector) -> Option<Vec<Vector>> {
    let (zero, level) = (Rational::default(), normal.dot(point));
    let heights = Vec::from_iter(polygon.iter().map(|corner| normal.dot(corner) - &level));
    let mut part = Vec::new();
    for (at, (corner, height)) in polygon.iter().zip(&heights).enumerate() {
        let next = (at + 1) % polygon.len();
        part.extend((*height >= zero).then(|| corner.clone()));
        if height * &heights[next] < zero {
            let share = height / (height - &heights[next]);
            part.push(corner + &(&polygon[next] - corner).scaled(&share));
        }
    }
    heights.iter().any(|height| *height > zero).then_some(part)
}
