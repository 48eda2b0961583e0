//! Inserts the edges in random order: first the ends, each of which splits one trapezoid, and then
//! the edge, which splits those that it passes and shortens the walls between them.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation};
use geo_support::Partition;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use super::{Cell, Graph, NONE, Node};

const CROSSING: Error = Error::Invalid("two segments meet elsewhere than at an end of both");

const BELOW: usize = 0;
const ABOVE: usize = 1;

struct Builder<K: Kernel> {
    graph: Graph<K>,
    /// The node at which each vertex was inserted. Its surroundings are all below that node.
    entries: Vec<u32>,
    /// The trapezoids that the present edge passes, and the side of it that each one's right vertex
    /// lies on.
    passed: Vec<(u32, usize)>,
    /// The places of trapezoids that are gone.
    free: Vec<u32>,
}

impl<K: Kernel> Graph<K> {
    /// The points are distinct and in lexicographic order. The edges are distinct and run right.
    pub(super) fn new(points: Vec<K::Point>, edges: Vec<[u32; 2]>) -> Result<Self, Error> {
        let (vertex_count, size) = (points.len(), points.len() + edges.len());
        let mut order: Vec<_> = (0..size as u32).collect();
        order.shuffle(&mut Pcg32::seed_from_u64(0));
        let mut cells = Vec::with_capacity(size + 1);
        cells.push(Cell { span: [NONE; 2], edges: [NONE; 2], leaf: 0 });
        let (walls, nodes) = (vec![[NONE; 2]; vertex_count], vec![Node::Leaf(0)]);
        let mut builder = Builder {
            graph: Self { points, edges, cells, walls, nodes },
            entries: vec![NONE; vertex_count],
            passed: Vec::new(),
            free: Vec::new(),
        };
        for item in order {
            match item.checked_sub(vertex_count as u32) {
                Some(edge) => builder.insert_edge(edge)?,
                None => builder.insert_vertex(item)?,
            }
            Error::check_size(builder.graph.nodes.len(), 1 << 31)?;
        }
        builder.graph.nodes.shrink_to_fit();
        Ok(builder.graph)
    }

    /// The face of each trapezoid: two share one if a wall parts them.
    pub(super) fn faces(&self) -> Vec<u32> {
        let mut sets = Partition::new(self.cells.len() as u32);
        for (cell, number) in self.cells.iter().zip(0..) {
            for side in [BELOW, ABOVE].into_iter().filter(|&side| self.has_wall(cell, 1, side)) {
                sets.join(number, self.walls[cell.span[1] as usize][side]);
            }
        }
        // A face starts at the first of its trapezoids that have no wall on their left.
        let mut starts: Vec<_> = (0..self.cells.len() as u32).collect();
        let has_left_wall = |cell| self.has_wall(cell, 0, BELOW) || self.has_wall(cell, 0, ABOVE);
        starts.retain(|&cell| !has_left_wall(&self.cells[cell as usize]));
        geo_support::sort::tolerant_by(&mut starts, |&a, &b| {
            let [a, b] = [a, b].map(|cell| self.cells[cell as usize]);
            a.span[0].wrapping_add(1).cmp(&b.span[0].wrapping_add(1)).then_with(|| {
                let end = self.edges[a.edges[BELOW] as usize][1];
                self.side(b.edges[BELOW], &self.points[end as usize]).sign()
            })
        });
        let (mut numbers, mut count) = (vec![NONE; self.cells.len()], 0);
        for cell in starts {
            let number = &mut numbers[sets.find(cell) as usize];
            if *number == NONE {
                (*number, count) = (count, count + 1);
            }
        }
        (0..self.cells.len() as u32).map(|cell| numbers[sets.find(cell) as usize]).collect()
    }

    /// Whether the left or right `end` of a trapezoid has a wall on this `side` of its vertex.
    #[inline]
    fn has_wall(&self, cell: &Cell, end: usize, side: usize) -> bool {
        let (vertex, edge) = (cell.span[end], self.edges.get(cell.edges[side] as usize));
        vertex != NONE && edge.is_none_or(|ends| ends[end] != vertex)
    }

    /// The side of an edge on which a vertex lies. It must not lie on the edge's line.
    #[inline]
    fn side_of(&self, edge: u32, vertex: u32) -> Result<usize, Error> {
        match self.side(edge, &self.points[vertex as usize]) {
            Orientation::Clockwise => Ok(BELOW),
            Orientation::CounterClockwise => Ok(ABOVE),
            Orientation::Collinear => Err(CROSSING),
        }
    }

