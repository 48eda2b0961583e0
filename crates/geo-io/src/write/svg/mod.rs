//! A picture of a result: backdrops, then its shapes, its dots and its highlights.

mod pen;
mod scale;
mod view;

use std::io::{self, BufWriter, Write};

use pen::Pen;
use scale::LEGEND;
pub(super) use scale::Scale;
use view::View;

use super::{Column, Document, Shapes, Sink};
use crate::Value;
use crate::geometry::Role;

const PAPER: &str = "#fdfcf8";
const INK: &str = "#1d3557";
const ACCENT: &str = "#d1495b";
const GREY: &str = "#9aa3ad";

/// The fills of a mesh, from its smallest triangles to its largest.
const SHADES: [&str; 10] = [
    "#3f7fa6", "#4f93b3", "#63a6bd", "#7cb8c5", "#97c8cc", "#b2d6d2", "#cae2d9", "#deebe0",
    "#edf2e7", "#f7f6ec",
];

/// The fills of polygons, taken in turn.
const FILLS: [&str; 7] =
    ["#a8d0db", "#f3d9a4", "#b9d8b0", "#f0b9a9", "#c7bfe0", "#dfe7b3", "#e9c5d8"];

/// Shapes with their points.
type Sheet<'a> = (&'a [[f64; 2]], Shapes<'a>);

/// What only a picture shows.
#[derive(Clone, Default)]
pub(super) struct Scenery<'a> {
    pub(super) backdrops: Vec<Sheet<'a>>,
    pub(super) dots: &'a [[f64; 2]],
    pub(super) highlights: Vec<Sheet<'a>>,
    pub(super) circles: Vec<([f64; 2], f64)>,
    pub(super) shades: &'a [f64],
    pub(super) scale: Option<Scale<'a>>,
    pub(super) window: Option<[[f64; 2]; 2]>,
}

/// How a sheet is drawn.
#[derive(Clone, Copy)]
struct Look {
    stroke: &'static str,
    /// Scales lines and dots, which get finer as they get more.
    weight: f64,
    /// The fill of polygons and its opacity. Without one they are coloured.
    wash: Option<(&'static str, f64)>,
}

const BACKDROP: Look = Look { stroke: GREY, weight: 0.8, wash: Some((GREY, 0.16)) };
const RESULT: Look = Look { stroke: INK, weight: 1.0, wash: None };
const HIGHLIGHT: Look = Look { stroke: ACCENT, weight: 1.6, wash: Some((ACCENT, 0.1)) };

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    let Scenery { backdrops, dots, highlights, circles, scale, window, .. } = &document.scenery;
    let all_dots = Vec::from_iter(0..dots.len() as u32);
    let dots = (*dots, Shapes::Points(&all_dots));
    let extras = || backdrops.iter().chain([&dots]).chain(highlights);
    extras().try_for_each(|(points, shapes)| shapes.validate(points))?;

    let points = extras().flat_map(|sheet| sheet.0).chain(document.points).copied();
    let corners = circles.iter().flat_map(|&([x, y], r)| [[x - r, y - r], [x + r, y + r]]);
    let frame =
        document.raster.iter().flat_map(|raster| [raster.corner, raster.node(raster.columns, 0)]);
    let corners = corners.chain(frame);
    let view =
        window.map_or_else(|| View::fit(points.chain(corners)), |w| View::fit(w.into_iter()));
    let [width, height] = view.size;
    let [width, height] = scale.map_or(view.size, |_| [width + LEGEND[0], height.max(LEGEND[1])]);
    let pen = &mut Pen { view, sink: BufWriter::with_capacity(1 << 16, sink) };
    writeln!(
        pen.sink,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<rect width="{width}" height="{height}" fill="{PAPER}"/>
<g fill="none" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">"#
    )?;
    scale.zip(document.raster).map_or(Ok(()), |(scale, raster)| scale.raster(pen, raster))?;
    backdrops.iter().try_for_each(|&sheet| BACKDROP.draw(pen, sheet, None))?;
    let titled = Some(document)
        .filter(|d| !d.columns.is_empty() || !d.scenery.shades.is_empty() || scale.is_some());
    RESULT.draw(pen, (document.points, document.shapes), titled)?;
    RESULT.draw(pen, dots, None)?;
    highlights.iter().try_for_each(|&sheet| HIGHLIGHT.draw(pen, sheet, None))?;
    let style = HIGHLIGHT.line(circles.len());
    circles.iter().try_for_each(|&(center, radius)| pen.circle(&style, center, radius))?;
    scale.map_or(Ok(()), |scale| scale.legend(pen))?;
    writeln!(pen.sink, "</g>\n</svg>")?;
    pen.sink.flush()
}

