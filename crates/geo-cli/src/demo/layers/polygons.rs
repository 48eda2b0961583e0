//! Set operations on A and B, and what goes on inside A.

use geo_jobs::geo_polygon::{Operation, Polygon};
use geo_jobs::geo_sweep::Options;
use geo_jobs::{Error, Job, Layer, Polygons, Rules, Tiles, geo_kernel};

use super::{Easel, MAX_CROSSINGS, sides};
use crate::demo::scene::{Place, Rings};
use crate::demo::sheet::figure;
use crate::terminal::counted;

fn layer(
    polygons: impl IntoIterator<Item: IntoIterator<Item: AsRef<[Place]>>>,
) -> Result<Layer, Error> {
    let layer = geo_io::Layer::from_polygons(polygons);
    Ok(layer.map_err(|_| geo_kernel::Error::Invalid("a coordinate is not finite"))?.into())
}

/// A layer for each operand, unless their edges cross too often.
fn layers<const N: usize>(operands: [&[Rings]; N]) -> Result<Vec<Layer>, Error> {
    let (ends, _) = layer(operands.iter().copied().flatten())?.segments();
    Job::default().arrange(ends.points(), Options::default().limit(MAX_CROSSINGS), None, None)?;
    operands.into_iter().map(layer).collect()
}

impl Easel<'_> {
    fn a(&self) -> Result<Layer, Error> {
        Ok(layers([&self.scene.polygons[0]])?.remove(0))
    }

    fn combined(&self, layers: &[&Layer], operation: Operation) -> Result<Vec<Polygon>, Error> {
        match self.run(|job| job.combine(layers, operation, Rules::default()))? {
            Polygons::Rounded(features) => Ok(features.concat()),
            Polygons::Exact(_) => unreachable!("the page asks for no fractions"),
        }
    }

    /// The union of A, with a row for each part.
    fn parts(&self) -> Result<Layer, Error> {
        layer(&self.combined(&[&self.a()?], Operation::Union)?)
    }

    pub(super) fn combine(&mut self, operation: Operation) -> Result<(), Error> {
        let layers = layers(self.scene.polygons.each_ref().map(Vec::as_slice))?;
        let polygons = self.combined(&Vec::from_iter(&layers), operation)?;
        polygons.iter().for_each(|polygon| self.sheet.polygon(polygon.rings().map(<[_]>::to_vec)));
        self.sheet.summary = counted(polygons.len(), "polygon");
        Ok(())
    }

    pub(super) fn tile(&mut self, tiles: Tiles) -> Result<(), Error> {
        let parts = self.parts()?;
        // All the rings are one shape, so that a witness names the vertices as the result does.
        let tiling = self.run(|job| job.triangulate(&parts, Some(Default::default()), tiles))?;
        let places = tiling.places.doubles();
        if tiles == Tiles::Guards {
            self.sheet.dots(tiling.guards.iter().map(|&guard| places[guard as usize]));
            self.sheet.summary = counted(tiling.guards.len(), "guard");
        } else {
            let corners = Vec::from_iter(tiling.triangles.iter().flatten().map(|&at| at as usize));
            self.sheet.graph(places.iter().copied(), sides(corners.chunks(3)));
            self.sheet.summary = counted(tiling.triangles.len(), "triangle");
        }
        self.sheet.vertices = places.to_vec();
        Ok(())
    }

    pub(super) fn medial_axis(&mut self) -> Result<(), Error> {
        let parts = self.parts()?;
        let skeletons = self.run(|job| job.medial_axes(&parts, None, None, 10 * MAX_CROSSINGS))?;
        for line in skeletons.iter().flat_map(|skeleton| skeleton.lines()) {
            self.sheet.path(line.into_iter().map(|[x, y, _]| [x, y]));
        }
        self.sheet.summary =
            counted(skeletons.iter().map(|skeleton| skeleton.branch_count()).sum(), "edge");
        let discs = skeletons.iter().filter_map(|skeleton| skeleton.largest());
        if let Some(disc) =
            discs.reduce(|best, disc| if disc.radius > best.radius { disc } else { best })
        {
            self.sheet.circle(disc.center, [disc.center[0] + disc.radius, disc.center[1]]);
            self.sheet.summary += &format!(", radius {}", figure(disc.radius));
        }
        Ok(())
    }

    pub(super) fn look(&mut self, eye: Place) -> Result<(), Error> {
        let a = self.a()?;
        let view = self.run(|job| job.visibility(&a, [eye][..].into()))?;
        let places = view.places.doubles();
        for rings in &view.polygons {
            self.sheet.polygon(rings.iter().map(|ring| ring.iter().map(|&at| places[at as usize])));
        }
        self.sheet.summary = if view.is_outside {
            "the eye is outside".into()
        } else {
            counted(places.len(), "vertex")
        };
        Ok(())
    }

    pub(super) fn travel(&mut self, ends: [Place; 2]) -> Result<(), Error> {
        let a = self.a()?;
        let route = self.run(|job| job.shortest_path(&a, ends[..].into(), None))?;
        self.sheet.path(route.places.doubles().iter().copied());
        self.sheet.summary =
            route.length.map_or("no path".into(), |length| format!("{} long", figure(length)));
        Ok(())
    }
}
