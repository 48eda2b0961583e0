//! Finds the triangles that one may hide, among those that are not painted yet.
//!
//! It is a kd-tree on the nine coordinates, with a [`Bundle`] in each node.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use ordered_float::OrderedFloat;

use super::bundle::Bundle;

/// The most triangles in a leaf.
const LEAF: usize = 4;

pub(super) struct Shadows {
    triangles: Vec<Bundle>,
    /// The triangles, leaf after leaf.
    order: Vec<u32>,
    /// Each comes after its children.
    nodes: Vec<Node>,
    /// For each node, whether a search has seen that all its triangles are painted.
    is_spent: Vec<bool>,
}

struct Node {
    bundle: Bundle,
    content: Content,
}

#[derive(Clone)]
enum Content {
    Children([usize; 2]),
    /// Positions in the order.
    Triangles(Range<usize>),
}

impl Shadows {
    pub(super) fn new(triangles: Vec<Bundle>) -> Self {
        let order = Vec::from_iter(0..triangles.len() as u32);
        let mut tree = Self { triangles, order, nodes: Vec::new(), is_spent: Vec::new() };
        if !tree.order.is_empty() {
            tree.build(0..tree.order.len());
        }
        Self { is_spent: vec![false; tree.nodes.len()], ..tree }
    }

    /// Makes the node of some positions in the order, and returns its number.
    fn build(&mut self, span: Range<usize>) -> usize {
        let (triangles, members) = (&self.triangles, &mut self.order[span.clone()]);
        let node = if members.len() <= LEAF {
            let join = |all: Bundle, &next: &u32| all.join(&triangles[next as usize]);
            let bundle = members[1..].iter().fold(triangles[members[0] as usize], join);
            Node { bundle, content: Content::Triangles(span) }
        } else {
            let middle = span.start + split(triangles, members);
            let children = [self.build(span.start..middle), self.build(middle..span.end)];
            let bundle = self.nodes[children[0]].bundle.join(&self.nodes[children[1]].bundle);
            Node { bundle, content: Content::Children(children) }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Appends at least those other triangles that `front` hides and that are not painted. One that
    /// is painted must stay so. Returns how many bundles it has tested.
    pub(super) fn search(
        &mut self,
        front: u32,
        is_painted: &dyn Fn(u32) -> bool,
        found: &mut Vec<u32>,
    ) -> usize {
        self.descend(self.nodes.len() - 1, front, is_painted, found)
    }

    fn descend(
        &mut self,
        node: usize,
        front: u32,
        is_painted: &dyn Fn(u32) -> bool,
        found: &mut Vec<u32>,
    ) -> usize {
        let own = &self.triangles[front as usize];
        if self.is_spent[node] || !own.may_hide_crowd(&self.nodes[node].bundle) {
            return 1;
        }
        match self.nodes[node].content.clone() {
            Content::Children(children) => {
                let [first, second] =
                    children.map(|child| self.descend(child, front, is_painted, found));
                self.is_spent[node] = children.iter().all(|&child| self.is_spent[child]);
                1 + first + second
            }
            Content::Triangles(span) => {
                let mut tests = 0;
                for &back in self.order[span].iter().filter(|&&back| !is_painted(back)) {
                    tests += 1;
                    if back != front && own.may_hide(&self.triangles[back as usize]) {
                        found.push(back);
                    }
                }
                self.is_spent[node] = tests == 0;
                1 + tests
            }
        }
    }
}

/// Parts some triangles along their widest coordinate, and returns the size of the first part.
///
/// The cut is at the middle of the range, which parts triangles of different kinds cleanly. If that
/// is too uneven to bound the depth, it is at the median.
fn split(triangles: &[Bundle], members: &mut [u32]) -> usize {
    let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 9];
    for &member in members.iter() {
        for (number, [low, high]) in ranges.iter_mut().enumerate() {
            let value = triangles[member as usize].coordinate(number);
            (*low, *high) = (low.min(value), high.max(value));
        }
    }
    let width = |&number: &usize| OrderedFloat(ranges[number][1] - ranges[number][0]);
    let widest = (0..9).max_by_key(width).unwrap_or(0);
    let value = |&member: &u32| OrderedFloat(triangles[member as usize].coordinate(widest));
    let middle = ranges[widest][0].midpoint(ranges[widest][1]);
    let below = members.iter().filter(|member| value(member).0 < middle).count();
    let is_even = below.min(members.len() - below) > members.len() / 8;
    let size = if is_even { below } else { members.len() / 2 };
    members.select_nth_unstable_by_key(size, value);
    size
}
