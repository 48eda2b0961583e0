//! Edits at random, held against a plain list of what should be there.

mod edits;
mod routes;
mod stored;

use std::collections::BTreeMap;

use geo_check::Edited;
use geo_delaunay::{ConstraintId, EditableTriangulation, Error, PointId};
use geo_generate::strategies::points;
use geo_kernel::{Kernel, Lazy, LazyPoint, RationalPoint};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

type Xy = [f64; 2];

#[derive(Clone, Debug)]
enum Edit {
    Point(Xy),
    Path(Vec<Xy>),
    Ring(Vec<Xy>),
    /// Of the points and constraints that are there.
    Remove(Index),
}

/// Up to `most` edits on few points, which are thus often shared.
fn edits(most: usize) -> impl Strategy<Value = Vec<Edit>> {
    let lattice = vec([0..5, 0..5].prop_map(|at| at.map(f64::from)), 12);
    let line = vec((0..9, 0..12).prop_map(|(x, y)| [x, y / 11].map(f64::from)), 8);
    let corners = prop_oneof![1 => vec(any::<Index>(), 0..3), 4 => vec(any::<Index>(), 3..8)];
    let step = (0..8u8, any::<Index>(), corners);
    (prop_oneof![points(1..20), lattice.clone(), lattice, line], vec(step, 0..=most)).prop_map(
        |(pool, steps)| {
            let edit = |(kind, one, many): (u8, Index, Vec<Index>)| {
                let corners = many.iter().map(|at| *at.get(&pool)).collect();
                match kind {
                    0 => Edit::Point(*one.get(&pool)),
                    1 | 2 => Edit::Path(corners),
                    3..=5 => Edit::Ring(corners),
                    _ => Edit::Remove(one),
                }
            };
            steps.into_iter().map(edit).collect()
        },
    )
}

#[derive(Clone, Copy, Debug)]
enum Handle {
    Point(PointId),
    Constraint(ConstraintId),
}

/// A triangulation whose values are their own points, and the edits that still count.
#[derive(Clone, Default)]
struct Model<K: Kernel> {
    mesh: EditableTriangulation<Xy, K>,
    live: Vec<(Handle, Edit)>,
}

impl<K: Kernel> Model<K> {
    fn of<'a>(edits: impl IntoIterator<Item = &'a Edit>) -> Self {
        let mut model = Self::default();
        edits.into_iter().for_each(|edit| model.apply(edit).unwrap());
        model
    }

    fn apply(&mut self, edit: &Edit) -> Result<(), Error> {
        let Self { mesh, live } = self;
        let handle = match edit {
            Edit::Point(point) => match mesh.insert(point, *point)? {
                geo_delaunay::Insertion::Added(handle) => Handle::Point(handle),
                geo_delaunay::Insertion::Occupied(..) => return Ok(()),
            },
            Edit::Path(corners) => Handle::Constraint(mesh.insert_path(corners)?),
            Edit::Ring(corners) => Handle::Constraint(mesh.insert_ring(corners)?),
            Edit::Remove(_) if live.is_empty() => return Ok(()),
            Edit::Remove(at) => {
                return match live.remove(at.index(live.len())).0 {
                    Handle::Point(handle) => mesh.remove(handle).map(drop),
                    Handle::Constraint(handle) => mesh.remove_constraint(handle),
                };
            }
        };
        live.push((handle, edit.clone()));
        Ok(())
    }

    fn exact(&self, handle: PointId) -> RationalPoint {
        K::Closed::to_rational(self.mesh.point(handle).unwrap())
    }

    /// The triangles and their winding numbers, by the lexicographic ranks of their corners.
    fn canonical(&self) -> (Vec<RationalPoint>, Vec<([usize; 3], i32)>) {
        let mut vertices = Vec::from_iter(self.mesh.vertices());
        vertices.sort_by(|a, b| K::Closed::compare_xy(a.1, b.1));
        let ranks = BTreeMap::from_iter(vertices.iter().map(|vertex| vertex.0).zip(0..));
        let mut triangles = Vec::from_iter(self.mesh.triangles().map(|(number, corners)| {
            let mut corners = corners.map(|corner| ranks[&corner]);
            corners.sort_unstable();
            (corners, self.mesh.winding(number))
        }));
        triangles.sort_unstable();
        (vertices.iter().map(|vertex| self.exact(vertex.0)).collect(), triangles)
    }
}

impl<K: Kernel<Closed = Lazy>> Model<K> {
    fn check(&self) {
        let Self { mesh, live } = self;
        let (mut paths, mut rings, mut first_added) = (Vec::new(), Vec::new(), 0);
        for (handle, edit) in live {
            let (given, vertices) = match (edit, *handle) {
                (Edit::Point(point), Handle::Point(handle)) => {
                    assert_eq!(mesh.value(handle), Some(point));
                    first_added += 1;
                    (vec![*point], vec![handle])
                }
                (Edit::Path(corners) | Edit::Ring(corners), Handle::Constraint(handle)) => {
                    let is_ring = matches!(edit, Edit::Ring(_));
                    let last = if is_ring { corners.first() } else { corners.last() };
                    let ends = corners.iter().zip(corners.iter().skip(1).chain(last));
                    let list = if is_ring { &mut rings } else { &mut paths };
                    list.extend(ends.map(|(&from, &to)| [from, to]));
                    (corners.clone(), mesh.constraint_corners(handle).collect())
                }
                _ => unreachable!(),
            };
            assert!(vertices.iter().map(|&at| mesh.point(at).unwrap().nearest()).eq(given));
        }
        let mut vertices = Vec::from_iter(mesh.vertices());
        vertices.sort_by_key(|vertex| mesh.value(vertex.0).is_none());
        let rows = BTreeMap::from_iter(vertices.iter().map(|vertex| vertex.0).zip(0..));
        let points: Vec<LazyPoint> = vertices.iter().map(|vertex| vertex.1.clone()).collect();
        let triangles =
            mesh.triangles().map(|(at, corners)| (corners.map(|c| rows[&c]), mesh.winding(at)));
        let constrained = mesh.constrained_edges().map(|ends| ends.map(|end| rows[&end]));
        let (triangles, constrained) = (&Vec::from_iter(triangles), &Vec::from_iter(constrained));
        let edited = Edited { points: &points, first_added, triangles, constrained };
        assert_eq!(geo_check::edited_triangulation::<Lazy, _, _>(edited, &paths, &rings), Ok(()));
    }
}

fn rectangle([left, bottom]: Xy, [right, top]: Xy) -> Vec<Xy> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}
