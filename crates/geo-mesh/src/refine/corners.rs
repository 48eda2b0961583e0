//! Sharp corners of the input.
//!
//! Points on two segments that meet at a small angle could encroach on each other's segment for ever.
//! So they are put at equal distances from the corner: on Ruppert's concentric shells, or opposite a
//! point that is there already, after Pav. A triangle on the rung between two such points may stay
//! thin, after Miller, Pav and Walkington.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::Dart;
use geo_map::mesh::{Flag, GHOST, Triangles};

use crate::Reason;
use crate::canvas::{Canvas, Piece};
use crate::formulas::{Cosine, Sharpness};

pub(super) struct Corners {
    /// By vertex of the starting triangulation: whether two pieces meet there at under 90 degrees.
    is_acute: Vec<bool>,
    /// The least sine of such an angle.
    pub(super) least_sine: f64,
    /// Whether the angles outside the domain count.
    is_two_sided: bool,
}

impl Corners {
    pub(super) fn new<K: Kernel>(canvas: &Canvas<K>, is_two_sided: bool) -> Self {
        let (mesh, mut least_sine) = (&canvas.mesh, 1.0_f64);
        let mut is_acute = vec![false; canvas.points.len()];
        for dart in canvas.flagged().filter(|&dart| is_two_sided || canvas.is_inside(dart)) {
            let following = mesh.star(dart).skip(1).find(|&at| mesh.flag(at) != Flag::FREE);
            let Some(following) = following else { continue };
            let ray = |dart| canvas.place(mesh.target(dart)) - canvas.place(mesh.origin(dart));
            let (first, second) = (ray(dart), ray(following));
            if first.dot(second) > 0.0 && first.cross(second) >= 0.0 {
                is_acute[mesh.origin(dart) as usize] = true;
                least_sine = least_sine.min(first.cross(second) / first.length() / second.length());
            }
        }
        Self { is_acute, least_sine, is_two_sided }
    }

    /// Where a flagged edge is to be split, as a share of the way along its dart.
    pub(super) fn share<K: Kernel>(&self, canvas: &Canvas<K>, dart: Dart) -> f64 {
        let reverse = canvas.mesh.reverse(dart);
        let mirrored = |side| {
            let counts = self.is_two_sided || canvas.is_inside(side);
            counts.then(|| mirror(canvas, side)).flatten()
        };
        if let Some(share) = mirrored(dart).or_else(|| Some(1.0 - mirrored(reverse)?)) {
            return share;
        }
        let ends @ [from, to] = [dart, reverse].map(|side| canvas.mesh.origin(side));
        let length = (canvas.place(to) - canvas.place(from)).length();
        // The power of two between a third and two thirds of the length.
        let shell = libm::scalbn(1.0, libm::ilogb(length / 1.5));
        match ends.map(|end| self.is_acute.get(end as usize) == Some(&true)) {
            [true, false] => shell / length,
            [false, true] => 1.0 - shell / length,
            _ => 0.5,
        }
    }
}

/// The share of a flagged edge at which it is as far from a sharp corner as its apex, on another piece
/// from there. It is `None` if that would cut off much less than the gap between the two.
fn mirror<K: Kernel>(canvas: &Canvas<K>, dart: Dart) -> Option<f64> {
    let [from, to, apex] = canvas.mesh.corners(dart);
    let host = canvas.host(apex).filter(|_| apex != GHOST)?;
    let corner = canvas.place(common_end(canvas.piece(dart)?, host)?);
    let [from, to, apex] = [from, to, apex].map(|vertex| canvas.place(vertex) - corner);
    let share = (apex.length() - from.length()) / (to.length() - from.length());
    let gap = (from + (to - from) * share - apex).length();
    let cut_off = share.min(1.0 - share) * (to - from).length();
    (canvas.gauge.resolution < gap && gap < apex.length() && 2.0 * cut_off >= gap).then_some(share)
}

/// The corner under 60 degrees of which an edge is a rung, and the reason that it gives a thin triangle.
pub(super) fn rung<K: Kernel>(canvas: &Canvas<K>, dart: Dart) -> Option<(u32, Reason)> {
    let (from, to) = (canvas.mesh.origin(dart), canvas.mesh.target(dart));
    let hosts = [canvas.host(from)?, canvas.host(to)?];
    let vertex = common_end(hosts[0], hosts[1])?;
    let [a, b] = [from, to].map(|end| canvas.place(end) - canvas.place(vertex));
    let is_crosswise = 2.0 * (a.length() - b.length()).abs() <= (a - b).length();
    let points = [vertex, from, to].map(|vertex| canvas.point(vertex));
    let is_sharp = K::sign::<Cosine, 3>(points).is_gt() && K::sign::<Sharpness, 3>(points).is_gt();
    let segments = hosts.map(|host| canvas.covers[host.covers.start].segment as u32);
    (is_crosswise && is_sharp).then_some((vertex, Reason::Corner { vertex, segments }))
}

/// Where two different pieces meet.
fn common_end(first: &Piece, second: &Piece) -> Option<u32> {
    first.ends.into_iter().find(|end| first.ends != second.ends && second.ends.contains(end))
}
