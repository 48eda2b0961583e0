//! Where the triangles are kept.

use alloc::vec;
use alloc::vec::Vec;

use super::{Flag, GHOST, Sides, Triangles, triangle, triangle_of};
use crate::Dart;

/// A mesh that can grow and shrink.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub(super) origins: Vec<u32>,
    pub(super) reverses: Vec<u32>,
    /// One for each dart, or none at all until an edge is constrained.
    pub(super) flags: Vec<Flag>,
    /// The numbers of the triangles that are not in use. All their corners are ghosts.
    pub(super) free: Vec<u32>,
}

impl Mesh {
    /// A mesh of this many triangles, all still to be written.
    #[inline]
    pub fn new(triangles: usize) -> Self {
        let (origins, reverses) = (vec![0; 3 * triangles], vec![0; 3 * triangles]);
        Self { origins, reverses, ..Self::default() }
    }

    /// Drops the last triangles of a mesh without constraints, or adds some that are to be written.
    #[inline]
    pub fn resize(&mut self, triangles: usize) {
        self.origins.resize(3 * triangles, 0);
        self.reverses.resize(3 * triangles, 0);
    }

    /// Makes room for exactly this many more triangles.
    pub fn reserve(&mut self, triangles: usize) {
        self.origins.reserve_exact(3 * triangles);
        self.reverses.reserve_exact(3 * triangles);
    }

    /// The corners of each triangle by number, the ghosts and the free ones included.
    #[inline]
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.origins.as_chunks().0
    }

    /// Every dart that is in use, those of ghost triangles included.
    pub fn darts(&self) -> impl Iterator<Item = Dart> {
        let used = self.triangles().iter().enumerate().filter(|(_, at)| **at != [GHOST; 3]);
        used.flat_map(|(number, _)| triangle(number))
    }

    /// For each vertex below `bound`, the last dart that leads from it to a point, or any if none does.
    pub fn leaving(&self, bound: usize) -> Vec<Dart> {
        let mut leaving = vec![Dart(0); bound];
        for (number, &[a, b, c]) in self.triangles().iter().enumerate() {
            for (dart, [from, to]) in triangle(number).into_iter().zip([[a, b], [b, c], [c, a]]) {
                if let Some(slot) = leaving.get_mut(from as usize).filter(|_| to != GHOST) {
                    *slot = dart;
                }
            }
        }
        leaving
    }

    /// A spare triangle: the one freed last, or else a new one.
    #[inline]
    pub fn add_triangle(&mut self) -> Sides {
        triangle(self.free.pop().map(|number| number as usize).unwrap_or_else(|| {
            self.origins.extend([GHOST; 3]);
            self.reverses.extend([0; 3]);
            if !self.flags.is_empty() {
                self.flags.extend([Flag::FREE; 3]);
            }
            self.origins.len() / 3 - 1
        }))
    }

    /// Gives up a triangle to which no other is linked.
    #[inline]
    pub fn free_triangle(&mut self, sides: Sides) {
        self.set_corners(sides, [GHOST; 3]);
        self.reflag(&[], &sides);
        self.free.push(triangle_of(sides[0]) as u32);
    }

    /// Gives every vertex but the ghost another number.
    pub fn rename(&mut self, name: impl Fn(u32) -> u32) {
        self.origins.iter_mut().filter(|vertex| **vertex != GHOST).for_each(|v| *v = name(*v));
    }

    /// The constraint that a dart lies on.
    #[inline]
    pub fn flag(&self, dart: Dart) -> Flag {
        self.flags.get(dart.index()).copied().unwrap_or(Flag::FREE)
    }

    /// Puts a dart and its reverse on a constraint, unless they are on a lesser one.
    #[inline]
    pub fn constrain(&mut self, dart: Dart, flag: Flag) {
        if self.flags.is_empty() {
            self.flags = vec![Flag::FREE; self.origins.len()];
        }
        for (dart, flag) in [(dart, flag), (self.reverse(dart), flag.reversed())] {
            self.flags[dart.index()] = flag.min(self.flags[dart.index()]);
        }
    }

    /// All of a mesh without constraints, as a part.
    #[inline]
    pub fn part(&mut self) -> Part<'_> {
        Part { origins: &mut self.origins, reverses: &mut self.reverses, base: 0 }
    }

    /// Requires each dart and its reverse to agree on their edge, and names the first that does not.
    pub fn validate(&self) -> Result<(), Dart> {
        let is_sound = |dart| {
            let reverse = self.reverse(dart);
            reverse.index() < self.reverses.len()
                && self.reverse(reverse) == dart
                && self.target(reverse) == self.origin(dart)
                && self.flag(reverse) == self.flag(dart).reversed()
        };
        self.darts().find(|&dart| !is_sound(dart)).map_or(Ok(()), Err)
    }
}

