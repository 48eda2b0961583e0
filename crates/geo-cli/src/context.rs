//! The four phases of a command: read, compute, check, write.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use geo_io::{Document, Format, Layer, Model, Number, Numbering, Source, Vertex};
use geo_kernel::RationalPoint;
use serde::de::DeserializeOwned;

use crate::clock::{Clock, Phase};
use crate::commands::Outcome;
use crate::failure::Failure;
use crate::input::{self, Expect, Name};
use crate::options::Options;
use crate::terminal::{self, Progress, counted};

/// The options of a run, and the time that it has spent in each phase.
#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) options: Options,
    clock: Clock,
    /// The format of the first input, which the output follows by default.
    source: OnceCell<Source>,
    /// The coordinate system that the first input to name one names.
    crs: OnceCell<String>,
    checked: Cell<bool>,
    /// What the check proves, where that is less than everything.
    proven: RefCell<Vec<&'static str>>,
}

impl Context {
    /// Checks the options, and starts the threads.
    pub(crate) fn new(options: Options, clock: Clock) -> Result<Self, Failure> {
        options.output.validate()?;
        let pool = rayon::ThreadPoolBuilder::new().use_current_thread();
        pool.num_threads(options.threads.map_or(0, usize::from))
            .build_global()
            .map_err(|error| Failure::Unusable(format!("cannot start the threads: {error}")))?;
        let (source, crs, checked, proven) = Default::default();
        Ok(Self { options, clock, source, crs, checked, proven })
    }

    /// Reads a file of geometry, and prints the reader's notes.
    pub(crate) fn read<P: Vertex>(&self, path: &Path, expect: Expect) -> Result<Layer<P>, Failure> {
        let layer =
            self.timed(Phase::Read, path == "-", || self.options.input.layer(path, expect))?;
        self.source.get_or_init(|| layer.source());
        if let Some(crs) = layer.crs() {
            self.crs.get_or_init(|| crs.to_owned());
        }
        layer.notes().iter().for_each(|note| self.note(path, note));
        Ok(layer)
    }

    /// Reads a file for its vertices, with the numbers that they go by.
    pub(crate) fn read_points<P: Vertex>(
        &self,
        path: &Path,
    ) -> Result<(Layer<P>, Numbering), Failure> {
        self.read_vertices(path, Expect::Points)
    }

    /// The same, for vertices of any dimension.
    pub(crate) fn read_vertices<P: Vertex>(
        &self,
        path: &Path,
        expect: Expect,
    ) -> Result<(Layer<P>, Numbering), Failure> {
        let layer = self.read(path, expect)?;
        let numbering = self.timed(Phase::Read, false, || layer.point_numbering());
        self.note_skipped(path, &numbering);
        Ok((layer, numbering))
    }

    /// Reads a file for its edges, with the numbers that they go by.
    pub(crate) fn read_segments<P: Vertex>(
        &self,
        path: &Path,
    ) -> Result<(Vec<[P; 2]>, Numbering), Failure> {
        let layer = self.read(path, Expect::Segments)?;
        let read = self.timed(Phase::Read, false, || (layer.segments(), layer.segment_numbering()));
        self.note_skipped(path, &read.1);
        Ok(read)
    }

    /// Reads a file for the coordinates of its vertices, `dimension` to each.
    pub(crate) fn read_columns<P: Vertex>(
        &self,
        path: &Path,
        dimension: usize,
    ) -> Result<(Vec<P::Number>, Numbering), Failure> {
        let (layer, numbering) = self.read_vertices::<P>(path, Expect::Coordinates(dimension))?;
        Ok((self.timed(Phase::Read, false, || layer.into_coordinates()), numbering))
    }

    /// Reads a model in OBJ, and prints the reader's notes.
    pub(crate) fn read_mesh<N: Number>(&self, path: &Path) -> Result<Model<N>, Failure> {
        let mesh = self.timed(Phase::Read, path == "-", || self.options.input.mesh(path))?;
        mesh.notes.iter().for_each(|note| self.note(path, note));
        Ok(mesh)
    }

    /// Reads a result in the JSON form.
    pub(crate) fn read_json<T: DeserializeOwned>(&self, path: &Path) -> Result<T, Failure> {
        self.timed(Phase::Read, path == "-", || input::json(path))
    }

    /// Shows the progress of some work towards the result. Whatever comes after reading, and is neither
    /// checking nor writing, is timed as computing even without this.
    pub(crate) fn compute<T>(&self, work: impl FnOnce() -> T) -> T {
        self.timed(Phase::Compute, false, work)
    }

    /// Runs a checker if `--check` was given.
    pub(crate) fn check<W: Display>(
        &self,
        checker: impl FnOnce() -> Result<(), W>,
    ) -> Result<(), Failure> {
        if self.options.check { self.judge(checker) } else { Ok(()) }
    }

    /// Times work that only a checker needs.
    pub(crate) fn prepare_check<T>(&self, work: impl FnOnce() -> T) -> T {
        self.timed(Phase::Check, false, work)
    }

