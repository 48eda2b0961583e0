//! Each kind has the property that it is there for.

use std::collections::BTreeSet;

use geo_generate::{Points, Segments};

fn distinct(points: &[[f64; 2]]) -> usize {
    points.iter().map(|point| point.map(f64::to_bits)).collect::<BTreeSet<_>>().len()
}

fn crossing_pairs(segments: &[[[f64; 2]; 2]]) -> usize {
    let parts = |[a, b]: [[f64; 2]; 2], ends: [[f64; 2]; 2]| {
        let [c, d] = ends.map(|p| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]));
        c * d < 0.0
    };
    let pairs = (0..segments.len()).flat_map(|j| (0..j).map(move |i| (segments[i], segments[j])));
    pairs.filter(|&(s, t)| parts(s, t) && parts(t, s)).count()
}

#[test]
fn every_kind_gives_as_many_finite_items_as_asked() {
    for count in [0, 1, 2, 3, 10, 1000] {
        for &kind in Points::ALL {
            let points = kind.generate(count, 1);
            assert_eq!(points.len(), count, "{kind}");
            assert!(points.iter().flatten().all(|value| value.is_finite()), "{kind}");
        }
        for &kind in Segments::ALL {
            let segments = kind.generate(count, 1);
            assert_eq!(segments.len(), count, "{kind}");
            assert!(segments.iter().flatten().flatten().all(|value| value.is_finite()), "{kind}");
        }
    }
}

#[test]
fn the_seed_decides_the_result() {
    for &kind in Points::ALL {
        assert_eq!(kind.generate(100, 1), kind.generate(100, 1), "{kind}");
        assert_ne!(kind.generate(100, 1), kind.generate(100, 2), "{kind}");
    }
    for &kind in Segments::ALL {
        assert_eq!(kind.generate(100, 1), kind.generate(100, 1), "{kind}");
        assert_ne!(kind.generate(100, 1), kind.generate(100, 2), "{kind}");
    }
}

#[test]
fn the_disc_is_uniform_by_area_and_the_circle_is_its_rim() {
    let radii = |kind: Points| kind.generate(4000, 3).into_iter().map(|[x, y]| x.hypot(y));
    assert!(radii(Points::Disc).all(|radius| radius <= 1.0));
    assert!((900..1100).contains(&radii(Points::Disc).filter(|&radius| radius < 0.5).count()));
    assert!(radii(Points::Circle).all(|radius| (radius - 1.0).abs() < 1e-15));
}

#[test]
fn the_grid_never_repeats_a_point_and_the_lattice_does() {
    assert_eq!(distinct(&Points::Grid.generate(1000, 4)), 1000);
    assert!(distinct(&Points::Lattice.generate(1000, 4)) < 800);
}

#[test]
fn segments_cross_as_often_as_their_kind_says() {
    let crossings = |kind: Segments| crossing_pairs(&kind.generate(200, 5));
    let pairs = 200 * 199 / 2;
    assert_eq!(crossings(Segments::Hatching), 0);
    assert_eq!(crossings(Segments::Pencil), pairs);
    assert!((pairs / 6..pairs / 3).contains(&crossings(Segments::Long)));
    assert!((50..400).contains(&crossings(Segments::Short)));
}
