use alloc::vec::Vec;
use core::marker::PhantomData;

use geo_kernel::{Error, Filtered, Kernel, ToPoint, to_points};
use geo_map::{PlaneMap, Proximity, Triangulation};
use geo_support::sort::Duplicate;

use crate::classical::{self, Sites};
use crate::{Diagram, blocks};

/// The Delaunay triangulation of some points under the default kernel: [`Delaunay::new`].
pub fn triangulate(points: &[impl ToPoint<Filtered>]) -> Result<Delaunay, Error> {
    Delaunay::new(points)
}

/// A way to build the Delaunay triangulation. All give the same triangles, each in its own order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest: randomised insertion within blocks that fit the cache, which are then merged.
    /// With the `rayon` feature, blocks are built in parallel. Expected time O(n log n).
    #[default]
    Blocks,
    /// Lawson's flips, starting from the [sweep triangulation](crate::sweep_triangulation). O(n²).
    Flipping,
    /// Guibas and Stolfi's divide and conquer, with vertical cuts. O(n log n).
    GuibasStolfi,
    /// Dwyer's divide and conquer, on cells that are merged into rows. O(n log n), and expected
    /// O(n log log n) for the merges of uniform points.
    Dwyer,
    /// Fortune's sweep, which traces the Voronoi diagram with a line of parabolas. O(n log n).
    Fortune,
    /// Gift wrapping, which adds one triangle at a time to a frontier of edges. O(n²), and expected
    /// O(n√n) for uniform points.
    Frontier,
}

impl Algorithm {
    /// Every algorithm, the default first.
    pub const ALL: &[Self] = &[
        Self::Blocks,
        Self::Flipping,
        Self::GuibasStolfi,
        Self::Dwyer,
        Self::Fortune,
        Self::Frontier,
    ];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Blocks => "blocks",
            Self::Flipping => "flipping",
            Self::GuibasStolfi => "guibas-stolfi",
            Self::Dwyer => "dwyer",
            Self::Fortune => "fortune",
            Self::Frontier => "frontier",
        }
    }
}

impl core::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}

/// A Delaunay triangulation, as indices into the points that it was built from.
///
/// Collinear points give a path and no triangle. A repeated point goes by its first index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delaunay<K: Kernel = Filtered> {
    triangulation: Triangulation,
    duplicates: Vec<Duplicate>,
    proximity: Proximity,
    kernel: PhantomData<K>,
}

/// What every algorithm returns.
pub(crate) type Built = Result<(Triangulation, Vec<Duplicate>), Error>;

impl<K: Kernel> Delaunay<K> {
    /// The triangulation in which no point lies inside the circle of a triangle.
    ///
    /// Even the order of the triangles is the same on every run, for any number of threads, under
    /// every exact kernel. It fails on a coordinate that is not finite, on more than
    /// [`Triangulation::MAX_POINTS`] points, or if a kernel that rounds contradicts itself.
    pub fn new(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Error::check_size(points.len(), Triangulation::MAX_POINTS)?;
        Self::adopt(blocks::triangulate::<K>(&points), Proximity::Nearest)
    }

    /// The same triangulation, by the given algorithm.
    pub fn with_algorithm(points: &[impl ToPoint<K>], algorithm: Algorithm) -> Result<Self, Error> {
        let method: fn(Sites<K>) -> Built = match algorithm {
            Algorithm::Blocks => return Self::new(points),
            Algorithm::Flipping => classical::lawson,
            Algorithm::GuibasStolfi => classical::guibas_stolfi,
            Algorithm::Dwyer => classical::dwyer,
            Algorithm::Fortune => classical::fortune,
            Algorithm::Frontier => classical::frontier,
        };
        Error::check_size(points.len(), Triangulation::MAX_POINTS)?;
        Self::adopt(method(Sites::sorted(to_points::<K>(points)?)), Proximity::Nearest)
    }

    /// The furthest-site triangulation, in which no point lies outside the circle of a triangle.
    ///
    /// Its vertices are the extreme points of the hull. It takes expected O(n log n) time.
    pub fn furthest(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Error::check_size(points.len(), Triangulation::MAX_POINTS)?;
        Self::adopt(classical::chew::<K>(points), Proximity::Furthest)
    }

    /// The Delaunay triangulation of the vertices of `start`, reached from it by Lawson's flips.
    ///
    /// It takes linear time if few edges must change, and O(n²) at worst. The triangles of `start`
    /// must be counter-clockwise and tile a convex polygon, or else it is [`Error::Invalid`].
    pub fn by_flipping(points: &[impl ToPoint<K>], start: &Triangulation) -> Result<Self, Error> {
        Self::adopt(classical::lawson_from::<K>(points, start), Proximity::Nearest)
    }

    pub(crate) fn require_count(&self, count: usize) -> Result<(), Error> {
        let is_same = count == self.triangulation.vertex_bound();
        is_same.then_some(()).ok_or(Error::Invalid("the points are not those of the triangulation"))
    }

    /// The points that it was built from, as the kernel's own.
    pub(crate) fn sites(&self, points: &[impl ToPoint<K>]) -> Result<Vec<K::Point>, Error> {
        self.require_count(points.len())?;
        to_points::<K>(points)
    }

    pub(crate) fn adopt(built: Built, proximity: Proximity) -> Result<Self, Error> {
        let (triangulation, duplicates) = built?;
        Ok(Self { triangulation, duplicates, proximity, kernel: PhantomData })
    }

    /// The corners of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.triangulation.triangles()
    }

    /// The triangles as a plane map. Its outer darts run around the hull.
    pub fn triangulation(&self) -> &Triangulation {
        &self.triangulation
    }

    /// The plane map alone.
    pub fn into_triangulation(self) -> Triangulation {
        self.triangulation
    }

    /// The later input points that equal a vertex, by increasing index.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// Whether it is the nearest-site or the furthest-site triangulation.
    pub fn proximity(&self) -> Proximity {
        self.proximity
    }

    /// Labels its edges, in linear time. `points` must be those that it was built from.
    pub fn into_diagram(self, points: &[impl ToPoint<K>]) -> Result<Diagram<K>, Error> {
        Diagram::new(self, points)
    }
}
