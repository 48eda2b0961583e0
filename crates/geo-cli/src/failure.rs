//! Why a command failed, and its exit status.

use std::fmt::Display;
use std::process::ExitCode;

use crate::terminal;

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

impl From<geo_kernel::Error> for Failure {
    fn from(error: geo_kernel::Error) -> Self {
        match error {
            geo_kernel::Error::Inconsistent => Self::Rejected(error.to_string()),
            _ => Self::Unusable(error.to_string()),
        }
    }
}
