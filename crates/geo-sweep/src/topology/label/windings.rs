//! Which operands cover a point, kept up to date as the point crosses edges.

use alloc::vec;
use alloc::vec::Vec;

use geo_map::Dart;

use crate::topology::graph::{Graph, StrandId, is_forward};
use crate::topology::scene::{Part, Parts};

/// The state at one point, which starts far outside every ring.
pub(super) struct Windings<'a> {
    parts: &'a Parts,
    /// By part.
    numbers: Vec<i32>,
    /// By operand.
    covers: Vec<Cover>,
    covering: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Cover {
    /// How many parts of the operand cover the point.
    depth: u32,
    /// If any do, the position of the operand in `covering`.
    position: u32,
}

impl<'a> Windings<'a> {
    pub(super) fn new(parts: &'a Parts) -> Self {
        let numbers = vec![0; parts.list.len()];
        let covers = vec![Cover::default(); parts.current as usize + 1];
        let mut windings = Self { parts, numbers, covers, covering: Vec::new() };
        for (index, _) in parts.list.iter().enumerate().filter(|(_, part)| part.unbounded) {
            windings.add(index, 1);
        }
        windings
    }

    /// The operands that cover the point, in any order.
    pub(super) fn covering(&self) -> &[u32] {
        &self.covering
    }

    pub(super) fn covers(&self, operand: u32) -> bool {
        self.covers[operand as usize].depth > 0
    }

    /// Crosses a dart from its right to its left.
    #[inline(always)]
    pub(super) fn cross(&mut self, graph: &Graph, dart: Dart) {
        for own in graph.along(dart) {
            let part = self.parts.owners[graph[StrandId::of(own)].chain as usize];
            self.add(part as usize, if is_forward(own) { 1 } else { -1 });
        }
    }

    #[inline(always)]
    fn add(&mut self, part: usize, step: i32) {
        let Part { operand, rule: Some(rule), .. } = self.parts.list[part] else { return };
        let was_inside = rule.fills(self.numbers[part]);
        self.numbers[part] += step;
        let cover = &mut self.covers[operand as usize];
        match (was_inside, rule.fills(self.numbers[part])) {
            (false, true) => {
                cover.depth += 1;
                if cover.depth == 1 {
                    cover.position = self.covering.len() as u32;
                    self.covering.push(operand);
                }
            }
            (true, false) => {
                cover.depth -= 1;
                if cover.depth == 0 {
                    let position = cover.position;
                    self.covering.swap_remove(position as usize);
                    if let Some(&moved) = self.covering.get(position as usize) {
                        self.covers[moved as usize].position = position;
                    }
                }
            }
            _ => {}
        }
    }
}
