use geo_check::{Claim, Combination, Cut, Cutter, Tolerance};
use geo_kernel::{Error, Filtered, Kernel, Lazy, Rows, to_points};
use geo_polygon::{Geometry, Merger, Mixed, Operation, Precision, Rounded, Unrounded};

use crate::source::Source;

#[derive(Clone, Copy, Debug)]
enum Task {
    /// By the first geometry.
    Cut(Cut),
    Combine(Operation, Combination),
    Polygonize,
}

const TASKS: [Task; 8] = [
    Task::Cut(Cut::Clip),
    Task::Cut(Cut::Erase),
    Task::Cut(Cut::Split),
    Task::Combine(Operation::Union, Combination::Union),
    Task::Combine(Operation::Intersection, Combination::Intersection),
    Task::Combine(Operation::Difference, Combination::Difference),
    Task::Combine(Operation::Xor, Combination::Xor),
    Task::Polygonize,
];

fn geometry(source: &mut Source) -> Geometry {
    let polygons = source.list(3, |source| source.polygon(10));
    Geometry {
        polygons,
        paths: source.list(3, |source| source.points(8)),
        points: source.points(3),
    }
}

/// Clipping, erasing, splitting, the set operations, polygonizing and merging.
pub(crate) fn mixed(source: &mut Source) {
    let (task, count) = (source.pick(&TASKS), 1 + source.below(3));
    let mut all = Vec::from_iter((0..count).map(|_| geometry(source)));
    source.show(&(task, &all));
    merge(&all[0], source.flag());
    if matches!(task, Task::Cut(Cut::Clip | Cut::Erase)) {
        all[0] = all[0].polygons.clone().into();
    }

    let written = under_each_kernel!(source, rounded(task, &all)).unwrap();
    let (rows, exact) = (
        Rows::convert::<Lazy>(&all).unwrap(),
        Rows::from_iter(solve::<Filtered>(task, &all).unwrap()),
    );
    let largest =
        rows.vertices().iter().flat_map(Lazy::nearest).fold(0.0, |most, at| at.abs().max(most));
    let claim = |row| {
        let slack =
            if written.overlaid.contains(&row) { Precision::Double.reach(largest) } else { 0.0 };
        Claim::written(exact.row(row), written.rows.row(row), Tolerance::Distance(slack))
    };
    match task {
        Task::Cut(cut) => {
            let cutter = Cutter::<Lazy>::new(rows.row(0));
            (0..count).try_for_each(|row| cutter.check(cut, rows.row(row), claim(row)))
        }
        Task::Combine(_, way) => {
            geo_check::combination::<Lazy>(&Vec::from_iter(rows.iter()), way, claim(0))
        }
        Task::Polygonize => {
            geo_check::polygonization::<Lazy>(rows.together(), claim(0), claim(1), claim(2))
        }
    }
    .unwrap();
}

fn solve<K: Kernel>(task: Task, all: &[Geometry]) -> Result<Vec<Unrounded<K::Closed>>, Error> {
    let (mixed, rows) = (Mixed::<K>::default(), Rows::convert::<K>(all)?);
    match task {
        Task::Cut(Cut::Clip) => mixed.clip(&rows, rows.row(0)),
        Task::Cut(Cut::Erase) => mixed.erase(&rows, rows.row(0)),
        Task::Cut(_) => mixed.split(&rows, rows.row(0)),
        Task::Combine(operation, _) => {
            Ok(vec![mixed.combine(&Vec::from_iter(rows.iter()), operation)?])
        }
        Task::Polygonize => mixed
            .polygonize(rows.together())
            .map(|found| vec![found.faces, found.dangles, found.bridges]),
    }
}

fn rounded<K: Kernel>(task: Task, all: &[Geometry]) -> Result<Rounded, Error> {
    Unrounded::round_together(&solve::<K>(task, all)?)
}

fn merge(geometry: &Geometry, may_turn: bool) {
    let paths =
        Vec::from_iter(geometry.paths.iter().map(|path| to_points::<Filtered>(path).unwrap()));
    let paths = Vec::from_iter(paths.iter().map(Vec::as_slice));
    let courses = Merger::new::<Filtered>(&paths).unwrap().courses(may_turn);
    let lines =
        Vec::from_iter(courses.iter().map(|course| Vec::from_iter(course.points(&paths).copied())));
    let proof = Vec::from_iter(courses.iter().map(|course| &course.paths[..]));
    geo_check::merged_lines::<Filtered>(
        &paths,
        may_turn,
        &proof,
        &Vec::from_iter(lines.iter().map(Vec::as_slice)),
    )
    .unwrap();
}
