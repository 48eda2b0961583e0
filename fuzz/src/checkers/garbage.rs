//! Any numbers in any place. Every checker must return.

use geo_check::{self as check, Extent, Graph, Location, Measure, Proximity, Surface, Tolerance};
use geo_kernel::{Filtered, Lazy, LazyPoint, Point};
use geo_space::Viewpoint;

use crate::algorithms::polygons::odd;
use crate::source::{Source, Xy};

#[derive(Debug)]
struct Garbage {
    finite: Vec<Xy>,
    /// The same points, of which one may have been changed.
    points: Vec<Xy>,
    others: Vec<Xy>,
    indices: Vec<usize>,
    /// A few more of each, of a known number.
    few: ([Xy; 4], [usize; 3]),
    number: f64,
    proximity: Proximity,
}

pub(super) const ODD_NUMBERS: [f64; 6] = [f64::NAN, f64::INFINITY, f64::MAX, -1.0, 0.0, 5e-324];

pub(crate) fn garbage(source: &mut Source) {
    let finite = source.points(8);
    let mut twisted = |mut points: Vec<Xy>| {
        if !points.is_empty() && source.below(6) == 5 {
            let index = source.below(points.len());
            points[index][source.below(2)] = source.pick(&ODD_NUMBERS);
        }
        points
    };
    let points = twisted(finite.clone());
    let others = twisted(finite.iter().rev().step_by(2).copied().collect());
    let others = [others, source.points(6)].concat();
    let index = |source: &mut Source| match source.below(40) {
        39 => source.pick(&[finite.len(), u32::MAX as usize, usize::MAX]),
        choice => choice % finite.len().max(1),
    };
    let indices = source.list(12, index);
    let few = ([(); 4].map(|()| source.point()), [(); 3].map(|()| index(source)));
    let number = if source.flag() { source.pick(&ODD_NUMBERS) } else { source.length() };
    let proximity = source.pick(&[Proximity::Nearest, Proximity::Furthest]);
    let garbage = Garbage { finite, points, others, indices, few, number, proximity };
    source.show(&garbage);
    source.pick(&[
        on_points,
        with_proofs,
        on_segments,
        on_polygons,
        on_convex_sets,
        in_doubles,
        in_space,
    ])(&garbage);
}

impl Garbage {
    fn narrow(&self) -> Vec<u32> {
        self.indices.iter().map(|&index| index as u32).collect()
    }
}

fn on_points(garbage: &Garbage) {
    let Garbage { points, indices, few: ([query, ..], [a, b, c]), proximity, .. } = garbage;
    let triangles = || indices.as_chunks::<3>().0.iter().copied();
    _ = check::hull::<Filtered>(points, indices);
    _ = check::hull_boundary::<Filtered>(points, indices);
    _ = check::convex_face::<Filtered>(points, indices);
    _ = check::star_polygon::<Filtered>(points, indices);
    _ = check::delaunay_triangles::<Filtered>(points, triangles(), *proximity);
    _ = check::delaunay_faces::<Filtered>(points, &Vec::from_iter(indices.chunks(4)), *proximity);
    _ = check::constrained_delaunay::<Filtered>(points, triangles(), &[[*a, *b]]);
    let (edge, face) = ([*a, *b], Location::Face([*a, *b, *c]));
    for location in [Location::Edge(edge), Location::Outside(edge), Location::Beyond(*a), face] {
        _ = check::location::<Filtered>(points, query, location);
    }
    let center = LazyPoint::from(Point::new(*query).unwrap());
    let rims = indices.split_at(indices.len() / 2).into();
    _ = check::enclosing_circle::<Filtered>(points, &center, indices);
    _ = check::min_area_annulus::<Filtered>(points, &center, rims);
    _ = check::min_width_annulus::<Filtered>(points, &center, rims);
    _ = check::min_width_strip::<Filtered>(points, edge, *c);
}

