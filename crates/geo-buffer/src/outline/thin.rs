//! Drops the points of a loop that the tolerance does not need, in one pass (Zhao and Saalfeld).
//!
//! From each point that stays, a sleeve of slopes narrows as it passes the next ones. The loop only
//! moves within its own triangles or outside them, because its spokes are pinned.

use alloc::vec::Vec;

use super::pen::Mark;
use super::vector::{Heading, ahead, dot, step};

pub(super) fn thin(marks: &mut Vec<Mark>, distance: f64) {
    let (mut anchor, mut kept) = (0, 0);
    while anchor < marks.len() {
        let next = anchor + reach(&marks[anchor..], distance);
        marks[kept] = marks[anchor];
        (anchor, kept) = (next, kept + 1);
    }
    marks.truncate(kept);
}

/// The position of the furthest mark that one edge from the first may go to.
#[inline]
fn reach(marks: &[Mark], distance: f64) -> usize {
    let [anchor, second, _, ..] = marks else { return 1 };
    if second.leeway <= 0.0 || anchor.place == second.place {
        return 1;
    }
    let Heading { normal, length } = Heading::new(anchor.place, second.place, distance);
    let (mut passed, mut high) = (length, f64::from(second.leeway) / length);
    let mut low = -high;
    for (position, mark) in marks.iter().enumerate().skip(2) {
        let way = step(anchor.place, mark.place, distance);
        let (along, across) = (dot(way, ahead(normal)), dot(way, normal));
        if !(along > passed && low * along <= across && across <= high * along) {
            return position - 1;
        } else if mark.leeway <= 0.0 {
            return position;
        }
        let leeway = f64::from(mark.leeway);
        (low, high) = (low.max((across - leeway) / along), high.min((across + leeway) / along));
        passed = along;
    }
    marks.len() - 1
}
