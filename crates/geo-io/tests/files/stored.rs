//! Saving and loading with `serde`, across the crates that have the feature.

use geo_delaunay::Delaunay;
use geo_generate::strategies::{config, points, ring, segments};
use geo_generate::{Points, Segments};
use geo_kernel::{
    Affine, Circle, Exact, Filtered, Kernel, LazyPoint, Line, Point, RationalPoint, Ray, space,
};
use geo_map::{EditableMap, PlaneMap, Subdivision, Triangulation, VertexId};
use geo_polygon::{FillRule, Polygon, Precision, Region};
use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};

#[track_caller]
fn reloaded<T: Serialize + DeserializeOwned>(value: &T) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

/// What still loads after one whole number in the stored form is changed, and how many do not.
fn survivors<T: Serialize + DeserializeOwned>(value: &T) -> (Vec<T>, usize) {
    fn damaged(value: &Value) -> Vec<Value> {
        let with = |key: Value, inner: &Value| {
            damaged(inner).into_iter().map(move |inner| {
                let mut copy = value.clone();
                match &key {
                    Value::String(name) => copy[name] = inner,
                    index => copy[index.as_u64().unwrap() as usize] = inner,
                }
                copy
            })
        };
        match (value, value.as_u64()) {
            (_, Some(n)) => [n + 1, n ^ 2, n + (1 << 29)].map(Value::from).into(),
            (Value::Array(all), _) => (0..).zip(all).flat_map(|(i, v)| with(json!(i), v)).collect(),
            (Value::Object(all), _) => all.iter().flat_map(|(k, v)| with(json!(k), v)).collect(),
            _ => Vec::new(),
        }
    }
    let forms = damaged(&to_value(value).unwrap());
    let loaded: Vec<T> = forms.iter().filter_map(|form| from_value(form.clone()).ok()).collect();
    let refused = forms.len() - loaded.len();
    (loaded, refused)
}

#[test]
fn primitives_keep_their_exact_values() {
    let mut doubles = Points::Square.generate(200, 1);
    doubles.extend([[-0.0, 5e-324], [f64::MAX, f64::MIN_POSITIVE]]);
    let points: Vec<_> = doubles.iter().map(|&xy| Point::new(xy).unwrap()).collect();
    assert_eq!(format!("{:?}", reloaded(&points)), format!("{points:?}"));

    let circle: Circle = Circle::through(points[0], points[1], points[2]).unwrap();
    assert_eq!(reloaded(&circle).squared_radius(), circle.squared_radius());
    assert_eq!(reloaded(circle.center()).to_rational(), circle.center().to_rational());
    let turn = Affine::rotation(1.0, 1e-9).unwrap();
    assert_eq!(reloaded(&turn), turn);
    let corner = space::Point::<space::Fraction>::new(&[0.5, 2.0, -3.0]).unwrap();
    assert_eq!(to_value(reloaded(&corner)).unwrap(), json!(["1/2", "2", "-3"]));
}

#[test]
fn primitives_that_cannot_be_made_cannot_be_loaded() {
    assert!(from_value::<Point>(json!(["NaN", "0"])).is_err());
    assert!(from_value::<RationalPoint>(json!(["1/0", "0"])).is_err());
    assert!(from_value::<LazyPoint>(json!(["7".repeat(100_001), "0"])).is_err());
    assert!(from_value::<Line<Exact>>(json!([["1/2", "0"], ["2/4", "0"]])).is_err());
    assert!(from_value::<Ray>(json!([[1, 2], [1.0, 2.0]])).is_err());
    assert!(from_value::<Circle>(json!({"through": [[0, 0], [1, 1], [2, 2]]})).is_err());
    assert!(from_value::<Circle>(json!({"through": [[0, 0], [1, 1], [2, 3]]})).is_ok());
}

#[test]
fn triangulations_of_every_dimension_keep_their_darts() {
    let law = |points: Vec<[f64; 2]>| {
        for mesh in [<Delaunay>::new(&points).unwrap(), Delaunay::furthest(&points).unwrap()] {
            assert_eq!(to_value(reloaded(&mesh)).unwrap(), to_value(&mesh).unwrap());
            assert_eq!(reloaded(mesh.triangulation()), *mesh.triangulation());
        }
    };
    proptest!(config(40), |(points in points(0..40))| law(points));
    (0..4).for_each(|count| law(vec![[1.0, 2.0]; count]));
}

