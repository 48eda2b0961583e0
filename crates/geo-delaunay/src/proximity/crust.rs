//! The crust of Amenta, Bern and Eppstein.
//!
//! The Voronoi vertices of a sample of a curve lie near its medial axis. Once they join the sample,
//! no Delaunay edge between two sample points can cross that axis.

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use geo_map::{PlaneMap, Triangulation};

use crate::{Delaunay, VoronoiVertex};

/// The crust of some points under the default kernel: [`Delaunay::crust`].
///
/// ```
/// let octagon = [[2, 0], [5, 0], [7, 2], [7, 5], [5, 7], [2, 7], [0, 5], [0, 2]];
/// let crust = geo_delaunay::crust(&octagon)?;
/// assert_eq!(crust.edges(), [[0, 1], [0, 7], [1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7]]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn crust(points: &[impl ToPoint<Filtered>]) -> Result<Crust, Error> {
    Delaunay::<Filtered>::new(points)?.crust(points)
}

/// The curves through a sample: each pair of its points that has a circle with no other point of the
/// sample and no Voronoi vertex inside or on it.
///
/// If the points are from smooth closed curves, and no place on those is further from a point than a
/// quarter of its distance to the medial axis, these are exactly the neighbours along the curves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Crust {
    edges: Vec<[usize; 2]>,
    refinement: Triangulation,
}

impl Crust {
    /// Every edge `[i, j]` with `i < j`, sorted. A repeated point goes by its first index.
    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }

    /// The proof, for a checker: the Delaunay triangulation of the points followed by the exact centre
    /// of each of their own Delaunay triangles.
    pub fn refinement(&self) -> &Triangulation {
        &self.refinement
    }
}

impl<K: Kernel> Delaunay<K> {
    /// The crust of the points it was built from, in expected O(n log n) time.
    pub fn crust(&self, points: &[impl ToPoint<K>]) -> Result<Crust, Error> {
        let mut all: Vec<_> = self.nearest_sites(points)?.iter().map(K::lift).collect();
        let voronoi = self.clone().into_diagram(points)?.into_voronoi(points)?;
        // Cocircular triangles get copies of one centre, which are cheap to recognise as equal.
        let mut centers = Vec::new();
        for vertex in (0..self.triangles().len()).map(|triangle| voronoi.vertex_of(triangle)) {
            if vertex == centers.len() {
                let center = voronoi.center(VoronoiVertex::Finite(vertex));
                centers.push(center.ok_or(Error::Inconsistent)?);
            }
            all.push(centers[vertex].clone());
        }
        drop((voronoi, centers));

        let diagram = Delaunay::<K::Closed>::new(&all)?.into_diagram(&all)?;
        let ends = diagram.darts().map(|dart| diagram.ends(dart));
        let mut edges: Vec<_> = ends.filter(|&[a, b]| a < b && b < points.len()).collect();
        edges.sort_unstable();
        Ok(Crust { edges, refinement: diagram.delaunay().triangulation().clone() })
    }
}
