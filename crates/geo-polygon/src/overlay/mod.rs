//! Map overlay.

mod borders;

use alloc::vec;
use alloc::vec::Vec;

use borders::{borders, cycles};
use geo_kernel::{ClosedPoint, Coordinates, Error, Filtered, Kernel, ToPoint};
use geo_sweep::Precision;
use geo_sweep::topology::{Covers, Tile, Tiling};

use crate::operands::blame;
use crate::{FillRule, Operands, Polygon, Region};

/// Layers of features, cut into the faces in which the same features cover every point.
///
/// A feature is a [`Polygon`] or a list of them. Features of one layer may overlap, leave gaps and be
/// invalid. What no feature covers is no face. Data stays with the caller, by the features' indices.
#[derive(Clone, Debug)]
pub struct Overlay<K: Kernel = Filtered> {
    tiling: Tiling<K>,
    /// By label: the features, those of the second layer numbered after those of the first.
    covers: Covers,
    /// The number of features in each layer.
    counts: [usize; 2],
    limit: usize,
}

/// A face of an [`Overlay`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Face<P = [f64; 2]> {
    /// Its shape, which is OGC-valid.
    pub polygon: Polygon<P>,
    /// The features of the first layer that cover it, in increasing order.
    pub a: Vec<usize>,
    /// The features of the second layer that cover it.
    pub b: Vec<usize>,
}

impl<K: Kernel> Overlay<K> {
    /// The overlay of two layers, in O((n + k) log n) time for n edges that meet k times, and a
    /// logarithm more where features lie deep. The features of a face are listed only on request.
    ///
    /// An error names the first feature that is not finite, counting on from `a` through `b`.
    pub fn new<P: ToPoint<K>, Q: ToPoint<K>>(
        a: &[impl AsRef<[Polygon<P>]>],
        b: &[impl AsRef<[Polygon<Q>]>],
    ) -> Result<Self, Error> {
        let mut operands = Operands::default();
        let pushed = a.iter().try_for_each(|feature| operands.push_polygons(feature.as_ref()));
        pushed
            .and_then(|()| {
                b.iter().try_for_each(|feature| operands.push_polygons(feature.as_ref()))
            })
            .map_err(|error| blame(error, operands.scene.operand_count() - 1))?;
        Self::from_operands(&operands, a.len())
    }

    /// The overlay in which each operand is a feature. The first `in_a` of them are the layer `a`.
    ///
    /// That lets a feature be a bounded [`Region`](crate::Region), or rings under any fill rule.
    /// Their [limit](Operands::set_limit) holds for the crossings, and for the [overlaps](Self::overlaps)
    /// that [`faces`](Self::faces) lists.
    pub fn from_operands(features: &Operands<K>, in_a: usize) -> Result<Self, Error> {
        let limit = features.limit.unwrap_or(usize::MAX);
        let (tiling, covers) = features.network(limit)?.overlay()?;
        if !tiling.is_bounded() {
            return Err(Error::Invalid("the features of an overlay must be bounded"));
        }
        let all = features.scene.operand_count();
        Ok(Self { tiling, covers, counts: [in_a.min(all), all.saturating_sub(in_a)], limit })
    }

    /// The faces with the chosen precision, rounded and ordered as by
    /// [`Region::polygons`](crate::Region::polygons).
    ///
    /// No two overlap, and neighbours have the same vertices along the edges that they share. A face
    /// may vanish, or fall into several, where it is thinner than the precision.
    pub fn faces(&self, precision: Precision) -> Result<Vec<Face>, Error> {
        Error::check_size(self.overlaps(), self.limit)?;
        Ok(self.tiling.round(precision)?.into_iter().map(|tile| self.face(tile)).collect())
    }

    /// The shapes of those faces, without the cost of listing their features.
    pub fn polygons(&self, precision: Precision) -> Result<Vec<Polygon>, Error> {
        Ok(self.tiling.round(precision)?.into_iter().map(Polygon::of_tile).collect())
    }

