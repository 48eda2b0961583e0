//! From a geometry to its outline.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, Row};
use geo_polygon::{Operation, Polygon, Precision, Region};

use crate::fill::{Filled, limited};
use crate::outline::Outline;
use crate::{Style, Xy, star, stretches};

/// A buffer, as the union of what an outline winds around and some regions.
pub(crate) struct Draft<K: Kernel> {
    outline: Outline,
    regions: Vec<Region<K>>,
}

impl<K: Kernel> Draft<K> {
    pub(crate) fn of_row(row: Row<K::Point>, distance: f64, style: &Style) -> Result<Self, Error> {
        let mut draft = Self { outline: Outline::new(distance, style)?, regions: Vec::new() };
        if let Some(star) = lone_star::<K>(row).filter(|_| distance != 0.0) {
            draft.outline.push_ring(star.shell, false)?;
        } else if row.parts().any(|(role, _)| role.is_ring()) {
            let mut operands = limited::<K>(style.limit);
            operands.push_polygons(row.polygons())?;
            draft = Self::of_region(&operands.region(Operation::Union)?, distance, style)?;
        }
        let mut edges = 0;
        for (_, points) in row.parts().filter(|(role, _)| !role.is_ring() && distance > 0.0) {
            let path = Vec::from_iter(points.iter().map(K::nearest));
            if stretches::suit(path.len(), style) {
                let region = stretches::around::<K>(&path, distance, style)?;
                edges += region.edge_count();
                Error::check_size(edges, style.limit)?;
                draft.regions.push(region);
            } else {
                draft.outline.push_path(path)?;
            }
        }
        Ok(draft)
    }

    pub(crate) fn of_region(area: &Region<K>, distance: f64, style: &Style) -> Result<Self, Error> {
        let mut outline = Outline::new(distance, style)?;
        if distance == 0.0 {
            return Ok(Self { outline, regions: vec![area.clone()] });
        }
        draw_area(&mut outline, area).map(|()| Self { outline, regions: Vec::new() })
    }

    pub(crate) fn region(self) -> Result<Region<K>, Error> {
        let Self { outline, mut regions } = self;
        if outline.point_count() > 0 {
            regions.push(Filled::new(&outline)?.region);
        }
        if regions.len() <= 1 {
            return Ok(regions.pop().unwrap_or_default());
        }
        let mut operands = limited::<K>(outline.limit());
        regions.into_iter().try_for_each(|region| operands.push_region(&region))?;
        operands.region(Operation::Union)
    }

    pub(crate) fn polygons(self) -> Result<Vec<Polygon>, Error> {
        let filling = match self.outline.erodes() {
            true => Orientation::Clockwise,
            false => Orientation::CounterClockwise,
        };
        if let Some(ring) = only(self.outline.loops()).filter(|_| self.regions.is_empty())
            && star::turn(ring) == Some(filling)
        {
            return Ok(vec![star::polygon(ring.into(), filling)]);
        }
        self.region()?.polygons(Precision::Double)
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The polygon of a row, if it has one ring, in doubles, and that is plainly valid.
fn lone_star<K: Kernel>(row: Row<K::Point>) -> Option<Polygon> {
    let (_, ring) = only(row.parts().filter(|(role, _)| role.is_ring()))?;
    let mut ring =
        ring.iter().all(K::is_doubles).then(|| Vec::from_iter(ring.iter().map(K::nearest)))?;
    if ring.first() == ring.last() {
        ring.pop();
    }
    star::turn(&ring).map(|turn| star::polygon(ring, turn))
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
