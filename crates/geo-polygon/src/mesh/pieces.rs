//! What becomes of monotone pieces, whose vertices arrive in the order of the sweep.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation};

use crate::NONE;

/// One of the two paths from the first vertex of a piece to its last.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Chain {
    Lower,
    Upper,
}

/// A consumer of monotone pieces, several of which may be open at once.
pub(super) trait Pieces {
    /// The state of an open piece.
    type Piece: Copy;

    fn open(&mut self, vertex: u32) -> Self::Piece;

    fn extend(&mut self, piece: Self::Piece, vertex: u32, chain: Chain) -> Self::Piece;

    fn close(&mut self, piece: Self::Piece, vertex: u32);

    /// The latest vertex and its chain. The first vertex may claim either.
    fn last(&self, piece: Self::Piece) -> (u32, Chain);
}

/// Keeps each piece as a counter-clockwise ring.
#[derive(Default)]
pub(super) struct Outlines(Vec<VecDeque<u32>>);

impl Outlines {
    pub(super) fn into_rings(self) -> Vec<Vec<u32>> {
        self.0.into_iter().map(Vec::from).collect()
    }
}

impl Pieces for Outlines {
    type Piece = (u32, Chain);

    fn open(&mut self, vertex: u32) -> Self::Piece {
        self.0.push([vertex].into());
        (self.0.len() as u32 - 1, Chain::Lower)
    }

    fn extend(&mut self, (ring, _): Self::Piece, vertex: u32, chain: Chain) -> Self::Piece {
        match chain {
            Chain::Lower => self.0[ring as usize].push_back(vertex),
            Chain::Upper => self.0[ring as usize].push_front(vertex),
        }
        (ring, chain)
    }

    fn close(&mut self, piece: Self::Piece, vertex: u32) {
        self.extend(piece, vertex, Chain::Lower);
    }

    fn last(&self, (ring, chain): Self::Piece) -> (u32, Chain) {
        let ring = &self.0[ring as usize];
        (ring[if chain == Chain::Lower { ring.len() - 1 } else { 0 }], chain)
    }
}

/// Garey, Johnson, Preparata and Tarjan's triangulation, in linear time. What is left of a piece is a
/// funnel: a stack of vertices along one chain, none of them convex.
pub(super) struct Funnels<'a, K: Kernel> {
    points: &'a [K::Point],
    /// All the stacks, as linked lists of a vertex and the link beneath it.
    links: Vec<[u32; 2]>,
    /// The list of unused links.
    free: u32,
    pub(super) triangles: Vec<[u32; 3]>,
}

#[derive(Clone, Copy)]
pub(super) struct Funnel {
    top: u32,
    rest: u32,
    chain: Chain,
}

impl<'a, K: Kernel> Funnels<'a, K> {
    pub(super) fn new(points: &'a [K::Point], triangles: usize) -> Self {
        Self { points, links: Vec::new(), free: NONE, triangles: Vec::with_capacity(triangles) }
    }

    /// Cuts off the top of a funnel for as long as `is_ear` allows.
    #[inline(always)]
    fn cut(
        &mut self,
        mut funnel: Funnel,
        vertex: u32,
        is_ear: impl Fn([u32; 3]) -> bool,
    ) -> Funnel {
        while let Some(link) = self.links.get_mut(funnel.rest as usize) {
            let [second, rest] = *link;
            let triangle = match funnel.chain {
                Chain::Lower => [second, funnel.top, vertex],
                Chain::Upper => [funnel.top, second, vertex],
            };
            if !is_ear(triangle) {
                break;
            }
            self.triangles.push(triangle);
            (link[1], self.free) = (self.free, funnel.rest);
            (funnel.top, funnel.rest) = (second, rest);
        }
        funnel
    }
}

impl<K: Kernel> Pieces for Funnels<'_, K> {
    type Piece = Funnel;

    #[inline]
    fn open(&mut self, vertex: u32) -> Funnel {
        Funnel { top: vertex, rest: NONE, chain: Chain::Lower }
    }

    #[inline]
    fn extend(&mut self, funnel: Funnel, vertex: u32, chain: Chain) -> Funnel {
        let points = self.points;
        let link = if chain == funnel.chain {
            let left = self.cut(funnel, vertex, |triangle| {
                let [a, b, c] = triangle.map(|corner| &points[corner as usize]);
                K::orientation(a, b, c) == Orientation::CounterClockwise
            });
            [left.top, left.rest]
        } else {
            self.close(funnel, vertex);
            [funnel.top, NONE]
        };
        let rest = match self.links.get_mut(self.free as usize) {
            Some(unused) => core::mem::replace(&mut self.free, core::mem::replace(unused, link)[1]),
            None => {
                self.links.push(link);
                self.links.len() as u32 - 1
            }
        };
        Funnel { top: vertex, rest, chain }
    }

    #[inline]
    fn close(&mut self, funnel: Funnel, vertex: u32) {
        self.cut(funnel, vertex, |_| true);
    }

    #[inline]
    fn last(&self, funnel: Funnel) -> (u32, Chain) {
        (funnel.top, funnel.chain)
    }
}
