use geo_kernel::Error;

/// The coordinates that a rounded result may have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Precision {
    /// Any `f64`.
    #[default]
    Double,
    /// Any `f32`.
    Single,
    /// The multiples of this positive step. A step that is a short decimal counts as that decimal,
    /// so three steps of 0.1 give 0.3. No coordinate may exceed 2⁵⁰ steps.
    Grid(f64),
}

impl Precision {
    /// How far a [`Rounding`](crate::Rounding) may move a segment, if no coordinate has a greater
    /// magnitude than `largest`: 4 ulps of that, or 1.5 steps of a grid.
    ///
    /// ```
    /// assert_eq!(geo_sweep::Precision::Double.reach(1.5), 4.0 * f64::EPSILON);
    /// ```
    pub fn reach(self, largest: f64) -> f64 {
        match self {
            Self::Double => {
                let below = largest.min(f64::MAX.next_down());
                4.0 * (below.next_up() - below)
            }
            Self::Single => {
                let below = (largest as f32).min(f32::MAX.next_down());
                4.0 * f64::from(below.next_up() - below)
            }
            Self::Grid(step) => (1.5 * step).min(f64::MAX),
        }
    }
}

/// A [`Precision`] that is ready to round.
#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Double,
    Single,
    Grid(Grid),
}

impl Target {
    /// `largest` is the greatest magnitude of any coordinate.
    pub(super) fn new(precision: Precision, largest: f64) -> Result<Self, Error> {
        let target = match precision {
            Precision::Double => Self::Double,
            Precision::Single => Self::Single,
            Precision::Grid(step) if !(step > 0.0 && step.is_finite()) => {
                return Err(Error::Invalid("the grid step must be positive and finite"));
            }
            Precision::Grid(step) if largest / step > (1u64 << 50) as f64 => {
                return Err(Error::Invalid(
                    "the grid is too fine for doubles at these coordinates",
                ));
            }
            Precision::Grid(step) => Self::Grid(Grid::new(step)),
        };
        if !target.round(largest).is_finite() {
            return Err(Error::Invalid("a coordinate is too large for the chosen precision"));
        }
        Ok(target)
    }

    #[inline]
    pub(super) fn round(self, value: f64) -> f64 {
        match self {
            Self::Double => value,
            Self::Single => f64::from(value as f32),
            Self::Grid(grid) => grid.value(grid.index(value)),
        }
    }

    /// The finest uniform grid of allowed coordinates that reaches `largest`.
    pub(super) fn grid(self, largest: f64) -> Grid {
        match self {
            Self::Double => Grid::new(largest - largest.next_down()),
            Self::Single => Grid::new(f64::from(largest as f32 - (largest as f32).next_down())),
            Self::Grid(grid) => grid,
        }
    }
}

/// The multiples of `numerator / denominator`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    step: f64,
    numerator: f64,
    denominator: f64,
}

impl Grid {
    fn new(step: f64) -> Self {
        let is_power_of_two = libm::frexp(step).0 == 0.5;
        // Powers of ten up to the 22nd are doubles.
        let decimal = core::iter::successors(Some(1.0), |power| Some(power * 10.0))
            .take(23)
            .map(|power| (libm::round(step * power), power))
            .find(|&(digits, power)| digits < 1e6 && digits / power == step);
        let (numerator, denominator) = decimal.filter(|_| !is_power_of_two).unwrap_or((step, 1.0));
        Self { step, numerator, denominator }
    }

    /// The number of steps to the nearest multiple.
    #[inline]
    pub(super) fn index(self, value: f64) -> f64 {
        round_half_up(value / self.step)
    }

    #[inline]
    pub(super) fn value(self, index: f64) -> f64 {
        index * self.numerator / self.denominator
    }
}

/// The nearest integer, and the greater of two.
#[inline]
pub(super) fn round_half_up(value: f64) -> f64 {
    let floor = libm::floor(value);
    floor + f64::from(value - floor >= 0.5)
}
