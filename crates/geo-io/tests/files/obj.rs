use geo_io::{Source, Value};

use crate::{as_wkt, layer, layer_with, options, refusal};

const ROOF: &str = "# a roof\nmtllib a.mtl\nv 0 0 1\nv 4 0 2\nv 0 3 3\nv 9 9 9\nvn 0 0 1\n\
    f 1//1 2//1 \\\n-2//1\nl 2 3\np 1 2\n";

#[test]
fn a_mesh_gives_its_elements_and_then_its_unused_vertices() {
    let rows = "POLYGON ((0 0, 4 0, 0 3, 0 0))\nLINESTRING (4 0, 0 3)\n\
        MULTIPOINT ((0 0), (4 0))\nPOINT (9 9)";
    assert_eq!(as_wkt(ROOF), rows);
    let roof = layer(ROOF);
    assert_eq!(roof.source(), Source::Obj);
    assert_eq!(roof.heights().unwrap(), [1.0, 2.0, 3.0, 1.0, 2.0, 3.0, 1.0, 2.0, 9.0]);
}

#[test]
fn in_space_the_vertices_keep_their_numbers() {
    let roof = layer_with(ROOF, &options(|o| o.dimension = 3));
    assert_eq!(roof.coordinates(), [0, 0, 1, 4, 0, 2, 0, 3, 3, 9, 9, 9].map(f64::from));
    assert_eq!(roof.notes().len(), 1);
}

#[test]
fn a_damaged_mesh_is_refused_and_not_read_as_a_table() {
    for (last, line) in [("f 1 2 4", 4), ("l 1 0", 4), ("f 1 2 3\ncurv 0 1 1 2", 5)] {
        assert_eq!(refusal(format!("v 0.5 0 0\nv 1 0 0\nv 0 1 0\n{last}\n")).line(), Some(line));
    }
}

#[test]
fn a_table_with_letters_for_labels_is_no_mesh() {
    let labelled = layer("v 0.5 1 2\nw 1.5 3 4\nf 2.5 5 6\n");
    assert_eq!(labelled.properties().get(2, 0), Some(Value::Text("f")));
    let chosen = options(|o| o.columns = vec!["2".into(), "4".into()]);
    assert_eq!(layer_with("v 1 2 3\n", &chosen).points(), [[1.0, 3.0]]);
}

#[test]
fn a_mesh_that_lies_at_zero_has_no_heights() {
    assert_eq!(layer("v 0.5 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n").heights(), None);
}
