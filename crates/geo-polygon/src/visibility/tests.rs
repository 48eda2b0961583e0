use core::cell::RefCell;

use geo_generate::Rings;
use geo_generate::strategies::{config, points};
use geo_kernel::{Error, Exact, Filtered, Float, Kernel, Lazy};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::mesh::tests::{Ring, mesh, mosaic, short_rings};
use crate::{FillRule, Mesh, Polygon, Region, Triangulator};

/// Points of the lattice and halfway between, so at corners, on walls, inside and outside.
fn eyes(most: usize) -> impl Strategy<Value = Vec<[f64; 2]>> {
    vec([0..10, 0..10].prop_map(|eye| eye.map(|halves| f64::from(halves) / 2.0)), 1..=most)
}

/// Rings, and eyes among them.
fn scenes(most_eyes: usize) -> impl Strategy<Value = (Vec<Ring>, Vec<[f64; 2]>)> {
    prop_oneof![
        4 => (mosaic(), eyes(most_eyes)),
        3 => (short_rings().on_integers(), eyes(most_eyes)),
        1 => short_rings().and(points(1..=most_eyes)),
    ]
}

#[test]
fn a_third_of_the_vertices_guard_a_gallery() {
    for (kind, count) in Rings::ALL.iter().copied().flat_map(|kind| (3..60).map(move |n| (kind, n)))
    {
        let mesh = mesh::<Filtered>(&[kind.generate(count, 2)], Triangulator::Monotone);
        assert_eq!(geo_check::guards(mesh.indices(), 1, &mesh.guards()), Ok(()));
        assert!(mesh.guards().len() <= count / 3);
    }
}

#[test]
fn rings_that_touch_and_have_holes_are_guarded() {
    proptest!(config(200), |(rings in mosaic())| {
        let parts = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
        let parts = parts.cycles().filter(|cycle| !cycle.is_hole()).count();
        let mesh = mesh::<Filtered>(&rings, Triangulator::EarClipping);
        assert_eq!(geo_check::guards(mesh.indices(), parts, &mesh.guards()), Ok(()));
    });
}

#[test]
fn every_view_passes_its_checker() {
    let polygons = RefCell::new([0; 3]);
    proptest!(config(300), |((rings, eyes) in scenes(16), method in select(Triangulator::ALL))| {
        let mesh = mesh::<Filtered>(&rings, method);
        let ends = |wall: &[u32; 2]| wall.map(|end| mesh.points()[end as usize]);
        let walls: Vec<_> = mesh.boundary().iter().map(ends).collect();
        for eye in eyes {
            let view = mesh.visible_from(&eye).unwrap();
            let shells = view.iter().map(|polygon| &polygon.shell);
            let verdict = geo_check::visibility_polygon::<Lazy, _>(&walls, &eye, shells);
            assert_eq!(verdict, Ok(()), "{eye:?}");
            polygons.borrow_mut()[view.len().min(2)] += 1;
        }
    });
    assert!(polygons.borrow().iter().all(|&count| count > 20), "{polygons:?}");
}

#[test]
fn graphs_and_paths_agree_with_their_definitions() {
    let bends = RefCell::new(0);
    proptest!(config(200), |((rings, eyes) in scenes(10), is_inside in any::<bool>())| {
        let region = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
        let obstacles = if is_inside { region.complement().unwrap() } else { region };
        let graph = VisibilityGraph::new(&obstacles, &eyes).unwrap();
        let (points, edges) = (graph.points(), graph.edges().collect::<Vec<_>>());
        let walls = graph.walls();
        let verdict = geo_check::visibility_graph::<Lazy>(points, walls, is_inside, &edges);
        assert_eq!(verdict, Ok(()));
        for ends @ [from, to] in edges.iter().step_by(40).map(|edge| [edges[0][0], edge[1]]) {
            let route = graph.shortest_path(from as usize, to as usize).map(|route| route.points);
            assert_eq!(
                geo_check::shortest_path::<Lazy>(points, &edges, ends, route.as_deref()),
                Ok(())
            );
            *bends.borrow_mut() += route.map_or(0, |route| route.len().saturating_sub(2));
        }
    });
    assert!(*bends.borrow() > 100);
}

