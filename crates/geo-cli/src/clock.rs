//! The time of a run, shared out among its phases.

use std::cell::Cell;
use std::fmt;
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phase {
    Read,
    Compute,
    Check,
    Write,
}

impl Phase {
    pub(crate) fn name(self) -> &'static str {
        ["reading", "computing", "checking", "writing"][self as usize]
    }
}

/// Some phase is always running, so the four add up to the whole run. It starts with reading.
#[derive(Debug)]
pub(crate) struct Clock {
    totals: [Cell<Duration>; 4],
    running: Cell<Phase>,
    since: Cell<Instant>,
}

impl Clock {
    pub(crate) fn start() -> Self {
        let (running, since) = (Cell::new(Phase::Read), Cell::new(Instant::now()));
        Self { totals: Default::default(), running, since }
    }

    /// Ends the phase that is running, and starts another.
    pub(crate) fn enter(&self, phase: Phase) {
        let (ended, now) = (self.running.replace(phase), Instant::now());
        let elapsed = now - self.since.replace(now);
        self.totals[ended as usize].update(|total| total + elapsed);
    }
}

/// The JSON object of `--stats`, as of now.
impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.enter(self.running.get());
        let [read, compute, check, write] =
            self.totals.each_ref().map(|total| total.get().as_secs_f64() * 1e3);
        write!(
            f,
            r#"{{"read_ms":{read:.3},"compute_ms":{compute:.3},"check_ms":{check:.3},"write_ms":{write:.3}}}"#
        )
    }
}
