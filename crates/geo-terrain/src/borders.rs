//! The edges of the bands as a plane map, in which each knows the band on either side.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Coordinates, Error, Filtered, Kernel, Point, to_points};
use geo_support::sort;

use crate::Band;

/// The band of what lies outside the surface.
const OUTSIDE: u32 = u32::MAX;

/// Darts `2e` and `2e + 1` are the two ways along edge `e`. Their numbers follow from the coordinates
/// alone: edges are in the lexicographic order of their ends.
pub(crate) struct Borders {
    points: Vec<Point>,
    darts: Vec<Side>,
    /// The next dart around the origin of each.
    clockwise: Vec<u32>,
}

/// A dart, and the band on its left.
#[derive(Clone, Copy)]
struct Side {
    origin: u32,
    target: u32,
    band: u32,
}

impl Side {
    fn edge(&self) -> u64 {
        u64::from(self.origin.min(self.target)) << 32 | u64::from(self.origin.max(self.target))
    }
}

impl Borders {
    pub(crate) fn new(bands: &[Band], levels: &[f64]) -> Result<Self, Error> {
        let corners = Vec::from_iter(bands.iter().flat_map(Band::rings).flatten().copied());
        let (points, vertices) = distinct(&to_points::<Filtered>(&corners)?);

        let (mut sides, mut rest) = (Vec::with_capacity(vertices.len()), &vertices[..]);
        for polygon in bands {
            let band = levels.partition_point(|&level| level <= polygon.lower) as u32;
            for ring in polygon.rings() {
                let ring = rest.split_off(..ring.len()).unwrap_or_default();
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                sides.extend(ends.map(|(&origin, &target)| Side { origin, target, band }));
            }
        }
        sides.sort_unstable_by_key(Side::edge);
        let both_ways = |same: &[Side]| {
            let Side { origin, target, .. } = same[0];
            let band = same.get(1).map_or(OUTSIDE, |other| other.band);
            let back = Side { origin: target, target: origin, band };
            if origin < target { [same[0], back] } else { [back, same[0]] }
        };
        let darts = Vec::from_iter(sides.chunk_by(|a, b| a.edge() == b.edge()).flat_map(both_ways));
        Ok(Self { clockwise: stars(&points, &darts), points, darts })
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn dart_count(&self) -> usize {
        self.darts.len()
    }

    pub(crate) fn point(&self, vertex: u32) -> [f64; 2] {
        self.points[vertex as usize].coordinates()
    }

    pub(crate) fn ends(&self, dart: usize) -> [u32; 2] {
        [self.darts[dart].origin, self.darts[dart].target]
    }

    /// The levels whose lines run along a dart: those between the bands on its right and its left.
    /// There are several where rounding has closed up the bands between.
    pub(crate) fn levels(&self, dart: usize) -> Range<usize> {
        match [self.darts[reverse(dart)].band, self.darts[dart].band] {
            [OUTSIDE, _] | [_, OUTSIDE] => 0..0,
            [right, left] => right as usize..left as usize,
        }
    }

    /// The dart after this one along the same higher ground, unless that meets the outside first.
    pub(crate) fn successor(&self, dart: usize, level: usize) -> Option<usize> {
        let mut other = reverse(dart);
        loop {
            other = self.clockwise[other] as usize;
            if self.levels(other).contains(&level) {
                return Some(other);
            }
            if other == reverse(dart) || self.darts[reverse(other)].band == OUTSIDE {
                return None;
            }
        }
    }
}

fn reverse(dart: usize) -> usize {
    dart ^ 1
}

/// The distinct points in lexicographic order, and the position of each corner among them.
fn distinct(corners: &[Point]) -> (Vec<Point>, Vec<u32>) {
    let corner = |at: u32| &corners[at as usize];
    let compare = |a, b| Filtered::compare_xy(corner(a), corner(b));
    let order = sort::by_estimate(0..corners.len() as u32, |at| corner(at).x(), compare);
    let (mut points, mut vertices) = (Vec::new(), vec![0; corners.len()]);
    for same in order.chunk_by(|&a, &b| compare(a, b).is_eq()) {
        same.iter().for_each(|&at| vertices[at as usize] = points.len() as u32);
        points.push(*corner(same[0]));
    }
    (points, vertices)
}

/// For each dart, the next one clockwise around its origin.
fn stars(points: &[Point], darts: &[Side]) -> Vec<u32> {
    let key = |(side, dart): (&Side, u64)| u64::from(side.origin) << 32 | dart;
    let mut keys = Vec::from_iter(darts.iter().zip(0..).map(key));
    sort::radix(&mut keys, 32..64);
    let dart = |key: u64| key as u32 as usize;
    let ends =
        |key| [darts[dart(key)].origin, darts[dart(key)].target].map(|at| &points[at as usize]);
    let mut clockwise = vec![0; darts.len()];
    for star in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
        if star.len() > 2 {
            sort::tolerant_by(star, |&first, &second| {
                let ([a, b], [c, d]) = (ends(first), ends(second));
                Filtered::compare_angles(a, b, c, d)
            });
        }
        for (&before, &key) in star.iter().zip(star.iter().cycle().skip(1)) {
            clockwise[dart(key)] = dart(before) as u32;
        }
    }
    clockwise
}
