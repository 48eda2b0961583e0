use geo_kernel::{ClosedPoint, Kernel, RationalPoint};
use geo_polygon::Polygon;

use super::Places;
use crate::door::Operand;

/// The polygons of each feature of a result.
#[derive(Clone, Debug)]
pub enum Polygons {
    /// In doubles.
    Rounded(Vec<Vec<Polygon>>),
    /// In fractions.
    Exact(Vec<Vec<Polygon<RationalPoint>>>),
}

impl Polygons {
    /// The numbers of polygons and of vertices.
    pub fn size(&self) -> (usize, usize) {
        fn count<P>(features: &[Vec<Polygon<P>>]) -> (usize, usize) {
            let polygons = features.iter().flatten();
            (polygons.clone().count(), polygons.flatten().map(Vec::len).sum())
        }
        match self {
            Self::Rounded(features) => count(features),
            Self::Exact(features) => count(features),
        }
    }

    /// All their vertices, and indices into those by feature, polygon and ring.
    pub fn indexed(&self) -> (Places, Vec<Vec<Vec<Vec<u32>>>>) {
        fn index<P: Clone>(features: &[Vec<Polygon<P>>]) -> (Places, Vec<Vec<Vec<Vec<u32>>>>)
        where
            Vec<P>: Into<Places>,
        {
            let mut points = Vec::new();
            let mut ring = |ring: &[P]| {
                points.extend_from_slice(ring);
                ((points.len() - ring.len()) as u32..points.len() as u32).collect()
            };
            let mut polygon = |polygon: &Polygon<P>| polygon.rings().map(&mut ring).collect();
            let features =
                features.iter().map(|all| all.iter().map(&mut polygon).collect()).collect();
            (points.into(), features)
        }
        match self {
            Self::Rounded(features) => index(features),
            Self::Exact(features) => index(features),
        }
    }

    /// One feature of exact polygons.
    pub(crate) fn exact<K: Kernel>(polygons: &[Polygon<ClosedPoint<K>>]) -> Self {
        Self::Exact(vec![
            polygons.iter().map(|polygon| polygon.map(K::Closed::to_rational)).collect(),
        ])
    }

    /// The features of several results, which are all rounded or all exact.
    pub(crate) fn concat(results: Vec<Self>) -> Self {
        let (mut rounded, mut exact) = (Vec::new(), Vec::new());
        for result in results {
            match result {
                Self::Rounded(features) => rounded.extend(features),
                Self::Exact(features) => exact.extend(features),
            }
        }
        if exact.is_empty() { Self::Rounded(rounded) } else { Self::Exact(exact) }
    }
}

/// Polygons as the checkers take them.
pub(crate) fn borrowed<P>(polygons: &[Polygon<P>]) -> Operand<'_, P> {
    polygons.iter().map(|polygon| polygon.rings().collect()).collect()
}
