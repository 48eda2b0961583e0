//! Each structure against brute force, under each kernel, on degenerate input.

use std::fmt::Debug;

use geo_generate::strategies::config;
use proptest::prelude::*;

/// Tests a law under the exact kernels. The slower ones get fewer cases.
macro_rules! under_exact_kernels {
    ($law:ident, $cases:expr, $inputs:expr) => {
        crate::holds($law::<geo_kernel::Filtered>, $cases, $inputs);
        crate::holds($law::<geo_kernel::Lazy>, $cases / 2, $inputs);
        crate::holds($law::<geo_kernel::Exact>, $cases / 4, $inputs);
    };
}

/// Tests a law. It comes as a pointer, so that all kernels share one copy of the runner.
fn holds<T: Debug>(law: fn(T), cases: u32, inputs: impl Strategy<Value = T>) {
    proptest!(config(cases), |(input in inputs)| law(input));
}

mod bsp;
mod checkers;
mod inputs;
mod locator;
mod neighbors;
mod quadtree;
mod ranges;
mod trapezoids;
