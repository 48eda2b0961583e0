/// How far a concave hull cuts into the convex one. `N` is `f64`, or `Fraction` for an exact number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Concavity<N = f64> {
    /// Which edges are long, and give way where they can.
    pub limit: EdgeLimit<N>,
    /// Whether long edges inside the hull open holes.
    pub holes: bool,
}

/// Which edges of a Delaunay triangulation are too long for a concave hull.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EdgeLimit<N = f64> {
    /// Those whose length is at least this share of the way from the shortest to the longest. At 0
    /// that is all of them. At 1 none is long, and the hull is convex.
    Ratio(N),
    /// Those that are longer than this.
    Length(N),
}

impl<N> Concavity<N> {
    /// By an [edge-length ratio](EdgeLimit::Ratio) from 0, the tightest, to 1, and without holes.
    pub fn ratio(ratio: N) -> Self {
        Self { limit: EdgeLimit::Ratio(ratio), holes: false }
    }

    /// By a [greatest edge length](EdgeLimit::Length), and without holes.
    pub fn max_length(length: N) -> Self {
        Self { limit: EdgeLimit::Length(length), holes: false }
    }

    /// The same, with or without holes.
    #[must_use]
    pub fn with_holes(self, holes: bool) -> Self {
        Self { holes, ..self }
    }
}
