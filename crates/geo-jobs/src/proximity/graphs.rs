//! Edges between input points.

use std::convert::Infallible;

use geo_check::Measure;
use geo_delaunay::{Delaunay, Triangulation};
use geo_kernel::formula::Distance;
use geo_kernel::{Kernel, Lazy};

use crate::door::{Checker, Door, each, within_an_ulp};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, KernelName, Points};

/// Which points to join. A repeated point is at distance zero, and ties go to the lesser index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Links {
    /// The edges of the shortest tree, by length.
    SpanningTree,
    /// The closest pair, if there is one.
    ClosestPair,
    /// Each point in turn and its nearest other, if there are others.
    AllNearest,
    /// The curves that the points were sampled from.
    Crust,
}

/// The Delaunay triangulation, and for a crust that of the points and their Voronoi vertices.
type Proofs = [Option<Triangulation>; 2];

impl Job<'_> {
    /// Edges between points.
    pub fn links(&self, points: Points, links: Links) -> Result<Vec<[usize; 2]>, Error> {
        let (edges, proofs) = under_kernel!(self, points.is_exact(), find(points, links))?;
        // With proofs that are true, a witness is a fault of the edges and not of a step on the way.
        let proofs = Some(&proofs).filter(|_| self.kernel != KernelName::Float);
        self.verify(&|| under_checker!(points.is_exact(), check(points, links, &edges, proofs)))?;
        Ok(edges)
    }

    /// Judges such edges, whichever way they break ties.
    pub fn check_links(
        &self,
        points: Points,
        links: Links,
        edges: &[[usize; 2]],
    ) -> Result<(), Error> {
        self.judge(&|| under_checker!(points.is_exact(), check(points, links, edges, None)))
    }

    /// The double nearest to the length of each edge, or NaN if an end is missing or not finite.
    pub fn lengths(&self, points: Points, edges: &[[usize; 2]]) -> Result<Vec<f64>, Error> {
        let ends = |edge: usize| points.lazy(edges[edge][0]).zip(points.lazy(edges[edge][1]));
        let length =
            |edge| ends(edge).and_then(|(a, b)| Lazy::nearest_length::<Distance, 2>([&a, &b]));
        let Ok(lengths) =
            each::<_, Infallible>(edges.len(), &|edge| Ok(length(edge).unwrap_or(f64::NAN)));
        self.verify(&|| {
            lengths.iter().enumerate().try_for_each(|(edge, &length)| {
                let (a, b) = ends(edge).ok_or("an edge has no length")?;
                Ok(geo_check::measure::<Lazy, _>(
                    Measure::Distance([&a, &b]),
                    within_an_ulp(length),
                )?)
            })
        })?;
        Ok(lengths)
    }
}

fn find<K: Door>(
    points: Points,
    links: Links,
) -> Result<(Vec<[usize; 2]>, Proofs), geo_kernel::Error> {
    let points = &K::convert(points)?;
    let (delaunay, mut refinement) = (Delaunay::<K>::new(points)?, None);
    let edges = match links {
        Links::SpanningTree => delaunay.spanning_tree(points)?,
        Links::ClosestPair => delaunay.closest_pair(points)?.into_iter().collect(),
        Links::AllNearest => {
            delaunay.nearest_neighbors(points)?.into_iter().enumerate().map(Into::into).collect()
        }
        Links::Crust => {
            let crust = delaunay.crust(points)?;
            refinement = Some(crust.refinement().clone());
            crust.edges().to_vec()
        }
    };
    Ok((edges, [Some(delaunay.into_triangulation()), refinement]))
}

fn check<C: Checker>(
    points: Points,
    links: Links,
    edges: &[[usize; 2]],
    proofs: Option<&Proofs>,
) -> Verdict {
    let Some([Some(proof), refinement]) = proofs else {
        return check::<C>(points, links, edges, Some(&find::<C>(points, links)?.1));
    };
    let points = &C::convert(points)?;
    Ok(match links {
        Links::SpanningTree => geo_check::spanning_tree::<C>(points, proof, edges),
        Links::ClosestPair => {
            ensure(edges.len() < 2, "there is more than one pair")?;
            geo_check::closest_pair::<C>(points, proof, edges.first().copied())
        }
        Links::AllNearest => {
            ensure(
                edges.iter().zip(0..).all(|(edge, at)| edge[0] == at),
                "the points are out of order",
            )?;
            let neighbors = Vec::from_iter(edges.iter().map(|edge| edge[1]));
            geo_check::nearest_neighbors::<C>(points, proof, &neighbors)
        }
        Links::Crust => {
            geo_check::crust::<C>(points, [proof, refinement.as_ref().unwrap_or(proof)], edges)
        }
    }?)
}
