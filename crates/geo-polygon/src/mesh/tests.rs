use geo_generate::{Points, Rings, degenerate_points};
use geo_kernel::{Coordinates, Exact, Float, Lazy};

use super::*;

pub(crate) type Ring = Vec<[f64; 2]>;

/// A few short rings on a small lattice. They cross, touch and overlap.
pub(crate) fn lattice_rings(seed: u64) -> Vec<Ring> {
    let points = Points::Lattice.generate(30 + seed as usize % 50, seed);
    points.chunks(3 + seed as usize % 3).take(1 + seed as usize % 4).map(<[_]>::to_vec).collect()
}

/// The valid rings of some half-squares of a grid, which have holes, touch and run straight on.
pub(crate) fn mosaic(seed: u64) -> Vec<Ring> {
    let cells = Points::Lattice.generate(9 + seed as usize % 40, seed);
    let halves = cells.iter().enumerate().map(|(at, &[x, y])| {
        let mut corners = vec![[x, y], [x + 1.0, y], [x + 1.0, y + 1.0], [x, y + 1.0]];
        if at % 3 == 0 {
            corners.remove(at % 4);
        }
        Polygon::from(corners)
    });
    let polygons = crate::repair(&halves.collect::<Vec<_>>()).unwrap();
    polygons.iter().flat_map(Polygon::rings).map(<[_]>::to_vec).collect()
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
    for seed in 0..600 {
        let mut rings = mosaic(seed);
        if seed % 2 == 0 {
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
            assert_eq!((check(&rings, &mesh), mesh.points()), (Ok(()), &points[..]), "{rings:?}");
            assert_eq!(mesh.indices().len(), funnels.triangles.len());
        }
    }
}

#[test]
fn any_rings_are_tiled_as_they_are_or_as_they_resolve() {
    let degenerate = (0..240).map(|seed| vec![degenerate_points(3 + seed as usize % 7, seed)]);
    for (at, rings) in (0..3000).map(lattice_rings).chain(degenerate).enumerate() {
        let valid = resolved(&rings, FillRule::EvenOdd);
        for &triangulator in Triangulator::ALL {
            let filtered = mesh(&rings, triangulator);
            assert_eq!(check(&rings, &filtered).or(check(&valid, &filtered)), Ok(()), "{rings:?}");
            if at % 7 == 0 {
                assert_eq!(mesh::<Exact>(&rings, triangulator).indices(), filtered.indices());
            }
            let rounded = Mesh::<Float>::from_rings(&rings, FillRule::EvenOdd, triangulator);
            assert!(matches!(rounded, Ok(_) | Err(Error::Inconsistent | Error::Invalid(_))));
        }
    }
}

#[test]
fn each_fill_rule_and_each_exact_region_is_tiled() {
    for (rings, &rule) in
        (0..400).map(lattice_rings).zip(FillRule::ALL.iter().cycle().skip(1).step_by(3))
    {
        let mesh = Mesh::from_rings(&rings, rule, Triangulator::Monotone).unwrap();
        assert_eq!(check(&resolved(&rings, rule), &mesh).or(check(&rings, &mesh)), Ok(()));
        let region = <Region>::from_rings(&rings, rule).unwrap();
        let exact = Mesh::from_region(&region, Triangulator::EarClipping).unwrap();
        let cycles = region.cycles().map(|cycle| cycle.points().collect::<Vec<_>>());
        assert_eq!(geo_check::tiling::<Lazy, _>(cycles, exact.points(), exact.indices()), Ok(()));
    }
}

#[test]
fn monotone_pieces_triangulate_one_by_one() {
    for rings in (0..200).map(mosaic) {
        let (points, mut triangles) = (rings.concat(), Vec::new());
        for piece in monotone_pieces::<Filtered, _>(&rings).unwrap() {
            let piece: Vec<_> = piece.into_iter().rev().collect();
            let ring: Ring = piece.iter().map(|&at| points[at as usize]).collect();
            let own = triangulate_monotone::<Filtered>(&ring).unwrap();
            triangles.extend(own.iter().map(|corners| corners.map(|at| piece[at as usize])));
        }
        assert_eq!(geo_check::tiling::<Filtered, _>(&rings, &points, &triangles), Ok(()));
    }
}

#[test]
fn a_ring_is_refused_unless_it_is_one_monotone_piece() {
    for seed in 0..3000 {
        let ring = &Points::Lattice.generate(20, seed)[..seed as usize % 7];
        let pieces = monotone_pieces::<Filtered, _>([ring]);
        let triangles = triangulate_monotone::<Filtered>(ring);
        assert_eq!(triangles.is_ok(), pieces.is_ok_and(|pieces| pieces.len() == 1), "{ring:?}");
        if let Ok(triangles) = triangles {
            assert_eq!(geo_check::tiling::<Filtered, _>([ring], ring, &triangles), Ok(()));
        }
    }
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
