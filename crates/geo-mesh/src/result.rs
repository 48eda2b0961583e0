//! The finished mesh.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::mesh::Triangles;

use crate::canvas::Canvas;
use crate::gauge::least_angle;
use crate::refine::refine;
use crate::start::Start;
use crate::{Domain, Quality};

/// Triangles that fill a [`Domain`] and meet the bounds of a [`Quality`].
///
/// - It is a valid constrained Delaunay triangulation of its doubles.
/// - Each segment in the domain is a path of [`edges`](Self::edges), within 4 ulps of the largest
///   coordinate. One that passes a vertex within 1.5 ulps is led through it.
/// - No triangle exceeds its bound on the area, and none has an angle below the least unless it is
///   listed as [`thin`](Self::thin). Both are decided exactly.
///
/// A domain without area has no triangles.
///
/// ```
/// use geo_mesh::{Domain, Exact, Quality, QualityMesh, Reason};
/// use geo_polygon::Polygon;
///
/// let wedge = Domain::new([Polygon::from(vec![[0, 0], [10, 0], [10, 1]])])?;
/// let mesh = QualityMesh::new::<Exact>(&wedge, &Quality::default())?;
/// let at_the_tip = |reason| matches!(reason, Reason::Corner { vertex: 0, .. });
/// assert!(!mesh.thin().is_empty() && mesh.thin().iter().all(|thin| at_the_tip(thin.reason)));
/// # Ok::<(), geo_mesh::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct QualityMesh {
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) sources: Vec<u32>,
    pub(crate) triangles: Vec<[u32; 3]>,
    pub(crate) regions: Vec<u32>,
    pub(crate) edges: Vec<[u32; 2]>,
    /// How many of the edges are on the boundary.
    pub(crate) boundary: usize,
    pub(crate) edge_segments: Vec<u32>,
    pub(crate) omitted: Vec<[[f64; 2]; 2]>,
    pub(crate) thin: Vec<Thin>,
    pub(crate) least_angle: Option<f64>,
}

/// A triangle with an angle below the bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[non_exhaustive]
pub struct Thin {
    /// Its position among the triangles.
    pub triangle: u32,
    /// Why it stays.
    pub reason: Reason,
}

/// Why a thin triangle stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Reason {
    /// Its shortest side joins two segments that meet at under 60 degrees.
    Corner {
        /// The point where they meet.
        vertex: u32,
        /// The two.
        segments: [u32; 2],
    },
    /// It is at most 32 ulps of the largest coordinate high. Or doubles have no room for the point that
    /// would mend it, and it shares a corner with a triangle at most 128 ulps high.
    Resolution,
    /// Mending it would split an edge that [`Mode::KeepBoundary`](crate::Mode::KeepBoundary) keeps.
    Boundary {
        /// The ends of that edge.
        edge: [u32; 2],
    },
}

impl QualityMesh {
    /// The mesh of a domain. [`Filtered`](crate::Filtered) and [`Exact`](crate::Exact) give the same.
    ///
    /// It takes O((n + k) log n) time for n segments that cross k times, and then in practice constant
    /// time and under 80 bytes for each triangle.
    ///
    /// It always ends. Bounds that need too many triangles give [`Error::TooLarge`]. Those that it
    /// cannot meet give [`Error::Invalid`]: an angle at which triangles keep shrinking, or an area or a
    /// conforming mesh that is finer than doubles. That angles up to 30 degrees can be met is experience.
    /// Ruppert's proof covers 20.7 degrees, in a conforming mesh of input without acute angles.
    pub fn new<K: Kernel>(domain: &Domain, quality: &Quality) -> Result<Self, Error> {
        quality.validate()?;
        let Start { mut canvas, sources, omitted } = Start::<K>::new(domain, quality.limit)?;
        let thin = refine(&mut canvas, quality)?;
        let mut mesh = Self { sources, omitted, thin, ..Self::default() };
        mesh.take_edges(&canvas);
        mesh.take_triangles(&canvas);
        let Canvas { points, .. } = { canvas };
        mesh.points = points.into_iter().map(|point| K::nearest(&point)).collect();
        mesh.drop_unused_points();
        Ok(mesh)
    }

