use geo_generate::strategies::{config, polygon, segments};
use geo_mesh::{Domain, Error, Mode, Quality, Role, Rows};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{Xy, area, checked, corners};

const MODES: &[Mode] = &[Mode::Constrained, Mode::Conforming, Mode::KeepBoundary];

fn domain(polygons: &[Vec<Vec<Xy>>], constraints: &[[Xy; 2]]) -> Domain {
    let mut rows = Rows::default();
    for rings in polygons {
        (0..).zip(rings).for_each(|(at, ring)| rows.push_part(Role::of_ring(at), ring.clone()));
        rows.end_row();
    }
    constraints.iter().for_each(|&ends| rows.push_part(Role::Path, ends));
    rows.end_row();
    Domain::new(rows.iter()).unwrap()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn any_input_gets_a_mesh_that_passes_its_check_or_needs_too_many_triangles(
        (polygons, constraints) in polygon(6).many(1..3).and(segments(0..3)),
        angle in select(&[0.0, 20.0, 30.0]),
        mode in select(MODES),
        is_enclosed: bool,
    ) {
        let domain = domain(&polygons, &constraints);
        let domain = if is_enclosed { domain.with_seeds(&[], &[]).unwrap() } else { domain };
        match checked(&domain, &Quality::default().min_angle(angle).mode(mode).limit(3000)) {
            Ok(_) | Err(Error::TooLarge { .. }) => {}
            Err(error) => prop_assert!(mode == Mode::Conforming, "{error}"),
        }
    }

    #[test]
    fn refinement_keeps_the_area_and_the_first_points(polygons in polygon(6).many(1..3).on_integers()) {
        let domain = domain(&polygons, &[]);
        let coarse = domain.mesh(&Quality::default().min_angle(0.0)).unwrap();
        let total: f64 = corners(&coarse).map(area).sum();
        let quality = Quality::default().max_area((total / 40.0).max(1e-3)).limit(3000);
        if let Ok(fine) = checked(&domain, &quality) {
            prop_assert!((corners(&fine).map(area).sum::<f64>() - total).abs() <= 1e-6 * total);
            prop_assert!(fine.points().starts_with(coarse.points()));
        }
    }
}
