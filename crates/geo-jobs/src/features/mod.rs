//! Jobs on whole features.

mod buffer;

pub use buffer::{BufferKind, Buffering};
