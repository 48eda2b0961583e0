//! Shamos and Toussaint's rotating calipers. One jaw lies along each edge in turn, and the vertices
//! that the other three touch only ever move forwards.

use core::cmp::Ordering;

use geo_kernel::formula::{Construction, Predicate, Ring};
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Rational, Vector, nearest_double};

use super::ConvexPolygon;
use crate::formulas::dot;

/// Two vertices that are furthest apart.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diameter {
    /// Their indices, in increasing order.
    pub ends: [usize; 2],
    /// Their distance, to within an ulp.
    pub length: f64,
}

/// The space between two parallel lines that holds a polygon.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Strip<K: Kernel = Filtered> {
    /// The edge on one line.
    pub edge: [usize; 2],
    /// A vertex on the other line.
    pub vertex: usize,
    /// The corners of the part of the strip that the polygon spans, as in a [`Rectangle`].
    pub corners: [ClosedPoint<K>; 4],
    /// Those corners in doubles that still hold the polygon, as in a [`Rectangle`].
    pub rounded: Option<[[f64; 2]; 4]>,
    /// The distance between the lines, to within an ulp.
    pub width: f64,
}

/// A rectangle that holds a polygon and has one of its edges on a side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rectangle<K: Kernel = Filtered> {
    /// That edge.
    pub edge: [usize; 2],
    /// The exact corners, counter-clockwise. The side with the edge joins the first two.
    pub corners: [ClosedPoint<K>; 4],
    /// The corners in doubles, with the whole polygon on or left of every side; `None` beyond the
    /// range of doubles. They are the nearest if those will do, and else up to 4 ulps further out.
    pub rounded: Option<[[f64; 2]; 4]>,
    /// The double nearest to its area.
    pub area: f64,
}

/// The positions of an edge, and of the vertices furthest along it, across it and back.
#[derive(Clone, Copy)]
struct Jaws {
    edge: usize,
    ahead: usize,
    across: usize,
    behind: usize,
}

impl<K: Kernel> ConvexPolygon<K> {
    /// The furthest pair of vertices, in O(n) time, or `None` if the polygon is empty.
    ///
    /// Of equally distant pairs it is the one with the least indices.
    pub fn diameter(&self) -> Option<Diameter> {
        let ends = |jaws: &Jaws| {
            let [a, b] = [self.index(jaws.edge), self.index(jaws.across)];
            [a.min(b), a.max(b)]
        };
        let best = self.calipers().min_by(|a, b| {
            let [p, q, r, s] = [b.edge, b.across, a.edge, a.across].map(|at| self.at(at));
            K::compare_distances(p, q, r, s).then_with(|| ends(a).cmp(&ends(b)))
        })?;
        let [a, b] = [best.edge, best.across].map(|at| K::to_rational(self.at(at)).to_vector());
        Some(Diameter { ends: ends(&best), length: square_root(&(&b - &a).squared_length()) })
    }

    /// The strip that gives the polygon's width, in O(n) time, or `None` if the polygon is empty.
    ///
    /// Of equally narrow strips it is the one on the first edge. It fails only if a kernel that
    /// rounds overflows.
    pub fn narrowest_strip(&self) -> Result<Option<Strip<K>>, Error> {
        let Some(best) = self.least::<SquaredWidth>() else { return Ok(None) };
        let corners = self.corners(best)?;
        Ok(Some(Strip {
            edge: [self.index(best.edge), self.index(best.edge + 1)],
            vertex: self.index(best.across),
            rounded: self.round_outwards(&corners, best.edge),
            corners,
            width: square_root(&self.measure::<SquaredWidth>(best)),
        }))
    }

    /// The enclosing rectangle of least area, in O(n) time, or `None` if the polygon is empty.
    ///
    /// Of equally small rectangles it is the one on the first edge. It fails only if a kernel that
    /// rounds overflows.
    pub fn smallest_rectangle(&self) -> Result<Option<Rectangle<K>>, Error> {
        let Some(best) = self.least::<Area>() else { return Ok(None) };
        let corners = self.corners(best)?;
        Ok(Some(Rectangle {
            edge: [self.index(best.edge), self.index(best.edge + 1)],
            rounded: self.round_outwards(&corners, best.edge),
            corners,
            area: nearest_double(&self.measure::<Area>(best)),
        }))
    }

