//! The plane map of a scene, and its geometry.

use alloc::vec::Vec;
use core::iter::once;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_map::{Dart, PlaneMap};
use geo_support::parallel;

use super::graph::{Anchor, Graph, StrandId, is_forward, reverse};
use super::link::Linked;
use super::node::{Budget, Contacts, Survey, Tree, is_hatched};
use super::scene::Parts;
use super::{Labels, SHARE, Scene};
use crate::Segments;
use crate::exact::{Corner, Node, Place};

/// The subdivision of the plane that a [`Scene`] induces.
///
/// It has the faces of an [`Arrangement`](crate::Arrangement), but an edge is a whole run of
/// segments, so it costs little where rings and paths are long and seldom meet. There is a vertex at
/// each point, at each end of a path and wherever edges meet. Other points of the input may be
/// vertices too. An edge may be a loop, and the numbers of vertices and darts have gaps.
#[derive(Clone, Debug)]
pub struct Network<'a, K: Kernel = Filtered> {
    pub(super) segments: &'a Segments<K>,
    pub(super) parts: &'a Parts,
    pub(super) junctions: Vec<Node>,
    pub(super) graph: Graph,
}

impl<'a, K: Kernel> Network<'a, K> {
    /// The network of a scene, in O((n + k) log n) time for n segments that pass k times through
    /// vertices. It may give up with [`Error::TooLarge`] if there are more than `limit` vertices, or if
    /// n + k is more than twice that.
    pub fn new(scene: &'a Scene<K>, limit: usize) -> Result<Self, Error> {
        match Self::by_boxes(scene, None)? {
            Some(network) => Ok(network),
            None => Self::swept(scene, limit),
        }
    }

    /// That network, or `None` if the scene is a pile: its segments meet so often that it takes more
    /// than linear time, or a sample of them meet more than `crowd` others each.
    #[doc(hidden)]
    pub fn unless_piled(scene: &'a Scene<K>, crowd: usize) -> Result<Option<Self>, Error> {
        let network = Self::by_boxes(scene, Some(crowd)).and_then(|network| match network {
            Some(network) => Ok(network),
            None => Self::swept(scene, 4 * scene.segment_count() + 2048),
        });
        match network {
            Err(Error::TooLarge { .. }) => Ok(None),
            network => network.map(Some),
        }
    }

    /// The network of a scene, or [`Error::TooLarge`] if its segments cross more than `limit` times.
    pub fn limited(scene: &'a Scene<K>, limit: usize) -> Result<Self, Error> {
        let vertices = scene.segment_count().saturating_add(limit);
        let network = Self::new(scene, vertices).map_err(|error| match error {
            Error::TooLarge { limit: passed } if passed >= vertices => Error::TooLarge { limit },
            other => other,
        })?;
        network.check_crossings(limit).map(|()| network)
    }

    /// Fails with [`Error::TooLarge`] if more than `limit` vertices are no points of the scene.
    pub fn check_crossings(&self, limit: usize) -> Result<(), Error> {
        if self.junctions.len() <= limit {
            return Ok(());
        }
        let mut is_new = Vec::from_iter(self.graph.anchors.iter().map(|&at| at != Anchor::Merged));
        self.graph.tips.iter().for_each(|tip| is_new[tip.junction as usize] = false);
        for (strand, [forward, _]) in self.graph.strands.iter().zip(self.graph.darts.as_chunks().0)
        {
            let (at, start) =
                (forward.origin as usize, self.segments.start_node(strand.segments[0]));
            is_new[at] &= self.segments.points.compare(&self.junctions[at], &start).is_ne();
        }
        Error::check_size(is_new.into_iter().filter(|&is_new| is_new).count(), limit)
    }

    /// Nodes and links under a linear budget. It is `None` where that does not suffice, as on long
    /// parallel diagonals or on many segments through one point. A `crowd` is too large.
    fn by_boxes(scene: &'a Scene<K>, crowd: Option<usize>) -> Result<Option<Self>, Error> {
        let (chains, segments) = (&scene.chains, scene.chains.segments());
        if segments.is_empty() || is_hatched(chains) {
            return Ok(None);
        }
        let start = |segment| segments.start_node(segment as u32).nearest;
        let is_tip = |segment| segments.is_tip(segment as u32);
        let (tree, survey) = parallel::join(
            segments.len() > SHARE,
            || Tree::new(segments.len(), chains.ranges(), start, is_tip, |_| u8::MAX),
            || Survey::new(chains),
        );
        if let Some(limit) = crowd.filter(|&crowd| Contacts::are_crowded(segments, &tree, crowd)) {
            return Err(Error::TooLarge { limit });
        }
        let budget = Budget::new(segments.len());
        match Contacts::find(chains, &survey, &tree, &budget) {
            Some(contacts) => Linked::new(scene, contacts).nest(&survey, &tree, &budget),
            None => Ok(None),
        }
    }

    /// How its vertices, edges and faces lie to the operands. It takes linear time, plus the time to
    /// list the operands that cover each face.
    pub fn labels(&self) -> Result<Labels<'_>, Error> {
        Labels::new(&self.graph, self.parts)
    }

    /// The number of faces. Face 0 is unbounded.
    pub fn face_count(&self) -> usize {
        self.graph.face_count
    }

    /// The face on the left of a dart.
    pub fn face_of(&self, dart: Dart) -> usize {
        self.graph[dart].face as usize
    }

    /// The exact position of a vertex.
    pub fn point(&self, vertex: usize) -> ClosedPoint<K> {
        self.segments.points.closed(&self.junctions[vertex])
    }

    /// The exact points of a dart's edge: its origin, the input points on the way, and its target.
    pub fn points(&self, dart: Dart) -> impl Iterator<Item = ClosedPoint<K>> {
        let node = |corner: Corner| self.segments.resolve(corner.place, &self.junctions).0;
        let corners = once(self.departure(dart)).chain(self.bends(dart));
        let nodes = corners.chain(once(self.departure(reverse(dart)))).map(node);
        nodes.map(|node| self.segments.points.closed(&node))
    }

    /// The corner at a dart's origin.
    #[inline(always)]
    pub(super) fn departure(&self, dart: Dart) -> Corner {
        let forward = is_forward(dart);
        let segment = self.graph[StrandId::of(dart)].segments[usize::from(!forward)];
        Corner { place: Place::Junction(self.graph[dart].origin), segment, forward }
    }

    /// The corners between the ends of a dart, in its order.
    #[inline(always)]
    pub(super) fn bends(&self, dart: Dart) -> impl Iterator<Item = Corner> {
        let [first, last] = self.graph[StrandId::of(dart)].segments;
        (1..last - first + 1).map(move |step| match is_forward(dart) {
            true => Corner::at_start(self.segments, first + step),
            false => Corner::at_end(self.segments, last - step),
        })
    }
}

impl<K: Kernel> PlaneMap for Network<'_, K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.vertex_bound()).filter(|&vertex| self.graph.anchors[vertex] != Anchor::Merged)
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        self.graph.edges().flat_map(|edge| [edge, reverse(edge)])
    }

    fn origin(&self, dart: Dart) -> usize {
        self.graph[dart].origin as usize
    }

    fn reverse(&self, dart: Dart) -> Dart {
        reverse(dart)
    }

    fn next(&self, dart: Dart) -> Dart {
        self.graph[dart].next
    }

    fn previous(&self, dart: Dart) -> Dart {
        self.graph[dart].previous
    }

    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.junctions.len()
    }

    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.graph.darts.len()
    }
}
