//! What a file holds.

mod build;
mod feature;
mod finish;
mod seeds;

use std::ops::Range;

pub use feature::Feature;
pub use seeds::{RegionSeed, Seeds};

use crate::geometry::Role;
use crate::{
    CoordinateSystem, Geometry, Kind, Number, Numbering, Properties, Source, Value, Vertex,
};

/// The features of a file, one to a row, exactly as they were written.
///
/// All vertices lie in one array. A table of points or segments takes no memory beyond it.
#[derive(Clone, Debug)]
pub struct Layer<P: Vertex = [f64; 2]> {
    points: Vec<P>,
    pub(crate) dimension: usize,
    /// The coordinates beyond the second of each point, as far as the dimension goes.
    further: Vec<P::Number>,
    /// Empty, or the height of each point, with NaN for none. While a layer is being built, it may
    /// end before the points do.
    heights: Vec<f64>,
    /// Whether the file has measures, which are not kept.
    pub(crate) has_measures: bool,
    /// The leading rows that are one point each, or one segment each, and so need no entries.
    plain_rows: usize,
    /// The vertices in each of those.
    plain_width: usize,
    /// The other rows: their types, and where in `parts` they end.
    rows: Vec<(Kind, usize)>,
    parts: Vec<(Role, Range<usize>)>,
    pub(crate) properties: Properties,
    /// At most one column.
    ids: Properties,
    pub(crate) notes: Vec<String>,
    pub(crate) crs: Option<String>,
    pub(crate) system: Option<CoordinateSystem>,
    /// Whether the columns of its coordinates are named for longitude and latitude.
    pub(crate) names_degrees: bool,
    /// The first SRID of its rows, and the first that differs from it.
    srids: Vec<u32>,
    pub(crate) name: Option<String>,
    pub(crate) seeds: Option<Seeds>,
    source: Source,
}

impl<P: Vertex> Layer<P> {
    /// Every vertex, in the order of the file. A closed ring's first vertex comes twice.
    pub fn points(&self) -> &[P] {
        &self.points
    }

    /// The same vertices, without the memory that the rest takes.
    pub fn into_points(self) -> Vec<P> {
        self.points
    }

    /// The coordinates of every vertex, as many to each as [`ReadOptions::dimension`] asked for.
    ///
    /// [`ReadOptions::dimension`]: crate::ReadOptions::dimension
    pub fn coordinates(&self) -> Vec<P::Number> {
        let mut coordinates = Vec::with_capacity(self.points.len() * self.dimension);
        let mut further = self.further.iter().cloned();
        for point in &self.points {
            coordinates
                .extend(point.numbers().into_iter().chain(&mut further).take(self.dimension));
        }
        coordinates
    }

    /// The same [`coordinates`](Self::coordinates), without the memory that the rest takes.
    pub fn into_coordinates(self) -> Vec<P::Number> {
        self.coordinates()
    }

    /// The height of each of the [`points`](Self::points), if any has one. It is NaN throughout a
    /// row that has none. A layer that was read in three or more dimensions has coordinates instead.
    pub fn heights(&self) -> Option<&[f64]> {
        (!self.heights.is_empty()).then_some(&self.heights)
    }

    /// The numbers by which the [`points`](Self::points) go.
    pub fn point_numbering(&self) -> Numbering {
        let rows = (self.plain_rows..self.row_count()).map(|row| self.feature(row));
        Numbering::new(rows.map(|row| row.vertices().len()), self.plain_rows * self.plain_width)
    }

    /// The numbers by which the rows that have a vertex go.
    pub fn row_numbering(&self) -> Numbering {
        Numbering::new(self.features().map(|row| row.vertices().len().min(1)), 0)
    }

