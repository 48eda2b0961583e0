//! Map projections, in terms that do not depend on the dialect that spelt them.

use super::definition::Figure;
use super::likeness::Likeness;
use super::wkt::{Node, key};

/// Methods of different families never make the same map. Those of one family may.
const FAMILIES: &[&[Method]] = &[
    &[TRANSVERSE_MERCATOR, &["transversemercatorzonedgridsystem"]],
    &[SOUTH_ORIENTATED],
    &[MERCATOR],
    &[WEB_MERCATOR],
    &[
        CONIC_BY_SCALE,
        CONIC,
        &["lambertconformalconic2spbelgium", "lambertconicconformal2spbelgium"],
    ],
    &[POLAR_BY_SCALE, POLAR, STEREOGRAPHIC, &["obliquestereographic", "doublestereographic"]],
    &[HOTINE_FROM_ORIGIN, HOTINE_FROM_CENTRE, &["labordeobliquemercator"]],
    &[KROVAK, KROVAK_EAST_NORTH, KROVAK_SOUTH_WEST],
    &[&["albers", "albersconicequalarea", "albersequalarea"]],
    &[&["lambertazimuthalequalarea"]],
    &[&["azimuthalequidistant", "modifiedazimuthalequidistant"]],
    &[&["cassini", "cassinisoldner"]],
    &[&["polyconic", "americanpolyconic"]],
    &[&[
        "equirectangular",
        "equidistantcylindrical",
        "equidistantcylindricalspherical",
        "platecarree",
    ]],
    &[EQUAL_AREA, BEHRMANN],
    &[&["colombiaurban", "igacplanocartesiano"]],
    &[&["equalearth"]],
    &[&["equidistantconic"]],
    &[&["mollweide"]],
    &[&["newzealandmapgrid"]],
    &[&["robinson"]],
    &[&["sinusoidal"]],
];

/// The names of one method. The first stands for it.
type Method = &'static [&'static str];

const TRANSVERSE_MERCATOR: Method = &["transversemercator", "gausskruger", "transversemercator3d"];
const SOUTH_ORIENTATED: Method = &["transversemercatorsouthorientated"];
const MERCATOR: Method = &[
    "mercator",
    "mercator1sp",
    "mercator2sp",
    "mercatorvarianta",
    "mercatorvariantb",
    "mercator1spspherical",
];
const WEB_MERCATOR: Method = &["popularvisualisationpseudomercator", "mercatorauxiliarysphere"];
const CONIC_BY_SCALE: Method = &["lambertconformalconic1sp", "lambertconicconformal1sp"];
const CONIC: Method = &[
    "lambertconformalconic",
    "lambertconformalconic2sp",
    "lambertconicconformal2sp",
    "lambertconicconformal2spmichigan",
];
const POLAR_BY_SCALE: Method = &["polarstereographic", "polarstereographicvarianta"];
const POLAR: Method =
    &["polarstereographicvariantb", "stereographicnorthpole", "stereographicsouthpole"];
const STEREOGRAPHIC: Method = &["stereographic"];
const HOTINE_FROM_ORIGIN: Method = &[
    "hotineobliquemercator",
    "hotineobliquemercatorvarianta",
    "hotineobliquemercatorazimuthnaturalorigin",
    "rectifiedskeworthomorphicnaturalorigin",
];
const HOTINE_FROM_CENTRE: Method = &[
    "hotineobliquemercatorazimuthcenter",
    "hotineobliquemercatorvariantb",
    "rectifiedskeworthomorphiccenter",
];
const EQUAL_AREA: Method = &["cylindricalequalarea", "lambertcylindricalequalarea"];
const BEHRMANN: Method = &["behrmann"];
const KROVAK: Method = &["krovak"];
const KROVAK_EAST_NORTH: Method = &["krovaknorthorientated"];
const KROVAK_SOUTH_WEST: Method = &["krovaksouthwest"];

