use core::fmt::Debug;
use core::iter::successors;

use crate::Triangulation;

/// Read-only access to a plane map.
///
/// Every implementation keeps these laws:
///
/// - [`reverse`](Self::reverse) is its own inverse, and never gives the same dart.
/// - [`next`](Self::next) and [`previous`](Self::previous) are each other's inverse.
/// - The next dart starts where this one ends.
/// - The darts that leave one vertex form one [`star`](Self::star).
///
/// A vertex may have no dart. As with an index into a slice, a method may panic on a handle that is
/// not from this map.
///
/// ```text
///                ·  ·  ·
///   previous(d) \         / next(d)
///                \  face /
///      origin(d)  o--d-->o  target(d)
///                 o<-----o
///                reverse(d)
/// ```
pub trait PlaneMap {
    /// A handle of a vertex. In the result of an algorithm on points, it is the point's index.
    type Vertex: Copy + Eq + Debug;
    /// A handle of a directed edge.
    type Dart: Copy + Eq + Debug;

    /// Every vertex, once.
    fn vertices(&self) -> impl Iterator<Item = Self::Vertex>;

    /// Every dart, once.
    fn darts(&self) -> impl Iterator<Item = Self::Dart>;

    /// Where a dart starts.
    fn origin(&self, dart: Self::Dart) -> Self::Vertex;

    /// The dart of the same edge that runs the other way.
    fn reverse(&self, dart: Self::Dart) -> Self::Dart;

    /// The dart after this one along the face on its left.
    fn next(&self, dart: Self::Dart) -> Self::Dart;

    /// The dart before this one along the face on its left.
    fn previous(&self, dart: Self::Dart) -> Self::Dart;

    /// A number below [`vertex_bound`](Self::vertex_bound) that no other vertex has.
    fn vertex_index(&self, vertex: Self::Vertex) -> usize;

    /// The length that a table indexed by vertices needs.
    fn vertex_bound(&self) -> usize;

    /// A number below [`dart_bound`](Self::dart_bound) that no other dart has.
    fn dart_index(&self, dart: Self::Dart) -> usize;

    /// The length that a table indexed by darts needs.
    fn dart_bound(&self) -> usize;

    /// Whether the face left of a dart belongs to the mesh, for a map that tells its cells from the
    /// space around and between them. Any other map gives `None`.
    #[inline]
    fn is_filled(&self, _dart: Self::Dart) -> Option<bool> {
        None
    }

    /// This very map, if it is one whose arrays a checker can read directly.
    #[doc(hidden)]
    fn as_triangulation(&self) -> Option<&Triangulation> {
        None
    }

    /// Where a dart ends.
    #[inline]
    fn target(&self, dart: Self::Dart) -> Self::Vertex {
        self.origin(self.reverse(dart))
    }

    /// The origin and the target.
    #[inline]
    fn ends(&self, dart: Self::Dart) -> [Self::Vertex; 2] {
        [self.origin(dart), self.target(dart)]
    }

    /// One dart of each edge.
    fn edges(&self) -> impl Iterator<Item = Self::Dart> {
        self.darts().filter(|&dart| self.dart_index(dart) < self.dart_index(self.reverse(dart)))
    }

    /// The neighbouring dart with the same origin, counter-clockwise.
    #[inline]
    fn counter_clockwise(&self, dart: Self::Dart) -> Self::Dart {
        self.reverse(self.previous(dart))
    }

    /// The neighbouring dart with the same origin, clockwise.
    #[inline]
    fn clockwise(&self, dart: Self::Dart) -> Self::Dart {
        self.next(self.reverse(dart))
    }

    /// The darts that leave the origin of `first`, counter-clockwise from it.
    fn star(&self, first: Self::Dart) -> impl Iterator<Item = Self::Dart> {
        successors(Some(first), move |&dart| {
            Some(self.counter_clockwise(dart)).filter(|&dart| dart != first)
        })
    }

    /// The darts of the face cycle of `first`, in order from it.
    fn cycle(&self, first: Self::Dart) -> impl Iterator<Item = Self::Dart> {
        successors(Some(first), move |&dart| Some(self.next(dart)).filter(|&dart| dart != first))
    }
}
