/// The constraint that a dart lies on, and whether it runs its way. Flags are ordered by constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flag(u32);

impl Flag {
    /// On no constraint. It is the greatest flag.
    pub const FREE: Self = Self(u32::MAX);

    /// Along a constraint, whose number is below 2³¹ - 1.
    #[inline]
    pub fn along(constraint: usize) -> Self {
        Self(2 * constraint as u32)
    }

    /// The number of the constraint, if there is one.
    #[inline]
    pub fn constraint(self) -> Option<usize> {
        (self != Self::FREE).then_some(self.0 as usize / 2)
    }

    /// Whether the dart runs the way of a constraint.
    #[inline]
    pub fn is_forward(self) -> bool {
        self.0.is_multiple_of(2)
    }

    /// The flag of the reverse dart.
    #[inline]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ u32::from(self != Self::FREE))
    }
}
