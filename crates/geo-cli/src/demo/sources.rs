//! Where a scene comes from, besides the pointer: generators, exact constructions and files.

use std::f64::consts::TAU;

use geo_generate::{Points, Rings, Segments};
use geo_io::{Layer, ReadOptions};
use geo_jobs::geo_kernel::{Circle, Exact, Rational, RationalPoint};
use serde::Deserialize;

use super::scene::{Place, Scene, require_size, site};
use crate::failure::Failure;

/// The most points in one row or circle.
const MAX_LAID: usize = 10_000;

#[derive(Debug, Deserialize)]
pub(super) struct Generation {
    /// Such as `points/disc`, `segments/long` or `rings/star`.
    kind: String,
    count: usize,
    seed: u64,
}

pub(super) fn generate(
    &Generation { ref kind, count, seed }: &Generation,
) -> Result<Scene, Failure> {
    require_size(count)?;
    let mut scene = Scene::default();
    let is = |family: &str, name: &str| kind.split_once('/') == Some((family, name));
    if let Some(kind) = Points::ALL.iter().find(|kind| is("points", kind.name())) {
        scene.points = kind.generate(count, seed);
    } else if let Some(kind) = Segments::ALL.iter().find(|kind| is("segments", kind.name())) {
        scene.segments = kind.generate(count, seed);
    } else if let Some(kind) = Rings::ALL.iter().find(|kind| is("rings", kind.name())) {
        scene.polygons[0].push(vec![kind.generate(count, seed)]);
    } else {
        return Err(Failure::Unusable(format!("there is no generator {kind:?}")));
    }
    scene.require_size().map(|()| scene)
}

#[derive(Debug, Deserialize)]
pub(super) struct Laying {
    shape: Shape,
    /// The ends of the segment, or the centre of the circle and a point on it.
    ends: [Place; 2],
    count: usize,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Shape {
    Segment,
    Circle,
}

/// Evenly spread rational points that lie exactly on a shape.
pub(super) fn lay(&Laying { shape, ends: [from, to], count }: &Laying) -> Result<Scene, Failure> {
    if !(2..=MAX_LAID).contains(&count) {
        return Err(Failure::Unusable(format!("lay from 2 to {MAX_LAID} points at once")));
    }
    let [from, to]: [RationalPoint; 2] = [site(from)?, site(to)?].map(RationalPoint::from);
    let points: Vec<_> = match shape {
        Shape::Segment => {
            let (from, span) = (from.to_vector(), &to.to_vector() - &from.to_vector());
            let shares = (0..count).map(|step| Rational::new(step.into(), (count - 1).into()));
            let at = |share| {
                RationalPoint::new(&(&from.x + &span.x * &share), &(&from.y + &span.y * &share))
            };
            shares.map(at).collect()
        }
        Shape::Circle => {
            let (circle, step) = (Circle::<Exact>::new(from, to), TAU / count as f64);
            (0..count).filter_map(|at| circle.point_at(at as f64 * step, step / 64.0)).collect()
        }
    };
    let fractions = |point: &RationalPoint| {
        let vector = point.to_vector();
        [vector.x.to_string(), vector.y.to_string()]
    };
    Ok(Scene {
        points: points.iter().map(RationalPoint::nearest).collect(),
        exact: points.iter().map(fractions).enumerate().collect(),
        ..Scene::default()
    })
}

/// A file's polygons as the operand A, its lines as segments, and the rest as points.
pub(super) fn read(content: Vec<u8>, expect_segments: bool) -> Result<Scene, Failure> {
    let mut options = ReadOptions::default();
    options.expect_segments = expect_segments;
    let layer: Layer =
        geo_io::read(content, &options).map_err(|error| Failure::in_file("the file", error))?;
    require_size(layer.points().len())?;
    let mut scene = Scene::default();
    for feature in layer.features() {
        let before = (scene.segments.len(), scene.polygons[0].len());
        scene.segments.extend(feature.lines().flat_map(|line| line.array_windows().copied()));
        scene.polygons[0]
            .extend(feature.polygons().map(|rings| rings.into_iter().map(open).collect()));
        if before == (scene.segments.len(), scene.polygons[0].len()) {
            scene.points.extend(&layer.points()[feature.vertices()]);
        }
    }
    scene.require_size().map(|()| scene)
}

/// A ring without the repeat of its first vertex.
fn open(ring: &[Place]) -> Vec<Place> {
    match ring {
        [first, .., last] if first == last => ring[..ring.len() - 1].to_vec(),
        _ => ring.to_vec(),
    }
}
