use geo_generate::Rings;
use geo_generate::strategies::{Shapes, config, points, ring, simple_polygon};
use geo_kernel::{Coordinates, Exact, Float, Lazy};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;

pub(crate) type Ring = Vec<[f64; 2]>;

/// A few short rings. They cross, touch and overlap.
pub(crate) fn short_rings() -> Shapes<Vec<Ring>> {
    points(3..6).many(1..=4)
}

/// The valid rings of some half-squares of a grid, which have holes, touch and run straight on.
pub(crate) fn mosaic() -> BoxedStrategy<Vec<Ring>> {
    let cell = ([0.0..1.0, 0.0..1.0], option::weighted(0.33, 0..4usize));
    let rings = |cells: Vec<([f64; 2], Option<usize>)>| {
        // About as many places as cells, so that a third stay empty.
        let side = (cells.len() as f64).sqrt().ceil();
        let halves = cells.into_iter().map(|(place, cut)| {
            let [x, y] = place.map(|share| (share * side).floor());
            let mut corners = vec![[x, y], [x + 1.0, y], [x + 1.0, y + 1.0], [x, y + 1.0]];
            if let Some(corner) = cut {
                corners.remove(corner);
            }
            Polygon::from(corners)
        });
        let polygons = crate::repair(&halves.collect::<Vec<_>>()).unwrap();
        polygons.iter().flat_map(Polygon::rings).map(<[_]>::to_vec).collect()
    };
    vec(cell, 1..49).prop_map(rings).boxed()
}

pub(crate) fn mesh<K: Kernel>(rings: &[Ring], triangulator: Triangulator) -> Mesh<K> {
    Mesh::from_rings(rings, FillRule::EvenOdd, triangulator).unwrap()
}

fn resolved(rings: &[Ring], rule: FillRule) -> Vec<Ring> {
    let polygons = <Region>::from_rings(rings, rule).unwrap().polygons(Precision::Double).unwrap();
    polygons.iter().flat_map(Polygon::rings).map(<[_]>::to_vec).collect()
}

fn check(rings: &[Ring], mesh: &Mesh) -> Result<(), geo_check::InteriorViolation> {
    geo_check::tiling::<Filtered, _>(rings, mesh.points(), mesh.indices())
}

#[test]
fn a_simple_polygon_has_two_triangles_fewer_than_vertices() {
    for (kind, count) in
        Rings::ALL.iter().copied().flat_map(|k| (3..40).chain([3000]).map(move |n| (k, n)))
    {
        let ring = kind.generate(count, count as u64);
        let mirrored = ring.iter().map(|&[x, y]| [y, x]).collect();
        for rings in [[ring], [mirrored]] {
            for &triangulator in Triangulator::ALL {
                let mesh = mesh(&rings, triangulator);
                assert_eq!(check(&rings, &mesh), Ok(()), "{kind} {count}");
                assert_eq!((mesh.points().len(), mesh.indices().len()), (count, count - 2));
            }
        }
    }
}

#[test]
fn straight_angles_and_extreme_scales_cost_a_simple_polygon_no_triangle() {
    proptest!(config(100), |(ring in simple_polygon(16), method in select(Triangulator::ALL))| {
        let (count, rings) = (ring.len(), [ring]);
        let mesh = mesh(&rings, method);
        assert_eq!((check(&rings, &mesh), mesh.indices().len()), (Ok(()), count - 2));
    });
}

#[test]
fn level_teeth_are_swept_from_below() {
    let teeth =
        (0..200).flat_map(|y| [[1, y], [9, y], [9, y + 1], [1, y + 1]].map(|[x, z]| [x, z + y]));
    let rings = [teeth.chain([[0, 399], [0, 0]]).map(|xy| xy.map(f64::from)).collect::<Ring>()];
    let mesh = mesh(&rings, Triangulator::Monotone);
    assert!(Axis::cheaper::<Filtered>(mesh.points()) == Axis::Y);
    assert_eq!(check(&rings, &mesh), Ok(()));
}

