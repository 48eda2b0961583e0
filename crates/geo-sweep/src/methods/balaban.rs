//! Balaban's algorithm, in the version that cascades its searches.
//!
//! A *strip* runs from just before one end to just before a later one, in lexicographic order, so no
//! end or crossing lies on its borders and no segment is vertical. Of the spans that run right across
//! a strip, it picks a *staircase*: they do not cross in the strip, and each of the others crosses one
//! of them. Whatever else is in the strip finds its crossings with the stairs by walking up or down
//! from its place among them. The halves of the strip then go on without those stairs.
//!
//! Each half inherits every fourth stair, so an end's place among the stairs follows in constant time
//! from its place in the half. A span may be turned down for crossing an inherited stair. Starting
//! the sample at random makes that happen less than once to each crossing, on average.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::sort;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use super::touches::Touches;
use super::{Cuts, Halt, Report};
use crate::exact::Sorted;

/// One in this many stairs is inherited. With two halves, any number above two keeps them linear.
const SAMPLE: usize = 4;

pub(super) fn pairs<K: Kernel>(sorted: &Sorted<K>, report: &mut Report) -> Result<(), Halt> {
    let touches = Touches::at_ends(sorted, report)?;
    search(sorted, &mut |contact| match contact {
        Contact::Cross { lower, upper } => {
            report.pair(sorted.span(lower).index(), sorted.span(upper).index())
        }
        Contact::Pass { span, rank } => touches.inside(sorted.span(span), rank, report),
    })
}

pub(super) fn crossings<K: Kernel>(sorted: &Sorted<K>, cuts: &mut Cuts<K>) -> Result<(), Error> {
    let outcome = search(sorted, &mut |contact| {
        if let Contact::Cross { lower, upper } = contact
            && let Some(point) =
                sorted.points.crossing(sorted.span(upper).line, sorted.span(lower).line)
        {
            cuts.add(point, &[lower, upper])?;
        }
        Ok(())
    });
    if let Err(Halt::Failed(error)) = outcome { Err(error) } else { Ok(()) }
}

/// What the search finds, each once. Spans go by their positions.
enum Contact {
    /// Two spans cross, and are in this order before that.
    Cross { lower: u32, upper: u32 },
    /// An end lies strictly inside a span.
    Pass { span: u32, rank: u32 },
}

type Found<'a> = &'a mut dyn FnMut(Contact) -> Result<(), Halt>;

fn search<K: Kernel>(sorted: &Sorted<K>, found: Found) -> Result<(), Halt> {
    let (count, random) = (sorted.ends.len(), Pcg32::seed_from_u64(0));
    let mut search =
        Search { sorted, starts: sorted.starts(), places: vec![0; count], random, found };
    if count > 0 {
        search.strip(0, count as u32, Vec::new(), &[])?;
    }
    Ok(())
}

struct Search<'a, K: Kernel> {
    sorted: &'a Sorted<'a, K>,
    starts: Vec<u32>,
    /// By rank: how many of the stairs that its last strip inherited lie strictly below the end.
    places: Vec<u32>,
    random: Pcg32,
    found: Found<'a>,
}

#[derive(Clone, Copy)]
struct Stair {
    span: u32,
    /// The contacts of an inherited stair are found by the strip that picked it.
    is_own: bool,
}

impl<'a, K: Kernel> Search<'a, K> {
    /// Searches the strip that holds the ends `from..to`. It takes the spans on its left border and
    /// returns those on its right, both from bottom to top and without the stairs of wider strips.
    fn strip(
        &mut self,
        from: u32,
        to: u32,
        mut spans: Vec<u32>,
        inherited: &[u32],
    ) -> Result<Vec<u32>, Halt> {
        if to - from == 1 {
            let place = inherited.partition_point(|&span| self.is_above(from, span));
            self.places[from as usize] = place as u32;
            return self.narrow_strip(from, spans);
        }
        let stairs = self.split(&mut spans, inherited, [from, to])?;
        let skipped = self.random.random_range(0..SAMPLE as u32) as usize;
        let sample: Vec<_> = stairs.iter().skip(skipped).step_by(SAMPLE).map(|s| s.span).collect();
        let middle = from.midpoint(to);
        let spans = self.strip(from, middle, spans, &sample)?;
        let spans = self.strip(middle, to, spans, &sample)?;

        let mut inherited_below = vec![0; stairs.len() + 1];
        for (place, stair) in stairs.iter().enumerate() {
            inherited_below[place + 1] = inherited_below[place] + u32::from(!stair.is_own);
        }
        for rank in from..to {
            let sampled = self.places[rank as usize] as usize;
            let known = sampled.checked_sub(1).map_or(0, |last| skipped + SAMPLE * last + 1);
            let unknown = stairs[known..].iter().take(SAMPLE - 1);
            let place = known + unknown.take_while(|stair| self.is_above(rank, stair.span)).count();
            self.visit_end(rank, &stairs, place, to)?;
            self.places[rank as usize] = inherited_below[place];
        }
        Ok(self.merge(&stairs, spans, to))
    }

