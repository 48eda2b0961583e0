use geo_check::Edited;
use geo_delaunay::{EditableTriangulation, FillRule, Insertion};
use geo_kernel::{Error, Kernel, Lazy, LazyPoint, RationalPoint};

use crate::source::{Source, Xy};

#[derive(Debug)]
enum Edit {
    Insert(Xy),
    Remove(usize),
    Constrain { corners: Vec<Xy>, is_ring: bool },
    Release(usize),
}

/// A triangulation as plain data. The points that have values come first.
#[derive(Debug, PartialEq)]
pub(crate) struct Snapshot {
    pub(crate) points: Vec<RationalPoint>,
    pub(crate) first_added: usize,
    pub(crate) triangles: Vec<([usize; 3], i32)>,
    pub(crate) constrained: Vec<[usize; 2]>,
}

impl Snapshot {
    pub(crate) fn of<K: Kernel>(mesh: &EditableTriangulation<(), K>) -> Self {
        let mut vertices = Vec::from_iter(mesh.vertices());
        vertices.sort_by_key(|vertex| mesh.value(vertex.0).is_none());
        let row = |handle| vertices.iter().position(|vertex| vertex.0 == handle).unwrap();
        Self {
            points: vertices.iter().map(|vertex| K::Closed::to_rational(vertex.1)).collect(),
            first_added: vertices.partition_point(|vertex| mesh.value(vertex.0).is_some()),
            triangles: mesh
                .triangles()
                .map(|(at, corners)| (corners.map(row), mesh.winding(at)))
                .collect(),
            constrained: mesh.constrained_edges().map(|ends| ends.map(row)).collect(),
        }
    }
}

/// What some edits leave.
#[derive(Debug, PartialEq)]
struct Outcome {
    mesh: Snapshot,
    /// The segments of the paths, and of the rings.
    segments: [Vec<[Xy; 2]>; 2],
    /// The edges around the triangles that are inside.
    walls: Vec<[RationalPoint; 2]>,
    route: Option<Vec<RationalPoint>>,
}

pub(crate) fn editable(source: &mut Source) {
    let most = source.size(10, 24);
    let edits = source.list(most, |source| match source.below(8) {
        0 => Edit::Insert(source.point()),
        1 => Edit::Remove(source.below(256)),
        2 | 3 => Edit::Release(source.below(256)),
        kind => Edit::Constrain { corners: source.points(5), is_ring: kind > 4 },
    });
    let (ends, rule) = ([source.point(), source.point()], source.pick(FillRule::ALL));
    source.show(&(&edits, ends, rule));
    let Outcome { mesh, segments: [paths, rings], walls, route } =
        under_each_kernel!(source, edited(&edits, ends, rule)).unwrap();
    let Snapshot { points, first_added, triangles, constrained } = &mesh;
    let points = &Vec::from_iter(points.iter().map(LazyPoint::from));
    let mesh = Edited { points, first_added: *first_added, triangles, constrained };
    geo_check::edited_triangulation::<Lazy, _, _>(mesh, &paths, &rings).unwrap();
    geo_check::shortest_route::<Lazy>(&walls, true, &ends, route.as_deref()).unwrap();
}

fn edited<K: Kernel>(edits: &[Edit], ends: [Xy; 2], rule: FillRule) -> Result<Outcome, Error> {
    let mut mesh = EditableTriangulation::<(), K>::new();
    let (mut points, mut constraints) = (Vec::new(), Vec::new());
    for edit in edits {
        match edit {
            Edit::Insert(point) => {
                if let Insertion::Added(handle) = mesh.insert(point, ())? {
                    points.push(handle);
                }
            }
            Edit::Constrain { corners, is_ring } => {
                let handle =
                    if *is_ring { mesh.insert_ring(corners) } else { mesh.insert_path(corners) };
                constraints.push((handle?, corners, *is_ring));
            }
            Edit::Remove(at) if !points.is_empty() => {
                mesh.remove(points.remove(at % points.len()))?
            }
            Edit::Release(at) if !constraints.is_empty() => {
                mesh.remove_constraint(constraints.remove(at % constraints.len()).0)?;
            }
            _ => {}
        }
    }
    let (mut segments, mut walls) = ([Vec::new(), Vec::new()], Vec::new());
    for (_, corners, is_ring) in constraints {
        let last = if is_ring { corners.first() } else { corners.last() };
        let pairs = corners.iter().zip(corners.iter().skip(1).chain(last));
        segments[usize::from(is_ring)].extend(pairs.map(|(&from, &to)| [from, to]));
    }
    let exact = |corner| K::Closed::to_rational(mesh.point(corner).unwrap());
    for (number, corners) in mesh.inner_triangles(rule) {
        let is_wall =
            |&side: &usize| mesh.adjacent(number)[side].is_none_or(|at| !mesh.is_inside(at, rule));
        walls.extend(
            (0..3).filter(is_wall).map(|side| [corners[side], corners[(side + 1) % 3]].map(exact)),
        );
    }
    let route = mesh.shortest_path(&ends, rule)?;
    let route = route.map(|route| super::rationals::<K>(&route.points));
    Ok(Outcome { mesh: Snapshot::of(&mesh), segments, walls, route })
}
