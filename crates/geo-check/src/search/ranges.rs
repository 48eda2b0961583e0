//! Neighbours, boxes, balls and close pairs.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::space::{Points, Scalar, SpaceKernel, ToSpacePoint, compare_distances};
use geo_kernel::{Error, ExactKernel};

use super::packed::{self, Packed, Region};
use super::regions::{Ball, Window};
use super::{SearchViolation, Verdict, judge_all, judge_warmed};
use crate::ensure;

/// The answer to a range query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found<'a> {
    /// The points in the range, in increasing order.
    Points(&'a [u32]),
    /// Their number.
    Count(usize),
}

/// Proves that each list holds the `k` points nearest to its query, or all if there are fewer, in
/// order of distance and then of index.
///
/// Like the other checkers of ranges, it takes O(n log n) time and a search of an R-tree for each query.
///
/// ```
/// use geo_check::{SearchViolation, k_nearest};
/// use geo_check::Filtered;
///
/// let check = |list: &[u32]| k_nearest::<Filtered>(&[[4], [0], [9]], &[[2]], 1, &[list]);
/// assert_eq!(check(&[0]), Ok(()));
/// assert_eq!(check(&[1]), Err(SearchViolation::Missed { query: 0, point: 0 }));
/// ```
pub fn k_nearest<K: ExactKernel + SpaceKernel>(
    points: &[impl ToSpacePoint<K>],
    queries: &[impl ToSpacePoint<K>],
    k: usize,
    lists: &[&[u32]],
) -> Verdict {
    Index::<K>::new(points)?.neighbors(&Points::new(queries)?, k, lists)
}

/// Proves the answer for each closed box, which is its low and its high corner.
///
/// ```
/// use geo_check::{Found, in_boxes};
///
/// let (points, boxes) = ([[0, 0], [2, 1], [3, 3]], [[[0, 0], [2, 2]], [[1, 1], [9, 9]]]);
/// let answers = [Found::Points(&[0, 1]), Found::Count(2)];
/// assert_eq!(in_boxes::<geo_kernel::Filtered>(&points, &boxes, &answers), Ok(()));
/// ```
pub fn in_boxes<K: ExactKernel + SpaceKernel>(
    points: &[impl ToSpacePoint<K>],
    boxes: &[[impl ToSpacePoint<K>; 2]],
    answers: &[Found],
) -> Verdict {
    let (index, corners) = (Index::<K>::new(points)?, Points::new(boxes.as_flattened())?);
    judge_all(&index.rows(&corners, 2, answers.len())?, &|row| {
        let window = Window::new(&corners[2 * row], &corners[2 * row + 1]);
        index.judge(row, &window, answers[row])
    })
}

/// Proves the answer for the closed ball around each centre.
///
/// ```
/// use geo_check::{Found, in_balls};
///
/// let (points, answers) = ([[3, 4], [4, 4]], [Found::Points(&[0])]);
/// assert_eq!(in_balls::<geo_kernel::Filtered>(&points, &[[0, 0]], 5.0, &answers), Ok(()));
/// ```
pub fn in_balls<K: ExactKernel + SpaceKernel>(
    points: &[impl ToSpacePoint<K>],
    centers: &[impl ToSpacePoint<K>],
    radius: K::Scalar,
    answers: &[Found],
) -> Verdict {
    let (index, centers, ends) = (Index::<K>::new(points)?, Points::new(centers)?, ends(radius)?);
    judge_all(&index.rows(&centers, 1, answers.len())?, &|row| {
        index.judge(
            row,
            &Ball::<K>::new(&centers[row], [&ends[..1], &ends[1..]], usize::MAX),
            answers[row],
        )
    })
}

/// Proves that these are all the pairs `[i, j]` with `i < j` at most `radius` apart, in order.
///
/// ```
/// let check = |pairs| geo_check::pairs_within::<geo_kernel::Filtered>(&[[0], [1], [2]], 1.0, pairs);
/// assert!(check(&[[0, 1], [1, 2]]).is_ok());
/// assert!(check(&[[0, 1]]).is_err());
/// ```
pub fn pairs_within<K: ExactKernel + SpaceKernel>(
    points: &[impl ToSpacePoint<K>],
    radius: K::Scalar,
    pairs: &[[u32; 2]],
) -> Verdict {
    Index::<K>::new(points)?.pairs(&ends(radius)?, pairs)
}

/// Two points on a line that are a radius apart.
fn ends<S: Scalar>(radius: S) -> Result<[S; 2], Error> {
    let is_finite = radius.nearest().is_finite() || !radius.is_double();
    match S::from_double(0.0) {
        Some(zero) if is_finite && zero.compare(&radius).is_le() => Ok([zero, radius]),
        _ => Err(Error::Invalid("a radius must be finite and not negative")),
    }
}

struct Index<K: SpaceKernel> {
    points: Points<K>,
    tree: Packed<K::Scalar>,
}

