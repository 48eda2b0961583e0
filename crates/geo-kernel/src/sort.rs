//! Sorting by predicates.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Range, Shr};

use crate::Kernel;

/// An input point that repeats an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duplicate {
    /// Its position in the input.
    pub index: usize,
    /// The position of the first point equal to it, which stands for it in results.
    pub first: usize,
}

/// The first index of each distinct point, in lexicographic order; and the repeats, by index.
///
/// It takes O(n log n) time, and calls predicates only where nearest doubles tie.
pub fn distinct<K: Kernel>(points: &[K::Point]) -> (Vec<usize>, Vec<Duplicate>) {
    let key = |(index, point)| (ordered_bits(K::nearest(point)[0]), index);
    let mut keys: Vec<_> = points.iter().enumerate().map(key).collect();
    keys.sort_unstable_by_key(|key| key.0);
    let (mut order, mut duplicates) = (Vec::with_capacity(points.len()), Vec::new());
    let compare = |a: usize, b: usize| K::compare_xy(&points[a], &points[b]);
    for run in keys.chunk_by_mut(|a, b| a.0 == b.0) {
        run.sort_unstable_by(|a, b| compare(a.1, b.1).then(a.1.cmp(&b.1)));
        for equal in run.chunk_by(|a, b| compare(a.1, b.1).is_eq()) {
            let first = equal[0].1;
            order.push(first);
            duplicates.extend(equal[1..].iter().map(|&(_, index)| Duplicate { index, first }));
        }
    }
    duplicates.sort_unstable();
    (order, duplicates)
}

/// Fewer than 2³² items in the total order of `compare`, and by value where that ties.
///
/// `estimate` must never fall as that order rises. It spreads the items over buckets, so that evenly
/// spread ones take O(n) time, and any take O(n log n).
///
/// ```
/// let heights = [2.5_f64, -1.0, 2.5, 0.0];
/// let height = |item: u32| heights[item as usize];
/// let order = geo_kernel::sort::by_estimate(0..4, height, |a, b| height(a).total_cmp(&height(b)));
/// assert_eq!(order, [1, 3, 0, 2]);
/// ```
pub fn by_estimate(
    items: impl Iterator<Item = u32> + Clone,
    estimate: impl Fn(u32) -> f64,
    compare: impl Fn(u32, u32) -> Ordering,
) -> Vec<u32> {
    const SHORT: usize = 16;
    let order = |a: &u32, b: &u32| compare(*a, *b).then(a.cmp(b));
    let (mut count, mut low, mut high) = (0, f64::MAX, f64::MIN);
    for value in items.clone().map(&estimate) {
        count += 1;
        (low, high) =
            (if value < low { value } else { low }, if value > high { value } else { high });
    }
    let scale = 0.5 * count as f64 / (0.5 * high - 0.5 * low);
    if count <= SHORT || !scale.is_normal() {
        let mut sorted: Vec<_> = items.collect();
        sorted.sort_unstable_by(order);
        return sorted;
    }
    let bucket = |item| (((estimate(item) - low) * scale) as u32 as usize).min(count - 1);
    let (mut places, mut sorted) = (alloc::vec![0_u32; count], alloc::vec![0; count]);
    items.clone().for_each(|item| places[bucket(item)] += 1);
    let (mut start, mut crowded) = (0, Vec::new());
    for place in &mut places {
        let size = core::mem::replace(place, start as u32) as usize;
        if size > SHORT {
            crowded.push(start..start + size);
        }
        start += size;
    }
    for item in items {
        let place = &mut places[bucket(item)];
        sorted[*place as usize] = item;
        *place += 1;
    }
    crowded.into_iter().for_each(|bucket| sorted[bucket].sort_unstable_by(order));
    // No item is now more than `SHORT` places from its own.
    for end in 1..count {
        let (item, mut slot) = (sorted[end], end);
        while slot > 0 && order(&item, &sorted[slot - 1]).is_lt() {
            sorted[slot] = sorted[slot - 1];
            slot -= 1;
        }
        sorted[slot] = item;
    }
    sorted
}

/// An integer that sorts as the double does, with both zeros equal.
#[inline]
pub fn ordered_bits(value: f64) -> i64 {
    let bits = (value + 0.0).to_bits() as i64;
    bits ^ ((bits >> 63) & i64::MAX)
}

/// Sorts unsigned keys in linear time. They must be zero above `bits`, and in increasing order already
/// where those bits tie.
pub fn radix<T>(keys: &mut Vec<T>, bits: Range<u32>)
where
    T: Copy + Default + Ord + Shr<u32, Output = T> + Into<u128>,
{
    const MAX_DIGIT: u32 = 11;
    if keys.len() < 1 << MAX_DIGIT {
        return keys.sort_unstable();
    }
    let length = bits.len().max(1) as u32;
    let width = length.div_ceil(length.div_ceil(MAX_DIGIT));
    let mut sorted = vec![T::default(); keys.len()];
    for shift in bits.step_by(width as usize) {
        let digit =
            |key: T| ((key >> shift).into() as usize & ((1 << width) - 1)) % (1 << MAX_DIGIT);
        let mut places = [0usize; 1 << MAX_DIGIT];
        keys.iter().for_each(|&key| places[digit(key)] += 1);
        places.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
        for &key in keys.iter() {
            sorted[places[digit(key)]] = key;
            places[digit(key)] += 1;
        }
        core::mem::swap(keys, &mut sorted);
    }
}

/// A stable merge sort that accepts a comparison that is not a total order.
///
/// Under [`Float`](crate::Float), comparisons of slopes, angles and distances can be cyclic, and the
/// standard sorts may then panic. This one leaves the items in some order after O(n log n) steps.
pub fn tolerant_by<T: Copy>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    merge_sort(items, &mut Vec::new(), &mut compare);
}

fn merge_sort<T: Copy>(
    items: &mut [T],
    buffer: &mut Vec<T>,
    compare: &mut impl FnMut(&T, &T) -> Ordering,
) {
    if items.len() <= 8 {
        for end in 1..items.len() {
            let (item, mut slot) = (items[end], end);
            while slot > 0 && compare(&item, &items[slot - 1]).is_lt() {
                items[slot] = items[slot - 1];
                slot -= 1;
            }
            items[slot] = item;
        }
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], buffer, compare);
    merge_sort(&mut items[middle..], buffer, compare);
    buffer.clear();
    buffer.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle {
        let slot = left + right - middle;
        if right < items.len() && compare(&items[right], &buffer[left]).is_lt() {
            items[slot] = items[right];
            right += 1;
        } else {
            items[slot] = buffer[left];
            left += 1;
        }
    }
}
