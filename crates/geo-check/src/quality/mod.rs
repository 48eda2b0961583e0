//! Quality meshes.
//!
//! The triangles must tile something. Their listed edges, with what was omitted, must be a rounding of
//! the segments, so each patch of triangles between those edges lies in one face of the input, and one
//! of its points tells its region. That ties them to the [`domain`]. The [`bounds`] then concern one
//! triangle at a time.

mod bounds;
mod domain;
mod edges;
#[cfg(test)]
mod tests;
mod violation;

use alloc::vec::Vec;

use geo_kernel::{Filtered, Point, Segment, to_points};
pub use violation::QualityViolation;

use self::QualityViolation::{Malformed, UnusedPoint};
use crate::bits::Bits;
use crate::segments::Ruler;
use crate::{ensure, tiling_boundary};

type Verdict = Result<(), QualityViolation>;

/// What was to be meshed.
#[derive(Clone, Copy, Debug)]
pub struct MeshDomain<'a> {
    /// Each must be a corner, or lie outside.
    pub vertices: &'a [[f64; 2]],
    /// Between the vertices. They include the edges of the polygons.
    pub segments: &'a [[u32; 2]],
    /// The polygons of each region, each a list of rings. Where regions overlap the first has it.
    pub regions: &'a [Vec<Vec<&'a [[f64; 2]]>>],
    /// Whether a polygon holds the points with a winding number.
    pub fills: fn(i32) -> bool,
}

/// What was asked of a mesh.
#[derive(Clone, Copy)]
pub struct MeshBounds<'a> {
    /// In degrees, from 0 to 60.
    pub min_angle: f64,
    /// For the triangle at each position. It may be infinite.
    pub max_area: &'a dyn Fn(usize) -> f64,
    /// Whether no point may lie inside the circle that has a listed edge for its diameter.
    pub is_conforming: bool,
    /// Whether each point of the boundary must be a vertex, or lie where segments meet.
    pub keeps_boundary: bool,
}

/// A mesh, as any program can give it.
#[derive(Clone, Copy, Debug)]
pub struct MeshClaim<'a> {
    /// The corners.
    pub points: &'a [[f64; 2]],
    /// For each of the first points, the vertex that it is.
    pub sources: &'a [u32],
    /// Counter-clockwise.
    pub triangles: &'a [[u32; 3]],
    /// Of each triangle.
    pub regions: &'a [u32],
    /// The edges on segments, each with a triangle on its left.
    pub edges: &'a [[u32; 2]],
    /// How many of the first edges have no triangle on their right.
    pub boundary: usize,
    /// A segment that each edge is on.
    pub edge_segments: &'a [u32],
    /// The stretches of segments outside the mesh, and with no length the lone vertices there.
    pub omitted: &'a [[[f64; 2]; 2]],
    /// The positions of the triangles with an angle below the bound, in increasing order.
    pub thin: &'a [(u32, Excuse)],
    /// In degrees, to within 10⁻⁹.
    pub least_angle: Option<f64>,
}

/// Why a triangle may be thin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Excuse {
    /// A side at most √2 times as long as the shortest joins two segments that meet at under 60 degrees.
    Corner {
        /// The point where they meet.
        vertex: u32,
        /// The two, in the order of the side's ends.
        segments: [u32; 2],
    },
    /// It shares a corner with a triangle at most 256 ulps of the largest coordinate high.
    Resolution,
    /// The boundary is kept, and this edge of it is near the triangle's circle.
    Boundary([u32; 2]),
}

