//! The intersection is what lies above one envelope and below another. Each envelope is a scan in
//! order of slope, and the two are then trimmed to where they cross.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Orientation};
use geo_support::sort;

use super::HalfPlane;

/// The intersection of half-planes under the default kernel: [`ConvexSet::new`].
///
/// ```
/// use geo_hull::{HalfPlane, Shape, intersect_half_planes};
///
/// let planes = [
///     HalfPlane::new(3.0, 1.0, 1.0)?,
///     HalfPlane::left_of(&[0, 0], &[1, 0])?,
///     HalfPlane::new(-1.0, 0.0, 0.0)?,
/// ];
/// let triangle = intersect_half_planes(&planes)?;
/// assert_eq!(triangle.shape(), Shape::Polygon);
/// assert_eq!(triangle.vertices()[1].nearest(), [1.0 / 3.0, 0.0]);
/// assert_eq!(intersect_half_planes(&planes[1..])?.shape(), Shape::Unbounded);
/// # Ok::<(), geo_hull::Error>(())
/// ```
#[inline]
pub fn intersect_half_planes(planes: &[HalfPlane]) -> Result<ConvexSet, Error> {
    ConvexSet::new(planes)
}

/// What kind of set an intersection of half-planes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// No point at all.
    Empty,
    /// One point.
    Point,
    /// A segment between two distinct vertices.
    Segment,
    /// A bounded polygon with some area.
    Polygon,
    /// A ray from one vertex.
    Ray,
    /// A whole line.
    Line,
    /// An unbounded set with some area: the plane, a half-plane, a strip or an open polygon.
    Unbounded,
}

/// The points that lie in all of some half-planes.
#[derive(Clone, Debug)]
pub struct ConvexSet<K: Kernel = Filtered> {
    shape: Shape,
    sides: Vec<usize>,
    vertices: Vec<ClosedPoint<K>>,
}

impl<K: Kernel> ConvexSet<K> {
    /// Intersects half-planes in O(n log n) time. It fails only under a kernel that rounds.
    pub fn new(planes: &[HalfPlane<K>]) -> Result<Self, Error> {
        let [mut lower, mut upper] =
            [Ordering::Less, Ordering::Greater].map(|heading| envelope(planes, heading));
        let ends = trim(planes, &mut upper, &mut lower)
            .and_then(|left| Ok([left, trim(planes, &mut lower, &mut upper)?]));
        let ends = match ends {
            Ok(ends) => ends,
            Err(sides) => return Ok(Self { shape: Shape::Empty, sides, vertices: Vec::new() }),
        };
        let (first, second) =
            if ends == [End::Closed, End::Open] { (upper, lower) } else { (lower, upper) };
        let sides: Vec<_> = first.into_iter().chain(second).collect();
        let is_bounded = ends == [End::Closed; 2];
        let vertices = corners(planes, &sides, is_bounded)?;
        let is_flat = matches!(sides[..], [first, .., last]
            if planes[first].turn(&planes[last]) == Orientation::Collinear
                && planes[first].at_parallel(&planes[last]).is_eq());
        let shape = match (is_bounded, vertices.len()) {
            (true, 1) => Shape::Point,
            (true, 2) => Shape::Segment,
            (true, _) => Shape::Polygon,
            (false, 0) if is_flat => Shape::Line,
            (false, _) if is_flat => Shape::Ray,
            (false, _) => Shape::Unbounded,
        };
        Ok(Self { shape, sides, vertices })
    }

    /// What kind of set it is.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The indices of some half-planes that alone have the same intersection, counter-clockwise.
    ///
    /// If it has area they are its edges: side `i` of a polygon leaves vertex `i`, and side `i` of an
    /// unbounded set arrives there. If it is empty they are two or three that contradict each other.
    /// Equal half-planes go by the first.
    pub fn sides(&self) -> &[usize] {
        &self.sides
    }

    /// The exact vertices, counter-clockwise. Those of a bounded set start from the smallest.
    pub fn vertices(&self) -> &[ClosedPoint<K>] {
        &self.vertices
    }
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Open,
    Closed,
}

/// The edges of the intersection of the half-planes with one heading, counter-clockwise.
fn envelope<K: Kernel>(planes: &[HalfPlane<K>], heading: Ordering) -> VecDeque<usize> {
    let mut order: Vec<_> =
        (0..planes.len()).filter(|&index| planes[index].heading() == heading).collect();
    sort::tolerant_by(&mut order, |&a, &b| {
        planes[b].turn(&planes[a]).sign().then_with(|| planes[a].at_parallel(&planes[b]))
    });
    order.dedup_by(|later, tightest| !planes[*tightest].turns_left(&planes[*later]));
    let mut stack = Vec::new();
    for index in order {
        while let [.., a, b] = stack[..]
            && planes[index].at_corner(&planes[a], &planes[b]).is_le()
        {
            stack.pop();
        }
        stack.push(index);
    }
    stack.into()
}

/// Drops the edges beyond the place where the boundary passes from one envelope to the other.
///
/// The error is a set of half-planes with no common point.
fn trim<K: Kernel>(
    planes: &[HalfPlane<K>],
    arriving: &mut VecDeque<usize>,
    leaving: &mut VecDeque<usize>,
) -> Result<End, Vec<usize>> {
    'trimming: while let (Some(&a), Some(&b)) = (arriving.back(), leaving.front()) {
        match planes[a].turn(&planes[b]) {
            Orientation::CounterClockwise => {}
            Orientation::Collinear if planes[a].at_parallel(&planes[b]).is_lt() => {
                return Err(vec![a, b]);
            }
            _ => break,
        }
        let previous = arriving.iter().nth_back(1).map(|&previous| (previous, [previous, b]));
        let next = leaving.get(1).map(|&next| (next, [a, next]));
        for (neighbor, [first, second]) in previous.into_iter().chain(next) {
            let side = planes[neighbor].at_corner(&planes[a], &planes[b]);
            if side.is_le() && planes[first].turns_left(&planes[second]) {
                let _ = if first == a { leaving.pop_front() } else { arriving.pop_back() };
                continue 'trimming;
            } else if side.is_lt() {
                return Err(vec![a, b, neighbor]);
            }
        }
        return Ok(End::Closed);
    }
    Ok(End::Open)
}

/// The distinct corners between consecutive sides. Only a flat set has sides of no length.
fn corners<K: Kernel>(
    planes: &[HalfPlane<K>],
    sides: &[usize],
    is_bounded: bool,
) -> Result<Vec<ClosedPoint<K>>, Error> {
    let mut corners: Vec<ClosedPoint<K>> = Vec::with_capacity(sides.len());
    for at in usize::from(!is_bounded)..sides.len() {
        let [a, b] = [at + sides.len() - 1, at].map(|at| &planes[sides[at % sides.len()]]);
        if a.turns_left(b) {
            corners.push(a.corner(b)?);
        }
    }
    let same = |a: &ClosedPoint<K>, b: &ClosedPoint<K>| K::Closed::compare_xy(a, b).is_eq();
    corners.dedup_by(|a, b| same(a, b));
    if matches!(&corners[..], [first, .., last] if same(first, last)) {
        corners.pop();
    }
    Ok(corners)
}
