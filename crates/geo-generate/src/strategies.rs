//! Strategies for [`proptest`](mod@proptest) that draw degenerate geometry. They need the feature
//! `proptest`.
//!
//! An input first gets a *pattern* of integer points: a small lattice, a line or a circle. Then
//! it gets a *placement*, which keeps the pattern's ties, breaks them by rounding, or takes them to
//! an end of the range of doubles. Some points derive from earlier ones: they repeat them, or lie a
//! few ulps from them, on their lines or at their crossings. Every coordinate is finite.
//!
//! A failure shrinks towards no placement, a small lattice, few points and the origin.
//!
//! ```
//! use geo_generate::strategies::{config, point, points};
//! use proptest::prelude::*;
//!
//! fn leftmost(points: &[[f64; 2]]) -> f64 {
//!     points.iter().map(|point| point[0]).fold(f64::INFINITY, f64::min)
//! }
//!
//! proptest!(config(64), |((mut points, extra) in points(0..20).and(point()))| {
//!     let before = leftmost(&points);
//!     points.push(extra);
//!     prop_assert!(leftmost(&points) <= before);
//! });
//! ```

mod layout;
mod shapes;
mod simple;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

use proptest::collection::SizeRange;
use proptest::test_runner::{Config, RngSeed, contextualize_config};

use layout::{Freedom, Spot, finite, spots};
pub use shapes::Shapes;

/// Settings that run the same `cases` inputs every time, and write no files.
///
/// The environment variables `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override them.
pub fn config(cases: u32) -> Config {
    contextualize_config(Config {
        cases,
        rng_seed: RngSeed::Fixed(0),
        failure_persistence: None,
        // The default is four steps a case, which leaves the input of a quick test half shrunk.
        max_shrink_iters: 20_000,
        ..Config::default()
    })
}

/// One point.
pub fn point() -> Shapes<[f64; 2]> {
    Shapes::new(spots(), Freedom::Any, |&spot, layout| layout.point(spot))
}

/// Points, which may repeat.
pub fn points(count: impl Into<SizeRange>) -> Shapes<Vec<[f64; 2]>> {
    point().many(count)
}

/// Segments, which may cross, touch, overlap or have no length.
pub fn segments(count: impl Into<SizeRange>) -> Shapes<Vec<[[f64; 2]; 2]>> {
    point().and(point()).map(<[_; 2]>::from).many(count)
}

/// A ring of at most `most` vertices, without a closing one. It may run either way, cross or touch
/// itself, have no area or be empty. Many are triangles, boxes or star-shaped.
pub fn ring(most: usize) -> Shapes<Vec<[f64; 2]>> {
    let outline = (0..4u8, proptest::collection::vec(spots(), 0..=most));
    Shapes::new(outline, Freedom::Any, move |(kind, spots), layout| {
        let mut ring: Vec<_> = spots.iter().map(|&spot| layout.point(spot)).collect();
        match (kind, &ring[..]) {
            (1, _) => ring.truncate(3),
            (2, &[a, b, ..]) if most >= 4 => ring = vec![a, [b[0], a[1]], b, [a[0], b[1]]],
            (3, _) => sort_around_mean(&mut ring),
            _ => {}
        }
        ring
    })
}

fn sort_around_mean(points: &mut [[f64; 2]]) {
    let count = points.len() as f64;
    let [x, y] = [0, 1].map(|axis| points.iter().map(|point| point[axis] / count).sum::<f64>());
    let angle = |point: &[f64; 2]| libm::atan2(point[1] - y, point[0] - x);
    points.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
}

/// A shell followed by up to two holes, each a [`ring`]. The polygon is often invalid.
pub fn polygon(most: usize) -> Shapes<Vec<Vec<[f64; 2]>>> {
    ring(most).many(1..=3)
}

/// The counter-clockwise ring of a simple polygon, with three to `most` vertices. Some of its
/// angles may be straight. Drawing one takes O(`most`³) time at worst.
///
/// Rounding could make it cross itself, so an input that holds one gets only exact placements.
pub fn simple_polygon(most: usize) -> Shapes<Vec<[f64; 2]>> {
    let most = most.max(3);
    Shapes::new(
        proptest::collection::vec(spots(), 0..=most),
        Freedom::Exact,
        move |spots, layout| {
            let candidates: Vec<_> = spots.iter().map(|&spot| layout.in_pattern(spot)).collect();
            let ring = simple::ring_through(&candidates, most);
            ring.into_iter().zip(0..).map(|(vertex, tag)| layout.place(vertex, tag)).collect()
        },
    )
}

/// Points with `dimension` coordinates each. Some lie in the plane of three others, or nearly so.
pub fn cloud(dimension: usize, count: impl Into<SizeRange>) -> Shapes<Vec<Vec<f64>>> {
    let row = (proptest::collection::vec(spots(), dimension.div_ceil(2)), spots());
    Shapes::new(proptest::collection::vec(row, count), Freedom::Any, move |rows, layout| {
        let mut free: Vec<(u32, Vec<f64>)> = Vec::new();
        let point = |(pairs, own): &(Vec<_>, Spot)| {
            if let Some([a, b, c, _]) = layout.parents(*own, &free) {
                return (0..dimension).map(|axis| finite(a[axis] + b[axis] - c[axis])).collect();
            }
            let coordinates = pairs.iter().flat_map(|&spot| layout.point(spot));
            let point: Vec<f64> = coordinates.take(dimension).collect();
            free.push((own.tag, point.clone()));
            point
        };
        rows.iter().map(point).collect()
    })
}
