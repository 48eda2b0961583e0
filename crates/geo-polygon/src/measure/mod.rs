//! Area, length, centroid and a point inside, for geometries of any kind.

mod dyadic;
mod fixed;
mod fractions;
mod inside;
mod lines;
mod moments;
#[cfg(test)]
mod tests;

use core::marker::PhantomData;

pub(crate) use fractions::signed_area;
use geo_kernel::{Error, Filtered, Kernel, Role, ToParts, ToPoint};
pub(crate) use moments::{Counted, Moments};

/// The measures of a geometry, under any kernel. The functions of the same names take the default.
///
/// Members are added up as they are: a polygon counts as its shell less its holes, whichever way they
/// wind. So [`repair`](crate::repair) polygons first if they are invalid or overlap. Each measure is
/// the same under every kernel, and fails only with [`Error::NotFinite`], which names the vertex.
///
/// ```
/// use geo_polygon::{Exact, Measure, Polygon};
///
/// let plot = Polygon::from(vec![[500_000.0, 6e6], [500_004.0, 6e6], [500_000.0, 6e6 + 3.0]]);
/// assert_eq!((geo_polygon::area(&plot)?, geo_polygon::length(&plot)?), (6.0, 12.0));
/// assert_eq!(Measure::<Exact>::centroid(&plot)?, Some([1_500_004.0 / 3.0, 6e6 + 1.0]));
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Measure<K: Kernel = Filtered>(PhantomData<K>);

/// A geometry without its type.
type Parts<'a, P> = &'a dyn ToParts<Vertex = P>;

impl<K: Kernel> Measure<K> {
    /// The double nearest to the exact area of its polygons, in O(n) time.
    pub fn area(geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized)) -> Result<f64, Error> {
        Ok(Moments::of::<K, _, false>(&geometry, Counted::ByRole)?.nearest_area())
    }

    /// The length of its paths and rings, to within 4 ulps however many edges they have, in O(n) time.
    pub fn length(geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized)) -> Result<f64, Error> {
        Survey::of::<K, _>(&geometry)?;
        Ok(lines::length::<K, _>(&geometry, 1.0))
    }

    /// Its centre of mass, or `None` if it is empty, in O(n) time.
    ///
    /// That of an area is the nearest doubles to the exact one. Without area it is the centre of the
    /// edges, and without length the mean of the vertices, to within 16 ulps of the largest coordinate.
    pub fn centroid(
        geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized),
    ) -> Result<Option<[f64; 2]>, Error> {
        match Moments::of::<K, _, true>(&geometry, Counted::ByRole)?.nearest_centroid() {
            Some(centroid) => Ok(Some(centroid)),
            None => Ok(lines::centroid::<K, _>(&geometry, Survey::of::<K, _>(&geometry)?)),
        }
    }

    /// A point of the geometry, or `None` if it is empty, in O(n log n) time.
    ///
    /// It is doubles strictly inside a polygon, in the middle of the widest stretch of a level line
    /// through the middle of one. Where there is no polygon, or each is so thin that no doubles were
    /// found in it, it is a vertex: of a polygon, or else of a path, and the nearest to the centroid.
    pub fn point_inside(
        geometry: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized),
    ) -> Result<Option<K::Point>, Error> {
        Survey::of::<K, _>(&geometry)?;
        let rows = geo_kernel::Rows::convert::<K>([geometry])?;
        inside::point_inside::<K>(rows.row(0))
    }
}

/// The [area](Measure::area) of a geometry, to the nearest double.
pub fn area(geometry: &(impl ToParts<Vertex: ToPoint<Filtered>> + ?Sized)) -> Result<f64, Error> {
    Measure::<Filtered>::area(geometry)
}

/// The [length](Measure::length) of the paths and rings of a geometry.
pub fn length(geometry: &(impl ToParts<Vertex: ToPoint<Filtered>> + ?Sized)) -> Result<f64, Error> {
    Measure::<Filtered>::length(geometry)
}

/// The [centroid](Measure::centroid) of a geometry, unless it is empty.
pub fn centroid(
    geometry: &(impl ToParts<Vertex: ToPoint<Filtered>> + ?Sized),
) -> Result<Option<[f64; 2]>, Error> {
    Measure::<Filtered>::centroid(geometry)
}

/// A [point inside](Measure::point_inside) a geometry, for a label, unless it is empty.
pub fn point_inside(
    geometry: &(impl ToParts<Vertex: ToPoint<Filtered>> + ?Sized),
) -> Result<Option<[f64; 2]>, Error> {
    Ok(Measure::<Filtered>::point_inside(geometry)?.as_ref().map(Filtered::nearest))
}

/// What one pass over the vertices of a geometry finds.
#[derive(Clone, Copy)]
struct Survey {
    /// The nearest doubles of the first vertex.
    first: Option<[f64; 2]>,
    /// The greatest magnitude on each axis.
    largest: [f64; 2],
    /// Whether the kernel knows every vertex to be doubles.
    is_doubles: bool,
}

impl Survey {
    fn of<K: Kernel, P: ToPoint<K>>(geometry: Parts<P>) -> Result<Self, Error> {
        let mut survey = Self { first: None, largest: [0.0; 2], is_doubles: true };
        let (mut count, mut fault) = (0, None);
        geometry.visit_parts(&mut |_: Role, vertices| {
            survey.first = survey.first.or_else(|| vertices.first().map(P::to_nearest));
            let (mut largest, mut is_doubles) = (survey.largest, true);
            for vertex in vertices {
                is_doubles &= vertex.to_point().is_some_and(|point| K::is_doubles(&point));
                let sizes = vertex.to_nearest().map(f64::abs);
                // Unlike `max`, this is one instruction.
                largest = [0, 1].map(|k| if sizes[k] > largest[k] { sizes[k] } else { largest[k] });
            }
            if !is_doubles && fault.is_none() {
                fault = vertices.iter().position(|at| at.to_point().is_none()).map(|at| count + at);
            }
            (survey.largest, count) = (largest, count + vertices.len());
            survey.is_doubles &= is_doubles;
        });
        fault.map_or(Ok(survey), |index| Err(Error::NotFinite { index }))
    }
}
