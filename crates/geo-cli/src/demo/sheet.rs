//! One layer as the page gets it: shapes, times and a verdict.

use geo_jobs::Witness;
use serde::Serialize;

use super::scene::{Place, Scene};
use super::watch::Watch;
use super::witness::{Marks, marks};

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
    /// The vertices of the result, which a witness may name.
    #[serde(skip)]
    pub(super) vertices: Vec<Place>,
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
    /// Takes the times and the verdict of the jobs that have run.
    pub(super) fn close(&mut self, watch: Watch, scene: &Scene) {
        let vertices = watch.numbered.take().unwrap_or(std::mem::take(&mut self.vertices));
        let (fault, [compute, check]) = watch.finish();
        let marks = fault.iter().flat_map(|fault| marks(fault, scene, &vertices));
        let witness = marks.map(|path| path.into_iter().map(tame).collect()).collect();
        let fault = fault.map(|fault| match fault {
            Witness::InFeature(_, fault) => fault.to_string(),
            _ => fault.to_string(),
        });
        self.ms = compute.unwrap_or_default();
        let is_judged = check.is_some() || fault.is_some();
        self.verdict = is_judged.then(|| Verdict { ms: check.unwrap_or_default(), fault, witness });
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

/// A length to about four digits, for a summary.
pub(super) fn figure(length: f64) -> String {
    match length {
        0.0 => "0".to_owned(),
        0.01..1.0 => format!("{length:.4}"),
        1.0..1e5 => format!("{length:.2}"),
        _ => format!("{length:.3e}"),
    }
}
