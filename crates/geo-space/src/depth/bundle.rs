//! Bounds on a set of triangles, which can prove that none hides any of another set.
//!
//! A box around long, thin triangles says little. So a bundle has a box for each of the three
//! corners, and one for each of four normals. Triangles that lie side by side then stay thin together.
//! Every operation rounds outwards.

use core::array;

use geo_kernel::space::Viewpoint;
use ordered_float::OrderedFloat;

/// The least and the greatest value.
#[derive(Clone, Copy)]
struct Interval(f64, f64);

impl Interval {
    const ALL: Self = Self(f64::NEG_INFINITY, f64::INFINITY);

    /// Holds every number that rounds to one of the values.
    fn around<const N: usize>(values: [f64; N]) -> Self {
        if values.iter().any(|value| value.is_nan()) {
            return Self::ALL;
        }
        let low = values.into_iter().fold(f64::INFINITY, f64::min);
        Self(low.next_down(), values.into_iter().fold(low, f64::max).next_up())
    }

    fn minus(self, other: Self) -> Self {
        Self::around([self.0 - other.1, self.1 - other.0])
    }

    fn times(self, other: Self) -> Self {
        Self::around([self.0 * other.0, self.0 * other.1, self.1 * other.0, self.1 * other.1])
    }

    /// The divisor must not hold zero.
    fn over(self, other: Self) -> Self {
        Self::around([self.0 / other.0, self.0 / other.1, self.1 / other.0, self.1 / other.1])
    }

    fn of_all([a, b, c]: [Self; 3]) -> Self {
        a.join(b).join(c)
    }

    fn meets(self, other: Self) -> bool {
        (self.0 <= other.1) & (other.0 <= self.1)
    }

    fn join(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }
}

/// A box that holds some points or vectors.
#[derive(Clone, Copy)]
struct Bounds([Interval; 3]);

impl Bounds {
    fn around(nearest: [f64; 3]) -> Self {
        Self(nearest.map(|value| Interval::around([value])))
    }

    fn minus(self, other: Self) -> Self {
        Self(array::from_fn(|axis| self.0[axis].minus(other.0[axis])))
    }

    fn join(self, other: Self) -> Self {
        Self(array::from_fn(|axis| self.0[axis].join(other.0[axis])))
    }

    fn cross(self, other: Self) -> Self {
        let term = |first: usize, second: usize| self.0[first % 3].times(other.0[second % 3]);
        Self(array::from_fn(|axis| term(axis + 1, axis + 2).minus(term(axis + 2, axis + 1))))
    }

    /// A multiple of about unit size, by a factor of this sign.
    fn scaled(self, sign: f64) -> Self {
        let size =
            self.0.iter().fold(f64::MIN_POSITIVE, |size, side| size.max(-side.0).max(side.1));
        let factor = sign / size.min(f64::MAX);
        Self(self.0.map(|side| side.times(Interval(factor, factor))))
    }

    /// Whether n · (to - from) is surely positive for every vector n of this box.
    ///
    /// The least value of each term is at a corner. A difference and a product put it off by 2u of
    /// itself, and the two sums add 2u of all three: the margin is twice that. An infinite term fails.
    #[inline]
    fn leads(&self, from: &Self, to: &Self) -> bool {
        let (mut sum, mut size) = (0.0, 0.0);
        for ((normal, from), to) in self.0.iter().zip(&from.0).zip(&to.0) {
            let (low, high) = (to.0 - from.1, to.1 - from.0);
            let [a, b] =
                [normal.0, normal.1].map(|factor| factor * if factor < 0.0 { high } else { low });
            let least = a.min(b);
            (sum, size) = (sum + least, size + least.abs());
        }
        sum > 4.0 * f64::EPSILON * size + f64::MIN_POSITIVE
    }
}

/// Where triangles are seen from, in nearest doubles.
pub(super) struct Camera {
    viewpoint: Viewpoint<Bounds>,
    /// The axis that it looks most nearly along.
    axis: usize,
}

