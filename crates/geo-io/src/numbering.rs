use std::borrow::Cow;

/// The numbers by which a file's points or segments go.
///
/// Items count from 0 in the order of the file, and a row that gives none uses up one number. So in
/// a file with one item to a row, an item's number is its row's, even if some rows are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numbering {
    /// For each unused number, how many items precede it.
    gaps: Vec<usize>,
}

impl Numbering {
    /// The numbering of rows that hold so many items each.
    pub(crate) fn new(counts: impl Iterator<Item = usize>, mut items: usize) -> Self {
        let mut gaps = Vec::new();
        for count in counts {
            gaps.extend((count == 0).then_some(items));
            items += count;
        }
        Self { gaps }
    }

    /// How many rows gave no item.
    pub fn skipped(&self) -> usize {
        self.gaps.len()
    }

    /// The number of the item at this index.
    pub fn number(&self, index: usize) -> usize {
        index + self.gaps.partition_point(|&gap| gap <= index)
    }

    /// The numbers of the items at these indices.
    pub fn numbers<'a>(&self, indices: &'a [u32]) -> Cow<'a, [u32]> {
        if self.gaps.is_empty() {
            return Cow::Borrowed(indices);
        }
        indices.iter().map(|&index| self.number(index as usize) as u32).collect()
    }

    /// For each number in turn, the index of its item among `count`, or `None` for an empty row.
    pub fn indices(&self, count: usize) -> impl Iterator<Item = Option<usize>> + use<'_> {
        let (mut gaps, mut items) = (self.gaps.iter().peekable(), 0..count);
        std::iter::from_fn(move || match gaps.next_if(|&&gap| gap <= items.start) {
            Some(_) => Some(None),
            None => items.next().map(Some),
        })
    }
}
