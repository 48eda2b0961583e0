//! The option `--weight`.

use std::borrow::Cow;
use std::path::Path;

use geo_io::{Numbering, Value};
use geo_jobs::{Layer, Numbers};

use crate::context::Context;
use crate::failure::Failure;
use crate::input::{Expect, Name};
use crate::terminal::counted;

/// The points of a file, each with the weight that a property of its row gives.
pub(crate) struct Weighted {
    pub(crate) layer: Layer,
    pub(crate) numbering: Numbering,
    pub(crate) weights: Numbers,
}

impl Weighted {
    /// Weights are read as coordinates are, and so exactly under `--as-typed`.
    pub(crate) fn read(context: &Context, path: &Path, property: &str) -> Result<Self, Failure> {
        let (layer, numbering) = context.read_vertices(path, Expect::Samples)?;
        let (rows, input) = (layer.rows(), &context.options.input);
        let column = rows.properties().find(property);
        let column = column.map_err(|error| Failure::in_file(Name(path), error))?;
        let mut owners = Vec::new();
        for (row, feature) in rows.features().enumerate() {
            let text = match rows.properties().get(row, column) {
                Some(Value::Json(text) | Value::Text(text)) => Cow::Borrowed(text),
                Some(Value::Index(count)) => count.to_string().into(),
                Some(Value::Number(number)) => number.to_string().into(),
                _ => "".into(),
            };
            owners.extend(feature.vertices().map(|_| (row, text.clone())));
        }
        let texts = Vec::from_iter(owners.iter().map(|(_, text)| &**text));
        let weights = input.numbers("--weight", &texts).map_err(|failure| {
            let culprit = owners.iter().find(|(_, text)| input.numbers("", &[text]).is_err());
            culprit.map_or(failure, |(row, _)| {
                let cause = format!("row {row} has no finite number for the weight {property:?}");
                Failure::in_file(Name(path), cause)
            })
        })?;
        Ok(Self { layer, numbering, weights })
    }

    /// The numbers that the hidden sites go by. A note names the first few.
    pub(crate) fn report(&self, context: &Context, path: &Path, hidden: &[usize]) -> Vec<usize> {
        const SHOWN: usize = 5;
        let numbers = Vec::from_iter(hidden.iter().map(|&site| self.numbering.number(site)));
        if !numbers.is_empty() {
            let shown = Vec::from_iter(numbers.iter().take(SHOWN).map(usize::to_string)).join(", ");
            let more = if numbers.len() > SHOWN { ", ...; --to json lists all" } else { "" };
            let sites = counted(numbers.len(), "point");
            context.note(path, format_args!("heavier points hide {sites}: {shown}{more}"));
        }
        numbers
    }
}
