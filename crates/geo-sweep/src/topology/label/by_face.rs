//! Labels for those who choose among faces by more than what covers them.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::{Covers, Faces};
use crate::topology::trace::Outline;
use crate::topology::{Network, Tiling};

impl<K: Kernel> Network<'_, K> {
    /// By face, the label that it has in the [`overlay`](Self::overlay); and by label, its operands.
    pub fn covers(&self) -> Result<(Vec<Option<u32>>, Covers), Error> {
        let (faces, covers) = Faces::by_operands(&self.graph, self.parts)?;
        Ok((faces.labels, covers))
    }

    /// The faces that have a label in this list, joined where they share an edge and a label.
    pub fn select_faces(&self, labels: &[Option<u32>]) -> Result<Tiling<K>, Error> {
        let faces = Faces::walk(&self.graph, self.parts, |_, step| {
            *labels.get(step.map_or(0, |(dart, _)| self.face_of(dart)))?
        })?;
        Ok(Outline::new(&self.graph, &faces)?.cut(self)?.0)
    }
}
