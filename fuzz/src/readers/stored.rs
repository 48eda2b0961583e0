//! Loading with `serde`. Whatever loads after damage must be safe to use.

use geo_delaunay::{Delaunay, EditableTriangulation, PointSet};
use geo_kernel::{Circle, Filtered, LazyPoint, Point};
use geo_map::{EditableMap, PlaneMap, Subdivision};
use geo_polygon::{Mesh, Precision, Region};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};

use crate::algorithms::editable::Snapshot;
use crate::algorithms::polygons::borrowed;
use crate::checkers::spoil;
use crate::source::Source;

pub(crate) fn stored(source: &mut Source) {
    source.pick(&[
        region,
        mesh,
        subdivision,
        editable,
        circle,
        point_set,
        floor,
        tiles,
        quality_mesh,
    ])(source);
}

/// Edits a value somewhere inside.
fn damage(source: &mut Source, value: &mut Value) {
    match value {
        Value::Array(items) if !items.is_empty() && source.below(4) > 0 => {
            let index = source.below(items.len());
            damage(source, &mut items[index]);
        }
        Value::Array(items) => spoil(source, items, damage),
        Value::Object(members) => {
            let index = source.below(members.len());
            members.values_mut().nth(index).into_iter().for_each(|inner| damage(source, inner));
        }
        Value::Bool(flag) => *flag = !*flag,
        Value::Number(number) if number.is_f64() => *value = json!(source.point()[0]),
        Value::String(_) => *value = json!(source.pick(&["0", "-1/3", "1/0", "1e400", "x", ""])),
        _ if source.below(8) == 7 => *value = json!(source.pick(&[1 << 29, 1 << 31, u32::MAX])),
        _ => *value = json!(source.below(24)),
    }
}

/// What loads after up to three edits. Without any, it must load.
fn reloaded<T: Serialize + DeserializeOwned>(source: &mut Source, value: &T) -> Option<T> {
    let whole = to_value(value).unwrap();
    let mut form = whole.clone();
    (0..source.below(4)).for_each(|_| damage(source, &mut form));
    source.show(&format_args!("{form}"));
    if form == whole { Some(from_value(form).unwrap()) } else { from_value(form).ok() }
}

fn keeps_the_laws(map: &impl PlaneMap) {
    for dart in map.darts() {
        let (next, reverse) = (map.next(dart), map.reverse(dart));
        assert!(map.previous(next) == dart && map.reverse(reverse) == dart && reverse != dart);
        assert!(map.origin(next) == map.origin(reverse));
    }
}

fn region(source: &mut Source) {
    let region = <Region>::new(&[source.polygon(5)]).unwrap();
    let Some(loaded) = reloaded(source, &region) else { return };
    let polygons = loaded.intersection(&region).unwrap().polygons(Precision::Double).unwrap();
    geo_check::valid_polygons::<Filtered>(&borrowed(&polygons)).unwrap();
    assert!(loaded.complement().unwrap().xor(&loaded).unwrap().is_plane());
}

fn mesh(source: &mut Source) {
    let points = source.points(7);
    let Some(mesh) = reloaded(source, &<Delaunay>::new(&points).unwrap()) else { return };
    keeps_the_laws(mesh.triangulation());
    _ = mesh.nearest_neighbors(&points);
    _ = mesh.spanning_tree(&points);
    _ = mesh.largest_empty_circle(&points);
    _ = mesh.into_diagram(&points).and_then(|diagram| diagram.into_voronoi(&points));
}

/// The checker, too, must return on whatever loads.
fn quality_mesh(source: &mut Source) {
    let domain = geo_mesh::Domain::new([source.polygon(5)]).unwrap();
    let quality = geo_mesh::Quality::default().limit(60);
    let Ok(mesh) = domain.mesh(&quality) else { return };
    _ = reloaded(source, &mesh).map(|loaded| loaded.check(&domain, &quality));
}

