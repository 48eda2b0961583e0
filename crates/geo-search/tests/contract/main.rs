//! Each structure against brute force, under each kernel, on degenerate input.

/// Runs a test under the exact kernels. The slow one gets fewer seeds.
macro_rules! under_exact_kernels {
    ($test:ident, $seeds:expr) => {
        (0..$seeds).for_each($test::<geo_kernel::Filtered>);
        (0..$seeds / 2).for_each($test::<geo_kernel::Lazy>);
        (0..$seeds / 4).for_each($test::<geo_kernel::Exact>);
    };
}

mod bsp;
mod checkers;
mod inputs;
mod locator;
mod neighbors;
mod quadtree;
mod ranges;
mod trapezoids;
