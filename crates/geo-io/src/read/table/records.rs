//! Splitting text into records and cells.
//!
//! Beyond RFC 4180, cells are trimmed unless quoted, a run of blanks can be the delimiter, and WKT needs no
//! quotes. A quote that is never closed is an error, since it would swallow the rows after it.

use std::borrow::Cow;
use std::ops::Range;

use crate::ReadError;
use crate::read::wkt;

/// One row of a table.
#[derive(Clone, Debug, Default)]
pub(super) struct Record<'a> {
    /// Without spaces at their ends.
    pub(super) cells: Vec<Cow<'a, str>>,
    /// The quoted cells that have such spaces, whole, in the order of their columns.
    padded: Vec<(usize, Cow<'a, str>)>,
    /// How many cells are quoted, and whether the first is.
    pub(super) quoted: usize,
    pub(super) starts_quoted: bool,
    /// Where it starts in the text.
    pub(super) offset: usize,
    /// Whether it starts with the mark of a comment.
    pub(super) marked: bool,
}

impl Record<'_> {
    /// A cell, which is empty past the end of the record.
    #[inline]
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// A cell with the spaces that its quotes hold.
    #[inline]
    pub(super) fn text(&self, column: usize) -> &str {
        match self.padded.binary_search_by_key(&column, |padded| padded.0) {
            Ok(position) => &self.padded[position].1,
            Err(_) => self.cell(column),
        }
    }

    /// The number of cells up to the last that is not empty.
    #[inline]
    pub(super) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The records that start in some range of a text.
#[derive(Clone)]
pub(super) struct Records<'a> {
    pub(super) text: &'a str,
    pub(super) offset: usize,
    end: usize,
    pub(super) delimiter: u8,
    has_comments: bool,
}

impl<'a> Records<'a> {
    pub(super) fn new(text: &'a str, range: Range<usize>, delimiter: u8) -> Self {
        Self { text, offset: range.start, end: range.end, delimiter, has_comments: true }
    }

    /// The same records, none of which is marked if the options say that there are no comments.
    pub(super) fn with_comments(self, comments: Option<bool>) -> Self {
        Self { has_comments: comments != Some(false), ..self }
    }

