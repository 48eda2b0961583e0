//! The distance of two geometries that do not meet, as the least from a vertex to an edge.
//!
//! Rounding is monotone, so the least of the rounded distances is the rounded least. Fractions are
//! needed only to compare two that round alike.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Distance, Length, Predicate, Real, Ring};
use geo_kernel::{Kernel, Rational, Row, Vector, nearest_double};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

type Ends<'a, K> = [&'a <K as Kernel>::Point; 2];

/// The points, the paths and the outlines of the polygons of a geometry, as segments.
pub(super) struct Figure<'a, K: Kernel> {
    segments: Vec<Ends<'a, K>>,
    tree: BoxTree<2>,
}

/// A distance, with the links that round to it. One of those is the shortest. Zero may have none.
pub(super) struct Separation<'a, K: Kernel> {
    pub(super) nearest: f64,
    links: Vec<Link<'a, K>>,
}

/// From a point to another, or to the line through that and a third.
struct Link<'a, K: Kernel>(&'a K::Point, &'a K::Point, Option<&'a K::Point>);

impl<'a, K: Kernel> Figure<'a, K> {
    pub(super) fn new(row: Row<'a, K::Point>) -> Self {
        let mut segments = Vec::from_iter(row.points().map(|point| [point, point]));
        for path in row.paths() {
            segments.extend(path.iter().zip(&path[path.len().min(2) - 1..]).map(<[_; 2]>::from));
        }
        row.polygons().for_each(|rings| push_outline::<K>(&rings, &mut segments));
        let mut order = Vec::from_iter(0..segments.len());
        let places = Vec::from_iter(segments.iter().map(|ends| K::nearest(ends[0])));
        sort_by_place(&mut order, &|at| places[at]);
        let segments = Vec::from_iter(order.into_iter().map(|at| segments[at]));
        Self {
            tree: BoxTree::new(segments.iter().map(|&ends| around::<K>(ends)).collect()),
            segments,
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.segments.is_empty()
    }

    /// How far apart two figures are, unless one is empty or the nearest double exceeds `bound`.
    pub(super) fn separation([a, b]: [&Self; 2], bound: f64) -> Option<Separation<'a, K>> {
        let (small, large) = if a.segments.len() <= b.segments.len() { (a, b) } else { (b, a) };
        let mut least = Separation { nearest: bound, links: Vec::new() };
        for (at, &own) in small.segments.iter().enumerate() {
            let bounds = small.tree.bounds(at);
            large.tree.visit_near(
                &|other| gap(bounds, *other),
                least.nearest.next_up(),
                &mut |at| {
                    let other = large.segments[at];
                    for (ends, segment) in [(own, other), (other, own)] {
                        let count = if core::ptr::eq(ends[0], ends[1]) { 1 } else { 2 };
                        ends[..count].iter().for_each(|&end| least.offer(Link::new(end, segment)));
                    }
                    least.nearest.next_up()
                },
            );
        }
        Some(least).filter(|least| !least.links.is_empty())
    }
}

/// Adds the stretches along which an odd number of a polygon's edges run.
fn push_outline<'a, K: Kernel>(rings: &[&'a [K::Point]], segments: &mut Vec<Ends<'a, K>>) {
    let ascending = |(a, b)| match K::compare_xy(a, b) {
        Ordering::Less => Some([a, b]),
        Ordering::Equal => None,
        Ordering::Greater => Some([b, a]),
    };
    let edges = rings.iter().flat_map(|&ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let mut edges = Vec::from_iter(edges.filter_map(ascending));
    let by_line = |&[a, b]: &Ends<K>, &[c, d]: &Ends<K>| {
        K::turn(a, b, c, d).sign().then_with(|| K::orientation(a, b, c).sign())
    };
    edges.sort_unstable_by(by_line);
    for line in edges.chunk_by_mut(|a, b| by_line(a, b).is_eq()) {
        line.as_flattened_mut().sort_unstable_by(|a, b| K::compare_xy(a, b));
        segments.extend(line.iter().filter(|[a, b]| K::compare_xy(a, b).is_ne()));
    }
}

