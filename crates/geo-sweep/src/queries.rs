//! Which segments meet, and where.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use geo_kernel::{ClosedPoint, Contact, Error, Filtered, Kernel, Segment};
use geo_support::sort::radix;

use crate::exact::Sorted;
use crate::methods::{Halt, Report};
use crate::sweep::{Crossings, Sweep};
use crate::{Algorithm, Options, Segments};

/// A point where segments meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Intersection<K: Kernel = Filtered> {
    /// The exact point.
    pub point: ClosedPoint<K>,
    /// The indices of all the segments through it, in increasing order: at least two.
    pub segments: Vec<usize>,
}

impl<K: Kernel> Segments<K> {
    /// Two segments that share a point, if any do, in O(n log n) time (Shamos and Hoey).
    ///
    /// They are the first two through the lexicographically least such point.
    pub fn any_pair(&self) -> Result<Option<[usize; 2]>, Error> {
        let sorted = Sorted::new(self);
        let first = next_intersection(&mut Sweep::new(&sorted, Crossings::Unknown))?;
        Ok(first.map(|segments| [segments[0], segments[1]]))
    }

    /// Every `[i, j]` with `i < j` whose segments share a point, sorted.
    pub fn pairs(&self, options: impl Into<Options>) -> Result<Vec<[usize; 2]>, Error> {
        self.collect_pairs(None, options.into())
    }

    /// Every `[i, j]` such that segment `i` of this list and segment `j` of `other` share a point,
    /// sorted. Crossings within either list can cost as much time as those between them.
    pub fn pairs_with(
        &self,
        other: &Self,
        options: impl Into<Options>,
    ) -> Result<Vec<[usize; 2]>, Error> {
        let mut both = self.clone();
        both.append(other)?;
        let mut pairs = both.collect_pairs(Some(self.len() as u32), options.into())?;
        pairs.iter_mut().for_each(|pair| pair[1] -= self.len());
        Ok(pairs)
    }

    /// The number of [`pairs`](Self::pairs), with no memory spent on them. Only
    /// [`Algorithm::Mulmuley`] keeps their points.
    pub fn count_pairs(&self, algorithm: Algorithm) -> Result<u64, Error> {
        let mut count = 0;
        let visit = |_| {
            count += 1;
            ControlFlow::Continue(())
        };
        self.report_pairs(None, algorithm, visit).map(|()| count)
    }

    /// Hands each of the [`pairs`](Self::pairs) to `visit`, until that breaks. The order depends on
    /// the algorithm.
    ///
    /// ```
    /// use std::ops::ControlFlow::{Break, Continue};
    /// use geo_sweep::{Algorithm, Segments};
    ///
    /// // Where does this path meet itself, other than from one step to the next?
    /// let path = [[[0, 0], [2, 2]], [[2, 2], [2, 0]], [[2, 0], [0, 2]]];
    /// let path: Segments = Segments::new(&path)?;
    /// let visit = |[i, j]: [usize; 2]| if j > i + 1 { Break([i, j]) } else { Continue(()) };
    /// assert_eq!(path.try_for_each_pair(Algorithm::Auto, visit)?, Break([0, 2]));
    /// # Ok::<(), geo_sweep::Error>(())
    /// ```
    pub fn try_for_each_pair<B>(
        &self,
        algorithm: Algorithm,
        mut visit: impl FnMut([usize; 2]) -> ControlFlow<B>,
    ) -> Result<ControlFlow<B>, Error> {
        let mut flow = ControlFlow::Continue(());
        let visit = |pair| visit(pair).map_break(|value| flow = ControlFlow::Break(value));
        self.report_pairs(None, algorithm, visit).map(|()| flow)
    }

    /// The nearest doubles of what two segments share, if they meet: the ends of their overlap in
    /// lexicographic order, or one point twice.
    ///
    /// ```
    /// let segments: geo_sweep::Segments =
    ///     geo_sweep::Segments::new(&[[[0, 0], [4, 0]], [[6, 0], [2, 0]], [[1, -1], [2, 1]]])?;
    /// assert_eq!(segments.shared([0, 1]), Some([[2.0, 0.0], [4.0, 0.0]]));
    /// assert_eq!(segments.shared([0, 2]), Some([[1.5, 0.0]; 2]));
    /// assert_eq!(segments.shared([1, 2]), None);
    /// # Ok::<(), geo_sweep::Error>(())
    /// ```
    pub fn shared(&self, pair: [usize; 2]) -> Option<[[f64; 2]; 2]> {
        let ends = pair.map(|segment| self.ends(segment));
        let [first, second] = ends.map(|[start, end]| Segment::<K::Closed>::new(start, end));
        let ends = match first.contact(&second) {
            Contact::Disjoint => return None,
            Contact::Touch(point, _) => [K::Closed::nearest(point); 2],
            Contact::Overlap(low, high) => [low, high].map(K::Closed::nearest),
            Contact::Cross => {
                let [[a, b], [c, d]] = pair.map(|segment| self.line(segment));
                [K::nearest_crossing([a, b, c, d])?.nearest; 2]
            }
        };
        Some(ends.map(|end| end.map(|value| value + 0.0)))
    }

    /// Every end or crossing that lies on two or more segments, in lexicographic order. An overlap
    /// shows as its two ends.
    pub fn intersections(
        &self,
        options: impl Into<Options>,
    ) -> Result<Vec<Intersection<K>>, Error> {
        let Options { algorithm, limit } = options.into();
        let (sorted, crossings) = algorithm.crossings(self, limit)?;
        let (mut sweep, mut found) = (Sweep::new(&sorted, crossings), Vec::new());
        while let Some(segments) = next_intersection(&mut sweep)? {
            found.push(Intersection { point: self.points.closed(&sweep.event.node), segments });
            Error::check_size(found.len(), limit)?;
        }
        Ok(found)
    }

    fn collect_pairs(
        &self,
        split: Option<u32>,
        Options { algorithm, limit }: Options,
    ) -> Result<Vec<[usize; 2]>, Error> {
        let bits = self.len().max(1).ilog2() + 1;
        let mut keys = Vec::new();
        self.report_pairs(split, algorithm, |[first, second]| {
            keys.push((first as u64) << bits | second as u64);
            if keys.len() > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Error::check_size(keys.len(), limit)?;
        radix(&mut keys, 0..2 * bits);
        let pair = |key: &u64| [key >> bits, key & ((1 << bits) - 1)].map(|index| index as usize);
        Ok(keys.iter().map(pair).collect())
    }

    fn report_pairs(
        &self,
        split: Option<u32>,
        algorithm: Algorithm,
        mut visit: impl FnMut([usize; 2]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        match algorithm.pairs(self, &mut Report { split, visit: &mut visit }) {
            Ok(()) | Err(Halt::Stopped) => Ok(()),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

/// Sweeps on to the next vertex with two or more segments through it, and returns those in order.
fn next_intersection<K: Kernel>(sweep: &mut Sweep<K>) -> Result<Option<Vec<usize>>, Error> {
    let mut segments = Vec::new();
    while sweep.advance()? {
        let event = &sweep.event;
        let lists = event.ending_covers.iter();
        let arriving = lists.flat_map(|&list| sweep.covers.reaching(list, event.rank));
        let through = arriving.chain(event.starting.iter().map(|span| span.directed));
        segments.clear();
        segments.extend(through.map(|directed| directed as usize / 2));
        // A segment that was cut here both ends and starts.
        segments.sort_unstable();
        segments.dedup();
        if segments.len() > 1 {
            return Ok(Some(segments));
        }
    }
    Ok(None)
}
