//! Few points: a sweep from left to right that flips as it goes.
//!
//! Batches need room between their points, and buffers that a small input never repays. In
//! lexicographic order a point lies outside the hull and sees the one before it, so it needs no walk.
//! The flips for a point grow with the width of the front, which is why this serves few points only.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{Error, Kernel, Orientation, ToPoint, to_points};
use geo_map::{Proximity, Triangulation};
use geo_support::sort::Duplicate;

use crate::criterion::is_illegal;
use crate::mesh::{next, previous};

/// The most points that are few.
pub(super) const LIMIT: usize = 800;

/// It is `None` if the points are collinear.
pub(super) fn triangulate<K: Kernel>(
    input: &[impl ToPoint<K>],
) -> Result<Option<(Triangulation, Vec<Duplicate>)>, Error> {
    let points = to_points::<K>(input)?;
    let (order, duplicates) = geo_kernel::distinct::<K>(&points);
    let unused = duplicates.iter().map(|duplicate| duplicate.index as u32).collect();
    Ok(sweep::<K>(&points, &order, unused)?.map(|map| (map, duplicates)))
}

fn sweep<K: Kernel>(
    points: &[K::Point],
    order: &[usize],
    unused: Vec<u32>,
) -> Result<Option<Triangulation>, Error> {
    let &[a, b, ref rest @ ..] = order else { return Ok(None) };
    let turns = rest.iter().map(|&c| K::orientation(&points[a], &points[b], &points[c]));
    let Some((in_line, turn)) = turns.enumerate().find(|turn| turn.1 != Orientation::Collinear)
    else {
        return Ok(None);
    };
    let apex = rest[in_line];
    let corners = if turn == Orientation::Clockwise { [b, a, apex] } else { [a, b, apex] };
    let mut front = Front::<K>::new(points, corners.map(|corner| corner as u32));
    // The other points on the first line see the one before them too.
    for (run, resume) in [(&order[1..in_line + 2], apex), (&rest[in_line..], a)] {
        run.array_windows().try_for_each(|&[last, new]| front.add(last as u32, new as u32))?;
        // A kernel that rounds can bury the vertex from which the next step starts.
        if !front.hull(run[run.len() - 1] as u32).any(|vertex| vertex as usize == resume) {
            return Err(Error::Inconsistent);
        }
    }
    Ok(Some(front.finish(order[0] as u32, unused)))
}

/// A triangulated convex polygon.
struct Front<'a, K: Kernel> {
    points: &'a [K::Point],
    origins: Vec<u32>,
    /// The hull dart that leaves the vertex `v` has the reverse `rim + v`, so that flips keep it known.
    reverses: Vec<u32>,
    rim: u32,
    /// The number of darts in triangles.
    darts: u32,
    /// The hull vertices before and after each that is on the hull.
    neighbors: Vec<[u32; 2]>,
    suspects: Vec<u32>,
}

impl<'a, K: Kernel> Front<'a, K> {
    fn new(points: &'a [K::Point], [a, b, c]: [u32; 3]) -> Self {
        let (count, rim) = (points.len(), 6 * points.len() as u32);
        let (origins, reverses) = (vec![0; 6 * count], vec![0; 7 * count]);
        let (neighbors, suspects) = (vec![[0; 2]; count], Vec::with_capacity(16));
        let mut front = Self { points, origins, reverses, rim, darts: 3, neighbors, suspects };
        for (dart, [before, vertex, after]) in (0..).zip([[c, a, b], [a, b, c], [b, c, a]]) {
            front.origins[dart as usize] = vertex;
            front.neighbors[vertex as usize] = [before, after];
            link(&mut front.reverses, dart, rim + vertex);
        }
        front
    }

