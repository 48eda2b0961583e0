//! The types that `--kernel` and `--as-typed` choose.

use std::marker::PhantomData;

use geo_io::Vertex;
use geo_kernel::space::{self, Fraction, SpaceKernel, ToSpacePoint};
use geo_kernel::{
    Exact, ExactKernel, Filtered, Float, Kernel, Lazy, LazyPoint, Point, RationalPoint, ToPoint,
};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::options::KernelName;

/// What a command is generic over.
pub(crate) trait Mode {
    /// The kernel that computes.
    type Kernel: SpaceKernel;
    /// The kernel that checks, which is exact whatever computes.
    type Checker: SpaceKernel + ExactKernel<Closed = Lazy>;
    /// A point as it is read.
    type Point: Vertex + ToPoint<Self::Kernel> + ToPoint<Self::Checker> + ToPoint<Lazy>;
    /// A point of any dimension.
    type SpacePoint<'a>: Clone
        + ToSpacePoint<Self::Kernel>
        + ToSpacePoint<<Self::Kernel as SpaceKernel>::ClosedSpace>
        + ToSpacePoint<Self::Checker>
        + ToSpacePoint<Lazy>;

    /// The points that have these coordinates, `dimension` to each.
    fn space_points(numbers: &[Coordinate<Self>], dimension: usize) -> Vec<Self::SpacePoint<'_>>;
}

/// A coordinate as it is read.
pub(crate) type Coordinate<M> = <<M as Mode>::Point as Vertex>::Number;

/// Any kernel's point, for a checker that runs under [`Lazy`].
pub(crate) fn lazy<K: Kernel>(point: &K::Point) -> LazyPoint {
    let doubles = Point::new(K::nearest(point)).filter(|_| K::is_doubles(point));
    doubles.map_or_else(|| (&K::to_rational(point)).into(), Into::into)
}

/// The default mode, in which a job is done again on points that had to be rounded.
pub(crate) type Plain = Doubles<Filtered>;

pub(crate) struct Doubles<K>(PhantomData<K>);

impl<K: SpaceKernel> Mode for Doubles<K> {
    type Kernel = K;
    type Checker = Filtered;
    type Point = [f64; 2];
    type SpacePoint<'a> = &'a [f64];

    fn space_points(numbers: &[f64], dimension: usize) -> Vec<&[f64]> {
        numbers.chunks_exact(dimension).collect()
    }
}

struct AsTyped<K>(PhantomData<K>);

impl<K: SpaceKernel<Closed = K>> Mode for AsTyped<K> {
    type Kernel = K;
    type Checker = Lazy;
    type Point = RationalPoint;
    type SpacePoint<'a> = space::Point<Fraction>;

    fn space_points(numbers: &[Coordinate<Self>], dimension: usize) -> Vec<Self::SpacePoint<'_>> {
        let rows = numbers.chunks_exact(dimension);
        rows.map(|row| row.iter().cloned().map(Fraction::from).collect()).collect()
    }
}

/// Runs a command in the mode that the options ask for.
pub(crate) fn dispatch(command: impl Command, context: &Context) -> Outcome {
    match (context.options.kernel, context.options.input.as_typed) {
        (KernelName::Filtered, false) => command.run::<Doubles<Filtered>>(context),
        (KernelName::Exact, false) => command.run::<Doubles<Exact>>(context),
        (KernelName::Float, false) => command.run::<Doubles<Float>>(context),
        (KernelName::Filtered, true) => command.run::<AsTyped<Lazy>>(context),
        (KernelName::Exact, true) => command.run::<AsTyped<Exact>>(context),
        (KernelName::Float, true) => command.run::<AsTyped<Float>>(context),
    }
}
