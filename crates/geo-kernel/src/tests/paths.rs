//! The order of lengths, where sums of doubles get it wrong.

use crate::{Filtered, Paths, to_points};

#[test]
fn stops_along_a_line_add_no_length_however_the_roots_round() {
    let points = to_points::<Filtered>(&Vec::from_iter((0..40).map(|x| [x, 2 * x]))).unwrap();
    let mut paths = Paths::<Filtered>::new(&points);
    let (start, mut misleading) = (paths.start(0), 0);
    for (stop, end) in (2..40).flat_map(|end| (1..end).map(move |stop| (stop, end))) {
        let (direct, halfway) = (paths.extend(start, end), paths.extend(start, stop));
        let in_steps = paths.extend(halfway, end);
        assert!(paths.compare(direct, in_steps).is_eq(), "{stop} {end}");
        misleading += usize::from(paths.length(direct) != paths.length(in_steps));
    }
    assert!(misleading > 50, "{misleading}");
}
