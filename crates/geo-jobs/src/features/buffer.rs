//! Buffers, openings, closings and offset curves.

use std::f64::consts::SQRT_2;
use std::sync::atomic::{AtomicUsize, Ordering};

use geo_buffer::{Cap, Flank, Join, Style};
use geo_check::{Core, Reach, Tolerance};
use geo_kernel::Error::Invalid;
use geo_kernel::{Filtered, Kernel, Lazy, LazyPoint, Role, Row};
use geo_polygon::{Geometry, Operands, Operation, Polygon, Precision};

use crate::data::borrowed;
use crate::door::{Checker, Door, each, lazy};
use crate::error::Verdict;
use crate::{Error, Features, Job, Layer, Witness};

/// What to make of each row and its distance.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BufferKind {
    /// Its [buffer](geo_buffer::buffer).
    #[default]
    Buffer,
    /// Its [opening](geo_buffer::opening).
    Opening,
    /// Its [closing](geo_buffer::closing).
    Closing,
    /// The [offset curve](geo_buffer::offset_curve) of each of its paths and rings.
    OffsetCurve,
}

/// The options of [`Job::buffer`]. Those that a [`Style`] has mean the same here.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Buffering {
    /// What to make.
    pub kind: BufferKind,
    /// How far an outline may stray. By default it is a 200th of each row's distance.
    pub tolerance: Option<f64>,
    /// The shape outside corners.
    pub join: Join,
    /// How many times the distance a mitre may reach.
    pub mitre_limit: f64,
    /// The shape at points and at the ends of paths.
    pub cap: Cap,
    /// The side of paths that gets a buffer.
    pub flank: Flank,
    /// Whether to unite the polygons of all the rows.
    pub dissolve: bool,
    /// The most vertices in all the rows, and the most crossings in one.
    pub limit: usize,
}

impl Default for Buffering {
    fn default() -> Self {
        Self {
            kind: BufferKind::default(),
            tolerance: None,
            join: Join::default(),
            mitre_limit: Style::DEFAULT_MITRE_LIMIT,
            cap: Cap::default(),
            flank: Flank::default(),
            dissolve: false,
            limit: Style::DEFAULT_LIMIT,
        }
    }
}

/// What a row has become.
#[derive(Default)]
struct Outcome {
    /// Each polygon, or each line.
    geometry: Geometry,
    /// For a check of offset curves: each path, and how many of the lines are its own.
    paths: Vec<(Vec<[f64; 2]>, usize)>,
    /// For a check of two steps: the result of the first, rounded and exact.
    halfway: (Vec<Polygon>, Vec<Polygon<LazyPoint>>),
}

/// The options, and the distances of the rows.
#[derive(Clone, Copy)]
struct Order<'a> {
    options: Buffering,
    distances: &'a [f64],
}

impl Job<'_> {
    /// The buffer of each row, at one distance or at one for each row. Every row stays, even if it
    /// comes out empty, which gets a note. A dissolved result is one row, whose source is given as 0.
    ///
    /// ```
    /// use geo_jobs::{Buffering, Job, Layer, geo_io};
    ///
    /// let wells = geo_io::read::<[f64; 2]>("POINT (0 0)\nPOINT (9 0)", &Default::default())?;
    /// let zones = Job::default().buffer(&Layer::from(wells), &[1.0, 2.0], Buffering::default());
    /// assert_eq!(zones.unwrap().doubles().row(1).vertices()[0], [7.0, 0.0]);
    /// # Ok::<(), geo_io::ReadError>(())
    /// ```
    pub fn buffer(
        &self,
        layer: &Layer,
        distances: &[f64],
        options: Buffering,
    ) -> Result<Features, Error> {
        let order = Order { options, distances };
        order.validate(layer.rows().features().len())?;
        let outcomes = under_kernel!(self, layer.is_exact(), rows(layer, order, self.check))?;
        self.verify(&|| under_checker!(layer.is_exact(), check_rows(layer, order, &outcomes)))?;
        self.observer.proves_only(options.proof());
        let rows = layer.rows().features().zip(&outcomes);
        match rows
            .filter(|(row, own)| !row.vertices().is_empty() && own.geometry.is_empty())
            .count()
        {
            0 => {}
            count => self.observer.note(&format!("some rows come out empty ({count} in all)")),
        }

        let (mut features, geometries) =
            (Features::empty(self), outcomes.into_iter().map(|outcome| outcome.geometry));
        if !options.dissolve {
            geometries.enumerate().try_for_each(|(row, own)| features.push_rounded(row, &own))?;
            return Ok(features);
        }
        let all = Vec::from_iter(geometries.flat_map(|geometry| geometry.polygons));
        let union = under_kernel!(self, false, unite(&all, options.limit))?;
        self.verify(&|| {
            let (all, union, odd) = ([borrowed(&all)], borrowed(&union), |turns| turns % 2 != 0);
            let tolerance = Tolerance::Doubles;
            Ok(geo_check::set_operation::<Filtered>(&all, odd, |_| true, &union, tolerance)?)
        })?;
        features.push_rounded(0, &union).map(|()| features)
    }
}

