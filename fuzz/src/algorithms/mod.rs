//! Targets that run an algorithm. Its checker must accept, and all ways to the answer must agree.

/// The result of a generic function under `Filtered`. `Exact` must give the same, and `Float` must
/// return.
macro_rules! under_each_kernel {
    ($source:expr, $function:ident($($argument:expr),*)) => {{
        let filtered = $function::<geo_kernel::Filtered>($($argument),*);
        if $source.wants_exact {
            assert_eq!(filtered, $function::<geo_kernel::Exact>($($argument),*));
        }
        _ = $function::<geo_kernel::Float>($($argument),*);
        filtered
    }};
}

pub(crate) mod buffer;
pub(crate) mod convex;
pub(crate) mod delaunay;
pub(crate) mod doubles;
pub(crate) mod editable;
pub(crate) mod interior;
pub(crate) mod kernel;
pub(crate) mod layers;
pub(crate) mod lines;
pub(crate) mod measures;
pub(crate) mod medial;
pub(crate) mod mesh;
pub(crate) mod mixed;
pub(crate) mod polygons;
pub(crate) mod relate;
pub(crate) mod search;
pub(crate) mod segments;
pub(crate) mod shapes;
pub(crate) mod space;
pub(crate) mod terrain;
pub(crate) mod voronoi;

use geo_kernel::{ClosedPoint, Kernel, RationalPoint};

/// Constructed points in a form that all kernels share.
fn rationals<K: Kernel>(points: &[ClosedPoint<K>]) -> Vec<RationalPoint> {
    points.iter().map(K::Closed::to_rational).collect()
}

pub(crate) fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}