impl Triangles for Mesh {
    #[inline(always)]
    fn origin(&self, dart: Dart) -> u32 {
        self.origins[dart.index()]
    }

    #[inline(always)]
    fn reverse(&self, dart: Dart) -> Dart {
        Dart(self.reverses[dart.index()])
    }

    #[inline(always)]
    fn set_origin(&mut self, dart: Dart, vertex: u32) {
        self.origins[dart.index()] = vertex;
    }

    #[inline(always)]
    fn link(&mut self, dart: Dart, reverse: Dart) {
        let reverses = &mut self.reverses[..];
        (reverses[dart.index()], reverses[reverse.index()]) = (reverse.0, dart.0);
    }

    #[inline(always)]
    fn reflag(&mut self, moved: &[Dart], fresh: &[Dart]) {
        if !self.flags.is_empty() {
            for &dart in moved {
                self.flags[dart.index()] = self.flag(self.reverse(dart)).reversed();
            }
            fresh.iter().for_each(|dart| self.flags[dart.index()] = Flag::FREE);
        }
    }
}

/// The room of a run of points in a [`Mesh`], two triangles a point, which a thread can have to
/// itself. Darts keep their numbers.
#[derive(Debug)]
pub struct Part<'a> {
    origins: &'a mut [u32],
    reverses: &'a mut [u32],
    /// The number of its first dart.
    base: u32,
}

impl Part<'_> {
    /// The parts that belong to the first `count` of its points and to the rest.
    #[inline]
    pub fn divide(&mut self, count: usize) -> [Part<'_>; 2] {
        let origins = self.origins.split_at_mut(6 * count);
        let reverses = self.reverses.split_at_mut(6 * count);
        [
            Part { origins: origins.0, reverses: reverses.0, base: self.base },
            Part { origins: origins.1, reverses: reverses.1, base: self.base + 6 * count as u32 },
        ]
    }

    /// The two triangles that belong to its point of this number.
    #[inline(always)]
    pub fn room(&self, point: usize) -> [Sides; 2] {
        let dart = |offset: u32| Dart(self.base + 6 * point as u32 + offset);
        [[dart(0), dart(1), dart(2)], [dart(3), dart(4), dart(5)]]
    }

    /// The darts that it has room for.
    #[inline]
    pub fn darts(&self) -> impl ExactSizeIterator<Item = Dart> + use<> {
        (self.base..self.base + self.origins.len() as u32).map(Dart)
    }

    /// Sets the corners of a triangle from its least dart, which spares two tests of bounds.
    #[inline(always)]
    pub fn set_triangle(&mut self, least: Dart, corners: [u32; 3]) {
        self.origins[(least.0 - self.base) as usize..][..3].copy_from_slice(&corners);
    }

    /// Overwrites its triangles, from the first, with these corners and reverses.
    pub fn fill(&mut self, triangles: impl Iterator<Item = ([u32; 3], [Dart; 3])>) {
        let slots = self.origins.as_chunks_mut().0.iter_mut().zip(self.reverses.as_chunks_mut().0);
        for ((origins, reverses), (corners, [ab, bc, ca])) in slots.zip(triangles) {
            (*origins, *reverses) = (corners, [ab.0, bc.0, ca.0]);
        }
    }

    /// Makes the path through two or more vertices, in the room of all its points but the last.
    /// Returns the outer dart that ends at the last vertex.
    #[inline]
    pub fn path(&mut self, vertices: &[u32]) -> Dart {
        let mut spoke = None;
        for (point, &[end, new]) in vertices.array_windows().enumerate() {
            let room @ [out, _] = self.room(point);
            self.sprout([end, new, GHOST], spoke, room);
            spoke = Some(out[1]);
        }
        self.room(vertices.len() - 2)[0][0]
    }

    /// Joins a new vertex to both ends of an outer dart, in the room of `point`. Returns the outer
    /// dart that ends at the new vertex.
    #[inline]
    pub fn attach(&mut self, outer: Dart, new: u32, point: usize) -> Dart {
        let [[entering, up, down], [leaving, out, back]] = self.room(point);
        self.split(outer, new, [[out, back, leaving], [down, entering, up]]);
        entering
    }
}

impl Triangles for Part<'_> {
    #[inline(always)]
    fn origin(&self, dart: Dart) -> u32 {
        self.origins[(dart.0 - self.base) as usize]
    }

    #[inline(always)]
    fn reverse(&self, dart: Dart) -> Dart {
        Dart(self.reverses[(dart.0 - self.base) as usize])
    }

    #[inline(always)]
    fn set_origin(&mut self, dart: Dart, vertex: u32) {
        self.origins[(dart.0 - self.base) as usize] = vertex;
    }

    #[inline(always)]
    fn link(&mut self, dart: Dart, reverse: Dart) {
        self.reverses[(dart.0 - self.base) as usize] = reverse.0;
        self.reverses[(reverse.0 - self.base) as usize] = dart.0;
    }
}
