//! The predicates and constructions of weighted sites.
//!
//! The power of a place to a site is their squared distance less the site's weight. Lift each site to
//! the height x² + y² − weight: the triangulation is the lower hull of the lifts. For ties, each is
//! raised by an infinitesimal that dwarfs those of all lexicographically smaller sites, as in the
//! [empty-circle test](crate::criterion). A lift that lies within a face is then below it, so a tie
//! never hides a site.

use core::cmp::Ordering;

use geo_kernel::formula::{Construction, Predicate, Ring};
use geo_kernel::{ClosedPoint, Kernel, Orientation, Vector};

use crate::criterion::encircles;

/// A point of a closed kernel, and its weight [as a point](crate::number::as_point).
#[derive(Clone, Debug)]
pub(super) struct Site<K: Kernel> {
    pub(super) at: K::Point,
    pub(super) weight: K::Point,
}

impl<K: Kernel> Site<K> {
    #[inline]
    pub(super) fn compare_weights(&self, other: &Self) -> Ordering {
        K::compare_x(&self.weight, &other.weight)
    }

    /// Whether it is lifted below the plane of a counter-clockwise triangle, wherever it lies.
    #[inline]
    pub(super) fn undercuts(&self, corners: [&Self; 3]) -> bool {
        let [a, b, c] = corners;
        if corners.iter().all(|corner| self.compare_weights(corner).is_eq()) {
            return encircles::<K>([&a.at, &b.at, &c.at], &self.at);
        }
        let points = [&a.at, &b.at, &c.at, &self.at, &a.weight, &b.weight, &c.weight, &self.weight];
        match K::sign::<BelowPlane, 8>(points) {
            Ordering::Equal => self.wins_tie(corners),
            sign => sign.is_gt(),
        }
    }

    /// Raising a corner raises the plane on that corner's side of the opposite edge, and leaves it be
    /// on that edge's line. So the largest of the four that has an effect decides.
    #[cold]
    fn wins_tie(&self, [a, b, c]: [&Self; 3]) -> bool {
        let (mut largest, mut wins) = (&self.at, false);
        for [corner, from, to] in [[a, b, c], [b, c, a], [c, a, b]] {
            let side = K::orientation(&from.at, &to.at, &self.at);
            if side != Orientation::Collinear && K::compare_xy(&corner.at, largest).is_gt() {
                (largest, wins) = (&corner.at, side == Orientation::CounterClockwise);
            }
        }
        wins
    }

    /// Whether it is lifted above the chord of two others on its line.
    pub(super) fn is_hidden_by(&self, [a, b]: [&Self; 2]) -> bool {
        K::sign::<AboveChord, 6>([&a.at, &b.at, &self.at, &a.weight, &b.weight, &self.weight])
            .is_gt()
    }

    /// The order of the power of a place to this site against that to another.
    pub(super) fn compare_powers(&self, other: &Self, place: &K::Point) -> Ordering {
        K::sign::<Powers, 5>([place, &self.at, &other.at, &self.weight, &other.weight])
    }

    /// The place that has the same power to three sites.
    #[inline]
    pub(super) fn center([a, b, c]: [&Self; 3]) -> Option<ClosedPoint<K>> {
        K::construct::<Center, 6>([&a.at, &b.at, &c.at, &a.weight, &b.weight, &c.weight])
    }

    /// The place on a line that has the same power to two sites.
    pub(super) fn crossing(
        [a, b]: [&Self; 2],
        [from, to]: [&K::Point; 2],
    ) -> Option<ClosedPoint<K>> {
        K::construct::<Crossing, 6>([from, to, &a.at, &b.at, &a.weight, &b.weight])
    }
}

/// The height of a site's lift, where another site is the origin and has the weight zero.
#[inline(always)]
fn height<R: Ring>(offset: &Vector<R>, weight: &Vector<R>, origin_weight: &Vector<R>) -> R {
    offset.squared_length() - weight.x.minus(&origin_weight.x).times(&weight.y)
}

/// Positive if the fourth site is lifted below the plane of the first three.
struct BelowPlane;

impl Predicate<8> for BelowPlane {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, wa, wb, wc, wd]: &[Vector<R>; 8]) -> R {
        let (a, b, c) = (a - d, b - d, c - d);
        height(&a, wa, wd) * b.cross(&c)
            + height(&b, wb, wd) * c.cross(&a)
            + height(&c, wc, wd) * a.cross(&b)
    }
}

/// Positive if the third of three collinear sites is lifted above the line of the first two.
struct AboveChord;

impl Predicate<6> for AboveChord {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, wa, wb, wc]: &[Vector<R>; 6]) -> R {
        let (b, c) = (b - a, c - a);
        height(&c, wc, wa) * b.squared_length() - height(&b, wb, wa) * b.dot(&c)
    }
}

/// The power of a place to the first site less that to the second.
struct Powers;

impl Predicate<5> for Powers {
    #[inline(always)]
    fn value<R: Ring>([place, a, b, wa, wb]: &[Vector<R>; 5]) -> R {
        height(&(a - place), wa, wb) - (b - place).squared_length()
    }
}

struct Center;

impl Construction<6> for Center {
    #[inline(always)]
    fn offset<R: Ring>([a, b, c, wa, wb, wc]: &[Vector<R>; 6]) -> (Vector<R>, R) {
        let (b, c) = (b - a, c - a);
        let numerator = &b.scaled(&height(&c, wc, wa)) - &c.scaled(&height(&b, wb, wa));
        let area = b.cross(&c);
        (numerator.perpendicular(), area.plus(&area))
    }
}

struct Crossing;

impl Construction<6> for Crossing {
    #[inline(always)]
    fn offset<R: Ring>([from, to, a, b, wa, wb]: &[Vector<R>; 6]) -> (Vector<R>, R) {
        let along = to - from;
        let rate = along.dot(&(b - a));
        let lead = height(&(b - from), wb, wa) - (a - from).squared_length();
        (along.scaled(&lead), rate.plus(&rate))
    }
}
