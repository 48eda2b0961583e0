//! A compressed region quadtree of points, after Finkel and Bentley, and Clarkson.
//!
//! A chain of splits that leaves all the points together is one node, so the size is linear and the
//! depth does not depend on how close two points are.

mod cell;
mod node;

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use slotmap::SlotMap;

use self::cell::Frame;
pub use self::cell::{Cell, Direction};
use self::node::{Node, Positions};
use crate::batch::{self, finite};

slotmap::new_key_type! {
    /// A point of a [`Quadtree`]. It is never valid again once the point is removed, and is a key for
    /// a `slotmap::SecondaryMap` of attributes.
    pub struct PointId;
}

/// A changing set of points within a square that is fixed at the start.
///
/// A leaf holds up to 16 points, or any number that lie within one 2⁶²-th of the root's side. Insertion
/// and removal take time proportional to the [`depth`](Self::depth). A point that is not a pair of
/// doubles lies in the cell of its nearest doubles; queries are exact all the same.
///
/// ```
/// let mut tree: geo_search::Quadtree = geo_search::Quadtree::new([0.0, 0.0], [100.0, 100.0])?;
/// let near = tree.insert(&[10, 10])?;
/// let far = tree.insert(&[90, 20])?;
/// assert_eq!(tree.in_boxes(&[[[0, 0], [50, 50]]])?, [[near]]);
///
/// tree.remove(far);
/// assert_eq!(tree.count_in_box(&[[0, 0], [100, 100]])?, 1);
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Quadtree<K: Kernel = Filtered> {
    frame: Frame,
    root: Node,
    points: SlotMap<PointId, K::Point>,
    positions: Positions,
}

/// A closed box, and the columns and rows of finest cells in which its sides lie.
struct Window<K: Kernel> {
    corners: [K::Point; 2],
    lines: [[i128; 2]; 2],
}

/// Some of the points in a window.
enum Hit<'a> {
    One(PointId),
    All(Cell, &'a Node),
}

impl<K: Kernel> Quadtree<K> {
    /// An empty tree whose root holds the box from `low` to `high`. Its side is a power of two.
    pub fn new(low: [f64; 2], high: [f64; 2]) -> Result<Self, Error> {
        finite::<Filtered>(&low, 0)?;
        finite::<Filtered>(&high, 1)?;
        if low[0] > high[0] || low[1] > high[1] {
            return Err(Error::Invalid("the low corner of a box must not exceed the high one"));
        }
        let (root, points, positions) = Default::default();
        Ok(Self { frame: Frame::around(low, high), root, points, positions })
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.points.len()
    }

    /// Whether it has no points.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The point with this handle, unless it was removed.
    pub fn point(&self, id: PointId) -> Option<&K::Point> {
        self.points.get(id)
    }

    /// Adds a point, even if it has an equal one. Outside the root it fails with [`Error::Invalid`].
    pub fn insert(&mut self, point: &impl ToPoint<K>) -> Result<PointId, Error> {
        let point = finite(point, 0)?;
        let outside = Error::Invalid("the point lies outside the quadtree's square");
        let cell = self.frame.cell(K::nearest(&point)).ok_or(outside)?;
        Error::check_size(self.len() + 1, 1 << 31)?;
        let id = self.points.insert(point);
        self.root.insert(Cell::ROOT, (id, cell), &mut self.positions);
        Ok(id)
    }

    /// Removes and returns a point, unless it is gone already. Cells that become sparse merge.
    pub fn remove(&mut self, id: PointId) -> Option<K::Point> {
        let cell = self.frame.cell(K::nearest(self.points.get(id)?))?;
        self.root.remove(Cell::ROOT, (id, cell), &mut self.positions);
        self.points.remove(id)
    }

    /// Calls `visit` on each point in the closed box between a low and a high corner.
    pub fn for_each_in_box(
        &self,
        corners: &[impl ToPoint<K>; 2],
        visit: impl FnMut(PointId),
    ) -> Result<(), Error> {
        self.report(&self.window(corners, 0)?, visit);
        Ok(())
    }

    /// The number of points in a closed box. Cells that lie within it count at once.
    pub fn count_in_box(&self, corners: &[impl ToPoint<K>; 2]) -> Result<usize, Error> {
        let mut count = 0;
        self.search(&self.root, Cell::ROOT, &self.window(corners, 0)?, &mut |hit| match hit {
            Hit::One(_) => count += 1,
            Hit::All(_, node) => count += node.len(),
        });
        Ok(count)
    }

    /// The points in each closed box.
    pub fn in_boxes(&self, boxes: &[[impl ToPoint<K>; 2]]) -> Result<Vec<Vec<PointId>>, Error> {
        batch::try_map(boxes.len(), |row| {
            let mut found = Vec::new();
            self.report(&self.window(&boxes[row], row)?, |id| found.push(id));
            Ok(found)
        })
    }

    /// The most steps from the root to a leaf. It visits every node.
    pub fn depth(&self) -> usize {
        self.root.depth(Cell::ROOT)
    }