#[test]
fn a_search_finds_the_path_of_the_graph_and_its_checker_accepts_no_other_length() {
    let counts = RefCell::new([0; 3]);
    proptest!(config(400), |((rings, eyes) in scenes(5), is_inside in any::<bool>())| {
        let region = <Region>::from_rings(&rings, FillRule::EvenOdd)?;
        let walls = Vec::from_iter(region.cycles().flat_map(|all| all.edges()).map(|edge| edge.ends()));
        let obstacles = if is_inside { region.complement()? } else { region };
        let find = |ends| shortest_path(&obstacles, ends).unwrap();
        let exact = |points: &[_]| Vec::from_iter(points.iter().map(Lazy::to_rational));
        for ends in eyes.array_windows::<2>() {
            let (graph, route) = (VisibilityGraph::new(&obstacles, ends)?, find(ends));
            let expected = graph.shortest_path(0, 1).map(|route| {
                let points = Vec::from_iter(route.points.iter().map(|&at| graph.points()[at].clone()));
                (exact(&points), route.length)
            });
            assert_eq!(route.as_ref().map(|route| (exact(&route.points), route.length)), expected);
            let ends = &ends.map(|end| Lazy::point(end).unwrap());
            let check = |path: Option<&[_]>| geo_check::shortest_route::<Lazy>(&walls, is_inside, ends, path);
            assert_eq!(check(route.as_ref().map(|route| &route.points[..])), Ok(()));
            let Some(route) = route else {
                assert!(check(Some(ends)).is_err());
                counts.borrow_mut()[0] += 1;
                continue;
            };
            assert!(check(None).is_err());
            if route.length > 1.001 * (0..2).map(|i| (ends[0].nearest()[i] - ends[1].nearest()[i]).powi(2)).sum::<f64>().sqrt() + 1e-100 {
                assert!(check(Some(ends)).is_err());
                counts.borrow_mut()[1] += 1;
            }
            // The best way through some corner is free, and often longer.
            for corner in (2..graph.points().len()).step_by(7) {
                let Some([there, back]) = graph.shortest_path(0, corner).zip(graph.shortest_path(corner, 1)).map(<[_; 2]>::from) else { continue };
                if there.length + back.length > 1.001 * route.length + 1e-100 {
                    let stops = there.points.iter().chain(&back.points[1..]);
                    let detour = Vec::from_iter(stops.map(|&at| graph.points()[at].clone()));
                    assert_eq!(check(Some(&detour)), Err(geo_check::InteriorViolation::NotShortest));
                    counts.borrow_mut()[2] += 1;
                }
            }
        }
    });
    assert!(counts.borrow().iter().all(|&count| count > 20), "{counts:?}");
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
    proptest!(config(60), |(corners in vec([0..5, 0..5], 3..=8), eyes in eyes(16))| {
        let points = Vec::from_iter(corners.iter().map(|corner| corner.map(f64::from)));
        let ring = star_polygon::<Filtered>(&points).unwrap();
        let rings = [ring.iter().map(|&at| points[at]).collect::<Vec<_>>()];
        let region = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
        let Some(kernel) = region.kernel().unwrap() else { return Ok(()) };
        let (kernel, mesh) = (kernel.vertices(), mesh::<Filtered>(&rings, Triangulator::Monotone));
        let kernel = geo_hull::ConvexPolygon::<Lazy>::new(kernel).unwrap();
        for eye in eyes.into_iter().chain([rings[0][0]]) {
            let seen = Region::<Lazy>::new(&mesh.visible_from(&eye).unwrap()).unwrap();
            let hidden = Region::from_rings(&rings, FillRule::EvenOdd).unwrap().difference(&seen);
            assert_eq!(
                hidden.unwrap().is_empty(),
                kernel.side(&eye).unwrap() != geo_kernel::Side::Outside
            );
        }
    });
}

#[test]
fn a_star_passes_through_any_points() {
    proptest!(config(240), |(points in points(0..23))| {
        let ring = star_polygon::<Filtered>(&points).unwrap();
        assert_eq!(geo_check::star_polygon::<Filtered>(&points, &ring), Ok(()));
        assert_eq!(star_polygon::<Exact>(&points).unwrap(), ring);
        let ring = [ring.iter().map(|&at| points[at]).collect::<Vec<_>>()];
        let triangles = mesh::<Filtered>(&ring, Triangulator::Monotone).indices().len();
        assert_eq!(triangles, ring[0].len().saturating_sub(2));
    });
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
        shortest_path(&region, &[points[0].map(|at| -at), points[1]])?;
        region.kernel().map(drop)
    }
    proptest!(config(120), |(points in points(2..14))| {
        assert_eq!(run::<Filtered>(&points), Ok(()));
        assert!(matches!(
            run::<Float>(&points),
            Ok(()) | Err(Error::Inconsistent | Error::Invalid(_))
        ));
    });
}
