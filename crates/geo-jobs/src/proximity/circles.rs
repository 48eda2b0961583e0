//! Circles, annuli and strips that input points determine.

use geo_check::Measure;
use geo_delaunay::{Annulus, Band, Delaunay, Disc};
use geo_kernel::{Kernel, Lazy, LazyPoint};

use crate::door::{Checker, Door, lazy, within_an_ulp};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Points};

/// Which shape to fit to points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Least {
    /// The smallest circle around them.
    Circle,
    /// The largest circle without one inside, and with its centre in their hull.
    EmptyCircle,
    /// The annulus of least area around them.
    Area,
    /// The annulus or strip of least width around them.
    Width,
}

/// A circle, an annulus or a strip. The default is that of no points.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Round {
    /// The exact centre, which a strip lacks.
    pub center: Option<LazyPoint>,
    /// The circle with no point inside.
    pub inner: Option<Rim>,
    /// The circle with no point outside.
    pub outer: Option<Rim>,
    /// Two points on the line that has a strip on its left, and one on the other line.
    pub strip: Option<[usize; 3]>,
    /// The nearest double to the width of an annulus, or that of a strip rounded up.
    pub width: Option<f64>,
}

/// A circle of a [`Round`].
#[derive(Clone, Debug)]
pub struct Rim {
    /// The tightest double that keeps every point on its side. It is measured from the centre's
    /// nearest doubles, unless the output is fractions.
    pub radius: f64,
    /// The points on the exact circle.
    pub points: Vec<usize>,
}

impl Job<'_> {
    /// The best shape of a kind.
    pub fn round(&self, points: Points, least: Least) -> Result<Round, Error> {
        let mut round = under_kernel!(self, points.is_exact(), find(points, least))?;
        self.verify(&|| under_checker!(points.is_exact(), check(points, least, &round)))?;
        if least == Least::Width {
            self.observer.proves_only(
                "that it holds the points and that no small move narrows it; a thinner one may lie elsewhere",
            );
        }
        self.fit_radii(points, &mut round)?;
        self.verify(&|| round.check_width(points))?;
        Ok(round)
    }

    /// Judges the exact centre of such a shape and the points that touch it. A width is only checked
    /// against small moves.
    pub fn check_round(&self, points: Points, least: Least, round: &Round) -> Result<(), Error> {
        self.observer.proves_only("the centre and the points named, and no length");
        self.judge(&|| under_checker!(points.is_exact(), check(points, least, round)))
    }

    /// Fits the radii to the centre as it will be written.
    fn fit_radii(&self, points: Points, round: &mut Round) -> Result<(), Error> {
        let Some(exact) = &round.center else { return Ok(()) };
        let rounded = Lazy::point(exact.nearest()).filter(|_| !self.wants_fractions());
        let (center, points) = (rounded.as_ref().unwrap_or(exact), &Lazy::convert(points)?);
        let radii = geo_delaunay::safe_radii(center, points)?.unwrap_or_default();
        let rims = [&mut round.inner, &mut round.outer];
        rims.into_iter()
            .zip(radii)
            .for_each(|(rim, safe)| rim.iter_mut().for_each(|rim| rim.radius = safe));
        let [inner, outer] = [&round.inner, &round.outer].map(|rim| Some(rim.as_ref()?.radius));
        self.verify(&|| Ok(geo_check::safe_radii::<Lazy>(points, center, inner, outer)?))
    }
}

fn find<K: Door>(points: Points, least: Least) -> Result<Round, Error> {
    let points = &K::convert(points)?;
    let rim = |disc: &Disc<K>| Some(Rim { radius: disc.radius(), points: disc.rim().to_vec() });
    let centered = |disc: &Disc<K>| Round {
        center: Some(lazy::<K::Closed>(disc.center())),
        ..Round::default()
    };
    let annulus = |annulus: Annulus<K>| Round {
        inner: rim(annulus.inner()),
        outer: rim(annulus.outer()),
        width: Some(annulus.width()),
        ..centered(annulus.inner())
    };
    let round = match least {
        Least::Circle => Disc::<K>::smallest_enclosing(points)?
            .map(|disc| Round { outer: rim(&disc), ..centered(&disc) }),
        Least::EmptyCircle => {
            let disc = Delaunay::<K>::new(points)?.largest_empty_circle(points)?;
            disc.map(|disc| Round { inner: rim(&disc), ..centered(&disc) })
        }
        Least::Area => Annulus::min_area(points)?.map(annulus),
        Least::Width => Band::min_width(points)?.map(|band| match band {
            Band::Annulus(ring) => annulus(ring),
            Band::Strip { side: [from, to], opposite, safe_width, .. } => Round {
                strip: Some([from, to, opposite]),
                width: Some(safe_width),
                ..Round::default()
            },
        }),
    };
    Ok(round.unwrap_or_default())
}

fn check<C: Checker>(points: Points, least: Least, round: &Round) -> Verdict {
    let (points, rims @ [inner, outer]) = (&C::convert(points)?, round.rims());
    Ok(match (least, &round.center, round.strip) {
        (Least::Width, None, Some([from, to, opposite])) => {
            geo_check::min_width_strip::<C>(points, [from, to], opposite)
        }
        (_, None, _) => return ensure(points.is_empty(), "the result has no centre"),
        (Least::Circle, Some(center), _) => geo_check::enclosing_circle::<C>(points, center, outer),
        (Least::EmptyCircle, Some(center), _) => {
            let proof = Delaunay::<C>::new(points)?;
            geo_check::empty_circle::<C>(points, proof.triangulation(), center, inner)
        }
        (Least::Area, Some(center), _) => geo_check::min_area_annulus::<C>(points, center, rims),
        (Least::Width, Some(center), _) => geo_check::min_width_annulus::<C>(points, center, rims),
    }?)
}

impl Round {
    fn rims(&self) -> [&[usize]; 2] {
        [&self.inner, &self.outer].map(|rim| rim.as_ref().map_or(&[][..], |rim| &rim.points))
    }

    fn check_width(&self, points: Points) -> Verdict {
        let Some(width) = self.width else { return Ok(()) };
        let at = |index: Option<&usize>| {
            index.and_then(|&index| points.lazy(index)).ok_or("a point is missing")
        };
        Ok(match (&self.center, self.strip, self.rims()) {
            (Some(center), _, [inner, outer]) => {
                let gap = Measure::Gap([center, &at(inner.first())?, &at(outer.first())?]);
                geo_check::measure::<Lazy, _>(gap, within_an_ulp(width))
            }
            (None, strip, _) => {
                let corner = |position| at(strip.as_slice().as_flattened().get(position));
                let height = Measure::Height([&corner(0)?, &corner(1)?, &corner(2)?]);
                geo_check::measure::<Lazy, _>(height, width.next_down()..=width)
            }
        }?)
    }
}