    /// Runs a checker. Its witness becomes the message of exit status 1.
    pub(crate) fn judge<W: Display>(
        &self,
        checker: impl FnOnce() -> Result<(), W>,
    ) -> Result<(), Failure> {
        self.checked.set(true);
        self.timed(Phase::Check, false, checker)
            .map_err(|witness| Failure::Rejected(format!("the check failed: {witness}")))
    }

    /// Has the summary say what the check proves, because that is less than all that is written.
    pub(crate) fn proves_only(&self, what: &'static str) {
        self.proven.borrow_mut().push(what);
    }

    /// The format of the result, unless that has a default of its own, or `None` if none is written.
    pub(crate) fn format(&self) -> Option<Format> {
        self.options.output.format_or(match self.source.get() {
            Some(Source::GeoJson) => Format::GeoJson,
            _ => Format::Wkt,
        })
    }

    /// Whether the result is written as geometry in doubles, and not in the JSON form or not at all.
    pub(crate) fn writes_geometry(&self) -> bool {
        self.format().is_some_and(|format| format != Format::Json)
    }

    /// Whether the result is written with the properties of its shapes.
    pub(crate) fn writes_properties(&self) -> bool {
        matches!(self.format(), Some(Format::Csv | Format::GeoJson))
    }

    /// Lets `describe` make a document and write it to the [`Writer`], unless the format is `none`.
    pub(crate) fn write(
        &self,
        describe: impl FnOnce(Writer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.write_or(None, describe)
    }

    /// The same, for a result that may have a default format of its own.
    pub(crate) fn write_or(
        &self,
        default: Option<Format>,
        describe: impl FnOnce(Writer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let output = &self.options.output;
        let format = default.map_or_else(|| self.format(), |default| output.format_or(default));
        self.timed(Phase::Write, output.is_terminal(), || {
            format.map_or(Ok(()), |format| describe(Writer { context: self, format }))
        })
    }

    /// Prints the summary or the failure, and then the times.
    pub(crate) fn finish(self, outcome: Outcome) -> ExitCode {
        let status = outcome.map_or_else(Failure::report, |summary| {
            if !self.options.quiet && !summary.is_empty() {
                terminal::say(format_args!("{summary}{}", self.verdict()));
            }
            ExitCode::SUCCESS
        });
        if self.options.stats {
            terminal::say(&self.clock);
        }
        status
    }

    fn verdict(&self) -> String {
        match &self.proven.borrow()[..] {
            _ if !self.checked.get() => String::new(),
            [] => "; the check passed".to_owned(),
            proven => format!("; the check passed (it proves {})", proven.join("; and ")),
        }
    }

    fn note_skipped(&self, path: &Path, numbering: &Numbering) {
        if numbering.skipped() > 0 {
            let rows = counted(numbering.skipped(), "row");
            self.note(path, format_args!("skipped {rows} without coordinates"));
        }
    }

    /// Tells the user something about a file, unless `--quiet` was given.
    pub(crate) fn note(&self, path: &Path, note: impl Display) {
        if !self.options.quiet {
            terminal::say(format_args!("note: {}: {note}", Name(path)));
        }
    }

    fn timed<T>(&self, phase: Phase, uses_terminal: bool, work: impl FnOnce() -> T) -> T {
        let _timer = self.timer(phase, uses_terminal);
        work()
    }

    /// Progress is not shown while the work itself may be using the terminal.
    fn timer(&self, phase: Phase, uses_terminal: bool) -> Timer<'_> {
        self.clock.enter(phase);
        let shown = !self.options.quiet && !uses_terminal && io::stderr().is_terminal();
        let _progress = shown.then(|| Progress::start(phase.name()));
        // After writing, all that is left is to free the memory.
        let then = if phase == Phase::Write { Phase::Write } else { Phase::Compute };
        Timer { clock: &self.clock, then, _progress }
    }
}

/// Keeps a phase running for as long as it lives.
struct Timer<'a> {
    clock: &'a Clock,
    then: Phase,
    _progress: Option<Progress>,
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        self.clock.enter(self.then);
    }
}

/// The output of a command.
#[derive(Debug)]
pub(crate) struct Writer<'a> {
    context: &'a Context,
    pub(crate) format: Format,
}

impl Writer<'_> {
    /// Whether `--fractions` was given.
    pub(crate) fn wants_fractions(&self) -> bool {
        self.context.options.output.fractions
    }

    /// The exact coordinates of some points, if `--fractions` asks for them.
    pub(crate) fn fractions<P: Vertex>(&self, points: &[P]) -> Option<Vec<RationalPoint>> {
        self.wants_fractions().then(|| points.iter().map(P::to_rational).collect()).flatten()
    }

    pub(crate) fn write(self, document: Document) -> Result<(), Failure> {
        let document = document.crs(self.context.crs.get().map(String::as_str));
        self.context.options.output.write(&|sink| document.write(self.format, sink))
    }

    /// Writes a result on input points. Its JSON form lists them only under `--fractions`.
    pub(crate) fn write_on<'a, P: Vertex>(
        self,
        points: &[P],
        numbering: &'a Numbering,
        document: Document<'a>,
    ) -> Result<(), Failure> {
        match self.fractions(points) {
            Some(exact) => self.write(document.points_member(Some(exact), numbering)),
            None => self.write(document),
        }
    }
}
