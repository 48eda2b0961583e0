//! Point location among polygons that may overlap, and may cross themselves.
//!
//! A tree cuts the plane into convex cells, by vertical lines, horizontal lines and the lines of
//! edges: a mixture of a kd-tree and Preparata's trapezoid method. Each cell keeps the few terms that
//! the winding numbers within it depend on, and the first feature that covers all of it.

mod build;
mod cell;
mod cut;
mod probe;
mod raster;

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, FillRule, Filtered, Kernel, ToPoint};

use self::cell::Term;
use self::cut::Cut;
use self::raster::Raster;
use crate::batch::{self, finite};

const NONE: u32 = u32::MAX;

/// The most vertices, and the most features.
const MAX_SIZE: usize = 1 << 27;

/// For each point, the first feature whose closure holds it: [`Locator::locate_all`] under the
/// default kernel.
///
/// ```
/// let square = |at: i32| [[at, at], [at + 4, at], [at + 4, at + 4], [at, at + 4]];
/// // Two features, each of one polygon with one ring.
/// let features = [[[square(0)]], [[square(2)]]];
/// let found = geo_search::locate(features, &[[3, 3], [6, 6], [6, 0]])?;
/// assert_eq!(found, [Some(0), Some(1), None]);
/// # Ok::<(), geo_search::Error>(())
/// ```
pub fn locate<P: ToPoint<Filtered>>(
    features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
    points: &[impl ToPoint<Filtered>],
) -> Result<Vec<Option<usize>>, Error> {
    Locator::<Filtered>::for_queries(features, FillRule::EvenOdd, points.len())?.locate_all(points)
}

/// Tells which feature of a layer holds a point.
///
/// A feature is the union of its polygons, and a polygon is what its rings enclose an odd number of
/// times. Rings may cross, touch, repeat points or have no area, and need not be closed. A point on
/// the boundary of that area belongs to it; one on a spike without area does not.
///
/// If no edges cross, building takes about O(n log n) time and a query O(log n), however long and
/// close the edges are. The size is capped at O(n), so where long edges cross by the millions, a
/// query there tests a fraction of them.
#[derive(Clone, Debug)]
pub struct Locator<K: Kernel = Filtered> {
    layer: Layer<K>,
    /// The leftmost and the rightmost vertex, if there is any.
    slab: Option<[K::Point; 2]>,
    /// The root comes first.
    nodes: Vec<Node<K>>,
    /// The terms of all the leaves.
    terms: Vec<Term>,
    /// Two points that give the horizontal direction.
    level: [K::Point; 2],
}

/// The input. A shape is a set of rings that wind together.
#[derive(Clone, Debug)]
struct Layer<K: Kernel> {
    points: Vec<K::Point>,
    /// The shape and the points of each ring.
    rings: Vec<(u32, Range<usize>)>,
    /// The feature of each shape. It never decreases.
    features: Vec<u32>,
    rule: FillRule,
}

impl<K: Kernel> Layer<K> {
    fn new<P: ToPoint<K>>(
        features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
        rule: FillRule,
    ) -> Result<Self, Error> {
        let mut layer = Self { points: Vec::new(), rings: Vec::new(), features: Vec::new(), rule };
        for (feature, polygons) in features.into_iter().enumerate() {
            for polygon in polygons {
                for ring in polygon {
                    let start = layer.points.len();
                    for point in ring.as_ref() {
                        layer.points.push(finite(point, feature)?);
                    }
                    layer.rings.push((layer.features.len() as u32, start..layer.points.len()));
                }
                layer.features.push(feature as u32);
                let size = layer.points.len().max(layer.features.len()).max(feature);
                Error::check_size(size, MAX_SIZE)?;
            }
        }
        Ok(layer)
    }
}

#[derive(Clone, Debug)]
enum Node<K: Kernel> {
    /// A cut, and the node left of or below it. The other one follows that.
    Fork(Cut<K>, u32),
    /// A range of terms, and the feature that applies if none of their shapes does.
    Leaf { terms: [u32; 2], cover: u32 },
}

impl<K: Kernel> Locator<K> {
    /// Indexes features, each a list of polygons, each a list of rings.
    ///
    /// [`Error::NotFinite`] names a feature.
    pub fn new<P: ToPoint<K>>(
        features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
    ) -> Result<Self, Error> {
        Self::with_rule(features, FillRule::EvenOdd)
    }

    /// As [`new`](Self::new), but a polygon holds what its rings enclose under a fill rule.
    ///
    /// ```
    /// use geo_search::{FillRule, Locator};
    ///
    /// let twice = [[0, 0], [4, 0], [0, 4], [0, 0], [4, 0], [0, 4]];
    /// let locator: Locator = Locator::with_rule([[[twice]]], FillRule::Positive)?;
    /// assert_eq!(locator.locate(&[1, 1])?, Some(0));
    /// # Ok::<(), geo_search::Error>(())
    /// ```
    pub fn with_rule<P: ToPoint<K>>(
        features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
        rule: FillRule,
    ) -> Result<Self, Error> {
        build::build(Layer::new(features, rule)?, None)
    }

    /// As [`with_rule`](Self::with_rule), but it cuts no finer than pays for about so many queries.
    ///
    /// The answers are the same. Where n long edges cross, building and q queries take about
    /// O(n√q) time together.
    pub fn for_queries<P: ToPoint<K>>(
        features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
        rule: FillRule,
        queries: usize,
    ) -> Result<Self, Error> {
        build::build(Layer::new(features, rule)?, Some(queries))
    }

    /// The first feature whose closure holds the point.
    ///
    /// At a vertex where k edges meet, it costs as much as k queries.
    pub fn locate(&self, point: &impl ToPoint<K>) -> Result<Option<usize>, Error> {
        Ok(as_feature(self.circle(&finite(point, 0)?, usize::MAX).0))
    }

    /// [`locate`](Self::locate) for each point. Copies of a costly point are located once, and in a
    /// large batch so are close points that no edge comes between.
    pub fn locate_all(&self, points: &[impl ToPoint<K>]) -> Result<Vec<Option<usize>>, Error> {
        const FEW_SECTORS: usize = 16;
        let raster = Raster::new(&self.layer, points.len());
        let attempt = |row: usize| {
            let point = finite(&points[row], row)?;
            let locate = || self.circle(&point, usize::MAX).0;
            Ok(match raster.as_ref().and_then(|raster| raster.answer(K::nearest(&point), locate)) {
                Some(feature) => (feature, true),
                None => self.circle(&point, FEW_SECTORS),
            })
        };
        let mut found = batch::try_map(points.len(), attempt)?;

        let rows: Vec<_> = (0..points.len()).filter(|&row| !found[row].1).collect();
        let hubs: Vec<_> = rows.iter().filter_map(|&row| points[row].to_point()).collect();
        let (distinct, copies) = geo_kernel::distinct::<K>(&hubs);
        let finish = |at: usize| Ok(self.circle(&hubs[distinct[at]], usize::MAX));
        for (&hub, answer) in distinct.iter().zip(batch::try_map(distinct.len(), finish)?) {
            found[rows[hub]] = answer;
        }
        copies.iter().for_each(|copy| found[rows[copy.index]] = found[rows[copy.first]]);
        Ok(found.into_iter().map(|(feature, _)| as_feature(feature)).collect())
    }
}

fn as_feature(feature: u32) -> Option<usize> {
    (feature != NONE).then_some(feature as usize)
}
