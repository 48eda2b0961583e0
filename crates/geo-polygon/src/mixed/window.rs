//! Clipping and erasing, row by row.

use alloc::vec::Vec;

use geo_hull::ConvexPolygon;
use geo_kernel::{Error, FillRule, Kernel, Role, Row, Rows};
use geo_sweep::topology::Scene;

use super::near::{Abridged, Index, probes_along, probes_around};
use super::rows::{Allowance, each_row};
use super::trails::{Keep, Lie, cut_path};
use super::unrounded::Form;
use super::{Mixed, Unrounded, paths_and_points};
use crate::{Operation, Polygon, clip_polygons, clip_segments};

impl<K: Kernel> Mixed<K> {
    /// The exact form of [`clip`](crate::clip()).
    pub fn clip(
        &self,
        rows: &Rows<K::Point>,
        window: Row<K::Point>,
    ) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        self.cut_by(rows, window, Keep::Inside)
    }

    /// The exact form of [`erase`](crate::erase).
    pub fn erase(
        &self,
        rows: &Rows<K::Point>,
        window: Row<K::Point>,
    ) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        self.cut_by(rows, window, Keep::Outside)
    }

    /// The part of each row in a convex window, which may be a segment or a point: what
    /// [`clip_segments`] makes of its edges and then its points, and [`clip_polygons`] of its area. The
    /// limit holds for the crossings of each area alone.
    pub fn clip_convex(
        &self,
        rows: &Rows<K::Point>,
        window: &ConvexPolygon<K>,
    ) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        each_row(rows.len(), &|row| {
            let row = rows.row(row);
            let edges = row.paths().flat_map(|path| path.array_windows::<2>().cloned());
            let points = paths_and_points(row).filter(|path| path.len() == 1);
            let points = points.map(|only| [only[0].clone(), only[0].clone()]);
            let trails = clip_segments(window, &Vec::from_iter(edges.chain(points)))?;
            let polygon =
                |rings: Vec<&[_]>| Polygon::from_iter(rings.into_iter().map(<[_]>::to_vec));
            let result = Unrounded::new(Form::Common, trails);
            match &Vec::from_iter(row.polygons().map(polygon))[..] {
                [] => Ok(result),
                polygons => result.with_area(&clip_polygons(window, polygons, self.limit)?.tiling),
            }
        })
    }

    fn cut_by(
        &self,
        rows: &Rows<K::Point>,
        window: Row<K::Point>,
        keep: Keep,
    ) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        let index = Index::<K>::new(window, Role::is_ring);
        if !index.is_pile() {
            return Window { index, keep, allowance: Allowance::new(self.limit) }.cut_all(rows);
        }
        // A union hides most of a pile. Its vertices may be crossings, which take the closed kernel.
        let united = self.operands(&[window])?.region(Operation::Union)?.exact_polygons()?;
        let united = Rows::from_iter(united);
        let index = Index::<K::Closed>::new(united.together(), Role::is_ring);
        Window { index, keep, allowance: Allowance::new(self.limit) }.cut_all(&rows.map(K::lift))
    }
}

struct Window<'a, K: Kernel> {
    index: Index<'a, K>,
    keep: Keep,
    allowance: Allowance,
}

impl<K: Kernel> Window<'_, K> {
    fn cut_all(&self, rows: &Rows<K::Point>) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        each_row(rows.len(), &|row| self.cut(rows.row(row)))
    }

    fn cut(&self, row: Row<K::Point>) -> Result<Unrounded<K::Closed>, Error> {
        let mut trails = Vec::new();
        for path in paths_and_points(row) {
            cut_path(path, self.keep, &|section| self.lie(section), &self.allowance, &mut trails)?;
        }
        let is_inside = self.keep == Keep::Inside;
        let result = Unrounded::new(if is_inside { Form::Common } else { Form::Whole }, trails);

        let probes = probes_around::<K>(row);
        let Some((_, ring)) = row.parts().find(|part| part.0.is_ring()) else { return Ok(result) };
        let mut near = self.index.polygons(&probes);
        let is_within = probes.len() == 1 && sift::<K>(&mut near, &ring[0], false);
        let is_cut = !is_within && !near.is_empty();
        if !is_cut && is_within != is_inside {
            return Ok(result);
        }
        let mut operands = Mixed::<K>::default().limit(self.allowance.limit).operands(&[row])?;
        if is_cut {
            operands.push_polygons(near.iter().map(|polygon| &polygon.rings))?;
        }
        let region = operands.region(if is_inside {
            Operation::Intersection
        } else {
            Operation::Difference
        })?;
        self.allowance.spend(row.vertices().len(), region.edge_count())?;
        result.with_area(&region.tiling)
    }

    fn lie(&self, section: &[K::Point]) -> Result<Lie<K>, Error> {
        let mut near = self.index.polygons(&probes_along::<K>(section));
        if sift::<K>(&mut near, &section[0], section.len() == 1) {
            return Ok(Lie::Within);
        } else if near.is_empty() {
            return Ok(Lie::Apart);
        }
        let mut scene = Scene::default();
        near.iter()
            .try_for_each(|polygon| scene.push_rings(&polygon.rings, FillRule::EvenOdd, |_| {}))?;
        Ok(Lie::Near(scene))
    }
}

/// Drops the polygons that plainly hold all or none of a connected set, and tells whether one holds
/// all. It takes a point of the set, and whether that `is_all`.
fn sift<K: Kernel>(near: &mut Vec<Abridged<K::Point>>, point: &K::Point, is_all: bool) -> bool {
    let mut is_within = false;
    near.retain(|polygon| {
        let encloses = (polygon.is_clear || is_all).then(|| polygon.encloses::<K>(point)).flatten();
        is_within |= encloses == Some(true);
        encloses.is_none()
    });
    is_within
}
