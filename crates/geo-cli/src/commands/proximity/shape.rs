//! Circles, annuli and strips as they are written and read.

use std::path::Path;

use geo_io::{Figure, Numbering, Value};
use geo_jobs::geo_kernel::LazyPoint;
use geo_jobs::{Least, Rim, Round};
use serde::Deserialize;

use crate::command::Files;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::resolve;
use crate::places::Place;
use crate::terminal::counted;
use crate::writer::Writer;

/// The parts of a result by their names.
#[derive(Default)]
struct Named<'a> {
    /// Radii and widths.
    lengths: Vec<(&'static str, f64)>,
    /// The indices of the points on each circle or line.
    contacts: Vec<(&'static str, &'a [usize])>,
}

impl<'a> Named<'a> {
    fn new(round: &'a Round) -> Self {
        let mut named = Self::default();
        let names = match round.inner.is_some() && round.outer.is_some() {
            true => [["inner_radius", "inner"], ["outer_radius", "outer"]],
            false => [["radius", "rim"]; 2],
        };
        for (rim, [radius, contacts]) in [&round.inner, &round.outer].into_iter().zip(names) {
            named.lengths.extend(rim.as_ref().map(|rim| (radius, rim.radius)));
            named.contacts.extend(rim.as_ref().map(|rim| (contacts, &rim.points[..])));
        }
        named.lengths.extend(round.width.map(|width| ("width", width)));
        if let Some(strip) = &round.strip {
            named.contacts.extend([("side", &strip[..2]), ("opposite", &strip[2..])]);
        }
        named
    }
}

/// Reads the points, fits a shape to them, writes it and sums it up.
pub(super) fn run(context: &Context, path: &Path, least: Least) -> Outcome {
    let (layer, numbering) = context.read_points(path)?;
    let job = context.job();
    let (round, view) = (job.round(layer.points(), least)?, job.clip_around(layer.points()));
    context.write(|writer| write(writer, layer.rows(), &numbering, &round, view.bounds()))?;
    let mut summary = vec![counted(layer.points().len(), "point")];
    summary.extend(round.center.iter().map(|center| {
        let [x, y] = center.nearest();
        format!("centre ({x:?}, {y:?})")
    }));
    let lengths = Named::new(&round).lengths.into_iter();
    summary.extend(lengths.map(|(name, length)| format!("{} {length:?}", name.replace('_', " "))));
    Ok(summary.join(", "))
}

/// The JSON form.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Claim {
    center: Option<Place>,
    rim: Vec<usize>,
    inner: Vec<usize>,
    outer: Vec<usize>,
    side: Vec<usize>,
    opposite: Vec<usize>,
}

/// Judges a result, and says how many points there are.
pub(super) fn judge(context: &Context, files: &Files, least: Least) -> Result<String, Failure> {
    let (layer, numbering) = context.read_points(&files.input)?;
    let Claim { center, rim, inner, outer, side, opposite } = context.read_json(&files.result)?;
    let mut lists = [rim, inner, outer, side, opposite];
    resolve(lists.iter_mut().flatten(), &numbering, layer.points().len())?;
    let [rim, inner, outer, side, opposite] = lists;
    let rims = if matches!(least, Least::Area | Least::Width) {
        [inner, outer]
    } else {
        [rim.clone(), rim]
    };
    let mut round = Round::default();
    round.center = Place::all(center.as_slice(), &files.result)?
        .points()
        .to_fractions()
        .first()
        .map(LazyPoint::from);
    [round.inner, round.outer] = rims.map(|points| Some(Rim { radius: f64::NAN, points }));
    if let (&[from, to], &[opposite]) = (&side[..], &opposite[..]) {
        round.strip = Some([from, to, opposite]);
    }
    context.job().check_round(layer.points(), least, &round)?;
    Ok(counted(layer.points().len(), "point"))
}

fn write(
    writer: Writer,
    layer: &geo_io::Layer,
    numbering: &Numbering,
    round: &Round,
    [low, high]: [[f64; 2]; 2],
) -> Result<(), Failure> {
    let place = round
        .center
        .as_ref()
        .map(|center| Place::of(center, writer.wants_fractions()))
        .transpose()?;
    let (doubles, center) = (layer.points(), round.center.as_ref().map(LazyPoint::nearest));
    let Named { lengths, contacts } = Named::new(round);
    let (mut figure, mut roles) = (Figure::default(), Vec::new());
    if let Some(center) = center {
        figure.point(center);
        roles.push(("center", None));
    }
    for &(name, contacts) in &contacts {
        contacts.iter().for_each(|&index| figure.point(doubles[index]));
        roles.extend(contacts.iter().map(|&index| (name, Some(index))));
    }
    let (roles, sides) =
        (&roles, round.strip.map(|strip| sides(strip, doubles)).unwrap_or_default());
    let mut document = figure
        .document()
        .property("role", |at| Some(Value::Text(roles[at].0)))
        .property("index", |at| Some(Value::Index(numbering.number(roles[at].1?))))
        .member("center", place)
        .dots(doubles)
        .highlight(sides.points(), sides.shapes())
        .highlight(figure.points(), figure.shapes());
    // Beside a circle whose centre is far away, the points would be a speck.
    let extent = (high[0] - low[0]).max(high[1] - low[1]);
    if lengths.iter().any(|length| length.1 > 2.0 * extent) {
        document = document.window(low, high);
    }
    for (name, length) in lengths {
        document = document
            .property(name, move |at| (at == 0).then_some(Value::Number(length)))
            .member(name, length);
        if let Some(center) = center.filter(|_| name.ends_with("radius")) {
            document = document.circle(center, length);
        }
    }
    for (name, contacts) in contacts {
        let numbers: Vec<_> = contacts.iter().map(|&index| numbering.number(index)).collect();
        document = document.member(name, numbers);
    }
    let heights = layer.heights().map(|heights| {
        Vec::from_iter(roles.iter().map(|role| role.1.map_or(f64::NAN, |index| heights[index])))
    });
    let document = document.rows(layer, |at| layer.row_of_point(roles[at].1?));
    writer.write(document.known_heights(heights.as_deref()))
}

/// For a picture, the two lines of a strip, as far as the points go.
fn sides([from, to, opposite]: [usize; 3], points: &[[f64; 2]]) -> Figure {
    let mut figure = Figure::default();
    let angle = (points[to][1] - points[from][1]).atan2(points[to][0] - points[from][0]);
    let (sin, cos) = angle.sin_cos();
    for [x, y] in [points[from], points[opposite]] {
        let along = points.iter().map(|point| (point[0] - x) * cos + (point[1] - y) * sin);
        let ends = [along.clone().fold(0.0, f64::min), along.fold(0.0, f64::max)];
        let line = ends.map(|way| [x + way * cos, y + way * sin]);
        if line.as_flattened().iter().all(|value| value.is_finite()) {
            figure.line(line);
        }
    }
    figure
}
