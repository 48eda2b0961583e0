//! Weighted Delaunay triangulations, also called regular, and their duals, the power diagrams.

mod cells;
mod insertion;
mod site;

use alloc::vec;
use alloc::vec::Vec;

pub use cells::power_cells;
use geo_kernel::space::Scalar;
use geo_kernel::{Duplicate, Error, Filtered, Kernel, Orientation, ToPoint, distinct};
use geo_map::{PlaneMap, Triangulation};

use self::site::Site;
use crate::blocks::insertion_order;
use crate::number::as_point;

/// The weighted Delaunay triangulation under the default kernel: [`WeightedDelaunay::new`].
///
/// ```
/// let points = [[0, 0], [4, 0], [0, 4], [1, 1]];
/// let mesh = geo_delaunay::weighted_delaunay(&points, &[9.0, 9.0, 9.0, 0.0])?;
/// assert_eq!(mesh.triangulation().sorted_triangles(), [[0, 1, 2]]);
/// assert_eq!(mesh.hidden(), [3]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn weighted_delaunay(
    points: &[impl ToPoint<Filtered>],
    weights: &[impl Scalar],
) -> Result<WeightedDelaunay, Error> {
    WeightedDelaunay::new(points, weights)
}

/// The triangulation that is dual to the power diagram of weighted sites, as indices into them.
///
/// The *power* of a place to a site is their squared distance less the site's weight, so a disc has
/// the square of its radius for a weight. Weights may be negative, and only their differences matter.
///
/// Each site is a vertex, or is [hidden](Self::hidden), or [repeats](Self::duplicates) a vertex.
/// Collinear sites give a path and no triangle. Where four sites have the same power at one place, the
/// lexicographically largest counts as a little lighter, then the next, and so on. So equal weights
/// give the triangles of [`Delaunay`](crate::Delaunay), the order of the sites does not matter, and a
/// site whose cell is a mere point or segment is still a vertex.
#[derive(Clone, Debug)]
pub struct WeightedDelaunay<K: Kernel = Filtered> {
    triangulation: Triangulation,
    sites: Vec<Site<K::Closed>>,
    hidden: Vec<usize>,
    duplicates: Vec<Duplicate>,
}

impl<K: Kernel> WeightedDelaunay<K> {
    /// Triangulates points with a weight each, which is an `f64` or a [`Fraction`](crate::Fraction).
    ///
    /// It takes expected O(n log n) time on ordinary input. It fails as
    /// [`Delaunay::new`](crate::Delaunay::new) does, with [`Error::NotFinite`] for a weight too, and
    /// with [`Error::Invalid`] if there are not as many weights as points.
    pub fn new(points: &[impl ToPoint<K>], weights: &[impl Scalar]) -> Result<Self, Error> {
        Error::check_size(points.len(), Triangulation::MAX_POINTS)?;
        if points.len() != weights.len() {
            return Err(Error::Invalid("there must be one weight for each point"));
        }
        let mut sites = Vec::with_capacity(points.len());
        for (index, (point, weight)) in points.iter().zip(weights).enumerate() {
            let site = point.to_point().zip(as_point::<K>(weight));
            let (at, weight) = site.ok_or(Error::NotFinite { index })?;
            sites.push(Site { at: K::lift(&at), weight });
        }
        let (rows, mut duplicates) = heaviest(&sites);
        let triangulation = triangulate(&sites, &rows)?;
        let hidden = sort_out(&triangulation, &mut duplicates);
        Ok(Self { triangulation, sites, hidden, duplicates })
    }

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.triangulation.triangles()
    }

    /// The triangles as a plane map. Its outer darts run around the hull of all the sites.
    pub fn triangulation(&self) -> &Triangulation {
        &self.triangulation
    }

    /// The plane map alone.
    pub fn into_triangulation(self) -> Triangulation {
        self.triangulation
    }

    /// The sites that have no cell, since every place has less power to another, by increasing index.
    pub fn hidden(&self) -> &[usize] {
        &self.hidden
    }

    /// The later sites that equal a vertex in place and in weight, by increasing index.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }
}

/// The first of the heaviest sites at each place, in lexicographic order, and the repeats of those.
fn heaviest<K: Kernel>(sites: &[Site<K>]) -> (Vec<usize>, Vec<Duplicate>) {
    let places = Vec::from_iter(sites.iter().map(|site| site.at.clone()));
    let (mut rows, mut repeats) = distinct::<K>(&places);
    let mut winners = Vec::from_iter(0..sites.len());
    for &Duplicate { index, first } in &repeats {
        if sites[index].compare_weights(&sites[winners[first]]).is_gt() {
            winners[first] = index;
        }
    }
    rows.iter_mut().for_each(|row| *row = winners[*row]);
    repeats.retain_mut(|Duplicate { index, first }| {
        *first = winners[*first];
        index != first && sites[*index].compare_weights(&sites[*first]).is_eq()
    });
    (rows, repeats)
}

/// The triangulation of the sites in these rows, which are distinct and in lexicographic order.
fn triangulate<K: Kernel>(sites: &[Site<K>], rows: &[usize]) -> Result<Triangulation, Error> {
    let places = Vec::from_iter(rows.iter().map(|&row| sites[row].at.clone()));
    let order = Vec::from_iter(insertion_order::<K>(&places).map(|position| rows[position]));
    drop(places);
    let queue = Vec::from_iter(order.iter().map(|&row| sites[row].clone()));
    let first = (2..queue.len()).find_map(|third| {
        match K::orientation(&queue[0].at, &queue[1].at, &queue[third].at) {
            Orientation::CounterClockwise => Some([0, 1, third]),
            Orientation::Clockwise => Some([1, 0, third]),
            Orientation::Collinear => None,
        }
    });
    match first {
        Some(first) => {
            insertion::finish(insertion::insert_all(&queue, first)?, &order, sites.len())
        }
        None => path(sites, rows),
    }
}

/// The lower hull of the lifts of collinear sites, which are in order along their line.
fn path<K: Kernel>(sites: &[Site<K>], rows: &[usize]) -> Result<Triangulation, Error> {
    let mut path: Vec<usize> = Vec::new();
    for &row in rows {
        while let [.., before, last] = path[..]
            && sites[last].is_hidden_by([&sites[before], &sites[row]])
        {
            path.pop();
        }
        path.push(row);
    }
    Triangulation::from_path(sites.len(), &path).map_err(|_| Error::Inconsistent)
}

/// Keeps the repeats of vertices, and returns the sites that are neither.
fn sort_out(map: &Triangulation, repeats: &mut Vec<Duplicate>) -> Vec<usize> {
    let mut is_seen = vec![false; map.vertex_bound()];
    map.vertices().for_each(|vertex| is_seen[vertex] = true);
    repeats.retain(|repeat| is_seen[repeat.first]);
    repeats.iter().for_each(|repeat| is_seen[repeat.index] = true);
    (0..is_seen.len()).filter(|&site| !is_seen[site]).collect()
}
