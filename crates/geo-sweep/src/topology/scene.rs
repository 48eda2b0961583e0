//! The input of the engine.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, FillRule, Filtered, Kernel, ToPoint};

use super::Chains;

/// Points, paths and areas, in operands that are numbered from zero.
///
/// An operand is the union of its parts, and each `push` adds one part to the current operand. Parts
/// may cross and overlap themselves and each other. After an error the scene is as it was.
#[derive(Clone, Debug, Default)]
pub struct Scene<K: Kernel = Filtered> {
    pub(super) chains: Chains<K>,
    pub(super) parts: Parts,
}

/// What the chains of a scene mean.
#[derive(Clone, Debug, Default)]
pub(super) struct Parts {
    /// In the order of their operands.
    pub(super) list: Vec<Part>,
    /// The part of each chain. They never decrease.
    pub(super) owners: Vec<u32>,
    /// The operand that the next part goes to.
    pub(super) current: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) operand: u32,
    /// What makes an area of the winding numbers of its rings. A path has none.
    pub(super) rule: Option<FillRule>,
    /// Whether winding numbers count from one, not from zero.
    pub(super) unbounded: bool,
}

impl Parts {
    /// Adds a part of the chains before `end` that have none yet.
    #[inline]
    pub(super) fn push(&mut self, end: usize, rule: Option<FillRule>, unbounded: bool) {
        self.owners.resize(end, self.list.len() as u32);
        self.list.push(Part { operand: self.current, rule, unbounded });
    }

    #[inline]
    pub(super) fn of_chain(&self, chain: u32) -> Part {
        self.list[self.owners[chain as usize] as usize]
    }

    pub(super) fn chains(&self, part: usize) -> Range<usize> {
        let first = |part| self.owners.partition_point(|&owner| (owner as usize) < part);
        first(part)..first(part + 1)
    }
}

impl<K: Kernel> Scene<K> {
    /// Makes room for this many more rings and paths, with this many points in all.
    pub fn reserve(&mut self, chains: usize, points: usize) {
        self.chains.reserve(chains, points);
        self.parts.owners.reserve(chains);
    }

    /// Adds the closure of what some rings enclose under a rule. An error names the first ring that
    /// is not finite.
    ///
    /// A ring's last point may repeat its first. For each segment, `added` is told the position of
    /// its start among the points of all these rings. Repeated points make no segment. Rings that
    /// are piled up may become several parts with the same union.
    pub fn push_rings<P: ToPoint<K>>(
        &mut self,
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
        mut added: impl FnMut(usize),
    ) -> Result<(), Error> {
        let mut offset = 0;
        for (index, ring) in rings.into_iter().enumerate() {
            if let Err(error) = self.chains.push(ring.as_ref(), false, |at| added(offset + at)) {
                self.chains = self.chains.select(0..self.parts.owners.len());
                return Err(match error {
                    Error::NotFinite { .. } => Error::NotFinite { index },
                    other => other,
                });
            }
            offset += ring.as_ref().len();
        }
        self.push_pool(rule);
        Ok(())
    }

    /// Adds the area on the left of the [rings](super::Tiling::rings) of a tiling, given whether
    /// that is bounded. Their segments are added in order.
    pub fn push_boundary(&mut self, rings: &Chains<K>, bounded: bool) -> Result<(), Error> {
        self.chains.append(rings)?;
        self.parts.push(self.chains.len(), Some(FillRule::Positive), !bounded);
        Ok(())
    }

    /// Adds a path, which encloses nothing even if it is closed. If it has one point, or equal ones,
    /// it is that point. An error names the first point that is not finite.
    ///
    /// It adds a segment for each step that has length, and one of zero length at the end.
    pub fn push_path<P: ToPoint<K>>(&mut self, path: &[P]) -> Result<(), Error> {
        self.chains.push(path, true, |_| {})?;
        self.parts.push(self.chains.len(), None, false);
        Ok(())
    }

    /// Ends the current operand, which may be empty, and goes on to the next.
    pub fn end_operand(&mut self) {
        self.parts.current += 1;
    }

    /// The number of operands that have ended or have a part.
    pub fn operand_count(&self) -> usize {
        let started = self.parts.list.last().map_or(0, |part| part.operand + 1);
        started.max(self.parts.current) as usize
    }

    /// The number of parts in all the operands.
    pub fn part_count(&self) -> usize {
        self.parts.list.len()
    }

    /// The number of segments in all the parts.
    pub fn segment_count(&self) -> usize {
        self.chains.segments().len()
    }

    /// The operand that has a part. Parts count from zero, in the order in which they were added.
    #[doc(hidden)]
    pub fn operand_of(&self, part: usize) -> usize {
        self.parts.list[part].operand as usize
    }

    /// The nearest doubles of the least x and y, and then the greatest, among the points of a part.
    #[doc(hidden)]
    pub fn bounds_of(&self, part: usize) -> Option<[f64; 4]> {
        let (own, segments) = (self.parts.chains(part), self.chains.segments());
        let points = self.chains.segments_of(own).map(|at| segments.start_node(at as u32).nearest);
        let boxes = points.map(|[x, y]| [x, y, x, y]);
        // Unlike `min` and `max`, each of these is one instruction.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        boxes.reduce(|a, b| {
            [least(a[0], b[0]), least(a[1], b[1]), most(a[2], b[2]), most(a[3], b[3])]
        })
    }

    /// Adds a copy of a part of another scene, and tells which segments it had there.
    #[doc(hidden)]
    pub fn push_part(&mut self, other: &Self, part: usize) -> Result<Range<usize>, Error> {
        let segments = self.chains.append_some(&other.chains, other.parts.chains(part))?;
        let Part { rule, unbounded, .. } = other.parts.list[part];
        self.parts.push(self.chains.len(), rule, unbounded);
        Ok(segments)
    }
}
