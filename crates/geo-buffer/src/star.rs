//! A quick proof that a ring is a valid polygon as it stands. Most small shapes and their buffers pass.

use alloc::vec::Vec;

use geo_kernel::{Filtered, Kernel, Orientation, Point};
use geo_polygon::Polygon;

use crate::Xy;

/// The way that a ring runs, if it goes once around its mean and never stops or turns back.
pub(crate) fn turn(ring: &[Xy]) -> Option<Orientation> {
    let sum = ring.iter().fold([0.0; 2], |sum, point| [sum[0] + point[0], sum[1] + point[1]]);
    let center = Point::new(sum.map(|value| value / ring.len() as f64))?;
    let (mut from, mut rises) = (Point::new(*ring.last()?)?, 0);
    let turn = Filtered::orientation(&center, &from, &Point::new(ring[0])?);
    for &to in ring {
        let to = Point::new(to)?;
        if Filtered::orientation(&center, &from, &to) != turn {
            return None;
        }
        rises += usize::from((from.y() <= center.y()) & (center.y() < to.y()));
        from = to;
    }
    (rises == 1 && turn != Orientation::Collinear).then_some(turn)
}

/// The polygon inside such a ring, just as a set operation would give it.
pub(crate) fn polygon(mut shell: Vec<Xy>, turn: Orientation) -> Polygon {
    if turn == Orientation::Clockwise {
        shell.reverse();
    }
    shell.as_flattened_mut().iter_mut().for_each(|value| *value += 0.0);
    let least =
        (0..shell.len()).reduce(|least, at| if shell[at] < shell[least] { at } else { least });
    shell.rotate_left(least.unwrap_or(0));
    shell.into()
}
