//! The dynamic point set, and its checking mode.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_delaunay::*;

use crate::v0_1_0::{FAN, Verdict, point, sorted};

exhaustive!(Insertion<u8>, Insertion::Added(_) | Insertion::Occupied(_, _));

/// The set of `FAN`, whose values are the x coordinates, and its members.
fn fan() -> (PointSet<f64>, [PointId; 4]) {
    let (set, members) = PointSet::from_points(&FAN, |index| FAN[index][0]).unwrap();
    (set, members.try_into().unwrap())
}

#[test]
fn handles_follow_their_members() -> Verdict {
    let mut set: PointSet<f64> = PointSet::new();
    assert!(set.is_empty());
    let member = set.insert(&FAN[0], 1.0)?.handle();
    assert_eq!(set.insert(&FAN[0], 2.0)?, Insertion::Occupied(member, 2.0));
    *set.value_mut(member).unwrap() = 3.0;
    assert_eq!((set.move_to(member, &FAN[1])?, set.find(&FAN[1])), (member, Some(member)));
    assert_eq!((set.point(member), set.value(member)), (Some(&point(4.0, 0.0)), Some(&3.0)));
    assert_eq!(Vec::from_iter(set.iter()), [(member, &point(4.0, 0.0), &3.0)]);
    assert_eq!((set.handles(), set.len()), (vec![member], 1));
    assert_eq!(set.remove(member)?, 3.0);
    assert!(matches!(set.remove(member), Err(Error::Invalid(_))));
    const { assert!(PointSet::<()>::MAX_LEN >= 350_000_000) };
    Ok(())
}

#[test]
fn a_set_answers_queries() -> Verdict {
    let (set, [a, b, c, inner]) = fan();
    assert_eq!(set.locate(&FAN[1])?, Location::Vertex(b));
    assert_eq!(set.nearest(&[5.0, 0.0])?, Some(b));
    assert_eq!(set.k_nearest(&FAN[0], 2)?, [a, inner]);
    assert_eq!(set.k_nearest_to(inner, 2)?, [a, c]);
    assert_eq!(set.in_ball(&FAN[0], 3.0)?, [a, inner, c]);
    assert_eq!(set.in_triangle(&[[3.0, 0.0], [5.0, 0.0], [4.0, 1.0]])?, [b]);
    assert_eq!(set.in_box(&[[0.5, 0.5], [2.0, 2.0]])?, [inner]);
    Ok(())
}

#[test]
fn a_set_shows_its_structure() -> Verdict {
    let (set, [a, b, c, inner]) = fan();
    assert_eq!(
        (set.dimension(), set.triangles().count(), set.edges().count()),
        (Dimension::Plane, 3, 6)
    );
    assert_eq!(sorted(set.neighbors(inner)), sorted([a, b, c]));
    let CellEdge { neighbor, ends: [start, end], .. } = set.cell(a)?.remove(1);
    assert_eq!(neighbor, inner);
    assert_eq!([start.unwrap().nearest(), end.unwrap().nearest()], [[2.0, -1.0], [-0.5, 1.5]]);
    assert_eq!((set.delaunay()?.triangles().len(), set.voronoi()?.edges().count()), (3, 6));
    assert_eq!(sorted(set.spanning_tree()?[0]), sorted([a, inner]));
    Ok(())
}

#[test]
fn interpolation_reproduces_a_linear_function() -> Verdict {
    assert_names!(Interpolation: NaturalNeighbor "natural-neighbor", Barycentric "barycentric");
    let (set, [_, b, ..]) = fan();
    assert_eq!(set.weights(&FAN[1], Interpolation::default())?, [(b, 1.0)]);
    assert_eq!(set.interpolate(&[2.0, 0.0], Interpolation::Barycentric, |&x| x)?, Some(2.0));
    assert_eq!(set.interpolate(&[9.0, 0.0], Interpolation::Barycentric, |&x| x)?, None);
    Ok(())
}

#[test]
fn a_checked_set_reports_a_failed_update() -> Verdict {
    let (set, [a, b, ..]) = fan();
    let mut checked = CheckedPointSet::from(set);
    let added = checked.apply(Update::Insert(point(5.0, 5.0), 5.0))?;
    assert_eq!(checked.value(added), Some(&5.0));
    assert_eq!(checked.apply(Update::Move(b, point(6.0, 0.0)))?, b);
    assert_eq!(checked.apply(Update::Remove(a))?, a);
    let Fault { state, update, error, violation, .. } =
        *checked.apply(Update::Remove(a)).unwrap_err();
    assert!(matches!((update, error), (Update::Remove(_), Some(Error::Invalid(_)))));
    assert_eq!(violation, None::<Violation>);
    assert_eq!([state.len(), checked.into_inner().len()], [4, 4]);
    Ok(())
}
