//! One layer as the page gets it: shapes, times and a verdict.

use std::fmt::Display;
use std::time::Instant;

use serde::Serialize;

use super::scene::Place;
use super::witness::Marks;

/// Coordinates are cut to this size, which JSON and a page's arithmetic can hold.
const HUGE: f64 = 1e300;

#[derive(Debug, Default, Serialize)]
pub(super) struct Sheet {
    points: Vec<Place>,
    edges: Vec<[usize; 2]>,
    /// Polygons, each a list of rings.
    faces: Vec<Vec<Vec<usize>>>,
    dots: Vec<usize>,
    pub(super) spans: Vec<Span>,
    /// A centre and a point on the rim, from which even a huge circle can be drawn truly.
    circles: Vec<[Place; 2]>,
    pub(super) summary: String,
    ms: f64,
    /// `None` if no checker has run.
    verdict: Option<Verdict>,
}

/// A piece of a line whose ends may be too far away to say where it runs.
#[derive(Debug, Serialize)]
pub(super) struct Span {
    /// A point of the line near the scene.
    pub(super) anchor: Place,
    /// It has unit length.
    pub(super) direction: Place,
    /// The ends, as signed distances from the anchor. Null is at infinity.
    pub(super) range: [Option<f64>; 2],
}

#[derive(Debug, Default, Serialize)]
struct Verdict {
    ms: f64,
    fault: Option<String>,
    witness: Marks,
}

pub(super) fn tame(place: Place) -> Place {
    place.map(|value| value.clamp(-HUGE, HUGE))
}

impl Sheet {
    /// Times work of the kernel on show.
    pub(super) fn compute<T>(&mut self, work: impl FnOnce() -> T) -> T {
        timed(&mut self.ms, work)
    }

    /// Runs a checker, unless one has failed already. `mark` finds its witness on the canvas.
    pub(super) fn check<W: Display>(
        &mut self,
        checker: impl FnOnce() -> Result<(), W>,
        mark: impl FnOnce(&W) -> Marks,
    ) {
        let verdict = self.verdict.get_or_insert_default();
        if verdict.fault.is_none()
            && let Err(witness) = timed(&mut verdict.ms, checker)
        {
            verdict.fault = Some(witness.to_string());
            verdict.witness = mark(&witness)
                .into_iter()
                .map(|path| path.into_iter().map(tame).collect())
                .collect();
        }
    }

    /// Adds points, and returns their numbers.
    fn push(&mut self, points: impl IntoIterator<Item = Place>) -> Vec<usize> {
        let start = self.points.len();
        self.points.extend(points.into_iter().map(tame));
        (start..self.points.len()).collect()
    }

    /// Draws edges between some points.
    pub(super) fn graph(
        &mut self,
        points: impl IntoIterator<Item = Place>,
        edges: impl IntoIterator<Item = [usize; 2]>,
    ) {
        let numbers = self.push(points);
        self.edges.extend(edges.into_iter().map(|ends| ends.map(|end| numbers[end])));
    }

    pub(super) fn path(&mut self, points: impl IntoIterator<Item = Place>) {
        let numbers = self.push(points);
        self.edges.extend(numbers.array_windows());
    }

    pub(super) fn polygon(&mut self, rings: impl IntoIterator<Item: IntoIterator<Item = Place>>) {
        let rings = rings.into_iter().map(|ring| self.push(ring)).collect();
        self.faces.push(rings);
    }

    pub(super) fn dots(&mut self, points: impl IntoIterator<Item = Place>) {
        let numbers = self.push(points);
        self.dots.extend(numbers);
    }

    pub(super) fn circle(&mut self, center: Place, rim: Place) {
        self.circles.push([center, rim].map(tame));
    }
}

fn timed<T>(total_ms: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total_ms += start.elapsed().as_secs_f64() * 1e3;
    result
}

/// A length to about four digits, for a summary.
pub(super) fn figure(length: f64) -> String {
    match length {
        0.0 => "0".to_owned(),
        0.01..1.0 => format!("{length:.4}"),
        1.0..1e5 => format!("{length:.2}"),
        _ => format!("{length:.3e}"),
    }
}
