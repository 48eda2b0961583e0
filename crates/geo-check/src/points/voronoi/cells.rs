//! Rounded cells are right if they tile their clip and none reaches into another's exact cell.

use alloc::vec;
use alloc::vec::Vec;
use core::array;
use core::cmp::Ordering;

use geo_kernel::batch::WIDTH;
use geo_kernel::{ExactKernel, Kernel, Point, ToPoint};
use geo_map::{PlaneMap, Proximity, Triangulation, vertex_darts};
use geo_support::parallel;

use super::tally::{Dual, Tally};
use super::tiling::{Edge, require_lap, require_region};
use crate::ProximityViolation::{self, NotTiled};
use crate::points::sites::Sites;

/// The fewest rings or triangles that are worth a thread.
const LEAST_SHARE: usize = 1 << 13;

/// How far rounding may move a vertex along each axis, in ulps of the clip's largest coordinate.
const ULPS: f64 = 4.0;

/// What Voronoi cells are cut to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Extent<'a> {
    /// The box between its least and its greatest corner.
    Box([[f64; 2]; 2]),
    /// What these rings enclose an odd number of times.
    Region(&'a [Vec<[f64; 2]>]),
}

/// Checks that rings in doubles are the Voronoi cells of the points within an extent.
///
/// Each ring comes with the index of its site, has its cell on the left and does not repeat its first
/// point. The rings of one site come together. They must tile a box exactly, or a region up to rounding, and share their
/// vertices, and no vertex may lie more than 4 ulps of the extent's largest coordinate beyond the bisector
/// of its site and a Delaunay neighbour.
///
/// `proof` is the Delaunay triangulation of that `proximity`. It takes O(n log n) time, plus the degree
/// of its site for each vertex that is not a rounded Voronoi vertex.
///
/// ```
/// use geo_check::{Extent, Proximity, ProximityViolation, voronoi_cells};
///
/// let proof = geo_map::Triangulation::from_path(2, &[0, 1]).unwrap();
/// let check = |x: f64| {
///     let left = [[0.0, 0.0], [x, 0.0], [x, 2.0], [0.0, 2.0]];
///     let right = [[x, 0.0], [4.0, 0.0], [4.0, 2.0], [x, 2.0]];
///     let (sites, extent) = ([[1, 1], [3, 1]], Extent::Box([[0.0, 0.0], [4.0, 2.0]]));
///     let rings = [(0, left), (1, right)].into_iter();
///     voronoi_cells::<geo_kernel::Filtered>(&sites, &proof, Proximity::Nearest, rings, extent)
/// };
/// assert_eq!(check(2.0), Ok(()));
/// assert_eq!(check(2.000001), Err(ProximityViolation::Trespass([0, 1])));
/// ```
pub fn voronoi_cells<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    proximity: Proximity,
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)> + Clone + Sync,
    extent: Extent,
) -> Result<(), ProximityViolation> {
    crate::delaunay::<K>(points, proof, proximity)?;
    let sites = Sites::<K, _>::new(points)?;
    let trespasses = |vertex, reach, [own, other]: [usize; 2]| {
        let pair = if proximity == Proximity::Nearest { [own, other] } else { [other, own] };
        let [near, far] = &pair.map(|site| sites.at(site));
        let corner = nearest_corner::<K>(vertex, reach, near, far);
        corner.is_none_or(|at| K::compare_distances(&at, near, &at, far).is_gt())
    };
    require_cells(proof, centers(&sites, proof), &trespasses, rings, extent)
}

