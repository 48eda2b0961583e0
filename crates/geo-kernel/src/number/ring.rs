use core::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;

use super::{Ball, Limbs, Rational, Wide};

/// Numbers with addition, subtraction and multiplication.
///
/// The operators consume their operands. The methods borrow them, which spares big numbers a copy.
/// The trait is sealed.
pub trait Ring:
    sealed::Sealed
    + Clone
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
{
    /// A constant.
    fn from_integer(value: i32) -> Self;

    /// The sum.
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        self.clone() + other.clone()
    }

    /// The difference.
    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.clone() - other.clone()
    }

    /// The product.
    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        self.clone() * other.clone()
    }
}

pub(super) mod sealed {
    pub trait Sealed {}
}

macro_rules! floating_ring {
    ($($number:ty),*) => {$(
        impl sealed::Sealed for $number {}

        impl Ring for $number {
            #[inline(always)]
            fn from_integer(value: i32) -> Self {
                Self::from(f64::from(value))
            }
        }
    )*};
}

macro_rules! big_ring {
    ($($number:ty),*) => {$(
        impl sealed::Sealed for $number {}

        impl Ring for $number {
            fn from_integer(value: i32) -> Self {
                <$number>::from(BigInt::from(value))
            }

            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            fn minus(&self, other: &Self) -> Self {
                self - other
            }

            fn times(&self, other: &Self) -> Self {
                self * other
            }
        }
    )*};
}

impl<const N: usize> sealed::Sealed for Limbs<N> {}

impl<const N: usize> Ring for Limbs<N> {
    #[inline(always)]
    fn from_integer(value: i32) -> Self {
        Self::from(i64::from(value))
    }
}

floating_ring!(f64, Ball, Wide);
big_ring!(BigInt, Rational);
