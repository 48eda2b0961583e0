//! Polygons as plain data.

use alloc::vec::Vec;
use core::iter::{Chain, Once, once};
use core::slice;

use geo_sweep::topology::Tile;

/// A shell and the holes in it, as plain lists of points.
///
/// **As input** it is what its rings enclose an odd number of times, whichever way they wind. For a
/// valid polygon that is the shell less the holes. A ring's last point may repeat its first.
///
/// **As output** it is OGC-valid. The shell runs counter-clockwise and the holes clockwise, and no
/// ring repeats its first point.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polygon<P = [f64; 2]> {
    /// The outer ring.
    pub shell: Vec<P>,
    /// The inner rings.
    pub holes: Vec<Vec<P>>,
}

impl<P> Polygon<P> {
    /// The polygon with these rings.
    pub fn new(shell: Vec<P>, holes: Vec<Vec<P>>) -> Self {
        Self { shell, holes }
    }

    pub(crate) fn of_tile(tile: Tile<P>) -> Self {
        Self::new(tile.shell, tile.holes)
    }

    /// The shell, and then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &[P]> + Clone {
        self.into_iter().map(Vec::as_slice)
    }

    /// The polygon with a function applied to each point.
    pub fn map<Q>(&self, mut function: impl FnMut(&P) -> Q) -> Polygon<Q> {
        self.rings().map(|ring| ring.iter().map(&mut function).collect()).collect()
    }

    /// Makes each ring run the other way, from the same first point.
    pub fn reverse(&mut self) {
        for ring in once(&mut self.shell).chain(&mut self.holes) {
            ring.get_mut(1..).unwrap_or_default().reverse();
        }
    }
}

impl<P> Default for Polygon<P> {
    /// The empty polygon.
    fn default() -> Self {
        Self::from(Vec::new())
    }
}

impl<P> From<Vec<P>> for Polygon<P> {
    /// The polygon with this shell and no hole.
    fn from(shell: Vec<P>) -> Self {
        Self { shell, holes: Vec::new() }
    }
}

impl<P> FromIterator<Vec<P>> for Polygon<P> {
    /// The polygon whose shell is the first ring, and whose holes are the rest.
    fn from_iter<I: IntoIterator<Item = Vec<P>>>(rings: I) -> Self {
        let mut rings = rings.into_iter();
        Self { shell: rings.next().unwrap_or_default(), holes: rings.collect() }
    }
}

impl<'a, P> IntoIterator for &'a Polygon<P> {
    type Item = &'a Vec<P>;
    type IntoIter = Chain<Once<&'a Vec<P>>, slice::Iter<'a, Vec<P>>>;

    /// The shell, and then the holes.
    fn into_iter(self) -> Self::IntoIter {
        once(&self.shell).chain(&self.holes)
    }
}

impl<P> AsRef<[Self]> for Polygon<P> {
    /// The list of this one polygon.
    fn as_ref(&self) -> &[Self] {
        slice::from_ref(self)
    }
}
