//! Exact points and segments in flat tables, and every predicate that the algorithms use on them.

mod chains;
mod ends;
mod formulas;
mod node;
mod segments;
mod sorted;
#[cfg(feature = "serde")]
mod stored;

pub use chains::Chains;
pub(crate) use chains::{Corner, Cutter, Place};
pub(crate) use formulas::CrossingSide;
pub(crate) use node::{Line, Node, Points};
pub use segments::Segments;
pub(crate) use sorted::{Sorted, Span};
