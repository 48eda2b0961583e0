use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Feature, Geometry, Layer, Shapes, Value, Vertex};
use geo_kernel::{ClosedPoint, Error, Kernel, Lazy, LazyPoint, ToPoint, to_points};
use geo_polygon::{ConvexPolygon, Polygon, Region, clip_ring, clip_segment};
use serde::Serialize;

use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{Drawing, ROUNDED_POLYGONS, borrow, lazy};
use crate::failure::Failure;
use crate::input::{Expect, Name};
use crate::mode::{self, Mode};
use crate::terminal::counted;

/// Clip points, lines and polygons to a convex window
///
/// Features keep their properties, and get their row as "index"; those outside are left out. The JSON
/// form has "points", and "features" with the "index", "paths" and "polygons" of each.
#[derive(Args, Debug)]
pub(super) struct Clip {
    /// Any geometry
    features: PathBuf,

    /// One convex polygon
    #[arg(long, value_name = "FILE")]
    window: PathBuf,
}

/// What two convex polygons share: a polygon, a segment or a point
///
/// The JSON form has its vertices as "points", counter-clockwise from the lexicographically smallest.
#[derive(Args, Debug)]
pub(super) struct Overlap {
    /// One convex polygon, a segment or a point
    a: PathBuf,
    /// Another
    b: PathBuf,
}

fn read_convex<M: Mode>(
    context: &Context,
    path: &Path,
) -> Result<ConvexPolygon<M::Kernel>, Failure> {
    let layer = context.read::<M::Point>(path, Expect::Points)?;
    let rings = layer.features().flat_map(|row| row.polygons()).flatten().count();
    let polygon = match rings {
        0 | 1 => context.compute(|| ConvexPolygon::new(layer.points())),
        _ => Err(Error::Invalid("it has more than one ring")),
    };
    polygon.map_err(|error| Failure::Rejected(format!("{}: {error}", Name(path))))
}

type Kept<K> = Option<[ClosedPoint<K>; 2]>;

/// What is left of a feature, exactly.
struct Remains<K: Kernel> {
    /// Each segment or point of the feature, and its part in the window.
    segments: Vec<([K::Point; 2], Kept<K>)>,
    area: Region<K::Closed>,
}

/// The same by indices. A path of one point is a point.
#[derive(Serialize)]
struct Clipped {
    index: usize,
    paths: Vec<Vec<u32>>,
    polygons: Vec<Vec<Vec<u32>>>,
}

impl<K: Kernel> Remains<K> {
    fn new<P: ToPoint<K>>(
        window: &ConvexPolygon<K>,
        points: &[P],
        row: &Feature<P>,
    ) -> Result<Self, Error> {
        let (mut segments, mut polygons) = (Vec::new(), Vec::new());
        let mut is_lone = vec![true; row.vertices().len()];
        let mut claim = |part: &[P]| {
            let start = points.element_offset(&part[0]).unwrap_or(0) - row.vertices().start;
            is_lone[start..start + part.len()].fill(false);
        };
        for path in row.lines().filter(|path| path.len() > 1) {
            claim(path);
            segments.extend(to_points::<K>(path)?.array_windows::<2>().cloned());
        }
        for rings in row.polygons() {
            rings.iter().for_each(|ring| claim(ring));
            polygons.push(
                rings
                    .iter()
                    .map(|ring| clip_ring(window, ring))
                    .collect::<Result<Polygon<_>, _>>()?,
            );
        }
        let lone = points[row.vertices()].iter().zip(is_lone).filter(|point| point.1);
        segments.extend(lone.filter_map(|(point, _)| point.to_point()).map(|at| [at.clone(), at]));
        let clip =
            |segment| Ok((clip_segment(window, &segment)?, segment)).map(|(kept, all)| (all, kept));
        let segments = segments.into_iter().map(clip).collect::<Result<_, Error>>()?;
        let area = if polygons.is_empty() { Region::empty() } else { Region::new(&polygons)? };
        Ok(Self { segments, area })
    }

