//! One pass over the arrays of a [`Triangulation`] that proves its links, triangles and circles right.
//!
//! It only ever accepts. Where it does not, the checks that serve any map find the witness.

use core::array::from_fn;
use core::ops::Range;

use geo_kernel::batch::{Column, WIDTH, first_rows};
use geo_kernel::{Kernel, ToPoint};
use geo_map::{Dart, PlaneMap, Proximity, Triangulation};
use geo_support::parallel;

use super::laws::{LEAST_SHARE, is_sound};
use super::sites::Sites;
use crate::bits::Bits;

/// The corners of the triangles, if all links keep their laws, all triangles are counter-clockwise and
/// all edges between them are locally Delaunay.
pub(super) fn vertices_if_right<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    mesh: &Triangulation,
    proximity: Proximity,
) -> Option<Bits> {
    let shares = parallel::shares(mesh.indices().len(), LEAST_SHARE / 3, |share| {
        scan(sites, mesh, proximity, share)
    });
    let add = |all: Tally, share: Option<Tally>| {
        let Tally { vertices, edges } = share?;
        Some(Tally { vertices: all.vertices.union(&vertices), edges: all.edges + edges })
    };
    let all = shares.into_iter().try_fold(Tally::new(sites.len()), add)?;
    // Each edge was proved to have two darts of its own, so half as many edges as darts leave none out.
    let is_whole = 2 * all.edges == mesh.dart_bound();
    (is_whole && mesh.outer_darts().all(|dart| is_sound(mesh, dart))).then_some(all.vertices)
}

struct Tally {
    vertices: Bits,
    edges: usize,
}

impl Tally {
    fn new(point_count: usize) -> Self {
        Self { vertices: Bits::new(point_count), edges: 0 }
    }
}

/// An edge, by the lesser of its darts: a side of one of the triangles of a batch.
#[derive(Clone, Copy)]
struct Edge {
    row: u8,
    side: u8,
    reverse: Dart,
}

fn scan<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    mesh: &Triangulation,
    proximity: Proximity,
    share: Range<usize>,
) -> Option<Tally> {
    let (triangles, mut tally) = (mesh.indices(), Tally::new(sites.len()));
    let (any, reverse) = (sites.get(0)?, mesh.darts_of(share.start)?[0]);
    let mut corners: [Column<_>; 3] = from_fn(|_| from_fn(|_| any.clone()));
    let [a, b, c, d] = &mut from_fn(|_| from_fn(|_| any.clone()));
    let mut edges = [Edge { row: 0, side: 0, reverse }; 3 * WIDTH];

    for (first, batch) in share.clone().step_by(WIDTH).zip(triangles[share].chunks(WIDTH)) {
        for (row, triangle) in batch.iter().enumerate() {
            for (column, &vertex) in corners.iter_mut().zip(triangle) {
                column[row] = sites.get(vertex as usize)?;
            }
        }
        if K::orientations(corners.each_ref(), batch.len()).positive != first_rows(batch.len()) {
            return None;
        }

        let mut count = 0;
        for (row, triangle) in (0..).zip(batch) {
            for (side, dart) in (0..).zip(mesh.darts_of(first + usize::from(row))?) {
                tally.vertices.insert(triangle[usize::from(side)] as usize);
                edges[count] = Edge { row, side, reverse: mesh.reverse(dart) };
                count += usize::from(edges[count].reverse.index() > dart.index());
            }
        }
        tally.edges += count;

        for edges in edges[..count].chunks(WIDTH) {
            let mut count = 0;
            for &Edge { row, side, reverse } in edges {
                let (row, [from, to, apex]) = (usize::from(row) % WIDTH, turned(side.into()));
                let is_paired = reverse.index() < mesh.dart_bound()
                    && mesh.reverse(reverse).index() == 3 * (first + row) + from
                    && mesh.origin(reverse) == batch[row][to] as usize;
                is_paired.then_some(())?;
                let Some(other) = triangles.get(reverse.index() / 3) else { continue };
                let [_, back, across] = turned(reverse.index() % 3);
                (other[back] == batch[row][from]).then_some(())?;
                let at = count % WIDTH;
                [a[at], b[at], c[at]] = [from, to, apex].map(|corner| corners[corner][row].clone());
                d[at] = sites.get(other[across] as usize)?;
                count += 1;
            }
            let sides = K::in_circles([a, b, c, d], count);
            let wrong =
                if proximity == Proximity::Nearest { sides.positive } else { sides.negative };
            (wrong == 0).then_some(())?;
        }
    }
    Some(tally)
}

