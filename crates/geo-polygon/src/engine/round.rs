//! From exact tiles to valid polygons in doubles.
//!
//! Nearly always the nearest doubles are proved to be safe, and nothing is left to do. If not, the
//! rounded rings go through the other stages again, and a face keeps a label whose rings wind around
//! it. Sliver and spike vanish that way, and new crossings are rounded in turn. If a few rounds do
//! not settle it, [`Network::rounded`] starts over, and always ends.

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel};
use geo_support::parallel;
use geo_sweep::{Network, Precision, Rings, Sketch};
use ordered_float::OrderedFloat;

use super::{Outline, Parts, Tile, label};
use crate::{FillRule, NONE, Polygon};

/// The first rounding, and each round after it, moves a point by at most √½ ulps. Five such moves
/// stay below the four ulps that are promised.
const ROUNDS: usize = 4;

/// Bounded tiles as labelled polygons with the precision, in an order that follows from their
/// coordinates alone. Tiles that shared an edge still do.
pub(crate) fn round(
    sketch: &Sketch,
    tiles: &[Tile],
    precision: Precision,
) -> Result<Vec<(u32, Polygon)>, Error> {
    if tiles.first().is_some_and(|tile| !tile.bounded) {
        return Err(Error::Invalid("an unbounded region has no polygons"));
    }
    if precision == Precision::Double {
        if let Some(polygons) = if_faithful(sketch, tiles) {
            return Ok(polygons);
        }
        let mut current = renode(sketch, tiles)?;
        for round in 1..=ROUNDS {
            if let Some(polygons) = if_faithful(&current.0, &current.1) {
                return Ok(polygons);
            } else if round < ROUNDS {
                current = renode(&current.0, &current.1)?;
            }
        }
    }
    let (sketch, tiles) = relabel(&Network::rounded(sketch, precision)?, tiles)?;
    Ok(in_order(&sketch, &tiles))
}

/// The proof seldom fails, so a second thread does not wait for it.
fn if_faithful(sketch: &Sketch, tiles: &[Tile]) -> Option<Vec<(u32, Polygon)>> {
    if parallel::parts(sketch.point_count(), 1 << 12) == 1 {
        return sketch.is_faithful().then(|| in_order(sketch, tiles));
    }
    let (is_faithful, polygons) =
        parallel::join(true, || sketch.is_faithful(), || in_order(sketch, tiles));
    is_faithful.then_some(polygons)
}

fn renode(sketch: &Sketch, tiles: &[Tile]) -> Result<(Sketch, Vec<Tile>), Error> {
    let mut rings = Rings::<Filtered>::default();
    rings.reserve(sketch.rings().len(), sketch.point_count());
    for ring in sketch.rings() {
        let too_large = |_| Error::Invalid("a coordinate is too large for doubles");
        rings.push(ring, |_| {}).map_err(too_large)?;
    }
    relabel(&Network::new(&rings, usize::MAX)?, tiles)
}

/// The new tiles, in the network of the rounded rings of the old ones.
fn relabel<K: Kernel>(network: &Network<K>, tiles: &[Tile]) -> Result<(Sketch, Vec<Tile>), Error> {
    let (mut parts, mut rings) = (Parts::default(), 0);
    for tile in tiles {
        rings += tile.rings as usize;
        parts.add_operand();
        parts.add_part(rings, FillRule::Positive, false);
    }
    let labels = label(network, &parts, |windings| {
        windings.covering().iter().map(|&tile| tiles[tile as usize].label).min().unwrap_or(NONE)
    })?;
    let outline = Outline::new(network, &labels)?;
    Ok((outline.sketch(network), outline.tiles))
}

/// Each ring starts at its least point. Holes and polygons are sorted by their first edges.
fn in_order(sketch: &Sketch, tiles: &[Tile]) -> Vec<(u32, Polygon)> {
    let start = |ring: u32| {
        let (points, mut least) = (sketch.ring(ring as usize), 0);
        for (index, point) in points.iter().enumerate() {
            if point[0] <= points[least][0] && *point < points[least] {
                least = index;
            }
        }
        let key = points.get(least).copied().unwrap_or_default().map(OrderedFloat);
        Start { key, ring, least: least as u32 }
    };
    let halves = |start: &Start| sketch.ring(start.ring as usize).split_at(start.least as usize);
    let points = |start: &Start| [halves(start).1, halves(start).0].concat();
    let order = |a: &Start, b: &Start| {
        let from = |start: &Start| {
            let (before, after) = halves(start);
            after.iter().chain(before).map(|point| point.map(OrderedFloat))
        };
        a.key.cmp(&b.key).then_with(|| from(a).cmp(from(b)))
    };
    let (mut shells, mut first) = (Vec::with_capacity(tiles.len()), 0);
    for tile in tiles.iter().filter(|tile| tile.rings > 0) {
        shells.push((start(first), tile));
        first += tile.rings;
    }
    shells.sort_unstable_by(|a, b| order(&a.0, &b.0));
    let polygon = |(shell, tile): &(Start, &Tile)| {
        let mut holes: Vec<_> = (shell.ring + 1..shell.ring + tile.rings).map(start).collect();
        holes.sort_unstable_by(order);
        (tile.label, Polygon::new(points(shell), holes.iter().map(points).collect()))
    };
    shells.iter().map(polygon).collect()
}

/// A ring of a sketch, with its least point and the position of that.
struct Start {
    key: [OrderedFloat<f64>; 2],
    ring: u32,
    least: u32,
}
