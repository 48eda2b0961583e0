//! From chosen triangles to valid polygons. It looks at no coordinate.
//!
//! Triangles that share edges form one polygon. Its boundary is followed with the polygon on the
//! left, and the topology engine's tracer cuts that walk into simple rings. The shell is the ring
//! across which a search from outside the hull first comes in.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::from_fn;
use core::mem::{replace, take};

use geo_map::{Dart, PlaneMap, Triangulation};
use geo_support::Partition;
use geo_sweep::topology::Tracer;

use super::Polygon;

/// The polygons of the triangles that are `kept`, sorted.
pub(super) fn polygons(map: &Triangulation, kept: &[bool]) -> Vec<Polygon> {
    let kept_left = |dart| map.triangle_of(dart).filter(|&triangle| kept[triangle]);
    let mut joined = Partition::new(kept.len() as u32);
    let mut pending = vec![false; map.dart_bound()];
    for dart in map.darts() {
        match (kept_left(dart), kept_left(map.reverse(dart))) {
            (Some(left), Some(right)) if left < right => _ = joined.join(left as u32, right as u32),
            (Some(_), None) => pending[dart.index()] = true,
            _ => {}
        }
    }
    let groups = joined.into_numbers();
    let (mut numbers, mut entrances) = (vec![u32::MAX; kept.len()], Vec::new());
    search(map, &mut |dart| {
        let number = kept_left(dart).map(|triangle| &mut numbers[groups[triangle] as usize]);
        if let Some(number @ &mut u32::MAX) = number {
            *number = entrances.len() as u32;
            entrances.push(dart);
        }
    });

    let mut polygons = vec![vec![Vec::new()]; entrances.len()];
    let mut tracer = Tracer::new(map.vertex_bound());
    for first in map.darts() {
        let Some(triangle) = map.triangle_of(first).filter(|_| pending[first.index()]) else {
            continue;
        };
        let (number, mut next) = (numbers[groups[triangle] as usize] as usize, first);
        let walk = from_fn(|| {
            let dart = take(&mut pending[next.index()]).then_some(next)?;
            next = map.next(dart);
            while kept_left(map.reverse(next)).is_some() {
                next = map.next(map.reverse(next));
            }
            Some(dart)
        });
        let add_ring = |darts: &[Dart]| match darts.contains(&entrances[number]) {
            true => polygons[number][0] = ring(map, darts),
            false => polygons[number].push(ring(map, darts)),
        };
        tracer.split(walk, |dart| Some(map.origin(dart)), add_ring);
    }
    polygons.iter_mut().for_each(|rings| rings[1..].sort_unstable());
    polygons.sort_unstable();
    polygons
}

/// Spreads from the hull across edges, and tells the dart by which it enters each triangle.
fn search(map: &Triangulation, enter: &mut dyn FnMut(Dart)) {
    let mut seen = vec![false; map.indices().len()];
    let mut exits = Vec::from_iter(map.outer_darts());
    while let Some(exit) = exits.pop() {
        let dart = map.reverse(exit);
        if map.triangle_of(dart).is_some_and(|triangle| !replace(&mut seen[triangle], true)) {
            enter(dart);
            exits.extend([map.next(dart), map.previous(dart)]);
        }
    }
}

/// The origins of some darts, from the least.
fn ring(map: &Triangulation, darts: &[Dart]) -> Vec<usize> {
    let mut ring = Vec::from_iter(darts.iter().map(|&dart| map.origin(dart)));
    let least = (0..ring.len()).min_by_key(|&at| ring[at]);
    ring.rotate_left(least.unwrap_or(0));
    ring
}
