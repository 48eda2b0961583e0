//! Sets of operands that share their parts, so that d nested ones take O(d log d) room in all.
//!
//! A set is a Patricia trie, which splits at the highest bit in which its members differ. So it has one
//! shape, and each node is made only once: equal sets have equal numbers.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::from_fn;

/// A set that is not empty: one operand or, from `BRANCH` on, a branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Set(pub(super) u32);

const BRANCH: u32 = 1 << 31;

#[derive(Clone, Copy, Debug)]
struct Branch {
    /// The members without the bit, and those with it.
    halves: [Set; 2],
    bit: u32,
    least: u32,
    len: u32,
}

/// The operands that cover the tiles of each label. Labels are in the order of their sorted lists.
#[derive(Clone, Debug, Default)]
pub struct Covers {
    branches: Vec<Branch>,
    /// By label.
    sets: Vec<Set>,
}

/// Covers in the making, which have no labels yet.
#[derive(Default)]
pub(super) struct Sets {
    covers: Covers,
    known: BTreeMap<[Set; 2], Set>,
}

impl Sets {
    pub(super) fn with(&mut self, set: Option<Set>, operand: u32) -> Set {
        let Some(set) = set else { return Set(operand) };
        let (least, branch) = (self.covers.least(set), self.covers.branch(set));
        match branch.filter(|branch| (least ^ operand) >> branch.bit <= 1) {
            Some(Branch { mut halves, bit, .. }) => {
                let half = &mut halves[(operand >> bit) as usize % 2];
                *half = self.with(Some(*half), operand);
                self.join(halves)
            }
            None => match operand.cmp(&least) {
                Ordering::Less => self.join([Set(operand), set]),
                Ordering::Equal => set,
                Ordering::Greater => self.join([set, Set(operand)]),
            },
        }
    }

    pub(super) fn without(&mut self, set: Set, operand: u32) -> Option<Set> {
        let Some(Branch { mut halves, bit, .. }) = self.covers.branch(set) else {
            return (set != Set(operand)).then_some(set);
        };
        let side = (operand >> bit) as usize % 2;
        Some(match self.without(halves[side], operand) {
            None => halves[1 - side],
            Some(rest) if rest == halves[side] => set,
            Some(rest) => {
                halves[side] = rest;
                self.join(halves)
            }
        })
    }

    fn join(&mut self, halves: [Set; 2]) -> Set {
        let covers = &mut self.covers;
        *self.known.entry(halves).or_insert_with(|| {
            let [least, other] = halves.map(|half| covers.least(half));
            let len = covers.size(halves[0]) + covers.size(halves[1]);
            covers.branches.push(Branch { halves, bit: (least ^ other).ilog2(), least, len });
            Set(BRANCH + covers.branches.len() as u32 - 1)
        })
    }

    /// Whether the numbers of sets are about to run out.
    pub(super) fn is_full(&self) -> bool {
        self.covers.branches.len() >= BRANCH as usize / 2
    }

    /// Gives each of the sets with these numbers a label, which takes the place of its number.
    pub(super) fn into_covers(self, numbers: &mut [Option<u32>]) -> Covers {
        let Self { mut covers, .. } = self;
        let mut sets = Vec::from_iter(numbers.iter().flatten().map(|&number| Set(number)));
        sets.sort_unstable();
        sets.dedup();
        let (mut order, mut rests) =
            (Vec::from_iter(sets.iter().copied().zip(0..)), Default::default());
        order.sort_unstable_by(|&(a, _), &(b, _)| {
            covers.least(a).cmp(&covers.least(b)).then_with(|| covers.compare([a, b], &mut rests))
        });
        let mut labels = alloc::vec![0; sets.len()];
        order.iter().zip(0..).for_each(|(&(_, position), label)| labels[position] = label);
        for number in numbers.iter_mut().flatten() {
            *number = labels[sets.partition_point(|set| set.0 < *number)];
        }
        covers.sets = order.into_iter().map(|(set, _)| set).collect();
        covers
    }
}

impl Covers {
    /// The number of labels.
    pub fn label_count(&self) -> usize {
        self.sets.len()
    }

    /// How many operands a label has.
    pub fn depth(&self, label: u32) -> usize {
        self.size(self.sets[label as usize]) as usize
    }

