//! Exact points and segments in flat tables, and every predicate that the algorithms use on them.

mod ends;
mod formulas;
mod node;
mod rings;
mod segments;
mod sorted;
#[cfg(feature = "serde")]
mod stored;

pub(crate) use formulas::CrossingSide;
pub(crate) use node::{Line, Node, Points};
pub use rings::Rings;
pub(crate) use rings::{Corner, Cutter, Place};
pub use segments::Segments;
pub(crate) use sorted::{Sorted, Span};
