//! What the geox crates share that is not geometry: sorts, the order on a sweep line, a tree of
//! boxes, disjoint sets, threads, vector units and stored forms.
//!
//! ```
//! let mut keys = [30_u64, 10, 20];
//! geo_support::sort::radix(&mut keys, 0..5);
//! assert_eq!(keys, [10, 20, 30]);
//! ```

#![cfg_attr(not(any(test, feature = "std")), no_std)]

extern crate alloc;

pub mod box_tree;
pub mod parallel;
mod partition;
pub mod sort;
pub mod status;
#[cfg(feature = "serde")]
pub mod stored;
pub mod vectors;

pub use partition::Partition;
