//! From cycles of darts back to rings.

use geo_kernel::{Error, Kernel};

use super::{Network, Sketch};
use crate::exact::{Corner, Cutter, Place};
use crate::{Rings, Segments};

impl<K: Kernel> Network<'_, K> {
    /// Exact rings along cycles of darts, as input to another network.
    ///
    /// Where a cycle passes a junction along one input line, it has a vertex only if the junction
    /// is `pinned`. For each new segment, `added` is told an old one on the same line.
    pub fn cut<'c>(
        &self,
        cycles: impl Iterator<Item = &'c [u32]> + Clone,
        pinned: impl Fn(u32) -> bool,
        mut added: impl FnMut(usize),
    ) -> Result<Rings<K>, Error> {
        let corners = self.corner_bound(cycles.clone());
        Error::check_size(corners, Segments::<K>::MAX_LEN)?;
        let mut cutter = Cutter::new(&self.segments, &self.junctions, corners);
        for cycle in cycles {
            self.for_each_corner(cycle, &pinned, |corner| {
                cutter.push(corner);
                added(corner.segment as usize);
            });
            cutter.close();
        }
        Ok(cutter.finish())
    }

    /// The sketch of the rings that [`cut`](Self::cut) gives, without the cost of making them.
    pub fn sketch<'c>(
        &self,
        cycles: impl Iterator<Item = &'c [u32]> + Clone,
        pinned: impl Fn(u32) -> bool,
    ) -> Sketch {
        let corners = self.corner_bound(cycles.clone());
        let mut sketch = Sketch::with_capacity(cycles.size_hint().0, corners);
        for cycle in cycles {
            self.for_each_corner(cycle, &pinned, |corner| {
                sketch.push(self.segments.resolve(corner.place, &self.junctions));
            });
            sketch.close();
        }
        sketch
    }

    fn corner_bound<'c>(&self, cycles: impl Iterator<Item = &'c [u32]>) -> usize {
        let segments = cycles.flatten().map(|&dart| self.strands[dart as usize / 2].segments);
        segments.map(|[first, last]| (last - first) as usize + 1).sum()
    }

    /// The corner at a dart's origin.
    #[inline(always)]
    pub(super) fn departure(&self, dart: u32) -> Corner {
        let segment = self.strands[dart as usize / 2].segments[dart as usize % 2];
        Corner {
            place: Place::Junction(self.origin(dart)),
            segment,
            forward: dart.is_multiple_of(2),
        }
    }

    #[inline(always)]
    fn for_each_corner(
        &self,
        cycle: &[u32],
        pinned: impl Fn(u32) -> bool,
        mut visit: impl FnMut(Corner),
    ) {
        let Some(mut before) = cycle.last().copied() else { return };
        for &dart in cycle {
            let (back, corner) = (self.departure(before ^ 1), self.departure(dart));
            let arriving = self.segments.directed_line(back.segment, !back.forward);
            let leaving = self.segments.directed_line(corner.segment, corner.forward);
            if !self.segments.same_line(arriving, leaving) || pinned(self.origin(dart)) {
                visit(corner);
            }
            let [first, last] = self.strands[dart as usize / 2].segments;
            for step in 1..last - first + 1 {
                visit(if corner.forward {
                    Corner::at_start(&self.segments, first + step)
                } else {
                    Corner::at_end(&self.segments, last - step)
                });
            }
            before = dart;
        }
    }
}
