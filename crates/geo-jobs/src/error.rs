//! Why a job has no result.

use std::fmt;

use geo_check::{
    ConvexViolation, InteriorViolation, MedialViolation, NumberViolation, PolygonViolation,
    ProximityViolation, SearchViolation, SegmentViolation, Violation, space,
};

/// Why a job has no result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// An algorithm refused its input, or a kernel that rounds contradicted itself.
    Geometry(geo_kernel::Error),
    /// It refused one item of its input.
    Item {
        /// The position of the item.
        index: usize,
        /// Why.
        cause: geo_kernel::Error,
    },
    /// A point of the result is beyond the range of doubles, and fractions were not asked for.
    BeyondDoubles,
    /// The check failed.
    Rejected(Witness),
}

impl From<geo_kernel::Error> for Error {
    fn from(error: geo_kernel::Error) -> Self {
        Self::Geometry(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Geometry(error) => error.fmt(f),
            Self::Item { index, cause } => write!(f, "item {index}: {cause}"),
            Self::BeyondDoubles => {
                f.write_str("a point of the result is beyond the range of doubles")
            }
            Self::Rejected(witness) => write!(f, "the check failed: {witness}"),
        }
    }
}

impl std::error::Error for Error {}

macro_rules! witnesses {
    ($($(#[$doc:meta])* $variant:ident($violation:ty),)*) => {
        /// What a checker holds against a result.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Witness {
            $($(#[$doc])* $variant($violation),)*
            /// A fault in the feature with this number.
            InFeature(usize, Box<Witness>),
            /// The result lacks this point of the input, or has it elsewhere.
            MovedPoint(usize),
        }

        $(impl From<$violation> for Witness {
            fn from(violation: $violation) -> Self {
                Self::$variant(violation)
            }
        })*

        impl fmt::Display for Witness {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant(violation) => violation.fmt(f),)*
                    Self::InFeature(row, witness) => write!(f, "row {row}: {witness}"),
                    Self::MovedPoint(index) => write!(f, "point {index} is not that of the input"),
                }
            }
        }
    };
}

witnesses! {
    /// Against a hull or a triangulation.
    Mesh(Violation),
    /// Against a Voronoi diagram, a graph of neighbours or a circle.
    Proximity(ProximityViolation),
    /// Against the shape of a point set, weighted sites or a relaxation.
    Site(geo_check::SiteViolation),
    /// Against a convex set or its measure.
    Convex(ConvexViolation),
    /// Against crossings or an arrangement.
    Segment(SegmentViolation),
    /// Against polygons.
    Polygon(PolygonViolation),
    /// Against points, lines and areas that were overlaid together.
    Mixed(geo_check::MixedViolation),
    /// Against a simplified layer or a coverage.
    Layer(geo_check::LayerViolation),
    /// Against triangles, guards, views or paths in a polygon.
    Interior(InteriorViolation),
    /// Against a quality mesh.
    Quality(geo_check::QualityViolation),
    /// Against a Voronoi diagram of segments or a medial axis.
    Medial(MedialViolation),
    /// Against a buffer or an offset curve.
    Buffer(geo_check::BufferViolation),
    /// Against the answers to queries.
    Search(SearchViolation),
    /// Against a matrix, a distance or a join.
    Relation(geo_check::RelationViolation),
    /// Against a result of any dimension.
    Space(space::Violation),
    /// Against the doubles that stand for an exact result.
    Number(NumberViolation),
    /// Against the contours or the heights of a surface.
    Terrain(geo_check::TerrainViolation),
    /// What the checker itself could not compute.
    Unchecked(geo_kernel::Error),
    /// Parts of the result that do not agree.
    Mismatch(&'static str),
}

impl Witness {
    pub(crate) fn in_feature(self, row: usize) -> Self {
        Self::InFeature(row, Box::new(self))
    }
}

/// What a checker says.
pub(crate) type Verdict = Result<(), Witness>;

pub(crate) fn ensure(condition: bool, mismatch: &'static str) -> Verdict {
    if condition { Ok(()) } else { Err(Witness::Mismatch(mismatch)) }
}
