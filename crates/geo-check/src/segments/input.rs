//! The segments, their ends and their crossings.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Segment, ToPoint};

use super::{MAX_SIZE, SegmentViolation};
use crate::ensure;
use crate::spot::Spot;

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

/// Where the lines of two segments cross, unless they are parallel.
#[inline]
pub(super) fn crossing<K: Kernel>([a, b]: [&Segment<K>; 2]) -> Option<Spot<'_, K>> {
    Spot::crossing([&a.start, &a.end, &b.start, &b.end])
}
