//! Fortune's sweep, from left to right, with exact predicates.
//!
//! The beach line parts the points that are nearer to a swept site than to the sweep line from the
//! rest. It is a chain of parabolic arcs, from bottom to top, whose joints trace the Voronoi edges. A
//! new site splits an arc. An arc vanishes at a Voronoi vertex, when the line leaves the circle
//! through its site and those of its neighbours.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Error, Kernel, Orientation, Side, Vector};
use geo_map::{PlaneMap, Triangulation};
use geo_support::Partition;
use geo_support::status::{RIM, Slot, Status};
use ordered_float::OrderedFloat;

use super::reach::Reach;
use super::sites::Sites;
use crate::delaunay::Built;

pub(crate) fn fortune<K: Kernel>(sites: Sites<K>) -> Built {
    sites.join(|points| break_ties::<K>(points, sweep::<K>(points)?))
}

/// The three sites of each arc that vanishes, counter-clockwise.
fn sweep<K: Kernel>(points: &[K::Point]) -> Result<Vec<[usize; 3]>, Error> {
    let (line, events) = (Status::new(), BinaryHeap::new());
    let mut beach = Beach::<K> { points, line, arcs: Vec::new(), events, triangles: Vec::new() };
    // The first sites have no arc to split.
    let column = points.iter().take_while(|point| K::compare_x(point, &points[0]).is_eq()).count();
    (0..column).fold(RIM, |below, site| beach.add_arc(below, site));
    for (site, point) in points.iter().enumerate().skip(column) {
        while beach.events.peek().is_some_and(|event| event.is_due_by(point)) {
            beach.close_next_arc()?;
        }
        beach.split_arc(site)?;
    }
    while !beach.events.is_empty() {
        beach.close_next_arc()?;
    }
    Ok(beach.triangles)
}

struct Beach<'a, K: Kernel> {
    points: &'a [K::Point],
    /// Its items index `arcs`.
    line: Status,
    arcs: Vec<Arc>,
    events: BinaryHeap<Event<'a, K>>,
    triangles: Vec<[usize; 3]>,
}

struct Arc {
    site: usize,
    slot: Slot,
    /// How often its neighbours have changed.
    age: u32,
}

impl<K: Kernel> Beach<'_, K> {
    fn add_arc(&mut self, below: Slot, site: usize) -> Slot {
        let slot = self.line.insert(below, self.arcs.len() as u32);
        self.arcs.push(Arc { site, slot, age: 0 });
        slot
    }

    fn site(&self, slot: Slot) -> Option<usize> {
        (slot != RIM).then(|| self.arcs[self.line.item(slot) as usize].site)
    }

    /// The sites of the arcs below, above and at a slot.
    fn triple(&self, slot: Slot) -> Option<[usize; 3]> {
        let (below, above) = (self.line.below(slot), self.line.above(slot));
        Some([self.site(below)?, self.site(above)?, self.site(slot)?])
    }

    /// A site that meets a joint splits the lower arc, and the sliver that is left vanishes at once.
    fn split_arc(&mut self, site: usize) -> Result<(), Error> {
        let side = |arc: u32| {
            let Arc { site: lower, slot, .. } = self.arcs[arc as usize];
            let is_above = self.site(self.line.above(slot)).is_some_and(|upper| {
                is_above_joint::<K>([lower, upper, site].map(|at| &self.points[at]))
            });
            if is_above { Ordering::Greater } else { Ordering::Less }
        };
        let (Ok(below) | Err(below)) = self.line.search(side);
        let lower = self.line.above(below);
        let split = self.site(lower).ok_or(Error::Inconsistent)?;
        let middle = self.add_arc(lower, site);
        let upper = self.add_arc(middle, split);
        self.foresee(lower).and(self.foresee(upper))
    }

    fn close_next_arc(&mut self) -> Result<(), Error> {
        let is_current = |event: &Event<K>| self.arcs[event.arc as usize].age == event.age;
        let Some(event) = self.events.pop().filter(is_current) else { return Ok(()) };
        let slot = self.arcs[event.arc as usize].slot;
        let (below, above) = (self.line.below(slot), self.line.above(slot));
        self.triangles.extend(self.triple(slot));
        self.line.remove(slot);
        self.foresee(below).and(self.foresee(above))
    }

    /// Replaces the event of an arc whose neighbours have changed.
    fn foresee(&mut self, slot: Slot) -> Result<(), Error> {
        let arc = self.line.item(slot);
        self.arcs[arc as usize].age += 1;
        let Some(triple) = self.triple(slot) else { return Ok(()) };
        let corners @ [a, b, c] = triple.map(|site| &self.points[site]);
        if triple[0] != triple[1] && K::orientation(a, b, c) == Orientation::CounterClockwise {
            let nearest = K::nearest_length::<Reach, 3>(corners).ok_or(Error::Inconsistent)?;
            let age = self.arcs[arc as usize].age;
            self.events.push(Event { nearest: OrderedFloat(nearest), corners, arc, age });
        }
        Ok(())
    }
}

