//! How a result is listed, beyond what it is: its dimension, its vertices, and the order of corners.

use alloc::vec::Vec;

use geo_kernel::ExactKernel;
use geo_kernel::space::{SpaceKernel, ToSpacePoint};

use super::Violation;
use super::cloud::Cloud;
use crate::ensure;

/// Proves the dimension of the flat that some points span, which is `None` for no points.
pub fn dimension<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    dimension: Option<usize>,
) -> Result<(), Violation> {
    let basis = Cloud::<K>::new(points)?.basis;
    ensure(dimension == basis.len().checked_sub(1), Violation::WrongDimension(basis))
}

/// Proves that `vertices` are the extreme points, each once and in any order, given facets that pass
/// [`hull`](super::hull) on `count` points.
///
/// ```
/// use geo_check::space::{Violation, hull_vertices};
///
/// let edges = [[0, 1], [1, 3], [3, 0]];
/// assert_eq!(hull_vertices(4, edges, &[0, 1, 3]), Ok(()));
/// assert_eq!(hull_vertices(4, edges, &[0, 1, 2, 3]), Err(Violation::NotExtreme(2)));
/// ```
pub fn hull_vertices(
    count: usize,
    facets: impl IntoIterator<Item = impl AsRef<[u32]>>,
    vertices: &[u32],
) -> Result<(), Violation> {
    let mut corners = Vec::new();
    facets.into_iter().for_each(|facet| corners.extend_from_slice(facet.as_ref()));
    // Points that are all equal have no facet, and go by the first.
    corners.extend((corners.is_empty() && count > 0).then_some(0));
    let mut is_due = alloc::vec![false; count];
    for corner in corners {
        *is_due.get_mut(corner as usize).ok_or(Violation::OutOfRange(corner as usize))? = true;
    }
    for &vertex in vertices {
        let due = is_due.get_mut(vertex as usize).ok_or(Violation::OutOfRange(vertex as usize))?;
        ensure(core::mem::take(due), Violation::NotExtreme(vertex))?;
    }
    let missing = is_due.iter().position(|&is_due| is_due);
    missing.map_or(Ok(()), |vertex| Err(Violation::MissingPoint(vertex as u32)))
}

/// Proves that the facets of a hull face outwards, given that they pass [`hull`](super::hull).
///
/// A point inside, followed by the corners of a simplex, must be positively oriented, and a polygon in
/// three dimensions must run counter-clockwise from outside. Other facets have no order to their
/// corners, and nor have those of points that span less than their space.
///
/// ```
/// use geo_check::Filtered;
/// use geo_check::space::{Violation, outward_facets};
///
/// let check = |last| outward_facets::<Filtered>(&[[0, 0], [1, 0], [0, 1]], [[0, 1], [1, 2], last]);
/// assert_eq!(check([2, 0]), Ok(()));
/// assert_eq!(check([0, 2]), Err(Violation::WrongOrder(vec![0, 2])));
/// ```
pub fn outward_facets<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    facets: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> Result<(), Violation> {
    let cloud = Cloud::<K>::new(points)?;
    let dimension = cloud.dimension();
    if dimension < cloud.points.dimension().max(2) {
        return Ok(());
    }
    // The basis spans the space, so some point of it is off the facet, and is then behind it.
    let faces_out = |simplex: &[u32]| {
        let others = cloud.basis.iter().filter(|inner| !simplex.contains(inner));
        let mut sides = others.map(|&inner| cloud.orientation(cloud.at(inner), simplex, None));
        sides.find(|side| side.is_ne()).is_some_and(|side| side.is_gt())
    };
    facets.into_iter().try_for_each(|facet| {
        let facet = facet.as_ref();
        cloud.require(facet)?;
        let is_ordered = match facet {
            _ if facet.len() == dimension => faces_out(facet),
            [apex, rest @ ..] if dimension == 3 => {
                rest.array_windows().all(|&[a, b]| faces_out(&[*apex, a, b]))
            }
            _ => true,
        };
        if is_ordered { Ok(()) } else { Err(Violation::WrongOrder(facet.to_vec())) }
    })
}

/// Proves that simplices are positively oriented, unless the points span less than their space.
///
/// ```
/// use geo_check::Filtered;
/// use geo_check::space::{Violation, positive_simplices};
///
/// let check = |simplex| positive_simplices::<Filtered>(&[[0, 0], [1, 0], [0, 1]], [simplex]);
/// assert_eq!(check([1, 2, 0]), Ok(()));
/// assert_eq!(check([0, 2, 1]), Err(Violation::WrongOrder(vec![0, 2, 1])));
/// ```
pub fn positive_simplices<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    simplices: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> Result<(), Violation> {
    let cloud = Cloud::<K>::new(points)?;
    if cloud.dimension() < cloud.points.dimension().max(1) {
        return Ok(());
    }
    simplices.into_iter().try_for_each(|simplex| {
        let simplex = simplex.as_ref();
        cloud.require(simplex)?;
        if simplex.len() != cloud.basis.len() {
            return Err(Violation::WrongDimension(simplex.to_vec()));
        }
        let is_positive = cloud.orientation(cloud.at(simplex[0]), &simplex[1..], None).is_gt();
        if is_positive { Ok(()) } else { Err(Violation::WrongOrder(simplex.to_vec())) }
    })
}
