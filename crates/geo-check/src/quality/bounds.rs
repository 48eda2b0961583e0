//! Areas, angles, and the excuses of thin triangles.

use core::cell::LazyCell;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Filtered, Kernel, Point, Vector};

use super::QualityViolation::{FalseExcuse, Large, LeastAngle, Malformed, Thin};
use super::{Case, Excuse, MeshBounds, Verdict};
use crate::bits::Bits;
use crate::ensure;

/// How many degrees the least angle may be off, as it is irrational.
const ANGLE_ERROR: f64 = 1e-9;

pub(super) fn require(case: &Case, bounds: &MeshBounds) -> Verdict {
    ensure((0.0..=60.0).contains(&bounds.min_angle), Malformed("the least angle is impossible"))?;
    let least = case.mesh.least_angle.unwrap_or(0.0);
    ensure((0.0..=61.0).contains(&least), LeastAngle)?;
    let [bound, below, above] =
        [bounds.min_angle, least - ANGLE_ERROR, least + ANGLE_ERROR].map(direction);
    let widest = direction(bounds.min_angle.max(least + ANGLE_ERROR));
    let excuses = Excuses { case, bounds, crowded: LazyCell::new(|| crowded_points(case)) };
    let (mut listed, mut is_reached) = (case.mesh.thin.iter().peekable(), false);
    let mut kept = case.mesh.edges[..case.mesh.boundary].to_vec();
    kept.sort_unstable();
    for (number, &corners) in case.mesh.triangles.iter().enumerate() {
        let (points @ [a, b, c], area) = (case.at(corners), (bounds.max_area)(number));
        let is_within = |size| Filtered::sign::<AreaOver, 4>([a, b, c, &size]).is_le();
        ensure(Point::new([area, 2.0]).map_or(area > 0.0, is_within), Large(number))?;

        let is_narrow = has_angle_below(points, &widest);
        let is_thin = is_narrow && has_angle_below(points, &bound);
        match listed.next_if(|thin| thin.0 as usize == number) {
            None => ensure(!is_thin, Thin(number))?,
            Some(&(_, excuse)) => {
                ensure(is_thin && excuses.is_true(excuse, corners, &kept), FalseExcuse(number))?;
            }
        }
        ensure(!(is_narrow && has_angle_below(points, &below)), LeastAngle)?;
        is_reached |= is_narrow && has_angle_below(points, &above);
    }
    listed.next().map_or(Ok(()), |thin| Err(FalseExcuse(thin.0 as usize)))?;
    let is_missing = case.mesh.least_angle.is_none();
    ensure(
        if case.mesh.triangles.is_empty() { is_missing } else { is_reached && !is_missing },
        LeastAngle,
    )
}

struct Excuses<'a, F> {
    case: &'a Case<'a>,
    bounds: &'a MeshBounds<'a>,
    crowded: LazyCell<Bits, F>,
}

impl<F: FnOnce() -> Bits> Excuses<'_, F> {
    /// `boundary` is sorted.
    fn is_true(&self, excuse: Excuse, corners: [u32; 3], boundary: &[[u32; 2]]) -> bool {
        let case = self.case;
        match excuse {
            Excuse::Corner { vertex, segments } => {
                case.points.get(vertex as usize).is_some_and(|tip| {
                    turns(case.at(corners))
                        .into_iter()
                        .any(|turn| is_rung(case, turn, tip, segments))
                })
            }
            Excuse::Resolution => corners.iter().any(|&at| self.crowded.contains(at as usize)),
            Excuse::Boundary(edge) => {
                self.bounds.keeps_boundary && boundary.binary_search(&edge).is_ok() && {
                    let ([a, b, c], [from, to]) = (case.at(corners), case.at(edge));
                    Filtered::sign::<CirclesApart, 5>([a, b, c, from, to]).is_le()
                }
            }
        }
    }
}

/// Whether the side `ab` is short, and leads from one segment to another that meets it sharply at `tip`.
fn is_rung(case: &Case, [a, b, c]: [&Point; 3], tip: &Point, [first, second]: [u32; 2]) -> bool {
    [(first, a), (first, tip), (second, b), (second, tip)]
        .iter()
        .all(|&(on, at)| case.is_on(on, at))
        && !(case.is_on(first, b) && case.is_on(second, a))
        && Filtered::sign::<Dot, 3>([tip, a, b]).is_gt()
        && Filtered::sign::<Under60, 3>([tip, a, b]).is_gt()
        && [[a, b, c], [b, a, c]].iter().all(|&sides| Filtered::sign::<Longer, 3>(sides).is_le())
}

