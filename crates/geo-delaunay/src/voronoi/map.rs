use alloc::vec::Vec;

use geo_kernel::formula::{Construction, Ring};
use geo_kernel::{
    Circle, ClosedPoint, Error, Filtered, Kernel, Line, Ray, Segment, ToPoint, Vector,
};
use geo_map::{Dart, EdgeLabel, PlaneMap, Proximity, Triangulation};
use geo_support::Partition;

use crate::{Algorithm, Delaunay, Diagram};

/// The Voronoi diagram of some points under the default kernel: [`Voronoi::new`].
pub fn voronoi(points: &[impl ToPoint<Filtered>]) -> Result<Voronoi, Error> {
    Voronoi::new(points)
}

/// An exact Voronoi diagram: the plane map that is dual to the Delaunay [`Diagram`].
///
/// Its faces are the cells. Cocircular sites give one vertex, so no edge has zero length. All rays
/// and lines meet at one [infinite](VoronoiVertex::Infinite) vertex, which closes the unbounded
/// cells. The two maps share their darts: a dart here crosses its namesake from right to left.
///
/// For polygons in doubles, see [`Cells`](crate::Cells).
///
/// ```
/// use geo_delaunay::{PlaneMap, VoronoiVertex};
///
/// let voronoi = geo_delaunay::voronoi(&[[0, 0], [2, 0], [2, 2], [0, 2]])?;
/// assert_eq!(voronoi.edges().count(), 4);
/// for dart in voronoi.darts().filter(|&dart| voronoi.target(dart) == VoronoiVertex::Infinite) {
///     let circle = voronoi.circle(voronoi.origin(dart)).unwrap();
///     assert_eq!(circle.center().nearest(), [1.0, 1.0]);
///     assert_eq!(voronoi.site(dart), (voronoi.site(voronoi.reverse(dart)) + 1) % 4);
/// }
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Voronoi<K: Kernel = Filtered> {
    diagram: Diagram<K>,
    sites: Vec<K::Point>,
    /// The finite vertex of each triangle.
    vertices: Vec<u32>,
    /// The first triangle of each finite vertex.
    triangles: Vec<u32>,
}

/// A vertex of a [`Voronoi`] diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum VoronoiVertex {
    /// The centre of the circle of a Delaunay face. These are numbered from zero.
    Finite(usize),
    /// The far end of every ray, and both ends of every line.
    Infinite,
}

/// The exact shape of an edge of a [`Voronoi`] diagram.
#[derive(Clone, Debug)]
pub enum VoronoiEdge<K: Kernel = Filtered> {
    /// From the dart's origin to its target.
    Segment(Segment<K::Closed>),
    /// From the finite end, whichever way the dart runs.
    Ray(Ray<K::Closed>),
    /// In the dart's direction. Only collinear sites give lines, and those are parallel.
    Line(Line<K::Closed>),
}

impl<K: Kernel> Diagram<K> {
    /// Its dual, in linear time. `points` must be those that it was built from.
    pub fn into_voronoi(self, points: &[impl ToPoint<K>]) -> Result<Voronoi<K>, Error> {
        let (sites, map) = (self.delaunay().sites(points)?, self.delaunay().triangulation());
        let mut faces = Partition::new(map.triangles().len() as u32);
        for dart in map.edges().filter(|&dart| self.label(dart) == EdgeLabel::NonDiagram) {
            if let [Some(left), Some(right)] = [dart, map.reverse(dart)].map(|d| map.triangle_of(d))
            {
                faces.join(left as u32, right as u32);
            }
        }
        let (vertices, mut triangles) = (faces.into_numbers(), Vec::new());
        for (&vertex, triangle) in vertices.iter().zip(0..) {
            if vertex as usize == triangles.len() {
                triangles.push(triangle);
            }
        }
        Ok(Voronoi { diagram: self, sites, vertices, triangles })
    }
}

impl<K: Kernel> Voronoi<K> {
    /// The diagram whose cells hold the points that are nearest to each site.
    ///
    /// It takes expected O(n log n) time, and fails as [`Delaunay::new`] does. A repeated site goes
    /// by its first index. Fewer than two distinct sites give no vertex and no edge.
    pub fn new(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Self::with_algorithm(points, Algorithm::default())
    }

    /// The same diagram by the given algorithm, such as [Fortune's sweep](Algorithm::Fortune).
    pub fn with_algorithm(points: &[impl ToPoint<K>], algorithm: Algorithm) -> Result<Self, Error> {
        Delaunay::with_algorithm(points, algorithm)?.into_diagram(points)?.into_voronoi(points)
    }

    /// The diagram whose cells hold the points that are furthest from each site.
    ///
    /// Only the extreme points of the hull have cells, and all are unbounded.
    pub fn furthest(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Delaunay::furthest(points)?.into_diagram(points)?.into_voronoi(points)
    }

