use std::fmt;

/// Why a file was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    cause: String,
    line: Option<usize>,
    setting: Option<Setting>,
}

/// A choice that may make a refused file readable. Most are fields of
/// [`ReadOptions`](crate::ReadOptions).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Name the `columns`.
    Columns,
    /// Name the column `geometry`.
    Geometry,
    /// Name the `delimiter`.
    Delimiter,
    /// Name the `decimal` mark.
    Decimal,
    /// Say whether there are `comments`.
    Comments,
    /// Name the `encoding`.
    Encoding,
    /// Set `skip_empty`.
    SkipEmpty,
    /// Read [`RationalPoint`](geo_kernel::RationalPoint)s.
    Exact,
    /// Name the `layer`.
    Layer,
    /// Assign the coordinate `system`.
    System,
}

impl ReadError {
    /// The line of the fault, from 1, if it has one.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The choice that settles it, if one does.
    pub fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(Box::new(Details { cause: cause.into(), line: None, setting: None }))
    }

    pub(crate) fn settled_by(mut self, setting: Setting) -> Self {
        self.0.setting = Some(setting);
        self
    }

    /// Says which part of a file without lines has the fault.
    pub(crate) fn within(mut self, part: impl fmt::Display) -> Self {
        self.0.cause = format!("{part}: {}", self.0.cause);
        self
    }

    pub(crate) fn on_line(mut self, line: usize) -> Self {
        self.0.line = Some(line);
        self
    }

    /// Places the fault at a byte of the file's text. Lines are counted only here, so that reading
    /// a sound file never pays for them.
    pub(crate) fn at(self, text: &str, offset: usize) -> Self {
        self.on_line(1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset]).count())
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.0.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for ReadError {}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(error.to_string())
    }
}

/// A user's text as a message shows it: short, and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