fn with_proofs(garbage: &Garbage) {
    let Garbage { finite, points, others, indices, few: (corners, [a, b, _]), .. } = garbage;
    let mesh = geo_delaunay::triangulate(finite).unwrap();
    let (proof, edges) = (mesh.triangulation(), indices.as_chunks().0);
    for points in [points, others] {
        _ = check::closest_pair::<Filtered>(points, proof, Some([*a, *b]));
        _ = check::nearest_neighbors::<Filtered>(points, proof, indices);
        _ = check::spanning_tree::<Filtered>(points, proof, edges);
        _ = check::crust::<Filtered>(points, [proof, proof], edges);
        let center = LazyPoint::from(Point::new(corners[0]).unwrap());
        _ = check::empty_circle::<Filtered>(points, proof, &center, indices);
        let rings = indices.iter().zip(others.chunks(4)).map(|(&site, ring)| (site, ring.to_vec()));
        for extent in
            [Extent::Box([corners[0], corners[1]]), Extent::Region(std::slice::from_ref(others))]
        {
            _ = check::voronoi_cells::<Filtered>(
                points,
                proof,
                garbage.proximity,
                rings.clone(),
                extent,
            );
        }
    }
}

fn on_segments(garbage: &Garbage) {
    let Garbage { finite, points, others, indices, few: (_, [first, ..]), number, .. } = garbage;
    let (rows, edges) = (others.as_chunks::<2>().0, indices.as_chunks().0);
    let faces = [vec![indices.clone()], vec![]];
    let graph = Graph { points, edges, faces: (first % 2 == 0).then_some(&faces) };
    _ = check::pairs::<Filtered>(rows, edges);
    _ = check::arrangement_graph::<Filtered>(rows, &graph);
    _ = check::rounding::<Filtered>(rows, &graph, Some(*number));
    _ = check::constraints::<Filtered>(points, *first, edges, rows);
    _ = check::rounded_constraints::<Filtered>(points, *first, edges, rows);
    let exact = geo_sweep::arrange(finite.as_chunks::<2>().0).unwrap();
    let ends = Vec::from_iter((0..finite.len() / 2).map(|row| exact.vertices_of(row)));
    for (rows, ends) in [(rows, &ends[..]), (points.as_chunks().0, edges)] {
        _ = check::arrangement::<Filtered>(rows, ends, exact.map(), Some(points));
        let covers = |_| indices.iter().map(|&index| (index, true));
        _ = check::edge_covers::<Filtered, _>(rows, ends, exact.map(), covers);
    }
}

fn on_polygons(garbage: &Garbage) {
    let Garbage { points, others, indices, few: ([eye, ..], [a, b, _]), number, .. } = garbage;
    let (rings, narrow) = (Vec::from_iter(points.chunks(4)), garbage.narrow());
    let (input, result) = ([vec![rings.clone()]], [vec![&others[..]]]);
    let within = Tolerance::Distance(*number);
    _ = check::valid_polygons::<Filtered>(&input[0]);
    _ = check::boundary::<Filtered>(&rings, a % 2 == 0);
    _ = check::set_operation::<Filtered>(&input, odd, |_| true, &result, within);
    _ = check::overlay::<Filtered>(&input, odd, &result, std::slice::from_ref(indices), within);
    let found = Vec::from_iter(others.iter().zip(indices).map(|(_, &index)| index.checked_sub(1)));
    _ = check::features_at::<Filtered, _>(&input, odd, others, &found);
    let (triangles, edges) = (narrow.as_chunks().0, narrow.as_chunks().0);
    _ = check::tiling::<Filtered, _>(&rings, points, triangles);
    _ = check::tiling_boundary::<Filtered>(points, triangles);
    _ = check::delaunay_tiling::<Filtered>(points, triangles);
    _ = check::guards(triangles, *a, &narrow);
    _ = check::visibility_polygon::<Lazy, _>(points.as_chunks::<2>().0, eye, [others]);
    _ = check::visibility_graph::<Lazy>(points, edges, a % 2 == 0, edges);
    _ = check::shortest_path::<Filtered>(points, edges, [*a as u32, *b as u32], Some(indices));
}

