//! The furthest-site triangulation: Chew's triangulation of the convex hull.

use alloc::vec::Vec;

use geo_hull::Hull;
use geo_kernel::{Error, Kernel, ToPoint};
use geo_map::{Proximity, Triangulation};

use crate::criterion::is_illegal;
use crate::delaunay::Built;
use crate::polygon::Polygon;

pub(crate) fn chew<K: Kernel>(input: &[impl ToPoint<K>]) -> Built {
    let hull = Hull::<K>::new(input)?;
    let rows = hull.vertices();
    let map = if rows.len() < 3 {
        let mut ends = rows.to_vec();
        ends.sort_unstable();
        Triangulation::from_path(input.len(), &ends)
    } else {
        let points: Vec<_> = rows.iter().filter_map(|&row| input[row].to_point()).collect();
        let polygon = furthest::<K>(&points);
        let triangles = polygon.triangles().map(|corners| corners.map(|corner| rows[corner]));
        Triangulation::from_triangles(input.len(), triangles)
    };
    Ok((map.map_err(|_| Error::Inconsistent)?, hull.duplicates().into()))
}

fn furthest<K: Kernel>(corners: &[K::Point]) -> Polygon {
    let judge =
        |quad: [usize; 4]| is_illegal::<K>(quad.map(|at| &corners[at]), Proximity::Furthest);
    let mut polygon = Polygon::default();
    polygon.fill(corners.len(), |_| true, |quad| judge(quad).into());
    polygon
}
