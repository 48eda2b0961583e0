//! Interpolated values on a constrained triangulation. A walk may be long there, or go in circles, so
//! the queries are found by one sweep.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, ToPoint, to_points};
use geo_map::{Dart, PlaneMap, Triangulation, vertex_darts};
use geo_support::sort;
use geo_support::status::{RIM, Status};

use super::NumberViolation::{self, Delaunay, NotFinite};
use super::interpolation::{Surface, Walk, require_counts, require_value};
use crate::Violation;

/// As [`interpolation`](crate::interpolation), on the constrained Delaunay triangulation of the points
/// and of the edges between these pairs of them.
///
/// On such an edge only its ends count, and the natural neighbours of a point are those of the
/// triangles whose circles hold it and that it reaches without crossing one. It takes
/// O((n + q) log (n + q)) time for q queries, and O(m log m) more for each with m neighbours.
///
/// ```
/// use geo_check::{Filtered, Surface, constrained_interpolation};
///
/// let surface = Surface {
///     points: &[[0, 0], [4, -1], [8, 0], [4, 1]],
///     numbers: &[5.0, 1.0, 5.0, 1.0],
///     triangles: &[[0, 1, 2], [0, 2, 3]],
///     is_natural: true,
/// };
/// let check = |value| constrained_interpolation::<Filtered, _>(surface, &[[0, 2]], &[[4, 0]], &[value]);
/// assert!(check(Some(5.0)).is_ok() && check(Some(1.0)).is_err());
/// ```
pub fn constrained_interpolation<K: ExactKernel, P: ToPoint<K>>(
    surface: Surface<'_, P>,
    constrained: &[[usize; 2]],
    queries: &[impl ToPoint<K>],
    values: &[Option<f64>],
) -> Result<(), NumberViolation> {
    let Surface { points, numbers, triangles, is_natural } = surface;
    require_counts(numbers, points.len(), values, queries.len())?;
    let triangles = || triangles.iter().copied();
    crate::constrained_delaunay::<K>(points, triangles(), constrained).map_err(Delaunay)?;
    let mesh = Triangulation::from_triangles(points.len(), triangles());
    let mesh = mesh.map_err(|error| Delaunay(Violation::Mesh(error)))?;
    let points = to_points::<K>(points).map_err(|_| NotFinite)?;
    let queries = to_points::<K>(queries).map_err(|_| NotFinite)?;

    let mut walk = Walk::<K>::new(&points, &mesh);
    walk.walls = constrained.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
    walk.walls.sort_unstable();
    holders::<K>(&points, &mesh, &queries).into_iter().enumerate().try_for_each(
        |(query, holder)| {
            walk.latest = holder;
            let is_outside = holder.is_none() && !mesh.indices().is_empty();
            let weights =
                if is_outside { vec![] } else { walk.weights(&queries[query], is_natural) };
            require_value(query, values[query], &weights, numbers)
        },
    )
}

/// For each query, a dart of a closed triangle that holds it.
fn holders<K: Kernel>(
    points: &[K::Point],
    mesh: &Triangulation,
    queries: &[K::Point],
) -> Vec<Option<Dart>> {
    let in_order = |points: &[K::Point]| {
        let point = |at: u32| &points[at as usize];
        let compare = |a, b| K::compare_xy(point(a), point(b));
        let all = sort::by_estimate(0..points.len() as u32, |at| K::nearest(point(at))[0], compare);
        all.into_iter().map(|at| at as usize)
    };
    let side = |dart: Dart, point: &K::Point| {
        let [from, to] = mesh.ends(dart);
        K::orientation(&points[from], &points[to], point).sign()
    };
    let inner =
        |dart| [dart, mesh.reverse(dart)].into_iter().find(|&d| mesh.triangle_of(d).is_some());
    let runs_right =
        |dart| K::compare_xy(&points[mesh.origin(dart)], &points[mesh.target(dart)]).is_lt();

    // The sweep line holds the darts that run to the right across it.
    let (darts, firsts) = (Vec::from_iter(mesh.darts()), vertex_darts(mesh));
    let (mut status, mut slots) = (Status::new(), vec![RIM; darts.len()]);
    let (mut holders, mut waiting) = (vec![None; queries.len()], in_order(queries).peekable());
    for first in in_order(points).filter_map(|vertex| firsts[vertex]) {
        let vertex = &points[mesh.origin(first)];
        let search =
            |status: &Status, point| status.search(|dart| side(darts[dart as usize], point));
        while let Some(query) = waiting.next_if(|&at| K::compare_xy(&queries[at], vertex).is_le()) {
            let dart = |slot| darts[status.item(slot) as usize];
            holders[query] = match search(&status, &queries[query]) {
                _ if K::compare_xy(&queries[query], vertex).is_eq() => {
                    mesh.star(first).find(|&dart| mesh.triangle_of(dart).is_some())
                }
                Ok(slot) => inner(dart(slot)),
                Err(RIM) => None,
                Err(below) => Some(dart(below)).filter(|&dart| mesh.triangle_of(dart).is_some()),
            };
        }
        let (mut leaving, arriving): (Vec<_>, Vec<_>) =
            mesh.star(first).partition(|&d| runs_right(d));
        arriving.into_iter().for_each(|dart| status.remove(slots[mesh.reverse(dart).index()]));
        sort::tolerant_by(&mut leaving, |&a, &b| side(b, &points[mesh.target(a)]));
        let (Ok(mut below) | Err(mut below)) = search(&status, vertex);
        for dart in leaving {
            below = status.insert(below, dart.index() as u32);
            slots[dart.index()] = below;
        }
    }
    holders
}
