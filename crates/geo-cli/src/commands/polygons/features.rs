//! Results that are polygons, and their JSON form.

use std::path::Path;

use geo_io::{Document, Format, Geometry, Numbering, Shapes, Value};
use geo_jobs::geo_polygon::Polygon;
use geo_jobs::{Layer, Places, Polygons};
use serde::Deserialize;

use crate::context::{Context, Writer};
use crate::failure::{Failure, rejected};
use crate::places::Place;
use crate::terminal::counted;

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

    /// Writes these geometries with these properties, and with `points`, `polygons` and these members.
    /// A picture shows the input beneath them.
    pub(super) fn write(
        &self,
        writer: Writer,
        geometries: &[Geometry],
        input: &[Layer],
        columns: &[Column],
        members: &[(&str, serde_json::Value)],
    ) -> Result<(), Failure> {
        let shown = input.iter().map(Layer::rows).filter(|_| writer.format == Format::Svg);
        let shown: Vec<_> = shown.map(|layer| (layer.points(), layer.geometries())).collect();
        let (numbering, polygons) =
            (Numbering::default(), Vec::from_iter(self.features.iter().flatten()));
        let exact = writer.wants_fractions().then(|| self.places.points().to_fractions());
        let mut document = Document::new(self.places.doubles(), Shapes::Geometries(geometries))
            .points_member(exact, &numbering)
            .member("polygons", polygons);
        for (points, geometries) in &shown {
            document = document.backdrop(points, Shapes::Geometries(geometries));
        }
        for (name, values) in columns {
            document = document.property(name, |shape| values[shape]);
        }
        writer.write(members.iter().fold(document, |all, (name, value)| all.member(name, value)))
    }

    /// The member `features`: the feature of each polygon.
    pub(super) fn owners(&self) -> (&'static str, serde_json::Value) {
        let features = self.features.iter().enumerate();
        ("features", features.flat_map(|(at, polygons)| polygons.iter().map(move |_| at)).collect())
    }
}

/// The name of a property, and its value for each feature.
pub(super) type Column<'a> = (String, Vec<Option<Value<'a>>>);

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
