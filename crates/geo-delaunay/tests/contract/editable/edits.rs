use std::cell::Cell;

use geo_delaunay::{EditableTriangulation, Error, FillRule, Location};
use geo_generate::Points;
use geo_generate::strategies::config;
use geo_kernel::{Exact, Filtered, Float, Lazy, Role, Rows};
use proptest::prelude::*;

use super::{Edit, Model, Xy, edits, rectangle};

#[test]
fn the_mesh_is_right_after_every_edit_and_forgets_its_history() {
    let crossings = Cell::new(0);
    proptest!(config(150), |(edits in edits(12))| {
        let mut model = Model::<Filtered>::default();
        for edit in &edits {
            model.apply(edit).unwrap();
            model.check();
        }
        let fresh = Model::<Filtered>::of(model.live.iter().rev().map(|live| &live.1));
        assert_eq!(model.canonical(), fresh.canonical());
        let corners = model.mesh.constraints().flat_map(|at| model.mesh.constraint_corners(at));
        let corners = Vec::from_iter(corners);
        let added = model.mesh.vertices().filter(|at| !corners.contains(&at.0));
        crossings.set(crossings.get() + added.count());
    });
    assert!(crossings.get() > 300, "{crossings:?}");
}

#[test]
fn exact_kernels_agree() {
    proptest!(config(25), |(edits in edits(8))| {
        assert_eq!(Model::<Exact>::of(&edits).canonical(), Model::<Filtered>::of(&edits).canonical());
    });
}

#[test]
fn float_goes_on_or_says_that_it_cannot() {
    proptest!(config(1500), |(edits in edits(20), ends in any::<[prop::sample::Index; 2]>())| {
        let (mut model, mut has_failed) = (Model::<Float>::default(), false);
        for edit in &edits {
            let result = model.apply(edit);
            assert!(matches!(result, Ok(()) | Err(Error::Inconsistent)));
            has_failed |= result.is_err();
        }
        let mesh = &mut model.mesh;
        let points = Vec::from_iter(mesh.vertices().map(|at| *at.1));
        assert!(points.iter().all(|point| mesh.triangle_at(point).is_ok()));
        assert!(mesh.triangles().all(|(at, _)| mesh.adjacent(at).iter().flatten().count() <= 3));
        if !points.is_empty() {
            let route = mesh.shortest_path(&ends.map(|end| *end.get(&points)), FillRule::NonZero);
            assert!(matches!(route, Ok(_) | Err(Error::Inconsistent)));
        }
        assert!(!has_failed || mesh.insert_path(&[[0, 0]]) == Err(Error::Inconsistent));
    });
}

#[test]
fn long_constraints_come_and_go_among_many_points() {
    for shape in [Points::Square, Points::Grid, Points::Clusters] {
        let points = shape.generate(400, 1);
        let mut model =
            Model::<Filtered>::of(&Vec::from_iter(points.iter().copied().map(Edit::Point)));
        let bare = model.canonical();
        for (at, corners) in
            points.iter().step_by(7).copied().collect::<Vec<_>>().chunks(3).enumerate()
        {
            model.apply(&[Edit::Path, Edit::Ring][at % 2](corners.to_vec())).unwrap();
        }
        model.check();
        for query in Points::Square.generate(100, 2).iter().chain(&points[..20]) {
            let mesh = &model.mesh;
            let Some(number) = mesh.triangle_at(query).unwrap() else {
                assert!(matches!(mesh.locate(query), Ok(Location::Outside(_))));
                continue;
            };
            let corners = mesh.corners(number).unwrap().map(|at| mesh.point(at).unwrap());
            let query = geo_kernel::Point::new(*query).unwrap().into();
            let side = |i: usize| {
                <Lazy as geo_kernel::Kernel>::orientation(corners[i], corners[(i + 1) % 3], &query)
            };
            assert!((0..3).all(|i| side(i).sign().is_ge()));
        }
        for handle in Vec::from_iter(model.mesh.constraints()) {
            model.mesh.remove_constraint(handle).unwrap();
        }
        assert_eq!(model.canonical(), bare);
    }
}

#[test]
fn a_crossing_is_exact_and_goes_with_either_constraint() {
    for first_to_go in 0..2 {
        let mut mesh: EditableTriangulation<char> = EditableTriangulation::new();
        let paths =
            [[[0, 0], [3, 1]], [[1, 0], [1, 1]]].map(|path| mesh.insert_path(&path).unwrap());
        let (crossing, point) = mesh.vertices().last().unwrap();
        assert_eq!(point.to_rational().to_vector().y.to_string(), "1/3");
        assert_eq!((mesh.value(crossing), mesh.neighbors(crossing).count()), (None, 4));
        for path in paths {
            let end = mesh.constraint_corners(path).next().unwrap();
            assert!(mesh.constraints_on([crossing, end]).eq([path]));
        }
        mesh.remove_constraint(paths[first_to_go]).unwrap();
        assert_eq!((mesh.len(), mesh.constrained_edges().count()), (2, 1));
        assert!(mesh.point(crossing).is_none());
        assert!(matches!(mesh.remove_constraint(paths[first_to_go]), Err(Error::Invalid(_))));
    }
}

#[test]
fn a_vertex_keeps_its_handle_while_anything_needs_it() {
    let mut mesh: EditableTriangulation<char> = EditableTriangulation::new();
    let post = mesh.insert(&[0, 0], 'a').unwrap().handle();
    let fence = mesh.insert_path(&[[0, 0], [5, 0]]).unwrap();
    assert_eq!((mesh.remove(post), mesh.len()), (Ok('a'), 2));
    assert!(matches!(mesh.remove(post), Err(Error::Invalid(_))));
    assert_eq!(mesh.insert(&[0, 0], 'b').unwrap().handle(), post);
    mesh.remove_constraint(fence).unwrap();
    assert_eq!((mesh.locate(&[0, 0]), mesh.len()), (Ok(Location::Vertex(post)), 1));
    assert_eq!((mesh.remove(post), mesh.is_empty()), (Ok('b'), true));
}

