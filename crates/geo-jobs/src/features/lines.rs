//! Polygonizing and merging lines.

use std::slice;

use geo_kernel::{Lazy, Role, Row, Rows};
use geo_polygon::{Course, Merger, Polygonized};

use super::made::Made;
use crate::door::{Door, each};
use crate::error::{Verdict, ensure};
use crate::{Error, Features, Job, Layer, Origins};

/// The faces that lines enclose, and the lines that bound none. They come from no row in particular.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Enclosed {
    /// A row for each face.
    pub polygons: Features,
    /// A row for each dangle, and then for each bridge.
    pub loose: Features,
    /// How many of those are dangles.
    pub dangles: usize,
}

/// How to merge lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merging {
    /// Whether a line may be turned round to join another.
    pub may_turn: bool,
    /// Whether each row is merged by itself, and keeps its points and polygons.
    pub within_rows: bool,
}

/// Lines that were joined end to end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MergedLines {
    /// A row for each line; or within rows, for each row of the input.
    pub features: Features,
    /// For each, the rows of the input that it is made of, in increasing order.
    pub groups: Vec<Vec<usize>>,
    /// At how many joints both lines start or both stop. Only turning one joins those.
    pub conflicts: usize,
}

impl MergedLines {
    /// Which rows of the input the vertices of each come from.
    pub fn origins(&self) -> Origins {
        let mut origins = Origins::default();
        for (row, group) in self.features.rows.iter().zip(&self.groups) {
            origins.push(group.iter().copied(), row.vertices().iter().copied());
        }
        origins
    }
}

impl Job<'_> {
    /// The faces that all the lines and rings of a layer enclose, as by [`geo_polygon::polygonize`].
    pub fn polygonize(&self, layer: &Layer) -> Result<Enclosed, Error> {
        let [faces, loose] = under_kernel!(self, layer.is_exact(), polygonize(self, layer))?;
        self.verify(&|| {
            let lines = layer.lazy_rows()?;
            faces.with_claims(&|faces| {
                loose.with_claims(&|loose| {
                    Ok(geo_check::polygonization::<Lazy>(
                        lines.together(),
                        faces[0],
                        loose[0],
                        loose[1],
                    )?)
                })
            })
        })?;
        let (polygons, loose) = (faces.finish(self).into_members(), loose.finish(self));
        let (dangles, mut loose) = (loose.rows.row(0).members().count(), loose.into_members());
        loose.sources.fill(0);
        Ok(Enclosed { polygons, loose, dangles })
    }

    /// The lines of a layer, joined wherever exactly two of their ends meet. See [`Merger`].
    pub fn merge_lines(&self, layer: &Layer, merging: Merging) -> Result<MergedLines, Error> {
        // The numbers of its points stand for them.
        let mut numbers = 0..;
        let rows = Rows::from_iter(layer.rows().features()).map(|_| numbers.next().unwrap_or(0));
        let plans = under_kernel!(self, layer.is_exact(), plan(layer, merging))?;
        let (mut lines, mut groups) = (Rows::default(), Vec::new());
        let owners =
            Vec::from_iter(rows.iter().zip(0..).flat_map(|(row, at)| row.paths().map(move |_| at)));
        for (at, (row, plan)) in merging.units(&rows).into_iter().zip(&plans).enumerate() {
            let paths = Vec::from_iter(row.paths());
            for course in &plan.courses {
                lines.push_part(Role::Path, course.points(&paths).copied());
                if !merging.within_rows {
                    let mut group =
                        Vec::from_iter(course.paths.iter().map(|&(path, _)| owners[path]));
                    group.sort_unstable();
                    group.dedup();
                    groups.push(group);
                    lines.end_row();
                }
            }
            if merging.within_rows {
                let others = row.parts().filter(|part| part.0 != Role::Path);
                others.for_each(|(role, points)| lines.push_part(role, points.iter().copied()));
                groups.push(vec![at]);
                lines.end_row();
            }
        }
        self.verify(&|| check_merged(layer, merging, &plans, &lines))?;
        let features = under_checker!(layer.is_exact(), gather(self, layer, &lines, &groups))?;
        self.own_up(&features.places);
        Ok(MergedLines {
            features,
            groups,
            conflicts: plans.iter().map(|plan| plan.conflicts).sum(),
        })
    }
}

/// The faces as one row, and then the dangles and the bridges as two.
fn polygonize<K: Door>(job: &Job, layer: &Layer) -> Result<[Made; 2], Error> {
    let Polygonized { faces, dangles, bridges, .. } =
        job.mixed::<K>().polygonize(layer.convert::<K>()?.together())?;
    Ok([Made::new(job, slice::from_ref(&faces))?, Made::new(job, &[dangles, bridges])?])
}

/// How the paths of one unit are merged.
struct Plan {
    courses: Vec<Course>,
    conflicts: usize,
}

impl Merging {
    /// What is merged by itself.
    fn units<P>(self, rows: &Rows<P>) -> Vec<Row<'_, P>> {
        if self.within_rows { rows.iter().collect() } else { vec![rows.together()] }
    }
}

fn plan<K: Door>(layer: &Layer, merging: Merging) -> Result<Vec<Plan>, Error> {
    let rows = layer.convert::<K>()?;
    let units = merging.units(&rows);
    each(units.len(), &|unit| {
        let merger = Merger::new::<K>(&Vec::from_iter(units[unit].paths()))?;
        Ok(Plan { courses: merger.courses(merging.may_turn), conflicts: merger.conflicts() })
    })
}

/// Rows on the numbers of a layer's points, as a job wants them.
fn gather<K: Door>(
    job: &Job,
    layer: &Layer,
    lines: &Rows<usize>,
    groups: &[Vec<usize>],
) -> Result<Features, Error> {
    let (points, mut features) = (layer.convert::<K>()?, Features::empty(job));
    let lines = lines.map(|&at| points.vertices()[at].clone());
    lines.iter().zip(groups).try_for_each(|(row, group)| features.push::<K>(group[0], &row))?;
    Ok(features)
}

fn check_merged(layer: &Layer, merging: Merging, plans: &[Plan], lines: &Rows<usize>) -> Verdict {
    let rows = layer.lazy_rows()?;
    let lines = lines.map(|&at| rows.vertices()[at].clone());
    let (before, after) = (merging.units(&rows), merging.units(&lines));
    ensure(before.len() == after.len() && before.len() == plans.len(), "a row is missing")?;
    before.iter().zip(after).zip(plans).try_for_each(|((row, merged), plan)| {
        let [paths, lines] = [*row, merged].map(|row| Vec::from_iter(row.paths()));
        let courses = Vec::from_iter(plan.courses.iter().map(|course| &course.paths[..]));
        Ok(geo_check::merged_lines::<Lazy>(&paths, merging.may_turn, &courses, &lines)?)
    })
}
