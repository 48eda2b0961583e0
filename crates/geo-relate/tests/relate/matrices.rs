use geo_generate::strategies::config;
use geo_relate::{
    Error, Exact, Filtered, Float, Geometry, Index, Kernel, Lazy, Matrix, Pattern, Predicate,
    Prepared, Rows, Side, holds, relate,
};
use proptest::prelude::*;

use crate::brute;
use crate::inputs::{area, geometries, path, square, walk_and_figures};

/// The matrix and each predicate.
fn answers<K: Kernel>(a: &Geometry, b: &Geometry) -> Result<(Matrix, Vec<bool>), Error> {
    let (a, b) = (Prepared::<K>::new(a)?, Prepared::new(b)?);
    let named = Predicate::ALL.iter().map(|&predicate| a.holds(predicate, &b));
    Ok((a.matrix(&b)?, named.collect::<Result<_, _>>()?))
}

#[track_caller]
fn require<K: Kernel>(a: &Geometry, b: &Geometry, matrix: Matrix) {
    for (a, b, matrix) in [(a, b, matrix), (b, a, matrix.transposed())] {
        let named = Predicate::ALL.iter().map(|&predicate| matrix.satisfies(predicate));
        assert_eq!(answers::<K>(a, b), Ok((matrix, named.collect())), "{a:?} {b:?}");
    }
}

fn judge(a: &Geometry, b: &Geometry, matrix: Matrix) {
    let rows = Rows::convert::<Filtered>([a, b]).unwrap();
    let verdict = geo_check::matrices::<Filtered>([&rows; 2], &[[0, 1]], &[matrix.as_str()]);
    assert_eq!(verdict, Ok(()), "{a:?} {b:?}");
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn every_kernel_gives_the_matrix_of_brute_force(pair in geometries(2..=2, 4)) {
        let (a, b) = (&pair[0], &pair[1]);
        let matrix = brute::matrix(a, b);
        require::<Filtered>(a, b, matrix);
        require::<Lazy>(a, b, matrix);
        prop_assert_eq!(answers::<Exact>(a, b), answers::<Filtered>(a, b));
        _ = answers::<Float>(a, b);
        judge(a, b, matrix);
    }

    #[test]
    fn predicates_agree_with_the_checked_matrix(all in geometries(4..=4, 7)) {
        for (at, a) in all.iter().enumerate() {
            for b in &all[at..] {
                let matrix = relate(a, b).unwrap();
                judge(a, b, matrix);
                require::<Filtered>(a, b, matrix);
            }
        }
    }

    #[test]
    fn an_abridged_geometry_has_the_matrix_of_the_whole((walk, figures) in walk_and_figures()) {
        for figure in &figures {
            let matrix = relate(&walk, figure).unwrap();
            judge(&walk, figure, matrix);
            require::<Filtered>(&walk, figure, matrix);
        }
    }

    #[test]
    fn points_lie_where_brute_force_says(all in geometries(2..=2, 12), (walk, _) in walk_and_figures()) {
        let vertices = Rows::from_iter(&all).vertices().to_vec();
        let lattice = (0..49).map(|at| [at / 7 - 3, at % 7 - 3].map(f64::from)).collect();
        for (geometry, points) in [(&all[0], vertices), (&walk, lattice)] {
            let prepared: Prepared = Prepared::new(geometry).unwrap();
            for point in points {
                let side = brute::locate(geometry, &Lazy::point(point).unwrap());
                prop_assert_eq!(prepared.locate(&point), Ok(side), "{:?}", point);
            }
        }
    }
}

