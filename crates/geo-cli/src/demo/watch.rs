//! The times of a layer's jobs, and the first fault that a checker finds. The jobs go on after it, so
//! that the page can show a wrong result.

use std::cell::{Cell, OnceCell};
use std::time::Instant;

use geo_jobs::{Error, Observer, Phase, Witness};

use super::scene::Place;

#[derive(Default)]
pub(super) struct Watch {
    running: Cell<Option<(Phase, Instant)>>,
    /// The milliseconds of computing and of checking, if there was any.
    times: [Cell<Option<f64>>; 2],
    fault: OnceCell<Witness>,
    /// The points that the fault numbers, unless they are those of the result.
    pub(super) numbered: Cell<Option<Vec<Place>>>,
}

impl Watch {
    /// Times a job, and not the drawing around it.
    pub(super) fn time<T>(&self, job: impl FnOnce() -> T) -> T {
        self.enter(Phase::Compute);
        let result = job();
        self.enter(Phase::Prepare);
        result
    }

    pub(super) fn finish(self) -> (Option<Witness>, [Option<f64>; 2]) {
        (self.fault.into_inner(), self.times.map(Cell::into_inner))
    }
}

impl Observer for Watch {
    fn enter(&self, phase: Phase) {
        let now = Instant::now();
        let (total, start) = match self.running.replace(Some((phase, now))) {
            Some((Phase::Compute, start)) => (&self.times[0], start),
            Some((Phase::Check, start)) => (&self.times[1], start),
            _ => return,
        };
        total.update(|ms| Some(ms.unwrap_or_default() + (now - start).as_secs_f64() * 1e3));
    }

    fn numbers(&self, points: &dyn Fn() -> Vec<Place>) {
        if self.fault.get().is_none() {
            self.numbered.set(Some(points()));
        }
    }

    fn rejects(&self, witness: Witness) -> Result<(), Error> {
        self.fault.get_or_init(|| witness);
        Ok(())
    }
}
