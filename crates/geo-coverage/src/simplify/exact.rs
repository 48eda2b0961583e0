//! All that simplification asks of a kernel.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Error, Kernel, Vector};
use geo_sweep::PlaneMap;
use geo_sweep::topology::{Network, Scene};

use super::arcs::Arcs;

/// Answers questions about vertices, which go by their positions.
pub(super) trait Oracle {
    fn nearest(&self, vertex: u32) -> [f64; 2];

    /// `Greater` if they turn counter-clockwise.
    fn orientation(&self, vertices: [u32; 3]) -> Ordering;

    /// Whether a vertex is within the tolerance of the segment between two others.
    fn is_near(&self, vertex: u32, ends: [u32; 2]) -> bool;
}

pub(super) struct Points<'a, K: Kernel> {
    vertices: &'a [K::Point],
    /// On the x axis.
    tolerance: K::Point,
}

/// Positive if the last point lies ahead of the first, seen towards the second.
struct Ahead;

impl Predicate<3> for Ahead {
    fn value<R: Ring>([a, b, p]: &[Vector<R>; 3]) -> R {
        (b - a).dot(&(p - a))
    }
}

/// Positive if the first two points are further apart than the x of the last.
struct BeyondPoint;

impl Predicate<3> for BeyondPoint {
    fn value<R: Ring>([a, p, reach]: &[Vector<R>; 3]) -> R {
        (p - a).squared_length() - reach.x.times(&reach.x)
    }
}

/// Positive if the third point is further from the line through the first two than the x of the last.
struct BeyondLine;

impl Predicate<4> for BeyondLine {
    fn value<R: Ring>([a, b, p, reach]: &[Vector<R>; 4]) -> R {
        let area = (b - a).cross(&(p - a));
        area.times(&area) - reach.x.times(&reach.x) * (b - a).squared_length()
    }
}

impl<K: Kernel> Oracle for Points<'_, K> {
    fn nearest(&self, vertex: u32) -> [f64; 2] {
        K::nearest(&self.vertices[vertex as usize])
    }

    fn orientation(&self, vertices: [u32; 3]) -> Ordering {
        let [a, b, c] = vertices.map(|vertex| &self.vertices[vertex as usize]);
        K::orientation(a, b, c).sign()
    }

    fn is_near(&self, vertex: u32, [start, end]: [u32; 2]) -> bool {
        let [a, b, p] = [start, end, vertex].map(|vertex| &self.vertices[vertex as usize]);
        let is_behind = |&[from, to]: &[&K::Point; 2]| K::sign::<Ahead, 3>([from, to, p]).is_le();
        match [[a, b], [b, a]].into_iter().find(is_behind) {
            Some([end, _]) => K::sign::<BeyondPoint, 3>([end, p, &self.tolerance]).is_le(),
            None => K::sign::<BeyondLine, 4>([a, b, p, &self.tolerance]).is_le(),
        }
    }
}

impl<'a, K: Kernel> Points<'a, K> {
    pub(super) fn new(vertices: &'a [K::Point], tolerance: K::Point) -> Self {
        Self { vertices, tolerance }
    }

    /// Pins the ends of each edge that holds a point which lies inside some edge, and tells whether there
    /// is any. The other edges meet nothing but at their ends.
    pub(super) fn pin_contacts(
        &self,
        arcs: &Arcs,
        pins: &mut [bool],
        limit: usize,
    ) -> Result<bool, Error> {
        let (mut scene, mut path) = (Scene::<K>::default(), Vec::new());
        scene.reserve(0, pins.len());
        // A path has a segment for each point, so segments are numbered as their stops are.
        for arc in arcs.ranges() {
            path.clear();
            path.extend(arcs.stops[arc].iter().map(|at| self.vertices[at.site as usize].clone()));
            scene.push_path(&path)?;
        }
        let network = Network::limited(&scene, limit)?;
        let mut is_cut = vec![false; network.vertex_bound()];
        network.passes().for_each(|pass| is_cut[pass.vertex as usize] |= pass.is_inside);
        if !is_cut.contains(&true) {
            return Ok(false);
        }
        for pass in network.passes().filter(|pass| is_cut[pass.vertex as usize]) {
            pins[pass.segment as usize..][..2].fill(true);
        }
        Ok(true)
    }
}
