//! The segments, and points that are given outright or as crossings of two of them.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Kernel, Segment, ToPoint};

use super::{MAX_SIZE, SegmentViolation};
use crate::ensure;

/// The segments in the kernel's points, or the first that is not finite.
pub(super) fn convert<K: Kernel>(
    segments: &[[impl ToPoint<K>; 2]],
) -> Result<Vec<Segment<K>>, SegmentViolation> {
    ensure(segments.len() <= MAX_SIZE, SegmentViolation::TooLarge)?;
    let mut converted = Vec::with_capacity(segments.len());
    for (index, [start, end]) in segments.iter().enumerate() {
        let ends = start.to_point().zip(end.to_point());
        let (start, end) = ends.ok_or(SegmentViolation::NotFinite(index))?;
        converted.push(Segment::new(start, end));
    }
    Ok(converted)
}

/// The point of an end. Ends are numbered `2 * segment` for the start, and one more for the other.
#[inline]
pub(super) fn end_point<K: Kernel>(segments: &[Segment<K>], end: u32) -> &K::Point {
    let segment = &segments[end as usize / 2];
    if end.is_multiple_of(2) { &segment.start } else { &segment.end }
}

/// An exact point that costs little until its nearest doubles leave a doubt.
pub(super) struct Spot<'a, K: Kernel> {
    pub(super) nearest: [f64; 2],
    source: Source<'a, K>,
}

enum Source<'a, K: Kernel> {
    Point(&'a K::Point),
    Crossing([&'a Segment<K>; 2]),
}

impl<'a, K: Kernel> Spot<'a, K> {
    #[inline]
    pub(super) fn at(point: &'a K::Point) -> Self {
        Self { nearest: K::nearest(point), source: Source::Point(point) }
    }

    /// Where the lines of two segments cross, unless they are parallel.
    #[inline]
    pub(super) fn crossing(lines @ [a, b]: [&'a Segment<K>; 2]) -> Option<Self> {
        let nearest = K::nearest_crossing([&a.start, &a.end, &b.start, &b.end])?.nearest;
        Some(Self { nearest, source: Source::Crossing(lines) })
    }

    fn exact(&self) -> ClosedPoint<K> {
        match self.source {
            Source::Point(point) => K::lift(point),
            Source::Crossing([a, b]) => K::crossing(&a.start, &a.end, &b.start, &b.end)
                .expect("lines with a nearest crossing have an exact one"),
        }
    }

    /// The lexicographic order.
    #[inline]
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        match self.nearest[0].partial_cmp(&other.nearest[0]) {
            Some(Ordering::Equal) | None => self.compare_exactly(other),
            Some(order) => order,
        }
    }

    fn compare_exactly(&self, other: &Self) -> Ordering {
        match (&self.source, &other.source) {
            (Source::Point(a), Source::Point(b)) => K::compare_xy(a, b),
            _ => K::Closed::compare_xy(&self.exact(), &other.exact()),
        }
    }

    /// `Greater` if it lies above a segment that runs past it in lexicographic order. `rises` tells
    /// whether y grows along that. The answer is quickest if it is the `likely` one.
    #[inline(always)]
    pub(super) fn side(&self, [a, b]: &[K::Point; 2], rises: bool, likely: Ordering) -> Ordering {
        if let Source::Point(point) = self.source {
            // Most lines pass wholly above or below. Differences of doubles have the right signs.
            let (from, to) =
                (self.nearest[1] - K::nearest(a)[1], self.nearest[1] - K::nearest(b)[1]);
            if from * to > 0.0 {
                return core::hint::select_unpredictable(
                    from > 0.0,
                    Ordering::Greater,
                    Ordering::Less,
                );
            }
            return K::orientation(a, b, point).sign();
        }
        // The crossing lies in a box around its nearest doubles. This corner is the least likely.
        let [x, y] = self.nearest;
        let margin = |value: f64| value.abs() * f64::EPSILON + f64::MIN_POSITIVE;
        let down = if likely.is_gt() { 1.0 } else { -1.0 };
        let right = if rises { down } else { -down };
        match K::point([x + right * margin(x), y - down * margin(y)]) {
            Some(corner) if K::orientation(a, b, &corner).sign() == likely => likely,
            _ => self.exact_side(a, b),
        }
    }

    #[inline(never)]
    fn exact_side(&self, a: &K::Point, b: &K::Point) -> Ordering {
        K::Closed::orientation(&K::lift(a), &K::lift(b), &self.exact()).sign()
    }
}
