//! The few facts of which each named predicate is a conjunction.

use geo_kernel::Side::{Inside, On, Outside};

use crate::{Matrix, Predicate};

#[derive(Clone, Copy)]
pub(super) enum Fact {
    Meet,
    InteriorsMeet,
    /// The interiors share more than single points.
    InteriorsRunTogether,
    /// The first has a point that the second has not. Then its interior has one.
    FirstLeaves,
    SecondLeaves,
}

impl Fact {
    pub(super) const LEAVES: [Self; 2] = [Self::FirstLeaves, Self::SecondLeaves];
}

/// A truth value for some of the facts.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// A bit for each fact that is true, and for each that is false.
    holding: u8,
    failing: u8,
}

impl Facts {
    /// What a predicate says of geometries with such dimensions, or `None` if it cannot hold of them.
    pub(super) fn of_predicate(
        predicate: Predicate,
        dimensions: &dyn Fn() -> [Option<u8>; 2],
    ) -> Option<Self> {
        use Fact::{FirstLeaves, InteriorsMeet, InteriorsRunTogether, Meet, SecondLeaves};
        let none = Self::default();
        let (meet, interiors) = (none.with(Meet, true), none.with(InteriorsMeet, true));
        let partly = interiors.with(FirstLeaves, true).with(SecondLeaves, true);
        Some(match predicate {
            Predicate::Intersects => meet,
            Predicate::Disjoint => none.with(Meet, false),
            Predicate::Contains => interiors.with(SecondLeaves, false),
            Predicate::Within => interiors.with(FirstLeaves, false),
            Predicate::Covers => meet.with(SecondLeaves, false),
            Predicate::CoveredBy => meet.with(FirstLeaves, false),
            Predicate::Touches => meet.with(InteriorsMeet, false),
            Predicate::Equals => none.with(FirstLeaves, false).with(SecondLeaves, false),
            Predicate::Crosses => match dimensions() {
                [first, second] if first < second => interiors.with(FirstLeaves, true),
                [first, second] if first > second => interiors.with(SecondLeaves, true),
                [Some(1), _] => interiors.with(InteriorsRunTogether, false),
                _ => return None,
            },
            Predicate::Overlaps => match dimensions() {
                [first, second] if first != second => return None,
                [Some(1), _] => partly.with(InteriorsRunTogether, true),
                _ => partly,
            },
        })
    }

    /// All the facts.
    pub(super) fn of_matrix(matrix: Matrix) -> Self {
        let interiors = matrix.get(Inside, Inside);
        let leaves = |matrix: Matrix| matrix.get(Inside, Outside).or(matrix.get(On, Outside));
        Self::default()
            .with(Fact::Meet, matrix.satisfies(Predicate::Intersects))
            .with(Fact::InteriorsMeet, interiors.is_some())
            .with(Fact::InteriorsRunTogether, interiors > Some(0))
            .with(Fact::FirstLeaves, leaves(matrix).is_some())
            .with(Fact::SecondLeaves, leaves(matrix.transposed()).is_some())
    }

    #[inline]
    pub(super) fn get(self, fact: Fact) -> Option<bool> {
        let has = |bits: u8| bits & 1 << fact as u8 != 0;
        has(self.holding | self.failing).then_some(has(self.holding))
    }

    #[inline]
    pub(super) fn set(&mut self, fact: Fact, value: bool) {
        *(if value { &mut self.holding } else { &mut self.failing }) |= 1 << fact as u8;
    }

    #[inline]
    pub(super) fn with(mut self, fact: Fact, value: bool) -> Self {
        self.set(fact, value);
        self
    }

    /// Whether the wanted facts are so, if these suffice to tell.
    #[inline]
    pub(super) fn agree_with(self, wanted: Self) -> Option<bool> {
        let denied = wanted.holding & self.failing | wanted.failing & self.holding;
        let open = wanted.holding & !self.holding | wanted.failing & !self.failing;
        (denied != 0 || open == 0).then_some(denied == 0)
    }
}