impl<K: SpaceKernel> Index<K> {
    fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        Error::check_size(points.len(), u32::MAX as usize)?;
        let points = Points::new(points)?;
        Ok(Self { tree: Packed::new(points.scalars(), points.dimension()), points })
    }

    /// The queries, of `arity` points each, in an order that keeps close ones together.
    fn rows(
        &self,
        queries: &Points<K>,
        arity: usize,
        answers: usize,
    ) -> Result<Vec<u32>, SearchViolation> {
        Error::check_size(answers, u32::MAX as usize)?;
        let fits = self.points.is_empty()
            || queries.is_empty()
            || queries.dimension() == self.points.dimension();
        ensure(fits, Error::Invalid("a query must have the dimension of the points"))?;
        ensure(
            answers * arity == queries.len(),
            SearchViolation::AnswerCount(queries.len() / arity),
        )?;
        let dimension = queries.dimension().max(1);
        Ok(packed::tiles(queries.scalars(), arity * dimension, dimension))
    }

    #[inline]
    fn point(&self, index: u32) -> Result<&[K::Scalar], SearchViolation> {
        let (index, dimension) = (index as usize, self.points.dimension().max(1));
        let point = self.points.scalars().get(index * dimension..(index + 1) * dimension);
        point.ok_or(SearchViolation::OutOfRange(index))
    }

    fn neighbors(&self, queries: &Points<K>, k: usize, lists: &[&[u32]]) -> Verdict {
        let expected = k.min(self.points.len());
        let warm = |rows: &[u32]| {
            let points = rows.iter().flat_map(|&row| {
                let listed = lists[row as usize].iter().flat_map(|&index| self.point(index));
                listed.chain([&queries[row as usize]])
            });
            let words = points.flat_map(<[_]>::first).map(|scalar| scalar.nearest().to_bits());
            core::hint::black_box(words.fold(0, |all, word| all ^ word));
        };
        judge_warmed(&self.rows(queries, 1, lists.len())?, &warm, &|query| {
            let (center, list) = (&queries[query], lists[query]);
            ensure(list.len() == expected, SearchViolation::WrongCount { query, expected })?;
            for pair in list.windows(2) {
                let order = compare_distances::<K>(
                    center,
                    self.point(pair[0])?,
                    center,
                    self.point(pair[1])?,
                );
                ensure(
                    order.then(pair[0].cmp(&pair[1])).is_lt(),
                    SearchViolation::Unsorted(query),
                )?;
            }
            let Some(&last) = list.last() else { return Ok(()) };
            let ball = Ball::<K>::new(center, [center, self.point(last)?], last as usize);
            self.require_no_more(query, &ball, list)
        })
    }

    fn pairs(&self, ends: &[K::Scalar; 2], pairs: &[[u32; 2]]) -> Verdict {
        let (mut degrees, mut previous) = (vec![0; self.points.len()], None);
        for &[i, j] in pairs {
            let order =
                compare_distances::<K>(self.point(i)?, self.point(j)?, &ends[..1], &ends[1..]);
            let (query, point) = (i as usize, j as usize);
            ensure(
                i < j && previous.replace([i, j]) < Some([i, j]),
                SearchViolation::Unsorted(query),
            )?;
            ensure(order.is_le(), SearchViolation::Stray { query, point })?;
            degrees[query] += 1;
            degrees[point] += 1;
        }
        judge_all(self.tree.indices(), &|query| {
            let ball = Ball::<K>::new(&self.points[query], [&ends[..1], &ends[1..]], usize::MAX);
            if self.tree.count(&ball) == degrees[query] + 1 {
                return Ok(());
            }
            let own = pairs.iter().filter(|pair| pair.contains(&(query as u32))).flatten().copied();
            Err(self.missed(query, &ball, own.chain([query as u32])))
        })
    }

    fn judge(&self, query: usize, region: &impl Region<K::Scalar>, answer: Found) -> Verdict {
        match answer {
            Found::Count(count) => {
                let expected = self.tree.count(region);
                ensure(count == expected, SearchViolation::WrongCount { query, expected })
            }
            Found::Points(list) => {
                ensure(list.is_sorted_by(|a, b| a < b), SearchViolation::Unsorted(query))?;
                for &index in list {
                    let point = index as usize;
                    ensure(
                        region.holds(self.point(index)?, point),
                        SearchViolation::Stray { query, point },
                    )?;
                }
                self.require_no_more(query, region, list)
            }
        }
    }

    /// The listed points are distinct and lie in the region.
    fn require_no_more(
        &self,
        query: usize,
        region: &impl Region<K::Scalar>,
        list: &[u32],
    ) -> Verdict {
        match self.tree.count(region) == list.len() {
            true => Ok(()),
            false => Err(self.missed(query, region, list.iter().copied())),
        }
    }

    /// The witness for a region that holds more than the listed points.
    #[cold]
    fn missed(
        &self,
        query: usize,
        region: &impl Region<K::Scalar>,
        listed: impl Iterator<Item = u32>,
    ) -> SearchViolation {
        let mut is_listed = vec![false; self.points.len()];
        listed.for_each(|index| is_listed[index as usize] = true);
        let is_missed =
            |&point: &usize| !is_listed[point] && region.holds(&self.points[point], point);
        let point = (0..self.points.len()).find(is_missed);
        point.map_or(Error::Inconsistent.into(), |point| SearchViolation::Missed { query, point })
    }
}
