use geo_check::Proximity;
use geo_delaunay::{Delaunay, Disc, triangulate};
use geo_hull::{Algorithm, Hull};
use geo_kernel::{Filtered, Kernel, Lazy, Side, to_points};

use super::{assert_verdict, disturbed, is_mesh, misname, spoil};
use crate::algorithms::sorted;
use crate::source::Source;

pub(crate) fn hull(source: &mut Source) {
    let (has_boundary, points) = (source.flag(), source.points(20));
    let build = |points: &[_]| match has_boundary {
        true => <Hull>::with_boundary_points(points).unwrap().vertices().to_vec(),
        false => <Hull>::with_algorithm(points, Algorithm::AllPairs).unwrap().vertices().to_vec(),
    };
    let mut answer = build(&disturbed(source, &points));
    spoil(source, &mut answer, |source, vertex| *vertex = source.below(points.len() + 1));
    source.show(&(has_boundary, &points, &answer));
    let verdict = match has_boundary {
        true => geo_check::hull_boundary::<Filtered>(&points, &answer),
        false => geo_check::hull::<Filtered>(&points, &answer),
    };
    assert_verdict(verdict, answer == build(&points));
}

pub(crate) fn delaunay(source: &mut Source) {
    let (is_furthest, points) = (source.below(4) == 3, source.points(14));
    let build = |points: &[_]| {
        if is_furthest { <Delaunay>::furthest(points) } else { <Delaunay>::new(points) }.unwrap()
    };
    let mut answer = Vec::from_iter(build(&disturbed(source, &points)).triangles());
    spoil(source, &mut answer, |source, corners| misname(source, corners, points.len()));
    source.show(&(is_furthest, &points, &answer));

    // Triangles that use the right vertices and do not overlap tile the hull if there are enough.
    let right = build(&points);
    let corners = |triangles: &[[usize; 3]]| {
        let mut corners = sorted(triangles.concat());
        corners.dedup();
        (triangles.len(), corners)
    };
    let is_tiling = is_mesh(&points, &answer)
        && corners(&answer) == corners(&Vec::from_iter(right.triangles()));
    if !is_furthest {
        assert_verdict(geo_check::triangles::<Filtered>(&points, answer.clone()), is_tiling);
    }
    let sites = to_points::<Filtered>(&points).unwrap();
    let wrong = if right.proximity() == Proximity::Nearest { Side::Inside } else { Side::Outside };
    let is_empty = |&[a, b, c]: &[usize; 3]| {
        sites.iter().all(|d| Filtered::in_circle(&sites[a], &sites[b], &sites[c], d) != wrong)
    };
    let is_right = is_tiling && answer.iter().all(is_empty);
    let verdict = geo_check::delaunay_triangles::<Filtered>(&points, answer, right.proximity());
    assert_verdict(verdict, is_right);
}

pub(crate) fn proximity(source: &mut Source) {
    let mut points = source.points(9);
    points.extend([source.point(), source.point()]);
    let (other, count) = (disturbed(source, &points), points.len());
    let (mesh, sites) = (triangulate(&points).unwrap(), to_points::<Filtered>(&points).unwrap());
    let proof = mesh.triangulation();
    let compare = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
        Filtered::compare_distances(&sites[a], &sites[b], &sites[c], &sites[d])
    };
    let is_pair = |&[a, b]: &[usize; 2]| a != b && a.max(b) < count;
    source.show(&(&points, &other));

    let mut neighbors = geo_delaunay::nearest_neighbors(&other).unwrap();
    spoil(source, &mut neighbors, |source, index| *index = source.below(count + 1));
    source.show(&neighbors);
    let is_nearest = |(a, &b): (usize, &usize)| {
        is_pair(&[a, b]) && (0..count).all(|c| c == a || compare([a, b], [a, c]).is_le())
    };
    let is_right = neighbors.len() == count && neighbors.iter().enumerate().all(is_nearest);
    assert_verdict(geo_check::nearest_neighbors::<Filtered>(&points, proof, &neighbors), is_right);

    let pair = geo_delaunay::closest_pair(&other).unwrap().unwrap();
    let is_right = (0..count).all(|a| (0..a).all(|b| compare(pair, [a, b]).is_le()));
    assert_verdict(geo_check::closest_pair::<Filtered>(&points, proof, Some(pair)), is_right);

    // All shortest trees have the same lengths.
    let mut tree = geo_delaunay::spanning_tree(&other).unwrap();
    spoil(source, &mut tree, |source, ends| misname(source, ends, count));
    source.show(&tree);
    let verdict = geo_check::spanning_tree::<Filtered>(&points, proof, &tree);
    let is_right = tree.len() == count - 1 && tree.iter().all(is_pair) && {
        tree.sort_by(|&a, &b| compare(a, b));
        let right = mesh.spanning_tree(&points).unwrap();
        is_forest(count, &tree) && tree.iter().zip(right).all(|(&a, b)| compare(a, b).is_eq())
    };
    assert_verdict(verdict, is_right);

    let [right, found] =
        [&points, &other].map(|on| <Disc>::smallest_enclosing(on).unwrap().unwrap());
    let verdict = geo_check::enclosing_circle::<Filtered>(&points, found.center(), found.rim());
    assert!(verdict.is_err() || Lazy::compare_xy(right.center(), found.center()).is_eq());

    let crust = geo_delaunay::crust(&points).unwrap();
    let mut edges = geo_delaunay::crust(&other).unwrap().edges().to_vec();
    edges.truncate(edges.len().saturating_sub(source.below(2)));
    let verdict = geo_check::crust::<Filtered>(&points, [proof, crust.refinement()], &edges);
    assert_verdict(verdict, edges == crust.edges());
}

fn is_forest(count: usize, edges: &[[usize; 2]]) -> bool {
    let mut parts = Vec::from_iter(0..count);
    edges.iter().all(|ends| {
        let [a, b] = ends.map(|end| parts[end]);
        parts.iter_mut().filter(|part| **part == a).for_each(|part| *part = b);
        a != b
    })
}
