use core::fmt;

/// Why a list of pairs, an arrangement or a rounding is wrong. An edge is named by its vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SegmentViolation {
    /// This segment has a NaN or infinite coordinate.
    NotFinite(usize),
    /// There are more than 2³⁰ segments, vertices or edges.
    TooLarge,
    /// The result names this segment or vertex, which does not exist.
    OutOfRange(usize),
    /// This pair does not have its lesser index first, or does not come after the pair before it.
    UnsortedPair([usize; 2]),
    /// These segments are listed, but share no point.
    FalsePair([usize; 2]),
    /// These segments share a point, but are not listed.
    MissingPair([usize; 2]),
    /// An end of this segment has no vertex, or the wrong one.
    MissingEnd(usize),
    /// These segments cross, and the result does not join them there.
    MissingCrossing([usize; 2]),
    /// This vertex is neither an end nor a crossing.
    NeedlessVertex(usize),
    /// These vertices are one point.
    RepeatedVertex([usize; 2]),
    /// This vertex does not come after the one before it, in lexicographic order.
    UnsortedVertex(usize),
    /// The coordinates of this vertex are missing, not finite, or not its nearest doubles.
    WrongCoordinates(usize),
    /// Rounding the coordinates changes the map at this vertex.
    Distorted(usize),
    /// The edges at this vertex are not those of the segments, in their order around it.
    WrongStar(usize),
    /// A segment runs from one of these vertices straight to the other, but no edge does.
    MissingEdge([usize; 2]),
    /// This edge repeats another, passes a vertex or lies on no segment.
    FalseEdge([usize; 2]),
    /// These edges meet elsewhere than at their ends.
    EdgesCross([[usize; 2]; 2]),
    /// The segments given for the edge with this number are not those that cover it.
    WrongCovers(usize),
    /// The boundary or the contents of this face are wrong.
    WrongFace(usize),
    /// The result has the wrong number of bounded faces.
    FaceCount {
        /// How many the edges enclose.
        expected: usize,
        /// How many it has.
        found: usize,
    },
    /// No path of edges stays close to this segment from one end to the other.
    LostSegment(usize),
    /// This edge is on no path that stays close to a segment.
    StrayEdge([usize; 2]),
    /// The distance allowed is negative or not finite.
    BadReach,
    /// These segments do not share the point or the stretch that is given for them.
    WrongPart([usize; 2]),
    /// These segments meet before the pair that should be the first, or are listed before it.
    EarlierPair([usize; 2]),
}

impl fmt::Display for SegmentViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotFinite(at) => write!(f, "segment {at} has a NaN or infinite coordinate"),
            Self::TooLarge => f.write_str("there are too many items to check"),
            Self::OutOfRange(index) => write!(f, "there is no item {index}"),
            Self::UnsortedPair(pair) => write!(f, "pair {pair:?} is repeated or out of order"),
            Self::FalsePair([a, b]) => write!(f, "segments {a} and {b} share no point"),
            Self::MissingPair([a, b]) => write!(f, "segments {a} and {b} meet, but are not listed"),
            Self::MissingEnd(at) => write!(f, "an end of segment {at} is not at its vertex"),
            Self::MissingCrossing([a, b]) => {
                write!(f, "segments {a} and {b} cross, but are not joined there")
            }
            Self::NeedlessVertex(at) => write!(f, "vertex {at} is neither an end nor a crossing"),
            Self::RepeatedVertex([a, b]) => write!(f, "vertices {a} and {b} are one point"),
            Self::UnsortedVertex(at) => write!(f, "vertex {at} is not after the one before it"),
            Self::WrongCoordinates(at) => write!(f, "vertex {at} has the wrong coordinates"),
            Self::Distorted(at) => write!(f, "rounding changes the map at vertex {at}"),
            Self::WrongStar(at) => write!(f, "vertex {at} has the wrong edges around it"),
            Self::MissingEdge(ends) => write!(f, "edge {ends:?} is missing"),
            Self::FalseEdge(ends) => {
                write!(f, "edge {ends:?} is repeated, passes a vertex or lies on no segment")
            }
            Self::EdgesCross([a, b]) => write!(f, "edges {a:?} and {b:?} cross"),
            Self::WrongCovers(edge) => write!(f, "edge {edge} names the wrong segments"),
            Self::WrongFace(face) => write!(f, "face {face} has the wrong boundary or contents"),
            Self::FaceCount { expected, found } => {
                write!(f, "the edges enclose {expected} faces, not {found}")
            }
            Self::LostSegment(at) => write!(f, "no path of edges stays close to segment {at}"),
            Self::StrayEdge(ends) => write!(f, "edge {ends:?} follows no segment closely"),
            Self::WrongPart([a, b]) => write!(f, "segments {a} and {b} meet somewhere else"),
            Self::EarlierPair([a, b]) => write!(f, "segments {a} and {b} meet first"),
            Self::BadReach => f.write_str("the distance allowed is negative or not finite"),
        }
    }
}

impl core::error::Error for SegmentViolation {}