    /// Each row, also those without a geometry.
    pub fn features(&self) -> impl ExactSizeIterator<Item = Feature<'_, P>> {
        (0..self.row_count()).map(|row| self.feature(row))
    }

    /// The row with this number, if there is one.
    pub fn row(&self, row: usize) -> Option<Feature<'_, P>> {
        (row < self.row_count()).then(|| self.feature(row))
    }

    /// The same layer, with each coordinate at its nearest double.
    pub fn to_doubles(&self) -> Layer {
        Layer {
            points: P::to_doubles(&self.points).into_owned(),
            dimension: self.dimension,
            further: self.further.iter().map(Number::to_double).collect(),
            heights: self.heights.clone(),
            has_measures: self.has_measures,
            plain_rows: self.plain_rows,
            plain_width: self.plain_width,
            rows: self.rows.clone(),
            parts: self.parts.clone(),
            properties: self.properties.clone(),
            notes: self.notes.clone(),
            ids: self.ids.clone(),
            crs: self.crs.clone(),
            system: self.system.clone(),
            names_degrees: self.names_degrees,
            srids: self.srids.clone(),
            name: self.name.clone(),
            seeds: self.seeds.clone(),
            source: self.source,
        }
    }

    /// The row that holds the point at this index, in O(log n) time.
    pub fn row_of_point(&self, index: usize) -> Option<usize> {
        if index < self.plain_rows * self.plain_width {
            return Some(index / self.plain_width);
        }
        let part = self.parts.partition_point(|part| part.1.end <= index);
        let entry = self.rows.partition_point(|&(_, end)| end <= part);
        (entry < self.rows.len()).then_some(self.plain_rows + entry)
    }

    /// The geometry of each row, ready to be written with the [`points`](Self::points).
    pub fn geometries(&self) -> Vec<Geometry> {
        self.features().map(|feature| feature.geometry()).collect()
    }

    /// The columns or members that are not geometry.
    pub fn properties(&self) -> &Properties {
        &self.properties
    }

    /// The identifier of a row, if the file gives it one apart from its properties.
    pub fn id(&self, row: usize) -> Option<Value<'_>> {
        self.ids.get(row, 0)
    }

    /// Whether any row has an [`id`](Self::id).
    pub fn has_ids(&self) -> bool {
        !self.ids.names().is_empty()
    }

    /// The name that the file gives to the collection of its rows.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The coordinate system that the file names, in whatever format.
    pub fn coordinate_system(&self) -> Option<&CoordinateSystem> {
        self.system.as_ref()
    }

    /// Whether it names no system, but suggests longitude and latitude and has coordinates that fit:
    /// as GeoJSON, for which RFC 7946 prescribes WGS 84, or as a table with columns so named.
    pub fn implies_degrees(&self) -> bool {
        let suggests = self.names_degrees || (self.source == Source::GeoJson && self.crs.is_none());
        suggests && self.system.is_none() && self.can_be_degrees()
    }

    /// Whether each point lies within the range of longitudes and latitudes.
    pub fn can_be_degrees(&self) -> bool {
        can_be_degrees(&P::to_doubles(&self.points))
    }

    /// What the reader assumed, where a user may want to know.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The member `crs` of a GeoJSON file, as JSON. No coordinate is ever transformed.
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    /// The holes and the regions, if it comes from a `.poly` file. They are nearest doubles.
    pub fn seeds(&self) -> Option<&Seeds> {
        self.seeds.as_ref()
    }

    /// The format that the content turned out to have.
    pub fn source(&self) -> Source {
        self.source
    }

    /// The edges of every path and ring, in the order of the file.
    ///
    /// A ring that was left open gets its closing edge, and a lone point is a segment of no length.
    pub fn segments(&self) -> Vec<[P; 2]> {
        let edges = self.features().flat_map(|feature| feature.edges());
        edges.map(|ends| ends.map(|end| self.points[end].clone())).collect()
    }

    /// The numbers by which the [`segments`](Self::segments) go.
    pub fn segment_numbering(&self) -> Numbering {
        Numbering::new(self.features().map(|feature| feature.edges().count()), 0)
    }

    pub(crate) fn row_count(&self) -> usize {
        self.plain_rows + self.rows.len()
    }

    fn feature(&self, row: usize) -> Feature<'_, P> {
        let points = &self.points;
        let Some(entry) = row.checked_sub(self.plain_rows) else {
            let role = plain_role(self.plain_width);
            let plain = Some((role, row * self.plain_width..(row + 1) * self.plain_width));
            return Feature { points, kind: Kind::of(role), plain, parts: &[] };
        };
        let start = entry.checked_sub(1).map_or(0, |previous| self.rows[previous].1);
        let (kind, end) = self.rows[entry];
        Feature { points, kind, plain: None, parts: &self.parts[start..end] }
    }
}

/// Whether the whole degrees of each point are those of a longitude, from either origin, and a latitude.
pub(crate) fn can_be_degrees(points: &[[f64; 2]]) -> bool {
    points.iter().all(|[x, y]| x.abs() < 361.0 && y.abs() < 91.0)
}

fn plain_role(width: usize) -> Role {
    if width == 1 { Role::Point } else { Role::Path }
}
