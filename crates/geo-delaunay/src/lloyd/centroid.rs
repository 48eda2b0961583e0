//! The centroid of a cell, exact and then rounded, so that no order of summing shows in its bits.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Construction, Ring};
use geo_kernel::{BigInt, Kernel, Rational, Vector, nearest_double};

use crate::{CellRing, Cells};

/// The most corners of a cell whose centroid the kernel constructs, which needs no big numbers.
const FEW: usize = 10;

/// The nearest doubles of the centroid of a site's cell, unless that is empty.
pub(super) fn centroid<K: Kernel>(cells: &Cells, site: usize) -> Option<[f64; 2]> {
    let mut rings = cells.rings(site);
    let shell = rings.next()?;
    let is_small = shell.points().len() <= FEW && rings.next().is_none();
    is_small.then(|| of_few::<K>(shell)).flatten().or_else(|| of_any(cells, site))
}

fn of_few<K: Kernel>(ring: CellRing) -> Option<[f64; 2]> {
    // Copies of the first corner fill the rest, and add nothing.
    let first = K::point(ring.points().next()?)?;
    let mut corners: [_; FEW] = core::array::from_fn(|_| first.clone());
    for (corner, point) in corners.iter_mut().zip(ring.points()) {
        *corner = K::point(point)?;
    }
    K::construct::<Centroid, FEW>(corners.each_ref()).as_ref().map(K::Closed::nearest)
}

/// The same in integers, whose unit is the last place of the finest coordinate.
fn of_any(cells: &Cells, site: usize) -> Option<[f64; 2]> {
    let values = cells.rings(site).flat_map(|ring| ring.points()).flatten();
    let unit = values.filter(|&value| value != 0.0).map(|value| decode(value).1).min()?.min(0);
    let integer = |value: f64| {
        let (mantissa, exponent) = decode(value);
        BigInt::from(mantissa) << (exponent - unit).max(0)
    };
    let mut sums = Sums::new();
    for ring in cells.rings(site) {
        let corners = Vec::from_iter(ring.points().map(|point| Vector::from(point).map(integer)));
        corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(a, b)| sums.add(a, b));
    }
    let (Vector { x, y }, divisor) = sums.quotient();
    let divisor = Some(divisor << -unit).filter(|divisor| *divisor > BigInt::ZERO)?;
    Some([x, y].map(|moment| nearest_double(&Rational::new_raw(moment, divisor.clone())) + 0.0))
}

/// A finite double as an integer and a power of two.
fn decode(value: f64) -> (i64, i32) {
    let (fraction, biased) = (value.to_bits() % (1 << 52), (value.abs().to_bits() >> 52) as i32);
    let mantissa = (fraction | u64::from(biased > 0) << 52) as i64;
    (if value < 0.0 { -mantissa } else { mantissa }, biased.max(1) - 1075)
}

/// Over triangles with a corner at the origin: twice their area, and six times their moment.
struct Sums<R> {
    area: R,
    moment: Vector<R>,
}

impl<R: Ring> Sums<R> {
    #[inline(always)]
    fn new() -> Self {
        let zero = || R::from_integer(0);
        Self { area: zero(), moment: Vector { x: zero(), y: zero() } }
    }

    #[inline(always)]
    fn add(&mut self, a: &Vector<R>, b: &Vector<R>) {
        let area = a.cross(b);
        self.moment = &self.moment + &(a + b).scaled(&area);
        self.area = self.area.plus(&area);
    }

    /// Their centroid, as a numerator and a denominator.
    #[inline(always)]
    fn quotient(self) -> (Vector<R>, R) {
        (self.moment, self.area * R::from_integer(3))
    }
}

struct Centroid;

impl Construction<FEW> for Centroid {
    fn offset<R: Ring>([first, second, rest @ ..]: &[Vector<R>; FEW]) -> (Vector<R>, R) {
        let (mut sums, mut before) = (Sums::new(), second - first);
        for corner in rest.iter().map(|corner| corner - first) {
            sums.add(&before, &corner);
            before = corner;
        }
        sums.quotient()
    }
}

/// Whether a place lies strictly inside a site's cell, by the edges that pass above it.
pub(super) fn surrounds<K: Kernel>(cells: &Cells, site: usize, place: [f64; 2]) -> bool {
    let side = |[from, to]: [[f64; 2]; 2]| {
        Some(K::orientation(&K::point(from)?, &K::point(to)?, &K::point(place)?).sign())
    };
    let mut is_inside = false;
    for [from, to] in cells.rings(site).flat_map(|ring| ring.edges()) {
        let [low, high] = if from < to { [from, to] } else { [to, from] };
        if low <= place && place <= high {
            match side([low, high]) {
                Some(Ordering::Less) => is_inside = !is_inside,
                Some(Ordering::Greater) => {}
                _ => return false,
            }
        }
    }
    is_inside
}
