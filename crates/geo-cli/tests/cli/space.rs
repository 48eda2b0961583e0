//! The commands of the family `space`.
