//! Arrangements of segments.

use std::fmt;

use geo_check::Graph;
use geo_kernel::{Filtered, Kernel, Lazy};
use geo_map::{PlaneMap, Subdivision};
use geo_sweep::{Arrangement, Options, Precision, Segments};

use super::Faces;
use crate::door::{Checker, Door};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Places, Points};

/// How the faces of an arrangement are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaceForm {
    /// By their cycles, which walk a dangling edge in both directions.
    Cycles,
    /// As valid polygons.
    Polygons,
}

/// An arrangement: exact, or rounded so that no edges cross.
pub struct Arranged {
    /// Its vertices, in lexicographic order.
    pub places: Places,
    /// Its bounded faces, if they were asked for.
    pub faces: Option<Faces>,
    owner: Box<dyn Mapped>,
}

/// An arrangement without its kernel.
trait Mapped {
    fn map(&self) -> &Subdivision;
}

impl<K: Kernel> Mapped for Arrangement<K> {
    fn map(&self) -> &Subdivision {
        self.map()
    }
}

impl Mapped for geo_sweep::Rounding {
    fn map(&self) -> &Subdivision {
        self.arrangement().map()
    }
}

impl Arranged {
    /// Its vertices, edges and faces.
    pub fn map(&self) -> &Subdivision {
        self.owner.map()
    }
}

impl fmt::Debug for Arranged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Arranged").field("places", &self.places).field("map", self.map()).finish()
    }
}

impl Job<'_> {
    /// The arrangement of segments, rounded to a precision unless the output is fractions.
    ///
    /// Without a precision it is the exact one at its nearest doubles, whose edges may cross.
    pub fn arrange(
        &self,
        ends: Points,
        options: Options,
        precision: Option<Precision>,
        faces: Option<FaceForm>,
    ) -> Result<Arranged, Error> {
        let arranged =
            under_kernel!(self, ends.is_exact(), arrange(self, ends, options, precision, faces))?;
        if let (Some(FaceForm::Polygons), Some(faces), false) =
            (faces, &arranged.faces, self.wants_fractions() || precision.is_none())
        {
            self.verify(&|| faces.check(arranged.map(), arranged.places.doubles()))?;
        }
        Ok(arranged)
    }

    /// Judges the edges, and perhaps the faces, on some points: as the exact arrangement if those are
    /// fractions, and else as a rounding `within` a distance, by default 4 ulps.
    pub fn check_arrangement(
        &self,
        ends: Points,
        (points, edges): (Points, &[[usize; 2]]),
        faces: Option<&[Vec<Vec<usize>>]>,
        within: Option<f64>,
    ) -> Result<(), Error> {
        self.judge(&|| match points.is_exact() {
            true => {
                let graph = Graph { points: &Lazy::convert(points)?, edges, faces };
                Ok(geo_check::arrangement_graph::<Lazy>(
                    Lazy::convert(ends)?.as_chunks().0,
                    &graph,
                )?)
            }
            false => {
                let graph = Graph { points: points.doubles(), edges, faces };
                under_checker!(ends.is_exact(), check_graph(ends, &graph, within))
            }
        })
    }
}

pub(super) fn exactly<K: Door>(ends: Points, options: Options) -> Result<Arrangement<K>, Error> {
    Ok(Arrangement::from_segments(Segments::new(K::convert(ends)?.as_chunks().0)?, options)?)
}

/// Checks an exact arrangement, and that some doubles draw it if there are any.
pub(super) fn check_exact<K: Kernel>(
    ends: Points,
    exact: &Arrangement<K>,
    drawn: Option<&[[f64; 2]]>,
) -> Verdict {
    let vertices = vertices_of_segments(exact);
    under_checker!(ends.is_exact(), check_map(ends, &vertices, exact.map(), drawn))
}

