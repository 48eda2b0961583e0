//! The trapezoidal map, by the randomised incremental construction of Mulmuley and Seidel.
//!
//! Left and right mean lexicographic order, which amounts to shearing the plane by an infinitesimal.
//! No two vertices then share an x, and no edge is vertical.

mod build;

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Filtered, Kernel, Orientation, ToPoint};
use geo_map::PlaneMap;

use crate::batch::{self, finite};

const NONE: u32 = u32::MAX;

/// The most edges, and the most vertices. The search structure has several nodes for each.
const MAX_SIZE: usize = 1 << 27;

/// The plane, cut by edges that do not cross and by a wall up and down from each vertex to the next
/// edge. It has one trapezoid more than vertices and edges together.
///
/// Walls lean to the left by an infinitesimal, so the top of a vertical edge is its right end, and
/// what lies left of that edge is above it. `V` and `E` are the names of vertices and edges.
///
/// Building takes expected O(n log n) time, and a query expected O(log n).
///
/// ```
/// use geo_search::{Part, TrapezoidalMap};
///
/// let triangle = [[[0, 0], [4, 0]], [[4, 0], [4, 4]], [[4, 4], [0, 0]]];
/// let map: TrapezoidalMap = TrapezoidalMap::new(&triangle)?;
///
/// let inside = map.locate(&[3, 1])?;
/// assert!(matches!(inside.part, Part::Face(trapezoid) if trapezoid.face == 1));
/// assert_eq!((inside.below, inside.above), (Some(0), Some(2)));
/// assert_eq!(map.locate(&[4, 1])?.part, Part::Edge(1));
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TrapezoidalMap<K: Kernel = Filtered, V = usize, E = usize> {
    graph: Graph<K>,
    vertex_names: Vec<V>,
    edge_names: Vec<E>,
    /// The face of each trapezoid.
    faces: Vec<u32>,
}

/// Where a point lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<V = usize, E = usize> {
    /// What it lies on.
    pub part: Part<V, E>,
    /// The first edge below it, other than those that it lies on.
    pub below: Option<E>,
    /// The first edge above it, other than those that it lies on.
    pub above: Option<E>,
}

/// A part of a plane map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part<V = usize, E = usize> {
    /// The inside of a face, within this trapezoid.
    Face(Trapezoid<V, E>),
    /// The inside of this edge.
    Edge(E),
    /// This vertex.
    Vertex(V),
}

/// The space between two edges and the walls of two vertices. It is unbounded where one is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trapezoid<V = usize, E = usize> {
    /// The vertex whose wall is its left side.
    pub left: Option<V>,
    /// The vertex whose wall is its right side.
    pub right: Option<V>,
    /// The edge below it.
    pub bottom: Option<E>,
    /// The edge above it.
    pub top: Option<E>,
    /// The face that it is part of. The unbounded one is 0, and the others are numbered by their
    /// first vertex and then from the bottom up, as in a [`Subdivision`](geo_map::Subdivision).
    pub face: usize,
}

/// The map and its search structure, with vertices numbered from left to right.
#[derive(Clone, Debug)]
struct Graph<K: Kernel> {
    points: Vec<K::Point>,
    /// The left and the right vertex of each edge.
    edges: Vec<[u32; 2]>,
    cells: Vec<Cell>,
    /// For each vertex, the trapezoids right of its lower and its upper wall.
    walls: Vec<[u32; 2]>,
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    /// The left and the right vertex.
    span: [u32; 2],
    /// The bottom and the top edge.
    edges: [u32; 2],
    leaf: u32,
}

#[derive(Clone, Copy, Debug)]
enum Node {
    /// A vertex, and the nodes left and right of it.
    Vertex(u32, [u32; 2]),
    /// An edge, and the nodes below and above it.
    Edge(u32, [u32; 2]),
    Leaf(u32),
}

impl<K: Kernel> TrapezoidalMap<K> {
    /// The map of segments that share nothing but end points; else [`Error::Invalid`]. For any
    /// others, pass their arrangement to [`from_map`](Self::from_map).
    ///
    /// An edge goes by its index, and end `j` of segment `i` by `2i + j`. What is repeated goes by
    /// its first name. A segment of zero length is a vertex.
    pub fn new<P: ToPoint<K>>(segments: &[[P; 2]]) -> Result<Self, Error> {
        let ends = segments.as_flattened().iter().enumerate();
        let vertices = ends.map(|(end, point)| Ok((end, finite(point, end / 2)?)));
        let edges = (0..segments.len()).map(|edge| ([2 * edge, 2 * edge + 1], [edge; 2]));
        Self::assemble(vertices.collect::<Result<_, _>>()?, edges.collect())
    }
}

impl<K: Kernel, V: Copy + Send + Sync, E: Copy + Send + Sync> TrapezoidalMap<K, V, E> {
    /// The map of a plane map whose vertices lie at `point(vertex)`.
    ///
    /// An edge goes by its dart that runs to the right, so a point in a face lies on the left of the
    /// dart below it. [`Error::NotFinite`] gives a [`vertex_index`](PlaneMap::vertex_index).
    ///
    /// ```
    /// use geo_map::{PlaneMap, Triangulation};
    /// use geo_search::TrapezoidalMap;
    ///
    /// let points = [[0, 0], [4, 0], [4, 4], [0, 4]];
    /// let mesh = Triangulation::from_triangles(4, [[0, 1, 2], [0, 2, 3]]).unwrap();
    /// let map = TrapezoidalMap::<geo_kernel::Filtered, _, _>::from_map(&mesh, |v| points[v])?;
    /// let dart = map.locate(&[1, 3])?.below.unwrap();
    /// assert!(mesh.cycle(dart).map(|dart| mesh.origin(dart)).eq([0, 2, 3]));
    /// # Ok::<(), geo_search::Error>(())
    /// ```
    pub fn from_map<M: PlaneMap<Vertex = V, Dart = E>, P: ToPoint<K>>(
        map: &M,
        point: impl Fn(V) -> P,
    ) -> Result<Self, Error> {
        let (mut vertices, mut places) = (Vec::new(), alloc::vec![0; map.vertex_bound()]);
        for vertex in map.vertices() {
            let index = map.vertex_index(vertex);
            places[index] = vertices.len();
            vertices.push((vertex, finite(&point(vertex), index)?));
        }
        let ends = |dart| map.ends(dart).map(|vertex| places[map.vertex_index(vertex)]);
        let edges = map.edges().map(|dart| (ends(dart), [dart, map.reverse(dart)]));
        Self::assemble(vertices, edges.collect())
    }

