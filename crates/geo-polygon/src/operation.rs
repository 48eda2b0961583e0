/// A set operation on any number of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// What any operand covers.
    Union,
    /// What every operand covers. Of no operand, that is the whole plane.
    Intersection,
    /// What the first operand covers, and no other.
    Difference,
    /// What an odd number of operands cover: the symmetric difference.
    Xor,
}

impl Operation {
    /// Every operation.
    pub const ALL: &[Self] = &[Self::Union, Self::Intersection, Self::Difference, Self::Xor];

    /// Its name in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Intersection => "intersection",
            Self::Difference => "difference",
            Self::Xor => "xor",
        }
    }

    /// Whether it keeps a point that these of all the `operands` cover.
    #[inline]
    pub(crate) fn keeps(self, covering: &[u32], operands: usize) -> bool {
        match self {
            Self::Union => !covering.is_empty(),
            Self::Intersection => covering.len() == operands,
            Self::Difference => covering == [0],
            Self::Xor => covering.len() % 2 == 1,
        }
    }
}

impl core::fmt::Display for Operation {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}