    /// The cells of the leaves. They tile the root, but for the empty space around tight clusters.
    pub fn leaves(&self) -> Vec<Cell> {
        self.cells(|node| matches!(node, Node::Leaf(_)))
    }

    /// The smallest cell of the tree that holds a point; `None` outside the root.
    pub fn cell_at(&self, point: &impl ToPoint<K>) -> Option<Cell> {
        Some(self.root.deepest(Cell::ROOT, self.frame.cell(point.to_nearest())?))
    }

    /// The south-west and north-east corners of a cell, as the nearest doubles.
    pub fn corners(&self, cell: Cell) -> [[f64; 2]; 2] {
        self.frame.corners(cell)
    }

    /// The smallest cell of the tree that holds the whole square of the same size beside `cell`;
    /// `None` at the border of the root. Beside a tight cluster, that is the cell around the cluster.
    ///
    /// ```
    /// use geo_search::{Direction, Quadtree};
    ///
    /// let mut tree: Quadtree = Quadtree::new([0.0, 0.0], [7.0, 7.0])?;
    /// for step in 0..32 {
    ///     tree.insert(&[step % 8, step / 8 * 2])?;
    /// }
    /// let corner = tree.cell_at(&[0, 0]).unwrap();
    /// let east = tree.neighbor(corner, Direction::East).unwrap();
    /// assert_eq!(tree.corners(east), [[4.0, 0.0], [8.0, 4.0]]);
    /// assert_eq!(tree.neighbor(corner, Direction::West), None);
    /// # Ok::<(), geo_search::Error>(())
    /// ```
    pub fn neighbor(&self, cell: Cell, direction: Direction) -> Option<Cell> {
        Some(self.root.deepest(Cell::ROOT, cell.step(direction)?))
    }

    /// Splits as few cells as it takes for the leaves to tile the root, and for any two that share
    /// part of a side to differ by one level at most. Insertion and removal may undo that.
    ///
    /// A balanced tree cannot skip levels: it is as deep as its smallest leaf's level, 62 at most. It
    /// takes O(m d) time to make m cells with depth d.
    pub fn balance(&mut self) {
        self.root.widen_leaves();
        let mut split = self.cells(|node| matches!(node, Node::Split(..)));
        // The neighbours of a split cell must be nodes, and so their parents must be split.
        while let Some(cell) = split.pop() {
            let beside = Direction::ALL.into_iter().filter_map(|direction| cell.step(direction));
            for target in beside.filter_map(Cell::parent) {
                self.root.refine(Cell::ROOT, target, &mut self.positions, &mut split);
            }
        }
    }

    fn cells(&self, wanted: fn(&Node) -> bool) -> Vec<Cell> {
        let mut cells = Vec::new();
        self.root.walk(Cell::ROOT, &mut |cell, node| cells.extend(wanted(node).then_some(cell)));
        cells
    }

    fn window(&self, [low, high]: &[impl ToPoint<K>; 2], row: usize) -> Result<Window<K>, Error> {
        let corners = [finite(low, row)?, finite(high, row)?];
        let lines = |axis| corners.each_ref().map(|at| self.frame.line(K::nearest(at), axis));
        Ok(Window { lines: [lines(0), lines(1)], corners })
    }

    fn report(&self, window: &Window<K>, mut visit: impl FnMut(PointId)) {
        self.search(&self.root, Cell::ROOT, window, &mut |hit| match hit {
            Hit::One(id) => visit(id),
            Hit::All(cell, node) => node.members(cell, &mut |member| visit(member.0)),
        });
    }

    fn search(&self, node: &Node, cell: Cell, window: &Window<K>, hit: &mut impl FnMut(Hit)) {
        match (window.holds_cell(cell), node) {
            (Some(false), _) => {}
            (Some(true), _) => hit(Hit::All(cell, node)),
            (None, Node::Leaf(members)) => {
                for &(id, finest) in members {
                    if window.holds_cell(finest).unwrap_or_else(|| window.holds(&self.points[id])) {
                        hit(Hit::One(id));
                    }
                }
            }
            (None, _) => {
                node.children(cell).for_each(|(cell, child)| self.search(child, cell, window, hit));
            }
        }
    }
}

impl<K: Kernel> Window<K> {
    /// Whether it holds the points of a cell, unless one of its sides enters the cell.
    #[inline]
    fn holds_cell(&self, cell: Cell) -> Option<bool> {
        let (mut is_apart, mut is_within) = (false, true);
        for (axis, [low, high]) in self.lines.into_iter().enumerate() {
            let [first, last] = cell.extent(axis);
            is_apart |= last < low || high < first;
            is_within &= low < first && last < high;
        }
        (is_apart || is_within).then_some(is_within)
    }

    fn holds(&self, point: &K::Point) -> bool {
        let is_below = |a, b| K::compare_x(a, b).is_le() && K::compare_y(a, b).is_le();
        is_below(&self.corners[0], point) && is_below(point, &self.corners[1])
    }
}
