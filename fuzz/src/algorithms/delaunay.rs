use geo_delaunay::{
    Algorithm, Constrained, Delaunay, Interpolation, Location, PlaneMap, PointSet, Proximity,
};
use geo_kernel::{Error, Filtered, Kernel, Lazy, Point, RationalPoint};

use super::sorted;
use crate::source::{Source, Xy};

pub(crate) fn delaunay(source: &mut Source) {
    let most = source.size(30, 3000);
    let points = source.points(most);
    source.show(&points);
    let meshes = under_each_kernel!(source, meshes(&points));
    assert!(meshes[1..].iter().all(|other| *other == meshes[1]), "{meshes:?}");
    for mesh in [<Delaunay>::new(&points), <Delaunay>::furthest(&points)] {
        let diagram = mesh.unwrap().into_diagram(&points).unwrap();
        let (map, proximity) = (diagram.delaunay().triangulation(), diagram.delaunay().proximity());
        geo_check::delaunay_labels::<Filtered, _>(&points, map, |d| diagram.label(d), proximity)
            .unwrap();
        geo_check::delaunay_diagram::<Filtered>(&points, &diagram, proximity).unwrap();
    }
}

/// The furthest-site triangles, and then the nearest-site ones by each algorithm.
fn meshes<K: Kernel>(points: &[Xy]) -> Vec<Result<Vec<[usize; 3]>, Error>> {
    let ways =
        if points.len() < 300 { Algorithm::ALL } else { &[Algorithm::Blocks, Algorithm::Dwyer] };
    let nearest = ways.iter().map(|&way| Delaunay::<K>::with_algorithm(points, way));
    let meshes = [Delaunay::<K>::furthest(points)].into_iter().chain(nearest);
    meshes.map(|mesh| Ok(mesh?.triangulation().sorted_triangles())).collect()
}

#[derive(Debug)]
enum Step {
    Insert(Xy),
    Remove(usize),
    Move(usize, Xy),
}

/// The members of a set, and what it says of them and of a query, by their positions.
#[derive(Debug, PartialEq)]
struct State {
    members: Vec<Xy>,
    triangles: Vec<[usize; 3]>,
    location: Location,
    nearest: Vec<usize>,
    in_rectangle: Vec<usize>,
    weights: Vec<f64>,
}

pub(crate) fn point_set(source: &mut Source) {
    let (most, query) = (source.size(10, 300), [source.point(), source.point()]);
    let start = source.points(most);
    let steps = source.list(3 * most, |source| match source.below(4) {
        0 => Step::Remove(source.below(256)),
        1 => Step::Move(source.below(256), source.point()),
        _ => Step::Insert(source.point()),
    });
    source.show(&(&start, &steps, query));
    let state = under_each_kernel!(source, updated(&start, &steps, query)).unwrap();
    let State { members, triangles, location, nearest, in_rectangle, weights } = state;
    geo_check::delaunay_triangles::<Filtered>(&members, triangles, Proximity::Nearest).unwrap();
    geo_check::location::<Filtered>(&members, &query[0], location).unwrap();

    let point = |xy| Point::new(xy).unwrap();
    let mut order = Vec::from_iter(0..members.len());
    order.sort_by(|&a, &b| {
        let [a, b, query] = [members[a], members[b], query[0]].map(point);
        Filtered::compare_distances(&query, &a, &query, &b).then(Filtered::compare_xy(&a, &b))
    });
    assert_eq!(nearest, order[..order.len().min(4)]);
    let [a, b] = query;
    let is_inside = |xy: Xy| (0..2).all(|i| a[i].min(b[i]) <= xy[i] && xy[i] <= a[i].max(b[i]));
    assert_eq!(in_rectangle, sorted((0..members.len()).filter(|&at| is_inside(members[at]))));
    let is_in_hull =
        matches!(location, Location::Vertex(_) | Location::Edge(_) | Location::Face(_));
    assert!((weights.iter().sum::<f64>() - f64::from(is_in_hull)).abs() < 1e-9, "{weights:?}");
    assert!(weights.iter().all(|&weight| weight >= 0.0), "{weights:?}");
}

fn updated<K: Kernel>(start: &[Xy], steps: &[Step], query: [Xy; 2]) -> Result<State, Error> {
    let (mut set, _) = PointSet::<(), K>::from_points(start, |_| ())?;
    for step in steps {
        let handles = set.handles();
        let member = |index: usize| handles[index % handles.len()];
        match *step {
            Step::Insert(point) => _ = set.insert(&point, ())?,
            _ if handles.is_empty() => {}
            Step::Remove(index) => set.remove(member(index))?,
            Step::Move(index, point) => _ = set.move_to(member(index), &point)?,
        }
    }
    let handles = set.handles();
    let index = |handle| handles.iter().position(|&other| other == handle).unwrap();
    let weights = set.weights(&query[0], Interpolation::NaturalNeighbor)?;
    Ok(State {
        members: set.iter().map(|(_, point, ())| K::nearest(point)).collect(),
        triangles: set.triangles().map(|corners| corners.map(index)).collect(),
        location: set.locate(&query[0])?.map(index),
        nearest: set.k_nearest(&query[0], 4)?.into_iter().map(index).collect(),
        in_rectangle: sorted(set.in_box(&query)?.into_iter().map(index)),
        weights: weights.iter().map(|&(_, weight)| weight).collect(),
    })
}

#[derive(Debug, PartialEq)]
struct Mesh<P> {
    points: Vec<P>,
    triangles: Vec<[usize; 3]>,
    edges: Vec<[usize; 2]>,
}

impl<P> Mesh<P> {
    fn of<K: Kernel>(mesh: &Constrained<K>, point: impl Fn(usize) -> P) -> Self {
        let map = mesh.triangulation();
        Self {
            points: (0..mesh.point_count()).map(point).collect(),
            triangles: map.sorted_triangles(),
            edges: sorted(mesh.constrained_edges().map(|dart| map.ends(dart))),
        }
    }
}

pub(crate) fn constraints(source: &mut Source) {
    let most = source.size(9, 24);
    let (segments, points) = (source.segments(most), source.points(most));
    source.show(&(&points, &segments));
    let (exact, rounded) = under_each_kernel!(source, constrained(&points, &segments)).unwrap();
    geo_check::constrained_delaunay::<Lazy>(&exact.points, exact.triangles, &exact.edges).unwrap();
    geo_check::constraints::<Lazy>(&exact.points, points.len(), &exact.edges, &segments).unwrap();
    let Mesh { points: doubles, triangles, edges } = rounded;
    assert_eq!(doubles[..points.len()], points);
    geo_check::constrained_delaunay::<Filtered>(&doubles, triangles, &edges).unwrap();
    geo_check::rounded_constraints::<Filtered>(&doubles, points.len(), &edges, &segments).unwrap();
}

fn constrained<K: Kernel>(
    points: &[Xy],
    segments: &[[Xy; 2]],
) -> Result<(Mesh<RationalPoint>, Mesh<Xy>), Error> {
    let mesh = Constrained::<K>::new(points, segments)?;
    let exact = Mesh::of(&mesh, |index| K::Closed::to_rational(&mesh.point(index)));
    let mesh = mesh.rounded()?;
    Ok((exact, Mesh::of(&mesh, |index| mesh.nearest_doubles(index))))
}
