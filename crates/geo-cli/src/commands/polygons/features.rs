//! Results that are polygons, and their JSON form.

use std::path::Path;

use geo_io::{Document, Format, Geometry, Shapes};
use geo_jobs::geo_polygon::Polygon;
use geo_jobs::{Layer, Origins, Places, Polygons};
use serde::Deserialize;

use crate::context::Context;
use crate::failure::{Failure, rejected};
use crate::places::{self, Place};
use crate::terminal::counted;
use crate::writer::Writer;

/// Such as "2 polygons with 7 vertices".
pub(super) fn summary(result: &Polygons, noun: &str) -> String {
    let (polygons, vertices) = result.size();
    format!("{} with {}", counted(polygons, noun), counted(vertices, "vertex"))
}

/// Features by indices into a list of points.
pub(super) struct Indexed {
    places: Places,
    /// By feature, polygon and ring.
    pub(super) features: Vec<Vec<Vec<Vec<u32>>>>,
}

impl Indexed {
    pub(super) fn new(result: &Polygons) -> Self {
        let (places, features) = result.indexed();
        Self { places, features }
    }

    /// These geometries, with the members `points` and `polygons`.
    pub(super) fn document<'a>(
        &'a self,
        writer: &Writer,
        geometries: &'a [Geometry],
    ) -> Document<'a> {
        let exact = writer.wants_fractions().then(|| self.places.points().to_fractions());
        places::document_with(self.places.doubles(), exact, Shapes::Geometries(geometries))
            .member("polygons", Vec::from_iter(self.features.iter().flatten()))
    }

    /// The origins of the features, if each comes from the rows that this gives for its position.
    pub(super) fn origins(&self, rows: &dyn Fn(usize) -> Vec<usize>) -> Origins {
        let mut origins = Origins::default();
        for (feature, polygons) in self.features.iter().enumerate() {
            origins.push(rows(feature), polygons.iter().flatten().flatten().copied());
        }
        origins
    }

    /// The member `features`: the feature of each polygon.
    pub(super) fn owners(&self) -> Vec<usize> {
        let features = self.features.iter().enumerate();
        features.flat_map(|(at, polygons)| polygons.iter().map(move |_| at)).collect()
    }
}

/// The input that a picture shows beneath a result.
pub(super) struct Backdrops<'a>(Vec<(&'a [[f64; 2]], Vec<Geometry>)>);

impl<'a> Backdrops<'a> {
    pub(super) fn new(writer: &Writer, layers: &'a [Layer]) -> Self {
        let shown = layers.iter().map(Layer::rows).filter(|_| writer.format == Format::Svg);
        Self(shown.map(|layer| (layer.points(), layer.geometries())).collect())
    }

    pub(super) fn under<'d>(&'d self, document: Document<'d>) -> Document<'d> {
        self.0.iter().fold(document, |document, (points, geometries)| {
            document.backdrop(points, Shapes::Geometries(geometries))
        })
    }
}

/// The JSON form, as `geox check` reads it.
#[derive(Deserialize)]
pub(super) struct Claim {
    points: Vec<Place>,
    polygons: Vec<Vec<Vec<usize>>>,
    #[serde(default)]
    pub(super) a: Vec<Vec<usize>>,
    #[serde(default)]
    pub(super) b: Vec<Vec<usize>>,
}

impl Claim {
    /// All its polygons as one feature, which is exact if the points are fractions.
    pub(super) fn features(&self, path: &Path) -> Result<Polygons, Failure> {
        let all = Place::all(&self.points, path)?;
        Ok(match all.points().exact() {
            None => Polygons::Rounded(vec![self.polygons(all.doubles())?]),
            Some(fractions) => Polygons::Exact(vec![self.polygons(fractions)?]),
        })
    }

    fn polygons<P: Clone>(&self, points: &[P]) -> Result<Vec<Polygon<P>>, Failure> {
        let absent = |index| rejected(format_args!("there is no point {index}"));
        let point = |&index: &usize| points.get(index).cloned().ok_or_else(|| absent(index));
        let ring = |ring: &Vec<usize>| ring.iter().map(point).collect::<Result<Vec<_>, _>>();
        self.polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect()
    }
}

/// A result to judge, as one feature: the JSON form, or else any file of polygons.
pub(super) fn read_result(context: &Context, path: &Path) -> Result<Polygons, Failure> {
    if path == "-" || path.extension().is_some_and(|name| name.eq_ignore_ascii_case("json")) {
        return context.read_json::<Claim>(path)?.features(path);
    }
    let layer = super::source::read(context, path)?;
    let polygons = layer.rows().features().flat_map(|row| row.polygons());
    Ok(Polygons::Rounded(vec![
        polygons.map(|rings| rings.into_iter().map(Vec::from).collect()).collect(),
    ]))
}
