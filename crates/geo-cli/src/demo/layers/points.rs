//! Hulls, graphs and circles on the points, and queries at the pointer.

use geo_jobs::geo_delaunay::Location;
use geo_jobs::{Error, HullKind, Least, Links, Probe, Size};

use super::Easel;
use crate::demo::scene::Place;
use crate::demo::sheet::{Span, figure};
use crate::terminal::counted;

impl Easel<'_> {
    pub(super) fn hull(&mut self) -> Result<(), Error> {
        let ring = self.at(&self.run(|job| job.hull(self.points, HullKind::default()))?.vertices);
        self.sheet.summary = counted(ring.len(), "vertex");
        self.sheet.polygon([ring.clone()]);
        self.sheet.dots(ring);
        Ok(())
    }

    pub(super) fn width(&mut self) -> Result<(), Error> {
        let Some(strip) = self.run(|job| job.enclosure(self.points, Size::Width))? else {
            return Ok(());
        };
        self.sheet.polygon([strip.shape.places.doubles().to_vec()]);
        self.sheet.dots(self.at(&strip.edge));
        self.sheet.summary = format!("{} wide", figure(strip.size));
        Ok(())
    }

    pub(super) fn links(&mut self, links: Links) -> Result<(), Error> {
        let edges = self.run(|job| job.links(self.points, links))?;
        self.sheet.summary = counted(edges.len(), "edge");
        self.link(edges);
        Ok(())
    }

    pub(super) fn round(&mut self, least: Least) -> Result<(), Error> {
        let round = self.run(|job| job.round(self.points, least))?;
        if let Some(center) = round.center.map(|center| center.nearest()) {
            for rim in [round.inner, round.outer].into_iter().flatten() {
                let on = self.at(&rim.points);
                on.iter().take(1).for_each(|&on| self.sheet.circle(center, on));
                self.sheet.dots(on.into_iter().chain([center]));
                self.sheet.summary = format!("radius {}", figure(rim.radius));
            }
        }
        if let Some(width) = round.width {
            self.sheet.summary = format!("{} wide", figure(width));
        }
        if let Some(strip) = round.strip {
            let [a, b, c] = strip.map(|at| self.points.doubles()[at]);
            let [x, y] = [0, 1].map(|axis| 0.5 * b[axis] - 0.5 * a[axis]);
            let (direction, range) = ([x, y].map(|part| part / x.hypot(y)), [None; 2]);
            self.sheet.spans.extend([a, c].map(|anchor| Span { anchor, direction, range }));
            self.sheet.dots([a, b, c]);
            self.sheet.summary.insert_str(0, "a strip, ");
        }
        Ok(())
    }

    pub(super) fn locate(&mut self, place: Place) -> Result<(), Error> {
        let location = self.run(|job| job.locate_among(self.points, place))?;
        let (name, corners): (_, &[_]) = match &location {
            Location::Vertex(at) => ("on point", &[*at]),
            Location::Edge(ends) => ("on edge", ends),
            Location::Face(corners) => ("in triangle", corners),
            Location::Outside(ends) => ("outside hull edge", ends),
            Location::Beyond(at) => ("beyond point", &[*at]),
            Location::Empty => return Ok(()),
        };
        self.sheet.polygon([self.at(corners)]);
        self.sheet.dots(self.at(corners));
        self.sheet.summary = format!("{name} {corners:?}");
        Ok(())
    }

    pub(super) fn probe(&mut self, at @ [x, y]: Place, probe: Probe) -> Result<(), Error> {
        let found = self.at(&self.run(|job| job.probe(self.points, at, probe))?);
        match probe {
            Probe::Ball(radius) => self.sheet.circle(at, [x + radius, y]),
            Probe::Box([dx, dy]) => self.sheet.polygon([[
                [x - dx, y - dy],
                [x + dx, y - dy],
                [x + dx, y + dy],
                [x - dx, y + dy],
            ]]),
            _ => found.iter().for_each(|&neighbor| self.sheet.path([at, neighbor])),
        }
        self.sheet.summary = counted(found.len(), "point");
        self.sheet.dots(found);
        Ok(())
    }
}
