//! Regions from winding numbers, which a search from the outside keeps as it crosses pieces.

use alloc::collections::BTreeMap;
use alloc::vec;

use geo_kernel::{FillRule, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Triangles, sides, triangle, triangle_of};
use geo_sweep::Cover;

use crate::Domain;
use crate::canvas::{Canvas, OUTSIDE};

/// What is around the triangle that the search is in.
#[derive(Default)]
struct Windings {
    /// Of all rings together.
    total: i32,
    /// The polygons that wind an odd number of times, with their rows.
    odd: BTreeMap<u32, u32>,
}

impl Windings {
    /// Crosses a segment to the left of the dart that it covers.
    fn cross(&mut self, domain: &Domain, cover: Cover) {
        let Some(ring) = domain.ring_of(cover.segment) else { return };
        self.total += if cover.forward { 1 } else { -1 };
        if self.odd.remove(&ring.polygon).is_none() {
            self.odd.insert(ring.polygon, ring.row);
        }
    }

    fn region(&self, pooled: Option<FillRule>) -> u32 {
        let region = match pooled {
            Some(rule) => rule.fills(self.total).then_some(0),
            None => self.odd.values().next().copied(),
        };
        region.unwrap_or(OUTSIDE)
    }
}

/// A crossing into the triangle left of a dart.
enum Step {
    Onward(Dart),
    Back(Dart),
}

/// Gives each triangle the first row that holds it, or region 0 where all rings together fill it.
pub(super) fn by_winding<K: Kernel>(canvas: &mut Canvas<K>, pooled: Option<FillRule>) {
    let (mut is_seen, mut windings) = (vec![false; canvas.regions.len()], Windings::default());
    // The last triangle is a ghost, and its second side leads to another.
    let mut steps = vec![Step::Onward(triangle(is_seen.len() - 1)[1])];
    while let Some(step) = steps.pop() {
        let (Step::Onward(dart) | Step::Back(dart)) = step;
        let (number, is_onward) = (triangle_of(dart), matches!(step, Step::Onward(_)));
        if is_onward && core::mem::replace(&mut is_seen[number], true) {
            continue;
        }
        canvas.covers(dart).for_each(|cover| windings.cross(canvas.domain, cover));
        if is_onward {
            canvas.regions[number] = windings.region(pooled);
            let [back, right, left] = sides(dart).map(|side| canvas.mesh.reverse(side));
            steps.extend([Step::Back(back), Step::Onward(right), Step::Onward(left)]);
        }
    }
}
