//! Set operations on polygons that lie many deep.
//!
//! A union drops the parts that plainly lie inside others. Then neighbours are combined a few at a
//! time, round after round, until the rest is no pile. What they hide of each other is gone before it
//! meets any more. Each result is exact and keeps the origins of its edges, so the order of the groups
//! changes no vertex. The other operations first make one part of each operand in that way.

#[cfg(test)]
mod tests;

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, Kernel};
use geo_support::parallel;
use geo_sweep::topology::Network;
use ordered_float::OrderedFloat;

use crate::{Operands, Operation, Region};

/// The most parts in a group. Twice as many are never a pile.
const GROUP: usize = 4;

/// A part of a scene, with its least x and y and its greatest.
#[derive(Clone, Copy)]
struct Member {
    part: usize,
    operand: usize,
    bounds: [f64; 4],
}

/// The groups of one round.
struct Round {
    members: Vec<Member>,
    groups: Vec<Group>,
    /// What makes one part of a group.
    operation: Operation,
    /// The number of operands afterwards.
    operands: usize,
}

struct Group {
    /// Positions among the members.
    members: Range<usize>,
    /// The operand of the next round that it goes into. They never decrease.
    operand: usize,
}

impl<K: Kernel> Operands<K> {
    /// The network of all the rings, or `None` if they meet so often that groups will do better.
    pub(crate) fn network_unless_piled(
        &self,
        operation: Operation,
    ) -> Result<Option<Network<'_, K>>, Error> {
        let limit = self.limit.unwrap_or(usize::MAX);
        if self.scene.part_count() <= 2 * GROUP {
            return self.network(limit).map(Some);
        }
        // A union hides the most, so there groups pay soonest.
        let crowd = if operation == Operation::Union { 8 } else { 32 };
        let network = Network::unless_piled(&self.scene, crowd)?;
        Ok(network.filter(|network| network.check_crossings(limit).is_ok()))
    }

    /// The result of an operation, or `None` if the rings meet too often to be cut all at once: more
    /// than `crowd` times for each edge, or more than the limit allows.
    #[doc(hidden)]
    pub fn region_unless_piled(
        &self,
        operation: Operation,
        crowd: usize,
    ) -> Result<Option<Region<K>>, Error> {
        let limit = self.limit.unwrap_or(usize::MAX);
        let network = Network::unless_piled(&self.scene, crowd)?;
        let network = network.filter(|network| network.check_crossings(limit).is_ok());
        network.map(|network| self.select(&network, operation)).transpose()
    }

    pub(crate) fn region_of_pile(&self, operation: Operation) -> Result<Region<K>, Error> {
        let in_rounds = || {
            let mut merged = self.merge(&self.round(operation))?;
            loop {
                if let Some(network) = merged.network_unless_piled(operation)? {
                    return merged.select(&network, operation);
                }
                merged = merged.merge(&merged.round(operation))?;
            }
        };
        // Each round has only what the earlier ones have left of the limit.
        in_rounds().map_err(|error| match (error, self.limit) {
            (Error::TooLarge { limit: left }, Some(limit)) if left < limit => {
                Error::TooLarge { limit }
            }
            (error, _) => error,
        })
    }

    fn round(&self, operation: Operation) -> Round {
        let (scene, parts) = (&self.scene, 0..self.scene.part_count());
        let bounds =
            Vec::from_iter(parts.clone().map(|at| scene.bounds_of(at).unwrap_or_default()));
        let member = |part| Member { part, operand: scene.operand_of(part), bounds: bounds[part] };
        let mut members = Vec::from_iter(parts.map(member));
        if operation == Operation::Union {
            let is_hidden = scene.hidden_parts(&bounds);
            members.retain(|member| !is_hidden[member.part]);
        }
        Round::new(members, scene.operand_count(), operation)
    }

    /// The operands after a round, with a part for each group.
    fn merge(&self, round: &Round) -> Result<Self, Error> {
        let limit = self.limit.unwrap_or(usize::MAX);
        let combine_all = |share: Range<usize>| {
            let (mut regions, mut added) = (Vec::with_capacity(share.len()), 0);
            for Group { members, .. } in &round.groups[share] {
                let group = self.group(&round.members[members.clone()])?;
                let region = group.region(round.operation)?;
                // A crossing adds at most two edges.
                added += region.edge_count().saturating_sub(group.origins.len()) / 2;
                Error::check_size(added, limit)?;
                regions.push(region);
            }
            Ok((regions, added))
        };
        let (mut merged, mut added) = (Self { inputs: self.inputs, ..Self::default() }, 0);
        let mut operands = round.groups.iter().map(|group| group.operand);
        let mut ended = 0;
        for share in parallel::shares(round.groups.len(), 16, combine_all) {
            let (regions, more) = share?;
            added += more;
            Error::check_size(added, limit)?;
            for (region, operand) in regions.iter().zip(&mut operands) {
                (ended..operand).for_each(|_| merged.scene.end_operand());
                ended = operand;
                merged.scene.push_boundary(region.tiling.rings(), region.is_bounded())?;
                merged.origins.extend_from_slice(&region.origins);
            }
        }
        (ended..round.operands).for_each(|_| merged.scene.end_operand());
        merged.limit = self.limit.map(|limit| limit - added);
        Ok(merged)
    }

    /// An operand for each member.
    fn group(&self, members: &[Member]) -> Result<Self, Error> {
        let mut group = Self { limit: self.limit, ..Self::default() };
        for member in members {
            let segments = group.scene.push_part(&self.scene, member.part)?;
            group.origins.extend_from_slice(&self.origins[segments]);
            group.scene.end_operand();
        }
        Ok(group)
    }
}

