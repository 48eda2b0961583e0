//! Building the trees, in time linear in the vertices and O(c log c) in the chains.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, Kernel, Role, Row, Rows};

use super::boxes::NOWHERE;
use super::{Bounds, FAN, Node, Shape};

/// The most edges in a leaf.
const LEAF: usize = 8;

/// The most vertices or rows. Twice as many nodes can still be numbered.
const MOST: usize = u32::MAX as usize / 4;

/// The trees of some rows, in one array.
#[derive(Clone, Debug)]
pub(crate) struct Forest<K: Kernel> {
    /// Each ring ends with its first vertex.
    rows: Rows<K::Point>,
    nodes: Vec<Node>,
    /// By row.
    roots: Vec<Root>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) node: Node,
    /// The number of vertices.
    pub(crate) size: u32,
    pub(crate) has_rings: bool,
    /// The dimension of its points and paths, if it has any.
    pub(crate) thin_dimension: Option<u8>,
}

static EMPTY: Root =
    Root { node: Node::bare(NOWHERE, 0), size: 0, has_rings: false, thin_dimension: None };

impl<K: Kernel> Forest<K> {
    pub(crate) fn new(rows: Rows<K::Point>) -> Result<Self, Error> {
        let rows = with_closed_rings::<K>(rows);
        Error::check_size(rows.vertices().len().max(rows.len()), MOST)?;
        let mut nodes = Vec::with_capacity(rows.vertices().len() / (LEAF - 2));
        let mut chains = Vec::new();
        let root = |row| Self::plant(rows.vertices(), row, &mut chains, &mut nodes);
        let roots = rows.iter().map(root).collect();
        Ok(Self { rows, nodes, roots })
    }

    pub(crate) fn rows(&self) -> &Rows<K::Point> {
        &self.rows
    }

    /// Beyond the last row, it is empty.
    #[inline]
    pub(crate) fn shape(&self, row: usize) -> Shape<'_, K> {
        let root = self.roots.get(row).unwrap_or(&EMPTY);
        Shape { vertices: self.rows.vertices(), nodes: &self.nodes, root }
    }

    /// Builds the tree of a row. `chains` is room to work in.
    fn plant(
        vertices: &[K::Point],
        row: Row<K::Point>,
        chains: &mut Vec<Node>,
        nodes: &mut Vec<Node>,
    ) -> Root {
        let (mut root, mut owner) = (Root { size: row.span().len() as u32, ..EMPTY }, 0);
        chains.clear();
        for (role, span) in row.spans() {
            owner += u32::from(role != Role::Hole);
            if role.is_ring() {
                root.has_rings = true;
            } else {
                let path = &vertices[span.clone()];
                let has_length = path[1..].iter().any(|at| K::compare_xy(&path[0], at).is_ne());
                root.thin_dimension = root.thin_dimension.max(Some(has_length.into()));
            }
            let (start, last) = (nodes.len(), span.end - 1);
            for first in (span.start..last.max(span.start + 1)).step_by(LEAF) {
                let end = last.min(first + LEAF);
                let boxes = vertices[first..end + 1].iter().map(|at| Bounds::at(K::nearest(at)));
                let leaf = Node::bare(boxes.fold(NOWHERE, Bounds::union), owner);
                nodes.push(Node { ends: [first as u32, end as u32], role: Some(role), ..leaf });
            }
            chains.extend(stack(nodes, start));
        }
        Root { node: pack(chains, nodes), ..root }
    }
}

fn with_closed_rings<K: Kernel>(rows: Rows<K::Point>) -> Rows<K::Point> {
    let is_open = |role: Role, part: &[K::Point]| {
        role.is_ring() && K::compare_xy(&part[0], &part[part.len() - 1]).is_ne()
    };
    if !rows.together().parts().any(|(role, part)| is_open(role, part)) {
        return rows;
    }
    let mut closed = Rows::default();
    for row in rows.iter() {
        for (role, part) in row.parts() {
            let closing = &part[..usize::from(is_open(role, part))];
            closed.push_part(role, part.iter().chain(closing).cloned());
        }
        closed.end_row();
    }
    closed
}

/// The group of some nodes that follow each other.
fn parent(nodes: &[Node], children: Range<usize>) -> Node {
    let (first_child, child_count) = (children.start as u32, children.len() as u8);
    let owner = nodes[children.clone()].iter().map(|child| child.owner).min().unwrap_or(0);
    let bounds = nodes[children].iter().map(|child| child.bounds).fold(NOWHERE, Bounds::union);
    Node { first_child, child_count, ..Node::bare(bounds, owner) }
}

/// Adds levels above the leaves of a chain, which are the nodes from `level` on, and takes out its root.
fn stack(nodes: &mut Vec<Node>, mut level: usize) -> Option<Node> {
    while nodes.len() - level > 1 {
        let above = nodes.len();
        for start in (level..above).step_by(FAN) {
            let children = start..above.min(start + FAN);
            let (first, last) = (nodes[start], nodes[children.end - 1]);
            let (ends, role) = ([first.ends[0], last.ends[1]], first.role);
            nodes.push(Node { ends, role, ..parent(nodes, children) });
        }
        level = above;
    }
    nodes.pop()
}

/// The root of a tree over some items, which it leaves in the tree's order. The rest goes into `nodes`.
pub(crate) fn pack(items: &mut [Node], nodes: &mut Vec<Node>) -> Node {
    if let [only] = items {
        return *only;
    }
    // Every child but the last is a full tree.
    let share = FAN.pow((items.len().max(2) - 1).ilog(FAN));
    if share > 1 {
        cut(items, 2 * share);
        items.chunks_mut(2 * share).for_each(|half| cut(half, share));
    }
    let (mut children, count) = ([EMPTY.node; FAN], items.len().div_ceil(share));
    for (child, own) in children.iter_mut().zip(items.chunks_mut(share)) {
        *child = pack(own, nodes);
    }
    nodes.extend(&children[..count]);
    parent(nodes, nodes.len() - count..nodes.len())
}

/// Moves so many items to the front, from one side of a cut across the longer spread of their centres.
fn cut(items: &mut [Node], count: usize) {
    if count < items.len() {
        let center =
            |item: &Node, at: usize| item.bounds.low[at] / 2.0 + item.bounds.high[at] / 2.0;
        let centers = items.iter().map(|item| Bounds::at([center(item, 0), center(item, 1)]));
        let Bounds { low, high } = centers.fold(NOWHERE, Bounds::union);
        let axis = usize::from(high[0] - low[0] < high[1] - low[1]);
        items.select_nth_unstable_by(count, |a, b| center(a, axis).total_cmp(&center(b, axis)));
    }
}
