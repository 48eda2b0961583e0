use alloc::vec;
use alloc::vec::Vec;

use super::QualityViolation::*;
use super::*;
use crate::{InteriorViolation, SegmentViolation};

/// Two unit squares side by side, as two regions, and a lone vertex outside.
const VERTICES: [[f64; 2]; 7] =
    [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [1.0, 1.0], [0.0, 1.0], [5.0, 5.0]];
const EDGES: [[u32; 2]; 7] = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0], [1, 4]];
const PAIR: MeshClaim = MeshClaim {
    points: VERTICES.split_at(6).0,
    sources: &[0, 1, 2, 3, 4, 5],
    triangles: &[[0, 1, 4], [0, 4, 5], [1, 2, 3], [1, 3, 4]],
    regions: &[0, 0, 1, 1],
    edges: &EDGES,
    boundary: 6,
    edge_segments: &[0, 1, 2, 3, 4, 5, 6],
    omitted: &[[[5.0, 5.0]; 2]],
    thin: &[],
    least_angle: Some(45.0),
};
const BOUNDS: MeshBounds =
    MeshBounds { min_angle: 30.0, max_area: &|_| 0.5, is_conforming: false, keeps_boundary: false };

/// Judges a mesh of regions that each have one ring.
fn judge(
    (vertices, segments): (&[[f64; 2]], &[[u32; 2]]),
    rings: &[&[usize]],
    bounds: MeshBounds,
    mesh: MeshClaim,
) -> Verdict {
    let ring = |ring: &&[usize]| Vec::from_iter(ring.iter().map(|&at| vertices[at]));
    let rings = Vec::from_iter(rings.iter().map(ring));
    let regions = &Vec::from_iter(rings.iter().map(|ring| vec![vec![&ring[..]]]));
    quality_mesh(&MeshDomain { vertices, segments, regions, fills: |w| w != 0 }, &bounds, &mesh)
}

const SQUARES: [&[usize]; 2] = [&[0, 1, 4, 5], &[1, 2, 3, 4]];

fn pair(mesh: MeshClaim) -> Verdict {
    judge((&VERTICES, &EDGES), &SQUARES, BOUNDS, mesh)
}

#[test]
fn each_wrong_list_has_its_witness() {
    assert_eq!(pair(PAIR), Ok(()));
    assert_eq!(pair(MeshClaim { regions: &[0, 1, 1, 1], ..PAIR }), Err(UnlistedEdge([4, 0])));
    assert_eq!(pair(MeshClaim { regions: &[0; 4], ..PAIR }), Err(WrongRegion(2)));
    assert_eq!(pair(MeshClaim { boundary: 7, ..PAIR }), Err(WrongEdge([1, 4])));
    assert_eq!(pair(MeshClaim { edge_segments: &[0; 7], ..PAIR }), Err(WrongEdge([1, 2])));
    assert_eq!(pair(MeshClaim { sources: &[1], ..PAIR }), Err(StrayPoint(0)));
    assert_eq!(pair(MeshClaim { points: &VERTICES, ..PAIR }), Err(UnusedPoint(6)));
    assert_eq!(pair(MeshClaim { thin: &[(1, Excuse::Resolution)], ..PAIR }), Err(FalseExcuse(1)));
    assert!(matches!(pair(MeshClaim { omitted: &[], ..PAIR }), Err(Segments(_))));
    assert!(matches!(pair(MeshClaim { triangles: &[[0, 1, 9]; 4], ..PAIR }), Err(Malformed(_))));
    for least_angle in [None, Some(44.999), Some(45.001), Some(f64::NAN)] {
        assert_eq!(pair(MeshClaim { least_angle, ..PAIR }), Err(LeastAngle));
    }
}

#[test]
fn bounds_are_judged_exactly() {
    let check = |bounds| judge((&VERTICES, &EDGES), &SQUARES, bounds, PAIR);
    assert_eq!(check(MeshBounds { max_area: &|_| 0.5_f64.next_down(), ..BOUNDS }), Err(Large(0)));
    assert_eq!(check(MeshBounds { min_angle: 45.000_000_1, ..BOUNDS }), Err(Thin(0)));
    assert_eq!(check(MeshBounds { is_conforming: true, keeps_boundary: true, ..BOUNDS }), Ok(()));
}