    /// Fills in the next record that has anything in it, and says whether there was one.
    #[inline]
    pub(super) fn next(&mut self, record: &mut Record<'a>) -> Result<bool, ReadError> {
        while self.offset < self.end {
            record.offset = self.offset;
            self.skip_blanks();
            let rest = &self.text.as_bytes()[self.offset..];
            if let Some(length) = decoration(rest) {
                self.offset += length + 1;
                continue;
            }
            record.marked = self.has_comments && is_marked(rest);
            if record.marked {
                // A comment ends with its line, whatever quotes or brackets it holds.
                let end = self.offset + memchr::memchr(b'\n', rest).unwrap_or(rest.len());
                let _ = Self { text: &self.text[..end], ..*self }.split(record);
                self.offset = end + 1;
            } else {
                self.split(record)?;
            }
            if record.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn split(&mut self, record: &mut Record<'a>) -> Result<(), ReadError> {
        record.cells.clear();
        record.padded.clear();
        (record.quoted, record.starts_quoted) = (0, self.byte() == Some(b'"'));
        loop {
            self.skip_blanks();
            let cell = match self.byte() {
                Some(b'"') => self.quoted_cell(record)?,
                _ => Cow::Borrowed(self.bare_cell()),
            };
            record.cells.push(cell);
            let end = self.offset;
            self.skip_blanks();
            match self.byte() {
                None | Some(b'\n') => {
                    self.offset += 1;
                    return Ok(());
                }
                Some(byte) if byte == self.delimiter => self.offset += 1,
                Some(_) if self.delimiter == b' ' && self.offset > end => {}
                Some(_) => return Err(self.fault("a cell goes on after its closing quote")),
            }
        }
    }

    #[inline]
    fn bare_cell(&mut self) -> &'a str {
        let rest = &self.text[self.offset..];
        let wkt = wkt::may_start(rest).then(|| wkt::extent(rest.lines().next()?));
        let wkt = wkt.flatten().unwrap_or(0);
        let tail = &rest.as_bytes()[wkt..];
        let end = match self.delimiter {
            b' ' => memchr::memchr3(b' ', b'\t', b'\n', tail),
            delimiter => memchr::memchr2(delimiter, b'\n', tail),
        };
        let cell = &rest[..wkt + end.unwrap_or(tail.len())];
        self.offset += cell.len();
        trimmed(cell)
    }

    fn quoted_cell(&mut self, record: &mut Record<'a>) -> Result<Cow<'a, str>, ReadError> {
        let rest = &self.text[self.offset + 1..];
        let mut quotes = memchr::memchr_iter(b'"', rest.as_bytes()).peekable();
        let mut doubled = false;
        while let Some(quote) = quotes.next() {
            if quotes.next_if_eq(&(quote + 1)).is_some() {
                doubled = true;
            } else {
                self.offset += quote + 2;
                let unescaped = |cell: &'a str| -> Cow<'a, str> {
                    if doubled { cell.replace("\"\"", "\"").into() } else { cell.into() }
                };
                let (whole, cell) = (&rest[..quote], trimmed(&rest[..quote]));
                if cell.len() < whole.len() {
                    record.padded.push((record.cells.len(), unescaped(whole)));
                }
                record.quoted += 1;
                return Ok(unescaped(cell));
            }
        }
        Err(self.fault("a quote is never closed"))
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while self.byte() == Some(b' ') || (self.byte() == Some(b'\t') && self.delimiter != b'\t') {
            self.offset += 1;
        }
    }

    /// Whether a comma is left that is no delimiter.
    pub(super) fn may_hold_commas(&self) -> bool {
        let needed = if self.delimiter == b',' { b'"' } else { b',' };
        memchr::memchr(needed, &self.text.as_bytes()[self.offset..]).is_some()
    }

    fn fault(&self, cause: &str) -> ReadError {
        ReadError::new(cause).at(self.text, self.offset)
    }

    /// The first records, up to a count. A line that cannot be split is passed as one cell.
    pub(super) fn sample(mut self, count: usize) -> Vec<Record<'a>> {
        let (mut sample, mut record, mut left) = (Vec::new(), Record::default(), count);
        while left > 0 {
            match self.next(&mut record) {
                Ok(true) => {}
                Ok(false) => break,
                Err(_) => {
                    let line = self.text[record.offset..].lines().next().unwrap_or_default();
                    record.cells = vec![line.into()];
                    self.offset = record.offset + line.len() + 1;
                }
            }
            left -= usize::from(!record.marked);
            sample.push(record.clone());
        }
        sample
    }
}

/// Whether a line starts as a comment does, and not with a formula that failed.
#[inline]
fn is_marked(line: &[u8]) -> bool {
    const FAILURES: [&str; 9] =
        ["N/A", "NV", "DIV/0!", "VALUE!", "WERT!", "REF!", "NUM!", "NULL!", "NAME?"];
    match line {
        [b'#', rest @ ..] => {
            // A number that is too wide for its column is saved as a run of marks.
            let marks = rest.iter().take_while(|&&byte| byte == b'#').count();
            let is_overflow = marks > 2 && matches!(rest.get(marks), Some(b',' | b';' | b'\t'));
            !is_overflow && !FAILURES.iter().any(|failure| rest.starts_with(failure.as_bytes()))
        }
        _ => line.starts_with(b"//"),
    }
}

/// The length of the line, if it is a rule or a count of rows, as `psql` and Markdown frame a table.
#[inline]
fn decoration(text: &[u8]) -> Option<usize> {
    if !matches!(text, [b'-' | b'+', b'-', ..] | [b'|' | b'(', ..]) {
        return None;
    }
    let line = &text[..memchr::memchr(b'\n', text).unwrap_or(text.len())];
    let is_rule = line.iter().all(|byte| b"-+|: ".contains(byte)) && line.contains(&b'-');
    let count = line.strip_suffix(b" rows)").or(line.strip_suffix(b" row)"));
    let is_count =
        matches!(count, Some([b'(', digits @ ..]) if digits.iter().all(u8::is_ascii_digit));
    (is_rule || is_count).then_some(line.len())
}

/// Without white space and invisible marks at either end.
#[inline]
fn trimmed(cell: &str) -> &str {
    match cell.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => cell,
        _ => cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')),
    }
}
