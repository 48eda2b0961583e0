//! Simple and weakly simple rings.
//!
//! The test for weak simplicity is the expansion algorithm of Cortese, Di Battista, Patrignani and
//! Pizzonia. The ring is a closed walk in its own arrangement. To *expand* a node, or the two nodes
//! of an edge, is to draw a small disc around it, put a node where each edge leaves the disc, and
//! replace each pass through the disc with a chord. That keeps the answer, and chords that cross
//! refute it.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::PlaneMap;
use geo_sweep::{Arrangement, Options, Segments};

use super::Ring;

impl<K: Kernel> Ring<K> {
    /// Whether it has area and passes no point twice. It takes O(n log n) time.
    pub fn is_simple(&self) -> Result<bool, Error> {
        Ok(self.uncrossed()?.is_some_and(|arrangement| {
            let (map, edges) = (arrangement.map(), arrangement.segments().len());
            let is_alone = |dart| arrangement.covers(dart).nth(1).is_none();
            edges >= 3
                && [map.vertex_bound(), map.edge_count()] == [edges; 2]
                && map.edges().all(is_alone)
        }))
    }

    /// Whether an arbitrarily small change makes it simple. It may then touch itself and run along
    /// itself, as around a hole that a slit joins to the outside, but it does not cross itself.
    ///
    /// It takes O(n log n) time if no edges overlap, and is polynomial if they do.
    ///
    /// ```
    /// use geo_polygon::Ring;
    ///
    /// let slit: Ring = Ring::new(&[[0, 0], [4, 0], [0, 4], [0, 0], [1, 1], [1, 2], [2, 1], [1, 1]])?;
    /// assert!(slit.is_weakly_simple()? && !slit.is_simple()?);
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn is_weakly_simple(&self) -> Result<bool, Error> {
        let Some(arrangement) = self.uncrossed()? else { return Ok(false) };
        let (map, mut steps) = (arrangement.map(), Vec::new());
        for edge in map.edges() {
            // Vertices are numbered in lexicographic order, and so is each of these edges.
            let [left, right] = map.ends(edge);
            steps.extend(arrangement.covers(edge).map(|cover| match cover.forward {
                true => (cover.segment, left, left),
                false => (cover.segment, !right, right),
            }));
        }
        steps.sort_unstable();
        let around = |vertex| {
            let star = map.leaving(vertex).into_iter().flat_map(|dart| map.star(dart));
            star.map(|dart| map.target(dart)).collect()
        };
        let walk = steps.into_iter().map(|(_, _, vertex)| vertex);
        Ok(Walk::new(map.vertices().map(around), walk).untangles())
    }

    /// The arrangement of the edges, unless two cross away from every point of the ring.
    fn uncrossed(&self) -> Result<Option<Arrangement<K>>, Error> {
        let points: Vec<_> = self.distinct().cloned().collect();
        let (mut segments, limit) =
            (Segments::default(), geo_kernel::distinct::<K>(&points).0.len());
        segments.push_ring(&points)?;
        match Arrangement::from_segments(segments, Options::default().limit(limit)) {
            Err(Error::TooLarge { .. }) => Ok(None),
            arrangement => arrangement.map(Some),
        }
    }
}

/// A closed walk in a plane graph.
struct Walk {
    nodes: Vec<Node>,
    visits: Vec<Visit>,
}

struct Node {
    /// Its neighbours, counter-clockwise.
    around: Vec<usize>,
    /// None, once it has been expanded.
    visits: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    previous: usize,
    next: usize,
}

impl Walk {
    fn new(
        around: impl Iterator<Item = Vec<usize>>,
        walk: impl ExactSizeIterator<Item = usize>,
    ) -> Self {
        let mut nodes: Vec<_> = around.map(|around| Node { around, visits: Vec::new() }).collect();
        let length = walk.len();
        let visits = walk.enumerate().map(|(at, node)| {
            nodes[node].visits.push(at);
            Visit { node, previous: (at + length - 1) % length, next: (at + 1) % length }
        });
        Self { visits: visits.collect(), nodes }
    }

