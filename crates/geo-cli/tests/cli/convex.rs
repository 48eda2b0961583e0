//! The commands of the family `convex`.
