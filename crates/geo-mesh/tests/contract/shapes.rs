use geo_generate::Rings;
use geo_mesh::{
    Domain, Error, FillRule, Filtered, Kernel, Mode, Quality, QualityMesh, Reason, Role, Rows,
};
use geo_polygon::Polygon;

use crate::{Xy, area, checked, corners, least_angle};

const SQUARE: [Xy; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];

/// One row of these parts.
fn domain(parts: &[(Role, &[Xy])]) -> Domain {
    let mut rows = Rows::default();
    parts.iter().for_each(|&(role, vertices)| rows.push_part(role, vertices.iter().copied()));
    Domain::new([rows.together()]).unwrap()
}

fn ring(vertices: &[Xy]) -> Domain {
    domain(&[(Role::Shell, vertices)])
}

fn fine() -> Quality<'static> {
    Quality::default().min_angle(30.0)
}

#[track_caller]
fn assert_area(mesh: &QualityMesh, region: u32, expected: f64) {
    let own = corners(mesh).zip(mesh.regions()).filter(|(_, own)| **own == region);
    let total: f64 = own.map(|(corners, _)| area(corners)).sum();
    assert!((total - expected).abs() < 1e-9, "{total}");
}

#[test]
fn a_coast_meets_each_angle_by_the_law_of_cosines() {
    let coast = ring(&Rings::Coast.generate(60, 1));
    for angle in [0.0, 20.0, 30.0, 33.0] {
        let mesh = checked(&coast, &fine().min_angle(angle).max_area(0.02)).unwrap();
        let thin = (0..).zip(corners(&mesh)).filter(|&(_, corners)| least_angle(corners) < angle);
        assert!(thin.map(|(at, _)| at).eq(mesh.thin().iter().map(|thin| thin.triangle)));
        assert!(corners(&mesh).all(|corners| area(corners) <= 0.02));
        let least = corners(&mesh).map(least_angle).fold(60.0, f64::min);
        assert!((mesh.least_angle().unwrap() - least).abs() < 1e-6);
    }
}

#[test]
fn a_triangle_of_just_the_greatest_area_stays() {
    let count = |area| checked(&ring(&SQUARE), &fine().max_area(area)).unwrap().triangles().len();
    assert_eq!((count(8.0), count(8.0_f64.next_down())), (2, 4));
}

#[test]
fn input_without_area_has_no_triangles_and_is_listed_as_omitted() {
    for (vertices, omitted) in [(&[][..], 0), (&[[1.0, 1.0]; 3], 1), (&SQUARE[..2], 1)] {
        let mesh = checked(&ring(vertices), &fine()).unwrap();
        assert_eq!(
            (mesh.points().len(), mesh.least_angle(), mesh.omitted().len()),
            (0, None, omitted)
        );
    }
}

#[test]
fn crossing_constraints_and_lone_points_are_in_the_mesh() {
    let (across, up) = ([[-1.0, 1.0], [3.0, 2.0]], [[1.0, 0.5], [1.5, 3.0]]);
    let lone = [[3.0, 3.0], [9.0, 9.0], [0.0, 0.0]];
    let parts = [
        (Role::Shell, &SQUARE[..]),
        (Role::Path, &across),
        (Role::Path, &up),
        (Role::Point, &lone),
    ];
    let mesh = checked(&domain(&parts), &fine()).unwrap();
    assert_eq!(mesh.sources(), [0, 1, 2, 3, 5, 6, 7, 8]);
    assert_eq!(mesh.omitted(), [[[-1.0, 1.0], [0.0, 1.25]], [[9.0, 9.0]; 2]]);
    let mut inner = mesh.edge_segments()[mesh.boundary().len()..].to_vec();
    inner.dedup();
    assert_eq!((inner, mesh.thin().len()), (vec![4, 5], 0));
}

#[test]
fn the_first_row_has_an_overlap_and_each_region_its_own_bound() {
    let square =
        |shift: f64| Polygon::from(SQUARE.map(|at| at.map(|value| value + shift)).to_vec());
    let both = Domain::new([square(0.0), square(2.0)]).unwrap();
    let mesh = checked(&both, &fine().max_areas(&[f64::INFINITY, 0.1])).unwrap();
    assert_area(&mesh, 0, 16.0);
    assert_area(&mesh, 1, 12.0);
    let largest = |region| {
        corners(&mesh)
            .zip(mesh.regions())
            .filter(|at| *at.1 == region)
            .map(|at| area(at.0))
            .fold(0.0, f64::max)
    };
    assert!(largest(1) <= 0.1 && largest(0) > 0.2);
    for (rule, expected) in
        [(FillRule::EvenOdd, 24.0), (FillRule::Positive, 28.0), (FillRule::Negative, 0.0)]
    {
        assert_area(&checked(&both.clone().with_fill_rule(rule), &fine()).unwrap(), 0, expected);
    }
}

