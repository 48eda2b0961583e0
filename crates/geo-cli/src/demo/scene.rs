//! What the page has on its canvas.

use geo_io::{Point, RationalPoint, Vertex};
use geo_jobs::Places;
use serde::{Deserialize, Serialize};

use crate::failure::Failure;

/// The most vertices in a scene.
pub(super) const MAX_VERTICES: usize = 200_000;

pub(super) type Place = [f64; 2];

/// A shell and its holes.
pub(super) type Rings = Vec<Vec<Place>>;

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub(super) struct Scene {
    pub(super) points: Vec<Place>,
    /// The index and the fractions of each point that is not quite its doubles.
    pub(super) exact: Vec<(usize, [String; 2])>,
    pub(super) segments: Vec<[Place; 2]>,
    /// The operands A and B.
    pub(super) polygons: [Vec<Rings>; 2],
}

impl Scene {
    pub(super) fn require_size(&self) -> Result<(), Failure> {
        let corners: usize = self.polygons.iter().flatten().flatten().map(Vec::len).sum();
        require_size(self.points.len() + 2 * self.segments.len() + corners)
    }

    /// The points: as typed, or at their nearest doubles.
    pub(super) fn sites(&self, as_typed: bool) -> Result<Places, Failure> {
        let sites = self.points.iter().map(|&at| site(at).map(RationalPoint::from));
        if !as_typed && self.exact.is_empty() {
            return Ok(self.points.clone().into());
        }
        let mut sites = sites.collect::<Result<Vec<_>, _>>()?;
        for (index, [x, y]) in &self.exact {
            let missing = || Failure::Unusable(format!("there is no point {index}"));
            *sites.get_mut(*index).ok_or_else(missing)? = RationalPoint::parse(x, y)
                .map_err(|error| Failure::in_file(format!("point {index}"), error))?;
        }
        let sites = Places::from(sites);
        Ok(if as_typed { sites } else { sites.doubles().to_vec().into() })
    }
}

pub(super) fn site(place: Place) -> Result<Point, Failure> {
    Point::new(place).ok_or_else(|| Failure::Unusable("a coordinate is not finite".to_owned()))
}

pub(super) fn require_size(vertices: usize) -> Result<(), Failure> {
    let refusal =
        || format!("the demo takes {MAX_VERTICES} vertices at most; the commands take more");
    (vertices <= MAX_VERTICES).then_some(()).ok_or_else(|| Failure::Unusable(refusal()))
}
