//! What decides the winding numbers within a cell.
//!
//! A ring's winding number at a point is the signed count of its edges that pass below the point.
//! An edge below a whole cell counts from its left end to its right end, which is a step up and a
//! step down. The steps of consecutive edges cancel, so a cell keeps little but the edges that enter.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::cut::{Cut, Reach};
use super::{Layer, NONE};

/// A summand of the winding number of a shape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    pub(super) shape: u32,
    pub(super) weight: i32,
    left: u32,
    right: u32,
}

/// Where a term counts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Support {
    /// In the whole cell.
    Everywhere,
    /// To the right of a vertex.
    Step(u32),
    /// Above the edge from a left vertex to a right one.
    Edge([u32; 2]),
}

impl Term {
    pub(super) fn new(shape: u32, weight: i32, support: Support) -> Self {
        let [left, right] = match support {
            Support::Everywhere => [NONE; 2],
            Support::Step(vertex) => [vertex, NONE],
            Support::Edge(ends) => ends,
        };
        Self { shape, weight, left, right }
    }

    #[inline]
    pub(super) fn support(self) -> Support {
        match [self.left, self.right] {
            [NONE, _] => Support::Everywhere,
            [vertex, NONE] => Support::Step(vertex),
            ends => Support::Edge(ends),
        }
    }
}

/// An open convex part of the plane.
pub(super) struct Cell<K: Kernel> {
    /// It lies between the vertical lines through these points.
    pub(super) slab: [K::Point; 2],
    /// In order of shape. Each step lies within the slab, and each edge enters it.
    pub(super) terms: Vec<Term>,
    /// The first feature that covers it all. Every term is of an earlier feature.
    pub(super) cover: u32,
}

impl<K: Kernel> Cell<K> {
    /// Whether a point lies strictly between the sides of the slab.
    #[inline]
    pub(super) fn spans(&self, point: &K::Point) -> bool {
        K::compare_x(&self.slab[0], point).is_lt() && K::compare_x(point, &self.slab[1]).is_lt()
    }

    /// The parts on the low and the high side of a cut. `columns` gives the vertices that vertical
    /// edges join one name, so that their steps cancel.
    pub(super) fn split(&self, cut: &Cut<K>, layer: &Layer<K>, columns: &[u32]) -> [Self; 2] {
        let mut parts = [0, 1].map(|_| Part::of(self));
        let is_vertical = matches!(cut, Cut::Vertical(_));
        let [low, high] = &mut parts;
        if let Cut::Vertical(at) = cut {
            (low.cell.slab[1], high.cell.slab[0]) = (at.clone(), at.clone());
        }
        for shape in self.terms.chunk_by(|a, b| a.shape == b.shape) {
            for &term in shape {
                let reach = cut.reach(term.support(), self, &layer.points);
                if matches!(reach, Reach::Low | Reach::Both) {
                    low.keep(term);
                }
                match (reach, term.support()) {
                    (Reach::High | Reach::Both, _) => high.keep(term),
                    (_, Support::Edge(_)) if is_vertical => {}
                    (_, Support::Edge([left, right])) => {
                        match self.spans(&layer.points[left as usize]) {
                            true => high.step(columns[left as usize], term.weight),
                            false => high.winding += term.weight,
                        }
                        if self.spans(&layer.points[right as usize]) {
                            high.step(columns[right as usize], -term.weight);
                        }
                    }
                    _ => high.winding += term.weight,
                }
            }
            low.close(shape[0].shape, layer);
            high.close(shape[0].shape, layer);
        }
        parts.map(|part| part.cell)
    }
}

/// A cell that is being filled, one shape at a time.
struct Part<K: Kernel> {
    cell: Cell<K>,
    /// Where the terms of the present shape start.
    start: usize,
    winding: i32,
    steps: Vec<(u32, i32)>,
}

impl<K: Kernel> Part<K> {
    fn of(whole: &Cell<K>) -> Self {
        let terms = Vec::with_capacity(whole.terms.len() * 2 / 3);
        let cell = Cell { slab: whole.slab.clone(), terms, cover: whole.cover };
        Self { cell, start: 0, winding: 0, steps: Vec::new() }
    }

    #[inline]
    fn keep(&mut self, term: Term) {
        match term.support() {
            Support::Everywhere => self.winding += term.weight,
            Support::Step(column) => self.step(column, term.weight),
            Support::Edge(_) => self.cell.terms.push(term),
        }
    }

    /// Most steps cancel one of the last two, which spares sorting them.
    #[inline]
    fn step(&mut self, column: u32, weight: i32) {
        let recent = self.steps.len().saturating_sub(2);
        match self.steps[recent..].iter().position(|&step| step == (column, -weight)) {
            Some(at) => drop(self.steps.swap_remove(recent + at)),
            None => self.steps.push((column, weight)),
        }
    }

    fn close(&mut self, shape: u32, layer: &Layer<K>) {
        let Cell { terms, cover, .. } = &mut self.cell;
        self.steps.sort_unstable();
        for same in self.steps.chunk_by(|a, b| a.0 == b.0) {
            let weight = same.iter().map(|step| step.1).sum();
            if weight != 0 {
                terms.push(Term::new(shape, weight, Support::Step(same[0].0)));
            }
        }
        if terms.len() == self.start {
            if layer.rule.fills(self.winding) {
                *cover = layer.features[shape as usize].min(*cover);
            }
        } else if self.winding != 0 {
            terms.push(Term::new(shape, self.winding, Support::Everywhere));
        }
        while terms.pop_if(|term| layer.features[term.shape as usize] >= *cover).is_some() {}
        self.steps.clear();
        (self.start, self.winding) = (terms.len(), 0);
    }
}
