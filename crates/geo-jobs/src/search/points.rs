//! Neighbours and ranges among points of any dimension. Distances are compared exactly.

use geo_check::Found;
use geo_kernel::space::{Points, SpaceKernel};
use geo_search::{Grid, KdTree, Lists, RangeTree};

use crate::door::Checker;
use crate::error::Verdict;
use crate::{Cloud, Error, Job, Numbers};

/// Closed ranges.
#[derive(Clone, Copy, Debug)]
pub enum Ranges<'a> {
    /// A ball around each point, with the first of these numbers for a radius.
    Balls(Cloud<'a>, &'a Numbers),
    /// The low and the high corner of each box, and what to search with.
    Boxes(Cloud<'a>, Structure),
}

/// What finds the points in boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// [`KdTree`].
    #[default]
    KdTree,
    /// [`RangeTree`].
    RangeTree,
}

impl Structure {
    /// Every structure, the default first.
    pub const ALL: &[Self] = &[Self::KdTree, Self::RangeTree];

    /// Its name in lower case, with a hyphen.
    pub const fn name(self) -> &'static str {
        ["kd-tree", "range-tree"][self as usize]
    }
}

impl Ranges<'_> {
    fn is_exact(self) -> bool {
        match self {
            Self::Balls(centers, radius) => centers.is_exact() || radius.cloud(1).is_exact(),
            Self::Boxes(corners, _) => corners.is_exact(),
        }
    }
}

impl Job<'_> {
    /// The `k` nearest points to each query, by distance and then index, if those are at most `limit`
    /// in all.
    pub fn nearest(
        &self,
        points: Cloud,
        queries: Cloud,
        k: usize,
        limit: usize,
    ) -> Result<Lists, Error> {
        let is_exact = points.is_exact() || queries.is_exact();
        let lists = under_kernel!(self, is_exact, nearest(points, queries, k, limit))?;
        self.verify(&|| {
            under_checker!(
                is_exact,
                check_nearest(points, queries, k, &Vec::from_iter(lists.iter()))
            )
        })?;
        Ok(lists)
    }

    /// Judges such lists.
    pub fn check_nearest(
        &self,
        points: Cloud,
        queries: Cloud,
        k: usize,
        lists: &[&[u32]],
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(
                points.is_exact() || queries.is_exact(),
                check_nearest(points, queries, k, lists)
            )
        })
    }

    /// The points in each range, in increasing order, if those are at most `limit` in all.
    pub fn in_ranges(&self, points: Cloud, ranges: Ranges, limit: usize) -> Result<Lists, Error> {
        let lists = under_kernel!(
            self,
            points.is_exact() || ranges.is_exact(),
            list(points, ranges, limit)
        )?;
        if self.check {
            self.check_ranges(points, ranges, &Vec::from_iter(lists.iter().map(Found::Points)))?;
        }
        Ok(lists)
    }

    /// The number of points in each range.
    pub fn count_in_ranges(&self, points: Cloud, ranges: Ranges) -> Result<Vec<usize>, Error> {
        let counts =
            under_kernel!(self, points.is_exact() || ranges.is_exact(), count(points, ranges))?;
        if self.check {
            self.check_ranges(
                points,
                ranges,
                &Vec::from_iter(counts.iter().copied().map(Found::Count)),
            )?;
        }
        Ok(counts)
    }

    /// Judges such lists or numbers.
    pub fn check_ranges(
        &self,
        points: Cloud,
        ranges: Ranges,
        answers: &[Found],
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(
                points.is_exact() || ranges.is_exact(),
                check_ranges(points, ranges, answers)
            )
        })
    }

    /// The sorted pairs of points within the first of some numbers, if there are at most `limit`.
    pub fn pairs_within(
        &self,
        points: Cloud,
        radius: &Numbers,
        limit: usize,
    ) -> Result<Vec<[u32; 2]>, Error> {
        let is_exact = Ranges::Balls(points, radius).is_exact();
        let pairs = under_kernel!(self, is_exact, pairs(points, radius, limit))?;
        if self.check {
            self.check_pairs_within(points, radius, &pairs)?;
        }
        Ok(pairs)
    }

    /// Judges such pairs.
    pub fn check_pairs_within(
        &self,
        points: Cloud,
        radius: &Numbers,
        pairs: &[[u32; 2]],
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(
                Ranges::Balls(points, radius).is_exact(),
                check_pairs(points, radius, pairs)
            )
        })
    }
}

