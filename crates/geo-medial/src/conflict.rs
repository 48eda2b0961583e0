//! Which parts of a diagram a new segment takes, and which vertices coincide.
//!
//! A tie goes to the older site, and points are the oldest. So each point keeps a cell, if only one
//! without area, and that cell parts the segments that end there.

use core::cmp::Ordering;

use geo_kernel::Kernel;

use crate::circle::questions::{Beyond, Enters, FootLeft, Holds, Left};
use crate::circle::{Circle, Meeting};
use crate::sites::{Id, Sites};

impl<K: Kernel> Sites<K> {
    /// Whether the open segment between two points enters the empty circle of three sites.
    pub(crate) fn conflicts(&self, sites: [Id; 3], [p, q]: [u32; 2]) -> bool {
        let turns_left = |[from, to]: [u32; 2], [near, far]: [u32; 2]| {
            let [a, b, c, d] = self.at([from, to, near, far]);
            K::turn(a, b, c, d).sign().is_gt()
        };
        // The segment as it leaves one of the sites.
        let leaving = match [p, q].map(|end| sites.contains(&Id::point(end))) {
            [true, true] => return true,
            [true, false] => Some([p, q]),
            [false, true] => Some([q, p]),
            [false, false] => None,
        };
        match (self.meeting(sites), leaving) {
            (Meeting::Infinite, _) | (Meeting::Corner(..), None) => false,
            (Meeting::Corner(_, sides), Some(ends)) => {
                sides.iter().all(|&side| turns_left(self.ends(side), ends))
            }
            (Meeting::Circle(circle), Some([near, far])) => match circle.tangent_at(near) {
                Some(tangent) => turns_left(tangent, [near, far]),
                None => self.ask::<Beyond, 9>(&circle, &[near, far, near]).is_gt(),
            },
            (Meeting::Circle(circle), None) => self.ask::<Enters, 8>(&circle, &[p, q]).is_gt(),
        }
    }

    /// Whether a side that enters the circle of `[a, b, c]` stays behind the chord between the
    /// contacts of `a` and `b`. The circle shrinks away from it then, as it moves along their edge.
    ///
    /// A segment that takes both ends of an edge spares its middle exactly if this holds at both:
    /// to get from behind the chord to before it, it must cross the chord or leave the circle.
    pub(crate) fn stays_behind(&self, sites @ [a, b, _]: [Id; 3], side: Id) -> bool {
        let Meeting::Circle(circle) = self.meeting(sites) else { return false };
        if self.are_incident(a, b) {
            return false;
        }
        let [p, q] = self.ends(side);
        let contact = |site: Id| {
            let [from, to] = self.ends(site);
            if site.is_side() {
                return self.ask::<FootLeft, 10>(&circle, &[p, q, from, to]) as i8;
            }
            let [p, q, point] = self.at([p, q, from]);
            K::orientation(p, q, point).sign() as i8
        };
        match (contact(a) + contact(b)).cmp(&0) {
            Ordering::Equal => false,
            Ordering::Greater => self.order(&circle, [a, b, side]).is_gt(),
            Ordering::Less => self.order(&circle, [a, b, side.opposite()]).is_gt(),
        }
    }

    /// Whether the circle of `[a, b, c]` is also that of `[b, a, other]`, its neighbour.
    pub(crate) fn is_shared(&self, circle: &Circle, [a, b]: [Id; 2], other: Id) -> bool {
        let ends = self.ends(other);
        let touches = if other.is_side() {
            self.ask::<Enters, 8>(circle, &ends).is_eq()
                && self.ask::<Left, 8>(circle, &ends).is_gt()
        } else {
            self.ask::<Holds, 7>(circle, &ends).is_eq()
        };
        // Three sites have one circle if two share their contact, and else one for each order.
        let pairs = [[a, b], [a, other], [b, other]];
        touches
            && (pairs.iter().any(|&[first, second]| self.are_incident(first, second))
                || self.order(circle, [a, b, other]).is_le())
    }

    /// The orientation of the points of a circle that face three sites.
    fn order(&self, circle: &Circle, [a, b, c]: [Id; 3]) -> Ordering {
        let turns = [[a, b], [b, c], [c, a]].map(|pair| self.turn(circle, pair) as i8);
        turns.iter().sum::<i8>().cmp(&0)
    }

    /// The turn between the directions from two sites to the centre.
    fn turn(&self, circle: &Circle, [a, b]: [Id; 2]) -> Ordering {
        let ([a0, a1], [b0, b1]) = (self.ends(a), self.ends(b));
        match (a.is_side(), b.is_side()) {
            (false, false) => self.ask::<Left, 8>(circle, &[a0, b0]),
            (false, true) => self.ask::<Beyond, 9>(circle, &[b0, b1, a0]),
            (true, false) => self.ask::<Beyond, 9>(circle, &[a1, a0, b0]),
            (true, true) => {
                let [a0, a1, b0, b1] = self.at([a0, a1, b0, b1]);
                K::turn(a0, a1, b0, b1).sign()
            }
        }
    }
}
