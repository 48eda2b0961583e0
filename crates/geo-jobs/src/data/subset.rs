use geo_kernel::ToParts;

use super::{Features, Layer, Places};
use crate::{Error, Job};

impl Features {
    /// The rows of a layer with just the vertices that it keeps, and their own heights.
    pub(crate) fn subset(job: &Job, layer: &Layer, keeps: &[bool]) -> Result<Self, Error> {
        fn pick<T: Clone>(all: &[T], keeps: &[bool]) -> Vec<T> {
            all.iter().zip(keeps).filter(|(_, stays)| **stays).map(|(at, _)| at.clone()).collect()
        }
        let points = layer.points();
        let places = Places {
            doubles: pick(points.doubles, keeps),
            exact: job.wants_fractions().then(|| pick(&points.to_fractions(), keeps)),
            heights: points.heights.map(|heights| pick(heights, keeps)),
            is_rounded: !job.wants_fractions() && points.is_rounded(),
        };
        if places.exact.is_none() && !places.points().are_finite() {
            return Err(Error::BeyondDoubles);
        }
        let (mut features, mut numbers) = (Self { places, ..Self::default() }, 0..);
        let mut keeps = keeps.iter();
        for (source, row) in layer.rows().features().enumerate() {
            row.visit_parts(&mut |role, vertices| {
                let count = keeps.by_ref().take(vertices.len()).filter(|stays| **stays).count();
                features.rows.push_part(role, numbers.by_ref().take(count));
            });
            features.rows.end_row();
            features.sources.push(source);
        }
        Ok(features)
    }
}
