//! A depth-first walk over the faces. It looks at no coordinate.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_sweep::Network;

use super::{Parts, Windings};
use crate::NONE;

pub(crate) struct Labels {
    /// By face; `NONE` for a face that is not wanted.
    pub(crate) faces: Vec<u32>,
    /// The darts across which the walk stepped into a wanted face from one with another label, in
    /// order. The new face is on the left.
    pub(super) entries: Vec<u32>,
}

/// Labels each face by the windings there, in linear time.
pub(crate) fn label<K: Kernel>(
    network: &Network<K>,
    parts: &Parts,
    mut choose: impl FnMut(&Windings) -> u32,
) -> Result<Labels, Error> {
    const UNSEEN: u32 = NONE - 1;
    // The darts of each face form a list, from which the walk takes them.
    let (mut heads, mut tails) = (vec![NONE; network.face_count()], vec![0; network.dart_bound()]);
    for edge in network.edges() {
        for dart in [edge, edge ^ 1] {
            tails[dart as usize] =
                core::mem::replace(&mut heads[network.face(dart) as usize], dart);
        }
    }
    let mut windings = Windings::new(parts);
    let (mut faces, mut entries) = (vec![UNSEEN; network.face_count()], Vec::new());
    faces[0] = choose(&windings);
    let (mut path, mut dart, mut seen) = (Vec::new(), heads[0], 1);
    while seen < faces.len() {
        if dart == NONE {
            // Only a kernel that rounds can leave a face out of reach.
            dart = path.pop().ok_or(Error::Inconsistent)?;
            network.covers(dart).for_each(|(ring, step)| windings.cross(ring, step));
        } else if let beyond = network.face(dart ^ 1) as usize
            && faces[beyond] == UNSEEN
        {
            network.covers(dart).for_each(|(ring, step)| windings.cross(ring, -step));
            faces[beyond] = choose(&windings);
            if faces[beyond] != NONE && faces[beyond] != faces[network.face(dart) as usize] {
                entries.push(dart ^ 1);
            }
            path.push(dart);
            (dart, seen) = (heads[beyond], seen + 1);
            continue;
        }
        dart = tails[dart as usize];
    }
    Ok(Labels { faces, entries })
}
