//! The shape of the tree. It sees points only as the finest cells that hold them.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::take;

use slotmap::SecondaryMap;

use super::PointId;
use super::cell::Cell;

/// A leaf holds this many points before it is split, unless it is a finest cell.
const CAPACITY: usize = 16;

/// A point, and the finest cell that holds it.
pub(super) type Member = (PointId, Cell);

/// The position of each point in its leaf, so that one of many copies is removed in constant time.
pub(super) type Positions = SecondaryMap<PointId, u32>;

#[derive(Clone, Debug)]
pub(super) enum Node {
    Leaf(Vec<Member>),
    /// The number of points, and the quarters.
    Split(usize, Box<[Node; 4]>),
    /// All the points lie in this smaller cell. It stands for a chain of splits with empty siblings.
    Shrink(Box<(Cell, Node)>),
}

impl Default for Node {
    fn default() -> Self {
        Self::Leaf(Vec::new())
    }
}

impl Node {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Leaf(members) => members.len(),
            Self::Split(count, _) => *count,
            Self::Shrink(inner) => inner.1.len(),
        }
    }

    /// The nodes directly below this one, with their cells.
    #[inline]
    pub(super) fn children(&self, cell: Cell) -> impl Iterator<Item = (Cell, &Self)> {
        let (quarters, inner): (&[Self], _) = match self {
            Self::Leaf(_) => (&[], None),
            Self::Split(_, quarters) => (&quarters[..], None),
            Self::Shrink(inner) => (&[], Some((inner.0, &inner.1))),
        };
        quarters.iter().enumerate().map(move |(at, node)| (cell.quarter(at), node)).chain(inner)
    }

    /// Calls `visit` on this node and those below it, parents first.
    pub(super) fn walk<'a>(&'a self, cell: Cell, visit: &mut impl FnMut(Cell, &'a Self)) {
        visit(cell, self);
        self.children(cell).for_each(|(cell, child)| child.walk(cell, visit));
    }

    pub(super) fn depth(&self, cell: Cell) -> usize {
        self.children(cell).map(|(cell, child)| 1 + child.depth(cell)).max().unwrap_or(0)
    }

    /// The smallest cell of a node that holds `target`.
    pub(super) fn deepest(&self, cell: Cell, target: Cell) -> Cell {
        match self.children(cell).find(|(inner, _)| inner.contains(target)) {
            Some((inner, child)) => child.deepest(inner, target),
            None => cell,
        }
    }

    pub(super) fn insert(&mut self, cell: Cell, member: Member, positions: &mut Positions) {
        match self {
            Self::Leaf(members) => {
                push(members, member, positions);
                if members.len() > CAPACITY && cell != member.1 {
                    self.divide(cell, positions);
                }
            }
            Self::Split(count, quarters) => {
                let at = cell.quarter_of(member.1);
                *count += 1;
                quarters[at].insert(cell.quarter(at), member, positions);
            }
            Self::Shrink(inner) => {
                let (old, new) = (inner.0, inner.0.join(member.1));
                if new == old {
                    return inner.1.insert(old, member, positions);
                }
                let mut fork = take(&mut inner.1).within(old, new);
                fork.split(new, positions);
                fork.insert(new, member, positions);
                *self = fork.within(new, cell);
            }
        }
    }

    pub(super) fn remove(&mut self, cell: Cell, member: Member, positions: &mut Positions) {
        match self {
            Self::Leaf(members) => {
                let position = positions[member.0];
                members.swap_remove(position as usize);
                if let Some(moved) = members.get(position as usize) {
                    positions[moved.0] = position;
                }
                return;
            }
            Self::Split(count, quarters) => {
                let at = cell.quarter_of(member.1);
                *count -= 1;
                quarters[at].remove(cell.quarter(at), member, positions);
                let is_chain = |node: &Self| !matches!(node, Self::Leaf(_)) && node.len() == *count;
                if let Some(at) = quarters.iter().position(is_chain) {
                    *self = take(&mut quarters[at]).within(cell.quarter(at), cell);
                }
            }
            Self::Shrink(inner) => {
                inner.1.remove(inner.0, member, positions);
                if matches!(inner.1, Self::Shrink(_)) {
                    *self = take(&mut inner.1);
                }
            }
        }
        if self.len() <= CAPACITY / 2 {
            let mut all = Vec::new();
            self.members(cell, &mut |&member| push(&mut all, member, positions));
            *self = Self::Leaf(all);
        }
    }

    pub(super) fn members(&self, cell: Cell, visit: &mut impl FnMut(&Member)) {
        self.walk(cell, &mut |_, node| {
            if let Self::Leaf(members) = node {
                members.iter().for_each(&mut *visit);
            }
        });
    }

    /// Makes a node of `target`, and splits it. Returns through `split` each cell that this splits.
    pub(super) fn refine(
        &mut self,
        cell: Cell,
        target: Cell,
        positions: &mut Positions,
        split: &mut Vec<Cell>,
    ) {
        if !matches!(self, Self::Split(..)) {
            self.split(cell, positions);
            split.push(cell);
        }
        if let (Self::Split(_, quarters), true) = (self, cell != target) {
            let at = cell.quarter_of(target);
            quarters[at].refine(cell.quarter(at), target, positions, split);
        }
    }

    /// Lets each leaf that lies within a shrink take its place.
    pub(super) fn widen_leaves(&mut self) {
        match self {
            Self::Leaf(_) => {}
            Self::Split(_, quarters) => quarters.iter_mut().for_each(Self::widen_leaves),
            Self::Shrink(inner) if matches!(inner.1, Self::Leaf(_)) => *self = take(&mut inner.1),
            Self::Shrink(inner) => inner.1.widen_leaves(),
        }
    }

    /// This node of the cell `own`, as a node of a cell that holds that.
    fn within(self, own: Cell, outer: Cell) -> Self {
        match self {
            Self::Shrink(_) => self,
            _ if own == outer => self,
            _ => Self::Shrink(Box::new((own, self))),
        }
    }

    /// Turns a leaf or a shrink into a split.
    fn split(&mut self, cell: Cell, positions: &mut Positions) {
        let (count, mut quarters) = (self.len(), <[Self; 4]>::default());
        match take(self) {
            Self::Leaf(members) => {
                let mut parts = <[Vec<Member>; 4]>::default();
                for member in members {
                    push(&mut parts[cell.quarter_of(member.1)], member, positions);
                }
                quarters = parts.map(Self::Leaf);
            }
            Self::Shrink(inner) => {
                let at = cell.quarter_of(inner.0);
                quarters[at] = inner.1.within(inner.0, cell.quarter(at));
            }
            Self::Split(_, old) => quarters = *old,
        }
        *self = Self::Split(count, Box::new(quarters));
    }

    /// Splits a full leaf at the smallest cell that holds all its points, unless that is a finest one.
    fn divide(&mut self, cell: Cell, positions: &mut Positions) {
        let Self::Leaf(members) = self else { return };
        let first = members[0].1;
        let tight = members.iter().fold(first, |tight, member| tight.join(member.1));
        if tight != first {
            self.split(tight, positions);
        }
        *self = take(self).within(tight, cell);
    }
}

fn push(members: &mut Vec<Member>, member: Member, positions: &mut Positions) {
    positions.insert(member.0, members.len() as u32);
    members.push(member);
}
