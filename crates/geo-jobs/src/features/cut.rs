//! Clipping, erasing and splitting, row by row.

use geo_check::{Cut, Cutter};
use geo_kernel::{Lazy, LazyPoint, Role, Rows};
use geo_polygon::ConvexPolygon;

use super::made::Made;
use crate::door::Door;
use crate::{Error, Features, Job, Layer};

/// What lies in a window.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clipped {
    /// A row for each of the input, which may be empty.
    pub features: Features,
    /// Whether the vertices of the window were one convex ring.
    pub is_convex: bool,
}

impl Job<'_> {
    /// The part of each row in the closed union of the polygons of a window, as by
    /// [`geo_polygon::clip()`].
    ///
    /// If the window has at most one ring and its vertices are convex in their order, it is their hull,
    /// whatever rows they are in. Then the lines of a row are joined wherever one starts at the end of
    /// the one before.
    pub fn clip(&self, layer: &Layer, window: &Layer) -> Result<Clipped, Error> {
        let is_exact = layer.is_exact() || window.is_exact();
        let Some(made) = under_kernel!(self, is_exact, clip_convex(self, layer, window))? else {
            return Ok(Clipped { features: self.cut(Cut::Clip, layer, window)?, is_convex: false });
        };
        let features = self.checked(made, Cut::Clip, layer, &|| hull(window))?;
        Ok(Clipped { features, is_convex: true })
    }

    /// The part of each row outside the polygons of a window, as by [`geo_polygon::erase`]. It may be empty.
    pub fn erase(&self, layer: &Layer, window: &Layer) -> Result<Features, Error> {
        self.cut(Cut::Erase, layer, window)
    }

    /// Each row in the pieces that a blade cuts it into, as by [`geo_polygon::split`]. They are its
    /// [members](Features::into_members).
    pub fn split(&self, layer: &Layer, blade: &Layer) -> Result<Features, Error> {
        self.cut(Cut::Split, layer, blade)
    }

    fn cut(&self, way: Cut, layer: &Layer, cutter: &Layer) -> Result<Features, Error> {
        let made = under_kernel!(
            self,
            layer.is_exact() || cutter.is_exact(),
            cut(self, way, layer, cutter)
        )?;
        self.checked(made, way, layer, &|| {
            let all = cutter.lazy_rows()?;
            let members = all.together().members();
            Ok(members
                .filter(|member| way == Cut::Split || member.polygons().next().is_some())
                .collect())
        })
    }

    fn checked(
        &self,
        made: Made,
        way: Cut,
        layer: &Layer,
        cutter: &dyn Fn() -> Result<Rows<LazyPoint>, geo_kernel::Error>,
    ) -> Result<Features, Error> {
        self.verify(&|| {
            let (rows, cutter) = (layer.lazy_rows()?, cutter()?);
            let cutter = Cutter::<Lazy>::new(cutter.together());
            made.judge_each(rows.len(), &|row, claim| {
                Ok(cutter.check(way, rows.row(row), claim)?)
            })
        })?;
        Ok(made.finish(self))
    }
}

fn cut<K: Door>(job: &Job, way: Cut, layer: &Layer, cutter: &Layer) -> Result<Made, Error> {
    let (rows, cutter, mixed) = (layer.convert::<K>()?, cutter.convert::<K>()?, job.mixed::<K>());
    let results = match way {
        Cut::Clip => mixed.clip(&rows, cutter.together()),
        Cut::Erase => mixed.erase(&rows, cutter.together()),
        _ => mixed.split(&rows, cutter.together()),
    }?;
    drop((rows, cutter));
    Made::new(job, &results)
}

/// It is `None` unless the window is convex.
fn clip_convex<K: Door>(job: &Job, layer: &Layer, window: &Layer) -> Result<Option<Made>, Error> {
    if window.rows().features().flat_map(|row| row.polygons()).flatten().nth(1).is_some() {
        return Ok(None);
    }
    let Ok(window) = ConvexPolygon::<K>::new(&K::convert(window.points())?) else {
        return Ok(None);
    };
    let results = job.mixed::<K>().clip_convex(&layer.convert::<K>()?, &window)?;
    Made::new(job, &results).map(Some)
}

/// A convex window as a polygon, a segment or a point.
fn hull(window: &Layer) -> Result<Rows<LazyPoint>, geo_kernel::Error> {
    let (hull, mut rows) =
        (ConvexPolygon::<Lazy>::new(&Lazy::convert(window.points())?)?, Rows::default());
    let role = if hull.points().len() > 2 { Role::Shell } else { Role::Path };
    rows.push_part(role, hull.points().iter().cloned());
    Ok(rows)
}
