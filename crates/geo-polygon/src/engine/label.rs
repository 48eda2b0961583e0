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
    const UNSEEN_WITH_HOLES: u32 = NONE - 2;
    let (mut windings, holes) = (Windings::new(parts), network.holes());
    let (mut faces, mut entries) = (vec![UNSEEN; network.face_count()], Vec::new());
    holes.iter().for_each(|&[face, _]| faces[face as usize] = UNSEEN_WITH_HOLES);
    let holes_of = |face: u32| {
        let own = holes[holes.partition_point(|hole| hole[0] < face)..].iter();
        own.take_while(move |hole| hole[0] == face).map(|hole| Step::Around(hole[1]))
    };
    faces[0] = choose(&windings);
    let (mut steps, mut seen) = (Vec::with_capacity(faces.len().min(64)), 1);
    steps.extend(holes_of(0));
    while seen < faces.len() {
        // Only a kernel that rounds can leave a face out of reach.
        let (mut dart, mut stop) = match steps.pop().ok_or(Error::Inconsistent)? {
            Step::Around(dart) => (dart, dart),
            Step::Back { dart, stop } => {
                network.covers(dart).for_each(|(ring, step)| windings.cross(ring, step));
                (dart, stop)
            }
        };
        loop {
            let beyond = network.face(dart ^ 1);
            if let state @ (UNSEEN | UNSEEN_WITH_HOLES) = faces[beyond as usize] {
                network.covers(dart).for_each(|(ring, step)| windings.cross(ring, -step));
                let label = choose(&windings);
                if label != NONE && label != faces[network.face(dart) as usize] {
                    entries.push(dart ^ 1);
                }
                steps.push(Step::Back { dart, stop });
                if state == UNSEEN_WITH_HOLES {
                    steps.extend(holes_of(beyond));
                }
                (faces[beyond as usize], dart, stop, seen) = (label, dart ^ 1, dart ^ 1, seen + 1);
            }
            dart = network.next(dart);
            if dart == stop {
                break;
            }
        }
    }
    Ok(Labels { faces, entries })
}

/// What the walk has yet to do. It enters each face through its outer boundary.
enum Step {
    /// Go around a hole of the current face.
    Around(u32),
    /// Return across a dart, and go on along its cycle as far as `stop`.
    Back { dart: u32, stop: u32 },
}