fn on_convex_sets(garbage: &Garbage) {
    let Garbage { finite, points, others, indices, few: (corners, few), .. } = garbage;
    let hull = geo_hull::convex_hull(finite).unwrap();
    let window = Vec::from_iter(hull.vertices().iter().map(|&vertex| points[vertex]));
    let (lines, [a, b, c, d]) = (points.as_chunks::<2>().0, corners);
    let named = Vec::from_iter(indices.iter().take(4).map(|index| index / 2));
    _ = check::diameter::<Filtered>(points, hull.vertices(), [few[0], few[1]]);
    _ = check::narrowest_strip::<Filtered>(points, hull.vertices(), corners);
    _ = check::smallest_rectangle::<Filtered>(points, hull.vertices(), corners);
    _ = check::convex_intersection::<Lazy>(&window, others, &corners[..few[2] % 5]);
    _ = check::clipped_segment::<Lazy>(&window, &[*a, *b], Some(&[*c, *d]));
    _ = check::half_plane_intersection::<Lazy>(lines, &named, others);
    _ = check::half_plane_conflict::<Lazy>(lines, &named);
    _ = check::optimum::<Lazy>(lines, a, b, &named);
    _ = check::unbounded_ray::<Lazy>(lines, a, b, c);
}

fn in_doubles(garbage: &Garbage) {
    let Garbage { finite, points, others, indices, few: (corners, few), number, .. } = garbage;
    let [a, b, c, _] = corners;
    _ = check::rounded_rectangle::<Filtered>(
        points,
        corners,
        others.first_chunk().unwrap_or(corners),
    );
    _ = check::safe_radii::<Filtered>(points, a, Some(*number), Some(b[0]));
    _ = check::on_grid(points, *number);
    for size in [Measure::Height([a, b, c]), Measure::Gap([a, b, c]), Measure::Area([a, b, c])] {
        _ = check::measure::<Filtered, _>(size, b[0]..=*number);
    }
    let mesh = Vec::from_iter(geo_delaunay::triangulate(finite).unwrap().triangles());
    let surface = Surface {
        points,
        numbers: &Vec::from_iter(points.iter().map(|point| point[0])),
        triangles: if few[0] % 2 == 0 { &mesh } else { indices.as_chunks().0 },
        is_natural: few[1] % 2 == 0,
    };
    _ = check::interpolation::<Filtered, _>(surface, others, &vec![Some(*number); others.len()]);
    let (rows, pairs) = (points.as_chunks::<2>().0, indices.as_chunks().0);
    _ = check::shared_parts::<Filtered>(rows, pairs, others.as_chunks().0);
    _ = check::first_pair::<Filtered>(rows, Some([few[0] / 2, few[1] / 2]));
    let path = (few[1] % 2 == 0).then_some(&others[..]);
    _ = check::shortest_route::<check::Lazy>(rows, few[0] % 2 == 0, &[*a, *b], path);
}

fn in_space(garbage: &Garbage) {
    let Garbage { points, others, few: (_, [a, b, k]), number, proximity, .. } = garbage;
    let (values, narrow) = ([&points[..], others].concat().concat(), garbage.narrow());
    let cloud = Vec::from_iter(values.chunks(1 + a % 4).map(<[_]>::to_vec));
    let cells = Vec::from_iter(narrow.chunks(1 + b % 5).map(<[_]>::to_vec));
    _ = check::space::hull::<Filtered>(&cloud, &cells);
    _ = check::space::merged_hull::<Filtered>(&cloud, &cells);
    _ = check::space::delaunay::<Filtered>(&cloud, &cells, *proximity);
    _ = check::space::outward_facets::<Filtered>(&cloud, &cells);
    _ = check::space::positive_simplices::<Filtered>(&cloud, &cells);
    _ = check::space::hull_vertices(cloud.len(), &cells, &narrow);
    let row = |index: usize| Some((&cells.get(index)?[..], &cells[cells.len() - 1 - index][..]));
    _ = check::space::linked_delaunay::<Filtered>(&cloud, cells.len(), row, *proximity);
    _ = check::k_nearest::<Filtered>(&cloud, &cloud[..cloud.len().min(1)], *k, &[&narrow]);
    _ = check::pairs_within::<Filtered>(&cloud, *number, narrow.as_chunks().0);
    let corners = values.as_chunks::<3>().0;
    let pieces = garbage.indices.iter().map(|index| index / 4).zip(corners.chunks(3));
    if values.iter().all(|value| value.is_finite()) {
        let view = Viewpoint::At([*number, 0.0, 1.0]);
        _ = check::space::depth_order::<Lazy, f64>(corners.as_chunks::<3>().0, view, pieces);
    }
}
