use std::f64::consts::TAU;

use geo_generate::strategies::{config, polygon};
use geo_kernel::{Filtered, Lazy};
use proptest::prelude::*;

use super::*;

type Polygon = Vec<Vec<[f64; 2]>>;

fn pile<'a>(
    operands: &[Vec<Polygon>],
    fills: &'a (dyn Fn(i32) -> bool + Sync),
) -> Pile<'a, Filtered> {
    let mut pile = Pile { chains: Chains::default(), owners: Vec::new(), fills };
    for (operand, polygons) in operands.iter().enumerate() {
        for polygon in polygons {
            polygon
                .iter()
                .for_each(|ring| _ = pile.chains.push_ring(ring, pile.owners.len()).unwrap());
            pile.owners.push(operand);
        }
    }
    pile
}

#[test]
fn the_tree_finds_the_boundary_that_one_sweep_does() {
    let operands = polygon(5).many(0..11).many(1..3);
    proptest!(config(40), |(operands in operands, is_odd: bool)| {
        let fills = move |winding: i32| if is_odd { winding % 2 != 0 } else { winding < 0 };
        let (pile, mut excess) = (pile(&operands, &fills), Chains::<Lazy>::default());
        let label = &mut |covering: &[usize]| covering.iter().map(|operand| 1 << operand).sum();
        for (budget, sign) in [(Some(Budget { base: 0, per_chain: 0 }), 1), (None, -1)] {
            pile.outline_within(budget, label, &mut |stretch| {
                let Some(Stretch { ends: [from, to], inner, sides, .. }) = stretch else {
                    excess = Chains::default();
                    return;
                };
                let mut from = from.exact();
                for to in inner.iter().map(Filtered::lift).chain([to.exact()]) {
                    for (side, times) in sides.into_iter().zip([sign, -sign]) {
                        excess.push([from.clone(), to.clone()], side, times);
                    }
                    from = to;
                }
            });
        }
        let mut gaps = Gaps::new(&excess);
        while gaps.advance().is_some() {
            assert!(gaps.opening().all(|slot| gaps.above(slot).is_empty()));
        }
    });
}

#[test]
fn the_work_on_a_pile_is_in_proportion_to_its_edges() {
    for spread in [1e-7, 3.0] {
        let disc = |index: f64| {
            let (y, x) = (2.4 * index).sin_cos();
            let distance = spread * (index / 600.0).sqrt();
            let corners = (0..16).map(|step| (f64::from(step) * TAU / 16.0).sin_cos());
            vec![corners.map(|(v, u)| [u + distance * x, v + distance * y]).collect()]
        };
        let discs = Vec::from_iter((0..600).map(f64::from).map(disc));
        let work = pile(&[discs], &|winding| winding != 0).outline(&mut |_| 0, &mut |_| {});
        assert!(work < 8 * 16 * 600, "{work}");
    }
}