    fn draw(&self, index: usize, drawing: &mut Drawing) -> Result<Clipped, Failure> {
        let same = |a: &ClosedPoint<K>, b: &ClosedPoint<K>| K::Closed::compare_xy(a, b).is_eq();
        let mut paths: Vec<Vec<_>> = Vec::new();
        for [from, to] in self.segments.iter().filter_map(|segment| segment.1.clone()) {
            match paths.last_mut().filter(|path| path.last().is_some_and(|end| same(end, &from))) {
                Some(path) => path.push(to),
                None => paths.push(vec![from, to]),
            }
        }
        let is_exact = drawing.exact.is_some();
        let push = |mut path: Vec<_>| {
            path.dedup_by(|a, b| {
                if is_exact { same(a, b) } else { K::Closed::nearest(a) == K::Closed::nearest(b) }
            });
            drawing.push::<K::Closed>(&path)
        };
        let paths = paths.into_iter().map(push).collect::<Result<_, _>>()?;
        let polygons =
            if self.area.is_empty() { Vec::new() } else { drawing.push_region(&self.area)? };
        Ok(Clipped { index, paths, polygons })
    }

    /// Checks the exact parts of its segments, and then all that was drawn.
    fn check(
        &self,
        window: &[LazyPoint],
        polygons: &[Vec<Vec<LazyPoint>>],
        (drawing, clipped): (&Drawing, &Clipped),
    ) -> Result<(), String> {
        let mut parts = Vec::new();
        for (segment, kept) in &self.segments {
            let kept = kept.as_ref().map(|kept| kept.each_ref().map(mode::lazy::<K::Closed>));
            let segment = segment.each_ref().map(mode::lazy::<K>);
            geo_check::clipped_segment::<Lazy>(window, &segment, kept.as_ref())
                .map_err(|violation| violation.to_string())?;
            parts.extend(kept);
        }
        if !clipped.follows(&parts, drawing) {
            return Err("the paths are not the parts of the segments".to_owned());
        }
        let operands = [borrow(polygons), vec![vec![window]]];
        drawing.check_polygons(&clipped.polygons, &operands).map_err(|witness| witness.to_string())
    }
}

impl Clipped {
    /// Whether the paths run through just these parts in turn, each with its ends as they are written.
    fn follows(&self, parts: &[[LazyPoint; 2]], drawing: &Drawing) -> bool {
        let is_at = |end: &LazyPoint, at: u32| match &drawing.exact {
            Some(exact) => end.to_rational() == exact[at as usize],
            None => end.nearest() == drawing.doubles[at as usize],
        };
        let mut paths = self.paths.iter();
        // What is left of the current path, from the point that it has reached.
        let mut rest: &[u32] = &[];
        let mut last_end = None;
        for [from, to] in parts {
            if last_end.replace(to).is_none_or(|end| Lazy::compare_xy(end, from).is_ne()) {
                let Some(path) = paths.next().filter(|_| rest.len() <= 1) else { return false };
                rest = path;
            }
            match *rest {
                [here, ..] if is_at(from, here) && is_at(to, here) => {}
                [here, next, ..] if is_at(from, here) && is_at(to, next) => rest = &rest[1..],
                _ => return false,
            }
        }
        rest.len() <= 1 && paths.next().is_none()
    }

    fn is_empty(&self) -> bool {
        self.paths.is_empty() && self.polygons.is_empty()
    }
}

