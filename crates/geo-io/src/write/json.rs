//! The JSON form: a result in indices.

use std::io::{self, BufWriter, Write};

use geo_kernel::{RationalPoint, Vector};
use serde::ser::Error;
use serde::{Serialize, Serializer};

use super::{Document, NOT_FINITE, Sink};
use crate::Numbering;

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    let mut sink = BufWriter::with_capacity(1 << 16, sink);
    sink.write_all(b"{")?;
    for (position, (name, value)) in document.members.iter().enumerate() {
        sink.write_all(if position == 0 { b"" } else { b",\n " })?;
        serde_json::to_writer(&mut sink, name)?;
        sink.write_all(b":")?;
        value(&mut sink)?;
    }
    if let (Some(numbering), Some(heights), false) =
        (document.numbering, document.heights, document.in_space)
    {
        // A NaN is written as null.
        let slots = numbering.indices(heights.len()).map(|index| Some(heights[index?]));
        sink.write_all(b",\n \"heights\":")?;
        serde_json::Serializer::new(&mut sink).collect_seq(slots)?;
    }
    sink.write_all(b"}\n")?;
    sink.flush()
}

/// The member `points`.
pub(super) struct Points<'a> {
    pub(super) doubles: &'a [[f64; 2]],
    pub(super) exact: Option<Vec<RationalPoint>>,
    pub(super) numbering: &'a Numbering,
}

impl Serialize for Points<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(exact) = &self.exact {
            let fractions = |index: usize| {
                let Vector { x, y } = exact[index].to_vector();
                [x.to_string(), y.to_string()]
            };
            let slots = self.numbering.indices(exact.len());
            return serializer.collect_seq(slots.map(|index| index.map(fractions)));
        }
        if !self.doubles.iter().flatten().all(|value| value.is_finite()) {
            return Err(S::Error::custom(NOT_FINITE));
        }
        let slots = self.numbering.indices(self.doubles.len());
        serializer.collect_seq(slots.map(|index| index.map(|index| self.doubles[index])))
    }
}