/// The corners of a triangle in order, from one of them.
#[inline(always)]
fn turned(corner: usize) -> [usize; 3] {
    // A shift stands in for a remainder by three, and for a branch.
    [0, 2, 4].map(|step| (0b01_00_10_01_00 >> (2 * corner + step) & 3).min(2))
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use geo_kernel::Filtered;
    use geo_kernel::batch::Signs;

    use super::*;
    use crate::Violation;
    use crate::points::laws::require_links;
    use crate::points::triangulation::require_triangles;

    /// A lattice of nearly equilateral triangles, enough for more than one batch.
    fn lattice() -> (Vec<[i32; 2]>, Triangulation) {
        let points = Vec::from_iter((0..49).map(|at| [2 * (at % 7) + at / 7, 2 * (at / 7)]));
        let cells = (0..42).filter(|at| at % 7 < 6);
        let triangles = cells.flat_map(|at| [[at, at + 1, at + 7], [at + 1, at + 8, at + 7]]);
        (points, Triangulation::from_triangles(49, triangles).unwrap())
    }

    /// Whether it accepts, which must be when the checks for any map do.
    fn accepts(points: &[[i32; 2]], mesh: &Triangulation) -> bool {
        let sites = Sites::<Filtered, _>::new(points).unwrap();
        let mut outer = Bits::new(mesh.dart_bound());
        mesh.outer_darts().for_each(|dart| _ = outer.insert(dart.index()));
        let judge =
            |_: &[Dart], sides: Signs| crate::ensure(sides.positive == 0, Violation::BrokenDart(0));
        let is_right = require_links(mesh, points.len()).is_ok()
            && require_triangles(&sites, mesh, &outer, Some(&judge)).is_ok();
        assert_eq!(vertices_if_right(&sites, mesh, Proximity::Nearest).is_some(), is_right);
        is_right
    }

    #[test]
    fn any_wrong_link_or_origin_is_refused() {
        let (points, mesh) = lattice();
        assert!(accepts(&points, &mesh));
        for dart in mesh.darts() {
            for other in mesh.darts().filter(|&other| other != mesh.reverse(dart)) {
                let mut wrong = mesh.clone();
                wrong.link(dart, other);
                assert!(!accepts(&points, &wrong));
                wrong.link(mesh.reverse(dart), mesh.reverse(other));
                assert!(!accepts(&points, &wrong));
            }
            for vertex in (0..=points.len()).filter(|&vertex| vertex != mesh.origin(dart)) {
                let mut wrong = mesh.clone();
                wrong.set_origin(dart, vertex);
                assert!(!accepts(&points, &wrong));
            }
        }
    }

    #[test]
    fn a_moved_point_is_judged_as_in_any_map() {
        let (points, mesh) = lattice();
        let mut verdicts = [0; 2];
        for (at, step) in (0..points.len()).flat_map(|at| (0..49).map(move |step| (at, step))) {
            let mut points = Vec::from_iter(points.iter().map(|point| point.map(|x| 2 * x)));
            points[at] = [points[at][0] + step % 7 - 3, points[at][1] + step / 7 - 3];
            verdicts[usize::from(accepts(&points, &mesh))] += 1;
        }
        assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    }
}
