//! Laws that hold exactly from one operation to the next.

use geo_generate::Layers;
use geo_kernel::{Affine, Filtered, Kernel, Lazy, Orientation, Point, Rational, RationalPoint};
use geo_polygon::{FillRule, Operation, Region};

use crate::inputs::operands;

fn regions(seed: u64) -> [Region; 2] {
    operands(seed).map(|polygons| Region::new(&polygons).unwrap())
}

fn equal(a: &Region, b: &Region) -> bool {
    let equals = a.relation(b).unwrap().equals();
    assert_eq!(equals, a.xor(b).unwrap().is_empty());
    equals
}

#[test]
fn de_morgans_laws_hold() {
    for seed in 0..200 {
        let ([a, b], not) = (regions(seed), |region: &Region| region.complement().unwrap());
        assert!(
            equal(&not(&a.union(&b).unwrap()), &not(&a).intersection(&not(&b)).unwrap()),
            "{seed}"
        );
        assert!(
            equal(&not(&a.intersection(&b).unwrap()), &not(&a).union(&not(&b)).unwrap()),
            "{seed}"
        );
        assert!(a.union(&not(&a)).unwrap().is_plane() && !equal(&a, &not(&a)), "{seed}");
    }
}

#[test]
fn a_region_is_what_it_shares_and_what_it_keeps() {
    for seed in 200..500 {
        let [a, b] = regions(seed);
        let again = a.intersection(&b).unwrap().union(&a.difference(&b).unwrap()).unwrap();
        assert!(equal(&again, &a), "{seed}");
    }
}

#[test]
fn areas_add_up() {
    for seed in (500..560).filter(|seed| seed % 5 < 4) {
        let [a, b] = regions(seed);
        let area = |operation| Region::combine(operation, [&a, &b]).unwrap().area().unwrap();
        let (common, first, second) =
            (area(Operation::Intersection), a.area().unwrap(), b.area().unwrap());
        assert_eq!(area(Operation::Union) + &common, &first + &second, "{seed}");
        assert_eq!(area(Operation::Difference) + &common, first, "{seed}");
        assert_eq!(area(Operation::Xor) + &common + &common, first + second, "{seed}");
    }
}

#[test]
fn each_edge_lies_on_the_input_edge_that_it_names() {
    for seed in 0..100 {
        let (lists, [a, b]) = (operands(seed), regions(seed));
        let edges =
            lists.map(|polygons| {
                let rings = polygons.iter().flatten();
                Vec::from_iter(rings.flat_map(|ring| {
                    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
                }))
            });
        for edge in a.xor(&b).unwrap().cycles().flat_map(|cycle| cycle.edges()) {
            let ends = edges[edge.origin().input as usize][edge.origin().edge as usize];
            let [from, to] = ends.map(|end| Lazy::point(end).unwrap());
            assert!(
                edge.ends()
                    .iter()
                    .all(|end| Lazy::orientation(&from, &to, end) == Orientation::Collinear)
            );
        }
    }
}

#[test]
fn a_polygon_on_a_circle_and_its_turned_copy_cross_at_every_edge() {
    let (count, east) = (20_000, Point::new([1.0, 0.0]).unwrap());
    let on_circle = |index| {
        let angle = f64::from(index) * std::f64::consts::TAU / f64::from(count);
        Affine::rotation(angle, 1e-7).unwrap().apply::<Filtered>(&east).unwrap()
    };
    let (ring, turn) =
        (Vec::from_iter((0..count).map(on_circle)), Affine::rotation(1e-12, 1e-14).unwrap());
    let turned = Vec::from_iter(ring.iter().map(|point| turn.apply::<Lazy>(point).unwrap()));
    let radius = |point: RationalPoint| point.to_vector().squared_length();
    assert_eq!(radius(turned[777].to_rational()), Rational::from_integer(1.into()));
    let union = Region::<Lazy>::from_rings([ring, turned], FillRule::NonZero).unwrap();
    assert_eq!((union.cycles().count(), union.edge_count()), (1, 80_000));
}

#[test]
fn a_chain_of_a_thousand_operations_needs_no_stack_and_keeps_its_edges_on_the_input() {
    let chain = || {
        let (mut region, mut rings) = (<Region>::empty(), Vec::new());
        for step in 0..1000 {
            let [mut layer, _] = Layers::Coasts.generate(100, step);
            let next = Region::from_rings(&layer, FillRule::NonZero).unwrap();
            region = Region::combine(Operation::ALL[step as usize % 2], [&region, &next]).unwrap();
            rings.append(&mut layer);
        }
        assert!(region.edge_count() >= 100);
        for edge in region.cycles().flat_map(|cycle| cycle.edges()) {
            let start = rings[edge.origin().input as usize][edge.origin().edge as usize];
            assert_eq!(Filtered::nearest(edge.line()[0]), start);
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(chain).unwrap().join().unwrap();
}
