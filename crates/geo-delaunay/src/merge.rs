//! Guibas and Stolfi's merge of two Delaunay triangulations that a line separates.
//!
//! A base edge starts as the lower common tangent and rises to the upper one, with Delaunay triangles
//! below it. With ghost triangles, removing a hull edge and adding a cross edge are both flips.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::marker::PhantomData;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Part, Sides, Triangles, next, previous};

use crate::criterion::encircles;

/// The coordinate that separates two sets of points. The other one breaks ties.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub(crate) fn compare<K: Kernel>(self, a: &K::Point, b: &K::Point) -> Ordering {
        match self {
            Self::X => K::compare_xy(a, b),
            Self::Y => K::compare_y(a, b).then_with(|| K::compare_x(a, b)),
        }
    }
}

/// Merges the triangulation of the first `count` points of `mesh` with that of the rest, which come
/// later along `axis`. Each is given by an outer dart, and so is the result.
///
/// Every triangulation leaves the room of its last point free, and the merge uses the first one's.
pub(crate) fn merge<K: Kernel, P: Borrow<K::Point>>(
    mesh: &mut Part<'_>,
    count: usize,
    [left, right]: [Dart; 2],
    axis: Axis,
    point: impl Fn(u32) -> Result<P, Error>,
) -> Result<Dart, Error> {
    let left = extreme::<K, P>(mesh, &point, left, axis, Ordering::Greater)?;
    let right = extreme::<K, P>(mesh, &point, right, axis, Ordering::Less)?;
    let (room, budget) = (mesh.room(count - 1), 2 * mesh.darts().len());
    let mut merger = Merger { mesh, point, budget, kernel: PhantomData::<K> };
    let [left, right] = merger.lower_tangent(left, right)?;
    let base = merger.bridge(left, right, room);
    merger.zip(base)
}

/// The same, for vertices that index `points`. One copy serves all its callers.
pub(crate) fn merge_points<K: Kernel>(
    mesh: &mut Part<'_>,
    count: usize,
    outers: [Dart; 2],
    axis: Axis,
    points: &[K::Point],
) -> Result<Dart, Error> {
    merge::<K, _>(mesh, count, outers, axis, move |vertex| Ok(&points[vertex as usize]))
}

/// The outer dart that leaves the last or the first vertex along `axis`.
fn extreme<K: Kernel, P: Borrow<K::Point>>(
    mesh: &Part<'_>,
    point: &impl Fn(u32) -> Result<P, Error>,
    mut outer: Dart,
    axis: Axis,
    toward: Ordering,
) -> Result<Dart, Error> {
    let mut best = point(mesh.origin(outer))?;
    for is_forward in [true, false] {
        loop {
            let neighbor =
                if is_forward { mesh.next_outer(outer) } else { mesh.previous_outer(outer) };
            let other = point(mesh.origin(neighbor))?;
            if axis.compare::<K>(other.borrow(), best.borrow()) != toward {
                break;
            }
            (outer, best) = (neighbor, other);
        }
    }
    Ok(outer)
}

struct Merger<'a, 'b, K, F> {
    mesh: &'a mut Part<'b>,
    point: F,
    /// More steps than consistent predicates can ask for.
    budget: usize,
    kernel: PhantomData<K>,
}

/// An end of the base edge.
#[derive(Clone, Copy)]
enum End {
    Left,
    Right,
}

impl<K: Kernel, P: Borrow<K::Point>, F: Fn(u32) -> Result<P, Error>> Merger<'_, '_, K, F> {
    #[inline(always)]
    fn spend(&mut self) -> Result<(), Error> {
        self.budget = self.budget.checked_sub(1).ok_or(Error::Inconsistent)?;
        Ok(())
    }

    #[inline(always)]
    fn origin(&self, dart: Dart) -> Result<P, Error> {
        (self.point)(self.mesh.origin(dart))
    }

    /// The outer darts that leave the ends of the lower common tangent.
    fn lower_tangent(&mut self, mut left: Dart, mut right: Dart) -> Result<[Dart; 2], Error> {
        loop {
            self.spend()?;
            let (l, r) = (self.origin(left)?, self.origin(right)?);
            let is_below =
                |p: P| K::orientation(l.borrow(), r.borrow(), p.borrow()) == Orientation::Clockwise;
            let lower = [self.mesh.next_outer(left), self.mesh.previous_outer(right)];
            if is_below(self.origin(lower[0])?) {
                left = lower[0];
            } else if is_below(self.origin(lower[1])?) {
                right = lower[1];
            } else {
                return Ok([left, right]);
            }
        }
    }

    /// Joins the origins of two outer darts by an edge, and returns its dart from left to right.
    fn bridge(&mut self, left: Dart, right: Dart, [base, back]: [Sides; 2]) -> Dart {
        let mesh = &mut *self.mesh;
        let [l, r] = [mesh.origin(left), mesh.origin(right)];
        mesh.set_triangle(base[0], [l, r, GHOST]);
        mesh.set_triangle(back[0], [r, l, GHOST]);
        mesh.link(base[0], back[0]);
        mesh.link(base[2], mesh.reverse(previous(left)));
        mesh.link(back[2], mesh.reverse(previous(right)));
        mesh.link(base[1], previous(right));
        mesh.link(back[1], previous(left));
        base[0]
    }

    /// Raises the base edge until nothing lies above it.
    fn zip(&mut self, mut base: Dart) -> Result<Dart, Error> {
        let (mut l, mut r) = (self.origin(base)?, self.origin(next(base))?);
        loop {
            self.spend()?;
            let ends = [l.borrow(), r.borrow()];
            let left = self.candidate(base, ends, End::Left)?;
            let right = self.candidate(base, ends, End::Right)?;
            let beats = |v: &P, u: &P| encircles::<K>([ends[0], ends[1], u.borrow()], v.borrow());
            match (left, right) {
                (u, Some(v)) if u.as_ref().is_none_or(|u| beats(&v, u)) => {
                    self.mesh.flip(next(base));
                    r = v;
                }
                (Some(u), _) => {
                    self.mesh.flip(previous(base));
                    (base, l) = (self.mesh.reverse(next(base)), u);
                }
                (None, _) => return Ok(base),
            }
        }
    }

    /// The neighbour of one end that a circle rising through the base meets first, if any lies above
    /// the base. The edges that it passes over cannot be Delaunay, and go.
    #[inline(always)]
    fn candidate(
        &mut self,
        base: Dart,
        [l, r]: [&K::Point; 2],
        end: End,
    ) -> Result<Option<P>, Error> {
        let hull_edge = |mesh: &Part<'_>| match end {
            End::Left => mesh.previous_outer(base),
            End::Right => mesh.next_outer(base),
        };
        let mut outer = hull_edge(self.mesh);
        let mut candidate = match end {
            End::Left => self.origin(outer)?,
            End::Right => self.origin(next(outer))?,
        };
        if K::orientation(l, r, candidate.borrow()) != Orientation::CounterClockwise {
            return Ok(None);
        }
        loop {
            let behind = self.mesh.apex(self.mesh.reverse(outer));
            // Rounded predicates could otherwise offer an end of the base as its own candidate.
            if [GHOST, self.mesh.origin(base), self.mesh.target(base)].contains(&behind) {
                return Ok(Some(candidate));
            }
            let behind = (self.point)(behind)?;
            if !encircles::<K>([l, r, candidate.borrow()], behind.borrow()) {
                return Ok(Some(candidate));
            }
            self.spend()?;
            self.mesh.flip(outer);
            (outer, candidate) = (hull_edge(self.mesh), behind);
        }
    }
}
