//! The commands of the family `search`.
