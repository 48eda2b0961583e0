//! The hull and its width, the spanning tree and the crust.

use geo_delaunay::Delaunay;
use geo_hull::{ConvexPolygon, Hull};
use geo_kernel::{Error, Kernel, Lazy};

use super::Sites;
use crate::demo::sheet::{Sheet, figure};
use crate::demo::witness;
use crate::mode::{Mode, lazy};
use crate::terminal::counted;

impl<M: Mode> Sites<'_, M> {
    pub(super) fn hull(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let hull = sheet.compute(|| Hull::<M::Kernel>::new(self.points))?;
        sheet.polygon([self.at(hull.vertices())]);
        sheet.dots(self.at(hull.vertices()));
        sheet.summary = counted(hull.vertices().len(), "vertex");
        sheet.check(
            || geo_check::hull::<M::Checker>(self.points, hull.vertices()),
            |violation| witness::of_mesh(violation, self.places),
        );
        Ok(())
    }

    pub(super) fn width(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let hull = sheet.compute(|| ConvexPolygon::<M::Kernel>::hull_of(self.points))?;
        let Some(strip) = sheet.compute(|| hull.narrowest_strip())? else { return Ok(()) };
        let corners = strip.corners.each_ref().map(lazy::<<M::Kernel as Kernel>::Closed>);
        sheet.polygon([corners.each_ref().map(Lazy::nearest)]);
        sheet.dots(self.at(&[strip.edge[0], strip.edge[1], strip.vertex]));
        sheet.summary = format!("{} wide", figure(strip.width));
        sheet.check(
            || geo_check::narrowest_strip::<Lazy>(self.points, hull.vertices(), &corners),
            |violation| witness::of_convex(violation, self.places),
        );
        Ok(())
    }

    pub(super) fn spanning_tree(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let edges = sheet
            .compute(|| Delaunay::<M::Kernel>::new(self.points)?.spanning_tree(self.points))?;
        self.link(edges.iter().copied(), sheet);
        sheet.summary = counted(edges.len(), "edge");
        let proof = self.proof()?;
        sheet.check(
            || geo_check::spanning_tree::<M::Checker>(self.points, proof.triangulation(), &edges),
            |violation| witness::of_proximity(violation, self.places),
        );
        Ok(())
    }

    pub(super) fn crust(&self, sheet: &mut Sheet) -> Result<(), Error> {
        let crust =
            sheet.compute(|| Delaunay::<M::Kernel>::new(self.points)?.crust(self.points))?;
        self.link(crust.edges().iter().copied(), sheet);
        sheet.summary = counted(crust.edges().len(), "edge");
        let proof = self.proof()?;
        let refined = proof.crust(self.points)?;
        let proofs = [proof.triangulation(), refined.refinement()];
        sheet.check(
            || geo_check::crust::<M::Checker>(self.points, proofs, crust.edges()),
            |violation| witness::of_proximity(violation, self.places),
        );
        Ok(())
    }

    /// A true triangulation for a checker to verify and rely on, so that its witness is a fault of the
    /// layer and not of a step on the way.
    pub(super) fn proof(&self) -> Result<Delaunay<M::Checker>, Error> {
        Delaunay::new(self.points)
    }
}
