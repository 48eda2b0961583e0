//! From a geometry to its outline, and from that to the exact region that it winds around.
//!
//! Usually all the loops are cut against each other at once. Where they cross too often for that,
//! they are cut into short runs, which are united with their neighbours first.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, FillRule, Kernel, Row};
use geo_polygon::{Operands, Operation, Origin, Polygon, Precision, Region};

use crate::outline::Outline;
use crate::{Style, Xy, stretches};

/// An outline whose edges meet more than this many others each is a pile.
const CROWD: usize = 6;

/// What an outline winds around.
pub(crate) struct Filled<K: Kernel> {
    pub(crate) region: Region<K>,
    /// By the first inputs of the region: the points of the outline that start its first edges.
    inputs: Vec<Range<usize>>,
}

pub(crate) fn around_row<K: Kernel>(
    row: Row<K::Point>,
    distance: f64,
    style: &Style,
) -> Result<Region<K>, Error> {
    let mut outline = Outline::new(distance, style)?;
    if row.polygons().next().is_some() {
        let mut operands = limited::<K>(style.limit);
        operands.push_polygons(row.polygons())?;
        let area = operands.region(Operation::Union)?;
        if distance == 0.0 {
            return Ok(area);
        }
        draw_area(&mut outline, &area)?;
    }
    let (mut regions, mut edges) = (Vec::new(), 0);
    for (_, points) in row.parts().filter(|(role, _)| !role.is_ring() && distance > 0.0) {
        let path = Vec::from_iter(points.iter().map(K::nearest));
        if stretches::suit(path.len(), style) {
            let region = stretches::around::<K>(&path, distance, style)?;
            edges += region.edge_count();
            Error::check_size(edges, style.limit)?;
            regions.push(region);
        } else {
            outline.push_path(path)?;
        }
    }
    if outline.point_count() > 0 {
        regions.push(Filled::new(&outline)?.region);
    }
    if regions.len() <= 1 {
        return Ok(regions.pop().unwrap_or_default());
    }
    let mut operands = limited::<K>(style.limit);
    regions.into_iter().try_for_each(|region| operands.push_region(&region))?;
    operands.region(Operation::Union)
}

pub(crate) fn around_region<K: Kernel>(
    area: &Region<K>,
    distance: f64,
    style: &Style,
) -> Result<Region<K>, Error> {
    let mut outline = Outline::new(distance, style)?;
    if distance == 0.0 {
        return Ok(area.clone());
    }
    draw_area(&mut outline, area)?;
    Ok(Filled::new(&outline)?.region)
}

/// An outline needs rings that are valid in doubles. What rounding takes away from them may be far
/// from what it leaves, so each edge that is lost gets a buffer of its own.
fn draw_area<K: Kernel>(outline: &mut Outline, area: &Region<K>) -> Result<(), Error> {
    let polygons = area.polygons(Precision::Double)?;
    if !area.is_doubles() {
        let edges = area.cycles().flat_map(|cycle| cycle.edges());
        let lost = lost_edges(edges.map(|edge| edge.nearest_ends()).collect(), &polygons);
        lost.into_iter().try_for_each(|edge| outline.push_sliver(edge))?;
    }
    for Polygon { shell, holes } in polygons {
        outline.push_ring(shell, false)?;
        holes.into_iter().try_for_each(|hole| outline.push_ring(hole, true))?;
    }
    Ok(())
}

/// Those of some edges that are neither edges nor vertices of the polygons, in order of their bits.
fn lost_edges(edges: Vec<[Xy; 2]>, polygons: &[Polygon]) -> Vec<[Xy; 2]> {
    let key = |edge: [Xy; 2]| edge.map(|end| end.map(|value| (value + 0.0).to_bits()));
    let mut kept = Vec::new();
    for ring in polygons.iter().flatten() {
        let ends = ring.iter().zip(ring.iter().cycle().skip(1));
        kept.extend(ends.map(|(&from, &to)| key([from, to])));
    }
    kept.sort_unstable();
    let is_lost = |edge: &[[u64; 2]; 2]| match edge[0] == edge[1] {
        true => kept.binary_search_by_key(&edge[0], |kept| kept[0]).is_err(),
        false => kept.binary_search(edge).is_err(),
    };
    let mut lost = Vec::from_iter(edges.into_iter().map(key).filter(is_lost));
    lost.sort_unstable();
    lost.into_iter().map(|edge| edge.map(|end| end.map(f64::from_bits))).collect()
}

pub(crate) fn limited<K: Kernel>(limit: usize) -> Operands<K> {
    let mut operands = Operands::default();
    operands.set_limit(limit);
    operands
}

/// The loops of an erosion run around the rest of the plane, so they wind once less than that.
fn rule(outline: &Outline) -> FillRule {
    if outline.erodes() { FillRule::Negative } else { FillRule::Positive }
}

impl<K: Kernel> Filled<K> {
    /// Cuts all the loops against each other, unless their edges meet more than `crowd` others each.
    pub(crate) fn at_once(outline: &Outline, crowd: usize) -> Result<Option<Self>, Error> {
        let mut whole = limited::<K>(outline.limit());
        whole.push_rings(outline.loops(), rule(outline))?;
        let inputs = core::iter::once(0..outline.point_count()).collect();
        Ok(whole
            .region_unless_piled(Operation::Union, crowd)?
            .map(|region| Self { region, inputs }))
    }

    pub(crate) fn new(outline: &Outline) -> Result<Self, Error> {
        if let Some(filled) = Self::at_once(outline, CROWD)? {
            return Ok(filled);
        }
        let (mut runs, mut inputs) = (limited::<K>(outline.limit()), Vec::new());
        outline.for_each_run(&mut |points, ring| {
            inputs.push(points);
            runs.push_rings([ring], FillRule::Positive)
        })?;
        let region = runs.region(Operation::Union)?;
        drop(runs);
        if outline.solids().next().is_none() && !outline.erodes() {
            return Ok(Self { region, inputs });
        }
        let mut both = limited::<K>(outline.limit());
        both.push_rings(outline.solids(), rule(outline))?;
        both.push_region(&region)?;
        let operation = if outline.erodes() { Operation::Difference } else { Operation::Union };
        Ok(Self { region: both.region(operation)?, inputs: Vec::new() })
    }

    /// The point of an outline of paths that starts the edge on which one of the region's lies.
    pub(crate) fn start_of(&self, origin: Origin) -> Option<usize> {
        self.inputs.get(origin.input as usize)?.clone().nth(origin.edge as usize)
    }
}
