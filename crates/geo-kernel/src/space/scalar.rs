use alloc::sync::Arc;
use core::cmp::Ordering;
use core::fmt;

use num_traits::{Signed, Zero};

use crate::kernels::compare;
use crate::number::Wide;
use crate::point::refine;
use crate::{Rational, nearest_double};

/// One finite coordinate: an `f64` or a [`Fraction`]. The trait is sealed.
pub trait Scalar: sealed::Sealed + Clone + fmt::Debug + Send + Sync + 'static {
    /// This double, or `None` if it is NaN or infinite.
    fn from_double(value: f64) -> Option<Self>;

    /// This fraction. An `f64` is the nearest one, or `None` beyond the range of doubles.
    fn from_fraction(value: &Fraction) -> Option<Self>;

    /// The nearest double, ties to even; infinite beyond the range of doubles.
    ///
    /// Rounding is monotone: where two results differ, the scalars differ the same way.
    fn nearest(&self) -> f64;

    /// Whether it equals its nearest double.
    fn is_double(&self) -> bool;

    /// The same number, as any closed kernel can take it.
    fn to_fraction(&self) -> Fraction;

    /// The exact value.
    fn to_rational(&self) -> Rational;

    /// The exact order. The two zeros are equal.
    fn compare(&self, other: &Self) -> Ordering;
}

mod sealed {
    pub trait Sealed {
        /// The exact value, unless it is a double.
        fn inexact(&self) -> Option<&super::Inexact>;
    }
}

/// A number that no double equals.
#[derive(Debug)]
pub struct Inexact {
    /// With a positive denominator.
    pub(super) value: Rational,
    pub(super) refined: Wide,
}

/// A rational number beside its nearest double: the scalar of [`Lazy`](crate::Lazy) and
/// [`Exact`](crate::Exact). One that is a double allocates nothing, and clones share their digits.
#[derive(Clone)]
pub struct Fraction {
    nearest: f64,
    inexact: Option<Arc<Inexact>>,
}

impl From<Rational> for Fraction {
    fn from(value: Rational) -> Self {
        let value = if value.denom().is_negative() { value.reduced() } else { value };
        let nearest = nearest_double(&value) + 0.0;
        let refined = refine(&value, nearest);
        let inexact = (!refined.is_double()).then(|| Arc::new(Inexact { value, refined }));
        Self { nearest, inexact }
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.inexact {
            Some(inexact) => write!(f, "{}", inexact.value),
            None => write!(f, "{:?}", self.nearest),
        }
    }
}

impl sealed::Sealed for f64 {
    #[inline(always)]
    fn inexact(&self) -> Option<&Inexact> {
        None
    }
}

impl Scalar for f64 {
    #[inline]
    fn from_double(value: f64) -> Option<Self> {
        value.is_finite().then_some(value)
    }

    #[inline]
    fn from_fraction(value: &Fraction) -> Option<Self> {
        Self::from_double(value.nearest)
    }

    #[inline(always)]
    fn nearest(&self) -> f64 {
        *self
    }

    #[inline(always)]
    fn is_double(&self) -> bool {
        true
    }

    #[inline]
    fn to_fraction(&self) -> Fraction {
        Fraction { nearest: *self, inexact: None }
    }

    fn to_rational(&self) -> Rational {
        Rational::from_float(*self).unwrap_or_else(Rational::zero)
    }

    #[inline(always)]
    fn compare(&self, other: &Self) -> Ordering {
        compare(*self, *other)
    }
}

impl sealed::Sealed for Fraction {
    #[inline(always)]
    fn inexact(&self) -> Option<&Inexact> {
        self.inexact.as_deref()
    }
}

impl Scalar for Fraction {
    #[inline]
    fn from_double(value: f64) -> Option<Self> {
        value.is_finite().then_some(Self { nearest: value, inexact: None })
    }

    #[inline]
    fn from_fraction(value: &Fraction) -> Option<Self> {
        Some(value.clone())
    }

    #[inline(always)]
    fn nearest(&self) -> f64 {
        self.nearest
    }

    #[inline(always)]
    fn is_double(&self) -> bool {
        self.inexact.is_none()
    }

    #[inline]
    fn to_fraction(&self) -> Fraction {
        self.clone()
    }

    fn to_rational(&self) -> Rational {
        match &self.inexact {
            Some(inexact) => inexact.value.clone(),
            None => self.nearest.to_rational(),
        }
    }

    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        compare(self.nearest, other.nearest).then_with(|| match (&self.inexact, &other.inexact) {
            (None, None) => Ordering::Equal,
            (Some(a), Some(b)) => {
                (a.value.numer() * b.value.denom()).cmp(&(b.value.numer() * a.value.denom()))
            }
            _ => self.to_rational().cmp(&other.to_rational()),
        })
    }
}
