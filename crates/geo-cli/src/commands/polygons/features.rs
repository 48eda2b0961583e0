//! Results that are polygons, and their JSON form.

use std::path::Path;

use geo_io::{Document, Format, Geometry, Layer, Numbering, Shapes, Value, Vertex};
use geo_kernel::{ClosedPoint, Kernel, RationalPoint};
use geo_polygon::Polygon;
use serde::Deserialize;

use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::input::Name;
use crate::terminal::counted;

/// The polygons of each feature of a result.
pub(super) enum Features {
    Rounded(Vec<Vec<Polygon>>),
    Exact(Vec<Vec<Polygon<RationalPoint>>>),
}

/// Polygons as the checkers take them.
pub(super) fn borrowed<'a, P: 'a>(
    polygons: impl IntoIterator<Item = &'a Polygon<P>>,
) -> Vec<Vec<&'a [P]>> {
    polygons.into_iter().map(|polygon| polygon.rings().collect()).collect()
}

impl Features {
    pub(super) fn exact<K: Kernel>(
        features: impl IntoIterator<Item = Vec<Polygon<ClosedPoint<K>>>>,
    ) -> Self {
        let exact = |polygons: Vec<Polygon<_>>| {
            polygons.iter().map(|p| p.map(K::Closed::to_rational)).collect()
        };
        Self::Exact(features.into_iter().map(exact).collect())
    }

    /// The features of several results, which are all rounded or all exact.
    pub(super) fn concat(results: Vec<Self>) -> Self {
        let (mut rounded, mut exact) = (Vec::new(), Vec::new());
        for result in results {
            match result {
                Self::Rounded(features) => rounded.extend(features),
                Self::Exact(features) => exact.extend(features),
            }
        }
        if exact.is_empty() { Self::Rounded(rounded) } else { Self::Exact(exact) }
    }

    /// Such as "2 polygons with 7 vertices".
    pub(super) fn summary(&self, noun: &str) -> String {
        fn count<P>(features: &[Vec<Polygon<P>>]) -> (usize, usize) {
            let polygons = features.iter().flatten();
            (polygons.clone().count(), polygons.flatten().map(Vec::len).sum())
        }
        let (polygons, vertices) = match self {
            Self::Rounded(features) => count(features),
            Self::Exact(features) => count(features),
        };
        format!("{} with {}", counted(polygons, noun), counted(vertices, "vertex"))
    }

    /// The features by indices into a list of points.
    pub(super) fn indexed(&self, writer: &Writer) -> Indexed {
        fn index<P: Vertex>(features: &[Vec<Polygon<P>>], writer: &Writer) -> Indexed {
            let mut points = Vec::new();
            let mut ring = |ring: &[P]| {
                points.extend_from_slice(ring);
                ((points.len() - ring.len()) as u32..points.len() as u32).collect()
            };
            let mut polygon = |polygon: &Polygon<P>| polygon.rings().map(&mut ring).collect();
            let features =
                features.iter().map(|all| all.iter().map(&mut polygon).collect()).collect();
            Indexed {
                exact: writer.fractions(&points),
                points: P::to_doubles(&points).into(),
                features,
            }
        }
        match self {
            Self::Rounded(features) => index(features, writer),
            Self::Exact(features) => index(features, writer),
        }
    }
}

pub(super) struct Indexed {
    pub(super) points: Vec<[f64; 2]>,
    exact: Option<Vec<RationalPoint>>,
    /// By feature, polygon and ring.
    pub(super) features: Vec<Vec<Vec<Vec<u32>>>>,
}

impl Indexed {
    /// A multipolygon for each feature.
    pub(super) fn geometries(&self) -> Vec<Geometry> {
        self.features.iter().map(|polygons| Geometry::multi_polygon(polygons.clone())).collect()
    }

    /// Writes these geometries with these properties, and with `points`, `polygons` and these members.
    /// A picture shows the input beneath them.
    pub(super) fn write<P: Vertex>(
        &self,
        writer: Writer,
        geometries: &[Geometry],
        input: &[Layer<P>],
        columns: &[Column],
        members: &[(&str, serde_json::Value)],
    ) -> Result<(), Failure> {
        let shown = input.iter().filter(|_| writer.format == Format::Svg);
        let shown: Vec<_> =
            shown.map(|layer| (P::to_doubles(layer.points()), layer.geometries())).collect();
        let (numbering, polygons) =
            (Numbering::default(), Vec::from_iter(self.features.iter().flatten()));
        let mut document = Document::new(&self.points, Shapes::Geometries(geometries))
            .points_member(self.exact.clone(), &numbering)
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
    points: Vec<[Coordinate; 2]>,
    pub(super) polygons: Vec<Vec<Vec<usize>>>,
    #[serde(default)]
    pub(super) a: Vec<Vec<usize>>,
    #[serde(default)]
    pub(super) b: Vec<Vec<usize>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number, or a fraction as a string")]
pub(super) enum Coordinate {
    Double(f64),
    Fraction(String),
}

impl Coordinate {
    /// Points that are all doubles, or all fractions. The other list is empty.
    pub(super) fn points(
        points: &[[Self; 2]],
        path: &Path,
    ) -> Result<(Vec<[f64; 2]>, Vec<RationalPoint>), Failure> {
        let (mut doubles, mut fractions) = (Vec::new(), Vec::new());
        for point in points {
            match point {
                &[Self::Double(x), Self::Double(y)] if fractions.is_empty() => doubles.push([x, y]),
                [Self::Fraction(x), Self::Fraction(y)] if doubles.is_empty() => {
                    let point = RationalPoint::parse(x, y);
                    fractions.push(point.map_err(|error| Failure::in_file(Name(path), error))?);
                }
                _ => {
                    return Err(Failure::in_file(Name(path), "the points mix numbers and strings"));
                }
            }
        }
        Ok((doubles, fractions))
    }
}

impl Claim {
    /// All its polygons as one feature, which is exact if the points are fractions.
    pub(super) fn features(&self, path: &Path) -> Result<Features, Failure> {
        let (doubles, fractions) = Coordinate::points(&self.points, path)?;
        Ok(match fractions.is_empty() {
            true => Features::Rounded(vec![self.polygons(&doubles)?]),
            false => Features::Exact(vec![self.polygons(&fractions)?]),
        })
    }

    fn polygons<P: Clone>(&self, points: &[P]) -> Result<Vec<Polygon<P>>, Failure> {
        let absent =
            |index| Failure::Rejected(format!("the check failed: there is no point {index}"));
        let point = |&index: &usize| points.get(index).cloned().ok_or_else(|| absent(index));
        let ring = |ring: &Vec<usize>| ring.iter().map(point).collect::<Result<Vec<_>, _>>();
        self.polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect()
    }
}

/// A result to judge, as one feature: the JSON form, or else any file of polygons.
pub(super) fn read_result(context: &Context, path: &Path) -> Result<Features, Failure> {
    if path == "-" || path.extension().is_some_and(|name| name.eq_ignore_ascii_case("json")) {
        return context.read_json::<Claim>(path)?.features(path);
    }
    let layer = super::source::read::<[f64; 2]>(context, path)?;
    let polygons = layer.features().flat_map(|row| row.polygons());
    Ok(Features::Rounded(vec![
        polygons.map(|rings| rings.into_iter().map(Vec::from).collect()).collect(),
    ]))
}
