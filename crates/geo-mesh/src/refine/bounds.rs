//! Which triangles break the bounds, and where a new point mends one.

use geo_kernel::{Error, Kernel};
use geo_map::mesh::{Triangles, triangle};

use super::queue::Rank;
use crate::canvas::Canvas;
use crate::formulas::{Excess, Thinness};
use crate::gauge::{Place, Shape};
use crate::{Mode, Quality};

/// A triangle that is thin, or large, or both.
#[derive(Clone, Copy)]
pub(super) struct Fault {
    pub(super) shape: Shape,
    pub(super) is_large: bool,
    /// The bound on its area, in the unit of the estimates.
    pub(super) max_area: f64,
    pub(super) rank: Rank,
}

pub(super) struct Bounds<'a> {
    pub(super) quality: &'a Quality<'a>,
    /// The cosine and the sine of the least angle.
    angle: [f64; 2],
    /// The height of an off-centre over its side, in lengths of that side.
    reach: f64,
    /// The cosine and the sine of the angle by which the path from end to end of a piece turns at the
    /// rim of its lens.
    lens: [f64; 2],
}

impl<'a> Bounds<'a> {
    pub(super) fn new(quality: &'a Quality) -> Self {
        let direction = |degrees: f64| {
            let (sine, cosine) = libm::sincos(degrees.to_radians());
            [cosine, sine]
        };
        let [cosine, sine] = direction(quality.min_angle / 2.0);
        let lens = match quality.mode {
            Mode::Conforming => [0.0, 1.0],
            _ => direction(2.0 * quality.min_angle.max(20.0)),
        };
        // A little short of the very bound, which rounding would break half of the time.
        let reach = 0.48 * cosine / sine.abs();
        Self { quality, angle: direction(quality.min_angle), reach, lens }
    }

    /// What is wrong with a meshed triangle. Both bounds are tested exactly.
    #[inline(always)]
    pub(super) fn judge<K: Kernel>(
        &self,
        canvas: &Canvas<K>,
        number: usize,
    ) -> Result<Option<Fault>, Error> {
        let corners @ [a, b, c] = canvas.mesh.triangles()[number];
        let at = [canvas.coordinates(a), canvas.coordinates(b), canvas.coordinates(c)];
        let (shape, [cosine, sine]) = (canvas.shape(number), self.angle);
        let area = self.quality.area_of(at, canvas.regions[number])?;
        let max_area = canvas.gauge.area(area);
        let is_large = shape.is_positive(shape.cross - 2.0 * max_area);
        let is_large = is_large.unwrap_or_else(|| is_larger(canvas, corners, area));
        let is_thin = shape.is_positive(shape.dot * sine - shape.cross * cosine);
        let is_thin = is_thin.unwrap_or_else(|| is_thinner(canvas, corners, self.angle));
        if !(is_large | is_thin) {
            return Ok(None);
        }
        // Fine detail goes first, so that the mesh grows away from it. Elsewhere any order does as well.
        let rank = match is_thin && shape.shortest < max_area {
            true => Rank::of_side(shape.shortest, canvas.gauge.resolution),
            false => Rank::LAST,
        };
        Ok(Some(Fault { shape, is_large, max_area, rank }))
    }

    /// Üngör's off-centre: the centre of a triangle's circle, or a nearer point on the way there from the
    /// middle of the shortest side, with which that side makes a triangle that is just good enough.
    #[inline]
    pub(super) fn off_center<K: Kernel>(
        &self,
        canvas: &Canvas<K>,
        number: usize,
        Fault { shape, .. }: &Fault,
    ) -> [f64; 2] {
        let base = triangle(number)[shape.base];
        let from = canvas.place(canvas.mesh.origin(base));
        let along = canvas.place(canvas.mesh.target(base)) - from;
        // The last bound keeps the product finite where the triangle is all but flat.
        let height = (0.5 * shape.dot / shape.cross.abs()).min(self.reach).min(1e18);
        canvas.gauge.coordinates(from + (along * 0.5 + along.left() * height))
    }

    /// Whether a point left of an edge lies in its lens, where their triangle would be thin. For a
    /// conforming mesh the lens is the whole circle.
    pub(super) fn is_in_lens(&self, [from, to]: [Place; 2], point: Place) -> bool {
        let (back, onward, [cosine, sine]) = (from - point, to - point, self.lens);
        back.cross(onward) * cosine + back.dot(onward) * sine < 0.0
    }
}

#[cold]
fn is_larger<K: Kernel>(canvas: &Canvas<K>, corners: [u32; 3], area: f64) -> bool {
    let [a, b, c] = corners.map(|corner| canvas.point(corner));
    K::point([area, 2.0]).is_some_and(|bound| K::sign::<Excess, 4>([a, b, c, &bound]).is_gt())
}

#[cold]
fn is_thinner<K: Kernel>(canvas: &Canvas<K>, corners: [u32; 3], angle: [f64; 2]) -> bool {
    let ([a, b, c], Some(bound)) = (corners.map(|at| canvas.point(at)), K::point(angle)) else {
        return false;
    };
    let turns = [[a, b, c, &bound], [b, c, a, &bound], [c, a, b, &bound]];
    turns.into_iter().any(|points| K::sign::<Thinness, 4>(points).is_gt())
}