#[test]
fn a_mesh_must_cover_its_regions_and_follow_its_segments() {
    assert!(matches!(judge((&VERTICES, &EDGES), &SQUARES[..1], BOUNDS, PAIR), Err(Cover(_))));
    let crossed = [&EDGES[..], &[[1, 5]]].concat();
    let check =
        |omitted| judge((&VERTICES, &crossed), &SQUARES, BOUNDS, MeshClaim { omitted, ..PAIR });
    assert_eq!(check(PAIR.omitted), Err(Segments(SegmentViolation::LostSegment(7))));
    assert_eq!(check(&[[[5.0, 5.0]; 2], [[1.0, 0.0], [0.0, 1.0]]]), Err(Omitted(1)));
}

/// A wedge with its tip at point 0, and a new point on each long side.
const WEDGE: MeshClaim = MeshClaim {
    points: &[[0.0, 0.0], [8.0, -1.0], [8.0, 1.0], [6.0, -0.75], [6.0, 0.75]],
    sources: &[0, 1, 2],
    triangles: &[[0, 3, 4], [3, 1, 2], [3, 2, 4]],
    regions: &[0; 3],
    edges: &[[0, 3], [3, 1], [1, 2], [2, 4], [4, 0]],
    boundary: 5,
    edge_segments: &[0, 0, 1, 2, 2],
    omitted: &[],
    thin: &[(0, Excuse::Corner { vertex: 0, segments: [0, 2] })],
    least_angle: Some(14.250_032_697_803_595),
};

fn wedge(bounds: MeshBounds, mesh: MeshClaim) -> Verdict {
    let bounds = MeshBounds { min_angle: 20.0, max_area: &|_| f64::INFINITY, ..bounds };
    judge((&WEDGE.points[..3], &[[0, 1], [1, 2], [2, 0]]), &[&[0, 1, 2]], bounds, mesh)
}

#[test]
fn only_a_true_excuse_passes() {
    assert_eq!(wedge(BOUNDS, WEDGE), Ok(()));
    assert_eq!(wedge(BOUNDS, MeshClaim { thin: &[], ..WEDGE }), Err(Thin(0)));
    for excuse in [
        Excuse::Resolution,
        Excuse::Boundary([0, 3]),
        Excuse::Corner { vertex: 1, segments: [0, 1] },
        Excuse::Corner { vertex: 0, segments: [0, 0] },
        Excuse::Corner { vertex: 9, segments: [0, 9] },
    ] {
        assert_eq!(wedge(BOUNDS, MeshClaim { thin: &[(0, excuse)], ..WEDGE }), Err(FalseExcuse(0)));
    }
    assert_eq!(wedge(MeshBounds { keeps_boundary: true, ..BOUNDS }, WEDGE), Err(StrayPoint(3)));
}

#[test]
fn a_kite_must_have_its_short_diagonal_unless_the_long_one_is_a_segment() {
    let points = &[[0.0, 0.0], [2.0, -1.0], [4.0, 0.0], [2.0, 1.0]];
    let edges = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]];
    let check = |count: usize, is_conforming| {
        let mesh = MeshClaim {
            points,
            sources: &[0, 1, 2, 3],
            triangles: &[[0, 1, 2], [0, 2, 3]],
            regions: &[0; 2],
            edges: &edges[..count],
            boundary: 4,
            edge_segments: &[0, 1, 2, 3, 4][..count],
            omitted: &[],
            thin: &[],
            least_angle: Some(26.565_051_177_077_99),
        };
        let bounds = MeshBounds { min_angle: 20.0, max_area: &|_| 2.0, is_conforming, ..BOUNDS };
        judge((points, &edges[..count]), &[&[0, 1, 2, 3]], bounds, mesh)
    };
    assert_eq!(check(4, false), Err(Tiling(InteriorViolation::NotDelaunay([0, 2]))));
    assert_eq!((check(5, false), check(5, true)), (Ok(()), Err(Encroached([0, 2]))));
}
