use alloc::vec::Vec;

/// Disjoint sets of the numbers below a bound, each named by its least member.
///
/// An operation takes O(log n) amortized time.
///
/// ```
/// let mut sets = geo_support::Partition::new(4);
/// assert!(sets.join(3, 1) && !sets.join(1, 3));
/// assert_eq!(sets.into_numbers(), [0, 1, 2, 1]);
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    /// No parent is greater than its child.
    parents: Vec<u32>,
}

impl Partition {
    /// This many sets of one member each.
    pub fn new(count: u32) -> Self {
        Self { parents: (0..count).collect() }
    }

    /// Adds the next number as a set of its own, and returns it.
    #[inline]
    pub fn add(&mut self) -> u32 {
        let member = self.parents.len() as u32;
        self.parents.push(member);
        member
    }

    /// The least member of the set that holds `member`.
    #[inline]
    pub fn find(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let grandparent = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    /// Joins the sets of two members, and tells whether they were apart.
    #[inline]
    pub fn join(&mut self, first: u32, second: u32) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.parents[first.max(second) as usize] = first.min(second);
        first != second
    }

    /// The number of each member's set, with the sets numbered in the order of their least members.
    pub fn into_numbers(self) -> Vec<u32> {
        let (mut numbers, mut count) = (self.parents, 0);
        for member in 0..numbers.len() {
            let parent = numbers[member] as usize;
            numbers[member] = if parent == member { count } else { numbers[parent] };
            count += u32::from(parent == member);
        }
        numbers
    }
}
