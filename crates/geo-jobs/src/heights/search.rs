//! Finding the vertex or the edge that gives a point its height.
//!
//! Rounding moves a point by a known distance at most. So a point comes from an edge only if the edge
//! meets the square of that reach around it, which exact predicates decide.
//!
//! The tree bounds the two ends of its edges apart, so a bundle of long edges stays thin however it is
//! turned. Its distances are rounded, and only rule out what is farther than several times the reach.

use std::cell::OnceCell;

use geo_kernel::{Filtered, Kernel, Orientation, Point};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};
use geo_sweep::Precision;
use ordered_float::OrderedFloat;

use super::relief::{Edge, Foot, Relief, length, offset};

/// The rows, in order, that a point's shape comes from, if that is known.
type Own<'a> = Option<&'a [usize]>;

pub(super) enum Found {
    /// The height of a vertex or an edge at the point.
    On(f64),
    /// The height of the nearest edge.
    Near(f64),
    Nothing,
}

/// An end of an edge. The order is by place, and then that of the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct End {
    place: [OrderedFloat<f64>; 2],
    edge: usize,
    end: usize,
}

/// What a vertex or an edge within reach offers. The least wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    is_stranger: bool,
    is_inside_edge: bool,
    /// From a vertex. Every edge within reach counts as passing through the point.
    distance: OrderedFloat<f64>,
    edge: usize,
    height: OrderedFloat<f64>,
}

pub(super) struct Search<'a> {
    edges: &'a [Edge],
    /// Sorted.
    ends: Vec<End>,
    /// The edges in the order of the tree. Results without new points never need it.
    tree: OnceCell<(Vec<usize>, BoxTree<4>)>,
    reach: f64,
}

impl<'a> Search<'a> {
    pub(super) fn new(relief: &'a Relief, points: &[[f64; 2]]) -> Self {
        let edges = &relief.edges[..];
        let end = |edge: usize, end: usize| End {
            place: edges[edge].ends[end].map(OrderedFloat),
            edge,
            end,
        };
        let mut ends =
            Vec::from_iter((0..edges.len()).flat_map(|edge| [end(edge, 0), end(edge, 1)]));
        ends.sort_unstable();
        let finite = points.as_flattened().iter().filter(|value| value.is_finite());
        let magnitude = finite.fold(relief.magnitude, |greatest, value| greatest.max(value.abs()));
        let reach = reach(relief.precision, magnitude);
        Self { edges, ends, tree: OnceCell::new(), reach }
    }

    pub(super) fn find(&self, point: [f64; 2], own: Own) -> Found {
        if own.is_some_and(<[_]>::is_empty) || Point::new(point).is_none() {
            return Found::Nothing;
        }
        match self.at_own_vertex(point, own).or_else(|| self.within_reach(point, own)) {
            Some(height) => Found::On(height),
            None => self.nearest(point, own).map_or(Found::Nothing, Found::Near),
        }
    }

    fn at_own_vertex(&self, point: [f64; 2], own: Own) -> Option<f64> {
        let (place, first_row) = (point.map(OrderedFloat), own.map_or(0, |rows| rows[0]));
        let start = self
            .ends
            .partition_point(|end| (end.place, self.edges[end.edge].row) < (place, first_row));
        let mut here = self.ends[start..].iter().take_while(|end| end.place == place);
        let found = here.find(|end| is_own(&self.edges[end.edge], own))?;
        Some(self.edges[found.edge].heights[found.end])
    }

    fn within_reach(&self, point: [f64; 2], own: Own) -> Option<f64> {
        let (square, mut best) = (square(point, self.reach), None);
        self.visit(point, 0.0, &mut |index, edge| {
            let offer = |is_inside_edge, distance, height| Offer {
                is_stranger: !is_own(edge, own),
                is_inside_edge,
                distance: OrderedFloat(distance),
                edge: index,
                height: OrderedFloat(height),
            };
            let ends = [0, 1].into_iter().filter(|&end| square.meets(Bounds::at(edge.ends[end])));
            let ends = ends
                .map(|end| offer(false, length(offset(edge.ends[end], point)), edge.heights[end]));
            let inside = meets(edge, square).then(|| offer(true, 0.0, edge.foot(point).height));
            best = ends.chain(inside).chain(best.take()).min();
            0.0
        });
        best.map(|offer| offer.height.0)
    }

