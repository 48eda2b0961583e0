//! The kernels: one way each to evaluate formulas.

mod crossing;
mod exact;
mod filtered;
mod float;
mod lazy;
mod roots;
mod vectorized;

use core::cmp::Ordering;

pub use crossing::Rounded;
pub use exact::Exact;
pub use filtered::Filtered;
pub use float::Float;
pub use lazy::Lazy;

/// The order of two doubles, with NaN equal to everything.
#[inline(always)]
pub(crate) fn compare(a: f64, b: f64) -> Ordering {
    (a > b).cmp(&(a < b))
}
