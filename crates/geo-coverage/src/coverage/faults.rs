//! What keeps a layer from being a coverage.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use geo_kernel::{Error, Kernel};
use geo_polygon::{Geometry, Polygon, Precision};
use geo_sweep::PlaneMap;
use geo_sweep::topology::Pass;
use ordered_float::OrderedFloat;

use super::Coverage;
use super::ground::Ground;
use crate::NONE;

/// A way for rows not to fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// Several rows cover the same ground.
    Overlap,
    /// An edge of one row has a vertex of another between its ends.
    Mismatch,
    /// Bare ground between rows is narrower than the given width.
    Gap,
}

impl fmt::Display for FaultKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["overlap", "mismatched border", "narrow gap"][*self as usize])
    }
}

/// A place where rows do not fit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// What is wrong.
    pub kind: FaultKind,
    /// The rows that overlap or are beside the gap, in increasing order. For a mismatch, the row with
    /// the edge, and then the first that has the vertex.
    pub rows: Vec<usize>,
    /// The nearest doubles of its lexicographically least point, or of the least such vertex.
    pub place: [f64; 2],
    /// The ground as valid polygons, or the edge. Ground that is too thin for doubles is its outline.
    pub shape: Geometry,
}

impl<K: Kernel> Coverage<K> {
    /// Each overlap, each edge that lacks vertices of other rows, and each narrow gap, sorted by kind,
    /// rows and place. Valid rows are a coverage just if they have none of the first two.
    pub fn faults(&self) -> Result<Vec<Fault>, Error> {
        let ground = Ground::new(&self.scene, self.limit)?;
        let mut faults = self.sliver_faults(&ground)?;
        faults.extend(self.mismatches(&ground));
        sort(&mut faults);
        Ok(faults)
    }

    fn sliver_faults(&self, ground: &Ground<K>) -> Result<Vec<Fault>, Error> {
        let (slivers, mut labels) = (ground.slivers(self.gap)?, vec![None; ground.labels.len()]);
        for (sliver, label) in slivers.iter().zip(0..) {
            sliver.faces.iter().for_each(|&face| labels[face] = Some(label));
        }
        let mut shapes = vec![Geometry::default(); slivers.len()];
        for tile in ground.network.select_faces(&labels)?.round(Precision::Double)? {
            shapes[tile.label as usize].polygons.push(Polygon::new(tile.shell, tile.holes));
        }
        let faults = slivers.into_iter().zip(shapes).map(|(sliver, shape)| {
            let outline = ground.outline(&sliver.faces);
            Fault {
                kind: if sliver.is_gap { FaultKind::Gap } else { FaultKind::Overlap },
                rows: sliver.rows.into_iter().map(|row| row as usize).collect(),
                place: outline.least,
                shape: if shape.is_empty() { trace(outline.rings) } else { shape },
            }
        });
        Ok(faults.collect())
    }

    fn mismatches(&self, ground: &Ground<K>) -> Vec<Fault> {
        let of_ring = |pass: Pass| Some((pass, *self.edges.get(pass.segment as usize)?));
        let passes = || ground.network.passes().filter_map(of_ring);
        // By vertex: the first two rows that have it.
        let mut owners = vec![[NONE; 2]; ground.network.vertex_bound()];
        for (pass, edge) in passes().filter(|(pass, _)| !pass.is_inside) {
            let [first, second] = &mut owners[pass.vertex as usize];
            if edge.row != *first {
                (*first, *second) = (edge.row.min(*first), edge.row.max(*first).min(*second));
            }
        }
        let mut found = Vec::new();
        for (pass, edge) in passes().filter(|(pass, _)| pass.is_inside) {
            let [first, second] = owners[pass.vertex as usize];
            let other = if first == edge.row { second } else { first };
            if other != NONE {
                let place = K::Closed::nearest(&ground.network.point(pass.vertex as usize));
                found.push((pass.segment, place.map(OrderedFloat), other));
            }
        }
        found.sort_unstable();
        found.dedup_by_key(|&mut (segment, ..)| segment);
        let faults = found.into_iter().map(|(segment, place, other)| {
            let edge = self.edges[segment as usize];
            Fault {
                kind: FaultKind::Mismatch,
                rows: vec![edge.row as usize, other as usize],
                place: place.map(|value| value.0),
                shape: Geometry::path(edge.ends.to_vec()),
            }
        });
        faults.collect()
    }
}

fn sort(faults: &mut [Fault]) {
    faults.sort_by(|a, b| {
        let [first, second] = [a, b].map(|at| (at.kind, &at.rows, at.place.map(OrderedFloat)));
        first.cmp(&second)
    });
}

/// Rings as closed paths, or as points where they have no length.
fn trace(rings: Vec<Vec<[f64; 2]>>) -> Geometry {
    let mut shape = Geometry::default();
    for mut ring in rings {
        ring.extend(ring.first().copied());
        ring.dedup();
        if ring.len() > 1 { shape.paths.push(ring) } else { shape.points.extend(ring) }
    }
    shape
}
