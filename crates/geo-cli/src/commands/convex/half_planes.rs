use std::path::PathBuf;
use std::slice;

use clap::Args;
use geo_hull::{ConvexSet, HalfPlane, Shape};
use geo_io::{Figure, Geometry, Numbering, Shapes, Value, Vertex};
use geo_kernel::{Error, Kernel, Lazy, LazyPoint, RationalPoint, Vector};

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{Drawing, lazy, place};
use crate::failure::Failure;
use crate::indices::{narrow, witness};
use crate::input::Name;
use crate::mode::Mode;
use crate::terminal::counted;

/// The intersection of half-planes
///
/// The JSON form has its "shape", its vertices as "points", and the rows that are its "sides" or, if
/// it is empty, that contradict each other. Other formats cut an unbounded set off at a frame.
#[derive(Args, Debug)]
pub(super) struct HalfPlanes {
    #[command(flatten)]
    source: Source,
}

/// Solve a linear program in two variables
///
/// The JSON form has a "status" and its proof: if "optimal", the point and the "basis" of rows that hold
/// it there; if "unbounded", a point and a direction; if "infeasible", a "conflict" of rows.
#[derive(Args, Debug)]
pub(super) struct Maximize {
    #[command(flatten)]
    source: Source,

    /// Maximise ax + by
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    objective: String,
}

#[derive(Args, Debug)]
struct Source {
    /// A table of a,b,c: each row is the half-plane ax + by <= c
    constraints: PathBuf,

    /// Read segments instead: each is the half-plane on its left
    #[arg(long)]
    segments: bool,
}

/// Exact, as they were read.
struct Rows {
    /// The ends of a segment, or (a, b) and (c, c).
    pairs: Vec<[RationalPoint; 2]>,
    are_segments: bool,
    numbering: Numbering,
}

impl Source {
    fn read<P: Vertex>(&self, context: &Context) -> Result<Rows, Failure> {
        let (pairs, numbering) = if self.segments {
            context.read_segments::<P>(&self.constraints)?
        } else {
            let (numbers, numbering) = context.read_columns::<P>(&self.constraints, 3)?;
            let pair = |[a, b, c]: &[P::Number; 3]| {
                [[a, b], [c, c]].map(|[x, y]| P::new(x.clone(), y.clone()))
            };
            (numbers.as_chunks().0.iter().map(pair).collect(), numbering)
        };
        let exact = |[a, b]: &[P; 2]| Some([a.to_rational()?, b.to_rational()?]);
        let rows = Rows {
            pairs: pairs.iter().filter_map(exact).collect(),
            are_segments: self.segments,
            numbering,
        };
        for (at, pair) in rows.pairs.iter().enumerate() {
            if let Err(error) = rows.plane::<Lazy>(pair) {
                let cause = format_args!("row {}: {error}", rows.numbering.number(at));
                return Err(Failure::in_file(Name(&self.constraints), cause));
            }
        }
        Ok(rows)
    }
}

impl Rows {
    fn plane<K: Kernel<Closed = K>>(
        &self,
        pair: &[RationalPoint; 2],
    ) -> Result<HalfPlane<K>, Error> {
        if self.are_segments {
            let [from, to] =
                pair.each_ref().map(|end| K::from_rational(end).ok_or(Error::Inconsistent));
            return HalfPlane::left_of(&from?, &to?);
        }
        let [Vector { x: a, y: b }, Vector { x: c, .. }] =
            pair.each_ref().map(RationalPoint::to_vector);
        HalfPlane::from_rationals(&a, &b, &c)
    }

    fn planes<K: Kernel<Closed = K>>(&self) -> Result<Vec<HalfPlane<K>>, Error> {
        self.pairs.iter().map(|pair| self.plane(pair)).collect()
    }

    /// Two points of each boundary.
    fn lines(&self) -> Vec<[LazyPoint; 2]> {
        self.pairs.iter().flat_map(|pair| self.plane::<Lazy>(pair)?.boundary()).collect()
    }

    fn numbers(&self, rows: &[usize]) -> Vec<u32> {
        self.numbering.numbers(&narrow(rows.iter().copied())).into()
    }

    /// What these rows share within a frame around these points, or else around their own lines.
    fn framed(&self, rows: &[usize], points: &[[f64; 2]]) -> Result<Figure, Failure> {
        let planes: Result<Vec<_>, _> =
            rows.iter().map(|&row| self.plane::<Lazy>(&self.pairs[row])).collect();
        let mut planes = planes?;
        let on_lines = planes.iter().filter(|_| points.is_empty()).flat_map(HalfPlane::boundary);
        let points: Vec<_> =
            on_lines.map(|line| line[0].nearest()).chain(points.iter().copied()).collect();
        let ranges = [0, 1].map(|axis| {
            let values = || points.iter().map(|point| point[axis]);
            [values().reduce(f64::min), values().reduce(f64::max)].map(Option::unwrap_or_default)
        });
        let size = (ranges[0][1] - ranges[0][0]).max(ranges[1][1] - ranges[1][0]);
        let margin =
            if size > 0.0 { size } else { ranges[0][0].abs().max(ranges[1][0].abs()).max(1.0) };
        for ([low, high], [a, b]) in ranges.into_iter().zip([[1.0, 0.0], [0.0, 1.0]]) {
            planes.push(HalfPlane::new(a, b, (high + margin).clamp(f64::MIN, f64::MAX))?);
            planes.push(HalfPlane::new(-a, -b, (margin - low).clamp(f64::MIN, f64::MAX))?);
        }
        let corners: Vec<_> =
            ConvexSet::new(&planes)?.vertices().iter().map(LazyPoint::nearest).collect();
        let hull = geo_hull::convex_hull(&corners)?;
        let (ring, mut figure) = (hull.vertices().iter().map(|&at| corners[at]), Figure::default());
        match hull.vertices() {
            [point] => figure.point(corners[*point]),
            [_, _] => figure.line(ring),
            _ => figure.polygon([ring]),
        }
        Ok(figure)
    }
}