impl Command for Clip {
    const NAME: &str = "clip";
    const EXAMPLE: &str = "roads.geojson --window frame.wkt";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let layer = context.read::<M::Point>(&self.features, Expect::Segments)?;
        let window = read_convex::<M>(context, &self.window)?;
        let (mut drawing, mut kept) = (Drawing::new(context), Vec::new());
        let remains = context.compute(|| {
            let mut all = Vec::new();
            for (index, row) in layer.features().enumerate() {
                let remains = Remains::new(&window, layer.points(), &row)?;
                let clipped = remains.draw(index, &mut drawing)?;
                kept.push(clipped);
                all.extend(context.options.check.then_some(remains));
            }
            Ok::<_, Failure>(all)
        })?;
        context.check(|| {
            let window = lazy::<M::Kernel>(window.points());
            let ring = |ring: &[M::Point]| {
                lazy::<M::Checker>(&to_points::<M::Checker>(ring).unwrap_or_default())
            };
            layer.features().zip(&remains).enumerate().try_for_each(|(index, (row, remains))| {
                let polygons: Vec<_> =
                    row.polygons().map(|rings| rings.into_iter().map(ring).collect()).collect();
                remains
                    .check(&window, &polygons, (&drawing, &kept[index]))
                    .map_err(|witness| format!("row {index}: {witness}"))
            })
        })?;
        kept.retain(|clipped| !clipped.is_empty());
        if drawing.exact.is_none() && kept.iter().any(|clipped| !clipped.polygons.is_empty()) {
            context.proves_only(ROUNDED_POLYGONS);
        }
        let frame: Vec<_> = window.points().iter().map(M::Kernel::nearest).collect();
        write(context, &layer, &frame, &drawing, &kept)?;
        Ok(format!("{}, {} in the window", counted(layer.features().len(), "feature"), kept.len()))
    }
}

fn write<P: Vertex>(
    context: &Context,
    layer: &Layer<P>,
    frame: &[[f64; 2]],
    drawing: &Drawing,
    kept: &[Clipped],
) -> Result<(), Failure> {
    context.write(|writer| {
        let mut shapes = Vec::new();
        for Clipped { index, paths, polygons } in kept {
            let (points, lines): (Vec<_>, Vec<_>) =
                paths.iter().cloned().partition(|path| path.len() == 1);
            let line = match &lines[..] {
                [] => None,
                [only] => Some(Geometry::line(only.clone())),
                _ => Some(Geometry::multi_line(lines)),
            };
            let area = match &polygons[..] {
                [] => None,
                [only] => Some(Geometry::polygon(only.clone())),
                _ => Some(Geometry::multi_polygon(polygons.clone())),
            };
            let points = points.iter().map(|path| Geometry::point(path[0]));
            shapes.extend(area.into_iter().chain(line).chain(points).map(|shape| (*index, shape)));
        }
        let (rows, shapes): (Vec<_>, Vec<_>) = shapes.into_iter().unzip();
        let (input, outline) = (
            P::to_doubles(layer.points()),
            [Geometry::polygon([(0..frame.len() as u32).collect()])],
        );
        let geometries = layer.geometries();
        let document = drawing
            .document(Shapes::Geometries(&shapes))
            .properties(layer.properties(), |at| Some(rows[at]))
            .property("index", |at| Some(Value::Index(rows[at])))
            .member("features", kept)
            .backdrop(&input, Shapes::Geometries(&geometries))
            .backdrop(frame, Shapes::Geometries(&outline));
        writer.write(document)
    })
}

impl Command for Overlap {
    const NAME: &str = "overlap";
    const EXAMPLE: &str = "a.wkt b.wkt";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        overlap(context, [read_convex::<M>(context, &self.a)?, read_convex::<M>(context, &self.b)?])
    }
}

fn overlap<K: Kernel>(context: &Context, polygons: [ConvexPolygon<K>; 2]) -> Outcome {
    let common = context.compute(|| geo_polygon::intersect_convex(&polygons[0], &polygons[1]))?;
    let mut drawing = Drawing::new(context);
    let vertices = context.compute(|| drawing.push::<K::Closed>(&common))?;
    context.check(|| {
        let [a, b] = polygons.each_ref().map(|polygon| lazy::<K>(polygon.points()));
        geo_check::convex_intersection::<Lazy>(&a, &b, &lazy::<K::Closed>(&common))
    })?;
    drawing.own_up(context);
    let shape = [drawing.hull(&vertices)];
    context.write(|writer| {
        let mut input = geo_io::Figure::default();
        polygons
            .iter()
            .for_each(|polygon| input.polygon([polygon.points().iter().map(K::nearest)]));
        writer.write(
            drawing.document(Shapes::Geometries(&shape)).backdrop(input.points(), input.shapes()),
        )
    })?;
    Ok(format!("an overlap with {}", counted(vertices.len(), "vertex")))
}
