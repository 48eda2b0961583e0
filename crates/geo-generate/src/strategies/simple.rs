//! Simple polygons on the integers, grown from a triangle by one vertex at a time.

use alloc::vec;
use alloc::vec::Vec;

type Point = [i64; 2];

/// A simple counter-clockwise ring through those candidates that fit, up to `most` of them.
pub(super) fn ring_through(candidates: &[Point], most: usize) -> Vec<Point> {
    let mut ring = first_triangle(candidates);
    for (index, &point) in candidates.iter().enumerate() {
        let count = ring.len();
        let mut edges = (0..count).map(|step| (index + step) % count);
        if count < most
            && !ring.contains(&point)
            && let Some(edge) = edges.find(|&edge| can_bend(&ring, edge, point))
        {
            ring.insert(edge + 1, point);
        }
    }
    let area: i64 = ring.windows(2).map(|edge| cross(ring[0], edge[0], edge[1])).sum();
    if area < 0 {
        ring[1..].reverse();
    }
    ring
}

/// The first three candidates that span a triangle. Corners of the unit square fill in for any missing.
fn first_triangle(candidates: &[Point]) -> Vec<Point> {
    let mut triangle = vec![];
    for &point in candidates.iter().chain(&[[0, 0], [1, 0], [0, 1]]) {
        let widens = match triangle[..] {
            [] => true,
            [a] => a != point,
            [a, b] => cross(a, b, point) != 0,
            _ => break,
        };
        if widens {
            triangle.push(point);
        }
    }
    triangle
}

/// Whether the ring stays simple if the edge after vertex `edge` takes a detour through a new point.
fn can_bend(ring: &[Point], edge: usize, point: Point) -> bool {
    let ends = |edge: usize| [ring[edge], ring[(edge + 1) % ring.len()]];
    let [from, to] = ends(edge);
    let mut others = (0..ring.len()).filter(|&other| other != edge).map(ends);
    !clash([from, point], [point, to])
        && others.all(|other| !clash([from, point], other) && !clash([point, to], other))
}

/// Whether two different segments share a point that is not an end of both.
fn clash(first: [Point; 2], second: [Point; 2]) -> bool {
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        cross(a, b, c).signum() * cross(a, b, d).signum() < 0
    };
    let holds_end = |[a, b]: [Point; 2], ends: [Point; 2]| {
        ends.into_iter().any(|end| cross(a, b, end) == 0 && a.min(b) < end && end < a.max(b))
    };
    (parts(first, second) && parts(second, first))
        || holds_end(first, second)
        || holds_end(second, first)
}

fn cross(a: Point, b: Point, c: Point) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}