    /// Whether it is the nearest-site or the furthest-site diagram.
    pub fn proximity(&self) -> Proximity {
        self.diagram.delaunay().proximity()
    }

    /// Its dual.
    pub fn diagram(&self) -> &Diagram<K> {
        &self.diagram
    }

    /// Its dual alone.
    pub fn into_diagram(self) -> Diagram<K> {
        self.diagram
    }

    /// The index of the site whose cell is on the left of a dart.
    #[inline]
    pub fn site(&self, dart: Dart) -> usize {
        self.map().origin(dart)
    }

    /// The circle around a vertex through the sites of its cells.
    ///
    /// It is `None` for the infinite vertex, or if a kernel that rounds finds no centre.
    pub fn circle(&self, vertex: VoronoiVertex) -> Option<Circle<K>> {
        let [a, b, c] = self.corners(vertex)?.map(Clone::clone);
        Circle::through(a, b, c)
    }

    /// The centre of that circle, where the vertex lies.
    pub fn center(&self, vertex: VoronoiVertex) -> Option<ClosedPoint<K>> {
        let [a, b, c] = self.corners(vertex)?;
        K::circumcenter(a, b, c)
    }

    /// The shape of a dart's edge. It is `None` only if a kernel that rounds cannot make it.
    pub fn edge(&self, dart: Dart) -> Option<VoronoiEdge<K>> {
        use VoronoiVertex::{Finite, Infinite};
        // The edge runs a quarter turn counter-clockwise from the way between these two.
        let mut across = self.map().ends(dart).map(|site| &self.sites[site]);
        if self.proximity() == Proximity::Furthest {
            across.reverse();
        }
        let ahead = |start: &ClosedPoint<K>| {
            let [from, to] = across.map(K::lift);
            K::Closed::construct::<QuarterTurn, 3>([start, &from, &to])
        };
        Some(match self.ends(dart) {
            [Infinite, Finite(_)] => self.edge(self.reverse(dart))?,
            [Infinite, Infinite] => {
                let middle = K::midpoint(across[0], across[1])?;
                VoronoiEdge::Line(Line::new(middle.clone(), ahead(&middle)?)?)
            }
            [origin, Infinite] => {
                let start = self.center(origin)?;
                VoronoiEdge::Ray(Ray::new(start.clone(), ahead(&start)?)?)
            }
            [origin, target] => {
                VoronoiEdge::Segment(Segment::new(self.center(origin)?, self.center(target)?))
            }
        })
    }

    /// The vertex that a triangle belongs to.
    pub(crate) fn vertex_of(&self, triangle: usize) -> usize {
        self.vertices[triangle] as usize
    }

    fn corners(&self, vertex: VoronoiVertex) -> Option<[&K::Point; 3]> {
        let VoronoiVertex::Finite(vertex) = vertex else { return None };
        let corners = self.map().indices()[self.triangles[vertex] as usize];
        Some(corners.map(|site| &self.sites[site as usize]))
    }

    fn map(&self) -> &Triangulation {
        self.diagram.delaunay().triangulation()
    }
}

/// The first point, moved by the way from the second to the third turned counter-clockwise.
struct QuarterTurn;

impl Construction<3> for QuarterTurn {
    fn offset<R: Ring>([_, from, to]: &[Vector<R>; 3]) -> (Vector<R>, R) {
        ((to - from).perpendicular(), R::from_integer(1))
    }
}

impl<K: Kernel> PlaneMap for Voronoi<K> {
    type Vertex = VoronoiVertex;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = VoronoiVertex> {
        let infinite = (self.dart_bound() > 0).then_some(VoronoiVertex::Infinite);
        (0..self.triangles.len()).map(VoronoiVertex::Finite).chain(infinite)
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        self.diagram.darts()
    }

    fn origin(&self, dart: Dart) -> VoronoiVertex {
        let triangle = self.map().triangle_of(self.reverse(dart));
        triangle.map_or(VoronoiVertex::Infinite, |at| VoronoiVertex::Finite(self.vertex_of(at)))
    }

    fn reverse(&self, dart: Dart) -> Dart {
        self.diagram.reverse(dart)
    }

    fn next(&self, dart: Dart) -> Dart {
        self.diagram.counter_clockwise(dart)
    }

    fn previous(&self, dart: Dart) -> Dart {
        self.diagram.clockwise(dart)
    }

    fn vertex_index(&self, vertex: VoronoiVertex) -> usize {
        match vertex {
            VoronoiVertex::Finite(index) => index,
            VoronoiVertex::Infinite => self.triangles.len(),
        }
    }

    fn vertex_bound(&self) -> usize {
        self.triangles.len() + 1
    }

    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.diagram.dart_bound()
    }
}
