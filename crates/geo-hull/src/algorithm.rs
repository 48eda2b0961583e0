/// A way to build a convex hull. All give the same result. Costs are for n points and h vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest: one pass discards interior points, and the monotone chain takes the rest.
    /// O(n log n).
    #[default]
    Culling,
    /// Andrew's sweep over all the points in lexicographic order. O(n log n).
    MonotoneChain,
    /// Graham's scan in order of angle. O(n log n).
    Graham,
    /// Jarvis's march, or gift wrapping. O(nh).
    Jarvis,
    /// Insertion into an [`OnlineHull`](crate::OnlineHull), in input order. O(n log n).
    Incremental,
    /// Clarkson and Shor's insertion in random order, with conflict lists. Expected O(n log n).
    Randomized,
    /// Preparata and Hong's merging of halves by their common tangents. O(n log n).
    DivideAndConquer,
    /// Splitting at the point furthest from a chord. O(nh) at worst, and seldom near it.
    Quickhull,
    /// Chan's march around the hulls of small groups. O(n log h).
    Chan,
    /// Kirkpatrick and Seidel's marriage before conquest. O(n log h).
    KirkpatrickSeidel,
    /// The definition: every pair is tested against every point. O(n³).
    AllPairs,
}

impl Algorithm {
    /// Every algorithm, the default first.
    pub const ALL: &[Self] = &[
        Self::Culling,
        Self::MonotoneChain,
        Self::Graham,
        Self::Jarvis,
        Self::Incremental,
        Self::Randomized,
        Self::DivideAndConquer,
        Self::Quickhull,
        Self::Chan,
        Self::KirkpatrickSeidel,
        Self::AllPairs,
    ];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Culling => "culling",
            Self::MonotoneChain => "monotone-chain",
            Self::Graham => "graham",
            Self::Jarvis => "jarvis",
            Self::Incremental => "incremental",
            Self::Randomized => "randomized",
            Self::DivideAndConquer => "divide-and-conquer",
            Self::Quickhull => "quickhull",
            Self::Chan => "chan",
            Self::KirkpatrickSeidel => "kirkpatrick-seidel",
            Self::AllPairs => "all-pairs",
        }
    }
}

impl core::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}
