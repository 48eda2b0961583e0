use core::cmp::Ordering;

/// Which way a path turns, with the y axis pointing up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// To the right.
    Clockwise = -1,
    /// Neither way.
    Collinear = 0,
    /// To the left. This is the positive orientation.
    CounterClockwise = 1,
}

impl Orientation {
    /// The orientation of the mirror image.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Clockwise => Self::CounterClockwise,
            Self::Collinear => Self::Collinear,
            Self::CounterClockwise => Self::Clockwise,
        }
    }

    /// The sign of the signed area.
    #[inline]
    pub fn sign(self) -> Ordering {
        match self {
            Self::Clockwise => Ordering::Less,
            Self::Collinear => Ordering::Equal,
            Self::CounterClockwise => Ordering::Greater,
        }
    }

    #[inline]
    pub(crate) fn from_sign(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Clockwise,
            Ordering::Equal => Self::Collinear,
            Ordering::Greater => Self::CounterClockwise,
        }
    }
}

/// Where a point lies relative to a closed curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Strictly outside it.
    Outside = -1,
    /// On it.
    On = 0,
    /// Strictly inside it.
    Inside = 1,
}

impl Side {
    #[inline]
    pub(crate) fn from_sign(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Outside,
            Ordering::Equal => Self::On,
            Ordering::Greater => Self::Inside,
        }
    }
}
