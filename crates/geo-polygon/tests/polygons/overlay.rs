use geo_check::{Tolerance, set_operation};
use geo_kernel::{Exact, Filtered, Lazy, ToPoint};
use geo_polygon::{Face, Overlay, Polygon, Precision};

use crate::inputs::{borrowed, odd, operands};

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

#[test]
fn faces_carry_both_layers_and_share_their_edges() {
    for seed in 0..400 {
        let layers = operands(seed);
        let overlay = <Overlay>::new(&layers[0], &layers[1]).unwrap();
        let faces = overlay.faces(Precision::Double).unwrap();
        check(&layers, &faces, Tolerance::Doubles);
        if seed < 40 {
            check(&layers, &overlay.exact_faces(), Tolerance::Exact);
            assert_eq!(
                Overlay::<Exact>::new(&layers[0], &layers[1]).unwrap().faces(Precision::Double),
                Ok(faces)
            );
        }
        if seed < 60 && seed % 5 < 4 {
            check(
                &layers,
                &overlay.faces(Precision::Grid(0.25)).unwrap(),
                Tolerance::Distance(0.375),
            );
        }
    }
}

#[test]
fn features_come_back_whole() {
    for seed in (0..150).filter(|seed| seed % 5 < 4) {
        let groups = operands(seed);
        let overlay = <Overlay>::new::<_, [f64; 2]>(&groups, &[] as &[Polygon]).unwrap();
        for (group, result) in groups.iter().zip(overlay.features(Precision::Double).unwrap()) {
            let tolerance = Tolerance::Distance(32.0 * f64::EPSILON);
            let verdict = set_operation::<Filtered>(
                &[borrowed(group)],
                odd,
                |_| true,
                &borrowed(&result),
                tolerance,
            );
            assert_eq!(verdict, Ok(()), "{seed}");
        }
    }
}