    /// The operands of a label, in increasing order.
    pub fn operands(&self, label: u32) -> impl Iterator<Item = u32> {
        self.difference(label, None)
    }

    /// The operands that one label has and another has not, in increasing order. What they share costs
    /// O(log n) for each operand in which they differ.
    pub fn difference(&self, label: u32, other: Option<u32>) -> impl Iterator<Item = u32> {
        let rest =
            |label: Option<u32>| Vec::from_iter(label.map(|label| self.sets[label as usize]));
        let mut rests = [rest(Some(label)), rest(other)];
        from_fn(move || {
            loop {
                let [own, other] = self.skip_common(&mut rests);
                let own = own?;
                let side = usize::from(other.is_some_and(|other| other < own));
                self.take_least(&mut rests[side]);
                if side == 0 {
                    return Some(own);
                }
            }
        })
    }

    /// The order of two sorted lists. `rests` is room to work in.
    fn compare(&self, sets: [Set; 2], rests: &mut [Vec<Set>; 2]) -> Ordering {
        for (rest, set) in rests.iter_mut().zip(sets) {
            rest.clear();
            rest.push(set);
        }
        let [a, b] = self.skip_common(rests);
        a.cmp(&b)
    }

    /// Drops what two lists start with alike, and gives the next member of each. A list is a stack of
    /// sets, the least on top.
    fn skip_common(&self, rests: &mut [Vec<Set>; 2]) -> [Option<u32>; 2] {
        loop {
            let tops = rests.each_ref().map(|rest| rest.last().copied());
            match tops {
                [Some(a), Some(b)] if a == b => rests.iter_mut().for_each(|rest| _ = rest.pop()),
                [Some(a), Some(b)] if self.least(a) == self.least(b) => {
                    let larger = &mut rests[usize::from(self.size(a) < self.size(b))];
                    let branch = larger.pop().and_then(|set| self.branch(set));
                    larger.extend(branch.iter().flat_map(|branch| branch.halves).rev());
                }
                _ => return tops.map(|top| top.map(|set| self.least(set))),
            }
        }
    }

    fn take_least(&self, rest: &mut Vec<Set>) {
        while let Some(branch) = rest.pop().and_then(|set| self.branch(set)) {
            rest.extend(branch.halves.into_iter().rev());
        }
    }

    fn branch(&self, set: Set) -> Option<Branch> {
        set.0.checked_sub(BRANCH).map(|at| self.branches[at as usize])
    }

    fn least(&self, set: Set) -> u32 {
        self.branch(set).map_or(set.0, |branch| branch.least)
    }

    fn size(&self, set: Set) -> u32 {
        self.branch(set).map_or(1, |branch| branch.len)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use geo_generate::strategies::config;
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn labels_are_the_ranks_of_the_plain_sets() {
        proptest!(config(200), |(steps in vec((0..24_u32, any::<bool>()), 1..80))| {
            let (mut sets, mut set, mut plain) = (Sets::default(), None, BTreeSet::new());
            let (mut labels, mut plains) = (Vec::new(), Vec::new());
            for (operand, is_in) in steps {
                let operand = operand * operand / 5;
                _ = if is_in { plain.insert(operand) } else { plain.remove(&operand) };
                set = match is_in {
                    true => Some(sets.with(set, operand)),
                    false => set.and_then(|set| sets.without(set, operand)),
                };
                assert_eq!(set.is_none(), plain.is_empty());
                labels.extend(set.map(|set| Some(set.0)));
                plains.extend(set.map(|_| plain.clone()));
            }
            let covers = sets.into_covers(&mut labels);
            let all = || labels.iter().flatten().copied().zip(&plains);
            for (label, own) in all() {
                assert!(covers.operands(label).eq(own.iter().copied()));
                assert_eq!(covers.depth(label), own.len());
                for (other, others) in all().step_by(3) {
                    assert_eq!(label.cmp(&other), own.cmp(others));
                    assert!(covers.difference(label, Some(other)).eq(own.difference(others).copied()));
                }
            }
        });
    }

    #[test]
    fn nested_sets_share_their_parts() {
        let mut sets = Sets::default();
        (0..4096).fold(None, |set, step| Some(sets.with(set, step * 1237 % 4096)));
        assert!(sets.covers.branches.len() <= 12 * 4096);
    }
}
