//! Rounded cells are right if they tile their clip and none reaches into another's exact cell.
//!
//! Most cells are *plain*: their vertices are the nearest doubles of the centres around their site,
//! in order. Those are in place, and the edges between two of them cancel, without a further test.

use alloc::vec;
use alloc::vec::Vec;
use core::array;
use core::cmp::Ordering;

use geo_kernel::batch::WIDTH;
use geo_kernel::{Coordinates, ExactKernel, Kernel, Point, ToPoint};
use geo_map::{Dart, PlaneMap, Proximity, Triangulation, vertex_darts};

use super::tiling::{Edge, is_convex, outline, require_lap, require_simple};
use crate::ProximityViolation::{self, BrokenCell, NoCell, NotTiled, Trespass};
use crate::bits::Bits;
use crate::ensure;
use crate::points::sites::Sites;

/// How far rounding may move a vertex along each axis, in ulps of the clip's largest coordinate.
const ULPS: f64 = 4.0;

/// Checks that rings in doubles are the Voronoi cells of the points within a box.
///
/// Each ring comes with the index of its site, has its cell on the left and does not repeat its first
/// point. The rings of one site come together. They must tile the box exactly and share their
/// vertices, and no vertex may lie more than 4 ulps of the box's largest coordinate beyond the bisector
/// of its site and a Delaunay neighbour.
///
/// `proof` is the Delaunay triangulation of that `proximity`. It takes O(n log n) time, plus the degree
/// of its site for each vertex that is not a rounded Voronoi vertex.
///
/// ```
/// use geo_check::{Proximity, ProximityViolation, voronoi_cells};
///
/// let proof = geo_map::Triangulation::from_path(2, &[0, 1]).unwrap();
/// let check = |x: f64| {
///     let left = [[0.0, 0.0], [x, 0.0], [x, 2.0], [0.0, 2.0]];
///     let right = [[x, 0.0], [4.0, 0.0], [4.0, 2.0], [x, 2.0]];
///     let (sites, bounds) = ([[1, 1], [3, 1]], [[0.0, 0.0], [4.0, 2.0]]);
///     let rings = [(0, left), (1, right)];
///     voronoi_cells::<geo_kernel::Filtered>(&sites, &proof, Proximity::Nearest, rings, bounds)
/// };
/// assert_eq!(check(2.0), Ok(()));
/// assert_eq!(check(2.000001), Err(ProximityViolation::Trespass([0, 1])));
/// ```
pub fn voronoi_cells<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    proximity: Proximity,
    rings: impl IntoIterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)>,
    bounds: [[f64; 2]; 2],
) -> Result<(), ProximityViolation> {
    let outline = require_in_place::<K>(points, proof, proximity, rings, bounds)?;
    if points.is_empty() {
        return Ok(());
    }
    require_lap(&outline, bounds).map_err(not_tiled)
}

fn not_tiled(place: [f64; 2]) -> ProximityViolation {
    Point::new(place).map_or(ProximityViolation::NotFinite, NotTiled)
}

/// The outline of all the cells, if each is simple and keeps to its own side.
fn require_in_place<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    proximity: Proximity,
    rings: impl IntoIterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)>,
    bounds: [[f64; 2]; 2],
) -> Result<Vec<Edge>, ProximityViolation> {
    crate::delaunay::<K>(points, proof, proximity)?;
    let sites = Sites::<K, _>::new(points)?;
    let largest = bounds.as_flattened().iter().fold(0.0, |most, value| value.abs().max(most));
    let ulp = (largest.next_up() - largest).min(f64::MAX - f64::MAX.next_down());
    let trespasses = |vertex: Point, [own, other]: [usize; 2]| {
        let [near, far] = if proximity == Proximity::Nearest { [own, other] } else { [other, own] };
        is_beyond::<K>(vertex, ULPS * ulp, &sites.at(near), &sites.at(far))
    };
    let mut cells = Cells::new(proof, centers(&sites, proof), &trespasses);

    let (mut rings, mut corners, mut ends) = (rings.into_iter().peekable(), Vec::new(), Vec::new());
    while let Some((site, ring)) = rings.next() {
        sites.require(&[site])?;
        for corner in ring {
            corners.push(Point::new(corner).ok_or(ProximityViolation::NotFinite)?);
        }
        ends.push(corners.len());
        if rings.peek().is_none_or(|next| next.0 != site) {
            cells.add(site, &corners, &ends)?;
            corners.clear();
            ends.clear();
        }
    }
    Ok(cells.into_outline())
}

/// Whether the whole square within `reach` of a vertex is further from `near` than from `far`.
fn is_beyond<K: Kernel>(vertex: Point, reach: f64, near: &K::Point, far: &K::Point) -> bool {
    let step = |value: f64, way: Ordering| {
        (value + reach * f64::from(way as i8)).clamp(f64::MIN, f64::MAX)
    };
    let [x, y] = [K::compare_x(near, far), K::compare_y(near, far)];
    let corner = K::point([step(vertex.x(), x), step(vertex.y(), y)]);
    corner.is_none_or(|at| K::compare_distances(&at, near, &at, far).is_gt())
}

