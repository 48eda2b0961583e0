//! Few points: a sweep from left to right that flips as it goes.
//!
//! Batches need room between their points, and buffers that a small input never repays. In
//! lexicographic order a point lies outside the hull and sees the one before it, so it needs no walk.
//! The flips for a point grow with the width of the front, which is why this serves few points only.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::mesh::{Mesh, Triangles, next, previous, triangle, triangle_of};
use geo_map::{Dart, Proximity, Triangulation};
use geo_support::sort::Duplicate;

use crate::criterion::is_illegal;

/// The most points that are few.
pub(super) const LIMIT: usize = 800;

/// It is `None` if the points are collinear.
pub(super) fn triangulate<K: Kernel>(
    points: &[K::Point],
) -> Result<Option<(Triangulation, Vec<Duplicate>)>, Error> {
    let (order, duplicates) = geo_kernel::distinct::<K>(points);
    let [a, b, ref rest @ ..] = order[..] else { return Ok(None) };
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
    let unused = duplicates.iter().map(|duplicate| duplicate.index as u32).collect();
    Ok(Some((front.finish(order[0] as u32, unused), duplicates)))
}

/// A triangulated convex polygon.
struct Front<'a, K: Kernel> {
    points: &'a [K::Point],
    /// It has no ghosts. The hull dart that leaves the vertex `v` has the reverse `rim + v` instead,
    /// so that flips keep it known.
    mesh: Mesh,
    rim: u32,
    triangle_count: usize,
    /// The hull vertices before and after each that is on the hull.
    neighbors: Vec<[u32; 2]>,
    suspects: Vec<Dart>,
}

impl<'a, K: Kernel> Front<'a, K> {
    fn new(points: &'a [K::Point], [a, b, c]: [u32; 3]) -> Self {
        let (count, rim) = (points.len(), 6 * points.len() as u32);
        let mut mesh = Mesh::new(2 * count + count.div_ceil(3));
        let (mut neighbors, suspects) = (vec![[0; 2]; count], Vec::with_capacity(16));
        mesh.set_corners(triangle(0), [a, b, c]);
        for (dart, [before, vertex, after]) in (0..).zip([[c, a, b], [a, b, c], [b, c, a]]) {
            neighbors[vertex as usize] = [before, after];
            mesh.link(Dart(dart), Dart(rim + vertex));
        }
        Self { points, mesh, rim, triangle_count: 1, neighbors, suspects }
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
        let (mut from, mut border) = (start, Dart(self.rim + start));
        while from != end {
            let to = self.neighbors[from as usize][1];
            self.cover([to, from, new], border)?;
            (from, border) = (to, self.mesh.reverse(Dart(self.rim + new)));
        }
        self.neighbors[start as usize][1] = new;
        self.neighbors[end as usize][0] = new;
        self.neighbors[new as usize] = [start, end];
        Ok(())
    }

    /// Puts a triangle on the hull edge `ba`, and flips the edges opposite its new corner.
    #[inline(always)]
    fn cover(&mut self, corners: [u32; 3], border: Dart) -> Result<(), Error> {
        let (mesh, point) = (&mut self.mesh.part(), |vertex: u32| &self.points[vertex as usize]);
        let ([mut a, mut b, new], [mut dart, ..]) = (corners, triangle(self.triangle_count));
        let side = |least: Dart, corner: u32| Dart(least.0 + corner);
        self.triangle_count += 1;
        let mut reverse = mesh.reverse(Dart(self.rim + b));
        mesh.set_triangle(dart, corners);
        mesh.link(dart, reverse);
        mesh.link(side(dart, 1), border);
        mesh.link(side(dart, 2), Dart(self.rim + new));
        loop {
            if reverse.0 < self.rim {
                let d = mesh.apex(reverse);
                if is_illegal::<K>([point(b), point(a), point(d), point(new)], Proximity::Nearest) {
                    if d == new {
                        return Err(Error::Inconsistent);
                    }
                    // Unlike `flip`, this has both triangles start opposite the new corner.
                    let other = triangle(triangle_of(reverse));
                    let [beyond_a, beyond_d, beyond_new] =
                        [next(reverse), previous(reverse), side(dart, 2)]
                            .map(|dart| mesh.reverse(dart));
                    mesh.set_origin(dart, d);
                    mesh.set_triangle(other[0], [a, d, new]);
                    mesh.link(other[0], beyond_a);
                    mesh.link(other[1], side(dart, 2));
                    mesh.link(other[2], beyond_new);
                    mesh.link(dart, beyond_d);
                    self.suspects.push(other[0]);
                    (a, reverse) = (d, beyond_d);
                    continue;
                }
            }
            let Some(suspect) = self.suspects.pop() else { return Ok(()) };
            (dart, reverse) = (suspect, mesh.reverse(suspect));
            [a, b] = [mesh.origin(dart), mesh.origin(side(dart, 1))];
        }
    }

    /// The vertices of the hull, counter-clockwise from one of them.
    fn hull(&self, first: u32) -> impl Iterator<Item = u32> {
        let after = move |&at: &u32| Some(self.neighbors[at as usize][1]).filter(|&at| at != first);
        successors(Some(first), after)
    }

    fn finish(mut self, on_hull: u32, unused: Vec<u32>) -> Triangulation {
        let mut open = core::mem::take(&mut self.suspects);
        open.extend(self.hull(on_hull).map(|vertex| self.mesh.reverse(Dart(self.rim + vertex))));
        self.mesh.resize(self.triangle_count);
        self.mesh.into_disc(&open, self.points.len(), unused)
    }
}