#[test]
fn seeds_tell_holes_and_regions_and_none_may_lie_on_a_segment() {
    let edges = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]];
    let quarters = Domain::from_edges(&SQUARE, &edges).unwrap();
    let seeded = |holes: &[Xy], regions: &[Xy]| {
        checked(&quarters.clone().with_seeds(holes, regions)?, &fine())
    };
    let mesh = seeded(&[[2.0, 1.0], [99.0, 0.0]], &[[2.0, 3.0], [2.0, 3.5], [2.0, 0.5]]).unwrap();
    [0.0, 4.0, 0.0, 8.0].into_iter().zip(0..).for_each(|(area, at)| assert_area(&mesh, at, area));
    assert!(matches!(seeded(&[[1.0, 1.0]], &[]), Err(Error::Invalid(_))));
    assert!(matches!(seeded(&[], &[[2.0, 2.0]]), Err(Error::Invalid(_))));
    assert_eq!(seeded(&[[2.0, 1.0]], &[[f64::NAN, 0.0]]), Err(Error::NotFinite { index: 1 }));
}

#[test]
fn a_needle_takes_few_triangles_and_only_its_corner_excuses_thin_ones() {
    for width in [1e-2, 1e-6, 1e-10] {
        let mesh = checked(&ring(&[[0.0, 0.0], [1.0, 0.3], [1.0, 0.3 + width]]), &fine()).unwrap();
        assert!(mesh.triangles().len() < 200, "{}", mesh.triangles().len());
        let is_at_tip = |reason| matches!(reason, Reason::Corner { vertex: 0, .. });
        assert!(!mesh.thin().is_empty() && mesh.thin().iter().all(|thin| is_at_tip(thin.reason)));
    }
}

#[test]
fn a_vertex_that_misses_an_edge_by_a_rounding_is_on_it() {
    let (shell, spur) =
        ([[0.0, 0.0], [1.0, 0.0], [1.0, 0.3], [0.0, 1.0]], [[0.3, 0.79], [0.1, 0.3]]);
    let mesh = checked(&domain(&[(Role::Shell, &shell), (Role::Path, &spur)]), &fine()).unwrap();
    assert!(mesh.thin().is_empty() && mesh.triangles().len() < 40, "{mesh:?}");
    assert!(mesh.boundary().as_flattened().contains(&4));
}

#[test]
fn an_edge_of_one_ulp_leaves_one_triangle_at_the_resolution() {
    let shell = [&SQUARE[..3], &[[4.0_f64.next_down(), 4.0], SQUARE[3]]].concat();
    let mesh = checked(&ring(&shell), &fine()).unwrap();
    assert!(mesh.thin().iter().map(|thin| thin.reason).eq([Reason::Resolution]));
}

#[test]
fn a_power_of_two_changes_no_triangle() {
    let shape = [[0.0, 0.0], [9.0, 1.0], [9.0, 2.0], [1.0, 2.0], [-1.0, 7.0]];
    let triangles = |scale: f64| {
        let scaled = ring(&shape.map(|at| at.map(|value| value * scale)));
        checked(&scaled, &fine()).unwrap().triangles().to_vec()
    };
    assert_eq!(triangles(2.0_f64.powi(1000)), triangles(1.0));
    assert_eq!(triangles(2.0_f64.powi(-1000)), triangles(1.0));
    let widest =
        [[-1.0, -1.0], [1.0, -1.0], [1.0, -0.8], [-1.0, -0.8]].map(|at| at.map(|x| x * f64::MAX));
    assert!(checked(&ring(&widest), &fine()).unwrap().thin().is_empty());
}

