//! The thread pool behind pointers, so that its code is compiled here and not again for each task.

extern crate std;

use alloc::vec::Vec;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

type Once<'a> = &'a mut (dyn FnMut() + Send);

#[inline(never)]
fn run_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(task);
}

#[inline(never)]
fn run_both(first: Once, second: Once) {
    rayon::join(first, second);
}

/// A value that one thread hands to another.
struct Slot<T>(Mutex<Option<T>>);

impl<T> Slot<T> {
    fn replace(&self, value: Option<T>) -> Option<T> {
        let mut held = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        core::mem::replace(&mut held, value)
    }

    fn take(&self) -> T {
        self.replace(None).expect("each task runs once")
    }
}

pub(super) fn map<T: Send>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let results = Vec::from_iter((0..count).map(|_| Slot(Mutex::new(None))));
    run_each(count, &|part| _ = results[part].replace(Some(task(part))));
    results.iter().map(Slot::take).collect()
}

pub(super) fn map_owned<I: Send, T: Send>(
    inputs: impl Iterator<Item = I>,
    task: &(dyn Fn(usize, I) -> T + Sync),
) -> Vec<T> {
    let inputs = Vec::from_iter(inputs.map(|input| Slot(Mutex::new(Some(input)))));
    map(inputs.len(), &|part| task(part, inputs[part].take()))
}

pub(super) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second) = (Some(first), Some(second));
    let (mut a, mut b) = (None, None);
    run_both(&mut || a = first.take().map(|task| task()), &mut || {
        b = second.take().map(|task| task())
    });
    a.zip(b).expect("both tasks have run")
}