    /// The jaws for each edge. Where a jaw lies along an edge too, it takes the edge's start.
    fn calipers(&self) -> impl Iterator<Item = Jaws> {
        let count = self.points.len();
        let (mut ahead, mut across, mut behind) = (0, 0, 0);
        (0..count).map(move |edge| {
            let base @ [a, b] = self.edge(edge);
            let advance = |from: usize, gains: &dyn Fn([&K::Point; 2]) -> bool| {
                (from..edge + count).find(|&at| !gains(self.edge(at))).unwrap_or(edge + count)
            };
            ahead = advance(ahead.max(edge + 1), &|other| dot::<K>(base, other).is_gt());
            across = advance(across.max(ahead), &|[c, d]| K::turn(a, b, c, d).sign().is_gt());
            behind = advance(behind.max(across), &|other| dot::<K>(base, other).is_lt());
            Jaws { edge, ahead, across, behind }
        })
    }

    fn touched(&self, Jaws { edge, ahead, across, behind }: Jaws) -> [&K::Point; 5] {
        [edge, edge + 1, ahead, across, behind].map(|at| self.at(at))
    }

    fn least<M: Measure>(&self) -> Option<Jaws> {
        self.calipers().min_by(|&first, &second| -> Ordering {
            let both = [self.touched(first), self.touched(second)];
            K::sign::<Excess<M>, 10>(core::array::from_fn(|at| both[at / 5][at % 5]))
        })
    }

    fn measure<M: Measure>(&self, jaws: Jaws) -> Rational {
        let points = self.touched(jaws).map(|point| K::to_rational(point).to_vector());
        let (base, zero) = ((&points[1] - &points[0]).squared_length(), Rational::default());
        if base == zero { zero } else { M::times_squared_base(&points) / base }
    }

    fn corners(&self, jaws: Jaws) -> Result<[ClosedPoint<K>; 4], Error> {
        let [a, b, ahead, across, behind] = self.touched(jaws);
        let corner = |side, end| match self.points.len() {
            1 => Ok(K::lift(a)),
            _ => K::construct::<Corner, 4>([side, end, a, b]).ok_or(Error::Inconsistent),
        };
        Ok([corner(a, behind)?, corner(a, ahead)?, corner(across, ahead)?, corner(across, behind)?])
    }
}

/// A size of the rectangle between the jaws, from the five points that they touch.
trait Measure {
    fn times_squared_base<R: Ring>(touched: &[Vector<R>]) -> R;
}

struct SquaredWidth;

impl Measure for SquaredWidth {
    fn times_squared_base<R: Ring>(touched: &[Vector<R>]) -> R {
        let height = (&touched[1] - &touched[0]).cross(&(&touched[3] - &touched[0]));
        height.times(&height)
    }
}

struct Area;

impl Measure for Area {
    fn times_squared_base<R: Ring>(touched: &[Vector<R>]) -> R {
        let base = &touched[1] - &touched[0];
        base.cross(&(&touched[3] - &touched[0])) * base.dot(&(&touched[2] - &touched[4]))
    }
}

/// The measure of one position of the jaws less that of another, times both squared bases.
struct Excess<M>(M);

impl<M: Measure> Predicate<10> for Excess<M> {
    fn value<R: Ring>(points: &[Vector<R>; 10]) -> R {
        let (first, second) = points.split_at(5);
        let base = |touched: &[Vector<R>]| (&touched[1] - &touched[0]).squared_length();
        M::times_squared_base(first) * base(second) - M::times_squared_base(second) * base(first)
    }
}

/// Where the parallel to `ab` through `side` meets the perpendicular to `ab` through `end`.
struct Corner;

impl Construction<4> for Corner {
    fn offset<R: Ring>([side, end, a, b]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let base = b - a;
        (base.scaled(&base.dot(&(end - side))), base.squared_length())
    }
}

/// The root of a number that may itself lie beyond the range of doubles.
fn square_root(square: &Rational) -> f64 {
    let half = (square.numer().bits() as i64 - square.denom().bits() as i64) / 2;
    let (up, down) = (2 * (-half).max(0), 2 * half.max(0));
    let scaled = Rational::new_raw(square.numer() << up, square.denom() << down);
    libm::ldexp(libm::sqrt(nearest_double(&scaled)), half.clamp(-4096, 4096) as i32)
}
