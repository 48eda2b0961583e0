//! Chew's randomised triangulation of a convex polygon, for the furthest-site criterion.
//!
//! The vertices are taken off the polygon in random order and put back in reverse. Each then knows
//! the edge where it belongs, and causes a constant expected number of flips.

use alloc::vec;
use alloc::vec::Vec;

use geo_hull::Hull;
use geo_kernel::{Kernel, ToPoint};
use geo_map::Proximity;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use super::lawson::Flipper;
use super::sites::Sites;
use crate::delaunay::Built;

pub(crate) fn chew<K: Kernel>(points: &[impl ToPoint<K>]) -> Built {
    let hull = Hull::<K>::new(points)?;
    let sites = Sites::<K>::chosen(points, hull.vertices().into(), hull.duplicates().into())?;
    sites.triangulate(|mesh, points| {
        let count = points.len();
        let mut order = Vec::from_iter(0..count);
        order.shuffle(&mut Pcg32::seed_from_u64(0));
        let mut after = Vec::from_iter((1..count).chain([0]));
        let mut before = Vec::from_iter([count - 1].into_iter().chain(0..count - 1));
        for &vertex in order[2..].iter().rev() {
            after[before[vertex]] = after[vertex];
            before[after[vertex]] = before[vertex];
        }

        let mut leaving = vec![0; count];
        leaving[order[0]] = mesh.path(&[order[0] as u32, order[1] as u32]);
        leaving[order[1]] = mesh.reverse(leaving[order[0]]);
        let mut flipper = Flipper::<K>::new(points, Proximity::Furthest);
        for (number, &vertex) in order.iter().enumerate().skip(2) {
            let edge = leaving[after[vertex]];
            leaving[after[vertex]] = mesh.attach(edge, vertex as u32, mesh.room(number - 1));
            leaving[vertex] = mesh.next_outer(leaving[after[vertex]]);
            flipper.legalize(mesh, edge)?;
        }
        Ok(leaving[0])
    })
}
