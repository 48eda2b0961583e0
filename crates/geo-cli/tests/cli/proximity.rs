//! The commands of the family `proximity`.
