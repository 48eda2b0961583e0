use geo_check::space::{delaunay, merged_hull};
use geo_check::{Found, Proximity};
use geo_kernel::space::{compare_distances, side_of_sphere};
use geo_kernel::{Filtered, Side};
use geo_space::{convex_hull, triangulate};

use super::{assert_verdict, misname, spoil};
use crate::algorithms::search::Queries;
use crate::algorithms::space::{cells, unordered};
use crate::source::Source;

pub(crate) fn search(source: &mut Source) {
    let queries = Queries::new(source, 40);
    source.show(&queries);
    let Queries { points, centers, boxes, radius, k } = &queries;
    let (all, at) = (0..points.len() as u32, |index: u32| &points[index as usize][..]);
    let is_near = |a, b| compare_distances::<Filtered>(a, b, &[*radius], &[0.0]).is_le();
    let mut spoilt = |right: &Vec<u32>| {
        let mut list = right.clone();
        spoil(source, &mut list, |source, index| *index = source.below(points.len() + 1) as u32);
        source.show(&list);
        list
    };
    for center in centers {
        let mut right = Vec::from_iter(all.clone());
        right.sort_by(|&a, &b| compare_distances::<Filtered>(center, at(a), center, at(b)));
        right.truncate(*k);
        let (list, centers) = (spoilt(&right), std::slice::from_ref(center));
        assert_verdict(
            geo_check::k_nearest::<Filtered>(points, centers, *k, &[&list]),
            list == right,
        );

        let right = Vec::from_iter(all.clone().filter(|&index| is_near(center, at(index))));
        let list = spoilt(&right);
        let check = |found| geo_check::in_balls::<Filtered>(points, centers, *radius, &[found]);
        assert_verdict(check(Found::Points(&list)), list == right);
        assert_verdict(check(Found::Count(list.len())), list.len() == right.len());
    }
    for corners @ [low, high] in boxes {
        let is_in =
            |&index: &u32| (0..low.len()).all(|i| (low[i]..=high[i]).contains(&at(index)[i]));
        let right = Vec::from_iter(all.clone().filter(is_in));
        let (list, boxes) = (spoilt(&right), std::slice::from_ref(corners));
        let verdict = geo_check::in_boxes::<Filtered>(points, boxes, &[Found::Points(&list)]);
        assert_verdict(verdict, list == right);
    }
    let pairs = all.clone().flat_map(|a| (a + 1..all.end).map(move |b| [a, b]));
    let right = Vec::from_iter(pairs.filter(|&[a, b]| is_near(at(a), at(b))));
    let mut pairs = right.clone();
    spoil(source, &mut pairs, |source, pair| misname(source, pair, points.len()));
    assert_verdict(geo_check::pairs_within::<Filtered>(points, *radius, &pairs), pairs == right);
}

/// Ties and the order of corners leave some freedom, so the verdict is bounded from both sides.
pub(crate) fn space(source: &mut Source) {
    let (dimension, is_hull) = (source.pick(&[3, 3, 2, 4]), source.flag());
    let points = source.cloud(dimension, 10);
    let mut other = points.clone();
    if !points.is_empty() && source.flag() {
        other[source.below(points.len())] = source.coordinates(dimension);
    }
    let build = |points: &[Vec<f64>]| match is_hull {
        true => convex_hull(points).unwrap().facets().iter().map(<[_]>::to_vec).collect(),
        false => cells(triangulate(points).unwrap().complex()),
    };
    let (right, mut answer) = (build(&points), build(&other));
    spoil(source, &mut answer, |source, corners| misname(source, corners, points.len()));
    source.show(&(is_hull, &points, &answer));
    let verdict = match is_hull {
        true => merged_hull::<Filtered>(&points, &answer),
        false => delaunay::<Filtered>(&points, &answer, Proximity::Nearest),
    };
    assert!(verdict.is_ok() || answer != right, "{verdict:?}");
    if verdict.is_ok() && unordered(&answer) != unordered(&right) {
        assert!(!is_hull, "a hull has one set of facets");
        let sides = answer.iter().flat_map(|simplex| {
            let corners = Vec::from_iter(simplex.iter().map(|&at| &points[at as usize][..]));
            points.iter().map(move |point| side_of_sphere::<Filtered>(&corners, point))
        });
        let sides = Vec::from_iter(sides);
        let count = |side| sides.iter().filter(|&&other| other == side).count();
        let has_ties = count(Some(Side::On)) > answer.concat().len() || count(None) > 0;
        assert!(has_ties && count(Some(Side::Inside)) == 0);
    }
}