    /// The same for a strip with one end, which takes staircases until no span is left.
    fn narrow_strip(&mut self, rank: u32, mut spans: Vec<u32>) -> Result<Vec<u32>, Halt> {
        let (sorted, to) = (self.sorted, rank + 1);
        spans.retain(|&span| sorted.span(span).high >= to);
        let mut staircases = Vec::new();
        while !spans.is_empty() {
            let stairs = self.split(&mut spans, &[], [rank, to])?;
            let place = stairs.partition_point(|stair| self.is_above(rank, stair.span));
            self.visit_end(rank, &stairs, place, to)?;
            staircases.push(stairs);
        }
        spans.extend(self.starting(rank));
        sort::tolerant_by(&mut spans, |&first, &second| {
            sorted.points.turn(sorted.span(second).line, sorted.span(first).line)
        });
        Ok(staircases.iter().rev().fold(spans, |spans, stairs| self.merge(stairs, spans, to)))
    }

    /// Takes a staircase out of the spans on a left border, and crosses it with those that remain.
    fn split(
        &mut self,
        spans: &mut Vec<u32>,
        inherited: &[u32],
        [from, to]: [u32; 2],
    ) -> Result<Vec<Stair>, Halt> {
        let (mut stairs, mut places) = (Vec::<Stair>::new(), Vec::new());
        let mut inherited = inherited.iter().map(|&span| Stair { span, is_own: false }).peekable();
        spans.retain(|&span| {
            while let Some(stair) = inherited.next_if(|s| self.precedes(s.span, span, from)) {
                stairs.push(stair);
            }
            let fits = self.sorted.span(span).high >= to
                && !stairs.last().is_some_and(|below| self.cross(below.span, span, to))
                && !inherited.peek().is_some_and(|above| self.cross(span, above.span, to));
            if fits {
                stairs.push(Stair { span, is_own: true });
            } else {
                places.push(stairs.len());
            }
            !fits
        });
        stairs.extend(inherited);
        for (&span, place) in spans.iter().zip(places) {
            self.walk(span, &stairs[..place], &stairs[place..], to)?;
        }
        Ok(stairs)
    }

    /// Finds the stairs through an end, and those that the spans from it cross.
    fn visit_end(
        &mut self,
        rank: u32,
        stairs: &[Stair],
        place: usize,
        to: u32,
    ) -> Result<(), Halt> {
        let (sorted, (below, mut above)) = (self.sorted, stairs.split_at(place));
        while let [stair, rest @ ..] = above
            && sorted.side(sorted.span(stair.span), sorted.end(rank)).is_eq()
        {
            if stair.is_own {
                (self.found)(Contact::Pass { span: stair.span, rank })?;
            }
            above = rest;
        }
        self.starting(rank).try_for_each(|span| self.walk(span, below, above, to))
    }

    /// Finds the stairs that a span crosses, given those below and above its first point.
    fn walk(&mut self, span: u32, below: &[Stair], above: &[Stair], to: u32) -> Result<(), Halt> {
        let sorted = self.sorted;
        let crosses = |&([lower, upper], _): &([u32; 2], bool)| {
            sorted.cross_before(sorted.span(lower), sorted.span(upper), to)
        };
        let down = below.iter().rev().map(|stair| ([stair.span, span], stair.is_own));
        let up = above.iter().map(|stair| ([span, stair.span], stair.is_own));
        let crossed = down.take_while(crosses).chain(up.take_while(crosses));
        let mut own = crossed.filter(|&(_, is_own)| is_own);
        own.try_for_each(|([lower, upper], _)| (self.found)(Contact::Cross { lower, upper }))
    }

    /// Puts a strip's own stairs back among the spans on its right border.
    fn merge(&self, stairs: &[Stair], spans: Vec<u32>, to: u32) -> Vec<u32> {
        let mut own = stairs.iter().filter(|stair| stair.is_own).map(|stair| stair.span).peekable();
        if own.peek().is_none() {
            return spans;
        }
        let mut merged = Vec::with_capacity(stairs.len() + spans.len());
        for span in spans {
            while let Some(stair) = own.next_if(|&stair| self.precedes(stair, span, to)) {
                merged.push(stair);
            }
            merged.push(span);
        }
        merged.extend(own);
        merged
    }

    /// The spans of positive length that start at an end.
    fn starting(&self, rank: u32) -> impl Iterator<Item = u32> + use<'a, K> {
        let (sorted, starts) = (self.sorted, &self.starts[rank as usize..]);
        (starts[0]..starts[1]).filter(move |&span| sorted.span(span).high != rank)
    }

    fn is_above(&self, rank: u32, span: u32) -> bool {
        self.sorted.side(self.sorted.span(span), self.sorted.end(rank)).is_gt()
    }

    fn cross(&self, lower: u32, upper: u32, before: u32) -> bool {
        self.sorted.cross_before(self.sorted.span(lower), self.sorted.span(upper), before)
    }

    /// The order on a border. Spans that overlap keep the order of their positions.
    fn precedes(&self, first: u32, second: u32, border: u32) -> bool {
        let order =
            self.sorted.order_before(self.sorted.span(first), self.sorted.span(second), border);
        order.then(first.cmp(&second)).is_lt()
    }
}
