//! The public calls. Each converts its input once, and hands it on.

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Filtered, Kernel, Rows, ToParts, ToPoint};
use geo_polygon::{Geometry, Polygon, Region};

use crate::draft::Draft;
use crate::{Style, Xy, curves};

/// What lies within a distance of any geometry, as [valid polygons](Region::polygons). At a negative
/// distance it is what lies that deep in the geometry's polygons, and at zero their union.
///
/// The outline strays by at most a 200th of the distance. Paths may cross themselves and repeat
/// points. A polygon is what its rings enclose an odd number of times, so a spike without area gets
/// no buffer. It is an error if a number is not finite, or the result is beyond the range of doubles.
///
/// It takes O((n + k) log n) time for n vertices, in and out. Here k counts how often the rings of
/// the input cross, and the outlines of the buffers of its neighbouring stretches.
///
/// ```
/// let wells = geo_buffer::buffer(&[[0.0, 0.0], [3.0, 0.0], [9.0, 0.0]], 2.0)?;
/// assert_eq!((wells.len(), wells[1].shell[0]), (2, [7.0, 0.0]));
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub fn buffer(
    geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
    distance: f64,
) -> Result<Vec<Polygon>, Error> {
    Style::default().buffer(geometry, distance)
}

/// The [`buffer`] of the path through some points.
///
/// ```
/// let lap = geo_buffer::buffer_path(&[[0, 0], [9, 0], [0, 9], [0, 0]], 1.0)?;
/// assert_eq!(lap[0].holes.len(), 1);
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub fn buffer_path(path: &[impl Coordinates], distance: f64) -> Result<Vec<Polygon>, Error> {
    buffer(&Geometry::path(path.iter().map(Coordinates::coordinates).collect()), distance)
}

/// Polygons without the parts that a disc of this radius cannot reach from inside: the [`buffer`] of
/// their erosion. The sign of the radius is ignored.
///
/// ```
/// use geo_buffer::Polygon;
///
/// let pan = Polygon::from(vec![[0, 0], [20, 0], [20, 1], [8, 1], [8, 8], [0, 8]]);
/// assert!(geo_buffer::opening(&pan, 2.0)?[0].shell.iter().all(|&[x, _]| x < 9.0));
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub fn opening(
    geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
    radius: f64,
) -> Result<Vec<Polygon>, Error> {
    Style::default().opening(geometry, radius)
}

/// A geometry with the gaps that a disc of this radius cannot reach from outside: the erosion of its
/// [`buffer`]. The sign of the radius is ignored.
///
/// ```
/// use geo_buffer::Polygon;
///
/// let house = |x| Polygon::from(vec![[x, 0], [x + 8, 0], [x + 8, 8], [x, 8]]);
/// assert_eq!(geo_buffer::closing(&[house(0), house(9)], 1.0)?.len(), 1);
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub fn closing(
    geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
    radius: f64,
) -> Result<Vec<Polygon>, Error> {
    Style::default().closing(geometry, radius)
}

/// The lines that run beside a path at a distance: on its left, or on its right if that is negative.
///
/// They are the stretches of the outline of its [`buffer`] on that side, without the caps. So they
/// break off where another part of the path comes nearer. They have its direction and its order.
/// At distance zero the one line is the path, and a path without length has none.
///
/// ```
/// let kerb = geo_buffer::offset_curve(&[[0, 0], [5, 0], [5, 5]], 1.0)?;
/// assert_eq!(kerb, [[[0.0, 1.0], [4.0, 1.0], [4.0, 5.0]]]);
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub fn offset_curve(path: &[impl Coordinates], distance: f64) -> Result<Vec<Vec<[f64; 2]>>, Error> {
    Style::default().offset_curve::<Filtered>(path, distance)
}

impl Style {
    /// The [`buffer`] in this style.
    pub fn buffer(
        &self,
        geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
        distance: f64,
    ) -> Result<Vec<Polygon>, Error> {
        self.polygons::<Filtered>(geometry, distance)
    }

    /// The [`opening`] in this style. Each of the two steps has the tolerance.
    pub fn opening(
        &self,
        geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
        radius: f64,
    ) -> Result<Vec<Polygon>, Error> {
        let eroded = self.region::<Filtered>(geometry, -radius.abs())?;
        Draft::of_region(&eroded, radius.abs(), self)?.polygons()
    }

    /// The [`closing`] in this style. Each of the two steps has the tolerance.
    pub fn closing(
        &self,
        geometry: &(impl ToParts<Vertex: Coordinates> + ?Sized),
        radius: f64,
    ) -> Result<Vec<Polygon>, Error> {
        let grown = self.region::<Filtered>(geometry, radius.abs())?;
        Draft::of_region(&grown, -radius.abs(), self)?.polygons()
    }

    /// The [`buffer`] in this style, under any kernel.
    pub fn polygons<K: Kernel>(
        &self,
        geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized),
        distance: f64,
    ) -> Result<Vec<Polygon>, Error> {
        Draft::<K>::of_row(Rows::convert::<K>([geometry])?.row(0), distance, self)?.polygons()
    }

    /// The [`buffer`] under any kernel, before it is rounded.
    ///
    /// ```
    /// use geo_buffer::{Exact, Style};
    ///
    /// let disc = Style::default().tolerance(0.1).region::<Exact>(&[0.0, 0.0], 1.0)?;
    /// assert_eq!(disc.edge_count(), 8);
    /// # Ok::<(), geo_buffer::Error>(())
    /// ```
    pub fn region<K: Kernel>(
        &self,
        geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized),
        distance: f64,
    ) -> Result<Region<K>, Error> {
        Draft::of_row(Rows::convert::<K>([geometry])?.row(0), distance, self)?.region()
    }

    /// The [`buffer`] of a bounded region. Slivers and cracks count, even if they are too thin for
    /// doubles.
    pub fn resize<K: Kernel>(&self, region: &Region<K>, distance: f64) -> Result<Region<K>, Error> {
        Draft::of_region(region, distance, self)?.region()
    }

    /// The [`offset_curve`] with these joins, under any kernel. An error names the first point that
    /// is not finite.
    pub fn offset_curve<K: Kernel>(
        &self,
        path: &[impl ToPoint<K>],
        distance: f64,
    ) -> Result<Vec<Vec<[f64; 2]>>, Error> {
        let path: Vec<Xy> = path.iter().map(ToPoint::to_nearest).collect();
        curves::beside::<K>(path, distance, self)
    }
}