    fn nearest(&self, point: [f64; 2], own: Own) -> Option<f64> {
        let mut best = None;
        self.visit(point, f64::INFINITY, &mut |index, edge| {
            if is_own(edge, own) {
                let Foot { distance, height } = edge.foot(point);
                let offer = (OrderedFloat(distance), index, OrderedFloat(height));
                best = best.into_iter().chain([offer]).min();
            }
            best.map_or(f64::INFINITY, |(distance, ..)| distance.0)
        });
        best.map(|(.., height)| height.0)
    }

    /// Visits at least the edges within reach of a distance from a point, with their indices. Each
    /// visit gives that distance from then on, in the unit of [`offset`].
    fn visit(&self, point: [f64; 2], distance: f64, visitor: &mut dyn FnMut(usize, &Edge) -> f64) {
        let (order, tree) = self.tree.get_or_init(|| {
            let place = |edge: usize| {
                let [from, to] = self.edges[edge].ends;
                let [first, last] = if to < from { [to, from] } else { [from, to] };
                [first[0], first[1], last[0], last[1]]
            };
            let mut order = Vec::from_iter(0..self.edges.len());
            sort_by_place(&mut order, &place);
            let tree = BoxTree::new(order.iter().map(|&edge| Bounds::at(place(edge))).collect());
            (order, tree)
        });
        // Distances are in eighths, so this is four times the reach.
        let margin = self.reach / 2.0;
        tree.visit_near(&|bundle| gap(point, bundle) - margin, distance, &mut |item| {
            visitor(order[item], &self.edges[order[item]])
        });
    }
}

/// At most the distance from a point to any edge whose ends lie in two boxes, but for rounding.
fn gap(point: [f64; 2], Bounds { low, high }: &Bounds<4>) -> f64 {
    let least = [0, 1].map(|axis| low[axis].min(low[axis + 2]));
    let most = [0, 1].map(|axis| high[axis].max(high[axis + 2]));
    let to_box =
        length(offset(point, [0, 1].map(|axis| point[axis].clamp(least[axis], most[axis]))));
    // No such edge strays further from the one between the centres than its ends do. That says more
    // than the box only where the edges are longer than they are far apart.
    let spreads = [0, 2].map(|x| offset([high[x], high[x + 1]], [low[x], low[x + 1]]));
    let radius = spreads.map(|[x, y]| x.midpoint(y)).into_iter().fold(0.0, f64::max);
    let [width, height] = offset(most, least);
    if 4.0 * radius > width + height {
        return to_box;
    }
    let ends = [0, 2].map(|x| [x, x + 1].map(|axis| low[axis].midpoint(high[axis])));
    to_box.max(Edge { ends, heights: [0.0; 2], row: 0 }.foot(point).distance - radius)
}

/// How far rounding may have moved a point from its edge, among coordinates of this magnitude.
fn reach(precision: Precision, magnitude: f64) -> f64 {
    // A boundary moves by 4 ulps or 1.5 steps. Fractions in the input are rounded too.
    let in_doubles = 8.0 * (magnitude * f64::EPSILON).max(f64::from_bits(1));
    match precision {
        Precision::Grid(step) if step > 0.0 => in_doubles + 1.5 * step,
        Precision::Single => in_doubles + 4.0 * magnitude * f64::from(f32::EPSILON),
        _ => in_doubles,
    }
}

fn is_own(edge: &Edge, own: Own) -> bool {
    own.is_none_or(|rows| rows.binary_search(&edge.row).is_ok())
}

/// The square around a point, as far as doubles go.
fn square(point: [f64; 2], radius: f64) -> Bounds<2> {
    let low = point.map(|value| (value - radius).max(f64::MIN));
    Bounds { low, high: point.map(|value| (value + radius).min(f64::MAX)) }
}

/// An edge meets a square if their boxes meet, and its line does not pass all the corners on one side.
fn meets(edge: &Edge, square @ Bounds { low, high }: Bounds<2>) -> bool {
    if !square.meets(Bounds::at(edge.ends[0]).union(Bounds::at(edge.ends[1]))) {
        return false;
    }
    let side = |corner| {
        let [from, to] = edge.ends.map(Point::new);
        Some(Filtered::orientation(&from?, &to?, &Point::new(corner)?))
    };
    let sides = [low, [high[0], low[1]], high, [low[0], high[1]]].map(side);
    sides[0] == Some(Orientation::Collinear) || sides.iter().any(|&side| side != sides[0])
}
