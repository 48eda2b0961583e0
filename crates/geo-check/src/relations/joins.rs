//! Joins. Every pair of rows whose boxes are near enough is judged, so none can be missing.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, ExactKernel, Kernel, Rational, Rows};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

use super::figure::{Figure, Reach, Separation, gap};
use super::layers::{Gauge, Layers, Pair, meets, text};
use super::{RelationViolation, Verdict};
use crate::ensure;

/// About how many pairs are judged at once, which bounds the memory.
const BLOCK: usize = 1 << 20;

/// Proves that these are, in order, all the pairs of rows that meet and whose matrix `accepts` takes.
///
/// It finds the [matrix](super::matrices) of each pair whose boxes meet.
///
/// ```
/// use geo_check::geo_kernel::Rows;
/// use geo_check::{Filtered, RelationViolation, join};
///
/// let points = Rows::convert::<Filtered>([[0.0, 0.0], [1.0, 0.0]])?;
/// let check = |pairs| join::<Filtered>([&points, &points], &|_| true, pairs);
/// assert_eq!(check(&[[0, 0], [1, 1]]), Ok(()));
/// assert_eq!(check(&[[0, 0]]), Err(RelationViolation::Missed([1, 1])));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn join<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    accepts: &dyn Fn(&str) -> bool,
    pairs: &[[u32; 2]],
) -> Verdict {
    let layers = Layers::<K>::new(rows, pairs)?;
    compare(&layers.boxes, &|_| Some(0.0), pairs, &|candidates| {
        let matrices = layers.matrices(candidates)?;
        Ok(matrices.iter().map(|matrix| meets(matrix) && accepts(text(matrix))).collect())
    })
}

/// Proves that these are, in order, all the pairs of rows that are at most a distance apart.
pub fn join_within<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    distance: &Rational,
    pairs: &[[u32; 2]],
) -> Verdict {
    let (gauge, most) = (Gauge::new(Layers::<K>::new(rows, pairs)?), Reach::new(distance)?);
    compare(&gauge.layers.boxes, &|_| Some(most.nearest), pairs, &|candidates| {
        gauge.are_within(candidates, &most)
    })
}

/// Proves that each row of the first layer is paired with its nearest of the second, and that these are
/// their [distances](super::distances). A row has no pair only if no other is `within` a distance.
///
/// Of rows that are exactly as near, it wants all in order if `all_ties` is set, and else the first.
pub fn join_nearest<K: ExactKernel>(
    rows: [&Rows<K::Point>; 2],
    all_ties: bool,
    within: Option<&Rational>,
    pairs: &[[u32; 2]],
    distances: &[f64],
) -> Verdict {
    let gauge = Gauge::new(Layers::<K>::new(rows, pairs)?);
    let most = within.map(Reach::new).transpose()?;
    gauge.judge(pairs, &Vec::from_iter(distances.iter().copied().map(Some)))?;
    let mut bounds = vec![most.as_ref().map_or(f64::INFINITY, |most| most.nearest); rows[0].len()];
    for (&[row, _], &distance) in pairs.iter().zip(distances) {
        bounds[row as usize] = bounds[row as usize].min(distance);
    }
    let has_targets = !gauge.figures[1].iter().all(Figure::is_empty);
    let reach =
        |row: usize| (has_targets && !gauge.figures[0][row].is_empty()).then(|| bounds[row]);
    compare(&gauge.layers.boxes, &reach, pairs, &|candidates| {
        let mut found = gauge.separations(candidates, &|at| bounds[candidates[at][0] as usize])?;
        for own in &mut found {
            own.take_if(|own| most.as_ref().is_some_and(|most| !own.is_at_most(most)));
        }
        let (mut belongs, mut start) = (vec![false; candidates.len()], 0);
        for own in candidates.chunk_by(|a, b| a[0] == b[0]) {
            let nearest = least(&found[start..start + own.len()]);
            let count = if all_ties { own.len() } else { 1 };
            nearest.into_iter().take(count).for_each(|at| belongs[start + at] = true);
            start += own.len();
        }
        Ok(belongs)
    })
}

/// The positions of the least of some distances.
fn least<K: Kernel>(found: &[Option<Separation<K>>]) -> Vec<usize> {
    let known = || found.iter().enumerate().filter_map(|(at, own)| Some((at, own.as_ref()?)));
    let nearest = known().fold(f64::INFINITY, |least, (_, own)| least.min(own.nearest));
    let tied = Vec::from_iter(known().filter(|(_, own)| own.nearest == nearest));
    if let [(only, _)] = tied[..] {
        return vec![only];
    }
    let squares = Vec::from_iter(tied.iter().map(|&(at, own)| (at, own.square())));
    let least = squares.iter().map(|(_, square)| square).min();
    squares.iter().filter(|(_, square)| Some(square) == least).map(|&(at, _)| at).collect()
}

/// Tells which of some sorted pairs belong in a join. It is given all the candidates of a row at once.
type Judge<'a> = &'a dyn Fn(&[Pair]) -> Result<Vec<bool>, Error>;

/// Whether the claimed pairs are those that belong. For a row of the first layer, none can whose distance
/// rounds to more than its `reach`.
fn compare(
    boxes: &[Vec<Option<Bounds<2>>>; 2],
    reach: &dyn Fn(usize) -> Option<f64>,
    claimed: &[Pair],
    judge: Judge,
) -> Verdict {
    if let Some(step) = claimed.windows(2).find(|step| step[0] >= step[1]) {
        return Err(RelationViolation::Unsorted(step[1]));
    }
    let targets = Vec::from_iter((0..).zip(&boxes[1]).filter_map(|(row, &own)| Some((row, own?))));
    let mut order = Vec::from_iter(0..targets.len());
    sort_by_place(&mut order, &|at| targets[at].1.low);
    let tree = BoxTree::new(order.iter().map(|&at| targets[at].1).collect());
    let (mut candidates, mut claimed) = (Vec::new(), claimed.iter().copied());
    for (row, &bounds) in boxes[0].iter().enumerate() {
        if let Some((bounds, reach)) = bounds.zip(reach(row).map(f64::next_up)) {
            tree.visit_near(&|other| gap(bounds, *other), reach, &mut |at| {
                candidates.push([row as u32, targets[order[at]].0]);
                reach
            });
        }
        if candidates.len() >= BLOCK || row + 1 == boxes[0].len() {
            candidates.sort_unstable();
            let belongs = judge(&candidates)?;
            for (pair, _) in candidates.drain(..).zip(belongs).filter(|&(_, belongs)| belongs) {
                match claimed.next() {
                    Some(next) if next < pair => return Err(RelationViolation::Stray(next)),
                    next => ensure(next == Some(pair), RelationViolation::Missed(pair))?,
                }
            }
        }
    }
    claimed.next().map_or(Ok(()), |next| Err(RelationViolation::Stray(next)))
}