fn length<K: SpaceKernel>(radius: &Numbers) -> Result<K::Scalar, geo_kernel::Error> {
    radius
        .cloud(1)
        .scalar(0)
        .ok_or(geo_kernel::Error::Invalid("the radius is missing or too large"))
}

fn tree<K: SpaceKernel>(cloud: Cloud) -> Result<KdTree<K>, geo_kernel::Error> {
    let mut points = Points::default();
    (0..cloud.len()).try_for_each(|index| points.push(&cloud.row(index)))?;
    points.try_into()
}

fn nearest<K: SpaceKernel>(
    points: Cloud,
    queries: Cloud,
    k: usize,
    limit: usize,
) -> Result<Lists, geo_kernel::Error> {
    tree::<K>(points)?.limit(limit).k_nearest_all(&queries.rows(), k)
}

fn list<K: SpaceKernel>(
    points: Cloud,
    ranges: Ranges,
    limit: usize,
) -> Result<Lists, geo_kernel::Error> {
    match ranges {
        Ranges::Balls(centers, radius) => {
            tree::<K>(points)?.limit(limit).in_balls(&centers.rows(), length::<K>(radius)?)
        }
        Ranges::Boxes(corners, Structure::KdTree) => {
            tree::<K>(points)?.limit(limit).in_boxes(corners.rows().as_chunks().0)
        }
        Ranges::Boxes(corners, Structure::RangeTree) => {
            RangeTree::<K>::new(&points.rows())?.limit(limit).in_boxes(corners.rows().as_chunks().0)
        }
    }
}

fn count<K: SpaceKernel>(points: Cloud, ranges: Ranges) -> Result<Vec<usize>, geo_kernel::Error> {
    match ranges {
        Ranges::Balls(centers, radius) => {
            tree::<K>(points)?.count_in_balls(&centers.rows(), length::<K>(radius)?)
        }
        Ranges::Boxes(corners, Structure::KdTree) => {
            tree::<K>(points)?.count_in_boxes(corners.rows().as_chunks().0)
        }
        Ranges::Boxes(corners, Structure::RangeTree) => {
            RangeTree::<K>::new(&points.rows())?.count_in_boxes(corners.rows().as_chunks().0)
        }
    }
}

fn pairs<K: SpaceKernel>(
    points: Cloud,
    radius: &Numbers,
    limit: usize,
) -> Result<Vec<[u32; 2]>, geo_kernel::Error> {
    Grid::<K>::new(&points.rows(), length::<K>(radius)?)?.pairs(limit)
}

fn check_nearest<C: Checker>(points: Cloud, queries: Cloud, k: usize, lists: &[&[u32]]) -> Verdict {
    Ok(geo_check::k_nearest::<C>(&points.rows(), &queries.rows(), k, lists)?)
}

fn check_ranges<C: Checker>(points: Cloud, ranges: Ranges, answers: &[Found]) -> Verdict {
    Ok(match ranges {
        Ranges::Balls(centers, radius) => {
            geo_check::in_balls::<C>(&points.rows(), &centers.rows(), length::<C>(radius)?, answers)
        }
        Ranges::Boxes(corners, _) => {
            geo_check::in_boxes::<C>(&points.rows(), corners.rows().as_chunks().0, answers)
        }
    }?)
}

fn check_pairs<C: Checker>(points: Cloud, radius: &Numbers, pairs: &[[u32; 2]]) -> Verdict {
    Ok(geo_check::pairs_within::<C>(&points.rows(), length::<C>(radius)?, pairs)?)
}
