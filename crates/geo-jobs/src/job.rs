//! The options that every job has, and who hears of its progress.

use std::fmt;

use crate::error::Verdict;
use crate::{Error, Places, Points, Witness};

/// How to run jobs. Each job is a method.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Job<'a> {
    /// The arithmetic that decides.
    pub kernel: KernelName,
    /// Whether to run the checkers on the result, with exact predicates whatever the kernel.
    pub check: bool,
    /// What the result is for.
    pub output: Output,
    /// The most crossings that may be found in resolving polygons, the most overlaps that an overlay
    /// may list, and the most edges of a visibility graph. By default there is no limit.
    pub polygon_limit: usize,
    /// Who hears how it goes.
    pub observer: &'a dyn Observer,
}

/// A kernel, as a value. The first two give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum KernelName {
    /// [`Filtered`](geo_kernel::Filtered), or [`Lazy`](geo_kernel::Lazy) for fractions.
    #[default]
    Filtered,
    /// [`Exact`](geo_kernel::Exact).
    Exact,
    /// [`Float`](geo_kernel::Float), which rounds, and may be wrong.
    Float,
}

impl KernelName {
    /// Every kernel, the default first.
    pub const ALL: &[Self] = &[Self::Filtered, Self::Exact, Self::Float];

    /// Its name in lower case.
    pub const fn name(self) -> &'static str {
        ["filtered", "exact", "float"][self as usize]
    }
}

/// What a result is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// Indices give the exact result, and new points are rounded to doubles.
    #[default]
    Indices,
    /// It will be drawn on doubles, and must be valid there even if the input has fractions. What
    /// indices leave unsaid, such as where segments cross, is computed too.
    Geometry,
    /// Nothing is rounded.
    Fractions,
}

/// What a job is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// It builds a structure that a program would keep from one query to the next.
    Prepare,
    /// It works towards the result. Every job starts and ends so.
    Compute,
    /// It checks.
    Check,
}

/// Hears how a job goes. By default it hears nothing, and a witness ends the job.
pub trait Observer {
    /// Another phase starts.
    fn enter(&self, _phase: Phase) {}

    /// The result is not quite what was asked for, in this way.
    fn note(&self, _note: &str) {}

    /// The check proves this, which is less than all that the result says.
    fn proves_only(&self, _what: &'static str) {}

    /// From now on a witness numbers these points, which are not those of the result.
    fn numbers(&self, _points: &dyn Fn() -> Vec<[f64; 2]>) {}

    /// A checker has found a fault. Unless this passes it on, the job goes on and gives its result.
    fn rejects(&self, witness: Witness) -> Result<(), Error> {
        Err(Error::Rejected(witness))
    }
}

impl Observer for () {}

impl Default for Job<'_> {
    fn default() -> Self {
        Self {
            kernel: KernelName::default(),
            check: false,
            output: Output::default(),
            polygon_limit: usize::MAX,
            observer: &(),
        }
    }
}

impl fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Job({:?}, check: {}, {:?})", self.kernel, self.check, self.output)
    }
}

/// What the checkers prove of polygons that were rounded.
pub(crate) const ROUNDED_POLYGONS: &str =
    "that the polygons are valid, and right to within a few ulps";

impl Job<'_> {
    pub(crate) fn wants_fractions(&self) -> bool {
        self.output == Output::Fractions
    }

    /// Runs a checker if checks were asked for.
    pub(crate) fn verify(&self, checker: &dyn Fn() -> Verdict) -> Result<(), Error> {
        if self.check { self.judge(checker) } else { Ok(()) }
    }

    /// Runs a checker.
    pub(crate) fn judge(&self, checker: &dyn Fn() -> Verdict) -> Result<(), Error> {
        self.observer.enter(Phase::Check);
        let verdict = checker();
        self.observer.enter(Phase::Compute);
        verdict.or_else(|witness| self.observer.rejects(witness))
    }

    /// Says so if it was the exact points that were checked, and others that stand for them.
    pub(crate) fn own_up(&self, places: &Places) {
        if places.is_rounded {
            let what = "the exact result, whose points are written as their nearest doubles";
            self.observer.proves_only(what);
        }
    }

    /// Whether a result on these points must be found again on their nearest doubles, because it is to
    /// be drawn there and `is_valid` says that it cannot be.
    pub(crate) fn must_redo(&self, points: Points, is_valid: &dyn Fn() -> bool) -> bool {
        self.output == Output::Geometry && points.is_rounded() && self.must_redo_unless(is_valid())
    }

    pub(crate) fn must_redo_unless(&self, is_valid: bool) -> bool {
        match is_valid {
            true => {
                self.observer.proves_only("the exact result, and that it is still valid in doubles")
            }
            false => self.observer.note(
                "the exact result is not valid in doubles, so this is that of the rounded points",
            ),
        }
        !is_valid
    }
}
