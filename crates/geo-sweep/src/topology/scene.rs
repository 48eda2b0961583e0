//! The input of the engine.

use alloc::vec::Vec;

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
    /// its start among the points of all these rings. Repeated points make no segment.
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
        self.parts.push(self.chains.len(), Some(rule), false);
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

    /// Deals the operands, in order, into runs of one length but for the last: at most `count`, or one
    /// if that is zero. A sole operand is dealt by its parts.
    pub fn split(&self, count: usize) -> impl Iterator<Item = Self> {
        let (Parts { list, owners, .. }, operands) = (&self.parts, self.operand_count());
        let first_part = |operand| list.partition_point(|part| (part.operand as usize) < operand);
        let first_chain = |part| owners.partition_point(|&owner| (owner as usize) < part);
        let items = if operands == 1 { list.len() } else { operands };
        let length = items.div_ceil(count.max(1)).max(1);
        (0..items).step_by(length).map(move |start| {
            let end = items.min(start + length);
            let (operands, parts) = match operands {
                1 => (0..1, start..end),
                _ => (start as u32..end as u32, first_part(start)..first_part(end)),
            };
            let chains = first_chain(parts.start)..first_chain(parts.end);
            let renumber = |&part: &Part| Part { operand: part.operand - operands.start, ..part };
            let parts = Parts {
                owners: owners[chains.clone()].iter().map(|at| at - parts.start as u32).collect(),
                list: list[parts].iter().map(renumber).collect(),
                current: operands.end - operands.start,
            };
            Self { chains: self.chains.select(chains), parts }
        })
    }
}