fn area(mesh: &EditableTriangulation, rule: FillRule) -> f64 {
    let areas = mesh.inner_triangles(rule).map(|(_, corners)| {
        let [a, b, c] = corners.map(|corner| mesh.point(corner).unwrap().nearest());
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0
    });
    areas.sum()
}

fn polygon(rings: &[Vec<Xy>]) -> Rows {
    let mut rows = Rows::default();
    rings.iter().zip(0..).for_each(|(ring, at)| rows.push_part(Role::of_ring(at), ring.clone()));
    rows.end_row();
    rows
}

#[test]
fn an_obstacle_flush_against_a_wall_is_no_floor_whichever_way_the_rings_run() {
    for turns in 0..4 {
        let mut rings = [rectangle([0., 0.], [9., 9.]), rectangle([3., 0.], [6., 3.])];
        (0..2).filter(|at| turns >> at & 1 == 1).for_each(|at| rings[at].reverse());
        let (built, _) = EditableTriangulation::from_polygons(&[polygon(&rings).row(0)]).unwrap();
        let (mut whole, mut apart) = (EditableTriangulation::new(), EditableTriangulation::new());
        whole.insert_polygon(&polygon(&rings).row(0)).unwrap();
        let obstacle = apart.insert_obstacle(&polygon(&rings[1..]).row(0)).unwrap();
        apart.insert_polygon(&polygon(&rings[..1]).row(0)).unwrap();
        for mesh in [&built, &whole, &apart] {
            assert!(FillRule::ALL.iter().map(|&rule| area(mesh, rule)).eq([72.0, 72.0, 72.0, 0.0]));
        }
        apart.remove_constraint(obstacle).unwrap();
        assert_eq!((area(&apart, FillRule::Positive), apart.len()), (81.0, 4));
    }
}

#[test]
fn a_geometry_of_many_rings_is_the_same_built_or_inserted() {
    proptest!(config(150), |(edits in edits(12))| {
        let (mut rows, mut model) = (Rows::default(), Model::<Filtered>::default());
        for (edit, at) in edits.iter().zip(0..) {
            match edit.clone() {
                Edit::Point(point) => rows.push_part(Role::Point, [point]),
                Edit::Path(corners) => rows.push_part(Role::Path, corners),
                Edit::Ring(corners) => rows.push_part(Role::of_ring(at % 2), corners),
                Edit::Remove(_) => rows.end_row(),
            }
        }
        rows.end_row();
        let rows = Vec::from_iter(rows.iter());
        let handles = Vec::from_iter(rows.iter().map(|row| model.mesh.insert_polygon(row).unwrap()));
        let (mesh, others) = EditableTriangulation::from_polygons(&rows).unwrap();
        let mut built = Model::<Filtered> { mesh, live: Vec::new() };
        for (own, other) in handles.into_iter().zip(others) {
            assert_eq!(model.canonical(), built.canonical());
            model.mesh.remove_constraint(own).unwrap();
            built.mesh.remove_constraint(other).unwrap();
        }
        assert!(model.mesh.is_empty() && built.mesh.is_empty());
    });
}

#[test]
fn neighbours_share_a_side_and_differ_only_across_constraints() {
    proptest!(config(60), |(edits in edits(10))| {
        let mesh = Model::<Filtered>::of(&edits).mesh;
        for (number, corners) in mesh.triangles() {
            for side in 0..3 {
                let ends = [corners[side], corners[(side + 1) % 3]];
                let (beyond, is_wall) = (mesh.adjacent(number)[side], mesh.constrained_sides(number)[side]);
                assert_eq!(is_wall, mesh.constraints_on(ends).next().is_some());
                assert!(is_wall || mesh.winding(number) == beyond.map_or(0, |at| mesh.winding(at)));
                let shares = |at: &(usize, [_; 3])| at.0 != number && ends.iter().all(|end| at.1.contains(end));
                assert_eq!(beyond, mesh.triangles().find(shares).map(|at| at.0));
            }
        }
        assert_eq!((mesh.corners(usize::MAX), mesh.adjacent(usize::MAX)), (None, [None; 3]));
    });
}

#[test]
fn an_edit_that_is_refused_changes_nothing() {
    let refusals = Cell::new(0);
    proptest!(config(100), |(edits in edits(10), limit in 0..24usize)| {
        let mut model = Model::<Filtered>::default();
        model.mesh.set_limit(limit);
        for edit in &edits {
            if let Err(error) = model.apply(edit) {
                assert_eq!(error, Error::TooLarge { limit });
                refusals.update(|count| count + 1);
                model.check();
            }
            assert!(model.mesh.constrained_edges().count() <= limit);
        }
        let error = model.apply(&Edit::Ring(vec![[0.0, 0.0], [f64::NAN, 0.0]]));
        assert_eq!(error, Err(Error::NotFinite { index: 1 }));
        model.check();
    });
    assert!(refusals.get() > 20, "{refusals:?}");
    let square = polygon(&[rectangle([0., 0.], [1., 1.])]);
    let build = |limit| <EditableTriangulation>::with_limit(&[square.row(0)], limit).map(drop);
    assert_eq!([build(4), build(3)], [Ok(()), Err(Error::TooLarge { limit: 3 })]);
}