/// A projection. Angles are in degrees, and lengths in metres.
#[derive(Clone, Debug, Default)]
pub(super) struct Projection {
    method: String,
    latitude: f64,
    pub(super) longitude: f64,
    parallels: Vec<f64>,
    scale: f64,
    easting: f64,
    northing: f64,
    azimuth: f64,
    rotation: Option<f64>,
    /// The other parameters as they are written, sorted by name.
    others: Vec<(String, f64)>,
}

impl Projection {
    /// That of a projected system, whose angles are in `angle_unit` unless they say otherwise.
    pub(super) fn read(system: &Node, angle_unit: f64, figure: &Figure) -> Option<Self> {
        let conversion = system.child(&["CONVERSION"]).unwrap_or(system);
        let name = key(conversion.child(&["PROJECTION", "METHOD"])?.name());
        let known = FAMILIES.iter().copied().flatten().find(|names| names.contains(&&*name));
        let method = known.map_or(name, |names| names[0].to_owned());
        let mut projection = Self { method, scale: 1.0, ..Self::default() };
        let length_unit = system.unit()?;
        for parameter in conversion.all(&["PARAMETER"]) {
            let (value, unit) = (parameter.number(1)?, parameter.unit());
            let angle = (value * unit.unwrap_or(angle_unit)).to_degrees();
            let length = value * unit.unwrap_or(length_unit);
            let name = key(parameter.name());
            let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
            match &*name {
                _ if has(&["scalefactor", "scalingfactor"]) => {
                    projection.scale = value * unit.unwrap_or(1.0);
                }
                _ if has(&["standardparallel"]) => projection.parallels.push(angle),
                _ if has(&["easting"]) => projection.easting = length,
                _ if has(&["northing"]) => projection.northing = length,
                _ if has(&["point"]) => projection.others.push((name, value)),
                _ if has(&["azimuth", "colatitude"]) => projection.azimuth = angle,
                _ if has(&["latitudeof"]) => projection.latitude = angle,
                _ if has(&["longitudeof", "centralmeridian"]) => projection.longitude = angle,
                _ if has(&["rectified", "rotation"]) => projection.rotation = Some(angle),
                _ if has(&["height"]) => projection.others.push(("height".into(), length)),
                "auxiliaryspheretype" if value == 0.0 => {}
                _ => projection.others.push((name, value)),
            }
        }
        projection.parallels.sort_by(f64::total_cmp);
        projection.others.sort_by(|a, b| a.0.cmp(&b.0));
        projection.settle_method(system, figure);
        Some(projection)
    }

    fn is(&self, method: Method) -> bool {
        self.method == method[0]
    }

    pub(super) fn is_web_mercator(&self) -> bool {
        self.is(WEB_MERCATOR)
    }

    /// Tells apart the methods that a dialect gives one name, and gives each one set of parameters.
    fn settle_method(&mut self, system: &Node, figure: &Figure) {
        let same = |a, b| Likeness::of_angles(a, b) == Likeness::Same;
        let is_at_pole = same(self.latitude.abs(), 90.0);
        let method = if self.is(MERCATOR) || self.is(WEB_MERCATOR) {
            self.scale *= self.parallels.pop().map_or(1.0, |at| figure.radius_of_parallel(at));
            // Programs disagree on what an origin off the equator means.
            if !same(self.latitude, 0.0) {
                self.others.push(("latitude".into(), std::mem::take(&mut self.latitude)));
            }
            if self.is(MERCATOR) && !is_on_sphere(system) { MERCATOR } else { WEB_MERCATOR }
        } else if self.is(CONIC) && self.parallels.iter().all(|&at| same(at, self.latitude)) {
            self.parallels.clear();
            CONIC_BY_SCALE
        } else if self.is(STEREOGRAPHIC) && is_at_pole {
            POLAR_BY_SCALE
        } else if self.is(POLAR_BY_SCALE) && !is_at_pole {
            self.parallels.push(std::mem::take(&mut self.latitude));
            POLAR
        } else if self.is(TRANSVERSE_MERCATOR) && self.scale < 0.0 {
            self.scale = -self.scale;
            SOUTH_ORIENTATED
        } else if self.is(BEHRMANN) {
            self.parallels = vec![30.0];
            EQUAL_AREA
        } else if self.is(KROVAK) {
            self.turn_krovak(system)
        } else {
            return;
        };
        self.method = method[0].to_owned();
    }

