//! Chew's randomised triangulation of a polygon, in the form that Shewchuk and Brown gave it for the
//! cavities of constraints.
//!
//! The corners are taken off the polygon in random order and put back in reverse. Each then knows
//! the edge where it belongs, and causes a constant expected number of flips. Corners go by their
//! positions, so a vertex may be met twice.

use alloc::vec::Vec;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::mesh::{Mesh, Storage, next, previous};

/// What to do with the edge `ab` between the triangles `abc` and `bad`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Keep,
    Flip,
    /// Flip it because `abc` is inside out. That may leave other edges at `c` illegal.
    Unfold,
}

impl From<bool> for Verdict {
    fn from(is_illegal: bool) -> Self {
        if is_illegal { Self::Flip } else { Self::Keep }
    }
}

/// What lies beyond a side of a triangle.
#[derive(Clone, Copy)]
pub(crate) enum Beyond {
    /// The edge of the polygon that leaves this corner.
    Rim(usize),
    /// The dart of this triangle that leaves this one of its corners.
    Triangle(usize, u32),
}

/// A triangulated polygon, in buffers that serve the next one too.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// The first darts lie outside the polygon's edges. Its triangles start at `first`.
    storage: Storage,
    first: u32,
    /// The corners before and after each, among those that are on the polygon.
    neighbors: Vec<[u32; 2]>,
    order: Vec<u32>,
    suspects: Vec<u32>,
}

/// A polygon with fewer corners is not worth shuffling.
const FEW: u32 = 10;

impl Cavity {
    /// Triangulates the counter-clockwise polygon of `count` ≥ 2 corners.
    ///
    /// `judge` takes the corners `[a, b, c, d]` of a [`Verdict`]. A corner comes off only if
    /// `may_leave` accepts it between its two neighbours, which it must do for one of any two
    /// corners in a row. The first and the last stay.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        count: usize,
        may_leave: impl Fn([usize; 3]) -> bool,
        judge: impl Fn([usize; 4]) -> Verdict,
    ) {
        let last = count as u32 - 1;
        self.take_apart(last, may_leave);
        self.first = (last + 1).next_multiple_of(3);
        self.storage.resize(self.first as usize + 3 * (count - 2));
        let mesh = &mut self.storage.mesh();
        mesh.link(0, last);
        for (&corner, room) in self.order.iter().zip((self.first..).step_by(3)) {
            let [before, after] = self.neighbors[corner as usize];
            mesh.set_corners(room, [after, before, corner]);
            mesh.link(room, mesh.reverse(before));
            mesh.link(room + 1, before);
            mesh.link(room + 2, corner);

            let mut unfolded = false;
            self.suspects.push(room);
            while let Some(dart) = self.suspects.pop() {
                let reverse = mesh.reverse(dart);
                let verdict =
                    if reverse < self.first { Verdict::Keep } else { judge(corners(mesh, dart)) };
                if verdict != Verdict::Keep {
                    unfolded |= verdict == Verdict::Unfold;
                    mesh.flip(dart);
                    self.suspects.extend([dart, next(reverse)]);
                }
            }
            if unfolded {
                mend_fan(mesh, self.first, mesh.reverse(corner), &mut self.suspects, &judge);
            }
        }
    }

    /// Leaves in `order` the corners between the first and the last, in the order of their return.
    fn take_apart(&mut self, last: u32, may_leave: impl Fn([usize; 3]) -> bool) {
        let Self { neighbors, order, .. } = self;
        neighbors.clear();
        neighbors.extend((0..=last).map(|corner| [corner.wrapping_sub(1), corner + 1]));
        order.clear();
        order.extend(1..last);
        let mut random = (last >= FEW).then(|| Pcg32::seed_from_u64(0));
        for left in (1..=order.len()).rev() {
            let start = random.as_mut().map_or(0, |random| random.random_range(0..left as u32));
            let free = (start as usize..left).chain(0..start as usize).find(|&at| {
                let [before, after] = neighbors[order[at] as usize];
                may_leave([before as usize, order[at] as usize, after as usize])
            });
            order.swap(free.unwrap_or(0), left - 1);
            let [before, after] = neighbors[order[left - 1] as usize];
            neighbors[before as usize][1] = after;
            neighbors[after as usize][0] = before;
        }
    }

    /// The corners of each triangle, and what lies beyond the side that leaves each corner.
    #[inline]
    pub(crate) fn triangles(&self) -> impl Iterator<Item = ([usize; 3], [Beyond; 3])> {
        let beyond = |dart: u32| match dart.checked_sub(self.first) {
            Some(inner) => Beyond::Triangle(inner as usize / 3, inner % 3),
            None => Beyond::Rim(dart as usize),
        };
        self.storage.triangles().skip(self.first as usize / 3).map(move |([a, b, c], [x, y, z])| {
            ([a as usize, b as usize, c as usize], [beyond(x), beyond(y), beyond(z)])
        })
    }
}

#[inline(always)]
fn corners(mesh: &Mesh<'_>, dart: u32) -> [usize; 4] {
    let across = mesh.apex(mesh.reverse(dart));
    [mesh.origin(dart), mesh.target(dart), mesh.apex(dart), across].map(|corner| corner as usize)
}

/// Lawson's flips, starting from the edges around the origin of a dart on the rim.
#[cold]
fn mend_fan(
    mesh: &mut Mesh<'_>,
    first: u32,
    on_rim: u32,
    suspects: &mut Vec<u32>,
    judge: &dyn Fn([usize; 4]) -> Verdict,
) {
    let turn = |&dart: &u32| Some(mesh.reverse(previous(dart))).filter(|&dart| dart >= first);
    suspects.extend(core::iter::successors(Some(on_rim), turn));
    // Only rounded predicates can flip more often than there are pairs of corners.
    let mut budget = (suspects.len() + 2).saturating_pow(2);
    while let Some(dart) = suspects.pop() {
        let reverse = mesh.reverse(dart);
        if budget > 0 && reverse >= first && judge(corners(mesh, dart)) == Verdict::Flip {
            budget -= 1;
            mesh.flip(dart);
            suspects.extend([dart, next(dart), reverse, next(reverse)]);
        }
    }
}
