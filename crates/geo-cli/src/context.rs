//! What a command runs in: its options, its files, its job, and the messages about them.

use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;

use geo_io::{CoordinateSystem, Format, Kind, Numbering, Source};
use geo_jobs::{Job, Layer, Numbers, Observer, Output, Places};
use serde::de::DeserializeOwned;

use crate::clock::{Clock, Phase};
use crate::failure::{Failure, Outcome};
use crate::heritage::Heritage;
use crate::input::{self, Expect, Mesh, Name};
use crate::options::Options;
use crate::terminal::{self, Progress, counted};
use crate::writer::Writer;

/// The options of a run, and what it has learnt so far.
#[derive(Debug)]
pub(crate) struct Context {
    pub(crate) options: Options,
    clock: Clock,
    progress: RefCell<Option<Progress>>,
    /// The first input, which the notes of a job are about, and whose format the output follows.
    first: OnceCell<(PathBuf, Source)>,
    pub(crate) heritage: RefCell<Heritage>,
    /// Whether the command takes distances, angles or areas, and no note has said so of degrees yet.
    pub(crate) measures: Cell<bool>,
    /// How many rows have no coordinates, and so no index in a witness.
    skipped: Cell<usize>,
    checked: Cell<bool>,
    /// What the check proves, where that is less than everything.
    proven: RefCell<Vec<&'static str>>,
}

impl Context {
    /// Checks the options, and starts the threads.
    pub(crate) fn new(options: Options, clock: Clock) -> Result<Self, Failure> {
        options.output.validate()?;
        // Threads beyond the cores only wait for each other.
        let cores = thread::available_parallelism().map_or(usize::MAX, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().use_current_thread();
        pool.num_threads(options.threads.map_or(0, |threads| cores.min(threads.into())))
            .build_global()
            .map_err(|error| Failure::Unusable(format!("cannot start the threads: {error}")))?;
        let (progress, first, heritage, measures, skipped, checked, proven) = Default::default();
        Ok(Self { options, clock, progress, first, heritage, measures, skipped, checked, proven })
    }

    /// Reads a file of geometry, and prints the reader's notes.
    pub(crate) fn read(&self, path: &Path, expect: Expect) -> Result<Layer, Failure> {
        let shows_properties = self.writes_properties() || self.format() == Some(Format::Svg);
        self.read_layer(path, expect, shows_properties)
    }

    /// The same, for a command whose default format has properties whatever the input.
    pub(crate) fn read_with_properties(
        &self,
        path: &Path,
        expect: Expect,
    ) -> Result<Layer, Failure> {
        self.read_layer(path, expect, true)
    }

    fn read_layer(
        &self,
        path: &Path,
        expect: Expect,
        shows_properties: bool,
    ) -> Result<Layer, Failure> {
        self.start(Phase::Read, path == "-");
        let layer = self.options.input.layer(path, expect, shows_properties)?;
        self.first.get_or_init(|| (path.to_owned(), layer.rows().source()));
        let rows = layer.rows();
        let doubt = self.heritage.borrow_mut().add(path, rows)?;
        rows.notes().iter().chain(&doubt).for_each(|note| self.note(path, note));
        if expect != Expect::Domain && rows.seeds().is_some_and(|all| *all != Default::default()) {
            self.note(path, "its holes and regions count only for `mesh`");
        }
        let is_geographic =
            || rows.coordinate_system().is_some_and(CoordinateSystem::is_geographic);
        if self.measures.get() && (is_geographic() || rows.implies_degrees()) {
            self.measures.set(false);
            let effect = "distances, angles and areas are in degrees, and not those on the ground";
            self.note(path, format_args!("it is in longitude and latitude, so {effect}"));
        }
        Ok(layer)
    }

    /// Says so if a search will see only the vertices of lines or polygons.
    pub(crate) fn note_vertices(&self, path: &Path, layer: &Layer) {
        let is_points = |kind| matches!(kind, Kind::Point | Kind::MultiPoint);
        let mut others = layer.rows().features().filter(|row| !is_points(row.kind()));
        if others.any(|row| row.lines().next().is_some() || row.polygons().next().is_some()) {
            let advice = "`join` takes whole features";
            self.note(
                path,
                format_args!("its lines and polygons count by their vertices alone; {advice}"),
            );
        }
    }

    /// Reads a file for its vertices, with the numbers that they go by.
    pub(crate) fn read_points(&self, path: &Path) -> Result<(Layer, Numbering), Failure> {
        self.read_vertices(path, Expect::Points)
    }

    /// The same, for vertices of any dimension.
    pub(crate) fn read_vertices(
        &self,
        path: &Path,
        expect: Expect,
    ) -> Result<(Layer, Numbering), Failure> {
        let layer = self.read(path, expect)?;
        let numbering = layer.rows().point_numbering();
        self.note_skipped(path, &numbering);
        Ok((layer, numbering))
    }

    /// Reads a file for the ends of its edges, with the numbers that the edges go by.
    pub(crate) fn read_segments(&self, path: &Path) -> Result<(Places, Numbering), Failure> {
        let (ends, numbering) = self.read(path, Expect::Segments)?.segments();
        self.note_skipped(path, &numbering);
        Ok((ends, numbering))
    }

    /// Reads a file for the coordinates of its vertices, `dimension` to each.
    pub(crate) fn read_columns(
        &self,
        path: &Path,
        dimension: usize,
    ) -> Result<(Numbers, Numbering), Failure> {
        let (layer, numbering) = self.read_vertices(path, Expect::Coordinates(dimension))?;
        Ok((layer.coordinates(), numbering))
    }

    /// Reads a model in OBJ, and prints the reader's notes.
    pub(crate) fn read_mesh(&self, path: &Path) -> Result<Mesh, Failure> {
        self.start(Phase::Read, path == "-");
        let mesh = self.options.input.mesh(path)?;
        self.first.get_or_init(|| (path.to_owned(), Source::Wkt));
        mesh.notes.iter().for_each(|note| self.note(path, note));
        Ok(mesh)
    }

    /// Reads a result in the JSON form.
    pub(crate) fn read_json<T: DeserializeOwned>(&self, path: &Path) -> Result<T, Failure> {
        self.start(Phase::Read, path == "-");
        input::json(path)
    }

    /// The job that the options ask for. Reading ends here, and computing starts.
    pub(crate) fn job(&self) -> Job<'_> {
        self.job_for(self.format().is_some_and(|format| format != Format::Json))
    }