/// Whether a site on the sweep line is above the joint of the arcs of a lower and an upper site.
///
/// Two parabolas cross on either side of the site that is nearer to the line.
fn is_above_joint<K: Kernel>(points @ [lower, upper, site]: [&K::Point; 3]) -> bool {
    match K::compare_x(lower, upper) {
        Ordering::Greater if K::compare_y(site, lower).is_le() => false,
        Ordering::Less if K::compare_y(site, upper).is_ge() => true,
        _ => K::sign::<Lead, 3>(points).is_gt(),
    }
}

/// Positive if the parabola of the second point is ahead of that of the first, level with the third.
/// That of p lags by |s - p|² / 2(s.x - p.x).
struct Lead;

impl Predicate<3> for Lead {
    #[inline(always)]
    fn value<R: Ring>([lower, upper, site]: &[Vector<R>; 3]) -> R {
        let (p, q) = (site - lower, site - upper);
        p.squared_length().times(&q.x) - q.squared_length().times(&p.x)
    }
}

/// The vanishing of an arc. The earlier is the greater; any order will do for those at one x.
struct Event<'a, K: Kernel> {
    /// The nearest double of its x. Rounding is monotone, so only equal ones leave any doubt.
    nearest: OrderedFloat<f64>,
    corners: [&'a K::Point; 3],
    arc: u32,
    age: u32,
}

impl<K: Kernel> Event<'_, K> {
    fn is_due_by(&self, site: &K::Point) -> bool {
        let ([a, b, c], x) = (self.corners, OrderedFloat(K::nearest(site)[0]));
        self.nearest < x || self.nearest == x && K::root_sign::<Reach, 4>([a, b, c, site]).is_le()
    }
}

impl<K: Kernel> Ord for Event<'_, K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let ([a, b, c], [d, e, f]) = (other.corners, self.corners);
        let exactly = || K::root_sign::<Reach, 6>([a, b, c, d, e, f]);
        other.nearest.cmp(&self.nearest).then_with(exactly)
    }
}

impl<K: Kernel> PartialOrd for Event<'_, K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Kernel> PartialEq for Event<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Kernel> Eq for Event<'_, K> {}

/// Divides each cocircular face anew, by the [rule for ties](crate::criterion): its largest corner is
/// cut off again and again. Sites are numbered in lexicographic order.
fn break_ties<K: Kernel>(
    points: &[K::Point],
    triangles: Vec<[usize; 3]>,
) -> Result<Vec<[usize; 3]>, Error> {
    let map = Triangulation::from_triangles(points.len(), triangles);
    let map = map.map_err(|_| Error::Inconsistent)?;
    let mut faces = Partition::new(map.triangles().len() as u32);
    for dart in map.edges() {
        let reverse = map.reverse(dart);
        let [a, b, c, d] = [dart, reverse, map.previous(dart), map.previous(reverse)]
            .map(|dart| &points[map.origin(dart)]);
        if let Some((left, right)) = map.triangle_of(dart).zip(map.triangle_of(reverse))
            && K::in_circle(a, b, c, d) == Side::On
        {
            faces.join(left as u32, right as u32);
        }
    }
    let faces = faces.into_numbers().into_iter().zip(map.triangles());
    let mut corners: Vec<_> = faces.flat_map(|(face, sites)| sites.map(|at| (face, at))).collect();
    corners.sort_unstable();
    corners.dedup();

    // In reverse, each corner joins the latest corners of the lower and the upper side.
    let mut triangles = Vec::new();
    for face in corners.chunk_by(|a, b| a.0 == b.0) {
        let (least, largest) = (face[0].1, face[face.len() - 1].1);
        let (mut lower, mut upper) = (least, least);
        for &(_, site) in &face[1..] {
            triangles.extend((lower != upper).then_some([lower, site, upper]));
            match K::orientation(&points[least], &points[largest], &points[site]) {
                Orientation::Clockwise => lower = site,
                _ => upper = site,
            }
        }
    }
    Ok(triangles)
}