impl Camera {
    /// It looks at the mean of some points.
    pub(super) fn new(viewpoint: Viewpoint<[f64; 3]>, points: &[[f64; 3]]) -> Self {
        let mean =
            |axis: usize| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64;
        let (viewpoint, sight) = match viewpoint {
            Viewpoint::At(eye) => {
                (Viewpoint::At(Bounds::around(eye)), array::from_fn(|axis| eye[axis] - mean(axis)))
            }
            Viewpoint::Far(vector) => (Viewpoint::Far(Bounds::around(vector)), vector),
        };
        let axis = (0..3).max_by_key(|&axis| OrderedFloat(sight[axis].abs())).unwrap_or(0);
        Self { viewpoint, axis }
    }

    /// The vector from a point towards the viewer.
    fn sight(&self, point: Bounds) -> Bounds {
        match self.viewpoint {
            Viewpoint::At(eye) => eye.minus(point),
            Viewpoint::Far(vector) => vector,
        }
    }

    /// Two numbers that are constant along each line of sight, at each corner of a triangle. Their
    /// values on all of it lie between those.
    fn image(&self, corners: [Bounds; 3]) -> [[Interval; 3]; 2] {
        let sights = corners.map(|corner| self.sight(corner).0);
        let depth = Interval::of_all(sights.map(|sight| sight[self.axis]));
        [1, 2].map(|step| (self.axis + step) % 3).map(|other| match self.viewpoint {
            Viewpoint::Far(vector) => corners.map(|corner| corner.cross(vector).0[other]),
            Viewpoint::At(_) if depth.meets(Interval(0.0, 0.0)) => [Interval::ALL; 3],
            Viewpoint::At(_) => sights.map(|sight| sight[other].over(sight[self.axis])),
        })
    }
}

/// Whether the image of a triangle fills a fair part of its box. This only guides the search.
fn is_compact(image: [[Interval; 3]; 2]) -> bool {
    let [[ax, bx], [ay, by]] = image.map(|values| {
        let Interval(low, high) = Interval::of_all(values);
        [1, 2].map(|corner| (values[corner].0 - values[0].0) / (high - low))
    });
    (ax * by - ay * bx).abs() > 1.0 / 16.0
}

/// What stands for the vertex at a corner where the triangles of a bundle differ.
const VARIOUS: usize = usize::MAX;

/// Bounds on some triangles, as one viewer sees them.
#[derive(Clone, Copy)]
pub(super) struct Bundle {
    /// The quickest test, and enough for most small triangles.
    image: [Interval; 2],
    /// Whether every image fills little of its own box.
    is_thin: bool,
    corners: [Bounds; 3],
    /// The number of the point that all have at each corner.
    vertices: [usize; 3],
    /// The outward normal of the plane through the viewer and the edge that leaves each corner.
    sides: [Bounds; 3],
    /// The normal on the viewer's side.
    front: Bounds,
}

impl Bundle {
    /// One triangle that is not seen edge on, by the nearest doubles of its corners.
    /// Corners with the same number among the `vertices` must be equal.
    pub(super) fn new(
        corners: [[f64; 3]; 3],
        vertices: [usize; 3],
        camera: &Camera,
        is_seen_counter_clockwise: bool,
    ) -> Self {
        let corners = corners.map(Bounds::around);
        let edges: [_; 3] =
            array::from_fn(|at| corners[(at + 1) % 3].minus(corners[at]).scaled(1.0));
        let sign = if is_seen_counter_clockwise { 1.0 } else { -1.0 };
        let sides = array::from_fn(|at| {
            edges[at].cross(camera.sight(corners[at]).scaled(1.0)).scaled(sign)
        });
        let front = edges[0].cross(edges[1]).scaled(sign);
        let image = camera.image(corners);
        Self {
            image: image.map(Interval::of_all),
            is_thin: !is_compact(image),
            corners,
            vertices,
            sides,
            front,
        }
    }

