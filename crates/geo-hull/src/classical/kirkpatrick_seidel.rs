//! Kirkpatrick and Seidel's marriage before conquest: find the edge that bridges the median in
//! linear time, by pruning, and only then solve what remains on each side of it.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Kernel, Orientation};

use super::select::select;
use super::sites::{Cap, Sites};

pub(super) fn chain<K: Kernel>(
    sites: Sites<K>,
    cap: Cap,
    vertices: &mut Vec<usize>,
) -> Result<(), Error> {
    let along = sites.along(&cap);
    let Cap { from, to, outside: mut points } = cap;
    if points.is_empty() {
        vertices.push(from);
        return Ok(());
    }
    points.extend([from, to]);
    let middle = (points.len() - 1) / 2;
    select(&mut points, middle, &along);
    let [first, second] = bridge(sites, points.clone(), points[middle], along)?;
    let cap = |from, to, half: &[usize]| {
        let is_outside = |&point: &usize| sites.turns_right(from, to, point);
        Cap { from, to, outside: half.iter().copied().filter(is_outside).collect() }
    };
    if along(from, first).is_lt() {
        chain(sites, cap(from, first, &points[..middle]), vertices)?;
    }
    vertices.push(first);
    if along(second, to).is_lt() {
        chain(sites, cap(second, to, &points[middle + 1..]), vertices)?;
    }
    Ok(())
}

/// The edge that starts at or before `median` and ends after it. Each round pairs the candidates,
/// learns on which side of their median slope the bridge's is, and drops a quarter of them.
fn bridge<K: Kernel>(
    sites: Sites<K>,
    mut candidates: Vec<usize>,
    median: usize,
    along: impl Fn(usize, usize) -> Ordering,
) -> Result<[usize; 2], Error> {
    while candidates.len() > 1 {
        let (twos, odd) = candidates.as_chunks();
        let (mut pairs, mut kept) = (Vec::with_capacity(twos.len()), odd.to_vec());
        for &[a, b] in twos {
            match along(a, b) {
                Ordering::Less => pairs.push([a, b]),
                Ordering::Equal => kept.push(a),
                Ordering::Greater => pairs.push([b, a]),
            }
        }
        if !pairs.is_empty() {
            let middle = pairs.len() / 2;
            select(&mut pairs, middle, &|a, b| sites.turn(b, a).sign());
            let [first, last] = support(sites, &candidates, pairs[middle], &along);
            if along(last, median).is_le() {
                kept.extend(pairs[..=middle].iter().map(|pair| pair[1]));
                kept.extend(pairs[middle + 1..].as_flattened());
            } else if along(first, median).is_gt() {
                kept.extend(pairs[..middle].as_flattened());
                kept.extend(pairs[middle..].iter().map(|pair| pair[0]));
            } else {
                return Ok([first, last]);
            }
        }
        candidates = kept;
    }
    Err(Error::Inconsistent)
}

/// The first and the last of the points that lie furthest to the right of a direction.
fn support<K: Kernel>(
    sites: Sites<K>,
    points: &[usize],
    direction: [usize; 2],
    along: impl Fn(usize, usize) -> Ordering,
) -> [usize; 2] {
    points[1..].iter().fold([points[0]; 2], |[first, last], &point| {
        match sites.turn(direction, [first, point]) {
            Orientation::Clockwise => [point, point],
            Orientation::Collinear if along(point, first).is_lt() => [point, last],
            Orientation::Collinear if along(point, last).is_gt() => [first, point],
            _ => [first, last],
        }
    })
}
