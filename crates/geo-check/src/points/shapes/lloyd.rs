//! A step of Lloyd's relaxation, by Green's theorem in integers.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{BigInt, Filtered, Kernel, Orientation, Point, Rational, nearest_double};
use geo_support::parallel;

use super::SiteViolation::{self, BadParameter, Cells, Misplaced};
use crate::{ProximityViolation, Violation, ensure};

/// The fewest sites that are worth a thread.
const SHARE: usize = 1 << 10;

type Edge = [Point; 2];

/// Checks that each site has moved to the nearest doubles of the centroid of its cell if those are
/// strictly inside it, and has otherwise stayed where it was.
///
/// The rings are as for [`voronoi_cells`](crate::voronoi_cells), which proves them to be the cells of
/// the sites `before`. It takes linear time.
///
/// ```
/// use geo_check::{SiteViolation, relaxation_step};
///
/// let rings = [(0, [[0.0, 0.0], [3.0, 0.0], [0.0, 1.0]])];
/// let check = |y| relaxation_step(&[[0.0, 0.0]], rings.into_iter(), &[[1.0, y]]);
/// assert_eq!((check(1.0 / 3.0), check(0.333)), (Ok(()), Err(SiteViolation::Misplaced(0))));
/// ```
pub fn relaxation_step(
    before: &[[f64; 2]],
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)>,
    after: &[[f64; 2]],
) -> Result<(), SiteViolation> {
    ensure(before.len() == after.len(), BadParameter)?;
    let mut cells = vec![Vec::new(); before.len()];
    for (site, ring) in rings {
        let ring: Option<Vec<_>> = ring.into_iter().map(Point::new).collect();
        let ring = ring.ok_or(Cells(ProximityViolation::NotFinite))?;
        let edges = (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]);
        cells.get_mut(site).ok_or(Violation::OutOfRange(site))?.extend(edges);
    }
    let is_misplaced = |&site: &usize| {
        let target = centroid(&cells[site]).filter(|target| is_inside(&cells[site], target));
        after[site] != target.map_or(before[site], |target| [target.x(), target.y()])
    };
    let faults = parallel::shares(cells.len(), SHARE, |mut share| share.find(is_misplaced));
    faults.into_iter().flatten().next().map_or(Ok(()), |site| Err(Misplaced(site)))
}

/// Each edge adds the trapezoid between itself and an axis.
fn centroid(edges: &[Edge]) -> Option<Point> {
    let values = edges.iter().flatten().flat_map(|end| [end.x(), end.y()]);
    let scale = values.map(|value| 53 - libm::frexp(value).1).max()?.max(0);
    let whole = |value: f64| {
        let (fraction, exponent) = libm::frexp(value);
        BigInt::from(libm::ldexp(fraction, 53) as i64) << (scale + exponent - 53)
    };
    let (mut area, mut moments) = (BigInt::ZERO, [BigInt::ZERO; 2]);
    for edge in edges {
        let [[x0, y0], [x1, y1]] = &edge.map(|end| [end.x(), end.y()].map(whole));
        let (width, height) = (x0 + x1, y0 + y1);
        moments[0] += (&width * x0 + x1 * x1) * (y1 - y0);
        moments[1] += (height * y0 + y1 * y1) * (x0 - x1);
        area += width * (y1 - y0);
    }
    let divisor = Some((area * 3_u8) << scale).filter(|divisor| *divisor > BigInt::ZERO)?;
    Point::new(moments.map(|moment| nearest_double(&Rational::new_raw(moment, divisor.clone()))))
}

/// Whether the edges wind around a point that is on none of them.
fn is_inside(edges: &[Edge], point: &Point) -> bool {
    let mut winding = 0;
    for [from, to] in edges {
        let side = Filtered::orientation(from, to, point);
        let (arriving, leaving) =
            (Filtered::compare_xy(from, point), Filtered::compare_xy(point, to));
        if side == Orientation::Collinear && (arriving == leaving || arriving.is_eq()) {
            return false;
        }
        match (from.y() <= point.y(), to.y() <= point.y(), side) {
            (true, false, Orientation::CounterClockwise) => winding += 1,
            (false, true, Orientation::Clockwise) => winding -= 1,
            _ => {}
        }
    }
    winding > 0_isize
}
