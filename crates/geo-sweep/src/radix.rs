use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

/// Sorts keys that are zero above `bits`, and in increasing order already where those bits tie.
pub(crate) fn sort(keys: &mut Vec<u64>, bits: Range<u32>) {
    const MAX_DIGIT: u32 = 11;
    if keys.len() < 1 << MAX_DIGIT {
        return keys.sort_unstable();
    }
    let length = bits.len().max(1) as u32;
    let width = length.div_ceil(length.div_ceil(MAX_DIGIT));
    let mut sorted = vec![0; keys.len()];
    for shift in bits.step_by(width as usize) {
        let digit = |key: u64| (key >> shift & ((1 << width) - 1)) as usize % (1 << MAX_DIGIT);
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
