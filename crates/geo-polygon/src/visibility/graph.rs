//! The visibility graph of obstacles, and Dijkstra's shortest paths in it.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Paths, ToPoint};

use super::plan::Plan;
use super::rotation::Scene;
use crate::Region;

/// The corners of obstacles and some sites, and which of them see each other.
///
/// A line of sight stays out of the interior of the obstacles. It may pass where two of them touch. To
/// stay within a polygon, take its [complement](Region::complement) as the obstacle.
///
/// ```
/// use geo_polygon::{Polygon, Region, VisibilityGraph};
///
/// let pond: Region = Region::new(&[Polygon::from(vec![[4, -5], [5, 0], [4, 3], [3, 0]])])?;
/// let graph = VisibilityGraph::new(&pond, &[[0, 0], [8, 0]])?;
/// let route = graph.shortest_path(0, 1).unwrap();
/// assert_eq!(graph.points()[route.points[1]].nearest(), [4.0, 3.0]);
/// assert_eq!(route.length, 10.0);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct VisibilityGraph<K: Kernel = Filtered> {
    points: Vec<ClosedPoint<K>>,
    /// The first point that equals each.
    firsts: Vec<usize>,
    walls: Vec<[u32; 2]>,
    neighbors: Vec<Vec<u32>>,
    /// Whether each point is outside the interior of the obstacles.
    is_free: Vec<bool>,
}

/// A shortest path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route<P = usize> {
    /// The points that it passes, from its start to its end. Those of a graph go by their indices.
    pub points: Vec<P>,
    /// Its length, summed in doubles.
    pub length: f64,
}

impl<K: Kernel> VisibilityGraph<K> {
    /// The graph of n corners and sites, in O(n² log n) time. An error names a site that is not finite.
    pub fn new(obstacles: &Region<K>, sites: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Self::with_limit(obstacles, sites, usize::MAX)
    }

    /// The same, or [`Error::TooLarge`] as soon as it has more than `limit` edges.
    pub fn with_limit(
        obstacles: &Region<K>,
        sites: &[impl ToPoint<K>],
        limit: usize,
    ) -> Result<Self, Error> {
        let Plan { points, firsts, order, sorted, mut walls, is_free } =
            Plan::new(obstacles, sites)?;
        let scene = Scene::<K::Closed>::new(&sorted, &walls, !obstacles.is_bounded());
        let (mut neighbors, mut edges) = (vec![Vec::new(); points.len()], 0);
        for (eye, &a) in (0..).zip(&order) {
            scene.look(eye, |seen| {
                let b = order[seen as usize];
                neighbors[a].push(b as u32);
                neighbors[b].push(a as u32);
                edges += 1;
            });
            Error::check_size(edges, limit)?;
        }
        neighbors.iter_mut().for_each(|list| list.sort_unstable());
        walls.as_flattened_mut().iter_mut().for_each(|end| *end = order[*end as usize] as u32);
        Ok(Self { points, firsts, walls, neighbors, is_free })
    }

    /// The sites, and then the points of the obstacles' [cycles](Region::cycles).
    pub fn points(&self) -> &[ClosedPoint<K>] {
        &self.points
    }

    /// The edges of the obstacles, which lie on their left. A site on one divides it.
    pub fn walls(&self) -> &[[u32; 2]] {
        &self.walls
    }

    /// The pairs `[a, b]` with a < b that see each other with no other point between, in order.
    ///
    /// A repeated point goes by its first index.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let pairs =
            (0..).zip(&self.neighbors).flat_map(|(a, list)| list.iter().map(move |&b| [a, b]));
        pairs.filter(|[a, b]| a < b)
    }

    /// The shortest path between two of the points, or `None` if there is none or no such point.
    ///
    /// Lengths are compared exactly, and it takes O(n²) comparisons. Of equally short paths it is the
    /// one whose last bend is nearest to the start, and then has the least index. For one path,
    /// [`shortest_path`](crate::shortest_path) costs far less than the graph.
    pub fn shortest_path(&self, from: usize, to: usize) -> Option<Route> {
        let (from, to) = (*self.firsts.get(from)?, *self.firsts.get(to)?);
        let mut paths = Paths::<K::Closed>::new(&self.points);
        let (mut best, mut is_settled) =
            (vec![None; self.points.len()], vec![false; self.points.len()]);
        best[from] = self.is_free[from].then(|| paths.start(from));
        loop {
            let open =
                (0..best.len()).filter_map(|at| Some((at, best[at].filter(|_| !is_settled[at])?)));
            let (point, path) = open.min_by(|a, b| paths.compare(a.1, b.1))?;
            if point == to {
                return Some(Route { points: paths.points(path), length: paths.length(path) });
            }
            is_settled[point] = true;
            for next in self.neighbors[point].iter().map(|&next| next as usize) {
                if !is_settled[next] {
                    let longer = paths.extend(path, next);
                    if best[next].is_none_or(|known| paths.compare(longer, known).is_lt()) {
                        best[next] = Some(longer);
                    }
                }
            }
        }
    }
}
