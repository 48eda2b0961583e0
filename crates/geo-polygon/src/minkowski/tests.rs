use alloc::vec;
use alloc::vec::Vec;

use geo_check::{Minkowski, Tolerance};
use geo_generate::Rings;
use geo_generate::strategies::{config, polygon};
use geo_kernel::{Exact, Filtered, Float, Lazy, LazyPoint, RationalPoint};
use proptest::prelude::*;

use super::*;

const ANY: usize = usize::MAX;

fn rings<P>(polygons: &[Polygon<P>]) -> Vec<Vec<&[P]>> {
    polygons.iter().map(|polygon| polygon.rings().collect()).collect()
}

fn combine<K: Kernel>(lists: [&[Polygon]; 2], kind: Minkowski) -> Result<Region<K::Closed>, Error> {
    let [a, b] = [Region::<K>::new(lists[0])?, Region::new(lists[1])?];
    match kind {
        Minkowski::Sum => a.minkowski_sum(&b, ANY),
        Minkowski::NoFit => a.no_fit_polygon(&b, ANY),
        _ => a.minkowski_difference(&b, ANY),
    }
}

fn fractions<K: Kernel>(region: &Region<K>) -> Vec<Polygon<RationalPoint>> {
    let polygons = region.exact_polygons().unwrap();
    polygons.iter().map(|polygon| polygon.map(K::Closed::to_rational)).collect()
}

fn check(lists: [&[Polygon]; 2], kind: Minkowski) -> Region<Lazy> {
    let valid: [Vec<Polygon<LazyPoint>>; 2] =
        lists.map(|list| <Region>::new(list).unwrap().exact_polygons().unwrap());
    let result = combine::<Filtered>(lists, kind).unwrap();
    let (exact, input) =
        (result.exact_polygons().unwrap(), valid.each_ref().map(|list| rings(list)));
    let verdict = geo_check::minkowski::<Lazy, _>(
        kind,
        [&input[0], &input[1]],
        &rings(&exact),
        Tolerance::Exact,
    );
    assert_eq!(verdict, Ok(()), "{kind:?}");
    result
}

fn frame(outer: f64, inner: f64) -> Vec<Polygon> {
    let square = |r: f64| vec![[-r, -r], [r, -r], [r, r], [-r, r]];
    vec![Polygon::new(square(outer), vec![square(inner)])]
}

#[test]
fn the_kernels_agree_and_the_checker_accepts() {
    let tame = |value: f64| if value.abs() < 1e-20 { 0.0 } else { value % 1e7 };
    proptest!(config(40), |(lists in polygon(5).many(2), shrink in prop::sample::select(&[1.0, 0.125][..]))| {
        let list = |at: usize, scale: f64| {
            vec![Polygon::from_iter(lists[at].iter().take(2).cloned()).map(|at| at.map(|v| tame(v) * scale))]
        };
        let (a, b) = (list(0, 1.0), list(1, shrink));
        prop_assume!(!<Region>::new(&b).unwrap().is_empty());
        for kind in [Minkowski::Sum, Minkowski::Difference] {
            let result = check([&a, &b], kind);
            _ = combine::<Float>([&a, &b], kind);
            if result.edge_count() < 12 {
                assert_eq!(fractions(&result), fractions(&combine::<Exact>([&a, &b], kind).unwrap()));
            }
        }
    });
}

#[test]
fn a_frame_fits_into_the_hole_of_another_and_around_it() {
    let area = |lists, kind| check(lists, kind).area().unwrap().to_string();
    let (large, small, alike) = (frame(9.0, 7.0), frame(2.0, 1.0), frame(10.0, 6.0));
    assert_eq!(area([&large, &small], Minkowski::NoFit), (22 * 22 - 10 * 10).to_string());
    assert_eq!(area([&small, &large], Minkowski::NoFit), (22 * 22 - 10 * 10).to_string());
    assert_eq!(area([&large, &alike], Minkowski::Sum), (38 * 38).to_string());
    assert_eq!(area([&alike, &large], Minkowski::Difference), "4");
}

#[test]
fn a_long_coast_is_swept_in_many_strokes() {
    let coast = [Polygon::from(Rings::Coast.generate(150, 1))];
    let hook = [[0.0, 0.0], [0.1, 0.01], [0.03, 0.03], [0.02, 0.1]];
    for kind in [Minkowski::NoFit, Minkowski::Difference] {
        assert!(check([&coast, &[hook.to_vec().into()]], kind).edge_count() > 50);
    }
}

#[test]
fn convex_polygons_need_a_linear_number_of_edges_and_a_limit_refuses_fewer() {
    let parabola = |step: i32| Vec::from_iter((-500..500).map(|x| [x * step, x * x]));
    let [a, b] = [2, 3].map(|step| <Region>::new(&[Polygon::from(parabola(step))]).unwrap());
    assert_eq!(a.minkowski_sum(&b, 12_000).unwrap().cycles().count(), 1);
    assert_eq!(a.minkowski_sum(&b, 2000).err(), Some(Error::TooLarge { limit: 2000 }));
}

#[test]
fn nothing_fits_everywhere_and_adds_up_to_nothing() {
    let (some, none) = (<Region>::new(&frame(2.0, 1.0)).unwrap(), Region::empty());
    assert!(some.minkowski_sum(&none, ANY).unwrap().is_empty());
    assert!(some.minkowski_difference(&none, ANY).unwrap().is_plane());
    assert!(none.minkowski_difference(&some, ANY).unwrap().is_empty());
    assert!(some.minkowski_sum(&Region::plane(), ANY).is_err());
}
