//! Seidel's randomised linear programming. Constraints are added in random order; when one cuts off
//! the optimum, the new optimum lies on its boundary, which is a problem in one variable.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::Shift;
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Orientation, ToPoint};

use super::HalfPlane;
use crate::formulas::{dot, origin};
use crate::shuffle::shuffle;

/// The answer to a linear program, with its proof.
#[derive(Clone, Debug)]
pub enum Outcome<K: Kernel = Filtered> {
    /// The objective has a greatest value.
    Optimal {
        /// Of the points that reach it, the nearest to the origin.
        point: ClosedPoint<K>,
        /// At most two constraints, tight at the point, that alone allow no greater value.
        basis: Vec<usize>,
    },
    /// The objective grows without end along a ray that meets every constraint.
    Unbounded {
        /// The start of the ray: the feasible point nearest to the origin.
        point: ClosedPoint<K>,
        /// The direction of the ray.
        direction: ClosedPoint<K>,
    },
    /// No point meets every constraint.
    Infeasible {
        /// Two or three constraints that no point meets together.
        conflict: Vec<usize>,
    },
}

/// Maximises the dot product with `objective` over the intersection of half-planes.
///
/// It takes expected O(n) time. A zero objective asks for the feasible point nearest to the origin.
/// It fails if the objective is not finite, or a kernel that rounds contradicts itself.
///
/// ```
/// use geo_hull::{HalfPlane, Outcome, maximize};
///
/// let constraints: [HalfPlane; 2] = [HalfPlane::new(2.0, 1.0, 1.0)?, HalfPlane::new(1.0, 2.0, 1.0)?];
/// let Outcome::Optimal { point, .. } = maximize(&constraints, &[1, 1])? else { panic!() };
/// assert_eq!(point.nearest(), [1.0 / 3.0, 1.0 / 3.0]);
/// assert!(matches!(maximize(&constraints, &[1, 0])?, Outcome::Unbounded { .. }));
/// # Ok::<(), geo_hull::Error>(())
/// ```
pub fn maximize<K: Kernel>(
    constraints: &[HalfPlane<K>],
    objective: &impl ToPoint<K>,
) -> Result<Outcome<K>, Error> {
    let objective = objective.to_point().ok_or(Error::NotFinite { index: 0 })?;
    Program { planes: constraints, objective, origin: origin::<K>() }.solve()
}

struct Program<'a, K: Kernel> {
    planes: &'a [HalfPlane<K>],
    objective: K::Point,
    origin: K::Point,
}

/// An optimum, by the constraints that fix it.
#[derive(Clone, Copy)]
enum Place {
    Origin,
    /// The foot of the origin on a boundary.
    Foot(usize),
    /// The corner of two boundaries, the second turning left from the first.
    Corner(usize, usize),
}

impl Place {
    fn constraints(self) -> Vec<usize> {
        match self {
            Self::Origin => Vec::new(),
            Self::Foot(a) => vec![a],
            Self::Corner(a, b) => vec![a, b],
        }
    }
}

