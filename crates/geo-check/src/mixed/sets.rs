//! Set operations on points, lines and areas.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Row};

use super::figure::{Figure, in_order};
use super::star::{Ray, Spoke, Star};
use super::{Claim, MixedViolation, Verdict};
use crate::ensure;

/// A set operation on any number of operands. What none holds is never kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Combination {
    /// What any holds.
    Union,
    /// What all hold.
    Intersection,
    /// What the first holds, and no other.
    Difference,
    /// What an odd number hold.
    Xor,
}

#[derive(Clone, Copy)]
struct Rule {
    combination: Combination,
    /// The number of operands, which in a star is also the figure of the result.
    operands: usize,
}

impl Rule {
    fn keeps(self, holds: &dyn Fn(usize) -> bool) -> bool {
        let count = (0..self.operands).filter(|&operand| holds(operand)).count();
        match self.combination {
            Combination::Union => count > 0,
            Combination::Intersection => count > 0 && count == self.operands,
            Combination::Difference => count == 1 && holds(0),
            Combination::Xor => count % 2 == 1,
        }
    }

    fn is_border(self, ray: &Ray) -> bool {
        (0..2).any(|side| self.keeps(&|operand| ray.sides[operand][side]))
    }

    fn is_line(self, ray: &Ray) -> bool {
        self.keeps(&|operand| ray.is_in(operand)) && !self.is_border(ray)
    }

    /// The spokes of the operands' paths.
    fn paths(self, ray: &Ray) -> impl Iterator<Item = &Spoke> {
        ray.spokes.iter().filter(move |spoke| spoke.name[0] < self.operands && spoke.is_path())
    }

    fn check(self, star: &Star) -> Verdict {
        let (result, place) = (self.operands, star.place);
        for ray in &star.rays {
            let (count, wanted) = (ray.of(result).count(), usize::from(self.is_line(ray)));
            ensure(count >= wanted, MixedViolation::MissingLine(place))?;
            ensure(count <= wanted, MixedViolation::ExcessLine(place))?;
            let mut pairs = ray.of(result).zip(self.paths(ray));
            ensure(
                pairs.all(|(own, first)| own.leaves == first.leaves),
                MixedViolation::Reversed(place),
            )?;
        }
        let lines = Vec::from_iter(star.rays.iter().filter(|ray| self.is_line(ray)));
        ensure(
            star.hubs[result].ends == 0 || !self.runs_on(star, &lines),
            MixedViolation::Broken(place),
        )?;

        let is_covered = !lines.is_empty()
            || self.keeps(&|operand| star.hubs[operand].is_covered)
            || star.rays.iter().any(|ray| self.is_border(ray));
        let wanted = usize::from(!is_covered && self.keeps(&|operand| star.is_in(operand)));
        ensure(star.hubs[result].points >= wanted, MixedViolation::MissingPoint(place))?;
        ensure(star.hubs[result].points <= wanted, MixedViolation::ExcessPoint(place))
    }

    /// Whether the lines at a centre are just the one passage of a path.
    fn runs_on(self, star: &Star, lines: &[&Ray]) -> bool {
        let chain = |spoke: &Spoke| [spoke.name[0], spoke.name[1]];
        let firsts = Vec::from_iter(lines.iter().map(|ray| self.paths(ray).next().map(chain)));
        let [Some(path), Some(other)] = firsts[..] else { return false };
        let spokes = star.rays.iter().flat_map(|ray| &ray.spokes);
        path == other
            && star.hubs[path[0]].ends == 0
            && spokes.filter(|&spoke| chain(spoke) == path).count() == 2
    }
}

/// Checks the closure of what a set operation makes of some geometries, each a closed set.
///
/// The claim must have valid polygons, once each stretch of line that those do not cover, and once each
/// point that neither covers. A line runs as the first path along it does, and is not broken where that
/// merely passes. It takes a search for each vertex of a path, and for each place where operands meet.
///
/// ```
/// use geo_check::geo_kernel::Rows;
/// use geo_check::{Claim, Combination, Lazy, MixedViolation, combination};
///
/// let rows = Rows::convert::<Lazy>([vec![[0.0, 0.0], [1.0, 0.0]], vec![[1.0, 0.0]]])?;
/// let check = |operation| combination::<Lazy>(&[rows.row(0), rows.row(1)], operation, Claim::exact(rows.row(1)));
/// assert_eq!(check(Combination::Intersection), Ok(()));
/// assert_eq!(check(Combination::Xor), Err(MixedViolation::MissingPoint([0.0, 0.0])));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn combination<K: ExactKernel<Closed = K>>(
    operands: &[Row<K::Point>],
    combination: Combination,
    claim: Claim<K::Point>,
) -> Verdict {
    let rule = Rule { combination, operands: operands.len() };
    let areas = Vec::from_iter(operands.iter().map(|operand| operand.polygons().collect()));
    claim
        .check_area::<K>(&areas, &|covering| rule.keeps(&|operand| covering.contains(&operand)))?;
    claim.check_rounding::<K>()?;

    let figures =
        Vec::from_iter(operands.iter().map(|&operand| Figure::<K>::new(operand, |_| true)));
    let result = Figure::new(claim.row(), |role| !role.is_ring());
    // A ring can become a line or a point only in these, and where it meets another operand.
    let keeps_contacts = matches!(combination, Combination::Intersection | Combination::Xor);
    let mut stops = Vec::new();
    for (operand, figure) in figures.iter().enumerate() {
        for chain in figure.chains.iter().filter(|chain| keeps_contacts || !chain.is_ring) {
            stops
                .extend(chain.points.iter().filter(|_| !chain.is_ring).map(|&point| point.clone()));
            for other in &figures[if chain.is_ring { operand + 1 } else { 0 }..] {
                chain.edges().for_each(|edge| other.meet(edge, &mut stops));
            }
        }
    }
    let all = Vec::from_iter(figures.iter().chain([&result]));
    in_order(stops, &[&result]).iter().try_for_each(|stop| rule.check(&Star::new(stop, &all)))
}
