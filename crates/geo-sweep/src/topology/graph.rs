//! A network without its coordinates. Labelling and tracing see no more, so all kernels share them.

use alloc::vec::Vec;
use core::iter::successors;
use core::ops::{Index, IndexMut};

use geo_map::Dart;

use crate::NONE;

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    pub(super) strands: Vec<Strand>,
    /// Two for each strand.
    pub(super) darts: Vec<Links>,
    /// By junction.
    pub(super) anchors: Vec<Anchor>,
    /// For each connected set of edges, a dart of the cycle around it. Every other cycle is the outer
    /// boundary of its face. Sorted.
    pub(super) holes: Vec<Border>,
    /// Both ends of each path. Sorted by junction.
    pub(super) tips: Vec<Tip>,
    /// Face 0 is unbounded.
    pub(super) face_count: usize,
}

/// A stretch of one chain from a junction to the next.
///
/// Strands that coincide lie on one segment each. The one with the least segment is their edge, and
/// the darts of the others stay unlinked. So do those of a strand of zero length at the end of a path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Strand {
    pub(super) chain: u32,
    /// The first and the last segment that it follows.
    pub(super) segments: [u32; 2],
    /// A later strand that coincides with it, or `StrandId::NONE`.
    pub(super) twin: StrandId,
}

/// Strand `s` has the darts `2s`, which runs as its chain does, and `2s + 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StrandId(pub(super) u32);

impl StrandId {
    pub(super) const NONE: Self = Self(NONE);

    pub(super) fn of(dart: Dart) -> Self {
        Self(dart.0 / 2)
    }

    pub(super) fn dart(self, forward: bool) -> Dart {
        Dart(2 * self.0 + u32::from(!forward))
    }
}

pub(super) fn reverse(dart: Dart) -> Dart {
    Dart(dart.0 ^ 1)
}

/// Whether a dart runs as the chain of its strand does.
pub(super) fn is_forward(dart: Dart) -> bool {
    dart.0 & 1 == 0
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Links {
    pub(super) origin: u32,
    pub(super) next: Dart,
    pub(super) previous: Dart,
    /// The face on the left, or `NONE` if the dart is of no edge.
    pub(super) face: u32,
}

impl Links {
    pub(super) fn unlinked(origin: u32) -> Self {
        Self { origin, next: Dart(NONE), previous: Dart(NONE), face: NONE }
    }

    pub(super) fn is_linked(&self) -> bool {
        self.next.0 != NONE
    }
}

/// How a junction is tied into the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Anchor {
    /// Another junction stands for this point.
    Merged,
    Leaving(Dart),
    Isolated {
        face: u32,
    },
}

/// A dart, and the face on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Border {
    pub(super) face: u32,
    pub(super) dart: Dart,
}

impl Border {
    /// A number that orders borders by face and then by dart, in one comparison.
    pub(super) fn rank(&self) -> u64 {
        u64::from(self.face) << 32 | u64::from(self.dart.0)
    }
}

/// An end of a path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tip {
    pub(super) junction: u32,
    pub(super) chain: u32,
}

/// Lets a typed index look into one of the tables.
macro_rules! index {
    ($table:ident[$index:ty] -> $item:ty) => {
        impl Index<$index> for Graph {
            type Output = $item;

            #[inline]
            fn index(&self, at: $index) -> &$item {
                &self.$table[at.0 as usize]
            }
        }

        impl IndexMut<$index> for Graph {
            #[inline]
            fn index_mut(&mut self, at: $index) -> &mut $item {
                &mut self.$table[at.0 as usize]
            }
        }
    };
}

index!(darts[Dart] -> Links);
index!(strands[StrandId] -> Strand);

impl Graph {
    /// The forward dart of each edge.
    #[inline]
    pub(super) fn edges(&self) -> impl Iterator<Item = Dart> {
        let darts = (0..self.strands.len() as u32).map(|strand| StrandId(strand).dart(true));
        darts.filter(|&dart| self[dart].is_linked())
    }

    /// For each strand along a dart's edge, its own dart that runs the same way.
    #[inline]
    pub(super) fn along(&self, dart: Dart) -> impl Iterator<Item = Dart> {
        successors(Some(dart), move |&own| {
            let twin = self[StrandId::of(own)].twin;
            let is_forward = || self[twin.dart(true)].origin == self[dart].origin;
            (twin != StrandId::NONE).then(|| twin.dart(is_forward()))
        })
    }

    /// The laws that hold under every kernel, and by which each walk along the darts ends. That the
    /// map is plane, and its holes in the right faces, takes exact predicates.
    pub(super) fn is_lawful(&self) -> bool {
        self.edges().flat_map(|edge| [edge, reverse(edge)]).all(|dart| {
            let Links { origin, next, face, .. } = self[dart];
            let anchor = self.anchors[origin as usize];
            (face as usize) < self.face_count
                && (self[next].previous, self[next].face) == (dart, face)
                && self[next].origin == self[reverse(dart)].origin
                && matches!(anchor, Anchor::Leaving(first) if self[first].origin == origin)
        }) && self.holes.is_sorted_by_key(Border::rank)
            && self.tips.is_sorted_by_key(|tip| tip.junction)
    }
}