fn subdivision(source: &mut Source) {
    let map: Subdivision = geo_sweep::arrange(&source.segments(5)).unwrap().map().clone();
    let Some(map) = reloaded(source, &map) else { return };
    keeps_the_laws(&map);
    assert!(map.darts().all(|dart| map.face_of(dart) == map.face_of(map.next(dart))));
}

fn editable(source: &mut Source) {
    let mut map = EditableMap::<()>::new();
    let vertices = [(); 4].map(|()| map.add_vertex(()));
    source.list(6, |source| map.add_edge(source.pick(&vertices), source.pick(&vertices)));
    map.remove_vertex(source.pick(&vertices)).unwrap();
    let Some(mut map) = reloaded(source, &map) else { return };
    keeps_the_laws(&map);
    for dart in Vec::from_iter(map.edges()) {
        map.split_edge(dart, ()).unwrap();
    }
    _ = map.remove_vertex(source.pick(&vertices));
    keeps_the_laws(&map);
}

fn point_set(source: &mut Source) {
    let (mut set, handles) = PointSet::<usize>::from_points(&source.points(7), |row| row).unwrap();
    handles.first().into_iter().for_each(|&member| _ = set.remove(member));
    let Some(mut set) = reloaded(source, &set) else { return };
    set.insert(&source.point(), 0).unwrap();
    _ = handles.last().map(|&member| set.remove(member));
    let (handles, points) = (set.handles(), Vec::from_iter(set.iter().map(|member| *member.1)));
    let row = |member| handles.iter().position(|&other| other == member).unwrap();
    let triangles = set.triangles().map(|corners| corners.map(row));
    geo_check::delaunay_triangles::<Filtered>(&points, triangles, geo_map::Proximity::Nearest)
        .unwrap();
}

fn floor(source: &mut Source) {
    let rings = source.list(2, |source| source.points(4));
    let (mut floor, _) = <EditableTriangulation>::from_rings(&rings).unwrap();
    floor.insert(&source.point(), ()).unwrap();
    let Some(mut floor) = reloaded(source, &floor) else { return };
    for constraint in Vec::from_iter(floor.constraints()) {
        let Snapshot { points, triangles, constrained, .. } = Snapshot::of(&floor);
        let triangles = triangles.iter().map(|triangle| triangle.0);
        geo_check::constrained_delaunay::<geo_kernel::Lazy>(&points, triangles, &constrained)
            .unwrap();
        floor.remove_constraint(constraint).unwrap();
    }
    assert!(floor.vertices().all(|(vertex, _)| floor.value(vertex).is_some()));
    assert!(floor.triangles().all(|(number, _)| floor.winding(number) == 0));
}

fn tiles(source: &mut Source) {
    let mesh = <Mesh>::new(&source.polygon(6)).unwrap();
    let Some(mesh) = reloaded(source, &mesh) else { return };
    let corners = |corners: [usize; 3]| corners.map(|corner| mesh.points()[corner]);
    let pieces = mesh.triangles().map(|at| <Region>::from_rings([corners(at)], Default::default()));
    let whole = Region::from_rings(mesh.triangles().map(corners), geo_kernel::FillRule::NonZero);
    let area = |region: Result<Region, _>| region.unwrap().area();
    assert_eq!(pieces.map(area).sum::<Option<_>>(), area(whole), "the triangles overlap");
    assert!(mesh.guards().len() <= mesh.indices().len());
    mesh.visible_from(&source.point()).unwrap();
}

fn circle(source: &mut Source) {
    let [a, b, c] = [(); 3].map(|()| Point::new(source.point()).unwrap());
    let Some(circle): Option<Circle> = Circle::through(a, b, c) else { return };
    _ = reloaded(source, &circle).map(|circle| circle.squared_radius());
    _ = reloaded::<LazyPoint>(source, circle.center()).map(|center| center.nearest());
}