/// What a subset of the constraints does to the objective.
enum Reach<'a, K: Kernel> {
    /// These constraints alone hold it at this place.
    Bounded(Place),
    /// None hinders the direction from the first point to the second.
    Open([&'a K::Point; 2]),
}

impl<K: Kernel> Program<'_, K> {
    fn solve(&self) -> Result<Outcome<K>, Error> {
        let all = 0..self.planes.len();
        let reach = self.reach(all.clone());
        // An open direction leaves only the question of a feasible point.
        let (mut place, objective) = match reach {
            Reach::Bounded(place) => (place, &self.objective),
            Reach::Open(_) => (Place::Origin, &self.origin),
        };
        let mut order = place.constraints();
        let given = order.len();
        order.extend(all.clone());
        shuffle(&mut order[given..]);
        for (rank, &index) in order.iter().enumerate().skip(given) {
            if !order[..given].contains(&index) && self.side(index, place).is_lt() {
                match self.on_boundary(index, &order[..rank], objective) {
                    Ok(better) => place = better,
                    Err(conflict) => return Ok(Outcome::Infeasible { conflict }),
                }
            }
        }
        let point = match place {
            Place::Origin => K::lift(&self.origin),
            Place::Foot(a) => self.planes[a].foot(&self.origin)?,
            Place::Corner(a, b) => self.planes[a].corner(&self.planes[b])?,
        };
        if let Reach::Open([from, to]) = reach {
            let direction = K::construct::<Shift, 3>([&self.origin, from, to]);
            return Ok(Outcome::Unbounded {
                point,
                direction: direction.ok_or(Error::Inconsistent)?,
            });
        }
        let own = place.constraints();
        match self
            .reach(all.filter(|index| own.contains(index) || self.side(*index, place).is_eq()))
        {
            Reach::Bounded(basis) => Ok(Outcome::Optimal { point, basis: basis.constraints() }),
            Reach::Open(_) => Err(Error::Inconsistent),
        }
    }

    /// Finds the constraints whose outward normals are nearest to the objective, on either side.
    fn reach(&self, indices: impl Iterator<Item = usize>) -> Reach<'_, K> {
        let (planes, objective) = (self.planes, [&self.origin, &self.objective]);
        if K::compare_xy(objective[0], objective[1]).is_eq() {
            return Reach::Bounded(Place::Origin);
        }
        let (mut rising, mut falling) = (None::<usize>, None::<usize>);
        for index in indices {
            let plane = &planes[index];
            match dot::<K>(plane.direction(), objective) {
                Ordering::Greater if rising.is_none_or(|best| planes[best].turns_left(plane)) => {
                    rising = Some(index);
                }
                Ordering::Less if falling.is_none_or(|best| plane.turns_left(&planes[best])) => {
                    falling = Some(index);
                }
                Ordering::Equal
                    if K::turn(objective[0], objective[1], &plane.from, &plane.to)
                        == Orientation::CounterClockwise =>
                {
                    return Reach::Bounded(Place::Foot(index));
                }
                _ => {}
            }
        }
        match (rising, falling) {
            (Some(a), Some(b)) if planes[a].turns_left(&planes[b]) => {
                Reach::Bounded(Place::Corner(a, b))
            }
            (Some(a), _) => Reach::Open(planes[a].direction()),
            (None, Some(b)) => Reach::Open([&planes[b].to, &planes[b].from]),
            (None, None) => Reach::Open(objective),
        }
    }

    /// The optimum on the boundary of one constraint, subject to others; or a conflict.
    fn on_boundary(
        &self,
        index: usize,
        others: &[usize],
        objective: &K::Point,
    ) -> Result<Place, Vec<usize>> {
        let line = &self.planes[index];
        let (mut first, mut last) = (None, None);
        let cuts = |other, end: Option<Place>| end.is_none_or(|end| self.side(other, end).is_lt());
        for &other in others {
            match line.turn(&self.planes[other]) {
                Orientation::Clockwise if cuts(other, first) => {
                    first = Some(Place::Corner(other, index));
                }
                Orientation::CounterClockwise if cuts(other, last) => {
                    last = Some(Place::Corner(index, other));
                }
                Orientation::Collinear if self.planes[other].at_parallel(line).is_lt() => {
                    return Err(vec![index, other]);
                }
                _ => {}
            }
        }
        if let (Some(Place::Corner(before, _)), Some(Place::Corner(_, after))) = (first, last)
            && cuts(after, first)
        {
            return Err(vec![before, index, after]);
        }
        let foot = Some(Place::Foot(index));
        let place = match (dot::<K>(line.direction(), [&self.origin, objective]), first, last) {
            (Ordering::Less, ..) => first,
            (Ordering::Greater, ..) => last,
            (_, Some(Place::Corner(before, _)), _) if cuts(before, foot) => first,
            (_, _, Some(Place::Corner(_, after))) if cuts(after, foot) => last,
            _ => foot,
        };
        // The first constraints bound the objective, so only rounding can leave an end open.
        Ok(place.unwrap_or(Place::Foot(index)))
    }

    fn side(&self, index: usize, place: Place) -> Ordering {
        let planes = self.planes;
        match place {
            Place::Origin => planes[index].at_point(&self.origin),
            Place::Foot(a) => planes[index].at_foot(&planes[a], &self.origin),
            Place::Corner(a, b) => planes[index].at_corner(&planes[a], &planes[b]),
        }
    }
}
