//! Splitting, row by row.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Row, Rows};
use geo_sweep::topology::{Network, Scene};

use super::near::{Index, probes_along, probes_around};
use super::rows::{Allowance, each_row};
use super::trails::{Keep, Lie, cut_path};
use super::unrounded::Form;
use super::{Mixed, Unrounded, paths_and_points};
use crate::Operation;

impl<K: Kernel> Mixed<K> {
    /// The exact form of [`split`](crate::split).
    pub fn split(
        &self,
        rows: &Rows<K::Point>,
        blade: Row<K::Point>,
    ) -> Result<Vec<Unrounded<K::Closed>>, Error> {
        let (blade, allowance) = (Index::new(blade, |_| true), Allowance::new(self.limit));
        each_row(rows.len(), &|row| self.split_row(rows.row(row), &blade, &allowance))
    }

    fn split_row(
        &self,
        row: Row<K::Point>,
        blade: &Index<K>,
        allowance: &Allowance,
    ) -> Result<Unrounded<K::Closed>, Error> {
        let lie = |section: &[K::Point]| {
            let (mut scene, near) =
                (Scene::<K>::default(), blade.paths(&probes_along::<K>(section)));
            near.iter().try_for_each(|path| scene.push_path(path))?;
            Ok(if near.is_empty() { Lie::Apart } else { Lie::Near(scene) })
        };
        let mut trails = Vec::new();
        for path in paths_and_points(row) {
            cut_path(path, Keep::Both, &lie, allowance, &mut trails)?;
        }
        let (result, probes) = (Unrounded::new(Form::Pieces, trails), probes_around::<K>(row));
        if probes.is_empty() {
            return Ok(result);
        }

        // The row's own rings must not cut it, so the blade meets only the boundary of their union.
        let (area, near) = (self.operands(&[row])?.region(Operation::Union)?, blade.paths(&probes));
        let tiling = if near.is_empty() {
            area.tiling
        } else {
            let (mut scene, mut labels) = (Scene::default(), 0..);
            area.push_onto(&mut scene)?;
            near.iter().try_for_each(|path| scene.push_path(path))?;
            let label = &mut |covering: &[u32]| covering.first().and_then(|_| labels.next());
            Network::limited(&scene, self.limit)?.select(label)?.0
        };
        allowance.spend(row.vertices().len(), tiling.rings().segments().len())?;
        result.with_area(&tiling)
    }
}
