//! Building a layer: a reader pushes vertices, and ends each part and each row after them.

use super::{Layer, plain_role};
use crate::geometry::Role;
use crate::properties::Class;
use crate::{Kind, Number, Properties, ReadError, Source, Vertex};

impl Layer {
    /// A layer with a row for each polygon, which is a shell and then its holes. Empty rings are left
    /// out, and a coordinate that is not finite is an error.
    ///
    /// ```
    /// let layer = geo_io::Layer::from_polygons([[[[0.0, 0.0], [2.0, 0.0], [0.0, 1.0]]]])?;
    /// assert_eq!((layer.features().len(), layer.segments().len()), (1, 3));
    /// # Ok::<(), geo_io::ReadError>(())
    /// ```
    pub fn from_polygons(
        polygons: impl IntoIterator<Item: IntoIterator<Item: AsRef<[[f64; 2]]>>>,
    ) -> Result<Self, ReadError> {
        let mut layer = Self::new(Source::Wkt, 2);
        for rings in polygons {
            let rings = rings.into_iter().filter(|ring| !ring.as_ref().is_empty());
            for (position, ring) in rings.enumerate() {
                ring.as_ref().iter().try_for_each(|point| layer.push_doubles(point))?;
                layer.end_part(Role::of_ring(position));
            }
            layer.end_row(Kind::Polygon);
        }
        Ok(layer)
    }
}

impl<P: Vertex> Layer<P> {
    pub(crate) fn new(source: Source, dimension: usize) -> Self {
        Self {
            points: Vec::new(),
            dimension,
            further: Vec::new(),
            heights: Vec::new(),
            has_measures: false,
            plain_rows: 0,
            plain_width: 0,
            rows: Vec::new(),
            parts: Vec::new(),
            properties: Properties::default(),
            notes: Vec::new(),
            ids: Properties::default(),
            crs: None,
            system: None,
            names_degrees: false,
            srids: Vec::new(),
            name: None,
            seeds: None,
            source,
        }
    }

    /// A layer with the same columns and no rows, to be [appended](Self::append) later.
    pub(crate) fn sequel(&self) -> Self {
        Self { properties: self.properties.sequel(), ..Self::new(self.source, self.dimension) }
    }

    /// Adds the vertex at a position. In the plane, a third number is its height, unless that is not
    /// finite. Other numbers beyond the layer's dimension are ignored.
    #[inline]
    pub(crate) fn push<T: Copy>(
        &mut self,
        position: &[T],
        number: impl Fn(T) -> Result<P::Number, ReadError>,
    ) -> Result<(), ReadError> {
        let needed = self.dimension.max(2);
        let Some([x, y, further @ ..]) = position.get(..needed) else {
            let found = position.len();
            return Err(ReadError::new(format!("a position has {found} of {needed} coordinates")));
        };
        self.points.push(P::new(number(*x)?, number(*y)?));
        for &value in further {
            self.further.push(number(value)?);
        }
        if let (2, Some(&height)) = (self.dimension, position.get(2))
            && let Ok(height) = number(height)
        {
            self.lift(height.to_double());
        }
        Ok(())
    }

    /// Gives the last vertex a height, unless that is not finite.
    #[inline]
    pub(crate) fn lift(&mut self, height: f64) {
        if height.is_finite() {
            self.heights.resize(self.points.len() - 1, f64::NAN);
            self.heights.push(height);
        }
    }

    /// Gives each vertex its height at once, with NaN for none.
    pub(crate) fn set_heights(&mut self, heights: Vec<f64>) {
        self.heights = heights;
    }

    /// Adds a note, unless it is there.
    pub(crate) fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// Takes note of a geometry's SRID, which is an EPSG code, or 0 for none.
    pub(crate) fn name_srid(&mut self, code: u32) {
        if code != 0 && self.srids.len() < 2 && !self.srids.contains(&code) {
            self.srids.push(code);
        }
    }

    /// Gives an identifier to the row that has not yet ended.
    pub(crate) fn push_id(&mut self, class: Class, text: &str) {
        let column = self.ids.column("id");
        self.ids.push(self.row_count(), column, class, text);
    }

    #[inline]
    pub(crate) fn push_text(&mut self, position: &[&str]) -> Result<(), ReadError> {
        self.push(position, Number::parse)
    }

    #[inline]
    pub(crate) fn push_doubles(&mut self, position: &[f64]) -> Result<(), ReadError> {
        self.push(position, |value| {
            Number::from_double(value).ok_or_else(|| ReadError::new("a coordinate is not finite"))
        })
    }

    /// Makes a part of the vertices since the last part, if there are any.
    pub(crate) fn end_part(&mut self, role: Role) {
        let start = self.parts.last().map_or(self.plain_rows * self.plain_width, |last| last.1.end);
        if start < self.points.len() {
            self.parts.push((role, start..self.points.len()));
        }
    }

    pub(crate) fn end_row(&mut self, kind: Kind) {
        let width = match (kind, &self.parts[..]) {
            (Kind::Point, [_]) => 1,
            (Kind::LineString, [(_, vertices)]) if vertices.len() == 2 => 2,
            _ => 0,
        };
        if width > 0 && self.takes_plain_rows(width) {
            self.parts.clear();
            self.end_plain_row(width);
        } else {
            self.rows.push((kind, self.parts.len()));
        }
    }

    /// Ends a row of one point or one segment.
    #[inline]
    pub(crate) fn end_plain_row(&mut self, width: usize) {
        if self.takes_plain_rows(width) {
            (self.plain_rows, self.plain_width) = (self.plain_rows + 1, width);
        } else {
            self.end_part(plain_role(width));
            self.rows.push((Kind::of(plain_role(width)), self.parts.len()));
        }
    }

    /// Adds the rows of a [sequel](Self::sequel).
    pub(crate) fn append(&mut self, mut sequel: Self) {
        let (first, width) = (self.points.len(), sequel.plain_width);
        self.properties.append(self.row_count(), sequel.properties);
        self.points.append(&mut sequel.points);
        if !sequel.heights.is_empty() {
            self.heights.resize(first, f64::NAN);
            self.heights.append(&mut sequel.heights);
        }
        self.has_measures |= sequel.has_measures;
        sequel.notes.iter().for_each(|note| self.note(note));
        sequel.srids.iter().for_each(|&code| self.name_srid(code));
        self.further.append(&mut sequel.further);
        if sequel.plain_rows > 0 && self.takes_plain_rows(width) {
            (self.plain_rows, self.plain_width) = (self.plain_rows + sequel.plain_rows, width);
        } else {
            for start in (0..sequel.plain_rows).map(|row| first + row * width) {
                self.parts.push((plain_role(width), start..start + width));
                self.rows.push((Kind::of(plain_role(width)), self.parts.len()));
            }
        }
        let (parts, before) = (sequel.parts.into_iter(), self.parts.len());
        self.parts
            .extend(parts.map(|(role, range)| (role, first + range.start..first + range.end)));
        self.rows.extend(sequel.rows.into_iter().map(|(kind, end)| (kind, before + end)));
    }

    #[inline]
    fn takes_plain_rows(&self, width: usize) -> bool {
        self.rows.is_empty() && (self.plain_width == width || self.plain_rows == 0)
    }
}
