use geo_check::Graph;
use geo_delaunay::PlaneMap;
use geo_kernel::{Error, Filtered, Kernel};
use geo_sweep::{Algorithm, Arrangement, Precision, Rounding, Segments};

use crate::source::{Source, Xy};

pub(crate) fn intersection(source: &mut Source) {
    let most = source.size(12, 90);
    let rows = source.segments(most);
    source.show(&rows);
    let lists = under_each_kernel!(source, pairs(&rows));
    assert!(lists.iter().all(|other| *other == lists[0]), "{lists:?}");
    let pairs = lists[0].as_ref().unwrap();
    geo_check::pairs::<Filtered>(&rows, pairs).unwrap();
    let witness = geo_sweep::any_pair(&rows).unwrap();
    assert!(witness.map_or(pairs.is_empty(), |pair| pairs.contains(&pair)));
    geo_check::first_pair::<Filtered>(&rows, witness).unwrap();
    for &pair in pairs.iter().take(20).filter(|&&pair| Some(pair) != witness) {
        assert!(geo_check::first_pair::<Filtered>(&rows, Some(pair)).is_err(), "{pair:?}");
    }
    let segments = <Segments>::new(&rows).unwrap();
    let parts = Vec::from_iter(pairs.iter().filter_map(|&pair| segments.shared(pair)));
    geo_check::shared_parts::<Filtered>(&rows, pairs, &parts).unwrap();

    let drawings = under_each_kernel!(source, drawings(&rows));
    assert!(drawings.iter().all(|other| *other == drawings[0]), "{drawings:?}");
    let exact = geo_sweep::arrange(&rows).unwrap();
    let ends = Vec::from_iter((0..rows.len()).map(|row| exact.vertices_of(row)));
    let doubles = exact.rounds_cleanly().then(|| drawing(&exact).0);
    geo_check::arrangement::<Filtered>(&rows, &ends, exact.map(), doubles.as_deref()).unwrap();
    let covers = |dart| exact.covers(dart).map(|cover| (cover.segment, cover.forward));
    geo_check::edge_covers::<Filtered, _>(&rows, &ends, exact.map(), covers).unwrap();
}

fn pairs<K: Kernel>(rows: &[[Xy; 2]]) -> Vec<Result<Vec<[usize; 2]>, Error>> {
    Algorithm::ALL.iter().map(|&way| Segments::<K>::new(rows)?.pairs(way)).collect()
}

/// The nearest doubles of the vertices, and the edges.
type Drawing = (Vec<Xy>, Vec<[usize; 2]>);

pub(crate) fn drawing<K: Kernel>(arrangement: &Arrangement<K>) -> Drawing {
    let map = arrangement.map();
    let points = map.vertices().map(|vertex| arrangement.nearest_doubles(vertex));
    (points.collect(), map.edges().map(|dart| map.ends(dart)).collect())
}

fn drawings<K: Kernel>(rows: &[[Xy; 2]]) -> Vec<Result<Drawing, Error>> {
    let by = |&way| Ok(drawing(&Arrangement::from_segments(Segments::<K>::new(rows)?, way)?));
    Algorithm::ALL.iter().map(by).collect()
}

/// Mostly doubles, and else singles or a grid at the scale of the points.
pub(super) fn precision(source: &mut Source) -> Precision {
    match source.below(8) {
        0..5 => Precision::Double,
        5 => Precision::Single,
        _ => Precision::Grid(source.length() / source.pick(&[1.0, 4.0, 10.0, 1e6])),
    }
}

/// The result, unless it is a refusal of a precision that may be unable to hold the input.
pub(super) fn unless_refused<T>(result: Result<T, Error>, precision: Precision) -> Option<T> {
    let is_refused = matches!(result, Err(Error::Invalid(_))) && precision != Precision::Double;
    (!is_refused).then(|| result.unwrap())
}

pub(crate) fn largest<'a>(points: impl IntoIterator<Item = &'a Xy>) -> f64 {
    points.into_iter().flatten().fold(0.0, |most, value| value.abs().max(most))
}

pub(crate) fn rounding(source: &mut Source) {
    let (most, precision) = (source.size(12, 40), precision(source));
    let rows = source.segments(most);
    source.show(&(&rows, precision));
    let reach = Some(precision.reach(largest(rows.as_flattened())));
    let direct = Rounding::new(&rows, precision).map(|rounding| drawing(rounding.arrangement()));
    for result in [direct, under_each_kernel!(source, rounded(&rows, precision))] {
        if let Some((points, edges)) = &unless_refused(result, precision) {
            let is_single = |&value: &f64| f64::from(value as f32) == value;
            assert!(precision != Precision::Single || points.iter().flatten().all(is_single));
            let graph = Graph { points, edges, faces: None };
            geo_check::rounding::<Filtered>(&rows, &graph, reach).unwrap();
        }
    }
}

fn rounded<K: Kernel>(rows: &[[Xy; 2]], precision: Precision) -> Result<Drawing, Error> {
    let exact = Arrangement::from_segments(Segments::<K>::new(rows)?, Algorithm::Auto)?;
    Ok(drawing(exact.rounded(precision)?.arrangement()))
}