    /// Which way Krovak's axes run, if that is said. ESRI turns them by parameters.
    fn turn_krovak(&mut self, system: &Node) -> Method {
        let has_axis = |direction: &str| {
            system.all(&["AXIS"]).any(|axis| axis.value(1).eq_ignore_ascii_case(direction))
        };
        let scale = self.others.iter().find(|(name, _)| name == "xscale").map(|other| other.1);
        self.others.retain(|(name, _)| !["xscale", "yscale"].contains(&&**name));
        self.rotation = None;
        match scale {
            Some(scale) if scale < 0.0 => KROVAK_EAST_NORTH,
            Some(_) => KROVAK_SOUTH_WEST,
            None if has_axis("west") => KROVAK_SOUTH_WEST,
            None if has_axis("east") || key(system.name()).contains("eastnorth") => {
                KROVAK_EAST_NORTH
            }
            None => KROVAK,
        }
    }

    pub(super) fn likeness(&self, other: &Self) -> Likeness {
        let longitudes = Likeness::of_angles(self.longitude, other.longitude);
        if self.method != other.method {
            let family = |projection: &Self| {
                FAMILIES.iter().position(|family| family.iter().any(|method| projection.is(method)))
            };
            return match (family(self), family(other)) {
                (Some(own), Some(other)) if own != other => Likeness::Different,
                (Some(_), Some(_)) => longitudes.max(Likeness::Unknown),
                _ => Likeness::Unknown,
            };
        }
        let rotation = |projection: &Self| projection.rotation.unwrap_or(projection.azimuth);
        let shared = [
            longitudes,
            Likeness::of_factors(self.scale, other.scale),
            Likeness::of_lengths(self.easting, other.easting),
            Likeness::of_lengths(self.northing, other.northing),
            Likeness::of_angles(self.azimuth, other.azimuth),
            Likeness::of_angles(rotation(self), rotation(other)),
        ];
        let rest = self.likeness_of_latitudes(other).max(self.likeness_of_others(other));
        shared.into_iter().fold(rest, Likeness::max)
    }

    fn likeness_of_latitudes(&self, other: &Self) -> Likeness {
        // A parallel that is left out is the equator, and a single one counts twice.
        let latitudes = |projection: &Self| {
            let ends = [projection.parallels.first(), projection.parallels.last()];
            let [first, last] = ends.map(|parallel| parallel.copied().unwrap_or(0.0));
            [projection.latitude, first, last]
        };
        let pairs = latitudes(self).into_iter().zip(latitudes(other));
        pairs.map(|(a, b)| Likeness::of_angles(a, b)).fold(Likeness::Same, Likeness::max)
    }

    fn likeness_of_others(&self, other: &Self) -> Likeness {
        if !self.others.iter().map(|own| &own.0).eq(other.others.iter().map(|other| &other.0)) {
            return Likeness::Unknown;
        }
        let pairs = self.others.iter().zip(&other.others);
        pairs.map(|(a, b)| Likeness::of_lengths(a.1, b.1)).fold(Likeness::Same, Likeness::max)
    }
}

/// Whether Mercator's method is that of web maps, which WKT1 can say only by a name or an extension.
fn is_on_sphere(system: &Node) -> bool {
    let name = key(system.name());
    let names = ["pseudomercator", "webmercator", "googlemaps", "popularvisualisation"];
    let is_sphere = |extension: &Node| extension.value(1).contains("+a=6378137 +b=6378137");
    names.iter().any(|part| name.contains(part)) || system.all(&["EXTENSION"]).any(is_sphere)
}
