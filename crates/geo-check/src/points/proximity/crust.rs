use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Side, ToPoint};
use geo_map::{PlaneMap, Proximity, Triangulation};

use super::ProximityViolation::{self, ExtraEdge, MissingEdge};
use super::certify;

/// Checks that `edges` are the crust: the pairs of points that have a circle with no other point and
/// no Voronoi vertex inside or on it. A repeated point goes by its first row.
///
/// `proof` is the Delaunay triangulation of the points. `refinement` is that of the points followed
/// by the centres of the triangles of `proof`. It takes O(n log n) time.
pub fn crust<K: ExactKernel<Closed: ExactKernel>>(
    points: &[impl ToPoint<K>],
    [proof, refinement]: [&Triangulation; 2],
    edges: &[[usize; 2]],
) -> Result<(), ProximityViolation> {
    let sites = certify::<K>(points, proof, edges.as_flattened())?;
    let centers =
        proof.triangles().flat_map(|[a, b, c]| K::circumcenter(&sites[a], &sites[b], &sites[c]));
    let all: Vec<_> = sites.iter().map(K::lift).chain(centers).collect();
    crate::delaunay::<K::Closed>(&all, refinement, Proximity::Nearest)?;

    let is_tied = |dart| {
        let sides = [dart, refinement.reverse(dart)];
        let [[a, c], [b, d]] = sides.map(|side| {
            [side, refinement.previous(side)].map(|dart| &all[refinement.origin(dart)])
        });
        sides.iter().all(|&side| refinement.triangle_of(side).is_some())
            && K::Closed::in_circle(a, b, c, d) == Side::On
    };
    let joins_sites = |&dart: &_| refinement.ends(dart).iter().all(|&end| end < sites.len());
    let darts = refinement.edges().filter(joins_sites).filter(|&dart| !is_tied(dart));
    let expected = sorted(darts.map(|dart| refinement.ends(dart)));
    let given = sorted(edges.iter().copied());
    let same = expected.iter().zip(&given).take_while(|(a, b)| a == b).count();
    match (expected.get(same), given.get(same)) {
        (Some(&wanted), other) if other.is_none_or(|&other| wanted < other) => {
            Err(MissingEdge(wanted))
        }
        (_, Some(&extra)) => Err(ExtraEdge(extra)),
        _ => Ok(()),
    }
}

fn sorted(edges: impl Iterator<Item = [usize; 2]>) -> Vec<[usize; 2]> {
    let mut edges: Vec<_> = edges.map(|[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    edges
}