/// Checks that triangles are a constrained Delaunay mesh of a domain, to within 4 ulps of its largest
/// coordinate, that they meet the bounds exactly, and that each thin one has a true excuse.
///
/// It takes O(n log n) time for n triangles, and that of [`set_operation`](crate::set_operation) on the
/// polygons.
///
/// ```
/// use geo_check::{MeshBounds, MeshClaim, MeshDomain, QualityViolation, quality_mesh};
///
/// let (points, edges) = (&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]], &[[0, 1], [1, 2], [2, 0]]);
/// let regions = &[vec![vec![&points[..]]]];
/// let domain = MeshDomain { vertices: points, segments: edges, regions, fills: |w| w != 0 };
/// let mesh = MeshClaim {
///     points, sources: &[0, 1, 2], triangles: &[[0, 1, 2]], regions: &[0], edges, boundary: 3,
///     edge_segments: &[0, 1, 2], omitted: &[], thin: &[], least_angle: Some(45.0),
/// };
/// let check = |area: f64| {
///     let max_area = &|_| area;
///     let bounds = MeshBounds { min_angle: 30.0, max_area, is_conforming: true, keeps_boundary: true };
///     quality_mesh(&domain, &bounds, &mesh)
/// };
/// assert_eq!((check(0.5), check(0.49)), (Ok(()), Err(QualityViolation::Large(0))));
/// ```
pub fn quality_mesh(
    domain: &MeshDomain,
    bounds: &MeshBounds,
    mesh: &MeshClaim,
) -> Result<(), QualityViolation> {
    let case = Case::new(domain, mesh)?;
    let outline = tiling_boundary::<Filtered>(mesh.points, mesh.triangles)?;
    let patches = edges::patches(&case)?;
    domain::require_segments(&case, &outline)?;
    domain::require_regions(&case, &outline, &patches)?;
    if bounds.is_conforming {
        edges::require_empty_circles(&case)?;
    }
    if bounds.keeps_boundary {
        edges::require_whole_boundary(&case)?;
    }
    bounds::require(&case, bounds)
}

/// A domain and a mesh whose numbers are finite and whose indices are in range.
struct Case<'a> {
    domain: &'a MeshDomain<'a>,
    mesh: &'a MeshClaim<'a>,
    vertices: Vec<Point>,
    points: Vec<Point>,
    /// Of the largest coordinate of the domain.
    ulp: f64,
    /// It measures 4 ulps.
    ruler: Ruler<Filtered>,
}

impl<'a> Case<'a> {
    fn new(domain: &'a MeshDomain, mesh: &'a MeshClaim) -> Result<Self, QualityViolation> {
        let finite =
            |points| to_points::<Filtered>(points).map_err(|_| Malformed("a number is not finite"));
        let (vertices, points) = (finite(domain.vertices)?, finite(mesh.points)?);
        finite(mesh.omitted.as_flattened())?;
        let is_in_step = mesh.regions.len() == mesh.triangles.len()
            && mesh.edge_segments.len() == mesh.edges.len()
            && mesh.boundary <= mesh.edges.len()
            && mesh.sources.len() <= points.len()
            && points.len().max(mesh.triangles.len()) < 1 << 30;
        ensure(is_in_step, Malformed("the lists differ in length"))?;
        let below = |indices: &[u32], count| indices.iter().all(|&at| (at as usize) < count);
        let is_indexed = below(domain.segments.as_flattened(), vertices.len())
            && below(mesh.sources, vertices.len())
            && below(mesh.triangles.as_flattened(), points.len())
            && below(mesh.edges.as_flattened(), points.len())
            && below(mesh.edge_segments, domain.segments.len());
        ensure(is_indexed, Malformed("an index names nothing"))?;
        let mut is_used = Bits::new(points.len());
        mesh.triangles.as_flattened().iter().for_each(|&at| _ = is_used.insert(at as usize));
        (0..points.len())
            .try_for_each(|at| ensure(is_used.contains(at), UnusedPoint(at as u32)))?;

        let ulp = ulp_of(domain.vertices.iter());
        Ok(Self { domain, mesh, vertices, points, ulp, ruler: Ruler::new(4.0 * ulp)? })
    }

    fn at<const N: usize>(&self, points: [u32; N]) -> [&Point; N] {
        points.map(|point| &self.points[point as usize])
    }

    /// Whether a segment exists, and passes a point within 4 ulps.
    fn is_on(&self, segment: u32, point: &Point) -> bool {
        self.domain.segments.get(segment as usize).is_some_and(|ends| {
            let [start, end] = ends.map(|end| self.vertices[end as usize]);
            self.ruler.is_along(&Segment { start, end }, point)
        })
    }
}

/// The ulp of the largest coordinate.
fn ulp_of<'a>(points: impl Iterator<Item = &'a [f64; 2]>) -> f64 {
    let largest = points.flatten().fold(0.0, |most: f64, value| most.max(value.abs()));
    let largest = largest.min(f64::MAX.next_down());
    largest.next_up() - largest
}

impl core::fmt::Debug for MeshBounds<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("MeshBounds").field("min_angle", &self.min_angle).finish_non_exhaustive()
    }
}
