//! Telling a comment from a row of data that starts with the same mark.

use super::records::Record;
use super::{Table, is_value, strip_comment_mark};
use crate::read::quoted;
use crate::{Layer, ReadError, Setting, Vertex};

impl Table<'_> {
    /// Whether a marked row is left out. One such as `#3,1.5,2.5` may be data that was struck out, or
    /// may have the id `#3`, so the options must say which.
    pub(super) fn is_comment<P: Vertex>(
        &self,
        record: &Record,
        layer: &mut Layer<P>,
    ) -> Result<bool, ReadError> {
        if let Some(comments) = self.options.comments {
            return Ok(comments);
        }
        if self.reads_as_data(record) {
            let cause = format!("the row of {} may be a comment or data", quoted(record.cell(0)));
            return Err(ReadError::new(cause).settled_by(Setting::Comments));
        }
        if self.resembles_data(record) {
            layer.note("rows with coordinates were left out, since they start as comments do");
        }
        Ok(true)
    }

    /// Whether a marked row would be read if it had no mark.
    pub(super) fn reads_as_data(&self, record: &Record) -> bool {
        self.check_width(record).is_ok()
            && self.columns.all().iter().all(|&column| is_value(record.cell(column)))
    }

    /// Whether a marked row was struck out, or would be a damaged row.
    pub(super) fn resembles_data(&self, record: &Record) -> bool {
        let struck = strip_comment_mark(record, self.outline.delimiter);
        let mut cells = self.columns.all().iter().map(|&column| struck.cell(column));
        match self.outline.delimiter {
            // Prose splits at spaces too, and may well hold a number.
            b' ' => self.reads_as_data(&struck),
            _ => struck.cells.len() >= self.outline.width.min(2) && cells.any(is_value),
        }
    }
}
