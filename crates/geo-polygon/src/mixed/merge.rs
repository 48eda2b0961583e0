//! Joining paths end to end.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{Error, Kernel, ToPoint};
use geo_support::sort;

/// The *joints* of some paths: the points at which exactly two of their ends lie.
///
/// Only ends count, so a path that ends inside another is not joined to it. A path without length has
/// none, and stays by itself.
///
/// ```
/// use geo_polygon::{Filtered, Merger};
///
/// let merger = Merger::new::<Filtered>(&[&[[0, 0], [1, 0]][..], &[[2, 0], [1, 0]]])?;
/// assert_eq!(merger.courses(false).len(), 2);
/// assert_eq!(merger.courses(true)[0].paths, [(0, false), (1, true)]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Merger {
    /// For each end, the other one at its joint. Path `p` starts with end `2p` and stops with `2p + 1`.
    partners: Vec<Option<u32>>,
}

/// Paths that follow each other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Course {
    /// The index of each, and whether it is turned round.
    pub paths: Vec<(usize, bool)>,
}

impl Course {
    /// Its points, with each joint once. It panics if these paths are not those that were merged.
    pub fn points<'a, P>(&'a self, paths: &'a [&'a [P]]) -> impl Iterator<Item = &'a P> {
        self.paths.iter().enumerate().flat_map(move |(position, &(path, is_turned))| {
            let path = paths[path];
            let steps = usize::from(position > 0)..path.len();
            steps.map(move |step| &path[if is_turned { path.len() - 1 - step } else { step }])
        })
    }
}

impl Merger {
    /// Finds the joints of n paths in O(n log n) time. An error names a path that is not finite.
    pub fn new<K: Kernel>(paths: &[&[impl ToPoint<K>]]) -> Result<Self, Error> {
        Error::check_size(paths.len(), u32::MAX as usize / 2)?;
        let (mut ends, mut points) = (Vec::new(), Vec::new());
        for (index, path) in paths.iter().enumerate() {
            let path = geo_kernel::to_points::<K>(path).map_err(|_| Error::NotFinite { index })?;
            if path.iter().any(|point| K::compare_xy(point, &path[0]).is_ne()) {
                ends.extend([2 * index as u32, 2 * index as u32 + 1]);
                points.extend([path[0].clone(), path[path.len() - 1].clone()]);
            }
        }
        let x = |at: u32| K::nearest(&points[at as usize])[0];
        let compare = |a: u32, b: u32| K::compare_xy(&points[a as usize], &points[b as usize]);
        let order = sort::by_estimate(0..ends.len() as u32, x, compare);
        let mut partners = vec![None; 2 * paths.len()];
        for together in order.chunk_by(|&a, &b| compare(a, b).is_eq()) {
            if let &[a, b] = together {
                let [a, b] = [a, b].map(|at| ends[at as usize]);
                (partners[a as usize], partners[b as usize]) = (Some(b), Some(a));
            }
        }
        Ok(Self { partners })
    }

    /// The number of joints at which both paths start, or both stop.
    pub fn conflicts(&self) -> usize {
        let ends = self.partners.iter().zip(0..);
        ends.filter(|&(partner, end)| partner.is_some_and(|other| other % 2 == end % 2)).count() / 2
    }

    /// The longest courses, in the order of their first paths by index. That path keeps its direction,
    /// and starts the course if it is closed. Unless paths `may_turn`, courses end at the
    /// [conflicts](Self::conflicts).
    pub fn courses(&self, may_turn: bool) -> Vec<Course> {
        // From the end by which a course leaves one path to that by which it leaves the next.
        let onward = |&exit: &u32| {
            let entry =
                self.partners[exit as usize].filter(|entry| may_turn || entry % 2 != exit % 2);
            entry.map(|entry| entry ^ 1)
        };
        let (mut courses, mut is_taken) = (Vec::new(), vec![false; self.partners.len() / 2]);
        for first in 0..is_taken.len() as u32 {
            let mut take =
                |exit: &u32| !core::mem::replace(&mut is_taken[*exit as usize / 2], true);
            let ahead =
                Vec::from_iter(successors(Some(2 * first + 1), onward).take_while(&mut take));
            if !ahead.is_empty() {
                let behind =
                    Vec::from_iter(successors(onward(&(2 * first)), onward).take_while(take));
                let exits = behind.iter().rev().map(|entry| entry ^ 1).chain(ahead);
                courses.push(Course {
                    paths: exits.map(|exit| (exit as usize / 2, exit % 2 == 0)).collect(),
                });
            }
        }
        courses
    }
}
