use geo_generate::strategies::config;
use geo_relate::geo_kernel::Rational;
use geo_relate::{
    Condition, Distance, Error, Filtered, Geometry, Index, Matrix, Predicate, Rows, Ties, join,
};
use proptest::prelude::*;

use crate::inputs::{geometries, square, walk_and_figures};

/// Holds every kind of join against asking each pair, and against its checker.
fn require(a: &[Geometry], b: &[Geometry]) {
    let [first, second] = [a, b].map(|own| Index::<Filtered>::new(own).unwrap());
    let rows = [a, b].map(|own| Rows::convert::<Filtered>(own).unwrap());
    let all = (0..a.len() as u32).flat_map(|i| (0..b.len() as u32).map(move |j| [i, j]));
    let pair = |[i, j]: [u32; 2]| (first.row(i as usize), second.row(j as usize));
    let distances = Vec::from_iter(all.clone().map(pair).map(|(a, b)| a.distance(&b).unwrap()));
    let apart = |[i, j]: [u32; 2]| distances[i as usize * b.len() + j as usize].as_ref();
    let joined = |condition: Condition, belongs: &dyn Fn([u32; 2]) -> bool| {
        let joined = first.join(&second, &condition, usize::MAX).unwrap();
        let wanted = all.clone().filter(|&own| apart(own).is_some() && belongs(own));
        assert_eq!(joined.pairs, Vec::from_iter(wanted), "{condition:?}");
        joined
    };

    for &predicate in Predicate::ALL.iter().filter(|&&own| own != Predicate::Disjoint) {
        let holds = |own| pair(own).0.holds(predicate, &pair(own).1).unwrap();
        let pairs = joined(Condition::Holds(predicate), &holds).pairs;
        let accepts = |text: &str| text.parse::<Matrix>().unwrap().satisfies(predicate);
        assert_eq!(geo_check::join::<Filtered>(rows.each_ref(), &accepts, &pairs), Ok(()));
    }

    let some = distances.iter().flatten().map(Distance::value).find(|own| own.is_normal());
    let (most, exact) = (some.unwrap_or(0.0), Rational::from_float(some.unwrap_or(0.0)).unwrap());
    let most = Distance::new(most).unwrap();
    let is_near = |own| apart(own).unwrap().compare(&most).is_le();
    let pairs = joined(Condition::Within(most.clone()), &is_near).pairs;
    assert_eq!(geo_check::join_within::<Filtered>(rows.each_ref(), &exact, &pairs), Ok(()));

    for (ties, is_bounded) in [(Ties::First, false), (Ties::All, false), (Ties::All, true)] {
        let is_nearest = |[i, j]: [u32; 2]| {
            let beats = |k: u32| {
                let order = apart([i, k])?.compare(apart([i, j])?);
                Some(if ties == Ties::First { order.then(k.cmp(&j)) } else { order }.is_lt())
            };
            (!is_bounded || is_near([i, j])) && !(0..b.len() as u32).any(|k| beats(k) == Some(true))
        };
        let within = is_bounded.then(|| most.clone());
        let found = joined(Condition::Nearest { ties, within }, &is_nearest);
        let (all_ties, within) = (ties == Ties::All, is_bounded.then_some(&exact));
        let verdict = geo_check::join_nearest::<Filtered>(
            rows.each_ref(),
            all_ties,
            within,
            &found.pairs,
            &found.distances,
        );
        assert_eq!(verdict, Ok(()));
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn a_join_of_degenerate_rows_asks_what_all_pairs_would(all in geometries(0..=8, 4)) {
        require(&all[..all.len() / 3], &all[all.len() / 4..]);
    }

    #[test]
    fn a_join_on_a_lattice_asks_what_all_pairs_would((walk, mut figures) in walk_and_figures()) {
        figures.extend([walk, Geometry::default()]);
        require(&figures[4..], &figures[..13]);
    }
}

#[test]
fn of_many_repeated_rows_the_first_is_nearest() {
    let repeats = Vec::from_iter((0..90).map(|at| Geometry::point([f64::from(at % 3), 0.0])));
    let others = [[0.0, 0.0], [1.5, 1.0], [9.0, 0.0]].map(Geometry::point);
    require(&others, &repeats);
}

#[test]
fn a_large_join_is_in_order_and_stops_at_its_limit() {
    let tiles = Vec::from_iter((0..1600).map(|at| square([at * 7 % 40, at / 40], 1)));
    let (index, touches) =
        (Index::<Filtered>::new(&tiles).unwrap(), Condition::Holds(Predicate::Intersects));
    let count = (3 * 40 - 2) * (3 * 40 - 2);
    let pairs = index.join(&index, &touches, count).unwrap().pairs;
    assert!(pairs.len() == count && pairs.is_sorted());
    assert_eq!(index.join(&index, &touches, count - 1), Err(Error::TooLarge { limit: count - 1 }));
    assert!(matches!(
        join(&tiles, &tiles, &Condition::Holds(Predicate::Disjoint)),
        Err(Error::Invalid(_))
    ));
}
