//! The arrangement of rings, with a vertex only where they meet.
//!
//! Rings are coherent: the segments that follow each other lie close together, and most meet nothing
//! else. So nothing is sorted along an axis. The stages are:
//!
//! 1. A [`tree`] of boxes is [`join`]ed with itself, and exact tests find the [`contacts`].
//! 2. The contacts cut the rings into strands, which are [`link`]ed around each junction.
//! 3. One ray for each connected set of rings tells how they [`nest`].
//!
//! All that runs under a linear budget. Where it does not suffice, as on long parallel diagonals or
//! on many segments through one point, the network is [`swept`] instead.

mod contacts;
mod join;
mod link;
mod nest;
mod paths;
mod sketch;
mod survey;
mod swept;
mod tree;

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::successors;

use contacts::Contacts;
use geo_kernel::{Error, Filtered, Kernel};
use geo_support::parallel;
use join::Budget;
use link::Linked;
pub use sketch::Sketch;
use survey::Survey;
use tree::Tree;

use crate::exact::Node;
use crate::{NONE, Rings, Segments};

/// A stage shares its work among threads if each gets at least this many items.
const SHARE: usize = 1 << 13;

/// The subdivision of the plane that [`Rings`] induce: what set operations on polygons start from.
///
/// It has the faces of an [`Arrangement`](crate::Arrangement), but an edge is a whole run of
/// segments between two junctions, so it costs little where rings are long and seldom meet. The
/// darts of an edge are `d` and `d ^ 1`, and a dart's face is on its left. Face 0 is unbounded.
///
/// ```
/// use geo_sweep::{Network, Rings};
///
/// let mut rings: Rings = Rings::default();
/// rings.push(&[[0, 0], [2, 0], [2, 2], [0, 2]], |_| {})?;
/// rings.push(&[[1, 1], [3, 1], [3, 3], [1, 3]], |_| {})?;
/// assert_eq!(Network::new(&rings, usize::MAX)?.face_count(), 4);
/// # Ok::<(), geo_sweep::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Network<'a, K: Kernel = Filtered> {
    segments: Cow<'a, Segments<K>>,
    junctions: Vec<Node>,
    /// The darts of strand `s` are `2s`, which runs as its ring does, and `2s + 1`.
    strands: Vec<Strand>,
    darts: Vec<Links>,
    /// The face around each connected set of rings, and a dart with that face on its left. Sorted.
    holes: Vec<[u32; 2]>,
    face_count: usize,
}

/// A stretch of one ring from a junction to the next.
///
/// Strands that coincide lie on one segment each. The one with the least segment is their edge, and
/// the others have no face.
#[derive(Clone, Copy, Debug)]
struct Strand {
    ring: u32,
    /// The first and the last segment that it follows.
    segments: [u32; 2],
    /// Another strand that coincides with it, or `NONE`.
    twin: u32,
}

#[derive(Clone, Copy, Debug)]
struct Links {
    origin: u32,
    next: u32,
    face: u32,
}

impl Links {
    #[inline]
    fn unlinked(origin: u32) -> Self {
        Self { origin, next: NONE, face: NONE }
    }
}

impl<'a, K: Kernel> Network<'a, K> {
    /// The network of these rings, in O((n + k) log n) time for n segments that pass k times through
    /// junctions.
    ///
    /// If n + k exceeds `limit`, it may give up with [`Error::TooLarge`].
    pub fn new(rings: &'a Rings<K>, limit: usize) -> Result<Self, Error> {
        let segments = rings.segments();
        if !segments.is_empty() {
            let ranges = (0..rings.len()).map(|ring| rings.ring(ring));
            let start = |segment| segments.start_node(segment as u32).nearest;
            let (tree, survey) = parallel::join(
                segments.len() > SHARE,
                || Tree::new(segments.len(), ranges, start, |_| u8::MAX),
                || Survey::new(rings),
            );
            let budget = Budget::new(segments.len());
            if let Some(contacts) = Contacts::find(rings, &survey, &tree, &budget)
                && let Some(network) = Linked::new(rings, contacts).nest(&survey, &tree, &budget)?
            {
                return Ok(network);
            }
        }
        Self::swept(rings, limit)
    }

    /// The number of faces, the unbounded one included.
    pub fn face_count(&self) -> usize {
        self.face_count
    }

    /// The length that a table indexed by junctions needs.
    pub fn junction_bound(&self) -> usize {
        self.junctions.len()
    }

    /// The length that a table indexed by darts needs.
    pub fn dart_bound(&self) -> usize {
        self.darts.len()
    }

    /// The even dart of each edge.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = u32> {
        (0..self.strands.len() as u32)
            .map(|strand| 2 * strand)
            .filter(|&dart| self.face(dart) != NONE)
    }

    /// The junction where a dart starts.
    #[inline]
    pub fn origin(&self, dart: u32) -> u32 {
        self.darts[dart as usize].origin
    }

    /// The dart after this one along the face on its left.
    #[inline]
    pub fn next(&self, dart: u32) -> u32 {
        self.darts[dart as usize].next
    }

    /// The face on the left of a dart.
    #[inline]
    pub fn face(&self, dart: u32) -> u32 {
        self.darts[dart as usize].face
    }

    /// For each connected set of rings: the face around it, and a dart of the cycle that bounds it
    /// from there. They are sorted. Every other cycle is the outer boundary of its face.
    pub fn holes(&self) -> &[[u32; 2]] {
        &self.holes
    }

    /// The rings that run along a dart's edge, once for each time that they do, each with 1 if it
    /// runs as the dart does and -1 if not: how its winding number grows from right to left.
    #[inline]
    pub fn covers(&self, dart: u32) -> impl Iterator<Item = (usize, i32)> {
        let twin = |&strand: &u32| Some(self.strands[strand as usize].twin).filter(|&s| s != NONE);
        successors(Some(dart / 2), twin).map(move |strand| {
            let forward = if strand == dart / 2 {
                dart == 2 * strand
            } else {
                self.origin(2 * strand) == self.origin(dart)
            };
            (self.strands[strand as usize].ring as usize, if forward { 1 } else { -1 })
        })
    }
}
