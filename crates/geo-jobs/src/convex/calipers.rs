//! The measures of a hull.

use geo_check::Measure;
use geo_hull::ConvexPolygon;
use geo_kernel::{Kernel, Lazy, LazyPoint};

use super::ConvexShape;
use crate::door::{Checker, Door, lazy, within_an_ulp};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Points};

/// The two points that are furthest apart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diameter {
    /// Their indices.
    pub ends: [usize; 2],
    /// Their distance, to within an ulp.
    pub length: f64,
    /// The vertices of the hull.
    pub hull: Vec<usize>,
}

/// What is to be least of a rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// The distance between its first side and its third.
    Width,
    /// Its area.
    Area,
}

/// A rectangle around points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enclosure {
    /// Its corners: exact, or doubles that still hold every point.
    pub shape: ConvexShape,
    /// The edge of the hull on its first side.
    pub edge: [usize; 2],
    /// The width or the area of the exact one, to within an ulp.
    pub size: f64,
}

/// A rectangle without its kernel.
struct Fit {
    corners: [LazyPoint; 4],
    rounded: Option<[[f64; 2]; 4]>,
    edge: [usize; 2],
    size: f64,
    hull: Vec<usize>,
}

impl Job<'_> {
    /// The diameter of points, if there are any.
    pub fn diameter(&self, points: Points) -> Result<Option<Diameter>, Error> {
        let Some(found) = under_kernel!(self, points.is_exact(), diameter(points))? else {
            return Ok(None);
        };
        self.verify(&|| under_checker!(points.is_exact(), check_diameter(points, &found)))?;
        Ok(Some(found))
    }

    /// The rectangle of least width or area around points, if there are any.
    pub fn enclosure(&self, points: Points, by: Size) -> Result<Option<Enclosure>, Error> {
        let Some(fit) = under_kernel!(self, points.is_exact(), fit(points, by))? else {
            return Ok(None);
        };
        let shape = match self.wants_fractions() {
            true => ConvexShape::new::<Lazy>(self, &fit.corners)?,
            false => ConvexShape::on(fit.rounded.ok_or(Error::BeyondDoubles)?.to_vec().into()),
        };
        self.verify(&|| fit.check(&Lazy::convert(points)?, by))?;
        Ok(Some(Enclosure { shape, edge: fit.edge, size: fit.size }))
    }
}

fn diameter<K: Door>(points: Points) -> Result<Option<Diameter>, Error> {
    let polygon = ConvexPolygon::<K>::hull_of(&K::convert(points)?)?;
    let hull = polygon.vertices().to_vec();
    Ok(polygon.diameter().map(|found| Diameter { ends: found.ends, length: found.length, hull }))
}

fn check_diameter<C: Checker>(
    points: Points,
    Diameter { ends, length, hull }: &Diameter,
) -> Verdict {
    let points = &C::convert(points)?;
    geo_check::diameter::<C>(points, hull, *ends)?;
    Ok(geo_check::measure::<C, _>(
        Measure::Distance(ends.map(|end| &points[end])),
        within_an_ulp(*length),
    )?)
}

fn fit<K: Door>(points: Points, by: Size) -> Result<Option<Fit>, Error> {
    let polygon = ConvexPolygon::<K>::hull_of(&K::convert(points)?)?;
    let least = match by {
        Size::Width => {
            polygon.narrowest_strip()?.map(|at| (at.corners, at.rounded, at.edge, at.width))
        }
        Size::Area => {
            polygon.smallest_rectangle()?.map(|at| (at.corners, at.rounded, at.edge, at.area))
        }
    };
    Ok(least.map(|(corners, rounded, edge, size)| {
        let corners = corners.each_ref().map(lazy::<K::Closed>);
        Fit { corners, rounded, edge, size, hull: polygon.vertices().to_vec() }
    }))
}

impl Fit {
    fn check(&self, points: &[LazyPoint], by: Size) -> Verdict {
        let corners @ [a, b, c, _] = &self.corners;
        let size = match by {
            Size::Width => {
                geo_check::narrowest_strip::<Lazy>(points, &self.hull, corners)?;
                Measure::Distance([b, c])
            }
            Size::Area => {
                geo_check::smallest_rectangle::<Lazy>(points, &self.hull, corners)?;
                Measure::Area([a, b, c])
            }
        };
        let is_on_side = |&end: &usize| Lazy::orientation(a, b, &points[end]).sign().is_eq();
        ensure(self.edge.iter().all(is_on_side), "the edge is not on the first side")?;
        geo_check::measure::<Lazy, _>(size, within_an_ulp(self.size))?;
        let holds = |rounded| geo_check::rounded_rectangle::<Lazy>(points, corners, rounded);
        Ok(self.rounded.as_ref().map_or(Ok(()), holds)?)
    }
}
