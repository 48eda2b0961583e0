//! What goes to standard error: messages and progress.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// Prints a line. If standard error is closed, there is nobody to tell.
pub(crate) fn say(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A count with its noun, such as "1 point", "2,500 vertices" or "3 queries".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for position in (1..=digits.len().saturating_sub(3)).rev().step_by(3) {
        digits.insert(position, ',');
    }
    match noun.strip_suffix("ex") {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{digits} {stem}ices"),
        None if noun.ends_with("ry") => format!("{digits} {}ies", &noun[..noun.len() - 1]),
        None => format!("{digits} {noun}s"),
    }
}

/// A line that shows the name of some work and its time so far, once it has taken half a second.
/// Dropping it wipes the line.
#[derive(Debug)]
pub(crate) struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub(crate) fn start(name: &'static str) -> Self {
        let (done, waiting) = mpsc::channel();
        let show = move || {
            let (start, mut pause, mut width) = (Instant::now(), Duration::from_millis(500), 0);
            while waiting.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                let line = format!("{name}... {:.1} s", start.elapsed().as_secs_f64());
                let _ = write!(io::stderr(), "\r{line}");
                (pause, width) = (Duration::from_millis(100), line.len());
            }
            if width > 0 {
                let _ = write!(io::stderr(), "\r{:width$}\r", "");
            }
        };
        // The line is a courtesy: without a thread for it, the work still goes on.
        Self(thread::Builder::new().spawn(show).ok().map(|thread| (done, thread)))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((done, thread)) = self.0.take() {
            drop(done);
            let _ = thread.join();
        }
    }
}
