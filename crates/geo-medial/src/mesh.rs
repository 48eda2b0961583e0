//! The dual of the diagram: a triangulation of the sphere whose corners are sites.
//!
//! Link 3t + i runs from corner i of triangle t to the next, counter-clockwise. Two sites may be
//! joined by several links, since their cells may meet more than once.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_map::{PlaneMap, Triangulation};

use crate::sites::Id;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub(crate) sites: [Id; 3],
    pub(crate) twins: [u32; 3],
}

#[derive(Clone, Debug)]
pub(crate) struct Mesh {
    pub(crate) triangles: Vec<Triangle>,
    /// A link that leaves each point, if there are two points or more.
    pub(crate) leaving: Vec<u32>,
}

#[inline(always)]
pub(crate) fn next(link: u32) -> u32 {
    if link % 3 == 2 { link - 2 } else { link + 1 }
}

#[inline(always)]
pub(crate) fn previous(link: u32) -> u32 {
    if link.is_multiple_of(3) { link + 2 } else { link - 1 }
}

impl Mesh {
    /// A triangulation of the points, closed by a triangle to infinity on each outer dart, with
    /// room for some segments.
    pub(crate) fn new(map: &Triangulation, points: usize, segments: usize) -> Self {
        const UNSET: u32 = u32::MAX;
        let mut triangles = Vec::with_capacity(2 * points + 4 * segments);
        let (mut links, mut leaving) = (vec![UNSET; map.dart_bound()], vec![0; points]);
        let site = |dart| Id::point(map.origin(dart) as u32);
        for dart in map.darts() {
            let (first, after) = (3 * triangles.len() as u32, map.next(dart));
            if links[dart.index()] == UNSET {
                links[dart.index()] = first;
                let mut sites = [site(dart), site(after), Id::INFINITY];
                if map.is_filled(dart) == Some(true) {
                    let before = map.previous(dart);
                    (links[after.index()], links[before.index()]) = (first + 1, first + 2);
                    sites[2] = site(before);
                }
                triangles.push(Triangle { sites, twins: [0; 3] });
            }
            leaving[map.origin(dart)] = links[dart.index()];
        }
        let mut mesh = Self { triangles, leaving };
        for dart in map.darts() {
            let link = links[dart.index()];
            mesh.set_twin(link, links[map.reverse(dart).index()]);
            if map.is_filled(dart) != Some(true) {
                mesh.join(link + 1, links[map.next(dart).index()] + 2);
            }
        }
        mesh
    }

    #[inline(always)]
    pub(crate) fn origin(&self, link: u32) -> Id {
        self.triangles[link as usize / 3].sites[link as usize % 3]
    }

    /// The sites of a link's triangle, from its origin on.
    #[inline(always)]
    pub(crate) fn sites(&self, link: u32) -> [Id; 3] {
        let [a, b, c] = self.triangles[link as usize / 3].sites;
        [[a, b, c], [b, c, a], [c, a, b]][link as usize % 3]
    }

    #[inline(always)]
    pub(crate) fn twin(&self, link: u32) -> u32 {
        self.triangles[link as usize / 3].twins[link as usize % 3]
    }

    #[inline(always)]
    pub(crate) fn set_twin(&mut self, link: u32, twin: u32) {
        self.triangles[link as usize / 3].twins[link as usize % 3] = twin;
    }

    #[inline(always)]
    pub(crate) fn join(&mut self, first: u32, second: u32) {
        self.set_twin(first, second);
        self.set_twin(second, first);
    }

    /// The links that leave the origin of `first`, counter-clockwise.
    #[inline]
    pub(crate) fn star(&self, first: u32) -> impl Iterator<Item = u32> {
        successors(Some(first), move |&link| {
            Some(self.twin(previous(link))).filter(|&link| link != first)
        })
    }
}