impl Look {
    /// Draws a sheet. If it is a document's own, its properties become tooltips.
    fn draw(self, pen: &mut Pen, sheet: Sheet, titled: Option<&Document>) -> io::Result<()> {
        let ((points, shapes), count) = (sheet, sheet.1.len());
        match shapes {
            _ if titled.is_some_and(|document| document.scenery.scale.is_some()) => {
                self.features(pen, sheet, titled)
            }
            Shapes::Triangles(mesh) if self.wash.is_none() => self.mesh(pen, points, mesh),
            Shapes::Triangles(mesh) => pen.paths(&self.area(count, 0), points, mesh, Role::Shell),
            Shapes::Segments(ends) => pen.paths(&self.line(count), points, ends, Role::Path),
            Shapes::Points(vertices) if titled.is_none() => {
                pen.paths(&self.dot(count), points, vertices.as_chunks::<1>().0, Role::Point)
            }
            _ => self.features(pen, sheet, titled),
        }
    }

    /// Shades triangles by the length of their longest edge, which shows where points are dense.
    fn mesh(self, pen: &mut Pen, points: &[[f64; 2]], triangles: &[[u32; 3]]) -> io::Result<()> {
        let mut classes = [const { Vec::new() }; SHADES.len()];
        for triangle in triangles {
            let [a, b, c] = triangle.map(|vertex| pen.view.pixel(points[vertex as usize]));
            let square = |p: [f64; 2], q: [f64; 2]| (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2);
            let longest = square(a, b).max(square(b, c)).max(square(c, a)).sqrt();
            let class = (1.25 * longest.log2() - 0.5) as usize;
            classes[class.min(SHADES.len() - 1)].push(*triangle);
        }
        let line = self.line(triangles.len());
        classes.iter().zip(SHADES).rev().try_for_each(|(class, shade)| {
            let style = format!(r#"{line} stroke-opacity="0.7" fill="{shade}""#);
            pen.paths(&style, points, class, Role::Shell)
        })
    }

    /// Draws each shape by itself.
    fn features(self, pen: &mut Pen, sheet: Sheet, titled: Option<&Document>) -> io::Result<()> {
        let (points, shapes) = sheet;
        let mut count = 0;
        shapes.visit(0..shapes.len(), |_, shape| count += shape.parts.len());
        let (dot, line) = (self.dot(count), self.line(count));
        let areas: [_; FILLS.len()] = std::array::from_fn(|turn| self.area(count, turn));
        let mut result = Ok(());
        shapes.visit(0..shapes.len(), |position, shape| {
            let title = titled.map(|document| title(document, position)).unwrap_or_default();
            let shade = titled.and_then(|document| document.scenery.shades.get(position));
            let opaque = shade.map(|&shade| format!(r#"{line} fill="{}""#, lit(shade)));
            let color = titled.and_then(|document| Some(document.scenery.scale?.color(position)));
            for member in shape.members() {
                let colored =
                    color.as_ref().map(|color| self.colored(member[0].role, count, color));
                let style = match member[0].role {
                    Role::Point => &dot,
                    Role::Path => &line,
                    Role::Shell | Role::Hole => {
                        opaque.as_ref().unwrap_or(&areas[position % areas.len()])
                    }
                };
                if result.is_ok() {
                    result = pen.member(colored.as_ref().unwrap_or(style), points, member, &title);
                }
            }
        });
        result
    }

    /// The style of a shape whose colour stands for a value.
    fn colored(self, role: Role, count: usize, color: &str) -> String {
        let heavy = |weight| Self { weight, ..self };
        match role {
            Role::Point => heavy(2.0).dot(count).replace(self.stroke, color),
            Role::Path => heavy(1.6).line(count).replace(self.stroke, color),
            Role::Shell | Role::Hole => format!(r#"{} fill="{color}""#, heavy(0.4).line(count)),
        }
    }

    fn dot(self, count: usize) -> String {
        self.stroke((90.0 / (count as f64).sqrt()).clamp(0.4, 6.0))
    }

    fn line(self, count: usize) -> String {
        self.stroke((5.0 / (count as f64).powf(0.28)).clamp(0.1, 1.6))
    }

    fn area(self, count: usize, turn: usize) -> String {
        let (fill, opacity) = self.wash.unwrap_or((FILLS[turn], 0.8));
        format!(r#"{} fill="{fill}" fill-opacity="{opacity}""#, self.line(count))
    }

    fn stroke(self, width: f64) -> String {
        format!(r#" stroke="{}" stroke-width="{:.2}""#, self.stroke, width * self.weight)
    }
}

/// The colour of a surface, from dark at 0 to bright at 1.
fn lit(shade: f64) -> String {
    let mix = |(dark, bright): (f64, f64)| (dark + (bright - dark) * shade) as u8;
    let [red, green, blue] = [(47.0, 214.0), (96.0, 232.0), (134.0, 238.0)].map(mix);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// A line for each property of a shape.
fn title(document: &Document, position: usize) -> String {
    let lines = document.columns.iter().filter_map(|Column { name, values, .. }| {
        match values.get(position)? {
            Value::Null => None,
            Value::Index(index) => Some(format!("{name}: {index}")),
            Value::Number(number) => Some(format!("{name}: {number:?}")),
            Value::Text(text) | Value::Json(text) => Some(format!("{name}: {text}")),
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}
