//! Rows that were clipped, erased or split.

use alloc::vec::Vec;
use core::fmt;

use geo_kernel::{ExactKernel, Lazy, Role, Row};

use super::faces::check_cuts;
use super::figure::{Figure, bounds_of, in_order};
use super::star::{Ray, Star};
use super::{Claim, MixedViolation, Verdict};
use crate::ensure;

/// What is done to a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// It keeps what lies in the closed set that the cutter is. Its lines may touch that in points.
    Clip,
    /// It keeps the closure of the rest.
    Erase,
    /// It falls into pieces at the points, paths and rings of the cutter.
    Split,
}

/// A window or a blade, which judges what it has left of one row after another.
///
/// The points, the paths and the area of a row count each by themselves. A line must run the way of its
/// path, as often as that does, and be broken only where something happens. A row costs the edges of
/// the cutter that come near it.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Claim, Cut, Cutter, Lazy, MixedViolation};
///
/// let mut rows = Rows::default();
/// let parts = [(Role::Shell, &[[0, 0], [4, 0], [0, 4]][..]), (Role::Path, &[[1, 1], [5, 1]]), (Role::Path, &[[1, 1], [3, 1]])];
/// for (role, points) in parts {
///     rows.push_part(role, points.iter().copied());
///     rows.end_row();
/// }
/// let rows = Rows::convert::<Lazy>(rows.iter())?;
/// let (window, claim) = (Cutter::<Lazy>::new(rows.row(0)), Claim::exact(rows.row(2)));
/// assert_eq!(window.check(Cut::Clip, rows.row(1), claim), Ok(()));
/// assert_eq!(window.check(Cut::Erase, rows.row(1), claim), Err(MixedViolation::ExcessLine([1.0, 1.0])));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub struct Cutter<'a, K: ExactKernel<Closed = K> = Lazy>(Figure<'a, K>);

// The figures of a star.
const ROW: usize = 0;
const RESULT: usize = 1;
const CUTTER: usize = 2;

impl<'a, K: ExactKernel<Closed = K>> Cutter<'a, K> {
    /// The union of the members of a geometry, which need not be valid.
    pub fn new(geometry: Row<'a, K::Point>) -> Self {
        Self(Figure::new(geometry, |_| true))
    }

    /// Checks what is claimed to be left of a row.
    pub fn check(&self, cut: Cut, row: Row<K::Point>, claim: Claim<K::Point>) -> Verdict {
        self.check_lines(cut, row, claim.row())?;
        claim.check_rounding::<K>()?;

        let area = Vec::from_iter(row.polygons());
        let frame = bounds_of::<K>(area.iter().flatten().copied().flatten());
        if cut == Cut::Split {
            claim.check_pieces::<K>(area)?;
            return frame.map_or(Ok(()), |frame| check_cuts(row, claim.row(), &self.0, frame));
        }
        let window = frame.map_or_else(Vec::new, |frame| self.0.polygons_within(frame));
        let window = window.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect();
        let kept: &[usize] = if cut == Cut::Clip { &[0, 1] } else { &[0] };
        claim.check_area::<K>(&[area, window], &|covering| covering == kept)
    }

    fn check_lines(&self, cut: Cut, row: Row<K::Point>, result: Row<K::Point>) -> Verdict {
        let is_thin = |role: Role| !role.is_ring();
        let (row, result) = (Figure::<K>::new(row, is_thin), Figure::new(result, is_thin));
        let mut stops = Vec::new();
        row.chains
            .iter()
            .flat_map(|chain| chain.edges())
            .for_each(|edge| self.0.meet(edge, &mut stops));
        in_order(stops, &[&row, &result]).iter().try_for_each(|stop| {
            let star = Star::new(stop, &[&row, &result, &self.0]);
            match cut {
                Cut::Clip | Cut::Erase => check_kept(&star, cut == Cut::Clip),
                Cut::Split => check_split(&star),
            }
        })
    }
}

impl<K: ExactKernel<Closed = K>> fmt::Debug for Cutter<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Cutter({} parts)", self.0.chains.len())
    }
}

/// Checks that the result runs along each ray that is `kept` as the row does, and along no other.
fn check_rays(star: &Star, kept: &dyn Fn(&Ray) -> bool) -> Verdict {
    for ray in &star.rays {
        let wanted = || ray.of(ROW).filter(|_| kept(ray));
        ensure(
            ray.of(RESULT).count() >= wanted().count(),
            MixedViolation::MissingLine(star.place),
        )?;
        ensure(ray.of(RESULT).count() <= wanted().count(), MixedViolation::ExcessLine(star.place))?;
        let leaving = wanted().filter(|spoke| spoke.leaves).count();
        let is_right = ray.of(RESULT).filter(|spoke| spoke.leaves).count() == leaving;
        ensure(is_right, MixedViolation::Reversed(star.place))?;
    }
    Ok(())
}

fn check_kept(star: &Star, is_inside: bool) -> Verdict {
    let kept = |ray: &Ray| ray.is_in(CUTTER) == is_inside;
    check_rays(star, &kept)?;
    let (row, result) = (&star.hubs[ROW], &star.hubs[RESULT]);
    let dropped = star.count(ROW, &|ray| !kept(ray));
    ensure(result.ends <= row.ends + dropped, MixedViolation::Broken(star.place))?;

    // Each point of the row may stay, and each path that touches a window may leave one.
    let is_kept = star.is_in(CUTTER) == is_inside;
    let most = if is_kept { row.points + if is_inside { dropped } else { 0 } } else { 0 };
    ensure(result.points <= most, MixedViolation::ExcessPoint(star.place))?;
    ensure(most == 0 || star.is_in(RESULT), MixedViolation::MissingPoint(star.place))
}

fn check_split(star: &Star) -> Verdict {
    check_rays(star, &|_| true)?;
    let (row, result) = (&star.hubs[ROW], &star.hubs[RESULT]);
    ensure(result.points >= row.points, MixedViolation::MissingPoint(star.place))?;
    ensure(result.points <= row.points, MixedViolation::ExcessPoint(star.place))?;

    // A passage is cut if it comes or goes beside the blade, or if that branches.
    let blades = star.rays.iter().filter(|ray| ray.follows(CUTTER)).count();
    let is_met = blades > 0 || star.hubs[CUTTER].points > 0 || star.hubs[CUTTER].has_speck;
    let loose = star.count(ROW, &|ray| is_met && (blades > 2 || !ray.follows(CUTTER)));
    ensure(result.ends >= loose.max(row.ends), MixedViolation::Uncut(star.place))?;
    ensure(result.ends <= row.ends + 2 * loose, MixedViolation::Broken(star.place))
}
