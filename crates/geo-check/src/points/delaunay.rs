//! Delaunay's lemma: in a convex subdivision whose faces have circles, every circle is empty if no
//! edge has the vertex across it inside the circle on its own side. The same holds for full circles.

use alloc::vec::Vec;
use core::iter::repeat_n;

use geo_kernel::batch::{Signs, rows};
use geo_kernel::{ExactKernel, Kernel, Orientation, Side, ToPoint};
use geo_map::{EdgeLabel, PlaneMap, Proximity};

use super::convex::require_convex;
use super::laws::{ends, origin};
use super::sites::Sites;
use super::subdivision::{for_each_face, require_border, require_outline};
use super::triangulation::{join, require_triangles};
use super::{Violation, arrays};
use crate::ensure;

/// Checks that a map is a Delaunay triangulation of the points, however it breaks cocircular ties.
///
/// It must pass [`triangulation`](crate::triangulation), except that for furthest sites the vertices
/// are only the extreme points of the hull. It costs one orientation test a triangle and one
/// in-circle test an edge; for furthest sites, also a [`hull`](crate::hull) check.
pub fn delaunay<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    map: &(impl PlaneMap + Sync),
    proximity: Proximity,
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    if let Some(mesh) = map.as_triangulation()
        && let Some(vertices) = arrays::vertices_if_right(&sites, mesh, proximity)
    {
        return require_border(&sites, mesh, vertices, proximity).map(drop);
    }
    let outer = require_outline(&sites, map, proximity)?;
    let judge = |darts: &[_], sides: Signs| {
        let wrong = if proximity == Proximity::Nearest { sides.positive } else { sides.negative };
        rows(wrong).next().map_or(Ok(()), |row| Err(not_delaunay(map, darts[row])))
    };
    require_triangles(&sites, map, &outer, Some(&judge))
}

/// As [`delaunay`], for a list of counter-clockwise corners. Collinear points have none.
pub fn delaunay_triangles<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    triangles: impl IntoIterator<Item = [usize; 3]>,
    proximity: Proximity,
) -> Result<(), Violation> {
    let mesh = join(&Sites::new(points)?, triangles)?;
    mesh.map_or(Ok(()), |mesh| delaunay::<K>(points, &mesh, proximity))
}

/// As [`delaunay`], and both darts of each edge have its label.
///
/// The edges between collinear points are [`EdgeLabel::Hull`].
pub fn delaunay_labels<K: ExactKernel, M: PlaneMap + Sync>(
    points: &[impl ToPoint<K>],
    map: &M,
    label_of: impl Fn(M::Dart) -> EdgeLabel + Sync,
    proximity: Proximity,
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let outer = require_outline(&sites, map, proximity)?;
    let require_label = |dart, expected| {
        [dart, map.reverse(dart)].into_iter().try_for_each(|dart| {
            let edge = ends(map, dart);
            ensure(label_of(dart) == expected, Violation::WrongLabel { edge, expected })
        })
    };
    let judge = each(|dart, side| require_label(dart, label(map, dart, side, proximity)?));
    require_triangles(&sites, map, &outer, Some(&judge))?;
    let mut hull = map.darts().filter(|&dart| outer.contains(map.dart_index(dart)));
    hull.try_for_each(|dart| require_label(dart, EdgeLabel::Hull))
}

/// Checks that a map is the Delaunay diagram: the triangulation with cocircular faces left whole.
///
/// Its vertices are as for [`delaunay`], and so is its cost.
pub fn delaunay_diagram<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    map: &(impl PlaneMap + Sync),
    proximity: Proximity,
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let outer = require_outline(&sites, map, proximity)?;
    for_each_face(map, &outer, |face| require_inscribed(&sites, face))?;
    let is_inner = |dart| !outer.contains(map.dart_index(dart));
    map.edges().filter(|&dart| is_inner(dart) && is_inner(map.reverse(dart))).try_for_each(|dart| {
        let label = label(map, dart, sites.in_circle(quadrilateral(map, dart)), proximity)?;
        ensure(label == EdgeLabel::Diagram, Violation::NeedlessEdge(ends(map, dart)))
    })
}

/// As [`delaunay_diagram`], for a list of faces, each by its counter-clockwise corners.
pub fn delaunay_faces<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    faces: &[impl AsRef<[usize]>],
    proximity: Proximity,
) -> Result<(), Violation> {
    let (sites, faces) = (Sites::new(points)?, faces.iter().map(AsRef::as_ref));
    faces
        .clone()
        .try_for_each(|face| sites.require(face).and_then(|()| require_inscribed(&sites, face)))?;
    let fans =
        faces.clone().flat_map(|face| face[1..].array_windows().map(|&[b, c]| [face[0], b, c]));
    let Some(mesh) = join(&sites, fans)? else { return Ok(()) };
    let face_of: Vec<_> =
        faces.enumerate().flat_map(|(at, face)| repeat_n(at, face.len() - 2)).collect();
    let face_of = |dart| mesh.triangle_of(dart).map(|triangle| face_of[triangle]);
    let outer = require_outline(&sites, &mesh, proximity)?;
    let judge = each(|dart, side| {
        let label = label(&mesh, dart, side, proximity)?;
        let is_needed = label == EdgeLabel::Diagram || face_of(dart) == face_of(mesh.reverse(dart));
        ensure(is_needed, Violation::NeedlessEdge(mesh.ends(dart)))
    });
    require_triangles(&sites, &mesh, &outer, Some(&judge))
}

/// Requires a convex face whose vertices lie on one circle.
fn require_inscribed<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    face: &[usize],
) -> Result<(), Violation> {
    require_convex(sites, face)?;
    let first @ [a, b, c] = [face[0], face[1], face[2]];
    let is_upright = sites.orientation(first) == Orientation::CounterClockwise;
    ensure(is_upright, Violation::NotCounterClockwise(first))?;
    face[3..].iter().try_for_each(|&d| {
        ensure(sites.in_circle([a, b, c, d]) == Side::On, Violation::NotCocircular([a, b, c, d]))
    })
}

/// A judge of batches from one of single edges.
fn each<Dart: Copy>(
    judge: impl Fn(Dart, Side) -> Result<(), Violation>,
) -> impl Fn(&[Dart], Signs) -> Result<(), Violation> {
    move |darts, sides| {
        rows(sides.positive | sides.zero | sides.negative)
            .try_for_each(|row| judge(darts[row], sides.side(row)))
    }
}

/// The ends of a dart, a third vertex of the face on its left and one of the face on its right.
fn quadrilateral<M: PlaneMap>(map: &M, dart: M::Dart) -> [usize; 4] {
    let reverse = map.reverse(dart);
    [dart, reverse, map.previous(dart), map.previous(reverse)].map(|dart| origin(map, dart))
}

pub(super) fn not_delaunay<M: PlaneMap>(map: &M, dart: M::Dart) -> Violation {
    let [a, b, c, point] = quadrilateral(map, dart);
    Violation::NotDelaunay { triangle: [a, b, c], point }
}

/// The label of an inner edge, from the side of its left circle on which its right vertex lies.
#[inline(always)]
fn label<M: PlaneMap>(
    map: &M,
    dart: M::Dart,
    side: Side,
    proximity: Proximity,
) -> Result<EdgeLabel, Violation> {
    match (side, proximity) {
        (Side::Inside, Proximity::Nearest) | (Side::Outside, Proximity::Furthest) => {
            Err(not_delaunay(map, dart))
        }
        (Side::On, _) => Ok(EdgeLabel::NonDiagram),
        _ => Ok(EdgeLabel::Diagram),
    }
}
