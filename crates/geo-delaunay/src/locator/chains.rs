//! Point location by separating chains, after Lee and Preparata, and Edelsbrunner, Guibas and Stolfi.
//!
//! The regions are numbered from the bottom up: 0 is all that lies below the hull, then come the
//! triangles, each after those beneath it, and last is all that lies above. Chain `s` is the path of
//! edges from the least vertex to the greatest that parts the regions before `s` from the others. A
//! query bisects the chains.
//!
//! An edge lies on a range of chains, and is stored only in the one that a bisection meets first.
//! Once a query has been tested against it, the whole range is ruled out. "Left" and "right" mean the
//! lexicographic order, so no edge is vertical.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Orientation;
use geo_map::{Dart, PlaneMap, Triangulation};

#[derive(Clone, Debug, Default)]
pub(super) struct Chains {
    /// By chain, and from left to right.
    links: Vec<Link>,
    /// Where the links of each chain start, and where the last end.
    starts: Vec<u32>,
    /// The outer darts at the least vertex and at the greatest.
    tips: Vec<Dart>,
    vertex_count: usize,
}

/// An edge, by its dart that runs to the right.
#[derive(Clone, Copy, Debug)]
struct Link {
    dart: Dart,
    /// A copy of its ends, which spares a search three loads.
    ends: [u32; 2],
    /// How many vertices come before its origin.
    rank: u32,
    below: u32,
    above: u32,
}

/// Where a point lies that is no vertex.
pub(super) enum Spot {
    On(Dart),
    /// In the triangle of this dart or, if it has none, strictly left of it.
    LeftOf(Dart),
}

impl Chains {
    /// The chains of a mesh whose vertices have this `order`, or `None` if its triangles overlap so
    /// that they cannot be numbered.
    pub(super) fn new(mesh: &Triangulation, order: &[u32]) -> Option<Self> {
        if mesh.indices().is_empty() {
            return Some(Self::default());
        }
        let mut ranks = vec![0; mesh.vertex_bound()];
        order.iter().zip(0..).for_each(|(&vertex, rank)| ranks[vertex as usize] = rank);
        let runs_right = |dart| ranks[mesh.origin(dart)] < ranks[mesh.target(dart)];
        let regions = bottom_up(mesh, &runs_right)?;

        let sky = regions.len() as u32 + 1;
        let region = |dart, outside| mesh.triangle_of(dart).map_or(outside, |at| regions[at]);
        let link = |dart| Link {
            dart,
            ends: mesh.ends(dart).map(|end| end as u32),
            rank: ranks[mesh.origin(dart)],
            below: region(mesh.reverse(dart), 0),
            above: region(dart, sky),
        };
        let mut links = Vec::from_iter(mesh.darts().filter(|&dart| runs_right(dart)).map(link));
        let chain = |link: &Link| first_between(link.below, link.above);
        links.sort_unstable_by_key(|link| u64::from(chain(link)) << 32 | u64::from(link.rank));

        let mut starts = vec![0; sky as usize + 2];
        links.iter().for_each(|link| starts[chain(link) as usize + 1] += 1);
        (1..starts.len()).for_each(|chain| starts[chain] += starts[chain - 1]);
        let is_tip = |end: &usize| ranks[*end] == 0 || ranks[*end] as usize == order.len() - 1;
        let tips = mesh.outer_darts().filter(|&dart| mesh.ends(dart).iter().any(is_tip)).collect();
        Some(Self { links, starts, tips, vertex_count: order.len() })
    }

    /// Finds a point that follows so many vertices, given its `side` of the ends of any dart. It is `None` if
    /// those contradict each other.
    pub(super) fn search(
        &self,
        mesh: &Triangulation,
        before: usize,
        side: &mut dyn FnMut([usize; 2]) -> Orientation,
    ) -> Option<Spot> {
        if before == 0 || before == self.vertex_count {
            let faces_it = |dart: &Dart| side(mesh.ends(*dart)) == Orientation::CounterClockwise;
            return self.tips.iter().copied().find(faces_it).map(Spot::LeftOf);
        }
        let (mut low, mut high) = (0, self.starts.len() as u32 - 2);
        while low < high {
            let chain = first_between(low, high) as usize;
            let links = &self.links[self.starts[chain] as usize..self.starts[chain + 1] as usize];
            let link =
                links[..links.partition_point(|link| (link.rank as usize) < before)].last()?;
            let turn = side(link.ends.map(|end| end as usize));
            (low, high) = match turn {
                Orientation::Collinear => return Some(Spot::On(link.dart)),
                Orientation::CounterClockwise => (link.above, high),
                Orientation::Clockwise => (low, link.below),
            };
            if low == high {
                let is_below = turn == Orientation::Clockwise;
                return Some(Spot::LeftOf(if is_below {
                    mesh.reverse(link.dart)
                } else {
                    link.dart
                }));
            }
        }
        None
    }
}

/// Of the chains between two regions, the one that a bisection meets first: that whose number ends in
/// the most zeros.
fn first_between(below: u32, above: u32) -> u32 {
    let zeros = (below ^ above).ilog2();
    above >> zeros << zeros
}

/// Numbers the triangles from 1, each after those beneath it.
fn bottom_up(mesh: &Triangulation, runs_right: &dyn Fn(Dart) -> bool) -> Option<Vec<u32>> {
    let count = mesh.indices().len();
    let beyond = |dart| mesh.triangle_of(mesh.reverse(dart));
    let sides = |triangle| mesh.darts_of(triangle).into_iter().flatten();
    let beneath = |triangle| sides(triangle).filter(|&dart| runs_right(dart)).filter_map(beyond);
    let mut waiting = Vec::from_iter((0..count).map(|triangle| beneath(triangle).count() as u8));
    let mut ready = Vec::from_iter((0..count).filter(|&triangle| waiting[triangle] == 0));
    let mut regions = vec![0; count];
    for number in 1..=count as u32 {
        let triangle = ready.pop()?;
        regions[triangle] = number;
        for above in sides(triangle).filter(|&dart| !runs_right(dart)).filter_map(beyond) {
            waiting[above] -= 1;
            ready.extend((waiting[above] == 0).then_some(above));
        }
    }
    Some(regions)
}