    pub(super) fn join(&self, other: &Self) -> Self {
        let shared = |at: usize| match self.vertices[at] == other.vertices[at] {
            true => self.vertices[at],
            false => VARIOUS,
        };
        Self {
            image: array::from_fn(|at| self.image[at].join(other.image[at])),
            is_thin: self.is_thin && other.is_thin,
            corners: array::from_fn(|at| self.corners[at].join(other.corners[at])),
            vertices: array::from_fn(shared),
            sides: array::from_fn(|at| self.sides[at].join(other.sides[at])),
            front: self.front.join(other.front),
        }
    }

    /// False only if none of its triangles hides part of one of `back`.
    #[inline]
    pub(super) fn may_hide(&self, back: &Self) -> bool {
        self.boxes_meet(back) && !self.has_before(back) && !self.is_parted_from(back)
    }

    /// The same, without the tests that seldom dismiss a crowd of compact triangles.
    #[inline]
    pub(super) fn may_hide_crowd(&self, back: &Self) -> bool {
        match self.is_thin || back.is_thin {
            true => self.may_hide(back),
            false => self.boxes_meet(back) && !self.has_before(back),
        }
    }

    #[inline]
    fn boxes_meet(&self, other: &Self) -> bool {
        self.image[0].meets(other.image[0]) & self.image[1].meets(other.image[1])
    }

    /// Whether the other bundle surely has nothing behind any plane of this one.
    fn has_before(&self, other: &Self) -> bool {
        (0..3).all(|corner| {
            self.front.leads(&self.corners[0], &other.corners[corner])
                || other.is_among(corner, &self.vertices)
        })
    }

    /// Whether the two surely lie side by side, or this one has nothing before any plane of `back`.
    fn is_parted_from(&self, back: &Self) -> bool {
        let is_behind = |corner: usize| {
            back.front.leads(&self.corners[corner], &back.corners[0])
                || self.is_among(corner, &back.vertices)
        };
        self.has_outside(back) || back.has_outside(self) || (0..3).all(is_behind)
    }

    /// Whether some edge surely has all of the other bundle beside it in the view.
    fn has_outside(&self, other: &Self) -> bool {
        (0..3).any(|edge| {
            let ends = [self.vertices[edge], self.vertices[(edge + 1) % 3]];
            (0..3).all(|corner| {
                self.sides[edge].leads(&self.corners[edge], &other.corners[corner])
                    || other.is_among(corner, &ends)
            })
        })
    }

    /// Whether a corner is one of some vertices. No bound could prove that it lies in their plane.
    fn is_among(&self, corner: usize, vertices: &[usize]) -> bool {
        self.vertices[corner] != VARIOUS && vertices.contains(&self.vertices[corner])
    }

    /// The least value of one of the nine coordinates.
    pub(super) fn coordinate(&self, number: usize) -> f64 {
        self.corners[number / 3].0[number % 3].0
    }
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;
    use geo_kernel::Rational;

    use super::*;

    #[test]
    fn a_normal_leads_only_where_the_exact_product_is_positive() {
        let point = |values: [f64; 3]| Bounds(values.map(|value| Interval(value, value)));
        let exact = |value: f64| Rational::from_float(value).unwrap();
        let (numbers, mut proofs) = (Points::Square.generate(8000, 1), 0);
        for (row, &[a, b, c, d, e, f, g, h]) in
            numbers.as_flattened().as_chunks().0.iter().enumerate()
        {
            let (normal, from) = ([a, -b, c], [d / 3.0, e / 3.0, f / 3.0]);
            // The last coordinate cancels the others, to within a few roundings.
            let rise = (b * (h - from[1]) - a * (g - from[0])) / c;
            let to =
                [g, h, (from[2] + rise) * (1.0 + (row % 4 * (row % 16)) as f64 * f64::EPSILON)];
            let term = |axis: usize| exact(normal[axis]) * (exact(to[axis]) - exact(from[axis]));
            if point(normal).leads(&point(from), &point(to)) {
                assert!((0..3).map(term).sum::<Rational>() > Rational::default(), "row {row}");
                proofs += 1;
            }
        }
        assert!(proofs > 100, "{proofs}");
    }
}