fn arrange<K: Door>(
    job: &Job,
    ends: Points,
    options: Options,
    precision: Option<Precision>,
    form: Option<FaceForm>,
) -> Result<Arranged, Error> {
    let exact = exactly::<K>(ends, options)?;
    let precision = precision.filter(|_| !job.wants_fractions());
    let is_drawn = precision == Some(Precision::Double) && exact.rounds_cleanly();
    let drawn = is_drawn.then(|| nearest(&exact));
    job.verify(&|| check_exact(ends, &exact, drawn.as_deref()))?;
    let Some(precision) = precision.filter(|_| !is_drawn) else {
        let fraction = |vertex| K::Closed::to_rational(&exact.point(vertex));
        let places = match job.wants_fractions() {
            true => Vec::from_iter(exact.map().vertices().map(fraction)).into(),
            false => drawn.unwrap_or_else(|| nearest(&exact)).into(),
        };
        return Ok(Arranged { places, faces: faces(&exact, form), owner: Box::new(exact) });
    };
    let rounding = exact.rounded(precision).map_err(|error| match error {
        geo_kernel::Error::NotFinite { .. } => Error::BeyondDoubles,
        other => other.into(),
    })?;
    drop(exact);
    let (rounded, points) = (rounding.arrangement(), nearest(rounding.arrangement()));
    job.verify(&|| {
        under_checker!(ends.is_exact(), check_rounded(ends, precision, rounded, &points))
    })?;
    Ok(Arranged { places: points.into(), faces: faces(rounded, form), owner: Box::new(rounding) })
}

fn faces<K: Kernel>(arrangement: &Arrangement<K>, form: Option<FaceForm>) -> Option<Faces> {
    form.map(|form| match form {
        FaceForm::Cycles => Faces::cycles(arrangement.map()),
        FaceForm::Polygons => Faces::polygons(&mut arrangement.polygons()),
    })
}

fn nearest<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[f64; 2]> {
    arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect()
}

fn vertices_of_segments<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[usize; 2]> {
    (0..arrangement.segments().len()).map(|segment| arrangement.vertices_of(segment)).collect()
}

fn check_map<C: Checker>(
    ends: Points,
    vertices: &[[usize; 2]],
    map: &Subdivision,
    drawn: Option<&[[f64; 2]]>,
) -> Verdict {
    Ok(geo_check::arrangement::<C>(C::convert(ends)?.as_chunks().0, vertices, map, drawn)?)
}

/// Checks that the points have the precision, draw the map, and follow the segments.
fn check_rounded<C: Checker>(
    ends: Points,
    precision: Precision,
    rounded: &Arrangement,
    points: &[[f64; 2]],
) -> Verdict {
    let (pieces, map) = (rounded.segments(), rounded.map());
    let pieces = Vec::from_iter((0..pieces.len()).map(|piece| pieces.nearest_ends(piece)));
    geo_check::arrangement::<Filtered>(&pieces, &vertices_of_segments(rounded), map, Some(points))?;
    let is_single = |&value: &f64| f64::from(value as f32) == value;
    match precision {
        Precision::Grid(step) => geo_check::on_grid(points, step)?,
        Precision::Single => ensure(
            points.as_flattened().iter().all(is_single),
            "a coordinate is not of single precision",
        )?,
        _ => {}
    }
    let largest =
        ends.doubles().as_flattened().iter().fold(0.0, |most, value| value.abs().max(most));
    let (edges, ends) = (Vec::from_iter(map.edges().map(|dart| map.ends(dart))), C::convert(ends)?);
    Ok(geo_check::rounded_paths::<C>(
        ends.as_chunks().0,
        points,
        &edges,
        Some(precision.reach(largest)),
    )?)
}

fn check_graph<C: Checker>(ends: Points, graph: &Graph<[f64; 2]>, within: Option<f64>) -> Verdict {
    let ends = C::convert(ends)?;
    let rows = ends.as_chunks().0;
    // Where nothing was rounded, the exact test is the quicker on long overlaps.
    Ok(geo_check::arrangement_graph::<C>(rows, graph)
        .or_else(|_| geo_check::rounding::<C>(rows, graph, within))?)
}