    /// The corners: first the vertices of the domain that are in the mesh, in their order and each once,
    /// and then the crossings and the new points.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// For each of the first points, the first of the [domain's vertices](Domain::vertices) that it is.
    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The region of each triangle.
    pub fn regions(&self) -> &[u32] {
        &self.regions
    }

    /// The edges on segments: first the [`boundary`](Self::boundary), and then those between two
    /// triangles, which run the way of their segment. Each kind is in the order of the segments.
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The edges that have a triangle on their left alone.
    pub fn boundary(&self) -> &[[u32; 2]] {
        &self.edges[..self.boundary]
    }

    /// For each of the [`edges`](Self::edges), the first of the [segments](Domain::segments) that it is on.
    pub fn edge_segments(&self) -> &[u32] {
        &self.edge_segments
    }

    /// The stretches of segments that lie outside the mesh, and as stretches of no length the lone points.
    pub fn omitted(&self) -> &[[[f64; 2]; 2]] {
        &self.omitted
    }

    /// The triangles with an angle below the bound, in their order.
    pub fn thin(&self) -> &[Thin] {
        &self.thin
    }

    /// The least angle of any triangle, in degrees.
    pub fn least_angle(&self) -> Option<f64> {
        self.least_angle
    }

    fn take_edges<K: Kernel>(&mut self, canvas: &Canvas<K>) {
        let (mesh, mut edges) = (&canvas.mesh, Vec::new());
        for dart in canvas.flagged().filter(|&dart| canvas.is_inside(dart)) {
            let is_inner = canvas.is_inside(mesh.reverse(dart));
            let cover = canvas.covers(dart).next();
            if let Some(cover) = cover.filter(|cover| cover.forward || !is_inner) {
                edges.push((
                    is_inner,
                    cover.segment as u32,
                    [mesh.origin(dart), mesh.target(dart)],
                ));
            }
        }
        edges.sort_unstable();
        self.boundary = edges.partition_point(|&(is_inner, ..)| !is_inner);
        (self.edge_segments, self.edges) = edges.iter().map(|&(_, at, ends)| (at, ends)).unzip();
    }

    /// Copies the meshed triangles, renumbers the thin ones, and finds the least angle.
    fn take_triangles<K: Kernel>(&mut self, canvas: &Canvas<K>) {
        let count = canvas.inside().count();
        (self.triangles, self.regions) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut thin = self.thin.iter_mut().peekable();
        let (mut least_tangent, mut least) = (f64::INFINITY, f64::INFINITY);
        for number in canvas.inside() {
            let (corners, shape) = (canvas.mesh.triangles()[number], canvas.shape(number));
            if let Some(thin) = thin.next_if(|thin| thin.triangle as usize == number) {
                thin.triangle = self.triangles.len() as u32;
            }
            let is_flat = canvas.gauge.is_flat(&shape, 1.0);
            if is_flat || shape.cross < least_tangent * shape.dot {
                least = least.min(least_angle(corners.map(|corner| canvas.coordinates(corner))));
                least_tangent = libm::tan(least);
            }
            self.triangles.push(corners);
            self.regions.push(canvas.regions[number]);
        }
        self.least_angle = (count > 0).then_some(least.to_degrees());
    }

    /// Drops the frame and the points outside, and keeps the order of the rest.
    fn drop_unused_points(&mut self) {
        let mut is_used = vec![false; self.points.len()];
        self.triangles.as_flattened().iter().for_each(|&corner| is_used[corner as usize] = true);
        let number = |count: &mut u32, &is_used: &bool| {
            Some(core::mem::replace(count, *count + u32::from(is_used)))
        };
        let numbers = Vec::from_iter(is_used.iter().scan(0, number));
        let renumber = |point: &mut u32| *point = numbers[*point as usize];
        self.triangles.as_flattened_mut().iter_mut().for_each(renumber);
        self.edges.as_flattened_mut().iter_mut().for_each(renumber);
        for thin in &mut self.thin {
            match &mut thin.reason {
                Reason::Corner { vertex, .. } => renumber(vertex),
                Reason::Boundary { edge } => edge.iter_mut().for_each(renumber),
                Reason::Resolution => {}
            }
        }
        let (mut for_points, mut for_sources) = (is_used.iter(), is_used.iter());
        self.points.retain(|_| for_points.next() == Some(&true));
        self.sources.retain(|_| for_sources.next() == Some(&true));
    }
}
