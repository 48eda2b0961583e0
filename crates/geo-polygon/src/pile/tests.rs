use std::cell::Cell;
use std::f64::consts::TAU;

use geo_generate::strategies::{config, polygon};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::{Error, FillRule, Filtered, Operands, Operation, Polygon, Precision, Region};

fn pushed(lists: &[Vec<Polygon>]) -> Operands {
    let mut operands = Operands::default();
    lists.iter().for_each(|list| operands.push_polygons(list).unwrap());
    operands
}

fn at_once(operands: &Operands, operation: Operation) -> Region {
    operands.select(&operands.network(usize::MAX).unwrap(), operation).unwrap()
}

/// Rectangles and triangles on a small lattice, whose edges often overlap. Some have a hole.
fn block() -> impl Strategy<Value = Polygon> {
    ([0..12, 0..12, 1..12, 1..12], 3..6_usize).prop_map(|(numbers, kind)| {
        let [x, y, w, h] = numbers.map(f64::from);
        let ring = |inset: f64| {
            let corners =
                [[inset, inset], [1.0 - inset, inset], [1.0 - inset; 2], [inset, 1.0 - inset]];
            Vec::from_iter(corners.iter().take(kind).map(|[u, v]| [x + u * w, y + v * h]))
        };
        Polygon::new(ring(0.0), Vec::from_iter((kind == 5).then(|| ring(0.25))))
    })
}

#[test]
fn groups_change_no_vertex_of_a_union_and_no_origin() {
    let hidden = Cell::new(0);
    proptest!(config(100), |(lists in vec(vec(block(), 0..40), 1..4))| {
        let operands = pushed(&lists);
        let summary = |region: Region| {
            let mut origins = region.origins.clone();
            origins.sort_unstable();
            (region.polygons(Precision::Double), origins)
        };
        let grouped = operands.region_of_pile(Operation::Union).unwrap();
        assert_eq!(summary(grouped), summary(at_once(&operands, Operation::Union)));
        let kept = operands.round(Operation::Union).members.len();
        hidden.update(|count| count + operands.scene.part_count() - kept);
    });
    assert!(hidden.get() > 100, "{hidden:?}");
}

#[test]
fn groups_change_no_point_of_any_result() {
    let wild = polygon(6).many(0..3).many(0..14).prop_map(|lists| {
        Vec::from_iter(
            lists.into_iter().map(|list| list.into_iter().map(Polygon::from_iter).collect()),
        )
    });
    let lists = prop_oneof![wild, vec(vec(block(), 0..3), 0..30), vec(vec(block(), 1), 0..6)];
    proptest!(config(120), |(lists in lists, operation in select(Operation::ALL), flipped in 0..60_usize)| {
        let mut operands = Operands::default();
        for (index, list) in lists.iter().enumerate() {
            match index == flipped % 20 {
                true => operands.push_region(&Region::new(list)?.complement()?)?,
                false => operands.push_polygons(list)?,
            }
        }
        let grouped = operands.region_of_pile(operation)?;
        assert!(grouped.xor(&at_once(&operands, operation))?.is_empty());
    });
}

fn disc([x, y]: [f64; 2]) -> Polygon {
    let corners = (0..32).map(|step| (f64::from(step) * TAU / 32.0).sin_cos());
    Polygon::from(Vec::from_iter(corners.map(|(sine, cosine)| [x + cosine, y + sine])))
}

/// A thousand discs, evenly spread within this distance of the origin.
fn discs(spread: f64) -> Vec<Polygon> {
    let center = |index: f64| {
        let (sine, cosine) = (2.4 * index).sin_cos();
        [cosine, sine].map(|value| value * spread * (index / 1000.0).sqrt())
    };
    (0..1000).map(f64::from).map(center).map(disc).collect()
}

#[test]
fn a_pile_is_united_without_finding_what_it_hides() {
    for spread in [1e-7, 3.0] {
        let mut operands = pushed(&[discs(spread)]);
        assert_eq!(operands.network(50_000).err(), Some(Error::TooLarge { limit: 50_000 }));
        operands.set_limit(2000);
        assert_eq!(operands.polygons(Operation::Union, Precision::Double).unwrap().len(), 1);
    }
}

#[test]
fn the_middle_of_a_deep_pile_is_dropped_at_once() {
    let kept = pushed(&[discs(3.0)]).round(Operation::Union).members.len();
    assert!(kept < 700, "{kept}");
}

#[test]
fn pooled_rings_are_a_pile_too_unless_they_may_cancel() {
    let pooled = |rings: &[Vec<[f64; 2]>], rule| {
        let mut operands = <Operands>::default();
        operands.push_rings(rings, rule).unwrap();
        operands
    };
    let mut rings = Vec::from_iter(discs(3.0).into_iter().map(|disc| disc.shell));
    let mut all = pooled(&rings, FillRule::NonZero);
    all.set_limit(2000);
    let union = all.polygons(Operation::Union, Precision::Double).unwrap();
    assert_eq!(Ok(&union), crate::repair(&discs(3.0)).as_ref());

    // Alone, this ring has no disc to cancel. In the pool, it cuts a hole.
    rings = Vec::from_iter(discs(0.1).into_iter().take(20).map(|disc| disc.shell));
    rings.insert(0, vec![[3.0, 0.0], [5.0, 0.0], [3.0, 2.0]]);
    rings.push(vec![[3.5, 0.5], [3.5, 1.0], [4.0, 0.5]]);
    let holed =
        pooled(&rings, FillRule::Positive).polygons(Operation::Union, Precision::Double).unwrap();
    assert_eq!(holed[1].holes.len(), 1);
    let check = |result: &[Polygon]| {
        let input = [vec![Vec::from_iter(rings.iter().map(Vec::as_slice))]];
        let result = Vec::from_iter(result.iter().map(|polygon| polygon.rings().collect()));
        let tolerance = geo_check::Tolerance::Doubles;
        geo_check::set_operation::<Filtered>(
            &input,
            |turns| turns > 0,
            |_| true,
            &result,
            tolerance,
        )
    };
    assert!(
        check(&holed).is_ok() && check(&[holed[0].clone(), holed[1].shell.clone().into()]).is_err()
    );
}