    /// The trapezoid in which an edge starts, found from a node above all around its left end.
    fn first_cell(&self, edge: u32, mut node: u32) -> Result<u32, Error> {
        let [left, right] = self.edges[edge as usize];
        loop {
            node = match self.nodes[node as usize] {
                Node::Vertex(vertex, next) => next[usize::from(left >= vertex)],
                Node::Edge(other, next) => {
                    let is_shared = self.edges[other as usize][0] == left;
                    next[self.side_of(other, if is_shared { right } else { left })?]
                }
                Node::Leaf(cell) => return Ok(cell),
            };
        }
    }

    /// Requires that an edge is still on its side of the bottom or top of a trapezoid that it has
    /// entered, where the first of the two ends.
    #[inline]
    fn require_apart(&self, edge: u32, cell: &Cell, side: usize) -> Result<(), Error> {
        let other = cell.edges[side];
        let Some(&[_, other_end]) = self.edges.get(other as usize) else { return Ok(()) };
        let is_apart = match self.edges[edge as usize][1] {
            end if end < other_end => self.side_of(other, end)? != side,
            end if end > other_end => self.side_of(edge, other_end)? == side,
            _ => true,
        };
        if is_apart { Ok(()) } else { Err(CROSSING) }
    }
}

impl<K: Kernel> Builder<K> {
    fn insert_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        if self.entries[vertex as usize] != NONE {
            return Ok(());
        }
        let Node::Leaf(old) = self.graph.descend(0, &self.graph.points[vertex as usize]) else {
            return Err(CROSSING);
        };
        let Cell { span: [left, right], edges, leaf } = self.graph.cells[old as usize];
        self.free.push(old);
        let halves = [[left, vertex], [vertex, right]].map(|span| self.add_cell(span, edges));
        self.graph.nodes[leaf as usize] = Node::Vertex(vertex, halves.map(|cell| self.leaf(cell)));
        self.entries[vertex as usize] = leaf;
        Ok(())
    }

    fn insert_edge(&mut self, edge: u32) -> Result<(), Error> {
        let [left, right] = self.graph.edges[edge as usize];
        self.insert_vertex(left)?;
        self.insert_vertex(right)?;
        self.trace(edge)?;

        // A wall survives on its vertex's side of the edge. On the other, two trapezoids merge.
        let mut open = [NONE; 2];
        for step in 0..self.passed.len() {
            let (old, wall_side) = self.passed[step];
            let Cell { span, edges: [bottom, top], leaf } = self.graph.cells[old as usize];
            self.free.push(old);
            for (cell, edges) in open.iter_mut().zip([[bottom, edge], [edge, top]]) {
                match self.graph.cells.get_mut(*cell as usize) {
                    Some(merged) => merged.span[1] = span[1],
                    None => *cell = self.add_cell(span, edges),
                }
            }
            self.graph.nodes[leaf as usize] = Node::Edge(edge, open.map(|cell| self.leaf(cell)));
            open[wall_side] = NONE;
        }
        Ok(())
    }

    /// Lists the trapezoids that an edge passes.
    fn trace(&mut self, edge: u32) -> Result<(), Error> {
        let graph = &self.graph;
        let [mut from, end] = graph.edges[edge as usize];
        let mut next = graph.first_cell(edge, self.entries[from as usize])?;
        self.passed.clear();
        loop {
            let cell = &graph.cells[next as usize];
            graph.require_apart(edge, cell, BELOW)?;
            graph.require_apart(edge, cell, ABOVE)?;
            let [left, right] = cell.span;
            if left != from || right <= left || right > end {
                return Err(Error::Inconsistent);
            }
            if right == end {
                self.passed.push((next, BELOW));
                return Ok(());
            }
            let side = graph.side_of(edge, right)?;
            self.passed.push((next, side));
            (from, next) = (right, graph.walls[right as usize][1 - side]);
        }
    }

    fn add_cell(&mut self, span: [u32; 2], edges: [u32; 2]) -> u32 {
        let graph = &mut self.graph;
        let cell = Cell { span, edges, leaf: graph.nodes.len() as u32 };
        let number = self.free.pop().unwrap_or(graph.cells.len() as u32);
        match graph.cells.get_mut(number as usize) {
            Some(place) => *place = cell,
            None => graph.cells.push(cell),
        }
        graph.nodes.push(Node::Leaf(number));
        for side in [BELOW, ABOVE] {
            if graph.has_wall(&cell, 0, side) {
                graph.walls[span[0] as usize][side] = number;
            }
        }
        number
    }

    fn leaf(&self, cell: u32) -> u32 {
        self.graph.cells[cell as usize].leaf
    }
}
