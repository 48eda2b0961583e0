//! Every kind of map keeps the laws of the dart interface.

mod editable;
mod mesh;
mod triangulation;

use std::collections::BTreeSet;

use geo_map::{PlaneMap, vertex_darts};

fn assert_laws<M: PlaneMap>(map: &M) {
    for dart in map.darts() {
        assert_ne!(map.reverse(dart), dart);
        assert_eq!(map.reverse(map.reverse(dart)), dart);
        assert_eq!(map.previous(map.next(dart)), dart);
        assert_eq!(map.origin(map.next(dart)), map.target(dart));
        assert_eq!(map.clockwise(map.counter_clockwise(dart)), dart);
        assert!(map.vertices().any(|vertex| vertex == map.origin(dart)));
    }
    let in_stars = vertex_darts(map).into_iter().flatten().flat_map(|dart| map.star(dart)).count();
    assert_eq!([in_stars, 2 * map.edges().count()], [map.darts().count(); 2]);

    let darts: BTreeSet<_> = map.darts().map(|dart| map.dart_index(dart)).collect();
    let vertices: BTreeSet<_> = map.vertices().map(|vertex| map.vertex_index(vertex)).collect();
    assert_eq!(darts.range(..map.dart_bound()).count(), map.darts().count());
    assert_eq!(vertices.range(..map.vertex_bound()).count(), map.vertices().count());
}
