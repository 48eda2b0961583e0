//! The commands of the family `segments`.