/// The nearest doubles of the centre of each triangle of a mesh that has been checked.
fn centers<K: Kernel>(sites: &Sites<K, impl ToPoint<K>>, mesh: &Triangulation) -> Vec<[f64; 2]> {
    let mut centers = vec![[f64::NAN; 2]; mesh.indices().len()];
    for (centers, triangles) in centers.chunks_mut(WIDTH).zip(mesh.indices().chunks(WIDTH)) {
        let site = |row: usize, corner: usize| triangles[row.min(triangles.len() - 1)][corner];
        let columns = [0, 1, 2].map(|at| array::from_fn(|row| sites.at(site(row, at) as usize)));
        K::nearest_circumcenters(columns.each_ref(), centers);
    }
    centers
}

/// Whether a vertex of the cell of the first site lies too far on the side of the second.
type Trespasses<'a> = &'a dyn Fn(Point, [usize; 2]) -> bool;

/// The cells that have been seen.
struct Cells<'a> {
    mesh: &'a Triangulation,
    centers: Vec<[f64; 2]>,
    trespasses: Trespasses<'a>,
    leaving: Vec<Option<Dart>>,
    seen: Bits,
    plain: Bits,
    /// Those of the cells that are not plain.
    edges: Vec<Edge>,
    /// The centres around the site at hand, without repeats in a row.
    around: Vec<[f64; 2]>,
}

impl<'a> Cells<'a> {
    fn new(mesh: &'a Triangulation, centers: Vec<[f64; 2]>, trespasses: Trespasses<'a>) -> Self {
        let [seen, plain] = [(); 2].map(|()| Bits::new(mesh.vertex_bound()));
        let (leaving, edges, around) = (vertex_darts(mesh), Vec::new(), Vec::new());
        Self { mesh, centers, trespasses, leaving, seen, plain, edges, around }
    }

    /// Takes in the rings of a site, which end at these positions among the corners.
    fn add(
        &mut self,
        site: usize,
        corners: &[Point],
        ends: &[usize],
    ) -> Result<(), ProximityViolation> {
        let (mesh, first) = (self.mesh, self.leaving[site]);
        let has_cell = first.is_some() || mesh.vertices().next() == Some(site);
        ensure(has_cell && self.seen.insert(site), NoCell(site))?;
        let is_bounded = first.is_some_and(|first| self.walk_around(first));
        let is_plain = is_bounded && ends.len() == 1 && is_rotation(corners, &self.around);
        let is_convex = ends.len() == 1 && is_convex(corners);
        if is_plain {
            self.plain.insert(site);
            if is_convex {
                return Ok(());
            }
        }

        let start = self.edges.len();
        for (&from, &to) in [0].iter().chain(ends).zip(ends) {
            let ring = &corners[from..to];
            self.edges.extend((0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]));
        }
        if !is_convex {
            require_simple(&self.edges[start..]).map_err(|near| BrokenCell { site, near })?;
        }
        if is_plain {
            self.edges.truncate(start);
            return Ok(());
        }
        let Some(first) = first else { return Ok(()) };
        let bits = |point: &[f64; 2]| point.map(|value| (value + 0.0).to_bits());
        self.around.sort_unstable_by_key(bits);
        for &corner in corners {
            if self.around.binary_search_by_key(&bits(&corner.coordinates()), bits).is_err() {
                let mut pairs = mesh.star(first).map(|dart| mesh.ends(dart));
                pairs.try_for_each(|pair| {
                    ensure(!(self.trespasses)(corner, pair), Trespass(pair))
                })?;
            }
        }
        Ok(())
    }

    /// Lists the centres around the origin of a dart, and tells whether they enclose it.
    #[inline]
    fn walk_around(&mut self, first: Dart) -> bool {
        let mut is_bounded = true;
        self.around.clear();
        for dart in self.mesh.star(first) {
            match self.mesh.triangle_of(dart) {
                Some(triangle) => self.around.push(self.centers[triangle]),
                None => is_bounded = false,
            }
        }
        self.around.dedup();
        if self.around.len() > 1 && self.around.first() == self.around.last() {
            self.around.pop();
        }
        is_bounded
    }

    fn into_outline(mut self) -> Vec<Edge> {
        let mesh = self.mesh;
        let others = (0..mesh.vertex_bound()).filter(|&site| !self.plain.contains(site));
        for dart in others.filter_map(|site| self.leaving[site]).flat_map(|dart| mesh.star(dart)) {
            if self.plain.contains(mesh.target(dart)) {
                let center = |dart| Point::new(self.centers[mesh.triangle_of(dart)?]);
                self.edges.extend(center(dart).zip(center(mesh.reverse(dart))).map(Edge::from));
            }
        }
        outline(self.edges)
    }
}

/// Whether two rings are the same but for where they start.
#[inline]
fn is_rotation(ring: &[Point], other: &[[f64; 2]]) -> bool {
    let start =
        ring.first().and_then(|first| other.iter().position(|&at| at == first.coordinates()));
    start.is_some_and(|start| {
        let (before, after) = other.split_at(start);
        ring.len() == other.len()
            && ring.iter().map(Point::coordinates).eq(after.iter().chain(before).copied())
    })
}
