//! Voronoi cells as polygons in doubles that tile what they are clipped to.
//!
//! Each cell is cut to the box exactly ([`frame`]), and its vertices are moved to their nearest
//! doubles ([`trace`]). Neighbours then still share their edges, so the rings' winding numbers add up
//! to one throughout the box. If every ring is simple and counter-clockwise, each adds nought or one,
//! and the cells tile the box although no test looked beyond one cell. Rings that fail, and any region
//! other than a box, go through the topology engine ([`overlay`]).

mod bisectors;
mod frame;
mod overlay;
mod repair;
mod trace;

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, ToPoint};
use geo_map::{PlaneMap, Triangulation};

pub(crate) use self::bisectors::Bisectors;
use self::bisectors::Plain;
use super::Clip;
use crate::Delaunay;

/// The Voronoi cells of some points under the default kernel: [`Cells::new`].
pub fn voronoi_cells(points: &[impl ToPoint<Filtered>], clip: &Clip) -> Result<Cells, Error> {
    Cells::new(&Delaunay::<Filtered>::new(points)?, points, clip)
}

/// The Voronoi or [power](crate::power_cells) cell of each input point, clipped and rounded to doubles.
///
/// - The cells tile the [`Clip`] with no gap or overlap, and neighbours share their vertices.
/// - Each is OGC-valid: simple counter-clockwise shells, each followed by its clockwise holes.
/// - No boundary moves more than 4 ulps of the clip's largest coordinate. Where nothing conflicts,
///   every vertex is the nearest double to the exact one.
/// - A cell is empty if its site repeats an earlier one, if it misses the clip, or if it is so thin
///   that rounding leaves no area.
///
/// The rings are the same under every exact kernel and algorithm, up to where each starts.
///
/// ```
/// use geo_delaunay::{Clip, voronoi_cells};
///
/// let cells = voronoi_cells(&[[1, 1], [3, 1], [1, 1]], &Clip::rectangle([0, 0], [4, 2])?)?;
/// let shell: Vec<_> = cells.rings(0).next().unwrap().points().collect();
/// assert_eq!(shell, [[2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]]);
/// assert_eq!(cells.rings(2).count(), 0);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cells {
    rings: Rings,
    /// The first ring of each site. For an empty cell it is past the last.
    firsts: Vec<u32>,
}

impl Cells {
    /// The cells that are dual to a nearest-site or furthest-site triangulation of `points`.
    ///
    /// For a box it takes linear time, unless rounding makes edges cross. That, or a region with
    /// m edges that meet k edges of cells, takes O((n + m + k) log(n + m)).
    pub fn new<K: Kernel>(
        delaunay: &Delaunay<K>,
        points: &[impl ToPoint<K>],
        clip: &Clip,
    ) -> Result<Self, Error> {
        delaunay.require_count(points.len())?;
        let bisectors = Plain { sites: points, proximity: delaunay.proximity() };
        Self::dual_to::<K>(delaunay.triangulation(), &bisectors, clip)
    }

    /// The cells that the bisectors of each vertex and its neighbours enclose.
    pub(crate) fn dual_to<K: Kernel>(
        map: &Triangulation,
        bisectors: &dyn Bisectors<K>,
        clip: &Clip,
    ) -> Result<Self, Error> {
        let mut rings = Rings::default();
        if clip.has_room() {
            let tangled;
            (rings, tangled) = trace::rings(map, bisectors, clip.bounds())?;
            if clip.rings().is_some() {
                let cells = overlay::overlay(&mut rings.iter(), clip.rings())?;
                rings = cells;
            } else if !tangled.is_empty() {
                rings = repair::repair(rings, &tangled, map, clip.bounds())?;
            }
        }
        let mut firsts = vec![rings.records.len() as u32; map.vertex_bound()];
        for (ring, record) in rings.records.iter().enumerate().rev() {
            firsts[record.site as usize] = ring as u32;
        }
        Ok(Self { rings, firsts })
    }

    /// The number of cells, which is that of the input points.
    pub fn len(&self) -> usize {
        self.firsts.len()
    }

    /// Whether there was no input point.
    pub fn is_empty(&self) -> bool {
        self.firsts.is_empty()
    }

    /// The rings of the cell of the point with this index. In a box there is nearly always one.
    pub fn rings(&self, site: usize) -> impl Iterator<Item = CellRing<'_>> + Clone {
        let rest = self.firsts[site] as usize..self.rings.records.len();
        rest.map(|ring| self.rings.get(ring)).take_while(move |ring| ring.site() == site)
    }

    /// The rings of every cell in turn, in the order that is quickest to read.
    pub fn all_rings(&self) -> impl ExactSizeIterator<Item = CellRing<'_>> + Clone {
        self.rings.iter()
    }
}

/// A shell or a hole of one of the [`Cells`].
#[derive(Clone, Copy)]
pub struct CellRing<'a> {
    points: &'a [[f64; 2]],
    corners: &'a [u32],
    record: Record,
}

impl<'a> CellRing<'a> {
    /// The index of the point whose cell it bounds.
    #[inline]
    pub fn site(&self) -> usize {
        self.record.site as usize
    }

    /// Whether it is a hole in the last shell before it.
    #[inline]
    pub fn is_hole(&self) -> bool {
        self.record.is_hole
    }

    /// Its vertices, with the cell on their left. The first is not repeated at the end.
    #[inline]
    pub fn points(
        &self,
    ) -> impl ExactSizeIterator<Item = [f64; 2]> + DoubleEndedIterator + Clone + use<'a> {
        let points = self.points;
        self.corners.iter().map(move |&corner| points[corner as usize])
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [[f64; 2]; 2]> + use<'a> {
        self.points().zip(self.points().cycle().skip(1)).map(Into::into)
    }
}

impl core::fmt::Debug for CellRing<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "CellRing({}, {:?})", self.site(), Vec::from_iter(self.points()))
    }
}

/// Rings in flat arrays. Those of one site are together.
#[derive(Clone, Debug, Default)]
struct Rings {
    /// Some are equal, and some are in no ring.
    points: Vec<[f64; 2]>,
    corners: Vec<u32>,
    records: Vec<Record>,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    site: u32,
    /// Where its corners end, and those of the next ring start.
    end: u32,
    is_hole: bool,
}

impl Rings {
    #[inline]
    fn get(&self, ring: usize) -> CellRing<'_> {
        let start = ring.checked_sub(1).map_or(0, |before| self.records[before].end);
        let record = self.records[ring];
        let corners = &self.corners[start as usize..record.end as usize];
        CellRing { points: &self.points, corners, record }
    }

    fn iter(&self) -> impl ExactSizeIterator<Item = CellRing<'_>> + Clone {
        (0..self.records.len()).map(|ring| self.get(ring))
    }

    /// Adds a new point to the ring that is being built.
    fn push_point(&mut self, point: [f64; 2]) {
        self.corners.push(self.points.len() as u32);
        self.points.push(point);
    }

    /// Makes a ring of the corners since the last one.
    #[inline]
    fn close(&mut self, site: usize, is_hole: bool) -> Result<(), Error> {
        Error::check_size(self.corners.len().max(self.points.len()), u32::MAX as usize)?;
        self.records.push(Record { site: site as u32, end: self.corners.len() as u32, is_hole });
        Ok(())
    }
}