/// The corners of the triangles that are near the resolution.
fn crowded_points(case: &Case) -> Bits {
    let mut crowded = Bits::new(case.points.len());
    let flat = case.mesh.triangles.iter().filter(|&&corners| is_flat(case, corners, 256.0));
    flat.flatten().for_each(|&corner| _ = crowded.insert(corner as usize));
    crowded
}

/// Whether a triangle is at most so many ulps high over one of its sides.
pub(super) fn is_flat(case: &Case, corners: [u32; 3], ulps: f64) -> bool {
    let height = Point::new([ulps * case.ulp, 0.0]).unwrap_or_default();
    let is_low = |[a, b, c]: [&Point; 3]| Filtered::sign::<Higher, 4>([a, b, c, &height]).is_le();
    turns(case.at(corners)).into_iter().any(is_low)
}

fn has_angle_below(corners: [&Point; 3], angle: &Point) -> bool {
    let is_below = |[a, b, c]: [&Point; 3]| Filtered::sign::<Narrower, 4>([a, b, c, angle]).is_gt();
    angle.y() > 0.0 && turns(corners).into_iter().any(is_below)
}

fn turns([a, b, c]: [&Point; 3]) -> [[&Point; 3]; 3] {
    [[a, b, c], [b, c, a], [c, a, b]]
}

fn direction(degrees: f64) -> Point {
    let (y, x) = libm::sincos(degrees.to_radians());
    Point::new([x, y]).unwrap_or_default()
}

/// Defines predicates by their points and their values.
macro_rules! predicates {
    ($($(#[$doc:meta])* $name:ident<$count:literal> |$points:pat_param| $value:expr;)*) => {$(
        $(#[$doc])*
        pub(super) struct $name;

        impl Predicate<$count> for $name {
            #[inline(always)]
            fn value<R: Ring>($points: &[Vector<R>; $count]) -> R {
                $value
            }
        }
    )*};
}

fn twice<R: Ring>(value: R) -> R {
    value.clone() + value
}

fn square<R: Ring>(value: R) -> R {
    value.times(&value)
}

predicates! {
    /// Positive if the angle at `a` is acute.
    Dot<3> |[a, b, c]| (b - a).dot(&(c - a));
    /// Positive if the lines `ab` and `ac` meet at under 60 degrees.
    Under60<3> |[a, b, c]| {
        square(twice((b - a).dot(&(c - a)))) - (b - a).squared_length() * (c - a).squared_length()
    };
    /// Positive if `ab` is more than √2 times as long as `ac`.
    Longer<3> |[a, b, c]| (b - a).squared_length() - twice((c - a).squared_length());
    /// Positive if twice the area exceeds the product of the coordinates of `size`.
    AreaOver<4> |[a, b, c, size]| (a - c).cross(&(b - c)) - size.x.times(&size.y);
    /// Positive if `c` is higher over `ab` than `height` is long.
    Higher<4> |[a, b, c, height]| {
        square((a - c).cross(&(b - c))) - (b - a).squared_length() * height.squared_length()
    };
    /// Positive if the angle at `a` is less than that of the direction.
    Narrower<4> |[a, b, c, direction]| {
        Vector { x: (b - a).dot(&(c - a)), y: (b - a).cross(&(c - a)) }.cross(direction)
    };
    /// For the circle through `a`, `b` and `c` and that on the diameter `pq`, with radii r and s and
    /// centres d apart: positive if d² > 4(r² + s²), which is well past the d = r + s at which they part.
    CirclesApart<5> |[a, b, c, p, q]| {
        let (b, c, p, q) = (b - a, c - a, p - a, q - a);
        let (area, lifts) = (b.cross(&c), [b.squared_length(), c.squared_length()]);
        // All three are measured from `a`, and multiplied by twice that area.
        let center = Vector {
            x: lifts[0].times(&c.y) - lifts[1].times(&b.y),
            y: lifts[1].times(&b.x) - lifts[0].times(&c.x),
        };
        let scaled = |by: Vector<R>| Vector { x: by.x.times(&area), y: by.y.times(&area) };
        let (middle, radius) = (scaled(&p + &q), scaled(&q - &p));
        let radii = center.squared_length() + radius.squared_length();
        (&center - &middle).squared_length() - twice(twice(radii))
    };
}
