use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Shapes, Value};
use geo_jobs::geo_sweep::Algorithm;
use geo_jobs::{Meetings, Origins, Points, Question, Relief};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::context::Context;
use crate::failure::{Failure, Outcome, refusal};
use crate::indices::{in_twos, narrow, resolve};
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

/// The pairs of segments that share a point
///
/// Pairs are sorted. In a format with geometry, each is the point or the stretch that its two
/// segments share, with their numbers as "a" and "b".
#[derive(Args, Debug)]
pub(super) struct Intersect {
    /// Segments, or any geometry for its edges
    segments: PathBuf,

    /// Only the pairs of one of the segments and one from this file
    #[arg(long, value_name = "FILE", group = "question")]
    with: Option<PathBuf>,

    /// Only the number of pairs, which needs no memory for them and has no limit
    #[arg(long, group = "question")]
    count: bool,

    /// Only a pair that meets at the least point, if there is one
    #[arg(long, group = "question", conflicts_with = "algorithm")]
    any: bool,

    /// How to search; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Option<Algorithm>,

    /// Refuse a result with more pairs than this
    #[arg(long, value_name = "N", default_value_t = 50_000_000)]
    limit: usize,
}

/// "pairs": every [i, j] with i < j whose segments share a point, sorted
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,
}

impl Command for Intersect {
    const NAME: &str = "intersect";
    const EXAMPLE: &str = "roads.geojson --to csv";

    fn run(self, context: &Context) -> Outcome {
        let (mut ends, own) = context.read_segments(&self.segments)?;
        let (split, mut other) = (ends.doubles().len() / 2, None);
        if let Some(path) = &self.with {
            let (more, numbering) = context.read_segments(path)?;
            ends.append(more);
            other = Some(numbering);
        }
        let question = match (self.count, self.any, &other) {
            (true, ..) => Question::Count,
            (_, true, _) => Question::First,
            (.., Some(_)) => Question::Across(split),
            _ => Question::All,
        };
        let found = context.job().intersect(
            ends.points(),
            question,
            self.algorithm.unwrap_or_default(),
            self.limit,
        );
        let Meetings { count, mut pairs, parts, .. } =
            found.map_err(|error| refusal(error, self.limit, "pairs"))?;
        context.write(|writer| {
            if self.count {
                return write_count(context, writer.format, count);
            }
            let (second, offset) = other.as_ref().map_or((&own, 0), |other| (other, split));
            pairs
                .iter_mut()
                .for_each(|[a, b]| (*a, *b) = (own.number(*a), second.number(*b - offset)));
            write_pairs(writer, ends.points(), &pairs, parts)
        })?;
        let found = match (self.any, count) {
            (true, 0) => "no two meet".to_owned(),
            (true, _) => "some meet".to_owned(),
            _ => counted(count as usize, "pair"),
        };
        Ok(format!("{}, {found}", counted(ends.doubles().len() / 2, "segment")))
    }
}

fn write_count(context: &Context, format: Format, count: u64) -> Result<(), Failure> {
    context.options.output.write(&mut |sink| match format {
        Format::Json => writeln!(sink, r#"{{"count":{count}}}"#),
        _ => writeln!(sink, "{count}"),
    })
}

/// A kernel that rounds may find nothing `shared` by a pair, whose geometry is then empty.
fn write_pairs(
    writer: Writer,
    ends: Points,
    pairs: &[[usize; 2]],
    shared: Vec<Option<[[f64; 2]; 2]>>,
) -> Result<(), Failure> {
    let mut points = Vec::with_capacity(shared.len());
    let (singles, mixed): (Vec<_>, Vec<_>);
    let shapes = if shared.iter().all(|part| part.is_some_and(|[from, to]| from == to)) {
        points.extend(shared.into_iter().flatten().map(|[point, _]| point));
        singles = narrow(0..points.len());
        Shapes::Points(&singles)
    } else {
        let geometry = |part: Option<[[f64; 2]; 2]>| {
            let first = points.len() as u32;
            points.extend(part.into_iter().flatten());
            match part {
                Some([from, to]) if from == to => Geometry::point(first),
                _ => Geometry::line((first..points.len() as u32).collect()),
            }
        };
        mixed = shared.into_iter().map(geometry).collect();
        Shapes::Geometries(&mixed)
    };
    let input = in_twos(ends.doubles());
    let number = |side: usize| move |at: usize| Some(Value::Index(pairs[at][side]));
    let document = Document::new(&points, shapes).property("a", number(0)).property("b", number(1));
    let document =
        document.member("pairs", pairs).backdrop(ends.doubles(), Shapes::Segments(&input));
    writer.write_draped(document, &|| Relief::default().with_segments(ends), &Origins::default)
}

/// The JSON form.
#[derive(Deserialize)]
struct Pairs {
    pairs: Vec<[usize; 2]>,
}

impl Command for Check {
    const NAME: &str = "intersect";
    const EXAMPLE: &str = "roads.geojson pairs.json";

    fn run(self, context: &Context) -> Outcome {
        let (ends, numbering) = context.read_segments(&self.files.input)?;
        let Pairs { mut pairs } = context.read_json(&self.files.result)?;
        // Where numbers are indices, the checker names one that is too large.
        if numbering.skipped() > 0 {
            resolve(pairs.as_flattened_mut(), &numbering, ends.doubles().len() / 2)?;
        }
        let count = counted(pairs.len(), "pair");
        context.job().check_pairs(ends.points(), pairs)?;
        Ok(format!("{count}, none false and none missing"))
    }
}
