//! Checking polygons that are read as a shell less its holes.

use crate::door::Operand;

/// Operands whose rings are taken apart, so that a checker tells which of those wind around a point.
pub(super) struct Rings<'a> {
    /// Each is one ring.
    pub(super) operands: Vec<Operand<'a, [f64; 2]>>,
    /// By ring.
    members: Vec<Member>,
}

struct Member {
    operand: usize,
    is_shell: bool,
    /// One past the last ring of its polygon.
    end: usize,
}

impl<'a> Rings<'a> {
    pub(super) fn new(operands: &[Operand<'a, [f64; 2]>]) -> Self {
        let mut rings = Self { operands: Vec::new(), members: Vec::new() };
        for (operand, polygons) in operands.iter().enumerate() {
            for polygon in polygons {
                let end = rings.members.len() + polygon.len();
                for (position, &ring) in polygon.iter().enumerate() {
                    rings.operands.push(vec![vec![ring]]);
                    rings.members.push(Member { operand, is_shell: position == 0, end });
                }
            }
        }
        rings
    }

    /// The operands that cover a point, given the rings that do. Both lists increase.
    pub(super) fn covering(&self, rings: &[usize]) -> Vec<usize> {
        let holds = |position: usize| {
            let Member { operand, is_shell, end } = self.members[rings[position]];
            let is_in_hole = rings.get(position + 1).is_some_and(|&next| next < end);
            (is_shell && !is_in_hole).then_some(operand)
        };
        let mut operands = Vec::from_iter((0..rings.len()).filter_map(holds));
        operands.dedup();
        operands
    }
}