    /// Joins a new vertex to the hull edges that it sees, of which one touches `last`.
    #[inline]
    fn add(&mut self, last: u32, new: u32) -> Result<(), Error> {
        let point = |vertex: u32| &self.points[vertex as usize];
        let sees = |a, b| K::orientation(point(a), point(b), point(new)) == Orientation::Clockwise;
        let [mut start, mut end] = [last; 2];
        while let [before, _] = self.neighbors[start as usize]
            && before != last
            && sees(before, start)
        {
            start = before;
        }
        while let [_, after] = self.neighbors[end as usize]
            && after != start
            && sees(end, after)
        {
            end = after;
        }
        if start == end {
            return Err(Error::Inconsistent);
        }
        // What the next triangle borders on: first the rim, and then the triangle before.
        let (mut from, mut border) = (start, self.rim + start);
        while from != end {
            let to = self.neighbors[from as usize][1];
            self.cover([to, from, new], border)?;
            (from, border) = (to, self.reverses[(self.rim + new) as usize]);
        }
        self.neighbors[start as usize][1] = new;
        self.neighbors[end as usize][0] = new;
        self.neighbors[new as usize] = [start, end];
        Ok(())
    }

    /// Puts a triangle on the hull edge `ba`, and flips the edges opposite its new corner.
    ///
    /// ```text
    ///      new               new
    ///     /   \             / | \
    ///    a-----b    →      a  |  b
    ///     \   /             \ | /
    ///       d                 d
    /// ```
    #[inline(always)]
    fn cover(&mut self, corners: [u32; 3], border: u32) -> Result<(), Error> {
        let (origins, reverses) = (&mut self.origins[..], &mut self.reverses[..]);
        let point = |vertex: u32| &self.points[vertex as usize];
        let ([mut a, mut b, new], mut dart) = (corners, self.darts);
        self.darts += 3;
        origins[dart as usize..][..3].copy_from_slice(&corners);
        let mut reverse = reverses[(self.rim + b) as usize];
        link(reverses, dart, reverse);
        link(reverses, dart + 1, border);
        link(reverses, dart + 2, self.rim + new);
        loop {
            if reverse < self.rim {
                let from_d = previous(reverse);
                let d = origins[from_d as usize];
                if is_illegal::<K>([point(b), point(a), point(d), point(new)], Proximity::Nearest) {
                    if d == new {
                        return Err(Error::Inconsistent);
                    }
                    // Both triangles start opposite the new corner.
                    let other = reverse - reverse % 3;
                    let [beyond_a, beyond_d, beyond_new] =
                        [next(reverse), from_d, dart + 2].map(|dart| reverses[dart as usize]);
                    origins[dart as usize] = d;
                    origins[other as usize..][..3].copy_from_slice(&[a, d, new]);
                    link(reverses, other, beyond_a);
                    link(reverses, other + 1, dart + 2);
                    link(reverses, other + 2, beyond_new);
                    link(reverses, dart, beyond_d);
                    self.suspects.push(other);
                    (a, reverse) = (d, beyond_d);
                    continue;
                }
            }
            let Some(suspect) = self.suspects.pop() else { return Ok(()) };
            (dart, reverse) = (suspect, reverses[suspect as usize]);
            [a, b] = [origins[dart as usize], origins[dart as usize + 1]];
        }
    }

    /// The vertices of the hull, counter-clockwise from one of them.
    fn hull(&self, first: u32) -> impl Iterator<Item = u32> {
        let after = move |&at: &u32| Some(self.neighbors[at as usize][1]).filter(|&at| at != first);
        successors(Some(first), after)
    }

    fn finish(mut self, on_hull: u32, unused: Vec<u32>) -> Triangulation {
        let mut open = core::mem::take(&mut self.suspects);
        open.extend(self.hull(on_hull).map(|vertex| self.reverses[(self.rim + vertex) as usize]));
        self.origins.truncate(self.darts as usize);
        self.reverses.truncate(self.darts as usize);
        Triangulation::from_arrays(self.points.len(), unused, self.origins, self.reverses, &open)
    }
}

#[inline(always)]
fn link(reverses: &mut [u32], dart: u32, reverse: u32) {
    reverses[dart as usize] = reverse;
    reverses[reverse as usize] = dart;
}
