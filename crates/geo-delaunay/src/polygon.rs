//! Chew's randomised triangulation of a polygon, in the form that Shewchuk and Brown gave it for the
//! cavities of constraints.
//!
//! The corners are taken off the polygon in random order and put back in reverse. Each then knows
//! the edge where it belongs, and causes a constant expected number of flips. Corners go by their
//! positions, so a vertex may be met twice.

use alloc::vec::Vec;

use geo_map::Dart;
use geo_map::mesh::{Mesh, Part, RimEdge, Sides, Triangles, next, triangle};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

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

/// A triangulated polygon, in buffers that serve the next one too.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polygon {
    /// The dart with the number of a corner lies outside the edge that leaves it.
    mesh: Mesh,
    /// The number of the first triangle after those darts.
    first: usize,
    /// The corners before and after each, among those that are on the polygon.
    neighbors: Vec<[u32; 2]>,
    order: Vec<u32>,
    suspects: Vec<Dart>,
}

/// A polygon with fewer corners is not worth shuffling.
const FEW: u32 = 10;

impl Polygon {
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
        self.first = count.div_ceil(3);
        self.mesh.resize(self.first + count - 2);
        let (mesh, inner) = (&mut self.mesh.part(), triangle(self.first)[0]);
        mesh.link(Dart(0), Dart(last));
        for (&corner, sides) in self.order.iter().zip((self.first..).map(triangle)) {
            let [before, after] = self.neighbors[corner as usize];
            mesh.set_triangle(sides[0], [after, before, corner]);
            mesh.link(sides[0], mesh.reverse(Dart(before)));
            mesh.link(sides[1], Dart(before));
            mesh.link(sides[2], Dart(corner));

            let mut unfolded = false;
            self.suspects.push(sides[0]);
            mesh.legalize(&mut self.suspects, |mesh, dart| {
                let is_inner = mesh.reverse(dart) >= inner;
                let verdict = if is_inner { judge(corners(mesh, dart)) } else { Verdict::Keep };
                unfolded |= verdict == Verdict::Unfold;
                verdict != Verdict::Keep
            });
            if unfolded {
                mend_fan(mesh, inner, mesh.reverse(Dart(corner)), &mut self.suspects, &judge);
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

    /// The corners of each triangle.
    #[inline]
    pub(crate) fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        let triangles = self.mesh.triangles()[self.first..].iter();
        triangles.map(|&[a, b, c]| [a as usize, b as usize, c as usize])
    }

    /// Copies the triangles into the `room` of a cavity with this rim, which is then to be sealed.
    #[inline]
    pub(crate) fn copy_to(&self, mesh: &mut Mesh, rim: &mut [RimEdge], room: &[Sides]) {
        let (inner, darts) = (3 * self.first as u32, room.as_flattened());
        let corners = self.mesh.triangles()[self.first..].as_flattened();
        for ((&corner, &dart), own) in corners.iter().zip(darts).zip(inner..) {
            mesh.set_origin(dart, rim[corner as usize].origin);
            let beyond = self.mesh.reverse(Dart(own));
            match beyond.0.checked_sub(inner) {
                Some(at) => mesh.link(dart, darts[at as usize]),
                None => rim[beyond.index()].inside = dart,
            }
        }
    }
}

#[inline(always)]
fn corners(mesh: &Part<'_>, dart: Dart) -> [usize; 4] {
    mesh.quad(dart).map(|corner| corner as usize)
}

/// Lawson's flips, starting from the edges around the origin of a dart on the rim.
#[cold]
fn mend_fan(
    mesh: &mut Part<'_>,
    inner: Dart,
    on_rim: Dart,
    suspects: &mut Vec<Dart>,
    judge: &dyn Fn([usize; 4]) -> Verdict,
) {
    suspects.extend(mesh.star(on_rim).take_while(|&dart| dart >= inner));
    // Only rounded predicates can flip more often than there are pairs of corners.
    let mut budget = (suspects.len() + 2).saturating_pow(2);
    while let Some(dart) = suspects.pop() {
        let reverse = mesh.reverse(dart);
        if budget > 0 && reverse >= inner && judge(corners(mesh, dart)) == Verdict::Flip {
            budget -= 1;
            mesh.flip(dart);
            suspects.extend([dart, next(dart), reverse, next(reverse)]);
        }
    }
}
