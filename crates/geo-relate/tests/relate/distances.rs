use geo_generate::strategies::config;
use geo_relate::{
    Distance, Exact, Filtered, Float, Geometry, Kernel, Lazy, Predicate, Prepared, RationalPoint,
    Rows, Side, distance,
};
use proptest::prelude::*;

use crate::brute;
use crate::inputs::{area, geometries, path, square, walk_and_figures};

fn measure<K: Kernel>(a: &Geometry, b: &Geometry) -> Option<(f64, [RationalPoint; 2])> {
    let distance = Prepared::<K>::new(a).ok()?.distance(&Prepared::new(b).ok()?).ok()??;
    Some((distance.value(), distance.points().ok()?.each_ref().map(K::Closed::to_rational)))
}

fn judge(a: &Geometry, b: &Geometry) {
    let (rows, found) = (Rows::convert::<Filtered>([a, b]).unwrap(), measure::<Filtered>(a, b));
    let value = [found.as_ref().map(|found| found.0)];
    let points = [found.map(|found| found.1.map(|point| point.nearest()))];
    assert_eq!(
        geo_check::distances::<Filtered>([&rows; 2], &[[0, 1]], &value),
        Ok(()),
        "{a:?} {b:?}"
    );
    assert_eq!(
        geo_check::nearest_points::<Filtered>([&rows; 2], &[[0, 1]], &value, &points),
        Ok(())
    );

    let [a, b] = [a, b].map(|own| Prepared::<Filtered>::new(own).unwrap());
    let Some(exact) = a.distance(&b).unwrap() else { return };
    let near = [exact.value().next_down(), exact.value(), exact.value().next_up()];
    for most in near.into_iter().filter_map(|most| Distance::new(most).ok()).chain([exact.clone()])
    {
        assert_eq!(b.is_within(&most, &a), Ok(exact.compare(&most).is_le()));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn every_kernel_gives_the_distance_of_brute_force(pair in geometries(2..=2, 3)) {
        let (a, b) = (&pair[0], &pair[1]);
        let found = measure::<Filtered>(a, b);
        let square = match brute::matrix(a, b).satisfies(Predicate::Intersects) {
            true => Some(Default::default()),
            false => brute::squared_gap(a, b),
        };
        prop_assert_eq!(found.as_ref().map(|found| brute::squared_length(&found.1)), square);
        for (point, geometry) in found.iter().flat_map(|found| found.1.iter().zip(&pair)) {
            prop_assert_ne!(brute::locate(geometry, &point.into()), Side::Outside);
        }
        prop_assert_eq!(&measure::<Exact>(a, b), &found);
        prop_assert_eq!(&measure::<Lazy>(a, b), &found);
        _ = measure::<Float>(a, b);
    }

    #[test]
    fn distances_pass_their_checker(all in geometries(4..=4, 6), (walk, figures) in walk_and_figures()) {
        all.iter().for_each(|other| judge(&all[0], other));
        figures.iter().for_each(|figure| judge(figure, &walk));
    }
}

fn ends(a: &Geometry, b: &Geometry) -> [[f64; 2]; 2] {
    distance(a, b).unwrap().unwrap().points().unwrap().map(|point| point.nearest())
}

#[test]
fn of_equal_pairs_the_first_along_the_first_geometry_wins() {
    let (long, short) = (path(&[[9, 0], [0, 0]]), path(&[[2, 1], [5, 1]]));
    assert_eq!(ends(&short, &long), [[2.0, 1.0], [2.0, 0.0]]);
    assert_eq!(ends(&square([0, 0], 2), &square([5, 0], 2)), [[2.0, 0.0], [5.0, 0.0]]);
}

#[test]
fn a_spike_is_not_near_and_a_hole_is_outside() {
    let spiked = area(&[&[[0, 0], [9, 0], [4, 0], [4, 4], [0, 4]]]);
    assert_eq!(ends(&spiked, &Geometry::point([7.0, -4.0])), [[4.0, 0.0], [7.0, -4.0]]);
    let frame = area(&[&[[0, 0], [9, 0], [9, 9], [0, 9]], &[[1, 1], [8, 1], [8, 8], [1, 8]]]);
    assert_eq!(distance(&frame, &[3.0, 4.0]).unwrap().unwrap().value(), 2.0);
    assert!(distance(&area(&[&[[0, 0], [9, 0]]]), &frame).unwrap().is_none());
}

#[test]
fn distances_that_round_alike_are_told_apart() {
    let [level, raised] = [0.0, 1e-200].map(|y| distance(&[0.0, 0.0], &[1.0, y]).unwrap().unwrap());
    assert!(level.value() == raised.value() && level.compare(&raised).is_lt());
    assert_eq!(distance(&[-1e308, 0.0], &[1e308, 0.0]).unwrap().unwrap().value(), f64::INFINITY);
    assert!([-1.0, f64::NAN, f64::INFINITY].iter().all(|&bad| <Distance>::new(bad).is_err()));
}
