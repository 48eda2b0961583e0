//! The types that `--kernel` and `--as-typed` choose.

use std::marker::PhantomData;

use geo_io::Vertex;
use geo_kernel::{
    Exact, ExactKernel, Filtered, Float, Kernel, Lazy, LazyPoint, Point, RationalPoint, ToPoint,
};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::options::KernelName;

/// What a command is generic over.
pub(crate) trait Mode {
    /// The kernel that computes.
    type Kernel: Kernel;
    /// The kernel that checks, which is exact whatever computes.
    type Checker: ExactKernel;
    /// A point as it is read.
    type Point: Vertex + ToPoint<Self::Kernel> + ToPoint<Self::Checker> + ToPoint<Lazy>;
}

/// Any kernel's point, for a checker that runs under [`Lazy`].
pub(crate) fn lazy<K: Kernel>(point: &K::Point) -> LazyPoint {
    let doubles = Point::new(K::nearest(point)).filter(|_| K::is_doubles(point));
    doubles.map_or_else(|| (&K::to_rational(point)).into(), Into::into)
}

struct Doubles<K>(PhantomData<K>);

impl<K: Kernel> Mode for Doubles<K> {
    type Kernel = K;
    type Checker = Filtered;
    type Point = [f64; 2];
}

struct AsTyped<K>(PhantomData<K>);

impl<K: Kernel<Closed = K>> Mode for AsTyped<K> {
    type Kernel = K;
    type Checker = Lazy;
    type Point = RationalPoint;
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
