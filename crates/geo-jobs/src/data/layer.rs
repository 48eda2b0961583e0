use geo_io::{Numbering, Vertex};
use geo_kernel::{Lazy, LazyPoint, RationalPoint, Rows};

use super::{Numbers, Places, Points};
use crate::Error;
use crate::door::Door;

/// Rows of geometry with their heights, properties, ids and coordinate system, in doubles or in fractions.
#[derive(Clone, Debug)]
pub struct Layer {
    doubles: geo_io::Layer,
    exact: Option<geo_io::Layer<RationalPoint>>,
}

impl Layer {
    /// Everything in it, with each coordinate at its nearest double.
    pub fn rows(&self) -> &geo_io::Layer {
        &self.doubles
    }

    /// Every vertex.
    pub fn points(&self) -> Points<'_> {
        Points {
            doubles: self.doubles.points(),
            exact: self.exact.as_ref().map(|all| all.points()),
            heights: self.doubles.heights(),
        }
    }

    /// The same, without the memory that the rest takes.
    pub fn into_points(self) -> Places {
        let heights = self.doubles.heights().map(<[_]>::to_vec);
        let places = match self.exact {
            Some(exact) => exact.into_points().into(),
            None => self.doubles.into_points().into(),
        };
        Places { heights, ..places }
    }

    /// The ends of every edge, and the numbers that the edges go by.
    pub fn segments(&self) -> (Places, Numbering) {
        fn of<P: Vertex>(layer: &geo_io::Layer<P>) -> (Places, Numbering)
        where
            Vec<P>: Into<Places>,
        {
            let ends = || layer.features().flat_map(|row| row.edges()).flatten();
            let heights = layer.heights().map(|heights| ends().map(|end| heights[end]).collect());
            let places = layer.segments().into_flattened().into();
            (Places { heights, ..places }, layer.segment_numbering())
        }
        self.exact.as_ref().map_or_else(|| of(&self.doubles), of)
    }

    /// The coordinates of every vertex, as many to each as were read.
    pub fn coordinates(&self) -> Numbers {
        match &self.exact {
            Some(exact) => exact.coordinates().into(),
            None => self.doubles.coordinates().into(),
        }
    }

    /// Its rows on a kernel's points, which are numbered as its own [`points`](Self::points) are.
    pub(crate) fn convert<K: Door>(&self) -> Result<Rows<K::Point>, Error> {
        Ok(K::rows(&self.doubles, self.exact.as_ref())?)
    }

    /// Its rows as a checker takes them.
    pub(crate) fn lazy_rows(&self) -> Result<Rows<LazyPoint>, geo_kernel::Error> {
        Lazy::rows(&self.doubles, self.exact.as_ref())
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.exact.is_some()
    }

    /// The vertices that a path or a ring of its [`rows`](Self::rows) stands for, if it is one.
    pub(crate) fn part(&self, doubles: &[[f64; 2]]) -> Option<Points<'_>> {
        let start = self.doubles.points().element_offset(doubles.first()?)?;
        Some(self.points().slice(start..start + doubles.len()))
    }
}

impl From<geo_io::Layer> for Layer {
    fn from(doubles: geo_io::Layer) -> Self {
        Self { doubles, exact: None }
    }
}

impl From<geo_io::Layer<RationalPoint>> for Layer {
    fn from(exact: geo_io::Layer<RationalPoint>) -> Self {
        Self { doubles: exact.to_doubles(), exact: Some(exact) }
    }
}