impl Round {
    fn new(mut members: Vec<Member>, operands: usize, operation: Operation) -> Self {
        let mut wholes: Vec<Group> = Vec::new();
        for (at, &Member { operand, .. }) in members.iter().enumerate() {
            match wholes.last_mut().filter(|group| group.operand == operand) {
                Some(group) => group.members.end += 1,
                None => wholes.push(Group { members: at..at + 1, operand }),
            }
        }
        if operation != Operation::Union && wholes.len() < members.len() {
            return Self { members, groups: wholes, operation: Operation::Union, operands };
        }
        // What a difference starts from stays by itself, and the rest is united.
        let is_difference = operation == Operation::Difference;
        wholes.retain(|group| is_difference && group.operand == 0);
        let (alone, mut groups, count) = (wholes.len(), wholes, members.len());
        sort_by_place(&mut members[alone..]);
        for first in (alone..count).step_by(GROUP) {
            let operand = groups.last().map_or(usize::from(is_difference), |last| last.operand + 1);
            groups.push(Group { members: first..count.min(first + GROUP), operand });
        }
        // An operand without parts still empties an intersection.
        let operands =
            groups.last().map_or(0, |last| last.operand + 1) + usize::from(count < operands);
        let operation = if is_difference { Operation::Union } else { operation };
        Self { members, groups, operation, operands }
    }
}

/// Orders members so that each aligned run of [`GROUP`] has similar bounds: they are halved by the
/// bound that varies most, again and again.
fn sort_by_place(members: &mut [Member]) {
    if members.len() <= GROUP {
        return;
    }
    let spread = |&bound: &usize| {
        let values = members.iter().map(|member| member.bounds[bound]);
        OrderedFloat(values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min))
    };
    let bound = (0..4).max_by_key(spread).unwrap_or(0);
    let middle = members.len().div_ceil(GROUP) / 2 * GROUP;
    members.select_nth_unstable_by_key(middle, |member| OrderedFloat(member.bounds[bound]));
    let (low, high) = members.split_at_mut(middle);
    sort_by_place(low);
    sort_by_place(high);
}