impl Buffering {
    fn style(&self) -> Style {
        let style = Style::default().join(self.join).mitre_limit(self.mitre_limit);
        let style = style.cap(self.cap).flank(self.flank).limit(self.limit);
        self.tolerance.map_or(style, |tolerance| style.tolerance(tolerance))
    }

    /// What the checker can hold a step to. Caps and sides matter only to points and paths.
    fn reach(&self, distance: f64, has_ends: bool) -> Result<Reach, Witness> {
        let tolerance = self.style().tolerance_at(distance).map_err(Witness::Unchecked)?;
        let (cap, flank) =
            if has_ends { (self.cap, self.flank) } else { (Cap::Round, Flank::Both) };
        let mut reach = Reach::round(distance, tolerance);
        if self.join == Join::Mitre {
            // The corners of a mitre that is cut off lie at most the distance from its bisector.
            reach.stretch = (self.mitre_limit * self.mitre_limit + 1.0).sqrt().min(f64::MAX);
        } else if cap == Cap::Square {
            reach.stretch = SQRT_2;
        }
        if self.join == Join::Bevel || cap == Cap::Flat || flank != Flank::Both {
            reach.core =
                Core::Rectangles { left: flank != Flank::Right, right: flank != Flank::Left };
        }
        Ok(reach)
    }

    fn proof(&self) -> &'static str {
        match (self.join, self.cap, self.flank) {
            _ if self.kind == BufferKind::OffsetCurve => {
                "that the lines keep their distance, and not their side or that none is missing"
            }
            (Join::Round, Cap::Round, Flank::Both) => {
                "that the polygons are valid, and right to within the tolerance and a few ulps"
            }
            (Join::Round | Join::Mitre, Cap::Round | Cap::Square, Flank::Both) => {
                "that the polygons are valid, reach the distance, and go no further than a join or \
                 cap can"
            }
            _ => {
                "that the polygons are valid, reach the distance beside each edge, and go no further \
                 than a join or cap can"
            }
        }
    }
}

impl Order<'_> {
    fn validate(&self, rows: usize) -> Result<(), Error> {
        let (Self { options, distances }, style) = (self, self.options.style());
        if distances.len() != 1 && distances.len() != rows {
            return Err(Invalid("there must be one distance, or one for each row").into());
        } else if options.dissolve && options.kind == BufferKind::OffsetCurve {
            return Err(Invalid("offset curves cannot be dissolved").into());
        }
        style.tolerance_at(if let [only] = distances { *only } else { 0.0 })?;
        distances.iter().enumerate().try_for_each(|(index, &distance)| {
            style.tolerance_at(distance).map(drop).map_err(|cause| Error::Item { index, cause })
        })
    }

    /// The distance of a row's first step, and of its second if it has two.
    fn steps(&self, row: usize) -> (f64, Option<f64>) {
        let distance = self.distances[row.min(self.distances.len() - 1)];
        match self.options.kind {
            BufferKind::Opening => (-distance.abs(), Some(distance.abs())),
            BufferKind::Closing => (distance.abs(), Some(-distance.abs())),
            BufferKind::Buffer | BufferKind::OffsetCurve => (distance, None),
        }
    }
}

