//! Polygons in space as a camera shows them. It rounds freely: the result is for the eye.

use std::array;

use geo_kernel::space::Viewpoint;

use crate::{Document, Figure};

type Vector = [f64; 3];

/// The tangent of half the widest angle of view.
const WIDEST: f64 = 1.0;

/// Shaded, opaque images of convex polygons in space, each painted over those before it.
///
/// ```
/// use geo_kernel::space::Viewpoint;
///
/// let wall = vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
/// let picture = geo_io::Picture::new(&[wall], Viewpoint::At([1.0, 1.0, 3.0]), [0.0, 1.0, 0.0]);
/// let mut svg = Vec::new();
/// picture.document().write(geo_io::Format::Svg, &mut svg)?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Picture {
    figure: Figure,
    shades: Vec<f64>,
}

impl Picture {
    /// The camera faces the middle of the polygons, with `up` as near to upright as it can be. From a
    /// point it shows at most 45 degrees to each side.
    pub fn new(polygons: &[Vec<Vector>], viewpoint: Viewpoint<Vector>, up: Vector) -> Self {
        let corners = || polygons.iter().flatten();
        let middle: Vector = array::from_fn(|axis| {
            let values = || corners().map(|corner| 0.5 * corner[axis]);
            values().fold(f64::MAX, f64::min) + values().fold(f64::MIN, f64::max)
        });
        let (origin, back) = match viewpoint {
            Viewpoint::At(eye) => (eye, offset(eye, middle)),
            Viewpoint::Far(vector) => (middle, vector),
        };
        let back = unit(back).unwrap_or([0.0, 0.0, 1.0]);
        let ups = [unit(up).unwrap_or_default(), [0.0, 1.0, 0.0], [0.0, 0.0, -1.0]];
        let mut rights = ups.into_iter().map(|up| cross(up, back));
        let right =
            rights.find(|&right| dot(right, right) > 1e-20).and_then(unit).unwrap_or_default();
        let axes = [right, cross(back, right), back];
        let size = corners().map(|&p| longest(offset(p, origin))).fold(f64::MIN_POSITIVE, f64::max);
        let to_camera =
            |&corner: &Vector| axes.map(|a| dot(a, offset(corner, origin).map(|x| x / size)));

        let mut picture = Self::default();
        for polygon in polygons {
            let polygon = Vec::from_iter(polygon.iter().map(to_camera));
            picture.shades.push(shade(&polygon));
            let image: Vec<_> = match viewpoint {
                Viewpoint::At(_) => in_perspective(polygon),
                Viewpoint::Far(_) => polygon.iter().map(|&[x, y, _]| [x, y]).collect(),
            };
            picture.figure.polygon((!image.is_empty()).then_some(image));
        }
        picture
    }

    /// A document with a shape for each polygon, which is empty for one that is out of view.
    pub fn document(&self) -> Document<'_> {
        self.figure.document().shades(&self.shades)
    }
}

/// How squarely a polygon faces a lamp above the camera's left shoulder, from 0 to 1.
fn shade(polygon: &[Vector]) -> f64 {
    let sides = polygon.windows(2).map(|ends| [0, 1].map(|end| offset(ends[end], polygon[0])));
    let normal = sides.fold([0.0; 3], |sum, [a, b]| array::from_fn(|k| sum[k] + cross(a, b)[k]));
    unit(normal).map_or(0.0, |normal| dot(normal, [-0.36, 0.48, 0.8]).abs())
}

/// The image of the part of a polygon that is within the angle of view.
fn in_perspective(mut polygon: Vec<Vector>) -> Vec<[f64; 2]> {
    for [x, y] in [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]] {
        let mut kept = Vec::new();
        for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            let [start, end] = [from, to].map(|corner| dot(corner, [x, y, -WIDEST]));
            kept.extend((start >= 0.0).then_some(from));
            let crossing = |k: usize| from[k] + (to[k] - from[k]) * (start / (start - end));
            kept.extend(((start < 0.0) != (end < 0.0)).then(|| array::from_fn(crossing)));
        }
        polygon = kept;
    }
    let ahead = polygon.iter().filter(|corner| corner[2] < 0.0);
    ahead.map(|&[x, y, z]| [x, y].map(|value| (value / -z).clamp(-WIDEST, WIDEST))).collect()
}

/// Half the vector between two points, which cannot overflow.
fn offset(to: Vector, from: Vector) -> Vector {
    array::from_fn(|axis| 0.5 * to[axis] - 0.5 * from[axis])
}

fn longest(vector: Vector) -> f64 {
    vector.into_iter().map(f64::abs).fold(0.0, f64::max)
}

fn unit(vector: Vector) -> Option<Vector> {
    let scaled = vector.map(|x| x / longest(vector));
    let length = dot(scaled, scaled).sqrt();
    length.is_finite().then(|| scaled.map(|x| x / length))
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}
