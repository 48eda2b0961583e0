//! Why a command failed, and its exit status.

use std::fmt::Display;
use std::process::ExitCode;

use geo_jobs::geo_medial::Curve;
use geo_jobs::{Error, geo_kernel};

use crate::terminal;

/// The one-line summary of what a command did, or why it failed.
pub(crate) type Outcome = Result<String, Failure>;

/// A message for the user, by exit status.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Status 1: a check failed, or a geometry is invalid.
    Rejected(String),
    /// Status 2: bad usage, or a file that cannot be read or written.
    Unusable(String),
}

impl Failure {
    /// A fault with the file of this name.
    pub(crate) fn in_file(name: impl Display, cause: impl Display) -> Self {
        Self::Unusable(format!("{name}: {cause}"))
    }

    /// Prints the message, and gives the status.
    pub(crate) fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Rejected(message) => (1, message),
            Self::Unusable(message) => (2, message),
        };
        terminal::say(format_args!("geox: {message}"));
        ExitCode::from(status)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Rejected(_) | Error::Geometry(geo_kernel::Error::Inconsistent) => {
                Self::Rejected(error.to_string())
            }
            Error::BeyondDoubles => Self::Unusable(format!("{error}; give --to json --fractions")),
            Error::Geometry(ref cause) if *cause == Curve::TOO_FINE => {
                Self::Unusable(format!("{error}; give a larger --tolerance"))
            }
            _ => Self::Unusable(error.to_string()),
        }
    }
}

/// What too small a tolerance makes too many of.
pub(crate) const INNER_POINTS: &str = "points on parabolas at this --tolerance";

/// The failure of a job that `--limit` allows so many `items`.
pub(crate) fn refusal(error: Error, limit: usize, items: &str) -> Failure {
    match error {
        Error::Geometry(geo_kernel::Error::TooLarge { limit: passed }) if passed == limit => {
            Failure::Unusable(format!("there are more than {limit} {items}; --limit allows more"))
        }
        other => other.into(),
    }
}

/// The failure of a result that was read, and is wrong before any checker sees it.
pub(crate) fn rejected(cause: impl Display) -> Failure {
    Failure::Rejected(format!("the check failed: {cause}"))
}
