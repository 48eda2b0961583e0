use geo_check::{Tolerance, set_operation};
use geo_generate::strategies::config;
use geo_kernel::{Exact, Filtered, Lazy, ToPoint};
use geo_polygon::{Error, Face, Operands, Overlay, Polygon, Precision, Ring};
use proptest::bool::weighted;
use proptest::prelude::*;

use crate::inputs::{borrowed, moderate_operands, odd, operands, regions};

#[track_caller]
fn check<P: ToPoint<Lazy>>([a, b]: &[Vec<Polygon>; 2], faces: &[Face<P>], tolerance: Tolerance) {
    let features = Vec::from_iter(a.iter().chain(b).map(|polygon| borrowed([polygon])));
    let both =
        |face: &Face<P>| face.a.iter().copied().chain(face.b.iter().map(|b| a.len() + b)).collect();
    let (polygons, covers) =
        (borrowed(faces.iter().map(|f| &f.polygon)), Vec::from_iter(faces.iter().map(both)));
    assert_eq!(
        geo_check::overlay::<Filtered>(&features, odd, &polygons, &covers, tolerance),
        Ok(()),
        "{a:?} {b:?}"
    );
}

fn overlaid([a, b]: &[Vec<Polygon>; 2]) -> Overlay {
    Overlay::new(a, b).unwrap()
}

#[test]
fn faces_carry_both_layers_and_share_their_edges() {
    proptest!(config(300), |(layers in operands(), also_exactly in weighted(0.1))| {
        let overlay = overlaid(&layers);
        let faces = overlay.faces(Precision::Double).unwrap();
        check(&layers, &faces, Tolerance::Doubles);
        if also_exactly {
            check(&layers, &overlay.exact_faces(), Tolerance::Exact);
            let exact = Overlay::<Exact>::new(&layers[0], &layers[1]).unwrap();
            assert_eq!(exact.faces(Precision::Double), Ok(faces));
        }
    });
}

#[test]
fn faces_on_a_grid_are_within_one_and_a_half_steps() {
    proptest!(config(48), |(layers in moderate_operands())| {
        let faces = overlaid(&layers).faces(Precision::Grid(0.25)).unwrap();
        check(&layers, &faces, Tolerance::Distance(0.375));
    });
}

#[test]
fn the_faces_in_both_layers_have_the_area_of_their_intersection() {
    proptest!(config(30), |(layers in moderate_operands())| {
        let faces = overlaid(&layers).exact_faces();
        let in_both = faces.iter().filter(|face| !face.a.is_empty() && !face.b.is_empty());
        let rings = in_both.flat_map(|face| face.polygon.rings());
        let area = rings.map(|ring| Ring::<Lazy>::new(ring).unwrap().signed_area()).sum();
        let [a, b] = regions(&layers);
        assert_eq!(a.intersection(&b).unwrap().area(), Some(area));
    });
}

#[test]
fn features_come_back_whole() {
    proptest!(config(120), |(groups in operands::<2>())| {
        let values = groups.iter().flatten().flatten().flatten().flatten();
        let largest = values.fold(0.0, |most: f64, value| most.max(value.abs()));
        let overlay = <Overlay>::new::<_, [f64; 2]>(&groups, &[] as &[Polygon]).unwrap();
        for (group, result) in groups.iter().zip(overlay.features(Precision::Double).unwrap()) {
            let tolerance = Tolerance::Distance(Precision::Double.reach(largest));
            let verdict = set_operation::<Filtered>(
                &[borrowed(group)],
                odd,
                |_| true,
                &borrowed(&result),
                tolerance,
            );
            assert_eq!(verdict, Ok(()));
        }
    });
}

#[test]
fn a_feature_is_the_union_of_its_faces_to_the_last_vertex() {
    proptest!(config(100), |(groups in moderate_operands(), on_grid: bool)| {
        let precision = if on_grid { Precision::Grid(0.5) } else { Precision::Double };
        let overlay = <Overlay>::new::<_, [f64; 2]>(&groups.concat(), &[] as &[Polygon])?;
        let faces = overlay.faces(precision)?;
        for (feature, result) in overlay.features(precision)?.into_iter().enumerate() {
            let own = faces.iter().filter(|face| face.a.contains(&feature));
            let own = Vec::from_iter(own.map(|face| face.polygon.clone()));
            assert_eq!(result, geo_polygon::repair(&own)?);
        }
    });
}

#[test]
fn only_the_lists_of_nested_features_count_against_the_limit() {
    let square = |r: f64| vec![Polygon::from(vec![[-r, -r], [r, -r], [r, r], [-r, r]])];
    let squares = Vec::from_iter((1..=12).map(f64::from).map(square));
    let mut nested = <Operands>::default();
    squares.iter().for_each(|square| nested.push_polygons(square).unwrap());
    for (limit, expected) in [(54, Some(Error::TooLarge { limit: 54 })), (55, None)] {
        nested.set_limit(limit);
        let overlay = Overlay::from_operands(&nested, 12).unwrap();
        assert_eq!(overlay.faces(Precision::Double).err(), expected);
        assert_eq!(overlay.polygons(Precision::Double).unwrap().len(), 12);
        assert_eq!(overlay.features(Precision::Double).unwrap(), squares);
    }
}
