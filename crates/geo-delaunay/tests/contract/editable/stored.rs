use geo_delaunay::{EditableTriangulation, PointSet};
use geo_generate::strategies::{config, points};
use geo_kernel::Filtered;
use proptest::prelude::*;
use serde_json::{Value, from_value, json, to_value};

use super::{Model, edits};

#[test]
fn a_loaded_triangulation_is_the_same_and_its_handles_go_on_working() {
    proptest!(config(80), |(edits in edits(16))| {
        let (before, after) = edits.split_at(edits.len() * 2 / 3);
        let model = Model::<Filtered>::of(before);
        let mesh = from_value(to_value(&model.mesh).unwrap()).unwrap();
        let mut loaded = Model::<Filtered> { mesh, live: model.live.clone() };
        assert_eq!(loaded.canonical(), model.canonical());
        assert!(model.mesh.vertices().all(|(at, _)| loaded.exact(at) == model.exact(at)));
        after.iter().for_each(|edit| loaded.apply(edit).unwrap());
        loaded.check();
    });
}

#[test]
fn a_form_whose_vertices_do_not_fit_its_constraints_is_refused() {
    let mut mesh: EditableTriangulation<u8> = EditableTriangulation::new();
    mesh.insert_path(&[[0, 0], [2, 2]]).unwrap();
    mesh.insert_path(&[[0, 2], [2, 0]]).unwrap();
    mesh.insert(&[5, 5], 7).unwrap();
    let whole = to_value(&mesh).unwrap();
    let refusal = |pointer: &str, value: Value| {
        let mut form = whole.clone();
        *form.pointer_mut(pointer).unwrap() = value;
        from_value::<EditableTriangulation<u8>>(form).unwrap_err().to_string()
    };
    assert!(refusal("/version", json!(2)).contains("version 2"));
    assert!(refusal("/values", json!([])).contains("no point, corner or crossing"));
    assert!(refusal("/values/0/0/version", json!(3)).contains("a value has no vertex"));
    assert!(refusal("/vertices/points/4", json!(["9", "0"])).contains("a crossing"));
    assert!(refusal("/vertices/points/4", json!(["0", "0"])).contains("one point"));
    assert!(refusal("/constraints/1/value/0/corners/0/idx", json!(99)).contains("a corner"));
    assert!(refusal("/constraints/1/value/0/rise", json!(2)).contains("more than once"));
    assert!(refusal("/limit", json!(3)).contains("more than 3"));
}

#[test]
fn a_loaded_point_set_has_the_same_handles_and_triangles() {
    proptest!(config(60), |(points in points(1..40))| {
        let (mut set, handles) = PointSet::<usize>::from_points(&points, |row| row).unwrap();
        set.remove(handles[0]).unwrap();
        let mut loaded: PointSet<usize> = from_value(to_value(&set).unwrap()).unwrap();
        assert!(loaded.iter().eq(set.iter()));
        let edges = |set: &PointSet<usize>| {
            let ends = set.edges().map(|[a, b]| [a.min(b), a.max(b)]);
            std::collections::BTreeSet::from_iter(ends)
        };
        assert_eq!(edges(&loaded), edges(&set));
        loaded.insert(&points[0], 0).unwrap();
        assert_eq!(loaded.value(handles[0]), None);
    });
}