#[test]
fn no_circle_of_a_conforming_mesh_holds_a_point_even_across_a_channel() {
    let fjord = [[0, 0], [9, 0], [9, 40], [1, 40], [1, 41], [6, 41], [6, 80], [0, 80]];
    let fjord = ring(&fjord.map(|[x, y]| [f64::from(x), f64::from(y) / 10.0]));
    let is_delaunay = |mode| {
        let mesh = checked(&fjord, &fine().min_angle(0.0).mode(mode)).unwrap();
        let point = |at| Filtered::point(at).unwrap();
        corners(&mesh).map(|corners| corners.map(point)).all(|[a, b, c]| {
            let side = |&at: &Xy| Filtered::in_circle(&a, &b, &c, &point(at));
            !mesh.points().iter().any(|at| side(at) == geo_mesh::geo_kernel::Side::Inside)
        })
    };
    assert!(is_delaunay(Mode::Conforming) && !is_delaunay(Mode::Constrained));
}

#[test]
fn a_kept_boundary_has_just_its_edges_and_the_area_still_holds() {
    let mesh = checked(&ring(&SQUARE), &fine().max_area(0.2).mode(Mode::KeepBoundary)).unwrap();
    assert_eq!(mesh.boundary(), [[0, 1], [1, 2], [2, 3], [3, 0]]);
    assert!(corners(&mesh).all(|corners| area(corners) <= 0.2));
    let is_at_boundary = |reason| matches!(reason, Reason::Boundary { .. });
    assert!(!mesh.thin().is_empty() && mesh.thin().iter().all(|thin| is_at_boundary(thin.reason)));
}

#[test]
fn bounds_that_cannot_be_met_are_refused() {
    let square = ring(&SQUARE);
    let nowhere = fine().max_area_at(&|_| f64::NAN);
    for quality in
        [fine().min_angle(35.0), fine().min_angle(f64::NAN), fine().max_area(0.0), nowhere]
    {
        assert!(matches!(square.mesh(&quality), Err(Error::Invalid(_))), "{quality:?}");
    }
    assert_eq!(
        square.mesh(&fine().max_area(1e-30)),
        Err(Error::TooLarge { limit: Quality::DEFAULT_LIMIT })
    );
    let strip = ring(&SQUARE.map(|[x, y]| [x, y * 1e-9]));
    assert_eq!(strip.mesh(&fine().limit(500)), Err(Error::TooLarge { limit: 500 }));
    let speck = ring(&SQUARE.map(|at| at.map(|value| 1.0 + value * f64::EPSILON)));
    assert!(matches!(speck.mesh(&fine().max_area(1e-33)), Err(Error::Invalid(_))));
    let star = Vec::from_iter((0..41).map(|at| f64::from(at * 20) * std::f64::consts::TAU / 41.0));
    let star = ring(&Vec::from_iter(star.iter().map(|turn| [turn.cos(), turn.sin()])));
    assert_eq!(star.mesh(&fine().limit(50)), Err(Error::TooLarge { limit: 50 }));
}

#[test]
fn a_saved_mesh_loads_as_it_was_unless_it_is_damaged() {
    let mesh = ring(&[[0.0, 0.0], [9.0, 0.0], [9.0, 1.0]]).mesh(&fine()).unwrap();
    let form = serde_json::to_value(&mesh).unwrap();
    assert_eq!(serde_json::from_value::<QualityMesh>(form.clone()).unwrap(), mesh);
    for place in ["/version", "/boundary", "/triangles/0/0", "/thin/0/reason/corner/vertex"] {
        let mut damaged = form.clone();
        *damaged.pointer_mut(place).unwrap() = 9999.into();
        assert!(serde_json::from_value::<QualityMesh>(damaged).is_err(), "{place}");
    }
}

#[test]
fn a_sliver_that_misleads_rounded_predicates_has_a_mesh_under_exact_ones() {
    let sliver = [[8.0, 0.0], [13.0, -1.0], [4.666666666666666, 0.6666666666666667]];
    let parts = [(Role::Point, &[[3.0, 1.0]][..]), (Role::Shell, &sliver)];
    assert!(checked(&domain(&parts), &fine()).is_ok());
}

#[test]
fn a_wall_that_stops_an_ulp_short_parts_its_regions_all_the_same() {
    let points = [&SQUARE[..], &[[1.0, 0.0], [1.0, 4.0_f64.next_down()]]].concat();
    let rooms = Domain::from_edges(&points, &[[0, 1], [1, 2], [2, 3], [3, 0], [4, 5]]).unwrap();
    let mesh = checked(&rooms.with_seeds(&[], &[[0.5, 2.0]]).unwrap(), &fine()).unwrap();
    assert_area(&mesh, 0, 4.0);
    assert_area(&mesh, 1, 12.0);
}
