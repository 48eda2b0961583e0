use geo_generate::{Points, Rings, degenerate_points};
use geo_kernel::{Error, Exact, Filtered, Float, Kernel, Lazy};

use super::*;
use crate::mesh::tests::{lattice_rings, mesh, mosaic};
use crate::{FillRule, Mesh, Polygon, Region, Triangulator};

/// Points of the lattice and halfway between, so at corners, on walls, inside and outside.
fn eyes(count: usize, seed: u64) -> Vec<[f64; 2]> {
    Points::Lattice.generate(100, seed)[..count].iter().map(|xy| xy.map(|v| v / 2.0)).collect()
}

#[test]
fn a_third_of_the_vertices_guard_a_gallery() {
    for (kind, count) in Rings::ALL.iter().copied().flat_map(|kind| (3..60).map(move |n| (kind, n)))
    {
        let mesh = mesh::<Filtered>(&[kind.generate(count, 2)], Triangulator::Monotone);
        assert_eq!(geo_check::guards(mesh.indices(), 1, &mesh.guards()), Ok(()));
        assert!(mesh.guards().len() <= count / 3);
    }
    for rings in (0..200).map(mosaic) {
        let parts = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
        let parts = parts.cycles().filter(|cycle| !cycle.is_hole()).count();
        let mesh = mesh::<Filtered>(&rings, Triangulator::EarClipping);
        assert_eq!(geo_check::guards(mesh.indices(), parts, &mesh.guards()), Ok(()));
    }
}

#[test]
fn every_view_passes_its_checker() {
    let mut polygons = [0; 3];
    for (seed, rings) in (0..).zip((0..150).map(mosaic).chain((0..150).map(lattice_rings))) {
        let mesh = mesh::<Filtered>(&rings, Triangulator::ALL[seed as usize % 2]);
        let ends = |wall: &[u32; 2]| wall.map(|end| mesh.points()[end as usize]);
        let walls: Vec<_> = mesh.boundary().iter().map(ends).collect();
        for eye in eyes(10, seed) {
            let view = mesh.visible_from(&eye).unwrap();
            let shells = view.iter().map(|polygon| &polygon.shell);
            let verdict = geo_check::visibility_polygon::<Lazy, _>(&walls, &eye, shells);
            assert_eq!(verdict, Ok(()), "{eye:?} in {rings:?}");
            polygons[view.len().min(2)] += 1;
        }
    }
    assert!(polygons.iter().all(|&count| count > 20), "{polygons:?}");
}

#[test]
fn graphs_and_paths_agree_with_their_definitions() {
    let mut bends = 0;
    for (seed, rings) in (0..).zip((0..120).map(mosaic).chain((0..120).map(lattice_rings))) {
        let (region, is_inside) =
            (<Region>::from_rings(&rings, FillRule::EvenOdd).unwrap(), seed % 2 == 0);
        let obstacles = if is_inside { region.complement().unwrap() } else { region };
        let graph = VisibilityGraph::new(&obstacles, &eyes(6, seed)).unwrap();
        let (points, edges) = (graph.points(), graph.edges().collect::<Vec<_>>());
        let walls = graph.walls();
        let verdict = geo_check::visibility_graph::<Lazy>(points, walls, is_inside, &edges);
        assert_eq!(verdict, Ok(()), "{rings:?}");
        for ends @ [from, to] in edges.iter().step_by(40).map(|edge| [edges[0][0], edge[1]]) {
            let route = graph.shortest_path(from as usize, to as usize).map(|route| route.points);
            assert_eq!(
                geo_check::shortest_path::<Lazy>(points, &edges, ends, route.as_deref()),
                Ok(())
            );
            bends += route.map_or(0, |route| route.len().saturating_sub(2));
        }
    }
    assert!(bends > 100);
}

#[test]
fn a_detour_that_doubles_cannot_measure_is_still_avoided() {
    for (tilt, side) in [(1e-9_f64, -1.0), (-1e-9, 1.0)] {
        let rock =
            vec![[-1.0, 0.0], [0.0, tilt * 1e-6 - 1e-9], [1.0, 0.0], [0.0, tilt * 1e-6 + 1e-9]];
        let rock = <Region>::new(&[Polygon::from(rock)]).unwrap();
        let graph = VisibilityGraph::new(&rock, &[[-2, 0], [2, 0], [0, 0]]).unwrap();
        let route = graph.shortest_path(0, 1).unwrap();
        assert_eq!((route.points.len(), route.length), (3, 4.0));
        assert_eq!(graph.points()[route.points[1]].nearest()[1].signum(), side);
        assert_eq!([graph.shortest_path(0, 2), graph.shortest_path(2, 2)], [None, None]);
    }
}

#[test]
fn the_kernel_is_what_sees_every_corner() {
    for seed in 0..60 {
        let points = Points::Lattice.generate(25, seed);
        let ring = star_polygon::<Filtered>(&points[..6]).unwrap();
        let rings = [ring.iter().map(|&at| points[at]).collect::<Vec<_>>()];
        let region = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
        let Some(kernel) = region.kernel().unwrap() else { continue };
        let (kernel, mesh) = (kernel.vertices(), mesh::<Filtered>(&rings, Triangulator::Monotone));
        let kernel = geo_hull::ConvexPolygon::<Lazy>::new(kernel).unwrap();
        for eye in eyes(10, seed).into_iter().chain([rings[0][0]]) {
            let seen = Region::<Lazy>::new(&mesh.visible_from(&eye).unwrap()).unwrap();
            let hidden = Region::from_rings(&rings, FillRule::EvenOdd).unwrap().difference(&seen);
            assert_eq!(
                hidden.unwrap().is_empty(),
                kernel.side(&eye).unwrap() != geo_kernel::Side::Outside
            );
        }
    }
}

#[test]
fn a_star_passes_through_any_points() {
    for seed in 0..240 {
        let points = degenerate_points(seed as usize % 23, seed);
        let ring = star_polygon::<Filtered>(&points).unwrap();
        assert_eq!(geo_check::star_polygon::<Filtered>(&points, &ring), Ok(()));
        assert_eq!(star_polygon::<Exact>(&points).unwrap(), ring);
        let ring = [ring.iter().map(|&at| points[at]).collect::<Vec<_>>()];
        let triangles = mesh::<Filtered>(&ring, Triangulator::Monotone).indices().len();
        assert_eq!(triangles, ring[0].len().saturating_sub(2));
    }
}

#[test]
fn a_kernel_that_rounds_ends_with_an_answer_or_an_error() {
    fn run<K: Kernel>(points: &[[f64; 2]]) -> Result<(), Error> {
        let ring = [star_polygon::<K>(points)?.iter().map(|&at| points[at]).collect::<Vec<_>>()];
        let mesh = Mesh::<K>::from_rings(&ring, FillRule::EvenOdd, Triangulator::Monotone)?;
        assert!(mesh.guards().len() <= mesh.indices().len());
        points.iter().try_for_each(|eye| mesh.visible_from(eye).map(drop))?;
        let region = Region::<K>::from_rings(&ring, FillRule::EvenOdd)?;
        VisibilityGraph::new(&region, points)?.shortest_path(0, 1);
        region.kernel().map(drop)
    }
    for points in (0..120).map(|seed| degenerate_points(9, seed)) {
        assert_eq!(run::<Filtered>(&points), Ok(()));
        assert!(matches!(
            run::<Float>(&points),
            Ok(()) | Err(Error::Inconsistent | Error::Invalid(_))
        ));
    }
}
