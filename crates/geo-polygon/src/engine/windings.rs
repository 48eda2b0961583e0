//! Which operands cover a point, kept up to date as the point crosses rings.

use alloc::vec;
use alloc::vec::Vec;

use crate::{FillRule, NONE};

/// What rings mean. An operand is the union of its parts, and a part is what its rule makes of the
/// winding numbers of its rings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parts {
    pub(crate) parts: Vec<Part>,
    /// The part of each ring.
    pub(crate) owners: Vec<u32>,
    pub(crate) operands: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(crate) operand: u32,
    pub(crate) rule: FillRule,
    /// Whether winding numbers count from one, not from zero.
    pub(crate) unbounded: bool,
}

impl Parts {
    /// Starts another operand, which is empty so far.
    pub(crate) fn add_operand(&mut self) {
        self.operands += 1;
    }

    /// Adds a part to the last operand. Its rings are those before `ring_end` that have no part yet.
    pub(crate) fn add_part(&mut self, ring_end: usize, rule: FillRule, unbounded: bool) {
        self.owners.resize(ring_end, self.parts.len() as u32);
        self.parts.push(Part { operand: self.operands as u32 - 1, rule, unbounded });
    }
}

/// The state at one point, which starts far outside every ring.
pub(crate) struct Windings<'a> {
    meaning: &'a Parts,
    /// By part.
    numbers: Vec<i32>,
    /// By operand: how many of its parts cover the point, and its position in `covering`.
    depths: Vec<[u32; 2]>,
    covering: Vec<u32>,
}

impl<'a> Windings<'a> {
    pub(crate) fn new(meaning: &'a Parts) -> Self {
        let (numbers, depths) = (vec![0; meaning.parts.len()], vec![[0, NONE]; meaning.operands]);
        let mut windings = Self { meaning, numbers, depths, covering: Vec::new() };
        for (index, _) in meaning.parts.iter().enumerate().filter(|(_, part)| part.unbounded) {
            windings.add(index, 1);
        }
        windings
    }

    /// The operands that cover the point, in any order.
    #[inline]
    pub(crate) fn covering(&self) -> &[u32] {
        &self.covering
    }

    #[inline]
    pub(crate) fn is_in(&self, operand: usize) -> bool {
        self.depths.get(operand).is_some_and(|&[depth, _]| depth > 0)
    }

    /// Crosses some rings, each with what its winding number grows by.
    #[inline(always)]
    pub(crate) fn cross(&mut self, rings: impl Iterator<Item = (usize, i32)>) {
        rings.for_each(|(ring, step)| self.add(self.meaning.owners[ring] as usize, step));
    }

    #[inline(always)]
    fn add(&mut self, part: usize, step: i32) {
        let Part { operand, rule, .. } = self.meaning.parts[part];
        let was_inside = rule.fills(self.numbers[part]);
        self.numbers[part] += step;
        let [depth, position] = &mut self.depths[operand as usize];
        match (was_inside, rule.fills(self.numbers[part])) {
            (false, true) => {
                *depth += 1;
                if *depth == 1 {
                    *position = self.covering.len() as u32;
                    self.covering.push(operand);
                }
            }
            (true, false) => {
                *depth -= 1;
                if *depth == 0 {
                    let position = *position;
                    self.covering.swap_remove(position as usize);
                    if let Some(&moved) = self.covering.get(position as usize) {
                        self.depths[moved as usize][1] = position;
                    }
                }
            }
            _ => {}
        }
    }
}
