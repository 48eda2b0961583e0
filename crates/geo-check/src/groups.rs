use alloc::vec;
use alloc::vec::Vec;

/// Items in numbered groups, as one flat list.
pub(crate) struct Groups<T> {
    /// Where each group starts, and then where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Sorts items into `count` groups by counting. Within a group they keep their order.
    pub(crate) fn new(count: usize, items: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 2];
        items.clone().for_each(|(group, _)| starts[group + 2] += 1);
        (2..starts.len()).for_each(|group| starts[group] += starts[group - 1]);
        let mut sorted = vec![T::default(); starts[count + 1] as usize];
        items.for_each(|(group, item)| {
            sorted[starts[group + 1] as usize] = item;
            starts[group + 1] += 1;
        });
        starts.pop();
        Self { starts, items: sorted }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of all groups.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    /// The number of items in earlier groups.
    pub(crate) fn start(&self, group: usize) -> usize {
        self.starts[group] as usize
    }

    #[inline]
    pub(crate) fn of(&self, group: usize) -> &[T] {
        &self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }

    /// The items of up to `count` groups from this one on.
    pub(crate) fn run(&self, group: usize, count: usize) -> &[T] {
        &self.items
            [self.starts[group] as usize..self.starts[self.len().min(group + count)] as usize]
    }

    pub(crate) fn of_mut(&mut self, group: usize) -> &mut [T] {
        &mut self.items[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}
