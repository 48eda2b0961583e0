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
///
/// The walk goes on to the neighbour with the least number first. Faces are numbered as the rings lie
/// in memory, so that keeps it in the cache where a walk in any order would wander off.
pub(crate) fn label<K: Kernel>(
    network: &Network<K>,
    parts: &Parts,
    mut choose: impl FnMut(&Windings) -> u32,
) -> Result<Labels, Error> {
    const UNSEEN: u32 = NONE - 1;
    const UNSEEN_WITH_HOLES: u32 = NONE - 2;
    let is_unseen = |state: u32| matches!(state, UNSEEN | UNSEEN_WITH_HOLES);
    let (mut windings, holes) = (Windings::new(parts), network.holes());
    let (mut faces, mut entries) = (vec![UNSEEN; network.face_count()], Vec::new());
    holes.iter().for_each(|&[face, _]| faces[face as usize] = UNSEEN_WITH_HOLES);
    let holes_of = |face: u32| {
        let own = holes[holes.partition_point(|hole| hole[0] < face)..].iter();
        own.take_while(move |hole| hole[0] == face).map(|hole| hole[1])
    };
    let mut steps = Vec::with_capacity(64);
    let look_around = |first: u32, faces: &[u32], steps: &mut Vec<Step>| {
        let (mut dart, mut least) = (first, (NONE, NONE));
        loop {
            let beyond = (network.face(dart ^ 1), dart ^ 1);
            if is_unseen(faces[beyond.0 as usize]) {
                let later = least.max(beyond).1;
                least = least.min(beyond);
                steps.extend((later != NONE).then_some(Step::Into(later)));
            }
            dart = network.next(dart);
            if dart == first {
                return steps.extend((least.1 != NONE).then_some(Step::Into(least.1)));
            }
        }
    };
    faces[0] = choose(&windings);
    holes_of(0).for_each(|hole| look_around(hole, &faces, &mut steps));
    let mut seen = 1;
    while seen < faces.len() {
        // Only a kernel that rounds can leave a face out of reach.
        match steps.pop().ok_or(Error::Inconsistent)? {
            Step::Back(dart) => windings.cross(network.covers(dart)),
            Step::Into(dart) if is_unseen(faces[network.face(dart) as usize]) => {
                windings.cross(network.covers(dart));
                let (face, label) = (network.face(dart), choose(&windings));
                if label != NONE && label != faces[network.face(dart ^ 1) as usize] {
                    entries.push(dart);
                }
                steps.push(Step::Back(dart ^ 1));
                if core::mem::replace(&mut faces[face as usize], label) == UNSEEN_WITH_HOLES {
                    holes_of(face).for_each(|hole| look_around(hole, &faces, &mut steps));
                }
                look_around(dart, &faces, &mut steps);
                seen += 1;
            }
            Step::Into(_) => {}
        }
    }
    Ok(Labels { faces, entries })
}

/// What the walk has yet to do: cross a dart from its right to its left.
#[derive(Clone, Copy)]
enum Step {
    /// Into a face that may be new. The walk enters each face through its outer boundary.
    Into(u32),
    /// Back to the face that it came from.
    Back(u32),
}
