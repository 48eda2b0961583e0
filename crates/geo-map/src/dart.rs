/// A directed edge of a map that is stored in flat arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dart(#[doc(hidden)] pub u32);

impl Dart {
    /// Its position among the darts of its map, for tables of attributes.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
