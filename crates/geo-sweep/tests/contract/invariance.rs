//! An arrangement follows from the geometry alone.

use geo_generate::strategies::{config, segments};
use geo_map::PlaneMap;
use geo_sweep::{Arrangement, arrange, pairs};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::inputs::{degenerate, moved};

fn vertices(arrangement: &Arrangement) -> Vec<[f64; 2]> {
    arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect()
}

#[test]
fn neither_the_order_nor_the_direction_nor_a_repeat_of_a_segment_changes_the_map() {
    proptest!(config(80), |(rows in degenerate(), picks in vec(any::<Index>(), 0..20))| {
        let mut mixed = [&rows[..], &rows[..rows.len() / 4]].concat();
        for (at, pick) in picks.iter().enumerate().take(mixed.len()) {
            let other = pick.index(mixed.len());
            mixed.swap(at, other);
            mixed[at].reverse();
        }
        let [before, after] = [&rows, &mixed].map(|rows| arrange(rows).unwrap());
        assert_eq!(after.map(), before.map());
        assert_eq!(vertices(&after), vertices(&before));
    });
}

#[test]
fn a_symmetry_of_the_square_keeps_the_pairs_and_moves_the_vertices_along() {
    proptest!(config(80), |(rows in degenerate(), quarter_turns in 0..4)| {
        let reflect = |[x, y]: [f64; 2]| (0..quarter_turns).fold([y, x], |[x, y], _| [-y, x]);
        let image = moved(&rows, reflect);
        assert_eq!(pairs(&image), pairs(&rows));

        let [before, after] = [&rows, &image].map(|rows| arrange(rows).unwrap());
        let sorted = |mut points: Vec<[f64; 2]>| {
            points.sort_by(|a, b| a.partial_cmp(b).unwrap());
            points
        };
        let expected = vertices(&before).into_iter().map(reflect).collect();
        assert_eq!(sorted(vertices(&after)), sorted(expected));
        assert_eq!(after.map().edge_count(), before.map().edge_count());
        assert_eq!(after.map().face_count(), before.map().face_count());
    });
}

#[test]
fn scaling_each_axis_by_a_power_of_two_keeps_the_map() {
    let powers = [-1074..=1011, -1074..=1011];
    proptest!(config(60), |(rows in segments(0..12).on_integers(), powers in powers)| {
        let scaled = moved(&rows, |end| [0, 1].map(|axis| libm::scalbn(end[axis], powers[axis])));
        assert_eq!(pairs(&scaled), pairs(&rows));
        assert_eq!(arrange(&scaled).unwrap().map(), arrange(&rows).unwrap().map());
    });
}
