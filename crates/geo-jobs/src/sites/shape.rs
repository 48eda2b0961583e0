//! Alpha shapes and concave hulls, of all the points or of each row.

use geo_delaunay::{Concavity, Delaunay, Fraction, Shape, Triangulation};
use geo_kernel::{Exact, Rows};

use super::survives_rounding;
use crate::door::{Checker, Door, each};
use crate::error::Verdict;
use crate::{Error, Features, Job, Layer, Output, Points};

/// Which shape to wrap points in. `Scalar::from_double` makes a [`Fraction`] of a double.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Envelope {
    /// The concave hull.
    Concave(Concavity<Fraction>),
    /// The alpha shape.
    Alpha {
        /// The greatest radius of an empty circle.
        radius: Fraction,
    },
}

/// A shape, and the triangulation that it was cut from.
struct Wrapped {
    shape: Shape,
    proof: Triangulation,
}

impl Job<'_> {
    /// The alpha shape or the concave hull of points.
    pub fn envelope(&self, points: Points, envelope: &Envelope) -> Result<Shape, Error> {
        Ok(self.wrap_all(&[points], envelope)?.swap_remove(0))
    }

    /// The same of the vertices of each row of a layer, as a row each. Without `keeps_loose` those have
    /// only the polygons. The shapes come too, by the indices of each row's own vertices.
    pub fn envelopes(
        &self,
        layer: &Layer,
        envelope: &Envelope,
        keeps_loose: bool,
    ) -> Result<(Features, Vec<Shape>), Error> {
        let sets = layer.rows().features().map(|row| layer.points().slice(row.vertices()));
        let sets = Vec::from_iter(sets);
        let shapes = self.wrap_all(&sets, envelope)?;
        let mut features = Features::empty(self);
        for (row, (points, shape)) in sets.into_iter().zip(&shapes).enumerate() {
            let mut parts = Rows::default();
            for (role, part) in shape.parts().parts().filter(|part| keeps_loose || part.0.is_ring())
            {
                parts.push_part(role, part.iter().copied());
            }
            if let Some(exact) = points.exact() {
                features.push::<Exact>(row, &parts.map(|&at| exact[at].clone()).together())?;
            } else {
                features.push_rounded(row, &parts.map(|&at| points.doubles()[at]).together())?;
            }
        }
        Ok((features, shapes))
    }

    fn wrap_all(&self, sets: &[Points], envelope: &Envelope) -> Result<Vec<Shape>, Error> {
        let mut results = self.wrap_checked(sets, envelope)?;
        let is_drawn = self.output == Output::Geometry;
        let rounded =
            Vec::from_iter((0..sets.len()).filter(|&set| is_drawn && sets[set].is_rounded()));
        let is_broken = |&set: &usize| !survives_rounding(sets[set], &results[set].proof);
        let broken = Vec::from_iter(rounded.iter().copied().filter(is_broken));
        if !rounded.is_empty() && self.must_redo_unless(broken.is_empty()) {
            let doubles = Vec::from_iter(broken.iter().map(|&set| sets[set].doubles().into()));
            for (set, result) in broken.into_iter().zip(self.wrap_checked(&doubles, envelope)?) {
                results[set] = result;
            }
        }
        if self.check && matches!(envelope, Envelope::Concave(_)) {
            self.observer.proves_only("all but the order in which long edges gave way");
        }
        Ok(results.into_iter().map(|result| result.shape).collect())
    }

    fn wrap_checked(&self, sets: &[Points], envelope: &Envelope) -> Result<Vec<Wrapped>, Error> {
        let Self { kernel, .. } = *self;
        let results = each(sets.len(), &|set| {
            let (job, points) = (Job { kernel, ..Job::default() }, sets[set]);
            under_kernel!(job, points.is_exact(), wrap(points, envelope))
        })?;
        self.verify(&|| {
            let verdicts = each(sets.len(), &|set| {
                let (points, result) = (sets[set], &results[set]);
                under_checker!(points.is_exact(), check(points, envelope, result)).map_err(
                    |witness| if sets.len() > 1 { witness.in_feature(set) } else { witness },
                )
            });
            verdicts.map(drop)
        })?;
        Ok(results)
    }
}

fn wrap<K: Door>(points: Points, envelope: &Envelope) -> Result<Wrapped, Error> {
    let points = &K::convert(points)?;
    let delaunay = Delaunay::<K>::new(points)?;
    let shape = match envelope {
        Envelope::Concave(concavity) => delaunay.concave_hull(points, concavity)?,
        Envelope::Alpha { radius } => delaunay.alpha_shape(points, radius)?,
    };
    Ok(Wrapped { shape, proof: delaunay.into_triangulation() })
}

fn check<C: Checker>(points: Points, envelope: &Envelope, result: &Wrapped) -> Verdict {
    let (points, proof, shape) = (&C::convert(points)?, &result.proof, result.shape.parts());
    Ok(match envelope {
        Envelope::Concave(concavity) => {
            geo_check::concave_hull::<C>(points, proof, concavity, shape)
        }
        Envelope::Alpha { radius } => geo_check::alpha_shape::<C>(points, proof, radius, shape),
    }?)
}