fn around<K: Kernel>(ends: Ends<K>) -> Bounds<2> {
    Bounds::at(K::nearest(ends[0])).union(Bounds::at(K::nearest(ends[1])))
}

/// No more than the distance of any points whose nearest doubles lie in two boxes.
pub(super) fn gap(a: Bounds<2>, b: Bounds<2>) -> f64 {
    let from = |low: f64, high: f64| (high.next_down() - low.next_up()).next_down().max(0.0);
    let along = |axis: usize| from(a.high[axis], b.low[axis]).max(from(b.high[axis], a.low[axis]));
    libm::hypot(along(0), along(1)).next_down().next_down()
}

/// The double nearest to the distance of two points.
pub(super) fn length<K: Kernel>(a: &K::Point, b: &K::Point) -> f64 {
    K::nearest_length::<Distance, 2>([a, b]).unwrap_or(f64::INFINITY)
}

impl<'a, K: Kernel> Separation<'a, K> {
    pub(super) const ZERO: Self = Self { nearest: 0.0, links: Vec::new() };

    fn offer(&mut self, link: Link<'a, K>) {
        let nearest = link.nearest();
        if nearest < self.nearest {
            self.nearest = nearest;
            self.links.clear();
        }
        if nearest == self.nearest {
            self.links.push(link);
        }
    }

    /// The exact square of the distance.
    pub(super) fn square(&self) -> Rational {
        self.links.iter().map(Link::square).min().unwrap_or_default()
    }

    pub(super) fn is_at_most(&self, most: &Reach) -> bool {
        self.nearest < most.nearest || self.nearest == most.nearest && self.square() <= most.square
    }
}

/// A distance that is given.
pub(super) struct Reach {
    pub(super) nearest: f64,
    square: Rational,
}

impl Reach {
    pub(super) fn new(distance: &Rational) -> Result<Self, geo_kernel::Error> {
        let refusal = geo_kernel::Error::Invalid("a distance must not be negative");
        crate::ensure(*distance >= Rational::default(), refusal)?;
        Ok(Self { nearest: nearest_double(distance), square: distance * distance })
    }
}

impl<'a, K: Kernel> Link<'a, K> {
    /// The shortest from a point to a segment.
    fn new(point: &'a K::Point, [a, b]: Ends<'a, K>) -> Self {
        let is_acute = |at, other| K::sign::<Acute, 3>([at, other, point]).is_gt();
        match K::compare_xy(a, b).is_ne() && is_acute(a, b) {
            true if is_acute(b, a) => Self(point, a, Some(b)),
            true => Self(point, b, None),
            false => Self(point, a, None),
        }
    }

    fn nearest(&self) -> f64 {
        let &Self(point, a, Some(b)) = self else { return length::<K>(self.0, self.1) };
        K::nearest_length::<Altitude, 3>([point, a, b]).map_or(f64::INFINITY, f64::abs)
    }

    fn square(&self) -> Rational {
        let from_start =
            |point| &K::to_rational(point).to_vector() - &K::to_rational(self.1).to_vector();
        let spoke = from_start(self.0);
        let Some(base) = self.2.map(from_start) else { return spoke.squared_length() };
        spoke.cross(&base).pow(2) / base.squared_length()
    }
}

/// Positive if a triangle's angle at its first corner is acute.
struct Acute;

impl Predicate<3> for Acute {
    fn value<R: Ring>([corner, left, right]: &[Vector<R>; 3]) -> R {
        (left - corner).dot(&(right - corner))
    }
}

/// Twice the signed area of a triangle, over the side that is opposite its first corner.
struct Altitude;

impl Length<3> for Altitude {
    fn quotient<R: Real>([apex, left, right]: &[Vector<R>; 3]) -> (R, R) {
        ((left - apex).cross(&(right - apex)), (right - left).squared_length().sqrt())
    }
}
