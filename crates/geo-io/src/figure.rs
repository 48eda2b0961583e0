//! Geometries that own their points.

use crate::{Document, Geometry, Shapes};

/// Geometries that are given by coordinates, not by indices, collected for writing.
///
/// ```
/// let mut figure = geo_io::Figure::default();
/// figure.polygon([[[0.0, 0.0], [2.0, 0.0], [0.0, 1.5]]]);
///
/// let mut wkt = Vec::new();
/// figure.document().write(geo_io::Format::Wkt, &mut wkt)?;
/// assert_eq!(wkt, b"POLYGON ((0 0, 2 0, 0 1.5, 0 0))\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    points: Vec<[f64; 2]>,
    geometries: Vec<Geometry>,
}

impl Figure {
    /// Adds a point.
    pub fn point(&mut self, point: [f64; 2]) {
        let vertex = self.vertices([point])[0];
        self.geometries.push(Geometry::point(vertex));
    }

    /// Adds a path.
    pub fn line(&mut self, path: impl IntoIterator<Item = [f64; 2]>) {
        let path = self.vertices(path);
        self.geometries.push(Geometry::line(path));
    }

    /// Adds a shell and its holes. Without rings it is the empty polygon.
    pub fn polygon(&mut self, rings: impl IntoIterator<Item: IntoIterator<Item = [f64; 2]>>) {
        let rings = self.paths(rings);
        self.geometries.push(Geometry::polygon(rings));
    }

    /// Adds any number of paths, as one geometry.
    pub fn multi_line(&mut self, paths: impl IntoIterator<Item: IntoIterator<Item = [f64; 2]>>) {
        let paths = self.paths(paths);
        self.geometries.push(Geometry::multi_line(paths));
    }

    /// Adds any number of polygons, as one geometry.
    pub fn multi_polygon(
        &mut self,
        polygons: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item = [f64; 2]>>>,
    ) {
        let polygons = Geometry::multi_polygon(polygons.into_iter().map(|rings| self.paths(rings)));
        self.geometries.push(polygons);
    }

    /// Every vertex, in the order in which they were added.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The geometries, on the [`points`](Self::points).
    pub fn shapes(&self) -> Shapes<'_> {
        Shapes::Geometries(&self.geometries)
    }

    /// A document with a shape for each geometry.
    pub fn document(&self) -> Document<'_> {
        Document::new(&self.points, self.shapes())
    }

    fn paths(
        &mut self,
        paths: impl IntoIterator<Item: IntoIterator<Item = [f64; 2]>>,
    ) -> Vec<Vec<u32>> {
        paths.into_iter().map(|path| self.vertices(path)).collect()
    }

    fn vertices(&mut self, path: impl IntoIterator<Item = [f64; 2]>) -> Vec<u32> {
        let start = self.points.len() as u32;
        self.points.extend(path);
        (start..self.points.len() as u32).collect()
    }
}
