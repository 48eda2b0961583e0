//! Ties a mesh to its segments and its regions.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use geo_kernel::{Filtered, Kernel, Lazy, LazyPoint, Point};

use super::QualityViolation::{Cover, Malformed, Omitted, StrayPoint, WrongRegion};
use super::bounds::is_flat;
use super::{Case, Verdict, ulp_of};
use crate::groups::Groups;
use crate::{Graph, SearchViolation, Tolerance, ensure, features_at, rounding, set_operation};

/// The rings of each polygon that the triangles cover.
type Outline = [Vec<Vec<u32>>];

/// Requires the listed edges and what was omitted to be a rounding of the segments and the vertices, and
/// the latter to lie outside.
pub(super) fn require_segments(case: &Case, outline: &Outline) -> Verdict {
    let (domain, mesh) = (case.domain, case.mesh);
    for (point, &source) in (0..).zip(mesh.sources) {
        let is_near = case.ruler.is_near(&case.vertices[source as usize], case.at([point])[0]);
        ensure(is_near, StrayPoint(point))?;
    }
    let (mut numbers, mut points) = (BTreeMap::new(), Vec::new());
    let mut number = |point: [f64; 2]| {
        *numbers.entry(point.map(|value| (value + 0.0).to_bits())).or_insert_with(|| {
            points.push(point);
            points.len() - 1
        })
    };
    let listed = mesh.edges.iter().map(|ends| ends.map(|end| mesh.points[end as usize]));
    let given = mesh.points[..mesh.sources.len()].iter().map(|&point| [point; 2]);
    let all = listed.chain(given).chain(mesh.omitted.iter().copied());
    let edges = Vec::from_iter(all.map(|ends| ends.map(&mut number)).filter(|[a, b]| a != b));

    let segments = domain.segments.iter().map(|ends| ends.map(|end| domain.vertices[end as usize]));
    let segments = Vec::from_iter(segments.chain(domain.vertices.iter().map(|&at| [at; 2])));
    rounding::<Filtered>(&segments, &Graph { points: &points, edges: &edges, faces: None }, None)?;

    // No omitted stretch crosses the boundary, so its middle speaks for it.
    let middle =
        |ends: &[[f64; 2]; 2]| Filtered::midpoint(&Point::new(ends[0])?, &Point::new(ends[1])?);
    let middles = Vec::from_iter(mesh.omitted.iter().filter_map(middle));
    let (covered, nowhere) = ([polygons(case, outline)], alloc::vec![None; middles.len()]);
    features_at::<Lazy, _>(covered, |winding| winding % 2 != 0, &middles, &nowhere)
        .map_err(|fault| point_of(&fault).map_or(Malformed("there is too much"), Omitted))
}

/// Requires the triangles to cover the regions, and each patch to lie in its own.
pub(super) fn require_regions(case: &Case, outline: &Outline, patches: &Groups<u32>) -> Verdict {
    let (domain, mesh) = (case.domain, case.mesh);
    let covered = polygons(case, outline);
    let covered = Vec::from_iter(covered.iter().map(|all| all.iter().map(Vec::as_slice).collect()));
    // The ulps of the polygons are finer than those of the domain if it has larger vertices besides.
    let own_ulp = ulp_of(domain.regions.iter().flatten().flatten().copied().flatten());
    let tolerance = Tolerance::Distance(4.0 * (case.ulp - own_ulp));
    set_operation::<Filtered>(domain.regions, domain.fills, |_| true, &covered, tolerance)
        .map_err(Cover)?;

    // A patch whose triangles are all within rounding of their edges may belong to either side.
    let is_roomy = |&number: &usize| !is_flat(case, mesh.triangles[number], 32.0);
    let sample = |patch| patches.of(patch).iter().map(|&number| number as usize).find(is_roomy);
    let samples = Vec::from_iter((0..patches.len()).filter_map(sample));
    let inner =
        Vec::from_iter(samples.iter().filter_map(|&at| inner_point(case.at(mesh.triangles[at]))));
    let claimed = Vec::from_iter(samples.iter().map(|&at| Some(mesh.regions[at] as usize)));
    features_at::<Lazy, _>(domain.regions, domain.fills, &inner, &claimed).map_err(|fault| {
        point_of(&fault)
            .map_or(Malformed("the regions cannot be read"), |at| WrongRegion(samples[at]))
    })
}

/// A point that is a quarter of the least height or more from each side of a triangle.
fn inner_point([a, b, c]: [&Point; 3]) -> Option<LazyPoint> {
    Lazy::midpoint(&Filtered::midpoint(a, b)?, &Filtered::lift(c))
}

fn polygons(case: &Case, outline: &Outline) -> Vec<Vec<Vec<[f64; 2]>>> {
    let ring = |ring: &Vec<u32>| ring.iter().map(|&at| case.mesh.points[at as usize]).collect();
    outline.iter().map(|rings| rings.iter().map(ring).collect()).collect()
}

fn point_of(fault: &SearchViolation) -> Option<usize> {
    match *fault {
        SearchViolation::Overlooked { point, .. } | SearchViolation::NotHeld { point, .. } => {
            Some(point)
        }
        _ => None,
    }
}
