//! From labelled faces to polygons. It looks at no coordinate.
//!
//! Faces with one label that share edges form a *tile*. Its boundary is followed with the tile on
//! the left, and a loop is cut off whenever a junction comes up again, so every ring is simple. The
//! shell is the ring across which the labelling walk first came in. That walk also meets each tile
//! before the tiles in its holes, which gives the nesting order.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::Partition;
use geo_sweep::{Network, Rings, Sketch};

use super::Labels;
use crate::{NONE, Polygon};

/// A polygon in a list of rings. Its shell comes first, if it has one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tile {
    pub(crate) label: u32,
    pub(crate) rings: u32,
    pub(crate) bounded: bool,
}

/// The polygon of each bounded tile, given the rings of all.
pub(crate) fn group<P>(
    tiles: &[Tile],
    mut rings: impl Iterator<Item = Vec<P>>,
) -> impl Iterator<Item = (u32, Polygon<P>)> {
    tiles.iter().map(move |tile| (tile.label, rings.by_ref().take(tile.rings as usize).collect()))
}

/// The boundaries of the tiles, as darts.
pub(crate) struct Outline {
    pub(crate) tiles: Vec<Tile>,
    darts: Vec<u32>,
    /// In the order of the tiles.
    rings: Vec<Ring>,
    /// By junction: the number of boundary edges there, up to 255.
    degrees: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ring {
    tile: u32,
    is_hole: bool,
    start: u32,
    end: u32,
}

impl Outline {
    pub(crate) fn new<K: Kernel>(network: &Network<K>, labels: &Labels) -> Result<Self, Error> {
        let label = |dart: u32| labels.faces[network.face(dart) as usize];
        let mut joined = Partition::new(network.face_count() as u32);
        let mut degrees = vec![0u8; network.junction_bound()];
        let (mut pending, mut count) = (vec![false; network.dart_bound()], 0);
        for edge in network.edges() {
            if label(edge) != label(edge ^ 1) {
                for dart in [edge, edge ^ 1] {
                    let degree = &mut degrees[network.origin(dart) as usize];
                    *degree = degree.saturating_add(1);
                    pending[dart as usize] = label(dart) != NONE;
                    count += usize::from(label(dart) != NONE);
                }
            } else if label(edge) != NONE {
                joined.join(network.face(edge), network.face(edge ^ 1));
            }
        }

        let (mut tiles, mut shells) = (Vec::new(), Vec::new());
        let mut tile_of = vec![NONE; network.face_count()];
        let entries = labels.entries.iter().map(|&dart| (network.face(dart), dart));
        for (face, shell) in [(0, NONE)].into_iter().chain(entries) {
            let (label, tile) = (labels.faces[face as usize], joined.find(face) as usize);
            if label != NONE && tile_of[tile] == NONE {
                tile_of[tile] = tiles.len() as u32;
                tiles.push(Tile { label, rings: 0, bounded: shell != NONE });
                shells.push(shell);
            }
        }

        let mut outline =
            Self { tiles, darts: Vec::with_capacity(count), rings: Vec::new(), degrees };
        let (mut path, mut positions) =
            (Vec::with_capacity(count.min(64)), vec![0; network.junction_bound()]);
        for first in 0..network.dart_bound() as u32 {
            if !pending[first as usize] {
                continue;
            }
            let tile = tile_of[joined.find(network.face(first)) as usize];
            let (own, shell, mut dart) = (label(first), shells[tile as usize], first);
            while core::mem::take(&mut pending[dart as usize]) {
                let junction = network.origin(dart);
                if outline.is_fork(junction) {
                    let earlier = positions[junction as usize] as usize;
                    if path.get(earlier).is_some_and(|&dart| network.origin(dart) == junction) {
                        outline.add_ring(&path[earlier..], tile, shell);
                        path.truncate(earlier);
                    }
                    positions[junction as usize] = path.len() as u32;
                }
                path.push(dart);
                // The turn ends at the latest at the reverse of the dart that came in.
                let back = dart ^ 1;
                dart = network.next(dart);
                while dart != back && label(dart ^ 1) == own {
                    dart = network.next(dart ^ 1);
                }
            }
            if dart != first {
                return Err(Error::Inconsistent);
            }
            outline.add_ring(&path, tile, shell);
            path.clear();
        }
        outline.rings.sort_unstable();
        Ok(outline)
    }

    fn add_ring(&mut self, darts: &[u32], tile: u32, shell: u32) {
        let start = self.darts.len() as u32;
        self.darts.extend_from_slice(darts);
        let (end, is_hole) = (self.darts.len() as u32, !darts.contains(&shell));
        self.rings.push(Ring { tile, is_hole, start, end });
        self.tiles[tile as usize].rings += 1;
    }

    /// Rings touch or part at a fork, so each needs a vertex there even if it runs straight on.
    #[inline]
    fn is_fork(&self, junction: u32) -> bool {
        self.degrees[junction as usize] > 2
    }

    fn cycles(&self) -> impl Iterator<Item = &[u32]> + Clone {
        self.rings.iter().map(|ring| &self.darts[ring.start as usize..ring.end as usize])
    }

    /// The exact rings. For each of their segments, `added` is told the one that it came from.
    pub(crate) fn cut<K: Kernel>(
        &self,
        network: &Network<K>,
        added: impl FnMut(usize),
    ) -> Result<Rings<K>, Error> {
        network.cut(self.cycles(), |junction| self.is_fork(junction), added)
    }

    /// The rings at their nearest doubles.
    pub(crate) fn sketch<K: Kernel>(&self, network: &Network<K>) -> Sketch {
        network.sketch(self.cycles(), |junction| self.is_fork(junction))
    }
}
