//! Checkers for how whole geometries lie to each other: matrices, distances and joins.
//!
//! Each takes two layers as [`Rows`], and pairs of a row of the first and a row of the second. A sweep
//! finds each matrix from its definition, and a [`figure`] each distance.

mod figure;
mod joins;
mod layers;
#[cfg(test)]
mod tests;
mod violation;

use alloc::vec::Vec;

use geo_kernel::{Error, ExactKernel, Rational, Role, Rows};

use self::figure::Reach;
pub use self::joins::{join, join_nearest, join_within};
use self::layers::{Gauge, Layers, Pair, text};
pub use self::violation::RelationViolation;
use crate::ensure;

type Verdict = Result<(), RelationViolation>;

/// Proves that each pair of rows has the DE-9IM matrix that is claimed for it.
///
/// A row is the union of its members, and a polygon is what its rings enclose an odd number of times.
/// It takes O((n + k) log n) time for n edges with k crossings, where few polygons overlap at one point.
/// A row that is in many pairs with smaller ones counts once.
///
/// ```
/// use geo_check::geo_kernel::Rows;
/// use geo_check::{Filtered, RelationViolation, matrices};
///
/// let points = Rows::convert::<Filtered>([[0.0, 0.0], [1.0, 0.0]])?;
/// let check = |matrix| matrices::<Filtered>([&points, &points], &[[0, 1]], &[matrix]);
/// assert_eq!(check("FF0FFF0F2"), Ok(()));
/// assert!(matches!(check("0FFFFFFF2"), Err(RelationViolation::WrongMatrix { .. })));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn matrices<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[[u32; 2]],
    claimed: &[&str],
) -> Verdict {
    judge_matrices::<K>(rows, pairs, claimed.len(), &|at, matrix| claimed[at] == matrix)
}

/// Proves that each answer is what `accepts` says of the [matrix](matrices) of its pair.
pub fn predicates<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[[u32; 2]],
    accepts: &dyn Fn(&str) -> bool,
    claimed: &[bool],
) -> Verdict {
    judge_matrices::<K>(rows, pairs, claimed.len(), &|at, matrix| claimed[at] == accepts(matrix))
}

fn judge_matrices<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[Pair],
    count: usize,
    agrees: &dyn Fn(usize, &str) -> bool,
) -> Verdict {
    let layers = Layers::<K>::new(rows, pairs)?;
    ensure(count == pairs.len(), RelationViolation::AnswerCount(pairs.len()))?;
    for (at, matrix) in layers.matrices(pairs)?.into_iter().enumerate() {
        let witness = RelationViolation::WrongMatrix { pair: pairs[at], matrix };
        ensure(agrees(at, text(&matrix)), witness)?;
    }
    Ok(())
}

/// Proves that each number is the double nearest to the distance of its pair of rows, and that only
/// pairs with an empty row have none.
///
/// Beyond the cost of [`matrices`], it measures the pairs of edges whose boxes are no further apart than
/// is claimed.
pub fn distances<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[[u32; 2]],
    claimed: &[Option<f64>],
) -> Verdict {
    Gauge::new(Layers::<K>::new(rows, pairs)?).judge(pairs, claimed)
}

/// Proves that each answer tells whether its pair of rows has a [distance](distances) of at most this.
pub fn within_distance<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[[u32; 2]],
    distance: &Rational,
    claimed: &[bool],
) -> Verdict {
    let (gauge, most) = (Gauge::new(Layers::<K>::new(rows, pairs)?), Reach::new(distance)?);
    ensure(claimed.len() == pairs.len(), RelationViolation::AnswerCount(pairs.len()))?;
    let fault = gauge.are_within(pairs, &most)?.iter().zip(claimed).position(|(a, b)| a != b);
    fault.map_or(Ok(()), |at| Err(RelationViolation::WrongDistance(pairs[at])))
}

/// Proves that the two points for each pair lie on its two rows and have the given distance, to within
/// a few ulps of their coordinates. With [`distances`], that makes them nearest points.
pub fn nearest_points<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    pairs: &[[u32; 2]],
    distances: &[Option<f64>],
    claimed: &[Option<[[f64; 2]; 2]>],
) -> Verdict {
    Layers::<K>::new(rows, pairs)?;
    let is_complete = distances.len() == pairs.len() && claimed.len() == pairs.len();
    ensure(is_complete, RelationViolation::AnswerCount(pairs.len()))?;
    Error::check_size(pairs.len(), u32::MAX as usize)?;
    let slack =
        |[x, y]: [f64; 2]| 2.0 * f64::EPSILON * x.abs().max(y.abs()) + 4.0 * f64::from_bits(1);
    let mut ends = [Rows::default(), Rows::default()];
    for ((&pair, &distance), &points) in pairs.iter().zip(distances).zip(claimed) {
        let witness = || RelationViolation::WrongPoints(pair);
        ensure(distance.is_some() == points.is_some(), witness())?;
        if let Some((distance, [a, b])) = distance.zip(points) {
            let [Some(start), Some(end)] = [a, b].map(K::point) else { return Err(witness()) };
            let length = figure::length::<K>(&start, &end);
            let is_close = (length - distance).abs() <= 3.0 * (slack(a) + slack(b));
            ensure(length == distance || is_close, witness())?;
            ends[0].push_part(Role::Point, [start]);
            ends[1].push_part(Role::Point, [end]);
        }
        ends.iter_mut().for_each(Rows::end_row);
    }
    let listed = Vec::from_iter((0..pairs.len()).filter_map(|at| Some((at, claimed[at]?))));
    for side in 0..2 {
        let own = Vec::from_iter(listed.iter().map(|&(at, _)| [at as u32, pairs[at][side]]));
        let gauge = Gauge::new(Layers::<K>::new([&ends[side], rows[side]], &own)?);
        let found = gauge.separations(&own, &|at| slack(listed[at].1[side]))?;
        if let Some(at) = found.iter().position(Option::is_none) {
            return Err(RelationViolation::WrongPoints(pairs[listed[at].0]));
        }
    }
    Ok(())
}
