//! The constrained Delaunay triangulation.
//!
//! Constraints go straight into the Delaunay triangulation of their ends. Only if two of them cross
//! does it start over, from their arrangement and in the closed kernel.

pub(crate) mod insertion;
mod noding;

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint, to_points};
use geo_map::mesh::{Flag, Mesh, triangle};
use geo_map::{Dart, PlaneMap, Triangulation};
use geo_support::sort::Duplicate;
use geo_sweep::Cover;

use self::insertion::{Edge, Halt, constrain};
pub(crate) use self::noding::equals_nearest;
use crate::Delaunay;

/// A triangulation of the hull of some points and segments, in which each segment is a path of edges
/// and every other edge is locally Delaunay. Ties are broken as in [`Delaunay`].
///
/// Segments may overlap, pass through points, dangle and cross. The points are numbered thus: first
/// the input, then the ends that are not among them, then the exact crossings.
///
/// ```
/// use geo_delaunay::Constrained;
///
/// let wells = [[0, 0], [9, 0], [5, 7]];
/// let faults = [[[0, 0], [6, 2]], [[4, 0], [4, 3]]];
/// let mesh: Constrained = Constrained::new(&wells, &faults)?;
/// assert_eq!(mesh.constrained_edges().count(), 4);
/// assert_eq!(mesh.nearest_doubles(6), [4.0, 4.0 / 3.0]);
///
/// let in_doubles = mesh.rounded()?;
/// assert_eq!(in_doubles.triangles().len(), 8);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Constrained<K: Kernel = Filtered> {
    points: Vec<K::Point>,
    crossings: Vec<ClosedPoint<K>>,
    mesh: Flagged,
}

#[derive(Clone, Debug)]
struct Flagged {
    triangulation: Triangulation,
    duplicates: Vec<Duplicate>,
    /// By dart, unless no edge is constrained.
    flags: Vec<Flag>,
}

const MAX_CONSTRAINTS: usize = 1 << 27;

impl<K: Kernel> Constrained<K> {
    /// The triangulation of points and segments.
    ///
    /// On top of the Delaunay triangulation, each segment costs the edges that it crosses there. An
    /// error counts the segments after the points.
    pub fn new<P: ToPoint<K>>(points: &[P], segments: &[[P; 2]]) -> Result<Self, Error> {
        Self::with_limit(points, segments, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] as soon as there are more than `limit` crossings.
    pub fn with_limit<P: ToPoint<K>>(
        points: &[P],
        segments: &[[P; 2]],
        limit: usize,
    ) -> Result<Self, Error> {
        let mut points = to_points::<K>(points)?;
        let ends = to_points::<K>(segments.as_flattened()).map_err(|error| match error {
            Error::NotFinite { index } => Error::NotFinite { index: points.len() + index / 2 },
            other => other,
        })?;
        let numbers = add_missing::<K>(&mut points, ends);
        Self::build(points, numbers.as_chunks().0, limit)
    }

    /// The same, for segments between pairs of the points. An index past them is [`Error::Invalid`].
    pub fn from_edges(points: &[impl ToPoint<K>], edges: &[[usize; 2]]) -> Result<Self, Error> {
        if edges.as_flattened().iter().any(|&end| end >= points.len()) {
            return Err(Error::Invalid("a constraint ends at an index past the points"));
        }
        Self::build(to_points::<K>(points)?, edges, usize::MAX)
    }

    fn build(points: Vec<K::Point>, ends: &[[usize; 2]], limit: usize) -> Result<Self, Error> {
        Error::check_size(ends.len(), MAX_CONSTRAINTS)?;
        let edges = ends.iter().zip(0..).map(|(&ends, row)| Edge { ends, flag: Flag::along(row) });
        match Flagged::new::<K>(&points, edges.clone().collect())? {
            Some(mesh) => Ok(Self { points, crossings: Vec::new(), mesh }),
            None => Self::from_arrangement(points, edges.collect(), limit),
        }
    }

    /// The number of points, repeats of the input included.
    pub fn point_count(&self) -> usize {
        self.points.len() + self.crossings.len()
    }

    /// The exact point with this number.
    pub fn point(&self, index: usize) -> ClosedPoint<K> {
        let crossing = || self.crossings[index - self.points.len()].clone();
        self.points.get(index).map_or_else(crossing, K::lift)
    }

    /// Its nearest doubles. Triangles between those may be flat or inverted, unless the result is
    /// [`rounded`](Self::rounded).
    pub fn nearest_doubles(&self, index: usize) -> [f64; 2] {
        let crossing = || K::Closed::nearest(&self.crossings[index - self.points.len()]);
        self.points.get(index).map_or_else(crossing, K::nearest)
    }

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.mesh.triangulation.triangles()
    }

