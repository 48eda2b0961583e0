//! The ways to make a triangulation.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::mem::replace;

use super::{Links, Triangulation};
use crate::{Dart, PlaneMap};

/// Why a list of triangles, or a path, is not a plane map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TriangulationError {
    /// There are more than [`Triangulation::MAX_POINTS`] points, or more darts than 32 bits number.
    TooLarge,
    /// This index is not that of a point.
    OutOfRange(usize),
    /// One triangle, or the path, has this vertex twice.
    RepeatedVertex(usize),
    /// Two triangles lie on the left of the dart between these vertices.
    RepeatedDart([usize; 2]),
    /// The triangles at this vertex do not form one fan.
    Pinched(usize),
}

impl fmt::Display for TriangulationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => f.write_str("too many points or triangles"),
            Self::OutOfRange(index) => write!(f, "there is no point {index}"),
            Self::RepeatedVertex(index) => write!(f, "point {index} comes twice in one face"),
            Self::RepeatedDart([from, to]) => {
                write!(f, "two triangles lie left of the edge from point {from} to point {to}")
            }
            Self::Pinched(index) => write!(f, "the triangles at point {index} are not one fan"),
        }
    }
}

impl core::error::Error for TriangulationError {}

const UNLINKED: u32 = u32::MAX;

impl Triangulation {
    /// Joins triangles along their shared edges. Their corners are indices below `point_count`.
    ///
    /// It sees no coordinates, so it does not notice triangles that overlap. It takes O(n log d)
    /// time, where d is the largest degree.
    pub fn from_triangles(
        point_count: usize,
        triangles: impl IntoIterator<Item = [usize; 3]>,
    ) -> Result<Self, TriangulationError> {
        if point_count > Self::MAX_POINTS {
            return Err(TriangulationError::TooLarge);
        }
        let mut origins = Vec::new();
        for [a, b, c] in triangles {
            for (corner, other) in [(a, b), (b, c), (c, a)] {
                if corner >= point_count {
                    return Err(TriangulationError::OutOfRange(corner));
                } else if corner == other {
                    return Err(TriangulationError::RepeatedVertex(corner));
                }
                origins.push(corner as u32);
            }
        }
        let inner = u32::try_from(origins.len()).map_err(|_| TriangulationError::TooLarge)?;
        let mut mesh = Self { origins, inner, point_count, ..Self::default() };
        let stars = Stars::new(&mesh)?;
        let reverse = |dart| stars.find(mesh.origins[mesh.next(dart).index()], mesh.origin(dart));
        mesh.reverses = mesh.darts().map(reverse).collect();
        let open: Vec<_> = mesh.darts().filter(|&dart| mesh.reverse(dart).0 == UNLINKED).collect();
        if u32::try_from(mesh.origins.len() + open.len()).is_err() {
            return Err(TriangulationError::TooLarge);
        }
        mesh.close(&open);
        for point in 0..point_count {
            let Some(&(_, first)) = stars.of(point).first() else {
                mesh.unused.push(point as u32);
                continue;
            };
            let fan = mesh.star(Dart(first)).filter(|dart| dart.0 < inner);
            if fan.count() != stars.of(point).len() {
                return Err(TriangulationError::Pinched(point));
            }
        }
        Ok(mesh)
    }

    /// The triangulation of collinear points: an edge from each of `vertices` to the next.
    pub fn from_path(point_count: usize, vertices: &[usize]) -> Result<Self, TriangulationError> {
        if point_count > Self::MAX_POINTS {
            return Err(TriangulationError::TooLarge);
        }
        let mut used = vec![false; point_count];
        for &vertex in vertices {
            if replace(used.get_mut(vertex).ok_or(TriangulationError::OutOfRange(vertex))?, true) {
                return Err(TriangulationError::RepeatedVertex(vertex));
            }
        }
        let there = vertices.iter().take(vertices.len().saturating_sub(1));
        let back = vertices.iter().skip(1).rev();
        let origins: Vec<_> = there.chain(back).map(|&vertex| vertex as u32).collect();
        let count = origins.len() as u32;
        let links = |dart| Links { next: (dart + 1) % count, previous: (dart + count - 1) % count };
        Ok(Self {
            origins,
            reverses: (0..count).rev().collect(),
            inner: 0,
            outer: (0..count).map(links).collect(),
            point_count,
            unused: (0..point_count as u32).filter(|&point| !used[point as usize]).collect(),
        })
    }

    /// Adopts the arrays of a mesh unchecked, in time that follows the boundary.
    ///
    /// `open` lists the darts that have no reverse yet, and `unused` is sorted.
    #[doc(hidden)]
    pub fn from_arrays(
        point_count: usize,
        unused: Vec<u32>,
        origins: Vec<u32>,
        reverses: Vec<u32>,
        open: &[Dart],
    ) -> Self {
        let inner = origins.len() as u32;
        let mut mesh = Self { origins, reverses, inner, outer: Vec::new(), point_count, unused };
        mesh.close(open);
        mesh
    }

    /// Gives each open dart an outer reverse, and links those around the boundary.
    fn close(&mut self, open: &[Dart]) {
        self.origins.reserve_exact(open.len());
        self.reverses.reserve_exact(open.len());
        for &dart in open {
            self.reverses[dart.index()] = self.origins.len() as u32;
            self.reverses.push(dart.0);
            self.origins.push(self.origins[self.next(dart).index()]);
        }
        self.outer = vec![Links::default(); open.len()];
        for (outer, &dart) in open.iter().enumerate() {
            // The next outer dart lies at the other end of the fan that starts with `dart`.
            let mut next = dart;
            while next.0 < self.inner {
                next = self.counter_clockwise(next);
            }
            self.outer[outer].next = next.0;
            self.outer[(next.0 - self.inner) as usize].previous = self.inner + outer as u32;
        }
    }
}

/// The target and the number of each dart, grouped by origin and sorted within each group.
struct Stars {
    starts: Vec<u32>,
    darts: Vec<(u32, u32)>,
}

impl Stars {
    fn new(mesh: &Triangulation) -> Result<Self, TriangulationError> {
        let mut starts = vec![0; mesh.point_count + 1];
        mesh.origins.iter().for_each(|&origin| starts[origin as usize] += 1);
        (1..starts.len()).for_each(|point| starts[point] += starts[point - 1]);
        let mut darts = vec![(0, 0); mesh.origins.len()];
        for dart in mesh.darts() {
            let slot = &mut starts[mesh.origin(dart)];
            *slot -= 1;
            darts[*slot as usize] = (mesh.origins[mesh.next(dart).index()], dart.0);
        }
        for (point, range) in starts.windows(2).enumerate() {
            let star = &mut darts[range[0] as usize..range[1] as usize];
            star.sort_unstable();
            if let Some(pair) = star.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Err(TriangulationError::RepeatedDart([point, pair[0].0 as usize]));
            }
        }
        Ok(Self { starts, darts })
    }

    fn of(&self, point: usize) -> &[(u32, u32)] {
        &self.darts[self.starts[point] as usize..self.starts[point + 1] as usize]
    }

    fn find(&self, from: u32, to: usize) -> u32 {
        let star = self.of(from as usize);
        star.binary_search_by_key(&(to as u32), |dart| dart.0).map_or(UNLINKED, |at| star[at].1)
    }
}
