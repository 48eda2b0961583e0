//! The sweep of an arrangement, in slabs that threads take side by side.
//!
//! Each slab numbers its own edges, first those that enter it. These are the edges that leave the slab
//! before, in the same order, so renumbering gives what one sweep would have seen.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};

use geo_kernel::{Error, Kernel};
use geo_map::{Subdivision, SubdivisionBuilder};
use geo_support::parallel;

use crate::NONE;
use crate::exact::{Node, Sorted};
use crate::sweep::{Covers, Crossings, Sweep};

/// The fewest ends that are worth a thread.
const LEAST_ENDS: usize = 512;

/// Slabs add up their vertices after this many each.
const STRIDE: usize = 1024;

/// The vertices and edges that start in a slab.
#[derive(Default)]
pub(super) struct Slab {
    pub(super) nodes: Vec<Node>,
    pub(super) close_calls: Vec<CloseCall>,
    /// By edge: its list of covers.
    pub(super) lists: Vec<u32>,
    pub(super) covers: Covers,
    /// The vertex at each end.
    vertex_of_end: Vec<u32>,
}

/// A vertex that rounding might move across an edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct CloseCall {
    pub(super) vertex: u32,
    /// The edges that pass next below and above it, or `NONE`.
    pub(super) beside: [u32; 2],
}

/// How the vertices and edges of a slab join.
#[derive(Default)]
struct Links {
    /// For each vertex in turn: the edge below it, how many edges start and end, and those that end.
    words: Vec<u32>,
    /// How many edges enter the slab.
    entering: usize,
    /// The edges that leave it, from bottom to top.
    leaving: Vec<u32>,
}

/// From the edges of a slab to those of the whole.
struct Numbering {
    entering: Vec<u32>,
    /// What the others gain, in wrapping arithmetic.
    shift: u32,
}

impl Numbering {
    #[inline]
    fn of(&self, edge: u32) -> u32 {
        match self.entering.get(edge as usize) {
            Some(&earlier) => earlier,
            None if edge == NONE => NONE,
            None => edge.wrapping_add(self.shift),
        }
    }
}

/// The map, the one slab that holds it all, and the vertices at both ends of each of `count` segments.
pub(super) fn sweep<K: Kernel>(
    sorted: Sorted<K>,
    crossings: Crossings,
    limit: usize,
    count: usize,
) -> Result<(Subdivision, Slab, Vec<[u32; 2]>), Error> {
    let (parts, total) = (parallel::parts(sorted.ends.len(), LEAST_ENDS), AtomicUsize::new(0));
    let swept = parallel::map(parts, |part| {
        let Range { start, end } = parallel::share(sorted.ends.len(), parts, part);
        let sweep = Sweep::between(&sorted, crossings, start as u32..end as u32);
        record(sweep, end - start, |more| {
            Error::check_size(total.fetch_add(more, Ordering::Relaxed) + more, limit)
        })
    });
    let (slabs, links) = swept.into_iter().collect::<Result<(Vec<_>, Vec<_>), _>>()?;
    let spans = { sorted }.spans;
    let (map, (mut slab, ranks)) = assemble(slabs, &links, |slab| {
        // A segment that was cut starts with its first piece and ends with its last.
        let mut ends = vec![[NONE; 2]; count];
        for span in &spans {
            let (ends, back) = (&mut ends[span.index() as usize], span.directed as usize % 2);
            ends[back] = ends[back].min(slab.vertex_of_end[span.low as usize]);
            ends[1 - back] = slab.vertex_of_end[span.high as usize];
        }
        (slab, ends)
    })?;
    slab.covers.rerank(&take(&mut slab.vertex_of_end));
    Ok((map, slab, ranks))
}

