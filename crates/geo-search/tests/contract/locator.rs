//! Which feature holds a point.

use geo_generate::degenerate_points;
use geo_generate::strategies::{config, points};
use geo_kernel::{Error, FillRule, Filtered, Float, Kernel};
use geo_search::{Locator, locate};
use proptest::prelude::*;
use proptest::sample::select;

use crate::holds;
use crate::inputs::{half_steps, lattice, on_lattice};

type Features = Vec<Vec<Vec<Vec<[f64; 2]>>>>;

const RULES: [FillRule; 3] = [FillRule::EvenOdd, FillRule::NonZero, FillRule::Negative];

/// Features of two polygons with two rings each.
fn features(vertices: &[[f64; 2]], ring: usize) -> Features {
    let polygon = |points: &[[f64; 2]]| points.chunks(ring).map(<[_]>::to_vec).collect();
    vertices.chunks(4 * ring).map(|points| points.chunks(2 * ring).map(polygon).collect()).collect()
}

/// Features on a lattice of side 5, and a rule to fill them by.
fn lattice_layers() -> impl Strategy<Value = (Features, FillRule)> {
    let layers = (on_lattice(0..60, 5), 2..7usize).prop_map(|(all, ring)| features(&all, ring));
    (layers, select(&RULES[..]))
}

/// The winding number at a point that lies on no line through two small lattice points.
fn winding(rings: &[Vec<[f64; 2]>], [x, y]: [f64; 2]) -> i32 {
    let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crossing = |(a, b): (&[f64; 2], &[f64; 2])| {
        let is_left = (b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]);
        i32::from(a[1] < y && y < b[1] && is_left) - i32::from(b[1] < y && y < a[1] && !is_left)
    };
    edges.map(crossing).sum()
}

/// On a lattice of side 5, lines are over 0.07 radians apart, and these probes enter every sector.
fn compare_with_probes<K: Kernel>((layer, rule): (Features, FillRule)) {
    let points = half_steps(5);
    let offsets: Vec<_> =
        (0..100).map(|step| (0.01 + f64::from(step) * 0.0628).sin_cos()).collect();
    let first = |&[x, y]: &[f64; 2]| {
        let is_near = |rings: &Vec<_>| {
            offsets.iter().any(|(s, c)| rule.fills(winding(rings, [x + c / 1e3, y + s / 1e3])))
        };
        layer.iter().position(|polygons| polygons.iter().any(is_near))
    };
    let expected: Vec<_> = points.iter().map(first).collect();
    let locator = Locator::<K>::with_rule(&layer, rule).unwrap();
    assert_eq!(locator.locate_all(&points).unwrap(), expected);
    assert_eq!(locator.locate(&points[70]), Ok(expected[70]));
    assert_eq!(
        geo_check::features_at::<Filtered, _>(&layer, |w| rule.fills(w), &points, &expected),
        Ok(())
    );
}

#[test]
fn a_point_belongs_to_the_first_feature_that_has_area_beside_it() {
    under_exact_kernels!(compare_with_probes, 60, lattice_layers());
    holds(compare_with_probes::<Float>, 20, lattice_layers());
}

#[derive(Debug)]
struct Tangle {
    layer: Features,
    rule: FillRule,
    /// The vertices of the layer, and others in the same place.
    points: Vec<[f64; 2]>,
}

fn tangles() -> impl Strategy<Value = Tangle> {
    let parts = (points(0..80).and(points(0..80)), 3..10usize, select(&RULES[..]));
    parts.prop_map(|((vertices, others), ring, rule)| Tangle {
        layer: features(&vertices, ring),
        rule,
        points: [vertices, others].concat(),
    })
}

fn check_degenerate<K: Kernel>(Tangle { layer, rule, points }: Tangle) {
    let found = Locator::<K>::with_rule(&layer, rule).unwrap().locate_all(&points).unwrap();
    assert_eq!(
        geo_check::features_at::<Filtered, _>(&layer, |w| rule.fills(w), &points, &found),
        Ok(())
    );
    assert!(Locator::<Float>::with_rule(&layer, rule).unwrap().locate_all(&points).is_ok());
}

#[test]
fn tangled_degenerate_rings_pass_the_check() {
    under_exact_kernels!(check_degenerate, 48, tangles());
}

#[test]
fn a_layer_gives_the_first_feature_that_would_hold_the_point_alone() {
    proptest!(config(24), |(Tangle { layer, rule, points } in tangles())| {
        let located = |layer: &Features| {
            Locator::<Filtered>::with_rule(layer, rule).unwrap().locate_all(&points).unwrap()
        };
        let alone = Vec::from_iter(layer.iter().map(|feature| located(&vec![feature.clone()])));
        let first = |point: usize| alone.iter().position(|found| found[point].is_some());
        assert_eq!(located(&layer), Vec::from_iter((0..points.len()).map(first)));
    });
}

#[test]
fn a_large_layer_of_small_tangles_passes_the_check() {
    let corners = lattice(600, 60, 1);
    let shift =
        |(at, [x, y]): (usize, [f64; 2])| [x + corners[at / 16][0], y + corners[at / 16][1]];
    let vertices: Vec<_> = lattice(9600, 6, 2).into_iter().enumerate().map(shift).collect();
    let (layer, points) = (features(&vertices, 4), half_steps(66));
    let found = locate(&layer, &points).unwrap();
    assert!(found.contains(&None) && found.contains(&Some(590)));
    assert_eq!(
        geo_check::features_at::<Filtered, _>(&layer, |w| w % 2 != 0, &points, &found),
        Ok(())
    );
}

#[test]
fn a_large_batch_gives_the_answers_of_single_queries() {
    for seed in 0..36 {
        let points = degenerate_points(2000, seed);
        let locator =
            Locator::<Filtered>::new(features(&points[..3 + seed as usize / 3], 4)).unwrap();
        let singly = points.iter().map(|point| locator.locate(point).unwrap());
        assert!(singly.eq(locator.locate_all(&points).unwrap()), "seed {seed}");
    }
}

#[test]
fn errors_name_the_feature_or_the_point() {
    let ring = |x| [[[[0.0, 0.0], [x, 0.0], [0.0, 1.0]]]];
    assert_eq!(locate([ring(1.0), ring(f64::NAN)], &[[0, 0]]), Err(Error::NotFinite { index: 1 }));
    assert_eq!(
        locate([ring(1.0)], &[[0.0, 0.0], [f64::NAN, 0.0]]),
        Err(Error::NotFinite { index: 1 })
    );
    assert_eq!(locate(Features::new(), &[[0, 0]]), Ok(vec![None]));
}
