//! The commands of the family `polygons`.
