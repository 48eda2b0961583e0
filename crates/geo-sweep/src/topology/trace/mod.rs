//! From labelled faces to polygons. It looks at no coordinate.
//!
//! Faces with one label that share edges form a *tile*. Its boundary is followed with the tile on
//! the left, and a loop is cut off whenever a junction comes up again, so every ring is simple. The
//! shell is the ring across which the labelling walk first came in. That walk also meets each tile
//! before the tiles in its holes, which gives the nesting order.

mod tiling;

use alloc::vec;
use alloc::vec::Vec;
use core::iter::{from_fn, once};

use geo_kernel::Error;
use geo_map::Dart;
use geo_support::Partition;
pub use tiling::{Tile, Tiling};

use super::graph::{Graph, StrandId, reverse};
use super::label::Faces;

/// Cuts closed walks into simple rings.
#[derive(Debug)]
pub struct Tracer {
    /// The darts of the walk that are in no ring yet. No two start at one vertex.
    path: Vec<Dart>,
    /// By vertex: where it last stood in a path.
    positions: Vec<u32>,
}

impl Tracer {
    /// For a map with so many vertices.
    pub fn new(vertex_bound: usize) -> Self {
        Self { path: Vec::with_capacity(64), positions: vec![0; vertex_bound] }
    }

    /// Hands each ring of a walk to `emit` as it closes. `fork` gives the origin of a dart, or may give
    /// `None` if the walk passes that only once.
    #[inline]
    pub fn split(
        &mut self,
        walk: impl Iterator<Item = Dart>,
        fork: impl Fn(Dart) -> Option<usize>,
        mut emit: impl FnMut(&[Dart]),
    ) {
        for dart in walk {
            if let Some(vertex) = fork(dart) {
                let earlier = self.positions[vertex] as usize;
                if self.path.get(earlier).is_some_and(|&dart| fork(dart) == Some(vertex)) {
                    emit(&self.path[earlier..]);
                    self.path.truncate(earlier);
                }
                self.positions[vertex] = self.path.len() as u32;
            }
            self.path.push(dart);
        }
        emit(&self.path);
        self.path.clear();
    }
}

/// A tile in a list of rings. Its shell comes first, if it is bounded.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub(super) label: u32,
    pub(super) rings: u32,
    pub(super) bounded: bool,
}

/// The boundaries of the tiles, as darts.
pub(super) struct Outline {
    /// In nesting order, so only the first can be unbounded.
    heads: Vec<Head>,
    darts: Vec<Dart>,
    /// In the order of the tiles.
    rings: Vec<Ring>,
    degrees: Degrees,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ring {
    tile: u32,
    is_hole: bool,
    start: u32,
    end: u32,
}

/// By junction: the number of boundary edges there, up to 255.
struct Degrees(Vec<u8>);

impl Degrees {
    /// Rings touch or part at a fork, so each needs a vertex there even if it runs straight on.
    #[inline]
    fn is_fork(&self, junction: u32) -> bool {
        self.0[junction as usize] > 2
    }
}

/// Where the labelling walk first came into a tile.
#[derive(Clone, Copy)]
struct Entrance {
    tile: u32,
    shell: Option<Dart>,
}

impl Outline {
    pub(super) fn new(graph: &Graph, faces: &Faces) -> Result<Self, Error> {
        let label = |dart: Dart| faces.labels[graph[dart].face as usize];
        let mut joined = Partition::new(graph.face_count as u32);
        let mut degrees = Degrees(vec![0; graph.anchors.len()]);
        let (mut pending, mut count) = (vec![false; graph.darts.len()], 0);
        for edge in graph.edges() {
            let (left, right) = (label(edge), label(reverse(edge)));
            if left != right {
                for (dart, label) in [(edge, left), (reverse(edge), right)] {
                    let degree = &mut degrees.0[graph[dart].origin as usize];
                    *degree = degree.saturating_add(1);
                    pending[dart.index()] = label.is_some();
                    count += usize::from(label.is_some());
                }
            } else if left.is_some() {
                joined.join(graph[edge].face, graph[reverse(edge)].face);
            }
        }

        // By the least face of each tile.
        let (mut heads, mut entrances) = (Vec::new(), vec![None; graph.face_count]);
        for shell in once(None).chain(faces.entries.iter().copied().map(Some)) {
            let face = shell.map_or(0, |dart| graph[dart].face);
            let entrance = &mut entrances[joined.find(face) as usize];
            if let (Some(label), None) = (faces.labels[face as usize], &entrance) {
                *entrance = Some(Entrance { tile: heads.len() as u32, shell });
                heads.push(Head { label, rings: 0, bounded: shell.is_some() });
            }
        }

        let (mut darts, mut rings) = (Vec::with_capacity(count), Vec::new());
        let mut tracer = Tracer::new(graph.anchors.len());
        let fork = |dart: Dart| Some(graph[dart].origin).filter(|&at| degrees.is_fork(at));
        for first in (0..graph.darts.len() as u32).map(Dart) {
            if !pending[first.index()] {
                continue;
            }
            let entrance = entrances[joined.find(graph[first].face) as usize];
            let Entrance { tile, shell } = entrance.ok_or(Error::Inconsistent)?;
            let (own, mut next) = (label(first), first);
            let walk = from_fn(|| {
                let dart = core::mem::take(&mut pending[next.index()]).then_some(next)?;
                // The turn ends at the latest at the reverse of the dart that came in.
                next = graph[dart].next;
                while next != reverse(dart) && label(reverse(next)) == own {
                    next = graph[reverse(next)].next;
                }
                Some(dart)
            });
            let add_ring = |ring: &[Dart]| {
                let (start, is_shell) =
                    (darts.len() as u32, shell.is_some_and(|d| ring.contains(&d)));
                darts.extend_from_slice(ring);
                rings.push(Ring { tile, is_hole: !is_shell, start, end: darts.len() as u32 });
                heads[tile as usize].rings += 1;
            };
            tracer.split(walk, |dart| fork(dart).map(|at| at as usize), add_ring);
            if next != first {
                return Err(Error::Inconsistent);
            }
        }
        debug_assert_eq!(darts.len(), count, "each dart of a boundary is in one ring");
        rings.sort_unstable();
        Ok(Self { heads, darts, rings, degrees })
    }

    /// Gives the rings a vertex at every junction, as if it were a fork.
    pub(super) fn pin_junctions(&mut self) {
        self.degrees.0.fill(u8::MAX);
    }

    /// Of the strands that coincide, has the rings follow the one whose segment has the least rank.
    pub(super) fn follow_least(&mut self, graph: &Graph, rank: &dyn Fn(u32) -> u64) {
        let strand = |dart: Dart| graph[StrandId::of(dart)];
        for dart in self.darts.iter_mut().filter(|dart| strand(**dart).twin != StrandId::NONE) {
            let least = graph.along(*dart).min_by_key(|&own| rank(strand(own).segments[0]));
            *dart = least.unwrap_or(*dart);
        }
    }

    #[inline]
    fn cycles(&self) -> impl Iterator<Item = &[Dart]> {
        self.rings.iter().map(|ring| &self.darts[ring.start as usize..ring.end as usize])
    }
}
