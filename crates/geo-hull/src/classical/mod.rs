//! The classical hull algorithms.
//!
//! Each gives the extreme points counter-clockwise from the smallest, by any of their indices.
//! "Left" and "right" mean lexicographic order, which is the order of x after an infinitesimal
//! shear: no edge is vertical, and no orientation changes.

mod all_pairs;
mod chan;
mod divide_and_conquer;
mod graham;
mod jarvis;
mod kirkpatrick_seidel;
mod quickhull;
mod randomized;
mod select;
mod sites;

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::sort::Duplicate;

use self::sites::Sites;
use crate::monotone_chain::{self, Keep};
use crate::{Algorithm, OnlineHull};

/// The vertices by their first indices, and their repeats.
pub(crate) fn hull<K: Kernel>(
    points: &[K::Point],
    algorithm: Algorithm,
) -> Result<(Vec<usize>, Vec<Duplicate>), Error> {
    let sites = Sites::<K>::new(points);
    let distinct = || geo_kernel::distinct::<K>(points).0;
    let mut vertices = match algorithm {
        Algorithm::Culling | Algorithm::MonotoneChain => {
            monotone_chain::hull::<K>(|at| points[at].clone(), distinct(), Keep::Extreme)
        }
        Algorithm::Graham => graham::hull(sites),
        Algorithm::Jarvis => jarvis::hull(sites)?,
        Algorithm::Incremental => {
            let mut hull = OnlineHull::<K>::new();
            points.iter().try_for_each(|point| hull.insert(point).map(drop))?;
            hull.vertices()
        }
        Algorithm::Randomized => sites.by_chains(randomized::chain)?,
        Algorithm::DivideAndConquer => divide_and_conquer::hull(sites, distinct()),
        Algorithm::Quickhull => sites.by_chains(quickhull::chain)?,
        Algorithm::Chan => sites.by_chains(chan::chain)?,
        Algorithm::KirkpatrickSeidel => sites.by_chains(kirkpatrick_seidel::chain)?,
        Algorithm::AllPairs => all_pairs::hull(sites, &distinct())?,
    };
    let duplicates = name_by_first_index::<K>(points, &mut vertices);
    Ok((vertices, duplicates))
}

/// Takes O(n log h) time, so that it does not spoil the bound of any algorithm.
fn name_by_first_index<K: Kernel>(points: &[K::Point], vertices: &mut [usize]) -> Vec<Duplicate> {
    // With so many vertices, one sort costs far less than a search for each point.
    if vertices.len() > points.len() / 16 {
        let (_, mut duplicates) = geo_kernel::distinct::<K>(points);
        let mut is_vertex = alloc::vec![false; points.len()];
        for vertex in vertices {
            if let Ok(at) = duplicates.binary_search_by_key(vertex, |duplicate| duplicate.index) {
                *vertex = duplicates[at].first;
            }
            is_vertex[*vertex] = true;
        }
        duplicates.retain(|duplicate| is_vertex[duplicate.first]);
        return duplicates;
    }
    let mut sorted: Vec<_> = vertices.iter_mut().map(|at| (&points[*at], at)).collect();
    sorted.sort_unstable_by(|a, b| K::compare_xy(a.0, b.0));
    let abscissas: Vec<_> = sorted.iter().map(|vertex| K::nearest(vertex.0)[0]).collect();
    let mut duplicates = Vec::new();
    for (index, point) in points.iter().enumerate() {
        let x = K::nearest(point)[0];
        if abscissas.get(abscissas.partition_point(|&other| other < x)) == Some(&x)
            && let Ok(at) = sorted.binary_search_by(|vertex| K::compare_xy(vertex.0, point))
        {
            match &mut *sorted[at].1 {
                &mut first if first < index => duplicates.push(Duplicate { index, first }),
                first => *first = index,
            }
        }
    }
    duplicates
}
