//! From an outline to the exact region that it winds around.
//!
//! Usually all the loops are cut against each other at once. Where they cross too often for that,
//! they are cut into short runs, which are united with their neighbours first.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, FillRule, Kernel};
use geo_polygon::{Operands, Operation, Origin, Region};

use crate::outline::Outline;

/// An outline whose edges meet more than this many others each is a pile.
const CROWD: usize = 6;

/// What an outline winds around.
pub(crate) struct Filled<K: Kernel> {
    pub(crate) region: Region<K>,
    /// By the first inputs of the region: the points of the outline that start its first edges.
    inputs: Vec<Range<usize>>,
}

pub(crate) fn limited<K: Kernel>(limit: usize) -> Operands<K> {
    let mut operands = Operands::default();
    operands.set_limit(limit);
    operands
}

/// The loops of an erosion run around the rest of the plane, so they wind once less than that.
fn rule(outline: &Outline) -> FillRule {
    if outline.erodes() { FillRule::Negative } else { FillRule::Positive }
}

impl<K: Kernel> Filled<K> {
    /// Cuts all the loops against each other, unless their edges meet more than `crowd` others each.
    pub(crate) fn at_once(outline: &Outline, crowd: usize) -> Result<Option<Self>, Error> {
        let mut whole = limited::<K>(outline.limit());
        whole.push_rings(outline.loops(), rule(outline))?;
        let inputs = core::iter::once(0..outline.point_count()).collect();
        Ok(whole
            .region_unless_piled(Operation::Union, crowd)?
            .map(|region| Self { region, inputs }))
    }

    pub(crate) fn new(outline: &Outline) -> Result<Self, Error> {
        if let Some(filled) = Self::at_once(outline, CROWD)? {
            return Ok(filled);
        }
        let (mut runs, mut inputs) = (limited::<K>(outline.limit()), Vec::new());
        outline.for_each_run(&mut |points, ring| {
            inputs.push(points);
            runs.push_rings([ring], FillRule::Positive)
        })?;
        let region = runs.region(Operation::Union)?;
        drop(runs);
        if outline.solids().next().is_none() && !outline.erodes() {
            return Ok(Self { region, inputs });
        }
        let mut both = limited::<K>(outline.limit());
        both.push_rings(outline.solids(), rule(outline))?;
        both.push_region(&region)?;
        let operation = if outline.erodes() { Operation::Difference } else { Operation::Union };
        Ok(Self { region: both.region(operation)?, inputs: Vec::new() })
    }

    /// The point of an outline of paths that starts the edge on which one of the region's lies.
    pub(crate) fn start_of(&self, origin: Origin) -> Option<usize> {
        self.inputs.get(origin.input as usize)?.clone().nth(origin.edge as usize)
    }
}
