//! An exact proof that a trapezoid lies close to some edges.
//!
//! The *zone* of an edge is what a square sweeps as its centre moves along it: a hexagon. A convex
//! piece of the trapezoid is cut by a zone at one of its corners, and what lies outside is dealt with
//! in turn. No zone cuts a piece of what it has cut before, so this ends.
//!
//! The bottom or the top of the trapezoid is nearly always one of the edges. Its zone is tried first,
//! because a search among long edges meets most of their boxes.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Coordinates, Filtered, Kernel, Lazy, LazyPoint, Point};

use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

/// What lies on the left of the line from one point through another.
type HalfPlane = [Point; 2];

/// A convex polygon with area: each corner, with the side that leaves it counter-clockwise.
type Piece = Vec<(LazyPoint, HalfPlane)>;

pub(super) struct Zones {
    edges: Vec<[[f64; 2]; 2]>,
    /// Over the bounds of their zones.
    tree: BoxTree<2>,
    reach: f64,
}

/// The most zones at a corner among which one is sought that holds a whole piece.
const CHOICES: usize = 16;

impl Zones {
    pub(super) fn new(edges: impl Iterator<Item = [[f64; 2]; 2]>, reach: f64) -> Self {
        let edges = Vec::from_iter(edges);
        let mut order = Vec::from_iter(0..edges.len());
        sort_by_place(&mut order, &|edge| edges[edge][0]);
        let edges = Vec::from_iter(order.into_iter().map(|edge| edges[edge]));
        let tree = BoxTree::new(edges.iter().map(|&edge| bounds(edge, reach)).collect());
        Self { edges, tree, reach }
    }

    /// Proves that the zones cover what lies between two walls, above one edge and below another, or
    /// gives a corner of what they leave. The walls move outward to doubles. `are_edges` tells
    /// whether the bottom and the top are among the edges that have zones.
    pub(super) fn cover(
        &self,
        walls: [&LazyPoint; 2],
        [bottom, top]: [[Point; 2]; 2],
        are_edges: [bool; 2],
    ) -> Result<(), [f64; 2]> {
        let [left, right] = walls.map(|wall| wall.nearest()[0]);
        let low =
            [left.next_down().max(bottom[0].x()).max(top[0].x()), bottom[0].y().min(bottom[1].y())];
        let high = [right.next_up().min(bottom[1].x()).min(top[1].x()), top[0].y().max(top[1].y())];
        let frame = sides(Bounds { low, high }).map(|side| (side[0].into(), side)).into();
        let trapezoid = clip(frame, bottom).and_then(|piece| clip(piece, [top[1], top[0]]));
        let mut pieces = Vec::from_iter(trapezoid);
        for (edge, _) in [bottom, top].into_iter().zip(are_edges).filter(|&(_, is_edge)| is_edge) {
            let zone = self.zone(edge.map(|end| end.coordinates()));
            pieces.retain(|piece| !holds(&zone, piece));
            let rest = |piece: Piece| subtract(piece.clone(), &zone).unwrap_or_else(|| vec![piece]);
            pieces = pieces.into_iter().flat_map(rest).collect();
        }
        while let Some(piece) = pieces.pop() {
            pieces.extend(self.reduce(&piece).ok_or_else(|| piece[0].0.nearest())?);
        }
        Ok(())
    }

    /// What a zone at its first corner leaves of a piece, unless none takes any area away.
    fn reduce(&self, piece: &Piece) -> Option<Vec<Piece>> {
        let (corner, mut rest, mut choices) = (Bounds::at(piece[0].0.nearest()), None, 0);
        self.tree.find(&|zones| zones.meets(corner), &mut |edge| {
            let zone = self.zone(self.edges[edge]);
            if holds(&zone, piece) {
                rest = Some(Vec::new());
                return true;
            } else if holds(&zone, &piece[..1]) {
                rest = rest.take().or_else(|| subtract(piece.clone(), &zone));
                choices += 1;
            }
            rest.is_some() && choices >= CHOICES
        });
        rest
    }

    fn zone(&self, [from, to]: [[f64; 2]; 2]) -> Vec<HalfPlane> {
        let mut zone = Vec::from(sides(bounds([from, to], self.reach)));
        for [a, b] in [[from, to], [to, from]] {
            let right = [self.reach.copysign(b[1] - a[1]), self.reach.copysign(a[0] - b[0])];
            let side = [a, b].map(|end| finite([end[0] + right[0], end[1] + right[1]]));
            // An upright side adds nothing to the bounds.
            zone.extend((side[0].x() != side[1].x() && side[0].y() != side[1].y()).then_some(side));
        }
        zone
    }
}

fn bounds([a, b]: [[f64; 2]; 2], reach: f64) -> Bounds<2> {
    let corners = [[0, 1].map(|i| a[i].min(b[i]) - reach), [0, 1].map(|i| a[i].max(b[i]) + reach)];
    let [low, high] = corners.map(|corner| finite(corner).coordinates());
    Bounds { low, high }
}

fn finite(point: [f64; 2]) -> Point {
    Point::new(point.map(|value| value.clamp(f64::MIN, f64::MAX))).unwrap_or_default()
}

fn sides(Bounds { low, high }: Bounds<2>) -> [HalfPlane; 4] {
    let [a, b, c, d] = [low, [high[0], low[1]], high, [low[0], high[1]]].map(finite);
    [[a, b], [b, c], [c, d], [d, a]]
}

fn side([from, to]: HalfPlane, point: &LazyPoint) -> Ordering {
    Lazy::orientation(&from.into(), &to.into(), point).sign()
}

fn holds(zone: &[HalfPlane], corners: &[(LazyPoint, HalfPlane)]) -> bool {
    // The slanting sides come last, and are the likeliest to fail.
    corners.iter().all(|(corner, _)| zone.iter().rev().all(|&plane| side(plane, corner).is_ge()))
}

/// What lies in a half-plane, if that has area.
fn clip(piece: Piece, plane: HalfPlane) -> Option<Piece> {
    let signs: Vec<_> = piece.iter().map(|(corner, _)| side(plane, corner)).collect();
    if !signs.contains(&Ordering::Greater) || !signs.contains(&Ordering::Less) {
        return signs.contains(&Ordering::Greater).then_some(piece);
    }
    let mut clipped = vec![];
    for (at, (corner, side)) in piece.into_iter().enumerate() {
        let (here, next) = (signs[at], signs[(at + 1) % signs.len()]);
        if here.is_ge() {
            clipped.push((corner, if here.is_eq() && next.is_lt() { plane } else { side }));
        }
        if here.is_ne() && next == here.reverse() {
            let crossing = Filtered::crossing(&side[0], &side[1], &plane[0], &plane[1])?;
            clipped.push((crossing, if here.is_gt() { plane } else { side }));
        }
    }
    Some(clipped)
}

/// What lies outside a zone, in convex pieces, unless the zone takes no area away.
fn subtract(mut piece: Piece, zone: &[HalfPlane]) -> Option<Vec<Piece>> {
    let mut outside = Vec::new();
    for &[from, to] in zone {
        outside.extend(clip(piece.clone(), [to, from]));
        piece = clip(piece, [from, to])?;
    }
    Some(outside)
}
