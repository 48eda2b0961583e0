//! A convex shape around each row.

use geo_kernel::Role;

use crate::door::each;
use crate::error::ensure;
use crate::{Error, Features, HullKind, Job, Layer, Least, Output, Places, Points, Size, Witness};

/// Which shape to put around a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Around {
    /// Its [hull](Job::hull), which has no size.
    Hull(HullKind),
    /// Its least [rectangle](Job::enclosure), with that size.
    Rectangle(Size),
    /// The centre of its [smallest circle](Job::round), with the radius.
    Circle,
}

/// A shape around each row.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Surrounds {
    /// Each is a polygon, or without area a path or a point. That of an empty row is empty.
    pub features: Features,
    /// The size of each, if it has one.
    pub sizes: Vec<Option<f64>>,
}

/// The shape around one row.
#[derive(Default)]
struct Fitted {
    places: Places,
    corners: Vec<usize>,
    is_flat: bool,
    size: Option<f64>,
}

impl Job<'_> {
    /// The shape around the vertices of each row.
    pub fn enclose_each(&self, layer: &Layer, around: Around) -> Result<Surrounds, Error> {
        let kernel = self.kernel;
        let output = if self.wants_fractions() { Output::Fractions } else { Output::Geometry };
        // The observer stays on this thread, and hears of all the rows at once.
        let fit_row = |row: usize, check: bool| {
            let span = layer.rows().row(row).map(|row| row.vertices()).unwrap_or_default();
            Job { kernel, output, check, ..Job::default() }.fit(layer.points().slice(span), around)
        };
        let fitted = each(layer.rows().features().len(), &|row| fit_row(row, false))?;
        let check_row = |row: usize| match fit_row(row, true) {
            Ok(again) => ensure(again.is_same(&fitted[row]), "the result is not the one checked"),
            Err(Error::Rejected(witness)) => Err(witness.in_feature(row)),
            Err(_) => Err(Witness::Mismatch("the checker cannot take a row").in_feature(row)),
        };
        self.verify(&|| each(fitted.len(), &check_row).map(drop))?;

        let mut enclosed = Surrounds { features: Features::empty(self), sizes: Vec::new() };
        for (row, Fitted { places, corners, is_flat, size }) in fitted.into_iter().enumerate() {
            let Features { places: all, rows, sources } = &mut enclosed.features;
            let first = all.doubles().len();
            all.append(places);
            geo_kernel::Error::check_size(all.doubles().len(), u32::MAX as usize)?;
            let role = match corners.len() {
                1 => Role::Point,
                _ if is_flat => Role::Path,
                _ => Role::Shell,
            };
            rows.push_part(role, corners.into_iter().map(|corner| (first + corner) as u32));
            rows.end_row();
            sources.push(row);
            enclosed.sizes.push(size);
        }
        Ok(enclosed)
    }

    fn fit(&self, points: Points, around: Around) -> Result<Fitted, Error> {
        let on = |points: &[geo_kernel::LazyPoint]| Places::new::<geo_kernel::Lazy>(self, points);
        let fitted = match around {
            Around::Hull(kind) => {
                let outline = self.hull(points, kind)?;
                let corners =
                    Vec::from_iter(outline.vertices.iter().filter_map(|&at| points.lazy(at)));
                let (places, corners) = (on(&corners)?, (0..corners.len()).collect());
                Some(Fitted { places, corners, is_flat: outline.is_flat, size: None })
            }
            Around::Rectangle(by) => self.enclosure(points, by)?.map(|least| Fitted {
                corners: least.shape.ring.iter().map(|&corner| corner as usize).collect(),
                is_flat: least.shape.ring.len() < 3,
                places: least.shape.places,
                size: Some(least.size),
            }),
            Around::Circle => {
                let round = self.round(points, Least::Circle)?;
                let (places, size) =
                    (on(round.center.as_slice())?, round.outer.map(|rim| rim.radius));
                round.center.map(|_| Fitted { places, corners: vec![0], is_flat: true, size })
            }
        };
        Ok(fitted.unwrap_or_default())
    }
}

impl Fitted {
    fn is_same(&self, other: &Self) -> bool {
        self.places.doubles() == other.places.doubles()
            && (&self.corners, self.size) == (&other.corners, other.size)
    }
}
