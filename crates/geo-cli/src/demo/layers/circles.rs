//! The circles and annuli that points determine.

use geo_check::ProximityViolation;
use geo_delaunay::{Annulus, Band, Delaunay, Disc};
use geo_kernel::{Error, Kernel, LazyPoint};

use super::Sites;
use crate::demo::sheet::{Sheet, Span, figure};
use crate::demo::witness;
use crate::mode::{Mode, lazy};

impl<M: Mode> Sites<'_, M> {
    pub(super) fn enclosing_circle(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let disc = sheet.compute(|| Disc::<M::Kernel>::smallest_enclosing(self.points))?;
        let Some(disc) = disc else { return Ok(()) };
        let center = self.circle(&disc, sheet);
        self.judge(sheet, || {
            geo_check::enclosing_circle::<M::Checker>(self.points, &center, disc.rim())
        });
        Ok(())
    }

    pub(super) fn empty_circle(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let points = self.points;
        let disc =
            sheet.compute(|| Delaunay::<M::Kernel>::new(points)?.largest_empty_circle(points))?;
        let Some(disc) = disc else { return Ok(()) };
        let (center, proof) = (self.circle(&disc, sheet), self.proof()?);
        self.judge(sheet, || {
            geo_check::empty_circle::<M::Checker>(
                points,
                proof.triangulation(),
                &center,
                disc.rim(),
            )
        });
        Ok(())
    }

    pub(super) fn area_annulus(&self, sheet: &mut Sheet) -> Result<(), Error> {
        if let Some(annulus) = sheet.compute(|| Annulus::<M::Kernel>::min_area(self.points))? {
            let (center, rims) = self.annulus(&annulus, sheet);
            self.judge(sheet, || {
                geo_check::min_area_annulus::<M::Checker>(self.points, &center, rims)
            });
        }
        Ok(())
    }

    pub(super) fn width_annulus(&self, sheet: &mut Sheet) -> Result<(), Error> {
        match sheet.compute(|| Band::<M::Kernel>::min_width(self.points))? {
            None => {}
            Some(Band::Annulus(annulus)) => {
                let (center, rims) = self.annulus(&annulus, sheet);
                self.judge(sheet, || {
                    geo_check::min_width_annulus::<M::Checker>(self.points, &center, rims)
                });
            }
            Some(Band::Strip { side, opposite, width, .. }) => {
                let [a, b, c] = [side[0], side[1], opposite].map(|at| self.places[at]);
                let [x, y] = [0, 1].map(|axis| 0.5 * b[axis] - 0.5 * a[axis]);
                let (direction, range) = ([x, y].map(|part| part / x.hypot(y)), [None; 2]);
                sheet.spans.extend([a, c].map(|anchor| Span { anchor, direction, range }));
                sheet.dots([a, b, c]);
                sheet.summary = format!("a strip, {} wide", figure(width));
                self.judge(sheet, || {
                    geo_check::min_width_strip::<M::Checker>(self.points, side, opposite)
                });
            }
        }
        Ok(())
    }

    /// Draws a circle with the points on it, and returns its centre.
    fn circle(&self, disc: &Disc<M::Kernel>, sheet: &mut Sheet) -> LazyPoint {
        let (center, rim) =
            (lazy::<<M::Kernel as Kernel>::Closed>(disc.center()), self.at(disc.rim()));
        rim.iter().take(1).for_each(|&on| sheet.circle(center.nearest(), on));
        sheet.dots(rim.into_iter().chain([center.nearest()]));
        sheet.summary = format!("radius {}", figure(disc.radius()));
        center
    }

    fn annulus<'a>(
        &self,
        annulus: &'a Annulus<M::Kernel>,
        sheet: &mut Sheet,
    ) -> (LazyPoint, [&'a [usize]; 2]) {
        let discs = [annulus.inner(), annulus.outer()];
        let [center, _] = discs.map(|disc| self.circle(disc, sheet));
        sheet.summary = format!("{} wide", figure(annulus.width()));
        (center, discs.map(Disc::rim))
    }

    fn judge(&self, sheet: &mut Sheet, checker: impl FnOnce() -> Result<(), ProximityViolation>) {
        sheet.check(checker, |violation| witness::of_proximity(violation, self.places));
    }
}
