//! The terms of the weights at a point, by the formulas of the point set.
//!
//! Sibson's areas are taken within the cavity that the point would open in the constrained
//! triangulation, which ends at constraints as it does at the hull. All its inner edges are locally
//! Delaunay, so no area is negative, and linear functions are still reproduced.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Side};
use geo_map::{Dart, PlaneMap};

use super::TriangleLocator;
use crate::point_set::interpolation::{EdgeShare, FaceShare, Shares, StolenArea, unit};

impl<K: Kernel> TriangleLocator<'_, K> {
    pub(super) fn edge_shares(&self, [a, b]: [usize; 2], query: &K::Point) -> Option<Shares<K>> {
        let [zero, one] = &unit::<K>()?;
        let share = |[own, other]: [usize; 2]| {
            let points = [zero, one, query, &self.points[own], &self.points[other]];
            Some((own as u32, K::construct::<EdgeShare, 5>(points)?))
        };
        [[a, b], [b, a]].into_iter().map(share).collect()
    }

    pub(super) fn face_shares(&self, [a, b, c]: [usize; 3], query: &K::Point) -> Option<Shares<K>> {
        let [zero, one] = &unit::<K>()?;
        let share = |corners: [usize; 3]| {
            let [a, b, c] = corners.map(|corner| &self.points[corner]);
            Some((corners[0] as u32, K::construct::<FaceShare, 6>([zero, one, query, a, b, c])?))
        };
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().map(share).collect()
    }

    /// Walks around the rim of the cavity, which holds the triangle of `first`.
    pub(super) fn stolen_areas(&self, mut first: Dart, query: &K::Point) -> Option<Shares<K>> {
        let (mesh, mut steps) = (self.mesh, 0..2 * self.mesh.dart_bound());
        let origin = |dart| &self.points[mesh.origin(dart)];
        let apex = |dart| origin(mesh.previous(dart));
        let mut is_inner = |dart: Dart| {
            let beyond = mesh.reverse(dart);
            let side = || K::in_circle(origin(beyond), origin(dart), apex(beyond), query);
            steps.next().map(|_| self.is_open(dart) && side() == Side::Inside)
        };
        while is_inner(first)? {
            first = mesh.clockwise(first);
        }
        let ([zero, one], scale) = (&unit::<K>()?, origin(first));
        let (mut shares, mut dart) = (Vec::new(), first);
        loop {
            let (vertex, before) = (mesh.target(dart), origin(dart));
            let (site, mut u, mut goes_on) = (&self.points[vertex], before, true);
            while goes_on {
                dart = mesh.next(dart);
                let beyond = mesh.reverse(dart);
                goes_on = is_inner(dart)?;
                let (v, w) = (origin(beyond), if goes_on { apex(beyond) } else { query });
                // Cocircular triangles have one centre, and add no area.
                if !goes_on || K::in_circle(site, u, v, w) != Side::On {
                    let points = [zero, one, query, scale, site, before, u, v, w];
                    shares.push((vertex as u32, K::construct::<StolenArea, 9>(points)?));
                }
                (u, dart) = (v, if goes_on { beyond } else { dart });
            }
            if dart == first {
                return Some(shares);
            }
        }
    }
}
