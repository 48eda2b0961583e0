//! An AVL tree with the points at its leaves, which keeps its bridges up to date.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Side};

use crate::chain::Chain;

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Leaf(usize),
    Branch(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub(super) children: [Node; 2],
    /// For each chain, the leaves at the ends of its edge from the left child to the right.
    pub(super) bridges: [[usize; 2]; 2],
    last_leaf: usize,
    height: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Tree<K: Kernel> {
    pub(super) root: Option<Node>,
    points: Pool<K::Point>,
    branches: Pool<Branch>,
}

impl<K: Kernel> Default for Tree<K> {
    fn default() -> Self {
        Self { root: None, points: Pool::default(), branches: Pool::default() }
    }
}

impl<K: Kernel> Tree<K> {
    pub(super) fn point(&self, leaf: usize) -> &K::Point {
        &self.points.items[leaf]
    }

    pub(super) fn branch(&self, branch: usize) -> &Branch {
        &self.branches.items[branch]
    }

    pub(super) fn last_leaf(&self, node: Node) -> usize {
        match node {
            Node::Leaf(leaf) => leaf,
            Node::Branch(branch) => self.branch(branch).last_leaf,
        }
    }

    /// The leaf of a point, which is new unless an equal point has one.
    pub(super) fn insert(&mut self, point: K::Point) -> usize {
        let (path, reached) = self.descend(&point);
        let order = reached.map(|other| (other, K::compare_xy(&point, self.point(other))));
        if let Some((other, order)) = order
            && order.is_eq()
        {
            return other;
        }
        let leaf = self.points.add(point);
        let node = match order {
            None => Node::Leaf(leaf),
            Some((other, order)) if order.is_lt() => self.join([leaf, other].map(Node::Leaf)),
            Some((other, _)) => self.join([other, leaf].map(Node::Leaf)),
        };
        self.ascend(&path, node, |tree, chain, bridge| {
            chain.side::<K>(bridge.map(|end| tree.point(end)), tree.point(leaf)) == Side::Inside
        });
        leaf
    }

    pub(super) fn remove(&mut self, leaf: usize) {
        let (mut path, _) = self.descend(self.point(leaf));
        self.root = None;
        if let Some((parent, side)) = path.pop() {
            let sibling = self.split(Node::Branch(parent))[1 - side];
            self.ascend(&path, sibling, |_, _, bridge| !bridge.contains(&leaf));
        }
        self.points.free.push(leaf);
    }

    /// The branches on the way to a point, each with the child taken, and the leaf that is reached.
    fn descend(&self, point: &K::Point) -> (Vec<(usize, usize)>, Option<usize>) {
        let (mut path, mut node) = (Vec::new(), self.root);
        while let Some(Node::Branch(branch)) = node {
            let children = self.branch(branch).children;
            let divider = self.point(self.last_leaf(children[0]));
            let side = usize::from(K::compare_xy(point, divider).is_gt());
            path.push((branch, side));
            node = Some(children[side]);
        }
        (path, node.map(|node| self.last_leaf(node)))
    }

    /// Hangs `node` at the end of a path, and mends the balance and the bridges above it.
    fn ascend(
        &mut self,
        path: &[(usize, usize)],
        mut node: Node,
        bridge_stands: impl Fn(&Self, Chain, [usize; 2]) -> bool,
    ) {
        for &(branch, side) in path.iter().rev() {
            let bridges = self.branch(branch).bridges;
            let mut children = self.split(Node::Branch(branch));
            children[side] = node;
            let [left, right] = children.map(|child| self.height(child));
            node = if left.abs_diff(right) > 1 {
                self.rotate(children, usize::from(right > left))
            } else {
                let bridges = Chain::BOTH.map(|chain| match bridges[chain as usize] {
                    bridge if bridge_stands(self, chain, bridge) => bridge,
                    _ => self.find_bridge(chain, children),
                });
                self.add_branch(children, bridges)
            };
        }
        self.root = Some(node);
    }

    /// Joins two trees, of which the one on the side `tall` is higher by two.
    fn rotate(&mut self, children: [Node; 2], tall: usize) -> Node {
        let short = 1 - tall;
        let ordered = |on_short, on_tall| [[on_tall, on_short], [on_short, on_tall]][tall];
        let halves = self.split(children[tall]);
        let (inner, outer) = (halves[short], halves[tall]);
        let (inner, outer) = if self.height(inner) > self.height(outer) {
            let quarters = self.split(inner);
            (quarters[short], self.join(ordered(quarters[tall], outer)))
        } else {
            (inner, outer)
        };
        let inner = self.join(ordered(children[short], inner));
        self.join(ordered(inner, outer))
    }

    fn join(&mut self, children: [Node; 2]) -> Node {
        self.add_branch(children, Chain::BOTH.map(|chain| self.find_bridge(chain, children)))
    }

    fn add_branch(&mut self, children: [Node; 2], bridges: [[usize; 2]; 2]) -> Node {
        let height = 1 + self.height(children[0]).max(self.height(children[1]));
        let last_leaf = self.last_leaf(children[1]);
        Node::Branch(self.branches.add(Branch { children, bridges, last_leaf, height }))
    }

    /// Frees a branch and returns its children.
    fn split(&mut self, node: Node) -> [Node; 2] {
        let Node::Branch(branch) = node else { unreachable!("only a leaf has height zero") };
        self.branches.free.push(branch);
        self.branch(branch).children
    }

    fn height(&self, node: Node) -> u8 {
        match node {
            Node::Leaf(_) => 0,
            Node::Branch(branch) => self.branch(branch).height,
        }
    }
}

/// Items whose places are used again once they are free.
#[derive(Clone, Debug)]
struct Pool<T> {
    items: Vec<T>,
    free: Vec<usize>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { items: Vec::new(), free: Vec::new() }
    }
}

impl<T> Pool<T> {
    fn add(&mut self, item: T) -> usize {
        let place = self.free.pop().unwrap_or(self.items.len());
        match self.items.get_mut(place) {
            Some(slot) => *slot = item,
            None => self.items.push(item),
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use geo_kernel::{Filtered, Point};

    use super::*;

    #[test]
    fn sorted_updates_keep_the_height_logarithmic_and_reuse_places() {
        let mut tree = Tree::<Filtered>::default();
        let mut window = alloc::collections::VecDeque::new();
        for x in (0..5000).map(f64::from) {
            window.push_back(tree.insert(Point::new([x, x * x]).unwrap()));
            if window.len() > 1000 {
                tree.remove(window.pop_front().unwrap());
            }
            assert!(tree.height(tree.root.unwrap()) <= 14);
        }
        assert_eq!((tree.points.items.len(), tree.branches.items.len()), (1001, 1000));
    }
}
