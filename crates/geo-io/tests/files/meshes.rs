//! Triangle's `.poly`, and the formats of finite elements.

use geo_io::{Document, Format, MeshTags, ReadOptions, Shapes, Source, Value};

use crate::{layer, text};

const POLY: &str = "# a wedge\n3 2 1 1\n0 0 0 5 7\n1 4 0 6\n\n2 0 2.5 7 -1 # the tip\n\
    2 1\n0 0 1 3\n1 1 2 0\n1\n0 1 0.5\n2\n0 1 1 9 0.25\n1 2 1 1.5 -1\n";

#[test]
fn a_poly_file_has_rows_for_its_vertices_and_segments_and_keeps_its_seeds() {
    let wedge = layer(POLY);
    assert_eq!((wedge.source(), wedge.features().len()), (Source::Poly, 5));
    assert_eq!(wedge.segments()[3..], [[[0.0, 0.0], [4.0, 0.0]], [[4.0, 0.0], [0.0, 2.5]]]);
    assert_eq!(wedge.heights().unwrap(), [5.0, 6.0, 7.0, 5.0, 6.0, 6.0, 7.0]);
    let markers = [0, 1, 2, 3].map(|row| wedge.properties().get(row, 0));
    assert_eq!(markers, ["7", "0", "-1", "3"].map(|marker| Some(Value::Json(marker))));
    let seeds = wedge.seeds().unwrap();
    assert_eq!(seeds.holes, [[1.0, 0.5]]);
    let regions = seeds.regions.iter().map(|seed| (seed.point, seed.attribute, seed.max_area));
    assert!(regions.eq([([1.0, 1.0], 9.0, Some(0.25)), ([2.0, 1.0], 1.5, None)]));
    assert_eq!(
        layer(POLY.replace('\n', "\r\n").replace("1 1 2 0", "1.0,\t1.0, 2e0, 0")).points(),
        wedge.points()
    );
}

#[test]
fn a_table_that_starts_like_a_poly_file_stays_a_table() {
    let mut options = ReadOptions::default();
    options.expect_segments = true;
    assert_eq!(crate::layer_with("1 2 0 1\n1 0 0 1\n", &options).source(), Source::Table);
}

#[test]
fn a_fault_in_a_poly_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to, message) in [
        ("3 2 1 1", "3 3 1 1", "line 2: the dimension must be 2"),
        ("3 2 1 1", "3 2 1 2", "line 2: the number of markers must be 0 or 1"),
        ("3 2 1 1", "0 2 1 1", "it has no vertices, and there is no .node file beside it"),
        ("1 4 0 6", "2 4 0 6", "line 4: expected vertex 1, but found 2"),
        ("1 1 2 0", "1 1 3 0", "line 9: there is no vertex 3"),
        ("2 1\n0", "1 1\n0", "line 9: expected the number of holes; is the count before it right?"),
        ("2\n0 1 1", "99999999999\n0 1 1", "it ends after 2 of 99999999999 regions"),
        ("2\n0 1 1", "1\n0 1 1", "line 14: there is more than the counts announce"),
        ("0 1 0.5", "0 1", "line 11: expected more than 2 values"),
    ] {
        let path = folder.path().join("wrong.poly");
        std::fs::write(&path, POLY.replacen(from, to, 1)).unwrap();
        let error = geo_io::read_file::<[f64; 2]>(path, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn each_mesh_format_has_the_points_the_triangles_and_their_tags() {
    let points = [[0.0, 0.0], [2.0, 0.0], [0.0, 1.5]];
    let plain = Document::new(&points, Shapes::Triangles(&[[0, 1, 2]]));
    let tags = MeshTags {
        regions: &[1],
        attributes: &[3.0, 7.0],
        edges: &[[1, 2]],
        edge_segments: &[4],
        edge_markers: &[9],
        point_markers: &[0, 9, -2],
    };
    let mesh = plain.clone().known_heights(Some(&[4.0, 5.0, 6.0])).mesh_tags(tags);
    assert_eq!(text(&plain, Format::Node), "3 2 0 0\n1 0 0\n2 2 0\n3 0 1.5\n");
    assert_eq!(text(&mesh, Format::Node), "3 2 1 1\n1 0 0 4 0\n2 2 0 5 9\n3 0 1.5 6 -2\n");
    assert_eq!(text(&plain, Format::Ele), "1 3 0\n1 1 2 3\n");
    assert_eq!(text(&mesh, Format::Ele), "1 3 1\n1 1 2 3 7\n");
    let elements =
        "3 0 1.5 6\n$EndNodes\n$Elements\n2\n1 1 2 9 5 2 3\n2 2 2 7 2 1 2 3\n$EndElements\n";
    assert!(text(&mesh, Format::Msh).ends_with(elements));
    let cells =
        "0 1.5 6\nCELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n5\nCELL_DATA 1\nSCALARS region double 1\n";
    assert!(text(&mesh, Format::Vtk).ends_with(&format!("{cells}LOOKUP_TABLE default\n7\n")));
    assert!(
        text(&mesh, Format::Ply)
            .ends_with("region\nend_header\n0 0 4\n2 0 5\n0 1.5 6\n3 0 1 2 7\n")
    );

    let misfit = plain.mesh_tags(MeshTags { regions: &[2], ..tags });
    assert!(misfit.write(Format::Ele, &mut Vec::new()).is_err());
}
