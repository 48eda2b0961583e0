//! The empty circle of three sites. It is never built: each question evaluates its definition.

pub(crate) mod questions;
mod shapes;

use core::array;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Kernel, Vector};

use self::questions::{Advance, Ask, Position, Question};
use crate::Disc;
use crate::sites::{Id, Sites};

/// Where three sites meet.
#[derive(Clone, Copy)]
pub(crate) enum Meeting {
    /// At infinity: the circle is a half-plane.
    Infinite,
    /// At this point, an end of both the other sites: the circle has no size.
    Corner(u32, [Id; 2]),
    Circle(Circle),
}

/// A circle of positive radius, by the points that define it.
#[derive(Clone, Copy)]
pub(crate) struct Circle {
    kind: Kind,
    points: [u32; 6],
}

/// Which of the [`shapes`] finds a circle.
#[derive(Clone, Copy)]
enum Kind {
    Points,
    PointsAlongLine,
    PointsAgainstLine,
    EndAndPoint,
    EndAndLine,
    PointAndLines,
    Lines,
}

/// Evaluates an expression with the type `$shape` standing for the shape of a kind.
macro_rules! with_shape {
    ($kind:expr, $shape:ident => $body:expr) => {
        with_shape!($kind, $shape => $body;
            Points: shapes::Points,
            PointsAlongLine: shapes::PointsAndLine<false>,
            PointsAgainstLine: shapes::PointsAndLine<true>,
            EndAndPoint: shapes::EndAndPoint,
            EndAndLine: shapes::EndAndLine,
            PointAndLines: shapes::PointAndLines,
            Lines: shapes::Lines)
    };
    ($kind:expr, $shape:ident => $body:expr; $($name:ident: $type:ty),*) => {
        match $kind {
            $(Kind::$name => {
                type $shape = $type;
                $body
            })*
        }
    };
}

/// The dot product of the vector from the first point to the second with that from the third to the
/// fourth.
pub(crate) struct Dot;

impl Predicate<4> for Dot {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
        (b - a).dot(&(d - c))
    }
}

impl<K: Kernel> Sites<K> {
    /// The meeting of three sites whose cells lie counter-clockwise around it.
    #[inline]
    pub(crate) fn meeting(&self, sites: [Id; 3]) -> Meeting {
        if sites.contains(&Id::INFINITY) {
            return Meeting::Infinite;
        }
        // Turn the points to the front.
        let [a, b, c] = sites;
        let [a, b, c] = match sites.map(Id::is_side) {
            [true, false, _] => [b, c, a],
            [_, true, false] => [c, a, b],
            _ => sites,
        };
        let ([a0, a1], [b0, b1], [c0, c1]) = (self.ends(a), self.ends(b), self.ends(c));
        let (kind, points) = if a.is_side() {
            (Kind::Lines, [a0, a1, b0, b1, c0, c1])
        } else if b.is_side() {
            match ([b0, b1].contains(&a0), [c0, c1].contains(&a0)) {
                (true, true) => return Meeting::Corner(a0, [b, c]),
                (true, false) => (Kind::EndAndLine, [a0, b0, b1, c0, c1, a0]),
                (false, true) => (Kind::EndAndLine, [a0, c0, c1, b0, b1, a0]),
                (false, false) => (Kind::PointAndLines, [a0, b0, b1, c0, c1, a0]),
            }
        } else if !c.is_side() {
            (Kind::Points, [a0, b0, c0, a0, a0, a0])
        } else if [c0, c1].contains(&a0) {
            (Kind::EndAndPoint, [a0, c0, c1, b0, a0, a0])
        } else if [c0, c1].contains(&b0) {
            (Kind::EndAndPoint, [b0, c0, c1, a0, b0, b0])
        } else if K::sign::<Dot, 4>(self.at([a0, b0, c0, c1])).is_lt() {
            (Kind::PointsAgainstLine, [a0, b0, c0, c1, a0, a0])
        } else {
            (Kind::PointsAlongLine, [a0, b0, c0, c1, a0, a0])
        };
        Meeting::Circle(Circle { kind, points })
    }

    /// The answer to a question about a circle and `N` - 6 more points.
    pub(crate) fn ask<Q: Question, const N: usize>(
        &self,
        circle: &Circle,
        more: &[u32],
    ) -> Ordering {
        let points = self.at::<N>(circle.followed_by(more));
        with_shape!(circle.kind, S => K::root_sign::<Ask<S, Q>, N>(points))
    }

    /// The nearest doubles of the centre and the radius. Only a kernel that rounds gives `None`.
    pub(crate) fn disc(&self, circle: &Circle) -> Option<Disc> {
        let points = self.at(circle.points);
        let [x, y, radius] =
            with_shape!(circle.kind, S => K::nearest_lengths::<Position<S>, 6, 3>(points))?;
        Some(Disc { center: [x, y], radius })
    }

    /// How far the centre lies beyond a point, in the direction of a line.
    pub(crate) fn advance(&self, circle: &Circle, [from, to]: [u32; 2], point: u32) -> Option<f64> {
        let points = self.at(circle.followed_by(&[from, to, point]));
        with_shape!(circle.kind, S => K::nearest_lengths::<Advance<S>, 9, 1>(points)).map(|[x]| x)
    }
}

impl Circle {
    #[inline(always)]
    fn followed_by<const N: usize>(&self, more: &[u32]) -> [u32; N] {
        array::from_fn(|at| if at < 6 { self.points[at] } else { more[at - 6] })
    }

    /// The ends of the side that it touches at this point, if both are among its sites.
    #[inline]
    pub(crate) fn tangent_at(&self, point: u32) -> Option<[u32; 2]> {
        let [end, from, to, ..] = self.points;
        (matches!(self.kind, Kind::EndAndPoint | Kind::EndAndLine) && end == point)
            .then_some([from, to])
    }
}