    /// After each node is expanded once, every node has a base. Expanding an edge that is a base of
    /// both its ends, and the only base of one, leaves fewer steps that repeat an edge. Without such
    /// an edge the graph is a cycle.
    fn untangles(mut self) -> bool {
        let mut next = self.nodes.len();
        if !(0..next).all(|node| self.expand(&[node])) {
            return false;
        }
        while next < self.nodes.len() {
            let own = self.bases(next);
            let is_useful = |&other: &usize| {
                let theirs = self.bases(other);
                theirs.contains(&next) && own.len() + theirs.len() < 4
            };
            if own.iter().copied().find(is_useful).is_some_and(|end| !self.expand(&[next, end])) {
                return false;
            }
            next += 1;
        }
        self.nodes.iter().all(|node| node.visits.len() <= 1)
    }

    /// The neighbours that come just before or after every visit to a node.
    fn bases(&self, node: usize) -> Vec<usize> {
        let beside = |&at: &usize| {
            [self.visits[at].previous, self.visits[at].next].map(|at| self.visits[at].node)
        };
        let mut visits = self.nodes[node].visits.iter().map(beside);
        let mut bases = visits.next().map_or(Vec::new(), Vec::from);
        bases.dedup();
        visits.for_each(|beside| bases.retain(|base| beside.contains(base)));
        bases
    }

    /// Expands one node or two neighbours, and tells whether no chords cross.
    fn expand(&mut self, disc: &[usize]) -> bool {
        let (first, mut ports) = (self.nodes.len(), BTreeMap::new());
        for &inner in disc {
            let mut around = core::mem::take(&mut self.nodes[inner].around);
            if let Some(at) = around.iter().position(|other| disc.contains(other)) {
                around.rotate_left(at + 1);
                around.pop();
            }
            for outer in around {
                let port = self.nodes.len();
                self.nodes[outer]
                    .around
                    .iter_mut()
                    .filter(|n| **n == inner)
                    .for_each(|n| *n = port);
                self.nodes.push(Node { around: vec![outer], visits: Vec::new() });
                ports.insert([inner, outer], port);
            }
        }
        let mut entries = Vec::new();
        disc.iter().for_each(|&inner| entries.append(&mut self.nodes[inner].visits));
        entries.retain(|&at| !disc.contains(&self.visits[self.visits[at].previous].node));
        let mut chords = Vec::new();
        for entry in entries {
            let (node, mut exit) = (|at: usize| self.visits[at].node, entry);
            while disc.contains(&node(self.visits[exit].next)) {
                exit = self.visits[exit].next;
            }
            let (before, after) = (self.visits[entry].previous, self.visits[exit].next);
            let port = |inner, outer| ports.get(&[node(inner), node(outer)]).copied();
            let (Some(from), Some(to)) = (port(entry, before), port(exit, after)) else {
                return false;
            };
            let mut last = entry;
            self.visits[entry].node = from;
            self.nodes[from].visits.push(entry);
            if from != to {
                last = self.visits.len();
                self.visits[entry].next = last;
                self.visits.push(Visit { node: to, previous: entry, next: after });
                self.nodes[to].visits.push(last);
                chords.extend([[from, to], [to, from]]);
            }
            (self.visits[last].next, self.visits[after].previous) = (after, last);
        }
        self.add_chords(first, chords)
    }

    /// Joins the ports from `first` on, which lie counter-clockwise around a disc, unless chords cross.
    fn add_chords(&mut self, first: usize, mut chords: Vec<[usize; 2]>) -> bool {
        let count = self.nodes.len() - first;
        chords.sort_unstable_by_key(|&[from, to]| (from, (to + count - from) % count));
        chords.dedup();
        chords.iter().for_each(|&[from, to]| self.nodes[from].around.push(to));
        // Chords that do not cross open and close like brackets.
        let mut open = Vec::new();
        chords.chunk_by(|a, b| a[0] == b[0]).all(|port| {
            port.iter().rev().all(|&[from, to]| {
                if from < to {
                    open.push([to, from]);
                }
                from < to || open.pop() == Some([from, to])
            })
        })
    }
}
