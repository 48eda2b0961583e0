use geo_generate::strategies::config;
use geo_kernel::{Kernel, Lazy, LazyPoint, Point, Rational, Side};
use geo_polygon::{FillRule, Region, Ring};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{moderate_operands, operands};

#[test]
fn a_point_off_the_rings_is_inside_if_a_polygon_holds_it() {
    proptest!(config(100), |([polygons, others] in operands())| {
        let region = <Region>::new(&polygons).unwrap();
        let rest = region.complement().unwrap();
        for at in others.iter().flatten().flatten() {
            let winding =
                |ring| <Ring>::new(ring).unwrap().winding_number(&Point::new(*at).unwrap());
            let sums =
                polygons.iter().map(|polygon| polygon.rings().map(winding).sum::<Option<i32>>());
            if let Some(sums) = sums.collect::<Option<Vec<_>>>() {
                let inside = sums.iter().any(|sum| sum % 2 != 0);
                assert_eq!(region.side(at), Ok(if inside { Side::Inside } else { Side::Outside }));
                assert_eq!(rest.side(at), Ok(if inside { Side::Outside } else { Side::Inside }));
            }
        }
        for [from, to] in
            region.cycles().flat_map(|cycle| cycle.edges()).map(|edge| edge.ends()).take(5)
        {
            let middle = Lazy::midpoint(&from, &to).unwrap();
            assert_eq!([region.side(&from), region.side(&middle)], [Ok(Side::On), Ok(Side::On)]);
        }
    });
}

/// Unit cells of a small board.
fn cells() -> impl Strategy<Value = Vec<[i32; 2]>> {
    vec([0..3, 0..3], 0..5)
}

fn union_of(cells: &[[i32; 2]]) -> Region {
    let rectangles = Vec::from_iter(cells.iter().map(|&[x, y]| [[x + 1, y], [x, y + 1]]));
    Region::from_rectangles(&rectangles).unwrap()
}

#[test]
fn unions_of_cells_relate_as_their_cells_do() {
    proptest!(config(600), |(ours in cells(), theirs in cells())| {
        let (a, b) = (union_of(&ours), union_of(&theirs));
        let within = |reach| {
            ours.iter().any(|p| theirs.iter().any(|q| (0..2).all(|i| p[i].abs_diff(q[i]) <= reach)))
        };
        let relation = a.relation(&b).unwrap();
        assert_eq!(
            (relation.intersects(), relation.touches()),
            (within(1), within(1) && !within(0))
        );
        assert_eq!(relation.contains(), theirs.iter().all(|cell| ours.contains(cell)));
        assert_eq!(relation.is_within(), ours.iter().all(|cell| theirs.contains(cell)));
        let distinct = std::collections::BTreeSet::from_iter(&ours).len();
        assert_eq!(a.area().unwrap().to_string(), distinct.to_string());
    });
}

#[test]
fn the_stretches_on_the_three_sides_make_up_each_path() {
    let inputs = moderate_operands();
    proptest!(config(80), |([polygons, others] in inputs, is_bounded in any::<bool>())| {
        let region = <Region>::from_rings(polygons.iter().flatten(), FillRule::NonZero).unwrap();
        let region = if is_bounded { region } else { region.complement().unwrap() };
        let paths = Vec::from_iter(others.iter().flatten());
        let width = |a: &LazyPoint, b: &LazyPoint| {
            let step = &a.to_rational().to_vector() - &b.to_rational().to_vector();
            step.x.clone().max(-step.x) + step.y.clone().max(-step.y)
        };
        let mut covered = Vec::new();
        for side in [Side::Inside, Side::On, Side::Outside] {
            for stretch in region.clip(&paths, &[side]).unwrap() {
                for [a, b] in stretch.points.array_windows() {
                    // A path may touch the boundary without leaving its side.
                    let middle = region.side(&Lazy::midpoint(a, b).unwrap()).unwrap();
                    assert!(middle == side || middle == Side::On);
                    covered.push(width(a, b));
                }
            }
        }
        let edges = paths.iter().flat_map(|path| path.array_windows());
        let whole = edges.map(|&[a, b]| width(&Lazy::point(a).unwrap(), &Lazy::point(b).unwrap()));
        assert_eq!(covered.into_iter().sum::<Rational>(), whole.sum());
    });
}