    /// The [`triangles`](Self::triangles) of the polygons that the constraints outline: those that
    /// are reached from outside by crossing an odd number of constrained edges, and no fewer. An edge
    /// on several segments counts once, so a hole that lies flush against its shell is filled.
    /// [`EditableTriangulation::from_polygons`](crate::EditableTriangulation::from_polygons) counts
    /// every ring, and has all the fill rules.
    ///
    /// ```
    /// let dart = [[0, 0], [2, 1], [4, 0], [2, 4]];
    /// let outline = [[0, 1], [1, 2], [2, 3], [3, 0]];
    /// let mesh: geo_delaunay::Constrained = geo_delaunay::Constrained::from_edges(&dart, &outline)?;
    /// assert_eq!((mesh.triangles().len(), mesh.inner_triangles().count()), (3, 2));
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn inner_triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let map = self.triangulation();
        let mut is_inner = alloc::vec![None; map.triangles().len()];
        let (mut layer, mut beyond, mut odd) = (Vec::new(), Vec::new(), false);
        let mut leaving = Vec::from_iter(map.outer_darts());
        while !leaving.is_empty() || !beyond.is_empty() || !layer.is_empty() {
            for dart in leaving.drain(..) {
                let list = if self.constraint(dart).is_some() { &mut beyond } else { &mut layer };
                list.extend(map.triangle_of(map.reverse(dart)));
            }
            match layer.pop() {
                Some(triangle) if is_inner[triangle].is_none() => {
                    is_inner[triangle] = Some(odd);
                    leaving.extend(map.darts_of(triangle).into_iter().flatten());
                }
                Some(_) => {}
                None => (layer, odd) = (core::mem::take(&mut beyond), !odd),
            }
        }
        map.triangles().zip(is_inner).filter_map(|(corners, odd)| odd?.then_some(corners))
    }

    /// The triangles as a plane map.
    pub fn triangulation(&self) -> &Triangulation {
        &self.mesh.triangulation
    }

    /// The later points that equal a vertex, by increasing index.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.mesh.duplicates
    }

    /// The first of the segments that a dart's edge lies on, if there is one.
    #[inline]
    pub fn constraint(&self, dart: Dart) -> Option<Cover> {
        let flag = self.mesh.flags.get(dart.index())?;
        Some(Cover { segment: flag.constraint()?, forward: flag.is_forward() })
    }

    /// One dart of each edge that lies on a segment: the one that runs the way of its
    /// [`constraint`](Self::constraint).
    pub fn constrained_edges(&self) -> impl Iterator<Item = Dart> {
        let darts = self.mesh.triangulation.darts();
        darts.filter(|&dart| self.constraint(dart).is_some_and(|cover| cover.forward))
    }
}

impl Flagged {
    /// It is `None` if the edges are [tangled](Halt::Tangled).
    fn new<K: Kernel>(points: &[K::Point], mut edges: Vec<Edge>) -> Result<Option<Self>, Error> {
        let delaunay = Delaunay::<K>::new(points)?;
        let duplicates = delaunay.duplicates().to_vec();
        for end in edges.iter_mut().flat_map(|edge| &mut edge.ends) {
            if let Ok(at) = duplicates.binary_search_by_key(end, |duplicate| duplicate.index) {
                *end = duplicates[at].first;
            }
        }
        let triangulation = delaunay.into_triangulation();
        if triangulation.dart_bound() == 0 || edges.is_empty() {
            return Ok(Some(Self { triangulation, duplicates, flags: Vec::new() }));
        }
        let (inner, mut mesh) = (triangulation.indices().len(), Mesh::from(triangulation));
        match constrain::<K>(&mut mesh, points, &edges) {
            Ok(()) => {}
            Err(Halt::Tangled) => return Ok(None),
            Err(Halt::Failed(error)) => return Err(error),
        }
        let hull = Vec::from_iter((inner..mesh.triangles().len()).map(|ghost| triangle(ghost)[0]));
        let unused = duplicates.iter().map(|duplicate| duplicate.index as u32).collect();
        let (triangulation, flags) = mesh.without_ghosts(&hull, points.len(), unused)?;
        Ok(Some(Self { triangulation, duplicates, flags }))
    }
}

/// Appends those of `more` that are new, and returns the first index of each among the points.
fn add_missing<K: Kernel>(points: &mut Vec<K::Point>, more: Vec<K::Point>) -> Vec<usize> {
    let old = points.len();
    points.extend(more);
    let (_, duplicates) = geo_kernel::distinct::<K>(points);
    let mut repeats = duplicates.iter().filter(|repeat| repeat.index >= old).peekable();
    let mut numbers = Vec::with_capacity(points.len() - old);
    for (index, point) in (old..).zip(points.split_off(old)) {
        numbers.push(match repeats.next_if(|repeat| repeat.index == index) {
            Some(&Duplicate { first, .. }) => {
                first.checked_sub(old).map_or(first, |at| numbers[at])
            }
            None => {
                points.push(point);
                points.len() - 1
            }
        });
    }
    numbers
}
