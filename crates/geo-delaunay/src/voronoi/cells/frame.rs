//! Cutting one cell to the box, exactly, in time that follows its number of edges.
//!
//! The corners of the box tell through which sides the line of an edge enters and leaves. The edge
//! is cut there unless its own end comes first, and the ring follows the box from each exit to the
//! next entry.

use core::cmp::Ordering;

use geo_kernel::{Error, Kernel};
use geo_map::{Dart, PlaneMap, Triangulation};

use super::{Bisectors, Rings};

/// The box and the sites. Side `i` runs counter-clockwise from corner `i`, starting at the bottom.
pub(super) struct Frame<'a, K: Kernel> {
    map: &'a Triangulation,
    bisectors: &'a dyn Bisectors<K>,
    doubles: [[f64; 2]; 4],
    corners: [K::Point; 4],
}

/// Where a line passes the boundary of the box.
#[derive(Clone, Copy)]
struct Gate {
    side: usize,
    /// Counts corners and the insides of sides in turn: corner `i` is `2i`.
    place: usize,
}

/// How the box lies to the bisector of a site and its neighbour.
enum Split {
    Own,
    Foreign,
    Through { entry: Gate, exit: Gate },
}

impl<'a, K: Kernel> Frame<'a, K> {
    pub(super) fn new(
        map: &'a Triangulation,
        bisectors: &'a dyn Bisectors<K>,
        [low, high]: [[f64; 2]; 2],
    ) -> Self {
        let doubles = [low, [high[0], low[1]], high, [low[0], high[1]]];
        let corners = doubles.map(|corner| K::point(corner).expect("a clip is finite"));
        Self { map, bisectors, doubles, corners }
    }

    /// Adds the corners of the whole box.
    pub(super) fn fill(&self, rings: &mut Rings) {
        self.doubles.into_iter().for_each(|corner| rings.push_point(corner));
    }

    /// Adds the corners of the cell of the origin of `first`; some may repeat. The first points of
    /// `rings` must be the nearest doubles of the triangles' centres.
    pub(super) fn cut(&self, first: Dart, rings: &mut Rings) -> Result<(), Error> {
        let start = rings.corners.len();
        let (mut first_entry, mut last_exit, mut holds_box) = (None, None, true);
        for dart in self.map.star(first) {
            let split = self.split(dart)?;
            holds_box &= matches!(split, Split::Own);
            let Split::Through { entry, exit } = split else { continue };
            let [origin, target] = [self.map.reverse(dart), dart].map(|d| self.map.triangle_of(d));
            // The end of the edge, if it is finite and strictly within the side of a gate.
            let within = |end: Option<usize>, gate: Gate| match end {
                Some(triangle) => {
                    Ok(self.is_within(triangle, gate.side, rings)?.then_some(triangle))
                }
                None => Ok::<_, Error>(None),
            };
            if origin != within(origin, exit)? || target != within(target, entry)? {
                continue;
            }
            let (origin, target) = (within(origin, entry)?, within(target, exit)?);
            if origin.is_none() {
                match last_exit.take() {
                    Some(exit) => self.follow(exit, entry, rings),
                    None => first_entry = Some(entry),
                }
                rings.push_point(self.crossing(dart, entry)?);
            }
            if let Some(triangle) = target {
                rings.corners.push(triangle as u32);
            } else {
                rings.push_point(self.crossing(dart, exit)?);
                last_exit = Some(exit);
            }
        }
        match last_exit.zip(first_entry) {
            Some((exit, entry)) => self.follow(exit, entry, rings),
            None if holds_box && rings.corners.len() == start => self.fill(rings),
            None => {}
        }
        Ok(())
    }

    fn split(&self, dart: Dart) -> Result<Split, Error> {
        // Positive on the side of the cell, which is the left of the edge.
        let signs = self.bisectors.sides(self.map.ends(dart), &self.corners)?;
        if !signs.contains(&Ordering::Less) {
            return Ok(Split::Own);
        }
        let is_own = |corner: usize| signs[corner % 4].is_gt();
        let entry = (0..4).find(|&side| is_own(side) && !is_own(side + 1));
        let exit = (0..4).find(|&side| !is_own(side) && is_own(side + 1));
        let gate = |side: usize, corner: usize| {
            let place = if signs[corner].is_eq() { 2 * corner } else { 2 * side + 1 };
            Gate { side, place }
        };
        Ok(entry.zip(exit).map_or(Split::Foreign, |(entry, exit)| Split::Through {
            entry: gate(entry, (entry + 1) % 4),
            exit: gate(exit, exit),
        }))
    }

    /// Whether the centre of a triangle lies strictly on the box's side of the line of a side.
    fn is_within(&self, triangle: usize, side: usize, rings: &Rings) -> Result<bool, Error> {
        let axis = 1 - side % 2;
        let order = match rings.points[triangle][axis].partial_cmp(&self.doubles[side][axis]) {
            Some(Ordering::Equal) | None => {
                let center = self.bisectors.center(self.map.indices()[triangle])?;
                let compare = [K::Closed::compare_x, K::Closed::compare_y][axis];
                compare(&center, &K::lift(&self.corners[side]))
            }
            Some(order) => order,
        };
        Ok(if matches!(side, 0 | 3) { order.is_gt() } else { order.is_lt() })
    }

    /// The nearest doubles of the point where the line of an edge passes a gate.
    fn crossing(&self, dart: Dart, Gate { side, place }: Gate) -> Result<[f64; 2], Error> {
        if place % 2 == 0 {
            return Ok(self.doubles[place / 2]);
        }
        // One order of the sites gives both cells the same point under a kernel that rounds.
        let [a, b] = self.map.ends(dart);
        let line = [side, (side + 1) % 4].map(|corner| &self.corners[corner]);
        let exact = self.bisectors.crossing([a.min(b), a.max(b)], line)?;
        let (mut point, axis) = (self.doubles[side], side % 2);
        let along = K::Closed::nearest(&exact)[axis];
        point[axis] = along.clamp(self.doubles[0][axis], self.doubles[2][axis]);
        Ok(point)
    }

    /// Adds the corners of the box that lie strictly between two gates.
    fn follow(&self, exit: Gate, entry: Gate, rings: &mut Rings) {
        let end = exit.place + (entry.place + 8 - exit.place) % 8;
        for place in (exit.place + 1..end).filter(|place| place % 2 == 0) {
            rings.push_point(self.doubles[place / 2 % 4]);
        }
    }
}
