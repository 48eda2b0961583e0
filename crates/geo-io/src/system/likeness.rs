//! How two definitions compare.
//!
//! Programs print one parameter with different numbers of digits. Two values are the same if they
//! move a place by about a millimetre at most, and different if by a hundred times as much.

/// What is known of two things. The greatest among their parts holds for the wholes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Same,
    Unknown,
    Different,
}

impl Likeness {
    /// Of lengths in metres.
    pub(super) fn of_lengths(a: f64, b: f64) -> Self {
        Self::of_gap(a - b, 1e-3)
    }

    /// Of angles in degrees, whole turns aside.
    pub(super) fn of_angles(a: f64, b: f64) -> Self {
        Self::of_gap((a - b + 180.0).rem_euclid(360.0) - 180.0, 1e-8)
    }

    /// Of scales and of the sizes of units.
    pub(super) fn of_factors(a: f64, b: f64) -> Self {
        Self::of_gap((a - b) / a.abs().max(b.abs()), 1e-9)
    }

    fn of_gap(gap: f64, rounding: f64) -> Self {
        match gap.abs() {
            gap if gap <= rounding => Self::Same,
            gap if gap > 100.0 * rounding => Self::Different,
            _ => Self::Unknown,
        }
    }
}