    /// How many features the exact faces list in all, not counting the first two of each. For d nested
    /// features that is about d²/2.
    pub fn overlaps(&self) -> usize {
        let counts = self.tiling.labels().map(|label| self.covers.depth(label).saturating_sub(2));
        counts.fold(0, usize::saturating_add)
    }

    /// The faces with exact vertices, each before those in its holes.
    pub fn exact_faces(&self) -> Vec<Face<ClosedPoint<K>>> {
        let tiles = self.tiling.exact().expect("an overlay is bounded");
        tiles.into_iter().map(|tile| self.face(tile)).collect()
    }

    /// Each feature as valid polygons with the chosen precision, those of `a` first. Features that
    /// shared a border still do, with the same vertices.
    pub fn features(&self, precision: Precision) -> Result<Vec<Vec<Polygon>>, Error> {
        let (tiles, count) = (self.tiling.round(precision)?, self.counts[0] + self.counts[1]);
        // Faces meet only along whole edges, so joining them rounds nothing.
        let join = |edges| {
            <Region>::from_rings(cycles(edges), FillRule::NonZero)?.polygons(Precision::Double)
        };
        let borders = borders(&tiles, &self.covers, count);
        let mut features = vec![Vec::new(); count];
        for tile in tiles.into_iter().filter(|tile| self.covers.depth(tile.label) == 1) {
            if let Some(feature) = self.covers.operands(tile.label).next() {
                features[feature as usize].push(Polygon::of_tile(tile));
            }
        }
        for (polygons, border) in features.iter_mut().zip(borders) {
            if let Some(edges) = border {
                *polygons = join(edges)?;
            }
        }
        Ok(features)
    }

    fn face<P>(&self, tile: Tile<P>) -> Face<P> {
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for feature in self.covers.operands(tile.label).map(|feature| feature as usize) {
            match feature.checked_sub(self.counts[0]) {
                None => a.push(feature),
                Some(feature) => b.push(feature),
            }
        }
        Face { polygon: Polygon::of_tile(tile), a, b }
    }
}

/// The faces of two layers laid over each other, in doubles. See [`Overlay`].
///
/// ```
/// use geo_polygon::{Polygon, overlay};
///
/// let strip = |from, to| Polygon::from(vec![[from, 0], [to, 0], [to, 1], [from, 1]]);
/// let (parcels, flood) = ([strip(0, 2), strip(2, 4)], [strip(1, 3)]);
/// let faces = overlay(&parcels, &flood)?;
/// let flooded = faces.iter().filter(|face| face.b == [0]).map(|face| face.a[0]);
/// assert!(faces.len() == 4 && flooded.eq([0, 1]));
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn overlay<P: Coordinates, Q: Coordinates>(
    a: &[impl AsRef<[Polygon<P>]>],
    b: &[impl AsRef<[Polygon<Q>]>],
) -> Result<Vec<Face>, Error> {
    <Overlay>::new(a, b)?.faces(Precision::Double)
}

/// The union of each group of polygons, as valid ones in doubles.
///
/// Groups that shared a border still do, with the same vertices. See [`Overlay::features`].
///
/// ```
/// use geo_polygon::{Polygon, dissolve};
///
/// let strip = |from, to| Polygon::from(vec![[from, 0], [to, 0], [to, 1], [from, 1]]);
/// let farms = dissolve(&[[strip(0, 1), strip(1, 2)], [strip(2, 3), strip(4, 5)]])?;
/// assert_eq!([farms[0].len(), farms[1].len()], [1, 2]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn dissolve<P: Coordinates>(
    groups: &[impl AsRef<[Polygon<P>]>],
) -> Result<Vec<Vec<Polygon>>, Error> {
    <Overlay>::new(groups, &[] as &[Polygon])?.features(Precision::Double)
}