    /// The same, for a result that is or is not written as geometry whatever the format.
    pub(crate) fn job_for(&self, is_drawn: bool) -> Job<'_> {
        self.start(Phase::Compute, false);
        let mut job = Job::default();
        (job.kernel, job.check, job.observer) = (self.options.kernel, self.options.check, self);
        job.output = match (self.options.output.fractions, is_drawn) {
            (true, _) => Output::Fractions,
            (false, true) => Output::Geometry,
            (false, false) => Output::Indices,
        };
        job
    }

    /// The format of the result, unless that has a default of its own, or `None` if none is written.
    pub(crate) fn format(&self) -> Option<Format> {
        self.options.output.format_or(match self.first.get() {
            Some((_, Source::GeoJson)) => Format::GeoJson,
            _ => Format::Wkt,
        })
    }

    /// Whether the result is written with the properties of its shapes.
    pub(crate) fn writes_properties(&self) -> bool {
        self.format().is_some_and(Format::has_properties)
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
        self.start(Phase::Write, output.is_terminal());
        let format = default.map_or_else(|| self.format(), |default| output.format_or(default));
        format.map_or(Ok(()), |format| describe(Writer { context: self, format }))
    }

    /// Prints the summary or the failure, and then the times.
    pub(crate) fn finish(self, outcome: Outcome) -> ExitCode {
        self.progress.take();
        let status = match outcome {
            Ok(summary) => {
                if !self.options.quiet && !summary.is_empty() {
                    terminal::say(format_args!("{summary}{}", self.verdict()));
                }
                ExitCode::SUCCESS
            }
            Err(Failure::Rejected(witness)) if self.checked.get() && self.skipped.get() > 0 => {
                let rows = counted(self.skipped.get(), "row");
                Failure::Rejected(format!("{witness} (not counting {rows} without coordinates)"))
                    .report()
            }
            Err(failure) => failure.report(),
        };
        if self.options.stats {
            terminal::say(&self.clock);
        }
        status
    }

    /// Tells the user something about a file, unless `--quiet` was given.
    pub(crate) fn note(&self, path: &Path, note: impl Display) {
        self.progress.take();
        if !self.options.quiet {
            terminal::say(format_args!("note: {}: {note}", Name(path)));
        }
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
            self.skipped.update(|rows| rows + numbering.skipped());
            let rows = counted(numbering.skipped(), "row");
            self.note(path, format_args!("skipped {rows} without coordinates"));
        }
    }

    /// Progress is not shown while the work itself may be using the terminal.
    pub(crate) fn start(&self, phase: Phase, uses_terminal: bool) {
        self.clock.enter(phase);
        self.progress.take();
        let shown = !self.options.quiet && !uses_terminal && io::stderr().is_terminal();
        self.progress.replace(shown.then(|| Progress::start(phase.name())));
    }
}

impl Observer for Context {
    fn enter(&self, phase: geo_jobs::Phase) {
        let is_check = phase == geo_jobs::Phase::Check;
        self.checked.update(|checked| checked || is_check);
        self.start(if is_check { Phase::Check } else { Phase::Compute }, false);
    }

    fn note(&self, note: &str) {
        self.note(self.first.get().map_or(Path::new("-"), |first| &first.0), note);
    }

    fn proves_only(&self, what: &'static str) {
        self.proven.borrow_mut().push(what);
    }
}
