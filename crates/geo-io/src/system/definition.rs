//! What a definition says about the horizontal coordinates of a system.

use super::likeness::Likeness;
use super::projection::Projection;
use super::wkt::{Node, key};

const GEOGRAPHIC: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const GEODETIC: &[&str] = &["GEODCRS", "GEODETICCRS"];
const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
pub(super) const VERTICAL: &[&str] = &["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
const OTHERS: &[&str] =
    &["GEOCCS", "LOCAL_CS", "FITTED_CS", "ENGCRS", "ENGINEERINGCRS", "DERIVEDPROJCRS"];
const DEGREE: f64 = std::f64::consts::PI / 180.0;

/// Whether a system's coordinates are angles, or `None` if the node is no single system.
pub(super) fn is_geographic(node: &Node) -> Option<bool> {
    if node.is(GEODETIC) {
        return Some(node.child(&["CS"])?.name().eq_ignore_ascii_case("ellipsoidal"));
    }
    [GEOGRAPHIC, PROJECTED, VERTICAL, OTHERS].iter().find(|keywords| node.is(keywords))?;
    Some(node.is(GEOGRAPHIC))
}

/// An ellipsoid by its semi-axes, and the longitude of the prime meridian in degrees.
#[derive(Clone, Copy, Debug)]
pub(super) struct Figure {
    major: f64,
    minor: f64,
    meridian: f64,
}

impl Figure {
    pub(super) const WGS84: Self =
        Self { major: 6_378_137.0, minor: 6_356_752.314_245, meridian: 0.0 };

    fn read(base: &Node, datum: &Node, angle_unit: f64) -> Option<Self> {
        let ellipsoid = datum.child(&["SPHEROID", "ELLIPSOID"])?;
        let major = ellipsoid.number(1)? * ellipsoid.unit().unwrap_or(1.0);
        let inverse_flattening = ellipsoid.number(2)?;
        let minor =
            if inverse_flattening == 0.0 { major } else { major - major / inverse_flattening };
        let meridian = match base.child(&["PRIMEM", "PRIMEMERIDIAN"]) {
            // WKT1 has it in degrees or in the system's unit, as the writer saw fit.
            Some(meridian) if key(meridian.name()) == "paris" => 2.337_229_17,
            Some(meridian) if base.is(&["GEOGCS"]) => meridian.number(1)?,
            Some(meridian) => meridian.number(1)? * meridian.unit().unwrap_or(angle_unit) / DEGREE,
            None => 0.0,
        };
        Some(Self { major, minor, meridian })
    }

    /// The radius of a parallel, where the equator's is 1.
    pub(super) fn radius_of_parallel(&self, latitude: f64) -> f64 {
        let (sine, cosine) = latitude.to_radians().sin_cos();
        cosine / cosine.hypot(sine * self.minor / self.major)
    }

    pub(super) fn likeness(&self, other: &Self) -> Likeness {
        Likeness::of_lengths(self.major, other.major)
            .max(Likeness::of_lengths(self.minor, other.minor))
            .max(Likeness::of_angles(self.meridian, other.meridian))
    }
}

/// A geographic or a projected system.
#[derive(Clone, Debug)]
pub(super) struct Definition {
    /// The key of the datum's name.
    pub(super) datum: String,
    pub(super) figure: Figure,
    pub(super) projection: Option<Projection>,
    /// The unit of the coordinates, in metres or radians.
    unit: f64,
}

impl Definition {
    /// That of a node, unless it is of another kind or lacks a part.
    pub(super) fn read(system: &Node) -> Option<Self> {
        let is_projected = system.is(PROJECTED);
        let base = match is_projected {
            true => system.child(GEOGRAPHIC)?,
            false => is_geographic(system)?.then_some(system)?,
        };
        let datum = base.child(&["DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"])?;
        let angle_unit = base.unit().unwrap_or(DEGREE);
        let mut figure = Figure::read(base, datum, angle_unit)?;
        let mut datum = key(datum.name());
        let projection = match is_projected {
            true => Some(Projection::read(system, angle_unit, &figure)?),
            // An extension makes it something else, such as a rotated pole.
            false if system.child(&["EXTENSION"]).is_some() => return None,
            false => None,
        };
        // Early definitions of web Mercator put its sphere into the datum.
        let is_sphere = [figure.major, figure.minor] == [Figure::WGS84.major; 2];
        if is_sphere && projection.as_ref().is_some_and(Projection::is_web_mercator) {
            (datum, figure) = ("wgs1984".into(), Figure::WGS84);
        }
        Some(Self { datum, figure, projection, unit: system.unit()? })
    }

    /// How the two compare in everything but the name of the datum.
    pub(super) fn likeness(&self, other: &Self) -> Likeness {
        let projections = match (&self.projection, &other.projection) {
            (Some(own), Some(other)) => own.likeness(other),
            (None, None) => Likeness::Same,
            _ => Likeness::Different,
        };
        projections
            .max(self.figure.likeness(&other.figure))
            .max(Likeness::of_factors(self.unit, other.unit))
    }
}
