//! Validating a map that was loaded.

use crate::PlaneMap;

/// Why a stored map is refused.
pub(crate) type Fault = &'static str;

pub(crate) fn require(condition: bool, fault: Fault) -> Result<(), Fault> {
    condition.then_some(()).ok_or(fault)
}

/// Requires the laws of [`PlaneMap`] of a map whose every handle is one of its own. `leaving` gives
/// the dart that the map has on record for a vertex.
pub(crate) fn require_laws<M: PlaneMap>(
    map: &M,
    leaving: impl Fn(M::Vertex) -> Option<M::Dart>,
) -> Result<(), Fault> {
    for dart in map.darts() {
        let (reverse, next) = (map.reverse(dart), map.next(dart));
        require(reverse != dart && map.reverse(reverse) == dart, "darts are not in pairs")?;
        require(map.previous(next) == dart, "darts do not form cycles")?;
        require(map.origin(next) == map.target(dart), "a dart ends where the next does not start")?;
    }
    // The links are permutations now, so every walk ends.
    let mut in_stars = 0;
    for vertex in map.vertices() {
        if let Some(dart) = leaving(vertex) {
            require(map.origin(dart) == vertex, "a vertex has another's dart")?;
            in_stars += map.star(dart).count();
        }
    }
    require(in_stars == map.darts().count(), "the darts of a vertex are not one star")
}
