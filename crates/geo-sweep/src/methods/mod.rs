//! The algorithms, and the contract that they share.
//!
//! An algorithm decides only through the predicates of [`crate::exact`]. It does two jobs:
//!
//! - **Pairs.** It hands each two segments that share a point to a [`Report`], once and in any order.
//! - **Crossings.** It tells [`Cuts`] of every point where two segments cross and none ends, in any
//!   order and with repeats allowed. [`Sweep`](crate::sweep::Sweep) then links the pieces into edges
//!   without looking for any more, so all algorithms number an arrangement alike.
//!
//! To add one, write its file, give it a variant and its arms here, and list it in
//! [`Algorithm::ALL`], which the test suite runs through.

mod all_pairs;
mod balaban;
mod bentley_ottmann;
mod cuts;
mod mulmuley;
mod strips;
mod touches;

use core::ops::ControlFlow;

use geo_kernel::{Error, Kernel};

use self::cuts::Cuts;
use crate::Segments;
use crate::exact::Sorted;
use crate::sweep::Crossings;

/// A way to find where segments meet. Under an exact kernel, all give the same results.
///
/// Costs are for n segments, k pairs and an arrangement with e edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest. For pairs it tests neighbours in horizontal strips, and hands over to the sweep
    /// as soon as that stops paying: O((n + k) log n). For arrangements it is the sweep.
    #[default]
    Auto,
    /// The sweep of Bentley and Ottmann: O((n + e) log n), plus O(k) for pairs, in O(n) space.
    BentleyOttmann,
    /// Mulmuley's randomised incremental method: expected O(n log n + k), in O(n + k) space. An
    /// arrangement then takes a sweep to number.
    Mulmuley,
    /// Balaban's search in strips: expected O(n log n + k) for pairs, in O(n) space. An arrangement
    /// then takes a sweep to link.
    Balaban,
    /// The reference, which tests every pair: O(n²).
    AllPairs,
}

impl Algorithm {
    /// Every algorithm, the default first.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::BentleyOttmann, Self::Mulmuley, Self::Balaban, Self::AllPairs];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::BentleyOttmann => "bentley-ottmann",
            Self::Mulmuley => "mulmuley",
            Self::Balaban => "balaban",
            Self::AllPairs => "all-pairs",
        }
    }

    pub(crate) fn pairs<K: Kernel>(
        self,
        segments: &Segments<K>,
        report: &mut Report,
    ) -> Result<(), Halt> {
        let sorted = || Sorted::new(segments);
        match self {
            Self::Auto => strips::pairs(segments, report),
            Self::BentleyOttmann => bentley_ottmann::pairs(&sorted(), report, &|_, _| true),
            Self::Mulmuley => mulmuley::pairs(&sorted(), report),
            Self::Balaban => balaban::pairs(&sorted(), report),
            Self::AllPairs => all_pairs::pairs(&sorted(), report),
        }
    }

    /// The segments ready for a sweep, cut at their crossings unless the sweep is to find those.
    /// More than `limit` distinct crossings may give [`Error::TooLarge`].
    pub(crate) fn crossings<K: Kernel>(
        self,
        segments: &Segments<K>,
        limit: usize,
    ) -> Result<(Sorted<'_, K>, Crossings), Error> {
        let sorted = Sorted::new(segments);
        let find = match self {
            Self::Auto | Self::BentleyOttmann => return Ok((sorted, Crossings::Unknown)),
            Self::Mulmuley => mulmuley::crossings,
            Self::Balaban => balaban::crossings,
            Self::AllPairs => all_pairs::crossings,
        };
        let mut cuts = Cuts::new(&sorted, limit);
        find(&sorted, &mut cuts)?;
        Ok((cuts.into_pieces(&segments.points)?, Crossings::Ranked))
    }
}

impl core::fmt::Display for Algorithm {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}

/// Why an algorithm ended early.
pub(crate) enum Halt {
    /// The caller has seen enough.
    Stopped,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Where an algorithm sends its pairs.
pub(crate) struct Report<'a> {
    /// With two sets, the index of the first segment of the second.
    pub(crate) split: Option<u32>,
    pub(crate) visit: &'a mut dyn FnMut([usize; 2]) -> ControlFlow<()>,
}

impl Report<'_> {
    /// Whether the caller asks about the segments with these indices. Testing it only saves work.
    #[inline]
    fn wants(&self, first: u32, second: u32) -> bool {
        self.split.is_none_or(|split| (first < split) != (second < split))
    }

    /// Tells that the segments with these indices meet.
    #[inline]
    fn pair(&mut self, first: u32, second: u32) -> Result<(), Halt> {
        let pair = [first.min(second) as usize, first.max(second) as usize];
        if self.wants(first, second) && (self.visit)(pair).is_break() {
            return Err(Halt::Stopped);
        }
        Ok(())
    }
}