#[test]
fn plain_cases_have_their_matrices_and_names() {
    let (field, road) = (square([0, 0], 4), path(&[[0, 0], [4, 0]]));
    let cases = [
        (&field, square([2, 2], 4), "212101212", "intersects overlaps"),
        (&field, square([4, 4], 1), "FF2F01212", "intersects touches"),
        (&field, square([0, 0], 1), "212F11FF2", "intersects contains covers"),
        (&field, square([5, 0], 1), "FF2FF1212", "disjoint"),
        (&field, road.clone(), "FF2101FF2", "intersects covers touches"),
        (&field, path(&[[2, 2], [9, 2]]), "1020F1102", "intersects crosses"),
        (&road, path(&[[2, -1], [2, 1]]), "0F1FF0102", "intersects crosses"),
        (&road, path(&[[2, 0], [6, 0]]), "1010F0102", "intersects overlaps"),
        (
            &road,
            path(&[[4, 0], [1, 0], [0, 0]]),
            "1FFF0FFF2",
            "intersects contains within covers covered-by equals",
        ),
        (&road, field.clone(), "F1FF0F212", "intersects covered-by touches"),
        (&Geometry::default(), Geometry::default(), "FFFFFFFF2", "disjoint equals"),
    ];
    for (a, b, matrix, names) in cases {
        require::<Filtered>(a, &b, matrix.parse().unwrap());
        let holding = Predicate::ALL.iter().filter(|&&own| holds(a, own, &b).unwrap());
        assert_eq!(Vec::from_iter(holding.map(|own| own.name())).join(" "), names);
    }
}

#[test]
fn a_collection_is_the_union_of_its_members() {
    let halves = [square([0, 0], 2), square([2, 0], 2), path(&[[1, 1], [4, 1]])];
    let whole = area(&[&[[0, 0], [4, 0], [4, 2], [0, 2]]]);
    assert_eq!(relate(&halves, &whole).unwrap().as_str(), "2FFF1FFF2");

    let spokes = [[1, 0], [0, 1], [1, 1]].map(|end| path(&[[0, 0], end]));
    let hub =
        |count| Prepared::<Filtered>::new(&&spokes[..count]).unwrap().locate(&[0, 0]).unwrap();
    assert_eq!([1, 2, 3].map(hub), [Side::On, Side::Inside, Side::On]);
}

#[test]
fn a_spike_is_no_part_of_a_polygon() {
    let spiked = area(&[&[[0, 0], [4, 0], [9, 0], [4, 0], [4, 4], [0, 4]]]);
    require::<Filtered>(&spiked, &square([0, 0], 4), "2FFF1FFF2".parse().unwrap());
    require::<Filtered>(&spiked, &path(&[[7, -1], [7, 1]]), "FF2FF1102".parse().unwrap());
}

#[test]
fn a_point_an_ulp_from_an_edge_is_off_it() {
    let wedge: Prepared = Prepared::new(&area(&[&[[0, 0], [3, 1], [0, 1]]])).unwrap();
    let sides =
        [0.5f64.next_down(), 0.5, 0.5f64.next_up()].map(|y| wedge.locate(&[1.5, y]).unwrap());
    assert_eq!(sides, [Side::Outside, Side::On, Side::Inside]);
    assert_eq!(wedge.locate(&[1.0, 1.0 / 3.0]), Ok(Side::Outside));
}

#[test]
fn combs_of_long_diagonals_are_told_apart() {
    let teeth = |shift: i32| {
        Vec::from_iter(
            (0..600).map(|at| path(&[[2 * at + shift, 0], [2 * at + shift + 5000, 5000]])),
        )
    };
    assert_eq!(holds(&teeth(0), Predicate::Disjoint, &teeth(1)), Ok(true));
}

#[test]
fn too_many_crossings_are_refused_only_where_they_are_needed() {
    let lines = |flip: usize| {
        let line = |at: i32| path(&[[at, -1], [at, 300]].map(|end| [end[flip], end[1 - flip]]));
        Vec::from_iter((0..300).map(line))
    };
    let grid = Index::<Filtered>::new(&[lines(0), lines(1)]).unwrap().limit_crossings(1000);
    assert_eq!(grid.row(0).matrix(&grid.row(1)), Err(Error::TooLarge { limit: 1000 }));
    assert_eq!(grid.row(0).holds(Predicate::Intersects, &grid.row(1)), Ok(true));
}

#[test]
fn bad_patterns_and_coordinates_are_refused() {
    let matrix: Matrix = "212101212".parse().unwrap();
    assert!(
        matrix.matches("t*T***2**".parse().unwrap())
            && !matrix.matches("F********".parse().unwrap())
    );
    assert!(
        ["", "T*T***T*", "T*T***T*3", "T*T***T*é"]
            .iter()
            .all(|text| text.parse::<Pattern>().is_err())
    );
    assert!("T12101212".parse::<Matrix>().is_err());
    assert_eq!(relate(&[0.0, 0.0], &[f64::NAN, 0.0]), Err(Error::NotFinite { index: 1 }));
}
