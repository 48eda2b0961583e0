use geo_types::{Coord, CoordNum};

use crate::{Coordinates, Error, Kernel, Point, Segment};

impl<T: CoordNum + Into<f64> + Sync> Coordinates for Coord<T> {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl<T: CoordNum + Into<f64> + Sync> Coordinates for geo_types::Point<T> {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        self.0.coordinates()
    }
}

impl From<Point> for Coord {
    fn from(point: Point) -> Self {
        point.coordinates().into()
    }
}

impl From<Point> for geo_types::Point {
    fn from(point: Point) -> Self {
        point.coordinates().into()
    }
}

impl<K: Kernel> From<Segment<K>> for geo_types::Line {
    /// The line between the nearest doubles of its ends.
    fn from(segment: Segment<K>) -> Self {
        Self::new(K::nearest(&segment.start), K::nearest(&segment.end))
    }
}

impl<K: Kernel, T: CoordNum + Into<f64> + Sync> TryFrom<geo_types::Line<T>> for Segment<K> {
    type Error = Error;

    /// The same segment. An error names the end that is not finite.
    fn try_from(line: geo_types::Line<T>) -> Result<Self, Error> {
        let end =
            |index, at: Coord<T>| K::point(at.coordinates()).ok_or(Error::NotFinite { index });
        Ok(Self::new(end(0, line.start)?, end(1, line.end)?))
    }
}
