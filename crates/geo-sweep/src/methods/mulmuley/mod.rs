//! Mulmuley's randomised incremental method.
//!
//! The plane starts out parted by a wall through every end. Segments enter in random order. Each
//! travels from its first end through the [trapezoids](map), so none needs a search. A wall is cut
//! O(log n) times on average, and the rest of the work follows the crossings.

mod map;

use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{Error, Kernel};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use self::map::Map;
use super::touches::Touches;
use super::{Cuts, Halt, Report};
use crate::NONE;
use crate::exact::Sorted;

/// The positions of the spans, shuffled the same way on every run.
fn random_order<K: Kernel>(sorted: &Sorted<K>) -> Vec<u32> {
    let mut order: Vec<_> = (0..sorted.spans.len() as u32).collect();
    order.shuffle(&mut Pcg32::seed_from_u64(0));
    order
}

pub(super) fn pairs<K: Kernel>(sorted: &Sorted<K>, report: &mut Report) -> Result<(), Halt> {
    let (touches, mut map) = (Touches::at_ends(sorted, report)?, Map::new(sorted));
    // By edge, a list of the spans along it. A cell holds a span and the next cell.
    let (mut lists, mut cells) = (Vec::new(), Vec::<[u32; 2]>::new());
    let mut fan = Vec::new();
    for position in random_order(sorted) {
        let span = sorted.span(position);
        let mut vertex = span.low;
        while vertex != span.high {
            let step = map.advance(position, vertex)?;
            lists.resize(map.edge_count(), NONE);
            if let Some([left, right]) = step.crossed {
                lists[right as usize] = lists[left as usize];
            }
            if vertex != span.low {
                if map.is_end(vertex) {
                    touches.inside(span, vertex, report)?;
                }
                map.fan(vertex, &mut fan);
                for &edge in fan.iter().filter(|&&edge| edge != step.edge) {
                    let first = cells.get(lists[edge as usize] as usize);
                    let along = successors(first, |cell| cells.get(cell[1] as usize));
                    let mut crossing =
                        along.map(|cell| sorted.span(cell[0])).filter(|other| other.low != vertex);
                    crossing.try_for_each(|other| report.pair(span.index(), other.index()))?;
                }
            }
            Error::check_size(cells.len(), NONE as usize - 1)?;
            cells.push([position, lists[step.edge as usize]]);
            lists[step.edge as usize] = cells.len() as u32 - 1;
            vertex = step.to;
        }
    }
    Ok(())
}

pub(super) fn crossings<K: Kernel>(sorted: &Sorted<K>, cuts: &mut Cuts<K>) -> Result<(), Error> {
    let mut map = Map::new(sorted);
    for position in random_order(sorted) {
        let span = sorted.span(position);
        let mut vertex = span.low;
        while vertex != span.high {
            let step = map.advance(position, vertex)?;
            vertex = step.to;
            match step.crossed {
                Some([edge, _]) => cuts.add(*map.node(vertex), &[position, map.span_of(edge)])?,
                None if !map.is_end(vertex) => cuts.add(*map.node(vertex), &[position])?,
                None => {}
            }
        }
    }
    Ok(())
}
