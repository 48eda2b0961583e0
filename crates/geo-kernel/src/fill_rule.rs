/// Which points a set of rings encloses, by the sum of their winding numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Those where it is odd.
    #[default]
    EvenOdd,
    /// Those where it is not zero.
    NonZero,
    /// Those where it is positive: counter-clockwise rings add, and clockwise ones take away.
    Positive,
    /// Those where it is negative.
    Negative,
}

impl FillRule {
    /// Every rule.
    pub const ALL: &[Self] = &[Self::EvenOdd, Self::NonZero, Self::Positive, Self::Negative];

    /// Its name in lower case, such as `even-odd`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::EvenOdd => "even-odd",
            Self::NonZero => "non-zero",
            Self::Positive => "positive",
            Self::Negative => "negative",
        }
    }

    /// Whether a point with this winding number is inside.
    #[inline]
    pub fn fills(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding % 2 != 0,
            Self::NonZero => winding != 0,
            Self::Positive => winding > 0,
            Self::Negative => winding < 0,
        }
    }
}

impl core::fmt::Display for FillRule {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}
