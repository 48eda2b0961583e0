//! The points of results, on their way to a writer or from a file that is judged.

use std::path::Path;
use std::sync::LazyLock;

use geo_io::{Document, Geometry, Numbering, RationalPoint, Shapes, Vertex};
use geo_jobs::geo_kernel::LazyPoint;
use geo_jobs::{ConvexShape, Error, Places};
use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::input::Name;

/// Some shapes on the points of a result, which are also its member `points`.
pub(crate) fn document<'a>(places: &'a Places, shapes: Shapes<'a>) -> Document<'a> {
    document_with(places.doubles(), places.points().exact().map(<[_]>::to_vec), shapes)
}

/// The same, on doubles that the member gives as these fractions, if there are any.
pub(crate) fn document_with<'a>(
    points: &'a [[f64; 2]],
    exact: Option<Vec<RationalPoint>>,
    shapes: Shapes<'a>,
) -> Document<'a> {
    static PLAIN: LazyLock<Numbering> = LazyLock::new(Numbering::default);
    Document::new(points, shapes).points_member(exact, &PLAIN)
}

/// A point, a segment or a polygon, which may be empty.
pub(crate) fn flat_shape(corners: &[u32]) -> Geometry {
    match corners {
        &[vertex] => Geometry::point(vertex),
        [_, _] => Geometry::line(corners.to_vec()),
        _ => Geometry::polygon([corners.to_vec()]),
    }
}

pub(crate) fn outline(shape: &ConvexShape) -> [Geometry; 1] {
    [flat_shape(&shape.ring)]
}

/// A point in the JSON form: two doubles, or the strings that `--fractions` asks for.
#[derive(Debug, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a point of two numbers, or of two fractions as strings")]
pub(crate) enum Place {
    Rounded([f64; 2]),
    Exact([String; 2]),
}

impl Place {
    pub(crate) fn of(point: &LazyPoint, fractions: bool) -> Result<Self, Failure> {
        if fractions {
            let exact = point.to_rational().to_vector();
            return Ok(Self::Exact([exact.x.to_string(), exact.y.to_string()]));
        }
        let nearest = Some(point.nearest()).filter(|at| at.iter().all(|value| value.is_finite()));
        nearest.map(Self::Rounded).ok_or(Error::BeyondDoubles.into())
    }

    /// The points of a file, which are all doubles or all fractions.
    pub(crate) fn all(points: &[Self], path: &Path) -> Result<Places, Failure> {
        let (mut doubles, mut fractions) = (Vec::new(), Vec::new());
        for point in points {
            match point {
                &Self::Rounded(point) if fractions.is_empty() => doubles.push(point),
                Self::Exact([x, y]) if doubles.is_empty() => {
                    let point = RationalPoint::parse(x, y);
                    fractions.push(point.map_err(|error| Failure::in_file(Name(path), error))?);
                }
                _ => {
                    return Err(Failure::in_file(Name(path), "the points mix numbers and strings"));
                }
            }
        }
        Ok(if fractions.is_empty() { doubles.into() } else { fractions.into() })
    }
}

/// A tolerance that looks smooth in a picture of this box.
pub(crate) fn smooth([low, high]: [[f64; 2]; 2]) -> f64 {
    let share = |axis: usize| high[axis] / 1e4 - low[axis] / 1e4;
    share(0).max(share(1)).max(f64::MIN_POSITIVE)
}