    /// An edge is two positions in `vertices`, and its names forwards and backwards.
    fn assemble(
        vertices: Vec<(V, K::Point)>,
        edges: Vec<([usize; 2], [E; 2])>,
    ) -> Result<Self, Error> {
        Error::check_size(vertices.len().max(edges.len()), MAX_SIZE)?;
        let (names, points): (Vec<_>, Vec<_>) = vertices.into_iter().unzip();
        let (order, copies) = geo_kernel::distinct::<K>(&points);
        let mut ranks = alloc::vec![0; points.len()];
        order.iter().zip(0..).for_each(|(&vertex, rank)| ranks[vertex] = rank);
        copies.iter().for_each(|copy| ranks[copy.index] = ranks[copy.first]);

        let rightward = |([from, to], names): ([usize; 2], [E; 2])| {
            let (from, to): (u32, u32) = (ranks[from], ranks[to]);
            (from != to).then(|| ([from.min(to), from.max(to)], names[usize::from(from > to)]))
        };
        let mut edges: Vec<_> = edges.into_iter().filter_map(rightward).collect();
        edges.sort_by_key(|edge| edge.0);
        edges.dedup_by_key(|edge| edge.0);
        let (edges, edge_names) = edges.into_iter().unzip();
        let graph = Graph::new(order.iter().map(|&at| points[at].clone()).collect(), edges)?;
        let vertex_names = order.iter().map(|&at| names[at]).collect();
        Ok(Self { faces: graph.faces(), graph, vertex_names, edge_names })
    }

    /// All the trapezoids. Those between vertices of equal x have no area.
    pub fn trapezoids(&self) -> impl ExactSizeIterator<Item = Trapezoid<V, E>> {
        (0..self.graph.cells.len() as u32).map(|cell| self.trapezoid(cell))
    }

    /// The face, edge or vertex that holds a point, and the edges above and below it.
    pub fn locate(&self, point: &impl ToPoint<K>) -> Result<Location<V, E>, Error> {
        Ok(self.location(&finite(point, 0)?))
    }

    /// [`locate`](Self::locate) for each point.
    pub fn locate_all(&self, points: &[impl ToPoint<K>]) -> Result<Vec<Location<V, E>>, Error> {
        batch::try_map(points.len(), |row| Ok(self.location(&finite(&points[row], row)?)))
    }

    fn location(&self, point: &K::Point) -> Location<V, E> {
        let graph = &self.graph;
        let (part, [lower, upper]) = match graph.descend(0, point) {
            Node::Leaf(cell) => (Part::Face(self.trapezoid(cell)), [cell; 2]),
            Node::Vertex(vertex, _) => {
                (Part::Vertex(self.vertex_names[vertex as usize]), graph.walls[vertex as usize])
            }
            Node::Edge(edge, sides) => {
                // Only under a kernel that rounds can the point tie again.
                let beside = |mut node: u32| loop {
                    match graph.descend(node, point) {
                        Node::Leaf(cell) => break cell,
                        Node::Vertex(_, [low, _]) | Node::Edge(_, [low, _]) => node = low,
                    }
                };
                (Part::Edge(self.edge_names[edge as usize]), sides.map(beside))
            }
        };
        Location { part, below: self.trapezoid(lower).bottom, above: self.trapezoid(upper).top }
    }

    #[inline]
    fn trapezoid(&self, cell: u32) -> Trapezoid<V, E> {
        let Cell { span, edges, .. } = self.graph.cells[cell as usize];
        let [left, right] = span.map(|vertex| self.vertex_names.get(vertex as usize).copied());
        let [bottom, top] = edges.map(|edge| self.edge_names.get(edge as usize).copied());
        Trapezoid { left, right, bottom, top, face: self.faces[cell as usize] as usize }
    }
}

impl<K: Kernel> Graph<K> {
    /// The leaf that a point reaches from a node, or the vertex or edge on the way that it lies on.
    #[inline]
    fn descend(&self, mut node: u32, point: &K::Point) -> Node {
        loop {
            let (order, [low, high]) = match self.nodes[node as usize] {
                Node::Vertex(vertex, next) => {
                    (K::compare_xy(point, &self.points[vertex as usize]), next)
                }
                Node::Edge(edge, next) => (self.side(edge, point).sign(), next),
                leaf @ Node::Leaf(_) => return leaf,
            };
            node = match order {
                Ordering::Less => low,
                Ordering::Greater => high,
                Ordering::Equal => return self.nodes[node as usize],
            };
        }
    }

    #[inline]
    fn side(&self, edge: u32, point: &K::Point) -> Orientation {
        let [left, right] = self.edges[edge as usize];
        K::orientation(&self.points[left as usize], &self.points[right as usize], point)
    }
}
