//! The search for two edges that meet, down both trees at once.

use core::ops::ControlFlow::{self, Break, Continue};

use geo_kernel::{Contact, Kernel};

use crate::tree::{Edge, Node, Shape};

/// How many steps the search may take for each vertex. Long edges side by side have boxes that all
/// meet, and the network deals with those in O(n log n) time.
const ALLOWANCE: usize = 64;

pub(super) enum Found {
    /// An edge of each. Neither is void.
    Contact([Edge; 2]),
    Nothing,
    TooCostly,
}

pub(super) fn first<K: Kernel>(shapes: [Shape<K>; 2]) -> Found {
    let size = shapes[0].root.size as usize + shapes[1].root.size as usize;
    let mut search = Search { shapes, budget: size.saturating_mul(ALLOWANCE) };
    search.descend(shapes.map(|shape| &shape.root.node)).break_value().unwrap_or(Found::Nothing)
}

struct Search<'a, K: Kernel> {
    shapes: [Shape<'a, K>; 2],
    budget: usize,
}

impl<'a, K: Kernel> Search<'a, K> {
    #[inline]
    fn spend(&mut self) -> ControlFlow<Found> {
        self.budget = self.budget.saturating_sub(1);
        if self.budget == 0 { Break(Found::TooCostly) } else { Continue(()) }
    }

    fn descend(&mut self, mut pair: [&'a Node; 2]) -> ControlFlow<Found> {
        self.spend()?;
        let Some(own) = Node::to_open(pair) else { return self.test_leaves(pair) };
        let window = pair[1 - own].bounds;
        for child in pair[own].children_where(self.shapes[own].nodes, |own| own.meets(window)) {
            pair[own] = child;
            self.descend(pair)?;
        }
        Continue(())
    }

    fn test_leaves(&mut self, leaves: [&Node; 2]) -> ControlFlow<Found> {
        let [first, second] = self.shapes;
        for own in leaves[0].edges_in(first.edge_set(leaves[0], |own| own.meets(leaves[1].bounds)))
        {
            let bounds = first.edge_bounds(own);
            for other in leaves[1].edges_in(second.edge_set(leaves[1], |other| other.meets(bounds)))
            {
                self.spend()?;
                let (a, b) = (first.segment(own), second.segment(other));
                let is_apart = matches!(a.contact(&b), Contact::Disjoint);
                if !is_apart && !first.is_void(own) && !second.is_void(other) {
                    return Break(Found::Contact([own, other]));
                }
            }
        }
        Continue(())
    }
}
