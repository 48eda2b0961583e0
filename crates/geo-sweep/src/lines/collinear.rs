//! Three collinear points, as three concurrent dual lines, by the topological sweep of Edelsbrunner
//! and Guibas.
//!
//! The duals are never constructed. Points in lexicographic order have duals of increasing slope, and
//! the crossing of the duals of p and q lies above the dual of r exactly if r lies above the line pq.
//! The first tie is the answer, so the sweep itself meets no degeneracy.
//!
//! A *cut* is a curve that meets each line once. From it, the lines run on in two *horizon trees*:
//! where two meet, only the steeper goes on in one, and only the flatter in the other. Two neighbours
//! on the cut that stop each other meet at the next vertex of both, and the cut moves past that.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::ControlFlow::{self, Break, Continue};

use geo_kernel::{Error, Kernel, ToPoint, to_points};

/// Three distinct points on one line, by their indices in increasing order, if there are any.
///
/// A repeated point counts once, and goes by its first index. It takes O(n²) time and O(n) space.
pub fn collinear_triple<K: Kernel>(
    points: &[impl ToPoint<K>],
) -> Result<Option<[usize; 3]>, Error> {
    let points = to_points::<K>(points)?;
    let order = geo_kernel::distinct::<K>(&points).0;
    let sorted: Vec<_> = order.iter().map(|&index| points[index].clone()).collect();
    let horizons = [vec![None; sorted.len()], vec![None; sorted.len()]];
    let sweep = Sweep::<K> { points: &sorted, cut: (0..sorted.len()).collect(), horizons };
    Ok(sweep.run().break_value().map(|triple| {
        let mut triple = triple.map(|line| order[line]);
        triple.sort_unstable();
        triple
    }))
}

/// The tree in which the steeper line goes on, and the one in which the flatter does.
const STEEPER: usize = 0;
const FLATTER: usize = 1;

struct Sweep<'a, K: Kernel> {
    /// A line goes by the position of its point here.
    points: &'a [K::Point],
    /// The lines from top to bottom.
    cut: Vec<usize>,
    /// By tree and line: the line that stops it.
    horizons: [Vec<Option<usize>>; 2],
}

impl<K: Kernel> Sweep<'_, K> {
    /// Passes every vertex, or breaks with three concurrent lines.
    fn run(mut self) -> ControlFlow<[usize; 3]> {
        let count = self.cut.len();
        for place in 0..count {
            self.extend(STEEPER, count - 1 - place)?;
            self.extend(FLATTER, place)?;
        }
        // By line: the one that it crossed last.
        let mut crossed = vec![None; count];
        let mut ready: Vec<_> = (0..count).filter(|&place| self.is_ready(place)).collect();
        while let Some(place) = ready.pop() {
            if !self.is_ready(place) {
                continue;
            }
            let [flat, steep] = [self.cut[place], self.cut[place + 1]];
            for (line, other) in [(flat, steep), (steep, flat)] {
                if let Some(earlier) = crossed[line].replace(other) {
                    self.side([flat, steep], earlier)?;
                }
            }
            self.cut.swap(place, place + 1);
            self.extend(STEEPER, place + 1)?;
            self.extend(FLATTER, place)?;
            ready.extend(place.checked_sub(1).into_iter().chain([place + 1]));
        }
        Continue(())
    }

    fn is_ready(&self, place: usize) -> bool {
        matches!(self.cut[place..], [flat, steep, ..]
            if self.horizons[STEEPER][flat] == Some(steep)
                && self.horizons[FLATTER][steep] == Some(flat))
    }

    /// Finds what stops the line at a place of the cut, by walking along the tree from its neighbour.
    fn extend(&mut self, tree: usize, place: usize) -> ControlFlow<[usize; 3]> {
        let (line, horizon) = (self.cut[place], &self.horizons[tree]);
        let (neighbor, beyond) = match tree {
            STEEPER => (place + 1, Ordering::Greater),
            _ => (place.wrapping_sub(1), Ordering::Less),
        };
        let mut next = self.cut.get(neighbor).copied();
        while let Some(other) = next {
            let stop = horizon[other];
            let reaches = match stop {
                _ if other.cmp(&line) != beyond => false,
                Some(stop) => self.side([other.min(stop), other.max(stop)], line)? == beyond,
                None => true,
            };
            if reaches {
                break;
            }
            next = stop;
        }
        self.horizons[tree][line] = next;
        Continue(())
    }

    /// `Greater` if the crossing of a line and a steeper one lies above a third line.
    fn side(&self, [flat, steep]: [usize; 2], line: usize) -> ControlFlow<[usize; 3], Ordering> {
        match K::orientation(&self.points[flat], &self.points[steep], &self.points[line]).sign() {
            Ordering::Equal => Break([flat, steep, line]),
            side => Continue(side),
        }
    }
}
