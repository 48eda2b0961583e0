use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};
use geo_map::mesh::{self, Mesh, Triangles, triangle_of};
use geo_map::{PlaneMap, Site};
use geo_support::Partition;
use geo_sweep::{Arrangement, Options, Segments};

use crate::circle::Meeting;
use crate::insertion::triangulate;
use crate::sites::{Id, Sites};
use crate::{Curve, Dart, Disc};

/// The Voronoi diagram of points and open segments, as a [`PlaneMap`].
///
/// The input is first split wherever it meets itself, so the [`segments`](Self::segments) share
/// only ends. Each of the [`points`](Self::points) is a [`Site`], and so is each side of a segment.
/// A segment is thus an edge of the map, between its own two cells.
///
/// Any number of cells may meet at a vertex, and no edge has zero length. All unbounded edges end at
/// one vertex, which has no [`disc`](Self::disc). The cell of a point has no darts if it is just that
/// point. Where a path of segments runs straight through a point, the cell is a line: its two
/// borders coincide, and each has a vertex at the point.
///
/// ```
/// use geo_medial::{EdgeKind, PlaneMap, Site};
///
/// let diagram = geo_medial::voronoi(&[[[-2, 0], [2, 0]], [[0, 2], [0, 2]]])?;
/// let arc = diagram.edges().find(|&dart| diagram.kind(dart) == EdgeKind::Parabola).unwrap();
/// let mut sites = diagram.sites(arc);
/// sites.sort();
/// assert_eq!(sites, [Site::Point(1), Site::Left(0)]);
/// assert_eq!(diagram.disc(diagram.origin(arc)).unwrap().radius, 2.0);
/// # Ok::<(), geo_medial::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SegmentVoronoi<K: Kernel = Filtered> {
    pub(crate) sites: Sites<K::Closed>,
    pub(crate) mesh: Mesh,
    /// A link that leaves each point, if there are two points or more.
    pub(crate) links: Vec<Dart>,
    /// The vertex of each triangle.
    pub(crate) vertices: Vec<u32>,
    /// By vertex: its disc, and one of its triangles.
    pub(crate) discs: Vec<(Disc, u32)>,
    /// The least input index at each point, and at each segment.
    sources: [Vec<u32>; 2],
}

/// What stands for the disc of the vertex at infinity.
const NO_DISC: Disc = Disc { center: [0.0; 2], radius: -1.0 };

impl<K: Kernel> SegmentVoronoi<K> {
    /// The diagram of any segments. An error names the first that is not finite.
    ///
    /// For n segments after splitting, ordinary input takes O(n log n) time.
    pub fn new<P: ToPoint<K>>(segments: &[[P; 2]]) -> Result<Self, Error> {
        Self::from_arrangement(&Arrangement::from_segments(
            Segments::new(segments)?,
            Options::default(),
        )?)
    }

    /// The diagram of the vertices and edges of an arrangement, which keep their numbers.
    pub fn from_arrangement(arrangement: &Arrangement<K>) -> Result<Self, Error> {
        let map = arrangement.map();
        let points: Vec<_> = map.vertices().map(|vertex| arrangement.point(vertex)).collect();
        let segments: Vec<_> =
            map.edges().map(|dart| map.ends(dart).map(|end| end as u32)).collect();
        let of_segments: Vec<_> =
            map.edges().map(|dart| arrangement.first_cover(dart).segment as u32).collect();
        let mut of_points = vec![u32::MAX; points.len()];
        let rows = (0..arrangement.segments().len())
            .map(|row| (arrangement.vertices_of(row).map(|end| end as u32), row as u32));
        for (ends, source) in rows.chain(segments.iter().copied().zip(of_segments.iter().copied()))
        {
            for end in ends {
                of_points[end as usize] = of_points[end as usize].min(source);
            }
        }
        Self::from_sites(Sites { points, segments }, [of_points, of_segments])
    }

