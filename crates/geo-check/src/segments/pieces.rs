//! Segments that overlap, as pieces that do not.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Segment};

/// Cuts the segments of each line at each other's ends, and gives what they cover once. Those of a line
/// stay as they are unless all their ends pass `may_cut`.
pub(super) fn pieces<K: Kernel>(
    segments: &[Segment<K>],
    may_cut: &dyn Fn(&K::Point) -> bool,
) -> Vec<Segment<K>> {
    let has_length = |segment: &&Segment<K>| K::compare_xy(&segment.start, &segment.end).is_ne();
    let (mut proper, dots): (Vec<_>, Vec<_>) = segments.iter().partition(has_length);
    let by_line = |a: &&Segment<K>, b: &&Segment<K>| {
        let ([p, q], [r, s]) = (ordered(a), ordered(b));
        K::compare_slopes(p, q, r, s).then_with(|| K::orientation(p, q, r).sign())
    };
    proper.sort_by(by_line);
    let mut pieces = Vec::from_iter(dots.into_iter().cloned());
    for line in proper.chunk_by(|a, b| by_line(a, b).is_eq()) {
        let mut stops =
            Vec::from_iter(line.iter().flat_map(|own| ordered(own).into_iter().zip([1, -1])));
        if !stops.iter().all(|stop| may_cut(stop.0)) {
            pieces.extend(line.iter().copied().cloned());
            continue;
        }
        stops.sort_by(|a, b| K::compare_xy(a.0, b.0));
        let mut depth = 0isize;
        for &[(from, change), (to, _)] in stops.array_windows() {
            depth += change;
            if depth > 0 && K::compare_xy(from, to).is_ne() {
                pieces.push(Segment::new(from.clone(), to.clone()));
            }
        }
    }
    pieces
}

fn ordered<K: Kernel>(Segment { start, end }: &Segment<K>) -> [&K::Point; 2] {
    if K::compare_xy(start, end).is_lt() { [start, end] } else { [end, start] }
}
