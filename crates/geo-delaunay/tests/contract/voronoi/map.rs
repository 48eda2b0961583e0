use geo_check::ProximityViolation;
use geo_delaunay::{Algorithm, PlaneMap, PointSet, Voronoi, VoronoiEdge, VoronoiVertex, voronoi};
use geo_generate::strategies::{config, points};
use geo_kernel::{Exact, ExactKernel, Filtered, Float, Kernel, Lazy, Orientation, Point};
use proptest::prelude::*;

fn check<K: ExactKernel>(points: &[[f64; 2]], map: &Voronoi<K>) -> Result<(), ProximityViolation> {
    geo_check::voronoi::<K, _>(points, map, |d| map.site(d), |v| map.center(v), map.proximity())
}

#[test]
fn both_diagrams_pass_the_checker_on_degenerate_input() {
    let inputs = prop_oneof![3 => points(0..8), 1 => points(8..64)];
    proptest!(config(96), |(points in inputs)| {
        let fortune = Voronoi::<Filtered>::with_algorithm(&points, Algorithm::Fortune);
        for map in [voronoi(&points), fortune, Voronoi::furthest(&points)] {
            assert_eq!(check(&points, &map.unwrap()), Ok(()));
        }
        if points.len() <= 7 {
            assert_eq!(check(&points, &Voronoi::<Exact>::new(&points).unwrap()), Ok(()));
        }
        if let Ok(map) = Voronoi::<Float>::new(&points) {
            assert!(map.edges().filter_map(|dart| map.edge(dart)).count() <= 3 * points.len());
        }
    });
}

#[test]
fn cocircular_sites_give_one_vertex_and_rays_that_lead_away() {
    let points = [[5, 0], [3, 4], [-4, 3], [0, -5], [-3, -4]];
    for (map, way) in [(voronoi(&points), true), (Voronoi::furthest(&points), false)] {
        let map = map.unwrap();
        assert!(map.vertices().eq([VoronoiVertex::Finite(0), VoronoiVertex::Infinite]));
        for dart in map.darts() {
            let Some(VoronoiEdge::Ray(ray)) = map.edge(dart) else { panic!("not a ray") };
            let [start, ahead] = ray.line().points();
            assert_eq!(start.nearest(), [0.0, 0.0]);
            let site = |index: usize| Lazy::point(points[index].map(f64::from)).unwrap();
            let (own, across) = (map.site(dart), map.site(map.reverse(dart)));
            for other in (0..5).filter(|&other| other != own && other != across) {
                let order = Lazy::compare_distances(ahead, &site(own), ahead, &site(other));
                assert_eq!(order.is_lt(), way);
            }
        }
    }
}

#[test]
fn collinear_sites_give_lines_with_the_site_on_their_left() {
    let points = [[0.0, 0.0], [4.0, 2.0], [2.0, 1.0]];
    let map = voronoi(&points).unwrap();
    assert_eq!(map.edges().count(), 2);
    for dart in map.darts() {
        let Some(VoronoiEdge::Line(line)) = map.edge(dart) else { panic!("not a line") };
        let site = Point::new(points[map.site(dart)]).unwrap();
        assert_eq!(line.side(&site.into()), Orientation::CounterClockwise);
    }
}

#[test]
fn the_checker_rejects_a_rounded_vertex_and_other_sites() {
    let points = [[0.0, 0.0], [7.0, 0.0], [1.0, 3.0], [9.0, 8.0]];
    let map = voronoi(&points).unwrap();
    let rounded = |vertex| Lazy::point(map.center(vertex)?.nearest());
    let verdict =
        geo_check::voronoi::<Filtered, _>(&points, &map, |d| map.site(d), rounded, map.proximity());
    assert!(matches!(verdict, Err(ProximityViolation::WrongVertex(_))), "{verdict:?}");
    assert!(check(&[[0.0, 0.0], [7.0, 0.0], [1.0, 3.0], [5.0, 2.0]], &map).is_err());
}

#[test]
fn a_point_set_has_the_diagram_and_the_tree_of_its_members() {
    let points = geo_generate::Points::Lattice.generate(80, 1);
    let (mut set, handles) = <PointSet>::from_points(&points, |_| ()).unwrap();
    handles[..20].iter().for_each(|&handle| _ = set.remove(handle));
    let members: Vec<_> = set.iter().map(|(_, point, _)| [point.x(), point.y()]).collect();
    assert_eq!(check(&members, &set.voronoi().unwrap()), Ok(()));

    let position = |handle| set.handles().iter().position(|&other| other == handle).unwrap();
    let tree: Vec<_> = set.spanning_tree().unwrap().iter().map(|edge| edge.map(position)).collect();
    assert_eq!(tree, geo_delaunay::spanning_tree(&members).unwrap());
}