    pub(crate) fn from_sites(
        sites: Sites<K::Closed>,
        sources: [Vec<u32>; 2],
    ) -> Result<Self, Error> {
        let (mesh, links) = triangulate(&sites)?;
        let (vertices, discs) = merge(&sites, &mesh).ok_or(Error::Inconsistent)?;
        Ok(Self { sites, mesh, links, vertices, discs, sources })
    }

    /// The ends and crossings of the input, exactly and in lexicographic order.
    pub fn points(&self) -> &[ClosedPoint<K>] {
        &self.sites.points
    }

    /// The start and the end of each segment, among the [`points`](Self::points).
    pub fn segments(&self) -> &[[u32; 2]] {
        &self.sites.segments
    }

    /// The least index of an input segment that holds a site.
    pub fn source(&self, site: Site) -> usize {
        match site {
            Site::Point(point) => self.sources[0][point] as usize,
            Site::Left(segment) | Site::Right(segment) => self.sources[1][segment] as usize,
        }
    }

    /// The empty disc around a vertex, or `None` for the vertex at infinity.
    pub fn disc(&self, vertex: usize) -> Option<Disc> {
        Some(self.discs[vertex].0).filter(|disc| *disc != NO_DISC)
    }

    /// The sites whose cells meet at a vertex, counter-clockwise.
    pub fn touched(&self, vertex: usize) -> impl Iterator<Item = Site> {
        self.leaving(vertex)
            .into_iter()
            .flat_map(|dart| self.star(dart))
            .map(|dart| self.site(dart))
    }

    /// The shape of a dart. It fails only under a kernel that rounds.
    pub fn curve(&self, dart: Dart) -> Result<Curve, Error> {
        let triangles = [dart, self.reverse(dart)].map(|link| Id::around(&self.mesh, link));
        let ends = self.ends(dart).map(|vertex| self.disc(vertex));
        self.sites.curve(triangles, ends).ok_or(Error::Inconsistent)
    }
}

/// Makes one vertex of all neighbouring triangles that have the same circle.
#[allow(clippy::type_complexity)]
fn merge<K: Kernel>(sites: &Sites<K>, mesh: &Mesh) -> Option<(Vec<u32>, Vec<(Disc, u32)>)> {
    let mut discs: Vec<(Disc, u32)> = Vec::with_capacity(mesh.triangles().len());
    let mut same = Partition::new(mesh.triangles().len() as u32);
    for (triangle, index) in mesh.triangles().iter().zip(0..) {
        let meeting = sites.meeting(triangle.map(Id));
        let disc = match meeting {
            Meeting::Infinite => NO_DISC,
            Meeting::Corner(point, _) => Disc {
                center: K::nearest(&sites.points[point as usize]).map(|x| x + 0.0),
                radius: 0.0,
            },
            Meeting::Circle(circle) => sites.disc(&circle)?,
        };
        discs.push((disc, index));
        // Equal circles round alike, so few pairs need an exact test.
        for link in mesh::triangle(index as usize) {
            let twin = mesh.reverse(link);
            let neighbor = triangle_of(twin);
            if neighbor >= index as usize || discs[neighbor].0 != disc {
                continue;
            }
            let beyond @ [b, a, other] = Id::around(mesh, twin);
            let is_same = match (meeting, sites.meeting(beyond)) {
                (Meeting::Infinite, Meeting::Infinite) => a == Id::INFINITY || b == Id::INFINITY,
                (Meeting::Corner(own, _), Meeting::Corner(point, _)) => own == point,
                (Meeting::Circle(circle), Meeting::Circle(_)) => {
                    sites.is_shared(&circle, [a, b], other)
                }
                _ => false,
            };
            if is_same {
                same.join(index, neighbor as u32);
            }
        }
    }
    let (vertices, mut count) = (same.into_numbers(), 0);
    discs.retain(|&(_, triangle)| {
        let is_first = vertices[triangle as usize] == count;
        count += u32::from(is_first);
        is_first
    });
    Some((vertices, discs))
}
