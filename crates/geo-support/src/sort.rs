//! Sorting by exact comparisons, which are dear, and by those that round, which may be wrong.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Range, Shr};

/// An input point that repeats an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duplicate {
    /// Its position in the input.
    pub index: usize,
    /// The position of the first point equal to it, which stands for it in results.
    pub first: usize,
}

/// The first of each set of equal items among `0..count`, in an order that is given as for
/// [`by_estimate`]; and the others, by index.
pub fn distinct_by(
    count: usize,
    estimate: impl Fn(usize) -> f64,
    compare: impl Fn(usize, usize) -> Ordering,
) -> (Vec<usize>, Vec<Duplicate>) {
    let shift = usize::BITS - count.leading_zeros();
    let keys = Coarse { shift, estimate, compare: &compare };
    let mut sorted: Vec<_> = (0..count as u64).collect();
    keys.sort(&mut sorted, LEVELS);
    let mut duplicates = Vec::new();
    sorted.dedup_by(|&mut later, &mut earlier| {
        let (index, first) = (keys.item(later), keys.item(earlier));
        let repeats = later >> shift == earlier >> shift && compare(index, first).is_eq();
        duplicates.extend(repeats.then_some(Duplicate { index, first }));
        repeats
    });
    duplicates.sort_unstable();
    (sorted.into_iter().map(|key| keys.item(key)).collect(), duplicates)
}

/// Items in the total order of `compare`, and by value where that ties.
///
/// `estimate` must never fall as that order rises. A radix sort on it takes O(n) time, and leaves
/// only near ties to `compare`: O(n log n) at worst.
///
/// ```
/// let heights = [2.5_f64, -1.0, 2.5, 0.0];
/// let height = |item: u32| heights[item as usize];
/// let order = geo_support::sort::by_estimate(0..4, height, |a, b| height(a).total_cmp(&height(b)));
/// assert_eq!(order, [1, 3, 0, 2]);
/// ```
pub fn by_estimate(
    items: impl Iterator<Item = u32>,
    estimate: impl Fn(u32) -> f64,
    compare: impl Fn(u32, u32) -> Ordering,
) -> Vec<u32> {
    let mut keys = Vec::with_capacity(items.size_hint().1.unwrap_or(0));
    keys.extend(items.map(u64::from));
    let (estimate, compare) = (|item| estimate(item as u32), |a, b| compare(a as u32, b as u32));
    Coarse { shift: u32::BITS, estimate, compare }.sort(&mut keys, LEVELS);
    keys.iter().map(|&key| key as u32).collect()
}

/// So few items are sorted by comparisons.
const SHORT: usize = 32;

/// How often a cluster is spread out anew before comparisons take over.
const LEVELS: u32 = 3;

/// Keys that hold an item in their low `shift` bits, and a coarse estimate of its place above them.
struct Coarse<E, C> {
    shift: u32,
    estimate: E,
    compare: C,
}

impl<E: Fn(usize) -> f64, C: Fn(usize, usize) -> Ordering> Coarse<E, C> {
    #[inline]
    fn item(&self, key: u64) -> usize {
        (key & ((1 << self.shift) - 1)) as usize
    }

    /// Sorts keys whose estimates are all zero. Equal items end up with equal estimates.
    fn sort(&self, keys: &mut [u64], levels: u32) {
        let by_item =
            |&a: &u64, &b: &u64| (self.compare)(self.item(a), self.item(b)).then(a.cmp(&b));
        if keys.len() <= SHORT || levels == 0 {
            return keys.sort_unstable_by(by_item);
        }
        let value = |key| (self.estimate)(self.item(key));
        let [low, high] =
            keys.iter().map(|&key| value(key)).fold([f64::MAX, f64::MIN], |[low, high], value| {
                [if value < low { value } else { low }, if value > high { value } else { high }]
            });
        let bits = (keys.len().ilog2() + 6)
            .min(if keys.len() < 1 << 18 { 22 } else { 31 })
            .min(63 - self.shift);
        let last = ((1_u64 << bits) - 1) as f64;
        let scale = 0.5 * last / (0.5 * high - 0.5 * low);
        if !(scale.is_normal() && scale > 0.0) {
            return keys.sort_unstable_by(by_item);
        }
        for key in keys.iter_mut() {
            *key |= u64::from(((value(*key) - low) * scale).min(last) as u32) << self.shift;
        }
        radix(keys, self.shift..self.shift + bits);
        for run in keys.chunk_by_mut(|a, b| a >> self.shift == b >> self.shift) {
            if run.len() > SHORT {
                let coarse = run[0] >> self.shift << self.shift;
                run.iter_mut().for_each(|key| *key ^= coarse);
                self.sort(run, levels - 1);
                run.iter_mut().for_each(|key| *key = coarse | self.item(*key) as u64);
            } else if run.len() > 1 {
                run.sort_unstable_by(by_item);
            }
        }
    }
}

/// An integer that sorts as the double does, with both zeros equal, for a sort that takes keys apart.
#[inline]
pub fn radix_key(value: f64) -> u64 {
    const SIGN: u64 = 1 << 63;
    let bits = (value + 0.0).to_bits();
    // Negative doubles fall as their bits rise, so all of those flip. The others flip the sign alone.
    let all_if_negative = (bits.cast_signed() >> 63).cast_unsigned();
    bits ^ (all_if_negative | SIGN)
}

/// Sorts unsigned keys in linear time. They must be zero above `bits`, and in increasing order already
/// where those bits tie.
pub fn radix<T>(keys: &mut [T], bits: Range<u32>)
where
    T: Copy + Default + Ord + Shr<u32, Output = T> + Into<u128>,
{
    const MAX_DIGIT: u32 = 11;
    if keys.len() < 1 << MAX_DIGIT {
        return keys.sort_unstable();
    }
    let length = bits.len().max(1) as u32;
    let width = length.div_ceil(length.div_ceil(MAX_DIGIT));
    let mut spare = vec![T::default(); keys.len()];
    let (mut keys, mut sorted, mut is_in_spare) = (keys, &mut spare[..], false);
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
        (keys, sorted, is_in_spare) = (sorted, keys, !is_in_spare);
    }
    if is_in_spare {
        sorted.copy_from_slice(keys);
    }
}

/// A stable merge sort that accepts a comparison that is not a total order.
///
/// Under a kernel that rounds, comparisons of slopes, angles and distances can be cyclic, and the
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
