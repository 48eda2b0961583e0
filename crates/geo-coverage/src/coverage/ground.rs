//! The faces that the rings of a layer cut the plane into.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel};
use geo_sweep::topology::{Covers, Network, Scene};
use geo_sweep::{Dart, PlaneMap};

use super::bridges::Shore;
use super::width::Outline;

pub(super) struct Ground<'a, K: Kernel> {
    pub(super) network: Network<'a, K>,
    /// By face: the label of the rows that cover it, or `None` if it is bare.
    pub(super) labels: Vec<Option<u32>>,
    pub(super) covers: Covers,
    /// Each cycle of darts, by its face and one of them. Sorted.
    cycles: Vec<(usize, Dart)>,
}

impl<'a, K: Kernel> Ground<'a, K> {
    pub(super) fn new(scene: &'a Scene<K>, limit: usize) -> Result<Self, Error> {
        let network = Network::limited(scene, limit)?;
        let (labels, covers) = network.covers()?;
        let beyond_two =
            labels.iter().flatten().map(|&label| covers.depth(label).saturating_sub(2));
        Error::check_size(beyond_two.fold(0, usize::saturating_add), limit)?;
        let (mut is_seen, mut cycles) = (vec![false; network.dart_bound()], Vec::new());
        for first in network.darts() {
            if !is_seen[first.index()] {
                network.cycle(first).for_each(|dart| is_seen[dart.index()] = true);
                cycles.push((network.face_of(first), first));
            }
        }
        cycles.sort_unstable();
        Ok(Self { network, labels, covers, cycles })
    }

    /// The rows that cover a face, in increasing order.
    pub(super) fn rows(&self, face: usize) -> impl Iterator<Item = u32> {
        self.labels[face].into_iter().flat_map(|label| self.covers.operands(label))
    }

    /// How many they are.
    pub(super) fn depth(&self, face: usize) -> usize {
        self.labels[face].map_or(0, |label| self.covers.depth(label))
    }

    /// The face on the right of a dart.
    pub(super) fn beyond(&self, dart: Dart) -> usize {
        self.network.face_of(self.network.reverse(dart))
    }

    /// The faces on the two sides of each edge.
    pub(super) fn neighbors(&self) -> impl Iterator<Item = [usize; 2]> {
        self.network.edges().map(|dart| [self.network.face_of(dart), self.beyond(dart)])
    }

    fn cycles(&self, face: usize) -> impl Iterator<Item = Dart> {
        let rest = &self.cycles[self.cycles.partition_point(|cycle| cycle.0 < face)..];
        rest.iter().take_while(move |cycle| cycle.0 == face).map(|cycle| cycle.1)
    }

    /// The darts that have a face on their left.
    pub(super) fn darts(&self, face: usize) -> impl Iterator<Item = Dart> {
        self.cycles(face).flat_map(|first| self.network.cycle(first))
    }

    /// The rings around some faces, which have them on their left.
    pub(super) fn rings(&self, faces: &[usize]) -> Vec<Vec<ClosedPoint<K>>> {
        let points = |dart| self.network.points(dart).skip(1);
        let cycles = faces.iter().flat_map(|&face| self.cycles(face));
        cycles.map(|first| self.network.cycle(first).flat_map(points).collect()).collect()
    }

    /// Those rings at their nearest doubles.
    pub(super) fn outline(&self, faces: &[usize]) -> Outline {
        let nearest = |ring: &Vec<_>| ring.iter().map(K::Closed::nearest).collect();
        Outline::new(self.rings(faces).iter().map(nearest).collect())
    }

    /// The nearest doubles of the points of a dart.
    pub(super) fn path(&self, dart: Dart) -> Vec<[f64; 2]> {
        self.network.points(dart).map(|point| K::Closed::nearest(&point)).collect()
    }

    /// The straight pieces of the borders between bare ground and rows.
    pub(super) fn shores(&self) -> Vec<Shore> {
        let mut shores = Vec::new();
        for dart in self.network.darts().filter(|&dart| self.depth(self.network.face_of(dart)) == 0)
        {
            if let Some(row) = self.rows(self.beyond(dart)).next() {
                shores.extend(self.path(dart).array_windows().map(|&ends| Shore { ends, row }));
            }
        }
        shores
    }
}
