//! The output of a command.

use std::path::Path;

use geo_io::{Document, Format, Numbering};
use geo_jobs::{Origins, Points, Relief};

use crate::clock::Phase;
use crate::context::Context;
use crate::failure::Failure;

/// Takes one document, and writes it in the chosen format with all that it inherits from the input.
#[derive(Debug)]
pub(crate) struct Writer<'a> {
    pub(crate) context: &'a Context,
    pub(crate) format: Format,
}

impl Writer<'_> {
    /// Whether `--fractions` was given.
    pub(crate) fn wants_fractions(&self) -> bool {
        self.context.options.output.fractions
    }

    pub(crate) fn write(self, document: Document) -> Result<(), Failure> {
        let (output, heritage) = (&self.context.options.output, self.context.heritage.borrow());
        let path = output.path();
        let is_flattened = heritage.has_heights
            && !document.has_heights()
            && !matches!(self.format, Format::Json | Format::Svg);
        let stem = path.and_then(Path::file_stem).and_then(|stem| stem.to_str());
        let mut notes =
            output.document(heritage.pass_on(document, self.format, stem), self.format)?;
        notes.extend(
            is_flattened.then(|| "this result has no heights, though its input has".into()),
        );
        for note in notes {
            self.context.note(path.unwrap_or(Path::new("standard output")), note);
        }
        Ok(())
    }

    /// Writes a result whose points lie on the input, with the heights that they have there.
    pub(crate) fn write_draped(
        self,
        document: Document,
        relief: &dyn Fn() -> Relief,
        origins: &dyn Fn() -> Origins,
    ) -> Result<(), Failure> {
        let context = self.context;
        if !context.heritage.borrow().has_heights || self.format == Format::Svg {
            return self.write(document);
        }
        let heights = context.job().drape(&relief(), document.points(), &origins());
        context.start(Phase::Write, context.options.output.is_terminal());
        self.write(document.known_heights(heights.as_deref()))
    }

    /// Writes a result on input points, which its JSON form lists: exactly, under `--fractions`.
    pub(crate) fn write_with<'a>(
        self,
        points: Points<'a>,
        numbering: &'a Numbering,
        document: Document<'a>,
    ) -> Result<(), Failure> {
        let exact = self.wants_fractions().then(|| points.to_fractions());
        self.write(document.known_heights(points.heights()).points_member(exact, numbering))
    }

    /// Writes a result on input points. Its JSON form lists them only under `--fractions`.
    pub(crate) fn write_on<'a>(
        self,
        points: Points<'a>,
        numbering: &'a Numbering,
        document: Document<'a>,
    ) -> Result<(), Failure> {
        if self.wants_fractions() {
            self.write_with(points, numbering, document)
        } else {
            self.write(document.known_heights(points.heights()))
        }
    }
}