/// Requires rings to tile an extent as the dual of a triangulation that has been checked, whose
/// triangles have these rounded centres.
///
/// `trespasses` tells whether the whole square within a reach of a vertex of the first site's cell
/// lies on the side of the second.
pub(in crate::points) fn require_cells(
    proof: &Triangulation,
    centers: Vec<[f64; 2]>,
    trespasses: &(dyn Fn(Point, f64, [usize; 2]) -> bool + Sync),
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)> + Clone + Sync,
    extent: Extent,
) -> Result<(), ProximityViolation> {
    let largest = |most: f64, value: &f64| value.abs().max(most);
    let largest = match extent {
        Extent::Box(bounds) => bounds.as_flattened().iter().fold(0.0, largest),
        Extent::Region(rings) => rings.iter().flatten().flatten().fold(0.0, largest),
    };
    let ulp = (largest.next_up() - largest).min(f64::MAX - f64::MAX.next_down());
    let trespasses = &|vertex, pair| trespasses(vertex, ULPS * ulp, pair);
    let dual = Dual { mesh: proof, centers, leaving: vertex_darts(proof), trespasses };
    let outline = require_in_place(&dual, rings)?;
    match extent {
        _ if proof.vertices().next().is_none() => Ok(()),
        Extent::Box(bounds) => require_lap(&outline, bounds).map_err(not_tiled),
        Extent::Region(rings) => require_region(outline, rings).map_err(not_tiled),
    }
}

fn not_tiled(place: [f64; 2]) -> ProximityViolation {
    Point::new(place).map_or(ProximityViolation::NotFinite, NotTiled)
}

/// The outline of all the cells, if each is simple and keeps to its own side.
fn require_in_place(
    dual: &Dual,
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)> + Clone + Sync,
) -> Result<Vec<Edge>, ProximityViolation> {
    let owners = dual.owners(rings.clone().map(|ring| ring.0).collect())?;

    let shares = parallel::shares(owners.len(), LEAST_SHARE, |share| {
        let is_first =
            |at: usize| at == 0 || owners.get(at).is_none_or(|own| *own != owners[at - 1]);
        let [start, end] =
            [share.start, share.end].map(|at| (at..).find(|&at| is_first(at)).unwrap_or(at));
        let (mut tally, mut corners, mut ends) = (Tally::new(dual), Vec::new(), Vec::new());
        for (at, (_, ring)) in (start..end).zip(rings.clone().skip(start)) {
            for corner in ring {
                corners.push(Point::new(corner).ok_or(ProximityViolation::NotFinite)?);
            }
            ends.push(corners.len());
            if is_first(at + 1) {
                tally.add(owners[at], &corners, &ends)?;
                corners.clear();
                ends.clear();
            }
        }
        Ok(tally)
    });
    Ok(dual.outline(shares.into_iter().collect::<Result<_, ProximityViolation>>()?))
}

/// The corner of the square within `reach` of a vertex that lies most in the way from `far` to `near`.
pub(in crate::points) fn nearest_corner<K: Kernel>(
    vertex: Point,
    reach: f64,
    near: &K::Point,
    far: &K::Point,
) -> Option<K::Point> {
    let step = |value: f64, way: Ordering| {
        (value + reach * f64::from(way as i8)).clamp(f64::MIN, f64::MAX)
    };
    let [x, y] = [K::compare_x(near, far), K::compare_y(near, far)];
    K::point([step(vertex.x(), x), step(vertex.y(), y)])
}

/// The nearest doubles of the centre of each triangle of a mesh that has been checked.
fn centers<K: Kernel>(sites: &Sites<K, impl ToPoint<K>>, mesh: &Triangulation) -> Vec<[f64; 2]> {
    let all = mesh.indices();
    let Some(any) = all.first().map(|corners| sites.at(corners[0] as usize)) else {
        return Vec::new();
    };
    let shares = parallel::shares(all.len(), LEAST_SHARE, |share| {
        let mut centers = vec![[f64::NAN; 2]; share.len()];
        let mut columns: [_; 3] = array::from_fn(|_| array::from_fn(|_| any.clone()));
        for (centers, triangles) in centers.chunks_mut(WIDTH).zip(all[share].chunks(WIDTH)) {
            for (row, corners) in triangles.iter().enumerate() {
                for (column, &site) in columns.iter_mut().zip(corners) {
                    column[row] = sites.at(site as usize);
                }
            }
            K::nearest_circumcenters(columns.each_ref(), centers);
        }
        centers
    });
    let join = |mut all: Vec<_>, share| {
        all.extend(share);
        all
    };
    shares.into_iter().reduce(join).unwrap_or_default()
}
