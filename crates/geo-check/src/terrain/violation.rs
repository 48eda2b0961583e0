use core::fmt;

use crate::{PolygonViolation, Violation};

/// Why the bands, the contour lines or the heights of a surface are wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TerrainViolation {
    /// The triangles do not tile the hull of the points.
    Mesh(Violation),
    /// A number is NaN or infinite, or there is not one height for each point.
    BadHeights,
    /// The levels are not finite and increasing.
    BadLevels,
    /// The bounds of this band are not two levels in a row.
    WrongBounds(usize),
    /// The bands are not valid polygons that fit together, or are not where their heights are.
    Bands(PolygonViolation),
    /// A band has no neighbour at this point, which is not on the rim of the surface.
    Gap([f64; 2]),
    /// This line has a level that was not asked for, or fewer than two points.
    BadLine(usize),
    /// The edge of a line from this point is no border at its level with the higher ground on its
    /// left, or is there twice.
    StrayEdge([f64; 2]),
    /// The border from this point has no line.
    MissingEdge([f64; 2]),
    /// A line ends at this point, which is not on the rim of the surface.
    LooseEnd([f64; 2]),
    /// Lines cross at this point, or one passes it twice.
    Crossing([f64; 2]),
    /// This crossing is not on its breakline, or does not have the height of that.
    WrongHeight(usize),
}

impl fmt::Display for TerrainViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, [x, y]) = match self {
            Self::Mesh(violation) => return violation.fmt(f),
            Self::Bands(violation) => return violation.fmt(f),
            Self::BadHeights => return f.write_str("a point or its height is not finite"),
            Self::BadLevels => return f.write_str("the levels are not finite and increasing"),
            Self::WrongBounds(band) => return write!(f, "band {band} has the wrong bounds"),
            Self::BadLine(line) => return write!(f, "line {line} has no length or a wrong level"),
            Self::WrongHeight(at) => return write!(f, "crossing {at} is not on its breakline"),
            Self::Gap(place) => ("the bands leave a gap", place),
            Self::StrayEdge(place) => ("a line strays from its level", place),
            Self::MissingEdge(place) => ("a line is missing", place),
            Self::LooseEnd(place) => ("a line breaks off", place),
            Self::Crossing(place) => ("lines cross", place),
        };
        write!(f, "{what} at ({x:?}, {y:?})")
    }
}

impl core::error::Error for TerrainViolation {}
