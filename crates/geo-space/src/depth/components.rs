//! Strongly connected components, by Gabow's path-based search, from front to back and without
//! recursion.
//!
//! An edge into a component that is finished changes nothing. So the graph is asked for the edges of
//! a node only when the search gets there, and may leave those out.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Error;

/// The label of a node whose component is not finished.
pub(super) const UNFINISHED: u32 = u32::MAX;

/// Appends the pairs `[back, front]` of one front node, ascending, given the labels so far.
pub(super) type Edges<'a> = &'a mut dyn FnMut(u32, &[u32], &mut Vec<[u32; 2]>) -> Result<(), Error>;

pub(super) struct Components {
    /// The component of each node. Each is numbered after those that it hides.
    pub(super) labels: Vec<u32>,
    /// The pairs that the graph gave, which include all those within a component.
    pub(super) hidden: Vec<[u32; 2]>,
}

pub(super) fn components(count: usize, edges: Edges) -> Result<Components, Error> {
    let (mut labels, mut next_label, mut hidden) = (vec![UNFINISHED; count], 0, Vec::new());
    // The nodes that are met and have no label, the position of each, and where their groups start.
    let (mut open, mut positions, mut starts) = (Vec::new(), vec![None; count], Vec::new());
    // Each node on the way down, with its edges that remain.
    let mut path = Vec::<(u32, Range<usize>)>::new();
    for root in 0..count as u32 {
        path.extend(positions[root as usize].is_none().then_some((root, 0..0)));
        while let Some((node, rest)) = path.last_mut() {
            if positions[*node as usize].is_none() {
                positions[*node as usize] = Some(open.len() as u32);
                starts.push(open.len() as u32);
                open.push(*node);
                let first = hidden.len();
                edges(*node, &labels, &mut hidden)?;
                *rest = first..hidden.len();
            }
            if let Some([back, _]) = rest.next().map(|edge| hidden[edge]) {
                match positions[back as usize] {
                    None => path.push((back, 0..0)),
                    Some(position) if labels[back as usize] == UNFINISHED => {
                        while starts.pop_if(|start| *start > position).is_some() {}
                    }
                    Some(_) => {}
                }
                continue;
            }
            if let Some(start) = starts.pop_if(|start| Some(*start) == positions[*node as usize]) {
                open.drain(start as usize..).for_each(|node| labels[node as usize] = next_label);
                next_label += 1;
            }
            path.pop();
        }
    }
    Ok(Components { labels, hidden })
}

/// The same for a graph that is given by all its pairs.
pub(super) fn of_pairs(count: usize, mut pairs: Vec<[u32; 2]>) -> Result<Components, Error> {
    pairs.sort_unstable_by_key(|&[back, front]| (front, back));
    components(count, &mut |front, labels, hidden| {
        let own = pairs[pairs.partition_point(|pair| pair[1] < front)..].iter();
        let own = own.take_while(|pair| pair[1] == front);
        hidden.extend(own.filter(|pair| labels[pair[0] as usize] == UNFINISHED));
        Ok(())
    })
}
