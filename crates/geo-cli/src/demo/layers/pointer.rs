//! Queries at the pointer. Their times leave out the building of the point set.

use geo_delaunay::{Location, PointId, PointSet};
use geo_kernel::Error;

use super::Sites;
use crate::demo::scene::Place;
use crate::demo::sheet::Sheet;
use crate::mode::Mode;
use crate::terminal::counted;

const NEIGHBORS: usize = 8;

type Set<M> = PointSet<usize, <M as Mode>::Kernel>;

impl<M: Mode> Sites<'_, M> {
    fn set(&self) -> Result<Set<M>, Error> {
        Ok(Set::<M>::from_points(self.points, |index| index)?.0)
    }

    /// Marks the members that a query finds, and returns where they are.
    fn find(
        &self,
        sheet: &mut Sheet,
        query: impl FnOnce(&Set<M>) -> Result<Vec<PointId>, Error>,
    ) -> Result<Vec<Place>, Error> {
        let set = self.set()?;
        let found = sheet.compute(|| query(&set))?;
        let places: Vec<_> =
            found.iter().filter_map(|&at| Some(self.places[*set.value(at)?])).collect();
        sheet.dots(places.iter().copied());
        sheet.summary = counted(places.len(), "point");
        Ok(places)
    }

    pub(super) fn locate(&self, query: M::Point, sheet: &mut Sheet) -> Result<(), Error> {
        let set = self.set()?;
        let location = sheet.compute(|| set.locate(&query.clone()))?;
        let location = location.map(|member| set.value(member).copied().unwrap_or_default());
        let (name, corners): (_, &[_]) = match &location {
            Location::Vertex(at) => ("on point", &[*at]),
            Location::Edge(ends) => ("on edge", ends),
            Location::Face(corners) => ("in triangle", corners),
            Location::Outside(ends) => ("outside hull edge", ends),
            Location::Beyond(at) => ("beyond point", &[*at]),
            Location::Empty => return Ok(()),
        };
        sheet.polygon([self.at(corners)]);
        sheet.dots(self.at(corners));
        sheet.summary = format!("{name} {corners:?}");
        sheet.check(
            || geo_check::location::<M::Checker>(self.points, &query, location),
            |_| vec![self.at(corners)],
        );
        Ok(())
    }

    pub(super) fn nearest(
        &self,
        query: M::Point,
        place: Place,
        sheet: &mut Sheet,
    ) -> Result<(), Error> {
        let found = self.find(sheet, |set| set.k_nearest(&query, NEIGHBORS))?;
        found.into_iter().for_each(|neighbor| sheet.path([place, neighbor]));
        Ok(())
    }

    pub(super) fn in_ball(
        &self,
        center: M::Point,
        [at, reach]: [Place; 2],
        sheet: &mut Sheet,
    ) -> Result<(), Error> {
        sheet.circle(at, [at[0] + reach[0], at[1]]);
        self.find(sheet, |set| set.in_ball(&center, reach[0])).map(drop)
    }

    pub(super) fn in_box(&self, [at, reach]: [Place; 2], sheet: &mut Sheet) -> Result<(), Error> {
        let [low, high] = [-1.0, 1.0].map(|sign| [0, 1].map(|axis| at[axis] + sign * reach[axis]));
        sheet.polygon([[low, [high[0], low[1]], high, [low[0], high[1]]]]);
        self.find(sheet, |set| set.in_box(&[low, high])).map(drop)
    }
}
