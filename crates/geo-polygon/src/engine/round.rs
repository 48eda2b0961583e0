//! From exact tiles to valid polygons in doubles.
//!
//! Nearly always the nearest doubles are proved to be safe, and nothing is left to do. If not, the
//! rounded rings go through the other stages again, and a face keeps a label whose rings wind around
//! it. Sliver and spike vanish that way, and new crossings are rounded in turn. If a few rounds do
//! not settle it, [`Network::rounded`] starts over, and always ends.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Filtered, Kernel};
use geo_sweep::{Network, Precision, Rings, Sketch};

use super::{Outline, Parts, Tile, group, label};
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
        if sketch.is_faithful() {
            return Ok(in_order(sketch, tiles));
        }
        let mut current = renode(sketch, tiles)?;
        for round in 1..=ROUNDS {
            if current.0.is_faithful() {
                return Ok(in_order(&current.0, &current.1));
            } else if round < ROUNDS {
                current = renode(&current.0, &current.1)?;
            }
        }
    }
    let (sketch, tiles) = relabel(&Network::rounded(sketch, precision)?, tiles)?;
    Ok(in_order(&sketch, &tiles))
}

fn renode(sketch: &Sketch, tiles: &[Tile]) -> Result<(Sketch, Vec<Tile>), Error> {
    let mut rings = Rings::<Filtered>::default();
    rings.reserve(sketch.rings().len(), sketch.rings().map(<[_]>::len).sum());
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
    let rings = sketch.rings().map(|ring| {
        let mut least = 0;
        for (index, point) in ring.iter().enumerate() {
            if point[0] <= ring[least][0] && *point < ring[least] {
                least = index;
            }
        }
        [&ring[least..], &ring[..least]].concat()
    });
    let by_start = |a: &[[f64; 2]], b: &[[f64; 2]]| a.partial_cmp(b).unwrap_or(Ordering::Equal);
    let mut polygons: Vec<_> = group(tiles, rings).collect();
    for (_, polygon) in &mut polygons {
        polygon.holes.sort_unstable_by(|a, b| by_start(a, b));
    }
    polygons.sort_unstable_by(|a, b| by_start(&a.1.shell, &b.1.shell));
    polygons
}
