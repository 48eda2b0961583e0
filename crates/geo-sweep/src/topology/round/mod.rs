//! From exact tiles to valid polygons in doubles.
//!
//! Nearly always the [`sketch`] proves the nearest doubles safe, and nothing is left to do. If not, the
//! rounded rings go through the other stages again, and a face keeps a label whose rings wind around
//! it. Sliver and spike vanish that way, and new crossings are rounded in turn. If a few rounds do
//! not settle it, a [`Rounding`] starts over, and always ends.

mod sketch;

use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Kernel};
use geo_support::parallel;
use ordered_float::OrderedFloat;
pub(super) use sketch::Sketch;

use super::link::owners;
use super::scene::Parts;
use super::trace::Head;
use super::{Chains, Choice, Network, Scene, Tile};
use crate::rounding::ROUNDS;
use crate::{Arrangement, Precision, Rounding};

impl<K: Kernel> Scene<K> {
    /// The tiles that are chosen after a [`Rounding`] of all segments to doubles, ordered as by
    /// [`Tiling::round`](super::Tiling::round). Its bounds hold even for points that are the nearest
    /// doubles of constructed ones.
    pub fn rounded_tiles(&self, choose: Choice) -> Result<Vec<Tile>, Error> {
        let segments = self.chains.segments();
        let ends = Vec::from_iter((0..segments.len()).map(|at| segments.nearest_ends(at)));
        let rounding = Rounding::unless(&ends, Precision::Double, Arrangement::rounds_cleanly)?;
        drop(ends);
        let chains = owners(self.chains.ranges().map(|chain| chain.len()));
        let network = Network::rounded(&rounding, &chains, &self.parts)?;
        let mut outline = network.outline(choose)?;
        // It is the edges from vertex to vertex that are known to round cleanly.
        outline.pin_junctions();
        let sketch = outline.sketch(&network);
        Head::require_bounded(&sketch.heads).map(|()| sketch.in_order())
    }
}

impl Sketch {
    /// `K` mends the rings, and must be exact. It is a parameter so that the engine is compiled by
    /// those who round, and not by all who depend on this crate.
    pub(super) fn round<K: Kernel>(&self, precision: Precision) -> Result<Vec<Tile>, Error> {
        Head::require_bounded(&self.heads)?;
        if precision == Precision::Double {
            let mut mended = None;
            for round in 0..=ROUNDS {
                let current = mended.as_ref().unwrap_or(self);
                if let Some(tiles) = current.if_faithful() {
                    return Ok(tiles);
                } else if round < ROUNDS {
                    mended = Some(current.renode::<K>()?);
                }
            }
        }
        let segments = self.rings().flat_map(|ring| {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
        });
        let rounding = Rounding::new(&Vec::from_iter(segments), precision)?;
        let (chains, parts) = (owners(self.rings().map(<[_]>::len)), self.parts());
        Ok(self.relabel(&Network::rounded(&rounding, &chains, &parts)?)?.in_order())
    }

    /// The proof seldom fails, so a second thread does not wait for it.
    #[inline]
    fn if_faithful(&self) -> Option<Vec<Tile>> {
        if parallel::parts(self.point_count(), 1 << 12) == 1 {
            return self.is_faithful().then(|| self.in_order());
        }
        let (is_faithful, tiles) = parallel::join(true, || self.is_faithful(), || self.in_order());
        is_faithful.then_some(tiles)
    }

    /// The tiles that these rings enclose, if their doubles are taken as exact.
    fn renode<K: Kernel>(&self) -> Result<Self, Error> {
        let mut chains = Chains::<K>::default();
        chains.reserve(self.rings().len(), self.point_count());
        for ring in self.rings() {
            let too_large = |_| Error::Invalid("a coordinate is too large for doubles");
            chains.push(ring, false, |_| {}).map_err(too_large)?;
        }
        let scene = Scene { chains, parts: self.parts() };
        self.relabel(&Network::new(&scene, usize::MAX)?)
    }

    /// The new tiles, in the network of the rounded rings of these ones.
    fn relabel<K: Kernel>(&self, network: &Network<K>) -> Result<Self, Error> {
        let label = |&tile: &u32| self.heads[tile as usize].label;
        Ok(network.outline(&mut |tiles| tiles.iter().map(label).min())?.sketch(network))
    }

    /// An operand for each tile.
    fn parts(&self) -> Parts {
        let mut parts = Parts::default();
        for head in &self.heads {
            parts.push(parts.owners.len() + head.rings as usize, Some(FillRule::Positive), false);
            parts.current += 1;
        }
        parts
    }

    /// Each ring starts at its least point. Holes and tiles are sorted by their first edges, so the
    /// order follows from the coordinates alone.
    #[inline]
    fn in_order(&self) -> Vec<Tile> {
        let start = |ring: u32| {
            let (points, mut least) = (self.ring(ring as usize), 0);
            for (index, point) in points.iter().enumerate() {
                if point[0] <= points[least][0] && *point < points[least] {
                    least = index;
                }
            }
            let key = points.get(least).copied().unwrap_or_default().map(OrderedFloat);
            Start { key, ring, least: least as u32 }
        };
        let halves = |start: &Start| {
            let (before, after) = self.ring(start.ring as usize).split_at(start.least as usize);
            [after, before]
        };
        let points = |start: &Start| halves(start).concat();
        let order = |a: &Start, b: &Start| {
            let keys = |start| halves(start).into_iter().flatten().map(|at| at.map(OrderedFloat));
            a.key.cmp(&b.key).then_with(|| keys(a).cmp(keys(b)))
        };
        let (mut shells, mut first) = (Vec::with_capacity(self.heads.len()), 0);
        for head in self.heads.iter().filter(|head| head.rings > 0) {
            shells.push((start(first), head));
            first += head.rings;
        }
        shells.sort_unstable_by(|(a, _), (b, _)| order(a, b));
        let tile = |(shell, head): &(Start, &Head)| {
            let mut holes: Vec<_> = (shell.ring + 1..shell.ring + head.rings).map(start).collect();
            holes.sort_unstable_by(order);
            Tile {
                label: head.label,
                shell: points(shell),
                holes: holes.iter().map(points).collect(),
            }
        };
        shells.iter().map(tile).collect()
    }
}

/// A ring of a sketch, with its least point and the position of that.
struct Start {
    key: [OrderedFloat<f64>; 2],
    ring: u32,
    least: u32,
}
