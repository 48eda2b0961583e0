//! Andrew's monotone chain: a sweep over sorted points that keeps the lower and the upper hull of
//! those behind it.

use alloc::vec::Vec;

use geo_kernel::batch::{self, WIDTH};
use geo_kernel::{Kernel, Orientation};

/// Which boundary points count as vertices.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Extreme,
    Boundary,
}

/// The hull of the distinct points that `order` lists lexicographically.
///
/// Points are fetched as they are needed, and the lower chain overwrites the order: fresh memory would
/// cost as much as all the tests.
pub(crate) fn hull<K: Kernel>(
    point: impl Fn(usize) -> K::Point,
    mut order: Vec<usize>,
    keep: Keep,
) -> Vec<usize> {
    let [first, _, .., last] = order[..] else { return order };
    let [a, b, mut batch] = [first, last, first].map(|end| {
        let end = point(end);
        core::array::from_fn::<_, WIDTH, _>(|_| end.clone())
    });
    let turns = [Orientation::CounterClockwise, Orientation::Clockwise];
    let [mut lower, mut upper] =
        turns.map(|turn| Chain::<K> { turn, keep, len: 1, top: [a[0].clone(), a[0].clone()] });
    let (mut above, mut indices) = (Vec::from([first]), [0; WIDTH]);
    for start in (1..order.len()).step_by(WIDTH) {
        let count = WIDTH.min(order.len() - start);
        indices[..count].copy_from_slice(&order[start..start + count]);
        // Gathering in a loop of its own lets the cache misses overlap.
        (0..count).for_each(|row| batch[row] = point(indices[row]));
        let sides = K::orientations([&a, &b, &batch], count);
        let end = u64::from(start + count == order.len()) << (count - 1);
        above.resize(upper.len + count, 0);
        for (chain, stack, side) in
            [(&mut lower, &mut order, sides.negative), (&mut upper, &mut above, sides.positive)]
        {
            for row in batch::rows(side | sides.zero | end) {
                chain.push(stack, indices[row], &batch[row], &point);
            }
        }
    }
    order.truncate(lower.len);
    if order != above[..upper.len] {
        order.extend(above[1..upper.len - 1].iter().rev());
    }
    if order.len() < order.capacity() / 2 {
        order.shrink_to_fit();
    }
    order
}

/// A path from left to right that turns one way only. Its indices lie at the start of some stack.
struct Chain<K: Kernel> {
    turn: Orientation,
    keep: Keep,
    len: usize,
    /// Its last two points.
    top: [K::Point; 2],
}

impl<K: Kernel> Chain<K> {
    #[inline(always)]
    fn push(
        &mut self,
        stack: &mut [usize],
        index: usize,
        new: &K::Point,
        point: impl Fn(usize) -> K::Point,
    ) {
        while self.len > 1 {
            let turn = K::orientation(&self.top[0], &self.top[1], new);
            if turn == self.turn || (turn == Orientation::Collinear && self.keep == Keep::Boundary)
            {
                break;
            }
            self.len -= 1;
            self.top[1] =
                core::mem::replace(&mut self.top[0], point(stack[self.len.saturating_sub(2)]));
        }
        self.top[0] = core::mem::replace(&mut self.top[1], new.clone());
        stack[self.len] = index;
        self.len += 1;
    }
}