impl Command for HalfPlanes {
    const NAME: &str = "half-planes";
    const EXAMPLE: &str = "limits.csv -o feasible.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        intersect::<<M::Kernel as Kernel>::Closed>(context, &self.source.read::<M::Point>(context)?)
    }
}

fn intersect<K: Kernel<Closed = K>>(context: &Context, rows: &Rows) -> Outcome {
    let common = context.compute(|| ConvexSet::<K>::new(&rows.planes()?))?;
    let mut drawing = Drawing::new(context);
    let vertices = context.compute(|| drawing.push::<K>(common.vertices()))?;
    context.check(|| {
        let (lines, vertices) = (rows.lines(), lazy::<K>(common.vertices()));
        let verdict = match common.shape() {
            Shape::Empty => geo_check::half_plane_conflict::<Lazy>(&lines, common.sides()),
            _ => geo_check::half_plane_intersection::<Lazy>(&lines, common.sides(), &vertices),
        };
        verdict.map_err(|violation| witness(violation, &rows.numbering))
    })?;
    let name = &format!("{:?}", common.shape()).to_lowercase();
    let is_open = matches!(common.shape(), Shape::Ray | Shape::Line | Shape::Unbounded);
    let is_framed = is_open && context.writes_geometry();
    let framed = is_framed.then(|| rows.framed(common.sides(), &drawing.doubles)).transpose()?;
    let shape = [drawing.hull(&vertices)];
    match is_framed {
        true => context.proves_only("the exact set, and not how the frame cuts it off"),
        false => drawing.own_up(context),
    }
    context.write(|writer| {
        let document = framed
            .as_ref()
            .map_or_else(|| drawing.document(Shapes::Geometries(&shape)), Figure::document);
        let document =
            document.property("shape", |_| Some(Value::Text(name))).dots(&drawing.doubles);
        writer.write(document.member("shape", name).member("sides", rows.numbers(common.sides())))
    })?;
    Ok(format!(
        "{}: {name}, {}",
        counted(rows.pairs.len(), "half-plane"),
        counted(vertices.len(), "vertex")
    ))
}

impl Command for Maximize {
    const NAME: &str = "maximize";
    const EXAMPLE: &str = "limits.csv --objective 3,2 --to json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let objective = place::<M::Point>("objective", &self.objective)?.to_rational();
        let objective = objective.ok_or(Error::NotFinite { index: 0 })?;
        maximize::<<M::Kernel as Kernel>::Closed>(
            context,
            &self.source.read::<M::Point>(context)?,
            &objective,
        )
    }
}

fn maximize<K: Kernel<Closed = K>>(
    context: &Context,
    rows: &Rows,
    objective: &RationalPoint,
) -> Outcome {
    use geo_hull::Outcome::{Infeasible, Optimal, Unbounded};
    let own = K::from_rational(objective).ok_or(Error::Inconsistent)?;
    let (status, points, proof) =
        match context.compute(|| geo_hull::maximize::<K>(&rows.planes()?, &own))? {
            Optimal { point, basis } => ("optimal", vec![point], Some(("basis", basis))),
            Unbounded { point, direction } => ("unbounded", vec![point, direction], None),
            Infeasible { conflict } => ("infeasible", Vec::new(), Some(("conflict", conflict))),
        };
    let named = proof.as_ref().map_or(&[][..], |proof| &proof.1);
    context.check(|| {
        let verdict = match &lazy::<K>(&points)[..] {
            [point] => geo_check::optimum::<Lazy>(&rows.lines(), objective, point, named),
            [point, direction] => {
                geo_check::unbounded_ray::<Lazy>(&rows.lines(), objective, point, direction)
            }
            _ => geo_check::half_plane_conflict::<Lazy>(&rows.lines(), named),
        };
        verdict.map_err(|violation| witness(violation, &rows.numbering))
    })?;
    let mut drawing = Drawing::new(context);
    let indices = drawing.push::<K>(&points)?;
    let value = (points.len() == 1).then(|| {
        let [point, objective] =
            [&K::to_rational(&points[0]), objective].map(RationalPoint::to_vector);
        geo_kernel::nearest_double(&(point.x * objective.x + point.y * objective.y))
    });
    drawing.own_up(context);
    let feasible = (context.format() == Some(geo_io::Format::Svg)).then(|| {
        let common = ConvexSet::<Lazy>::new(&rows.planes()?)?;
        let corners = common.vertices().iter().map(LazyPoint::nearest);
        let shown: Vec<_> = corners.chain(drawing.doubles.first().copied()).collect();
        rows.framed(common.sides(), &shown)
    });
    let feasible = feasible.transpose()?.unwrap_or_default();
    context.write(|writer| {
        let start = &indices[..indices.len().min(1)];
        let shape =
            start.first().map_or_else(|| Geometry::polygon([]), |&point| Geometry::point(point));
        let mut document = drawing
            .document(Shapes::Geometries(slice::from_ref(&shape)))
            .property("status", |_| Some(Value::Text(status)))
            .property("value", |_| value.map(Value::Number))
            .member("status", status)
            .member("value", value)
            .backdrop(feasible.points(), feasible.shapes())
            .highlight(&drawing.doubles, Shapes::Points(start));
        if let Some((name, named)) = &proof {
            document = document.member(name, rows.numbers(named));
        }
        writer.write(document)
    })?;
    let value = value.map(|value| format!(", value {value:?}")).unwrap_or_default();
    Ok(format!("{}: {status}{value}", counted(rows.pairs.len(), "constraint")))
}