/// Runs a sweep that passes this many ends. `count` is told of new vertices, and may refuse them.
fn record<K: Kernel>(
    mut sweep: Sweep<K>,
    ends: usize,
    count: impl Fn(usize) -> Result<(), Error>,
) -> Result<(Slab, Links), Error> {
    // With room for some crossings, a few of them do not cost a copy of everything at the peak.
    let vertices = ends + ends / 4;
    let mut slab = Slab {
        nodes: Vec::with_capacity(vertices),
        lists: Vec::with_capacity(vertices),
        vertex_of_end: Vec::with_capacity(ends),
        ..Slab::default()
    };
    let (mut words, entering) = (Vec::with_capacity(4 * vertices), sweep.edges().count());
    while sweep.advance()? {
        let event = &sweep.event;
        if event.is_end {
            slab.vertex_of_end.push(slab.nodes.len() as u32);
        }
        if !sweep.is_clear() {
            slab.close_calls
                .push(CloseCall { vertex: slab.nodes.len() as u32, beside: event.beside });
        }
        slab.nodes.push(event.node);
        words.extend([
            event.beside[0],
            event.starting_covers.len() as u32,
            event.ending.len() as u32,
        ]);
        // These are too short for a call to copy them.
        event.ending.iter().for_each(|&edge| words.push(edge));
        event.starting_covers.iter().for_each(|&list| slab.lists.push(list));
        Error::check_size(slab.lists.len(), Subdivision::MAX_SIZE)?;
        if slab.nodes.len().is_multiple_of(STRIDE) {
            count(STRIDE)?;
        }
    }
    count(slab.nodes.len() % STRIDE)?;
    let leaving = sweep.edges().collect();
    Ok((Slab { covers: sweep.covers, ..slab }, Links { words, entering, leaving }))
}

/// Builds the map while it joins the slabs and passes them to `finish`.
fn assemble<T: Send>(
    slabs: Vec<Slab>,
    links: &[Links],
    finish: impl FnOnce(Slab) -> T + Send,
) -> Result<(Subdivision, T), Error> {
    let (mut numberings, mut crossing) = (Vec::new(), Vec::new());
    let (mut vertices, mut edges) = (0, 0);
    for (slab, links) in slabs.iter().zip(links) {
        if crossing.len() != links.entering {
            return Err(Error::Inconsistent);
        }
        let shift = (edges as u32).wrapping_sub(links.entering as u32);
        let numbering = Numbering { entering: crossing, shift };
        crossing = links.leaving.iter().map(|&edge| numbering.of(edge)).collect();
        numberings.push(numbering);
        (vertices, edges) = (vertices + slab.nodes.len(), edges + slab.lists.len());
        Error::check_size(edges, Subdivision::MAX_SIZE)?;
    }
    let (map, finished) = parallel::join(
        slabs.len() > 1,
        || link(links, &numberings, SubdivisionBuilder::with_capacity(vertices, edges)),
        || finish(concatenate(slabs, &numberings)),
    );
    Ok((map?, finished))
}

fn link(
    links: &[Links],
    numberings: &[Numbering],
    mut builder: SubdivisionBuilder,
) -> Result<Subdivision, Error> {
    let mut renumbered = Vec::new();
    for (links, numbering) in links.iter().zip(numberings) {
        let mut words = &links.words[..];
        while let [below, starting, count, rest @ ..] = words {
            let ending;
            (ending, words) = rest.split_at(*count as usize);
            renumbered.clear();
            renumbered.extend(ending.iter().map(|&edge| numbering.of(edge)));
            let below = (*below != NONE).then(|| numbering.of(*below));
            builder.add_vertex(below, &renumbered, *starting);
        }
    }
    builder.finish()
}

fn concatenate(slabs: Vec<Slab>, numberings: &[Numbering]) -> Slab {
    let mut slabs = slabs.into_iter().zip(numberings);
    let mut whole = slabs.next().map(|(first, _)| first).unwrap_or_default();
    for (slab, numbering) in slabs {
        let (first_vertex, first_list) =
            (whole.nodes.len() as u32, whole.covers.append(&slab.covers));
        whole.nodes.extend(slab.nodes);
        whole.close_calls.extend(slab.close_calls.iter().map(|call| CloseCall {
            vertex: first_vertex + call.vertex,
            beside: call.beside.map(|edge| numbering.of(edge)),
        }));
        whole.lists.extend(slab.lists.iter().map(|list| first_list + list));
        whole.vertex_of_end.extend(slab.vertex_of_end.iter().map(|vertex| first_vertex + vertex));
    }
    whole
}