#[test]
fn rings_that_touch_get_no_new_vertex_along_either_axis() {
    proptest!(config(600), |(mut rings in mosaic(), only_bends in any::<bool>())| {
        if only_bends {
            // Without its straight vertices, a ring is touched inside its edges.
            for ring in &mut rings {
                let points = geo_kernel::to_points::<Filtered>(ring).unwrap();
                let at = |at: usize| &points[at % points.len()];
                let bends =
                    |&i: &usize| Filtered::orientation(at(i - 1), at(i), at(i + 1)).sign().is_ne();
                *ring = (1..=points.len()).filter(bends).map(|i| at(i).coordinates()).collect();
            }
        }
        let (points, ends) = flatten::<Filtered, _>(&rings).unwrap();
        let mut funnels = Funnels::<Filtered>::new(&points, 0);
        sweep::<Filtered, _>(&points, &ends, Axis::Y, &mut funnels).unwrap();
        assert_eq!(geo_check::tiling::<Filtered, _>(&rings, &points, &funnels.triangles), Ok(()));
        for &triangulator in Triangulator::ALL {
            let mesh = mesh(&rings, triangulator);
            assert_eq!((check(&rings, &mesh), mesh.points()), (Ok(()), &points[..]));
            assert_eq!(mesh.indices().len(), funnels.triangles.len());
        }
    });
}

#[test]
fn any_rings_are_tiled_as_they_are_or_as_they_resolve() {
    let inputs =
        prop_oneof![10 => short_rings().on_integers(), 1 => short_rings(), 1 => ring(9).many(1)];
    proptest!(config(2400), |(rings in inputs, also_exactly in weighted(0.14))| {
        let valid = resolved(&rings, FillRule::EvenOdd);
        for &triangulator in Triangulator::ALL {
            let filtered = mesh(&rings, triangulator);
            assert_eq!(check(&rings, &filtered).or(check(&valid, &filtered)), Ok(()));
            if also_exactly {
                assert_eq!(mesh::<Exact>(&rings, triangulator).indices(), filtered.indices());
            }
            let rounded = Mesh::<Float>::from_rings(&rings, FillRule::EvenOdd, triangulator);
            assert!(matches!(rounded, Ok(_) | Err(Error::Inconsistent | Error::Invalid(_))));
        }
    });
}

#[test]
fn each_fill_rule_and_each_exact_region_is_tiled() {
    proptest!(config(400), |(rings in short_rings().on_integers(), rule in select(FillRule::ALL))| {
        let mesh = Mesh::from_rings(&rings, rule, Triangulator::Monotone).unwrap();
        assert_eq!(check(&resolved(&rings, rule), &mesh).or(check(&rings, &mesh)), Ok(()));
        let region = <Region>::from_rings(&rings, rule).unwrap();
        let exact = Mesh::from_region(&region, Triangulator::EarClipping).unwrap();
        let cycles = region.cycles().map(|cycle| cycle.points().collect::<Vec<_>>());
        assert_eq!(geo_check::tiling::<Lazy, _>(cycles, exact.points(), exact.indices()), Ok(()));
    });
}

#[test]
fn monotone_pieces_triangulate_one_by_one() {
    proptest!(config(200), |(rings in mosaic())| {
        let (points, mut triangles) = (rings.concat(), Vec::new());
        for piece in monotone_pieces::<Filtered, _>(&rings).unwrap() {
            let piece: Vec<_> = piece.into_iter().rev().collect();
            let ring: Ring = piece.iter().map(|&at| points[at as usize]).collect();
            let own = triangulate_monotone::<Filtered>(&ring).unwrap();
            triangles.extend(own.iter().map(|corners| corners.map(|at| piece[at as usize])));
        }
        assert_eq!(geo_check::tiling::<Filtered, _>(&rings, &points, &triangles), Ok(()));
    });
}

#[test]
fn a_ring_is_refused_unless_it_is_one_monotone_piece() {
    proptest!(config(3000), |(ring in points(0..7))| {
        let ring = &ring[..];
        let pieces = monotone_pieces::<Filtered, _>([ring]);
        let triangles = triangulate_monotone::<Filtered>(ring);
        assert_eq!(triangles.is_ok(), pieces.is_ok_and(|pieces| pieces.len() == 1));
        if let Ok(triangles) = triangles {
            assert_eq!(geo_check::tiling::<Filtered, _>([ring], ring, &triangles), Ok(()));
        }
    });
}

#[test]
fn repeats_go_by_the_first_and_infinity_is_named() {
    let ring = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 0.0], [0.0, 1.0], [-0.0, 0.0]];
    let mesh = triangulate(&Polygon::from(ring.clone())).unwrap();
    assert_eq!(mesh.boundary().len(), 3);
    assert!(mesh.indices()[0].iter().all(|corner| [0, 1, 3].contains(corner)));
    let hole = vec![[0.0, f64::INFINITY]];
    assert_eq!(
        triangulate(&Polygon::new(ring, vec![hole])).err(),
        Some(Error::NotFinite { index: 5 })
    );
    assert!(triangulate(&<Polygon>::default()).unwrap().indices().is_empty());
}
