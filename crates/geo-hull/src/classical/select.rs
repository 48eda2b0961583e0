//! Selection in linear time. Unlike the standard one, it accepts an order that is not total.

use core::cmp::Ordering;

use geo_support::sort;

/// Moves the item of this rank into place, with none greater before it and none less after it.
pub(super) fn select<T: Copy>(
    mut items: &mut [T],
    mut rank: usize,
    compare: &impl Fn(T, T) -> Ordering,
) {
    let mut is_shrinking = true;
    while items.len() > 5 {
        let count = items.len();
        let pivot = if is_shrinking { count / 2 } else { median_of_medians(items, compare) };
        let [equal, greater] = partition(items, pivot, compare);
        if rank < equal {
            items = &mut items[..equal];
        } else if rank >= greater {
            (items, rank) = (&mut items[greater..], rank - greater);
        } else {
            return;
        }
        is_shrinking = items.len() < count - count / 8;
    }
    sort::tolerant_by(items, |&a, &b| compare(a, b));
}

/// The position of a pivot with three tenths of the items on each side, after Blum and others.
fn median_of_medians<T: Copy>(items: &mut [T], compare: &impl Fn(T, T) -> Ordering) -> usize {
    let groups = items.len() / 5;
    for group in 0..groups {
        sort::tolerant_by(&mut items[5 * group..][..5], |&a, &b| compare(a, b));
        items.swap(group, 5 * group + 2);
    }
    select(&mut items[..groups], groups / 2, compare);
    groups / 2
}

/// Returns where the items equal to the pivot begin and end. The pivot is always among them.
fn partition<T: Copy>(
    items: &mut [T],
    pivot: usize,
    compare: &impl Fn(T, T) -> Ordering,
) -> [usize; 2] {
    items.swap(0, pivot);
    let (pivot, mut equal, mut unseen, mut greater) = (items[0], 0, 1, items.len());
    while unseen < greater {
        match compare(items[unseen], pivot) {
            Ordering::Less => {
                items.swap(equal, unseen);
                equal += 1;
                unseen += 1;
            }
            Ordering::Equal => unseen += 1,
            Ordering::Greater => {
                greater -= 1;
                items.swap(unseen, greater);
            }
        }
    }
    [equal, greater]
}
