//! The sweep triangulation: each point, from left to right, is joined to all that it can see.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, ToPoint, to_points};
use geo_map::mesh::{Part, Triangles, next, previous};
use geo_map::{Dart, Triangulation};
use geo_support::sort::Duplicate;

use super::sites::Sites;

/// Some triangulation of the points, in O(n log n) time, and the points that repeat earlier ones.
///
/// Its triangles are counter-clockwise and tile the hull, but most are long and thin.
///
/// ```
/// use geo_delaunay::{Delaunay, sweep_triangulation};
/// use geo_delaunay::Filtered;
///
/// let points = [[0, 0], [1, 9], [2, -9], [3, 0]];
/// let (swept, _duplicates) = sweep_triangulation::<Filtered>(&points)?;
/// assert_eq!(swept.sorted_triangles(), [[0, 2, 1], [1, 2, 3]]);
///
/// let flipped = Delaunay::<Filtered>::by_flipping(&points, &swept)?;
/// assert_eq!(flipped.triangulation().sorted_triangles(), [[0, 2, 3], [0, 3, 1]]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn sweep_triangulation<K: Kernel>(
    points: &[impl ToPoint<K>],
) -> Result<(Triangulation, Vec<Duplicate>), Error> {
    Error::check_size(points.len(), Triangulation::MAX_POINTS)?;
    Sites::<K>::sorted(to_points::<K>(points)?).triangulate(&sweep::<K>)
}

/// Triangulates sorted points, and returns an outer dart.
pub(super) fn sweep<K: Kernel>(mesh: &mut Part<'_>, points: &[K::Point]) -> Result<Dart, Error> {
    let in_line = |point| K::orientation(&points[0], &points[1], point) == Orientation::Collinear;
    let start = 2 + points[2..].iter().take_while(|point| in_line(point)).count() as u32;
    let mut entering = mesh.path(&Vec::from_iter(0..start));
    for vertex in start..points.len() as u32 {
        let sees = |mesh: &Part<'_>, outer| {
            let [a, b, c] = [mesh.origin(outer), mesh.target(outer), vertex];
            K::orientation(&points[a as usize], &points[b as usize], &points[c as usize])
                == Orientation::CounterClockwise
        };
        // The point before it is extreme, so it sees one of the two hull edges there.
        let seen = [entering, mesh.next_outer(entering)].into_iter().find(|&dart| sees(mesh, dart));
        entering = mesh.attach(seen.ok_or(Error::Inconsistent)?, vertex, vertex as usize - 1);
        while sees(mesh, mesh.previous_outer(entering)) {
            mesh.flip(previous(entering));
            entering = mesh.reverse(next(entering));
        }
        let leaving = mesh.next_outer(entering);
        while sees(mesh, mesh.next_outer(leaving)) {
            mesh.flip(next(leaving));
        }
    }
    Ok(entering)
}
