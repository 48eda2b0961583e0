//! The annuli of least area and of least width around points.
//!
//! The best annulus of a subset is no worse than that of the whole, and is the answer if it holds
//! every point. So a small subset is solved ([`subset`]) and takes in the points that lie furthest
//! out, until none does. It grows by a constant factor, which bounds the rounds by O(log n) as long as
//! many points lie out. Where nearly all points matter, as on a wheel, the rounds soon cost as much as
//! solving the whole, and then it does that.

mod formulas;
mod subset;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Filtered, Kernel, Orientation, ToPoint, to_points};

use self::formulas::{StripWidth, Width};
use self::subset::{Measure, Solution};
use super::Disc;
use super::safe::safe_width;

/// A subset of this size is solved in a few milliseconds.
const SMALL: usize = 256;

/// The annulus of least area under the default kernel: [`Annulus::min_area`].
///
/// ```
/// let annulus = geo_delaunay::min_area_annulus(&[[5, 0], [0, 4], [-5, 0], [0, -4]])?.unwrap();
/// assert_eq!(annulus.outer().center().nearest(), [0.0, 0.0]);
/// assert_eq!([annulus.inner().radius(), annulus.outer().radius()], [4.0, 5.0]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn min_area_annulus(points: &[impl ToPoint<Filtered>]) -> Result<Option<Annulus>, Error> {
    Annulus::min_area(points)
}

/// The annulus or strip of least width under the default kernel: [`Band::min_width`].
///
/// ```
/// use geo_delaunay::{Band, min_width_annulus};
///
/// let zigzag = [[0, 0], [10, 1], [20, 0], [30, 1], [40, 0]];
/// let Some(Band::Strip { width, .. }) = min_width_annulus(&zigzag)? else { unreachable!() };
/// assert_eq!(width, 1.0);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn min_width_annulus(points: &[impl ToPoint<Filtered>]) -> Result<Option<Band>, Error> {
    Band::min_width(points)
}

/// The points between two exact circles with one centre, both included.
#[derive(Clone, Debug)]
pub struct Annulus<K: Kernel = Filtered> {
    inner: Disc<K>,
    outer: Disc<K>,
    width: f64,
}

/// What has the least width around some points.
#[derive(Clone, Debug)]
pub enum Band<K: Kernel = Filtered> {
    /// An annulus, which no strip is thinner than.
    Annulus(Annulus<K>),
    /// The points between two parallel lines, which no annulus is thinner than.
    #[non_exhaustive]
    Strip {
        /// The indices of two distinct points on one line. The strip lies on their left.
        side: [usize; 2],
        /// The index of a point on the other line.
        opposite: usize,
        /// The double nearest to the distance between the lines.
        width: f64,
        /// That distance rounded up, so that a strip of this width holds every point.
        safe_width: f64,
    },
}

impl<K: Kernel> Annulus<K> {
    /// The annulus of least area that holds all the points; `None` for no points.
    ///
    /// Of several it gives that with the lexicographically least centre; for collinear points the
    /// centre is on their line. It usually takes a dozen passes over the points.
    pub fn min_area(points: &[impl ToPoint<K>]) -> Result<Option<Self>, Error> {
        match solve::<K>(points, Measure::Area)? {
            Some(Band::Annulus(annulus)) => Ok(Some(annulus)),
            Some(Band::Strip { .. }) => Err(Error::Inconsistent),
            None => Ok(None),
        }
    }

    /// The circle that has no point inside.
    pub fn inner(&self) -> &Disc<K> {
        &self.inner
    }

    /// The circle that has no point outside.
    pub fn outer(&self) -> &Disc<K> {
        &self.outer
    }

    /// The double nearest to the difference of the exact radii.
    pub fn width(&self) -> f64 {
        self.width
    }
}

impl<K: Kernel> Band<K> {
    /// The annulus or strip of least width that holds all the points; `None` for no points.
    ///
    /// Widths are compared exactly, and ties are broken the same way on every run. It usually takes a
    /// dozen passes over the points, and at worst time quadratic in the number that nearly decide it.
    pub fn min_width(points: &[impl ToPoint<K>]) -> Result<Option<Self>, Error> {
        solve::<K>(points, Measure::Width)
    }
}

fn solve<K: Kernel>(
    points: &[impl ToPoint<K>],
    measure: Measure,
) -> Result<Option<Band<K>>, Error> {
    let points = to_points::<K>(points)?;
    let Some(mut rows) = spanning::<K>(&points) else { return Ok(None) };
    let mut work = 0;
    loop {
        let solution = subset::solve::<K>(&points, &rows, measure)?;
        let strays = strays(&points, &solution, 1 + rows.len() / 8);
        if strays.is_empty() {
            return finish(&points, solution).map(Some);
        }
        // Under a kernel that rounds, the subset's own points can seem to lie out.
        if strays.iter().any(|stray| rows.contains(stray)) {
            return Err(Error::Inconsistent);
        }
        work += rows.len();
        if rows.len() > SMALL && work > points.len() {
            rows = (0..points.len()).collect();
        } else {
            rows.extend(strays);
            rows.sort_unstable();
        }
    }
}

/// Up to three distinct points that span what all do. If there are two, they are the ends.
fn spanning<K: Kernel>(points: &[K::Point]) -> Option<Vec<usize>> {
    let order = |&a: &usize, &b: &usize| K::compare_xy(&points[a], &points[b]);
    let least = (0..points.len()).min_by(order)?;
    let greatest = (0..points.len()).min_by(|a, b| order(b, a))?;
    let mut rows = vec![least, greatest];
    let is_off_line =
        |point| K::orientation(&points[least], &points[greatest], point) != Orientation::Collinear;
    rows.extend(points.iter().position(is_off_line));
    rows.sort_unstable();
    rows.dedup();
    Some(rows)
}

/// From each of so many classes of the points, those that lie furthest out on either side.
fn strays<K: Kernel>(points: &[K::Point], solution: &Solution<K>, classes: usize) -> Vec<usize> {
    let [inner, outer] = solution.limits();
    let mut extremes = vec![[inner, outer]; classes];
    for (row, class) in (0..points.len()).zip((0..classes).cycle()) {
        let [least, greatest] = &mut extremes[class];
        if solution.compare(points, row, *least) == Ordering::Less {
            *least = row;
        } else if solution.compare(points, row, *greatest) == Ordering::Greater {
            *greatest = row;
        }
    }
    extremes.into_iter().flatten().filter(|&row| row != inner && row != outer).collect()
}

fn finish<K: Kernel>(points: &[K::Point], solution: Solution<K>) -> Result<Band<K>, Error> {
    Ok(match solution {
        Solution::Annulus { center, inner, outer } => {
            let [near, far] = [inner, outer].map(|row| K::lift(&points[row]));
            let width = K::Closed::nearest_length::<Width, 3>([&center, &near, &far]);
            Band::Annulus(Annulus {
                inner: Disc::new(center.clone(), inner, points)?,
                outer: Disc::new(center, outer, points)?,
                width: width.ok_or(Error::Inconsistent)?,
            })
        }
        Solution::Strip { side: side @ [from, to], opposite } => {
            let corners = [from, to, opposite].map(|row| &points[row]);
            let width = K::nearest_length::<StripWidth, 3>(corners).ok_or(Error::Inconsistent)?;
            Band::Strip { side, opposite, width, safe_width: safe_width::<K>(corners, width) }
        }
    })
}