fn rows<K: Door>(layer: &Layer, order: Order, keeps_proof: bool) -> Result<Vec<Outcome>, Error> {
    let (rows, total) = (layer.convert::<K>()?, AtomicUsize::new(0));
    let (style, limit) = (order.options.style(), order.options.limit);
    each(rows.len(), &|index| {
        let (row, steps) = (rows.row(index), order.steps(index));
        let outcome = match order.options.kind {
            BufferKind::OffsetCurve => lines::<K>(row, &style, steps.0, keeps_proof)?,
            _ => polygons::<K>(row, &style, steps, keeps_proof)?,
        };
        let Geometry { paths, polygons, .. } = &outcome.geometry;
        let count = polygons.iter().flatten().chain(paths).map(Vec::len).sum();
        geo_kernel::Error::check_size(total.fetch_add(count, Ordering::Relaxed) + count, limit)?;
        Ok(outcome)
    })
}

fn polygons<K: Kernel>(
    row: Row<K::Point>,
    style: &Style,
    (first, second): (f64, Option<f64>),
    keeps_proof: bool,
) -> Result<Outcome, Error> {
    let mut outcome = Outcome::default();
    let Some(second) = second else {
        return Ok(Outcome { geometry: style.polygons::<K>(&row, first)?.into(), ..outcome });
    };
    let region = style.region::<K>(&row, first)?;
    if keeps_proof {
        let exact = region.exact_polygons()?;
        let exact = exact.iter().map(|polygon| polygon.map(lazy::<K::Closed>)).collect();
        outcome.halfway = (region.polygons(Precision::Double)?, exact);
    }
    let polygons = style.resize(&region, second)?.polygons(Precision::Double)?;
    Ok(Outcome { geometry: polygons.into(), ..outcome })
}

fn lines<K: Kernel>(
    row: Row<K::Point>,
    style: &Style,
    distance: f64,
    keeps_proof: bool,
) -> Result<Outcome, Error> {
    let mut outcome = Outcome::default();
    for (role, points) in row.parts().filter(|part| part.0 != Role::Point) {
        let closing = points.first().filter(|_| role.is_ring());
        let path = Vec::from_iter(points.iter().chain(closing).map(K::nearest));
        let lines = style.offset_curve::<K>(&path, distance)?;
        outcome.paths.extend(keeps_proof.then_some((path, lines.len())));
        outcome.geometry.paths.extend(lines);
    }
    Ok(outcome)
}

fn unite<K: Kernel>(polygons: &[Polygon], limit: usize) -> Result<Vec<Polygon>, Error> {
    let mut operands = Operands::<K>::default();
    operands.set_limit(limit);
    operands.push_polygons(polygons)?;
    Ok(operands.polygons(Operation::Union, Precision::Double)?)
}

fn check_rows<C: Checker>(layer: &Layer, order: Order, outcomes: &[Outcome]) -> Verdict {
    let rows = layer.convert::<C>().map_err(|_| Witness::Mismatch("a point is not finite"))?;
    let check = |index: usize| {
        check_row::<C>(rows.row(index), order.options, order.steps(index), &outcomes[index])
            .map_err(|witness| witness.in_feature(index))
    };
    each(outcomes.len(), &check).map(drop)
}

fn check_row<C: Checker>(
    row: Row<C::Point>,
    options: Buffering,
    (first, second): (f64, Option<f64>),
    Outcome { geometry, paths, halfway }: &Outcome,
) -> Verdict {
    if options.kind == BufferKind::OffsetCurve {
        let (reach, mut lines) = (options.reach(first, false)?, geometry.paths.iter());
        return paths.iter().try_for_each(|(path, count)| {
            let own = Vec::from_iter(lines.by_ref().take(*count).map(Vec::as_slice));
            Ok(geo_check::offset_curve(path, reach, &own)?)
        });
    }
    let has_ends = first > 0.0 && row.parts().any(|(role, _)| !role.is_ring());
    let (reach, result) = (options.reach(first, has_ends)?, borrowed(&geometry.polygons));
    let Some(second) = second else { return Ok(geo_check::buffer::<C>(&row, reach, &result)?) };
    geo_check::buffer::<C>(&row, reach, &borrowed(&halfway.0))?;
    Ok(geo_check::buffer::<Lazy>(&halfway.1, options.reach(second, false)?, &result)?)
}
