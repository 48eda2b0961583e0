//! The door to the generic crates. Input is converted here to one type of point for each kernel, so
//! what lies behind is compiled once for each.

use std::borrow::Cow;

use geo_io::Layer;
use geo_kernel::space::SpaceKernel;
use geo_kernel::{
    Error, Exact, ExactKernel, Filtered, Float, Kernel, Lazy, LazyPoint, Point, RationalPoint,
    Rows, ToPoint, to_points,
};

use crate::Points;

/// Calls a generic function under the kernel of a job, for input that has fractions or not.
macro_rules! under_kernel {
    ($job:expr, $is_exact:expr, $function:ident($($argument:expr),* $(,)?)) => {
        match ($job.kernel, $is_exact) {
            ($crate::KernelName::Filtered, false) => $function::<geo_kernel::Filtered>($($argument),*),
            ($crate::KernelName::Filtered, true) => $function::<geo_kernel::Lazy>($($argument),*),
            ($crate::KernelName::Exact, _) => $function::<geo_kernel::Exact>($($argument),*),
            ($crate::KernelName::Float, _) => $function::<geo_kernel::Float>($($argument),*),
        }
    };
}

/// Calls a generic function under the fastest exact kernel for such input.
macro_rules! under_checker {
    ($is_exact:expr, $function:ident($($argument:expr),* $(,)?)) => {
        match $is_exact {
            false => $function::<geo_kernel::Filtered>($($argument),*),
            true => $function::<geo_kernel::Lazy>($($argument),*),
        }
    };
}

/// A kernel, and the type that its input has.
pub(crate) trait Door: SpaceKernel {
    type Input: ToPoint<Self> + ToPoint<Self::Closed> + Clone + Send;

    /// The same items, without a copy, if its input is doubles.
    fn borrow<'a, 'b>(
        _doubles: &'a [Operand<'b, [f64; 2]>],
    ) -> Option<&'a [Operand<'b, Self::Input>]> {
        None
    }

    fn convert(points: Points<'_>) -> Result<Cow<'_, [Self::Input]>, Error>;

    /// The rows of a layer, from its fractions if it has any and this kernel takes them.
    fn rows(
        doubles: &Layer,
        _exact: Option<&Layer<RationalPoint>>,
    ) -> Result<Rows<Self::Point>, Error> {
        Rows::convert::<Self>(doubles.features())
    }
}

/// The polygons of an operand, each a list of rings.
pub(crate) type Operand<'a, P> = Vec<Vec<&'a [P]>>;

/// A kernel that checks.
pub(crate) trait Checker: Door + ExactKernel<Closed = Lazy> {}

impl Checker for Filtered {}

impl Checker for Lazy {}

macro_rules! on_doubles {
    ($($kernel:ty),*) => {$(
        impl Door for $kernel {
            type Input = [f64; 2];

            fn borrow<'a, 'b>(doubles: &'a [Operand<'b, [f64; 2]>]) -> Option<&'a [Operand<'b, [f64; 2]>]> {
                Some(doubles)
            }

            fn convert(points: Points<'_>) -> Result<Cow<'_, [[f64; 2]]>, Error> {
                Ok(Cow::Borrowed(points.doubles()))
            }
        }
    )*};
}

on_doubles!(Filtered, Float);

impl Door for Exact {
    type Input = RationalPoint;

    fn rows(
        doubles: &Layer,
        exact: Option<&Layer<RationalPoint>>,
    ) -> Result<Rows<Self::Point>, Error> {
        match exact {
            Some(exact) => Rows::convert::<Self>(exact.features()),
            None => Rows::convert::<Self>(doubles.features()),
        }
    }

    fn convert(points: Points<'_>) -> Result<Cow<'_, [RationalPoint]>, Error> {
        match points.exact() {
            Some(exact) => Ok(Cow::Borrowed(exact)),
            None => to_points::<Self>(points.doubles()).map(Cow::Owned),
        }
    }
}

impl Door for Lazy {
    type Input = LazyPoint;

    fn rows(
        doubles: &Layer,
        exact: Option<&Layer<RationalPoint>>,
    ) -> Result<Rows<Self::Point>, Error> {
        match exact {
            Some(exact) => Rows::convert::<Self>(exact.features()),
            None => Rows::convert::<Self>(doubles.features()),
        }
    }

    fn convert(points: Points<'_>) -> Result<Cow<'_, [LazyPoint]>, Error> {
        match points.exact() {
            Some(exact) => Ok(exact.iter().map(LazyPoint::from).collect()),
            None => to_points::<Self>(points.doubles()).map(Cow::Owned),
        }
    }
}

/// Any kernel's point, for a checker that runs under [`Lazy`].
pub(crate) fn lazy<K: Kernel>(point: &K::Point) -> LazyPoint {
    let doubles = Point::new(K::nearest(point)).filter(|_| K::is_doubles(point));
    doubles.map_or_else(|| (&K::to_rational(point)).into(), Into::into)
}

pub(crate) fn all_lazy<K: Kernel>(points: &[K::Point]) -> Vec<LazyPoint> {
    points.iter().map(lazy::<K>).collect()
}

/// Polygons as the checkers take them.
pub(crate) fn borrow<P>(polygons: &[Vec<Vec<P>>]) -> Operand<'_, P> {
    polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect()
}

/// Indices as results have them. The libraries admit no more points than `u32` can number.
pub(crate) fn narrow(indices: impl IntoIterator<Item = usize>) -> Vec<u32> {
    indices.into_iter().map(|index| index as u32).collect()
}

/// Where the exact size lies that a double stands for.
pub(crate) fn within_an_ulp(size: f64) -> std::ops::RangeInclusive<f64> {
    size.next_down()..=size.next_up()
}

/// The result of a task for each number below `count`, found on all threads, or the first error.
pub(crate) fn each<T: Send, E: Send>(
    count: usize,
    task: &(dyn Fn(usize) -> Result<T, E> + Sync),
) -> Result<Vec<T>, E> {
    use geo_support::parallel;
    // Tasks differ in size, so there are more parts than threads.
    let parts = count.min(if parallel::threads() > 1 { 64 * parallel::threads() } else { 1 });
    let run = |part| parallel::share(count, parts, part).map(task).collect::<Result<Vec<_>, _>>();
    let mut results = Vec::with_capacity(count);
    for part in parallel::map(parts, run) {
        results.extend(part?);
    }
    Ok(results)
}