#[test]
fn a_damaged_triangulation_or_a_later_version_is_refused() {
    let mesh = geo_delaunay::triangulate(&[[0, 0], [4, 0], [0, 4], [1, 1], [0, 0]]).unwrap();
    let (loaded, refused) = survivors(&mesh);
    assert!(
        refused > 40 && loaded.iter().all(|other| other.triangulation() == mesh.triangulation())
    );

    let mut form = to_value(mesh.triangulation()).unwrap();
    form["version"] = json!(2);
    assert!(from_value::<Triangulation>(form).unwrap_err().to_string().contains("version 2"));
    let apart = Triangulation::from_triangles(6, [[0, 1, 2], [3, 4, 5]]).unwrap();
    let form = json!({"version": 1, "triangulation": apart, "duplicates": [], "furthest": false});
    assert!(from_value::<Delaunay>(form).unwrap_err().to_string().contains("disc"));
}

fn subdivision(segments: &[[[f64; 2]; 2]]) -> Subdivision {
    let segments = <geo_sweep::Segments>::new(segments).unwrap();
    geo_sweep::Arrangement::from_segments(segments, geo_sweep::Options::default())
        .unwrap()
        .map()
        .clone()
}

#[test]
fn subdivisions_keep_their_faces_and_damage_is_refused() {
    // Short segments fall into many pieces, some within the faces of others.
    let short =
        (0..60usize, any::<u64>()).prop_map(|(count, seed)| Segments::Short.generate(count, seed));
    proptest!(config(48), |(segments in prop_oneof![segments(0..24).on_integers(), short])| {
        let map = subdivision(&segments);
        assert_eq!(reloaded(&map), map);
    });
    let [a, b, c, dot] = [[0.0, 0.0], [4.0, 0.0], [1.0, 4.0], [1.0, 1.0]];
    let map = subdivision(&[[a, b], [b, c], [c, a], [dot, dot]]);
    let (loaded, refused) = survivors(&map);
    let faces =
        |map: &Subdivision| Vec::from_iter(map.darts().map(|d| (map.next(d), map.face_of(d))));
    assert!(refused > 40 && loaded.iter().all(|other| faces(other) == faces(&map)));
}

#[test]
fn handles_of_an_editable_map_outlive_saving() {
    let mut map = EditableMap::<char>::new();
    let [a, b, c, gone] = ['a', 'b', 'c', 'x'].map(|name| map.add_vertex(name));
    let [ab, ..] = [(a, b), (b, c), (c, a)].map(|(from, to)| map.add_edge(from, to).unwrap());
    map.remove_vertex(gone).unwrap();
    let (copy, [c, gone]): (_, [VertexId; 2]) = reloaded(&(map.clone(), [c, gone]));
    assert_eq!((copy.vertex(c), copy.ends(ab)), (Ok(&'c'), [a, b]));
    assert!(copy.vertex(gone).is_err());

    let (loaded, refused) = survivors(&map);
    assert!(refused > 200);
    for mut other in loaded {
        let middle = other.split_edge(ab, 'm').unwrap();
        assert_eq!((other.faces().len(), other.cycle(middle).count()), (2, 4));
    }
}

fn boundary<K: Kernel>(region: &Region<K>) -> Vec<String> {
    let edges = region.cycles().flat_map(|cycle| cycle.edges());
    let exact = |edge: geo_polygon::Edge<K>| {
        format!("{:?} {:?}", edge.ends().map(|end| K::Closed::to_rational(&end)), edge.origin())
    };
    let mut edges: Vec<_> = edges.map(exact).collect();
    edges.sort();
    edges
}

#[test]
fn regions_keep_their_exact_boundaries() {
    let general = proptest::collection::vec([0.0..1.0, 0.0..1.0], 0..12);
    let on_integers = ring(14).and(ring(14)).on_integers();
    let operands = prop_oneof![2 => on_integers, 1 => (general.clone(), general)];
    proptest!(config(120), |((a, b) in operands)| {
        let [a, b] =
            [a, b].map(|ring| Region::<Filtered>::from_rings([ring], FillRule::EvenOdd).unwrap());
        for region in [a.xor(&b).unwrap(), a.difference(&b).unwrap().complement().unwrap()] {
            let copy = reloaded(&region);
            assert_eq!(boundary(&copy), boundary(&region));
            assert!(copy.xor(&region).unwrap().is_empty());
        }
    });
    assert!(reloaded(&Region::<Exact>::plane()).is_plane());
    assert!(reloaded(&Region::<Exact>::empty()).is_empty());
}

#[test]
fn a_damaged_region_is_refused() {
    let bow_tie = Polygon::from(vec![[0, 0], [3, 1], [3, 0], [0, 3]]);
    assert_eq!(reloaded(&bow_tie), bow_tie);
    let region: Region = Region::new(&[bow_tie]).unwrap();
    let (loaded, refused) = survivors(&region);
    let polygons = |region: &Region| region.polygons(Precision::Double).unwrap();
    assert!(refused > 50 && loaded.iter().all(|other| polygons(other) == polygons(&region)));

    let mut inside_out = to_value(&region).unwrap();
    inside_out["bounded"] = json!(false);
    assert!(from_value::<Region>(inside_out).is_err());
}
