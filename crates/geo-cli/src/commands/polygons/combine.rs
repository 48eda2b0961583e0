//! The four set operations, and dissolving.

use std::path::PathBuf;

use clap::Args;
use geo_io::Geometry;
use geo_jobs::geo_polygon::Operation;
use geo_jobs::{Layer, Origins, Polygons};

use super::features::{Backdrops, Indexed, read_result, summary};
use super::groups::{Grouping, Groups};
use super::source::{Reading, read_advising};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::limit::Limit;
use crate::terminal::counted;
use crate::writer::Writer;

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
struct Files {
    /// The operands: each file is the union of its polygons, which need not be valid
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    reading: Reading,

    /// Leave out the vertices that lie on the segment between their neighbours, unless rings meet there
    #[arg(long)]
    drop_collinear: bool,
}

/// What any of the files covers, as one valid multipolygon
#[derive(Args, Debug)]
pub(super) struct Union {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    grouping: Grouping,

    #[command(flatten)]
    limit: Limit,
}

/// What all the files cover
#[derive(Args, Debug)]
pub(super) struct Intersection {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// What the first file covers, and no other
#[derive(Args, Debug)]
pub(super) struct Difference {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// What an odd number of the files cover
#[derive(Args, Debug)]
pub(super) struct Xor {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// "points" and "polygons", or any file of polygons: the last FILE, after the operands
#[derive(Args, Debug)]
pub(super) struct Check<const OPERATION: usize> {
    #[command(flatten)]
    files: Files,
}

impl Command for Union {
    const NAME: &str = "union";
    const EXAMPLE: &str = "counties.geojson --by state -o states.geojson";

    fn run(self, context: &Context) -> Outcome {
        match self.grouping.is_asked() {
            true => self.files.dissolve(&self.grouping, self.limit, context),
            false => self.files.combine(Operation::Union, self.limit, context),
        }
    }
}

impl Command for Intersection {
    const NAME: &str = "intersection";
    const EXAMPLE: &str = "parcels.geojson flood.geojson -o at-risk.geojson";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Intersection, self.limit, context)
    }
}

impl Command for Difference {
    const NAME: &str = "difference";
    const EXAMPLE: &str = "land.wkt lakes.wkt --grid 0.01";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Difference, self.limit, context)
    }
}

impl Command for Xor {
    const NAME: &str = "xor";
    const EXAMPLE: &str = "before.wkt after.wkt -o changes.svg";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Xor, self.limit, context)
    }
}

impl<const OPERATION: usize> Command for Check<OPERATION> {
    const NAME: &str = [Union::NAME, Intersection::NAME, Difference::NAME, Xor::NAME][OPERATION];
    const EXAMPLE: &str = "a.wkt b.wkt result.wkt";

    fn run(self, context: &Context) -> Outcome {
        self.files.judge(Operation::ALL[OPERATION], context)
    }
}

impl Files {
    fn read(&self, context: &Context) -> Result<Vec<Layer>, Failure> {
        self.files.iter().map(|path| read_advising(context, path, super::mixed::ADVICE)).collect()
    }

    fn straighten(&self, mut result: Polygons, context: &Context) -> Result<Polygons, Failure> {
        if self.drop_collinear {
            context.job().drop_collinear(&mut result)?;
        }
        Ok(result)
    }

    fn combine(&self, operation: Operation, limit: Limit, context: &Context) -> Outcome {
        let layers = self.read(context)?;
        let result = limit.run(context, |job| {
            job.combine(&Vec::from_iter(&layers), operation, self.reading.rules())
        })?;
        let result = self.straighten(result, context)?;
        let sources = Groups::sources(&layers, operation);
        context.write(|writer| self.write(writer, &layers, &sources, &result))?;
        Ok(summary(&result, "polygon"))
    }

    fn dissolve(&self, grouping: &Grouping, limit: Limit, context: &Context) -> Outcome {
        let layers = self.read(context)?;
        let groups = grouping.groups(&layers, &self.files)?;
        let result = limit.run(context, |job| {
            job.dissolve(&Vec::from_iter(&layers), &groups.rows, self.reading.rules())
        })?;
        let result = self.straighten(result, context)?;
        context.write(|writer| self.write(writer, &layers, &groups, &result))?;
        Ok(format!("{}: {}", counted(groups.rows.len(), "feature"), summary(&result, "polygon")))
    }

    fn judge(mut self, operation: Operation, context: &Context) -> Outcome {
        let Some(path) = self.files.pop().filter(|_| !self.files.is_empty()) else {
            return Err(Failure::Unusable("give the operands, and then the result".to_owned()));
        };
        let (layers, result) = (self.read(context)?, read_result(context, &path)?);
        context.job().check_combination(
            &Vec::from_iter(&layers),
            operation,
            self.reading.rules(),
            &result,
        )?;
        if self.drop_collinear && self.straighten(result.clone(), context)?.size() != result.size()
        {
            return Err(crate::failure::rejected("the result has collinear vertices"));
        }
        Ok(summary(&result, "polygon"))
    }
}

impl Files {
    /// Writes each feature with the properties on which all the rows of its group agree.
    fn write(
        &self,
        writer: Writer,
        layers: &[Layer],
        groups: &Groups,
        result: &Polygons,
    ) -> Result<(), Failure> {
        let (indexed, input) = (Indexed::new(result), Backdrops::new(&writer, layers));
        let geometries =
            Vec::from_iter(indexed.features.iter().cloned().map(Geometry::multi_polygon));
        let document = input.under(indexed.document(&writer, &geometries));
        let mut document = groups.describe(document, layers, &writer, &self.files[0]);
        let groups = &groups.rows;
        if groups.len() != 1 {
            document = document.member("features", indexed.owners());
        }
        let before =
            |file| layers[..file].iter().map(|layer| layer.rows().features().len()).sum::<usize>();
        let rows =
            |group: usize| groups[group].iter().map(|&(file, row)| before(file) + row).collect();
        // A single feature may have the vertices of any file.
        let origins =
            || if groups.len() == 1 { Origins::default() } else { indexed.origins(&rows) };
        writer.write_draped(document, &|| self.reading.relief(layers), &origins)
    }
}
