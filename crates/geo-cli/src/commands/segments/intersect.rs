use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Numbering, Shapes, Value, Vertex};
use geo_sweep::{Algorithm, Options, Segments};
use rayon::prelude::*;
use serde::Deserialize;

use super::{in_twos, refusal};
use crate::commands::{Command, Files, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::mode::Mode;
use crate::options::one_of;
use crate::terminal::counted;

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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (mut rows, own) = context.read_segments::<M::Point>(&self.segments)?;
        let (split, mut other) = (rows.len(), None);
        if let Some(path) = &self.with {
            let (more, numbering) = context.read_segments::<M::Point>(path)?;
            rows.extend(more);
            other = Some(numbering);
        }
        let algorithm = self.algorithm.unwrap_or_default();
        let options = Options::from(algorithm).limit(self.limit);
        let refuse = |error| refusal(error, self.limit, "pairs");
        let list = Segments::<M::Kernel>::new;
        let (count, mut pairs) = context
            .compute(|| {
                let segments = list(&rows[..split])?;
                let pairs = match (self.count, self.any, &other) {
                    (true, ..) => return Ok((segments.count_pairs(algorithm)?, Vec::new())),
                    (_, true, _) => segments.any_pair()?.into_iter().collect(),
                    (.., Some(_)) => segments.pairs_with(&list(&rows[split..])?, options)?,
                    _ => segments.pairs(options)?,
                };
                Ok((pairs.len() as u64, pairs))
            })
            .map_err(refuse)?;
        // From here on, pairs count the rows of both files.
        let offset = if other.is_some() { split } else { 0 };
        pairs.iter_mut().for_each(|pair| pair[1] += offset);

        let is_drawn = !self.count && context.writes_geometry();
        let shared: Vec<_> = match is_drawn {
            true => context.compute(|| {
                list(&rows).map(|all| pairs.par_iter().map(|&pair| all.shared(pair)).collect())
            })?,
            false => Vec::new(),
        };

        let explain = |violation| witness(violation, &own);
        if context.options.check && (self.count || other.is_some()) {
            // These answers are held against a list of all pairs that the checker has proved.
            let all = context.prepare_check(|| list(&rows)?.pairs(options)).map_err(refuse)?;
            context.judge(|| {
                geo_check::pairs::<M::Checker>(&rows, &all).map_err(explain)?;
                let between = all.iter().filter(|pair| pair[0] < split && split <= pair[1]);
                let agrees =
                    if self.count { all.len() as u64 == count } else { between.eq(&pairs) };
                if agrees { Ok(()) } else { Err("the list of all pairs differs".to_owned()) }
            })?;
        } else if self.any {
            let pair = pairs.first().copied();
            context.check(|| geo_check::first_pair::<M::Checker>(&rows, pair).map_err(explain))?;
        } else {
            context.check(|| geo_check::pairs::<M::Checker>(&rows, &pairs).map_err(explain))?;
        }
        if is_drawn {
            context.check(|| {
                let parts = Vec::from_iter(shared.iter().map_while(|&part| part));
                geo_check::shared_parts::<M::Checker>(&rows, &pairs, &parts).map_err(explain)
            })?;
        }

        context.write(|writer| {
            if self.count {
                return write_count(context, writer.format, count);
            }
            pairs.iter_mut().for_each(|[a, b]| {
                (*a, *b) = (own.number(*a), other.as_ref().unwrap_or(&own).number(*b - offset));
            });
            write_pairs(writer, &M::Point::to_doubles(rows.as_flattened()), &pairs, shared)
        })?;
        let found = match (self.any, count) {
            (true, 0) => "no two meet".to_owned(),
            (true, _) => "some meet".to_owned(),
            _ => counted(count as usize, "pair"),
        };
        Ok(format!("{}, {found}", counted(rows.len(), "segment")))
    }
}

fn write_count(context: &Context, format: Format, count: u64) -> Result<(), Failure> {
    context.options.output.write(&|sink| match format {
        Format::Json => writeln!(sink, r#"{{"count":{count}}}"#),
        _ => writeln!(sink, "{count}"),
    })
}

/// A kernel that rounds may find nothing `shared` by a pair, whose geometry is then empty.
fn write_pairs(
    writer: Writer,
    ends: &[[f64; 2]],
    pairs: &[[usize; 2]],
    shared: Vec<Option<[[f64; 2]; 2]>>,
) -> Result<(), Failure> {
    let mut points = Vec::with_capacity(shared.len());
    let (singles, mixed): (Vec<_>, Vec<_>);
    let shapes = if shared.iter().all(|part| part.is_some_and(|[from, to]| from == to)) {
        points.extend(shared.into_iter().flatten().map(|[point, _]| point));
        singles = indices::narrow(0..points.len());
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
    let input = in_twos(ends);
    let number = |side: usize| move |at: usize| Some(Value::Index(pairs[at][side]));
    let document = Document::new(&points, shapes).property("a", number(0)).property("b", number(1));
    writer.write(document.member("pairs", pairs).backdrop(ends, Shapes::Segments(&input)))
}

/// The JSON form.
#[derive(Deserialize)]
struct Pairs {
    pairs: Vec<[usize; 2]>,
}

impl Command for Check {
    const NAME: &str = "intersect";
    const EXAMPLE: &str = "roads.geojson pairs.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (rows, numbering) = context.read_segments::<M::Point>(&self.files.input)?;
        let Pairs { mut pairs } = context.read_json(&self.files.result)?;
        resolve(&mut pairs, &numbering, rows.len())?;
        context.judge(|| {
            geo_check::pairs::<M::Checker>(&rows, &pairs).map_err(|at| witness(at, &numbering))
        })?;
        Ok(format!("{}, none false and none missing", counted(pairs.len(), "pair")))
    }
}

/// Turns row numbers into indices. Where they are the same, the checker names one that is too large.
fn resolve(pairs: &mut [[usize; 2]], numbering: &Numbering, count: usize) -> Result<(), Failure> {
    match numbering.skipped() {
        0 => Ok(()),
        _ => indices::resolve(pairs.as_flattened_mut(), numbering, count),
    }
}
