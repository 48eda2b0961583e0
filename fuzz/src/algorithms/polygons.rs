use geo_check::{Tolerance, set_operation};
use geo_kernel::{Error, Filtered, Kernel, Lazy, LazyPoint};
use geo_polygon::{Face, Operands, Operation, Overlay, Polygon, Precision, Region};

use super::segments::{largest, precision, unless_refused};
use crate::source::Source;

/// Polygons as the checkers take them.
pub(crate) fn borrowed<'a, P>(
    polygons: impl IntoIterator<Item = &'a Polygon<P>>,
) -> Vec<Vec<&'a [P]>> {
    polygons.into_iter().map(|polygon| polygon.rings().collect()).collect()
}

pub(crate) fn odd(winding: i32) -> bool {
    winding % 2 != 0
}

/// Whether an operation on `count` operands keeps what some of them cover.
pub(crate) fn keeps(operation: Operation, count: usize) -> impl Fn(&[usize]) -> bool + Copy {
    move |covering| match operation {
        Operation::Union => true,
        Operation::Intersection => covering.len() == count,
        Operation::Difference => covering == [0],
        Operation::Xor => covering.len() % 2 == 1,
    }
}

fn tolerance(precision: Precision, lists: &[Vec<Polygon>]) -> Tolerance {
    let points = lists.iter().flatten().flatten().flatten();
    match precision {
        Precision::Double => Tolerance::Doubles,
        _ => Tolerance::Distance(precision.reach(largest(points))),
    }
}

fn layers(source: &mut Source, count: usize) -> Vec<Vec<Polygon>> {
    let most = source.size(2, 12);
    let layer = |_| {
        let first = source.polygon(8);
        [vec![first], source.list(most - 1, |source| source.polygon(8))].concat()
    };
    (0..count).map(layer).collect()
}

pub(crate) fn set_operations(source: &mut Source) {
    let (operation, precision) = (source.pick(Operation::ALL), precision(source));
    let count = source.pick(&[2, 2, 1, 3]);
    let lists = layers(source, count);
    source.show(&(&lists, operation, precision));
    let (input, keeps) = (Vec::from_iter(lists.iter().map(borrowed)), keeps(operation, count));
    let result = under_each_kernel!(source, combined(&lists, operation, precision));
    let region = operands::<Filtered>(&lists).unwrap().region(operation).unwrap();
    for result in [result, region.polygons(precision)] {
        if let Some(result) = unless_refused(result, precision) {
            let tolerance = tolerance(precision, &lists);
            set_operation::<Filtered>(&input, odd, keeps, &borrowed(&result), tolerance).unwrap();
        }
    }
    if source.wants_exact {
        let exact = region.exact_polygons().unwrap();
        set_operation::<Filtered>(&input, odd, keeps, &borrowed(&exact), Tolerance::Exact).unwrap();
        let parts = Vec::from_iter(lists.iter().map(|list| <Region>::new(list).unwrap()));
        assert!(Region::combine(operation, &parts).unwrap().relation(&region).unwrap().equals());
        let rest = region.complement().unwrap();
        let cycles: Vec<Vec<LazyPoint>> = rest.cycles().map(|on| on.points().collect()).collect();
        let cycles = Vec::from_iter(cycles.iter().map(Vec::as_slice));
        geo_check::boundary::<Lazy>(&cycles, false).unwrap();
        assert!(rest.union(&region).unwrap().is_plane());
    }
}

fn operands<K: Kernel>(lists: &[Vec<Polygon>]) -> Result<Operands<K>, Error> {
    let mut operands = Operands::default();
    lists.iter().try_for_each(|list| operands.push_polygons(list))?;
    Ok(operands)
}

fn combined<K: Kernel>(
    lists: &[Vec<Polygon>],
    operation: Operation,
    precision: Precision,
) -> Result<Vec<Polygon>, Error> {
    operands::<K>(lists)?.polygons(operation, precision)
}

pub(crate) fn overlay(source: &mut Source) {
    let (precision, layers) = (precision(source), layers(source, 2));
    source.show(&(&layers, precision));
    let result = under_each_kernel!(source, overlaid(&layers, precision));
    let Some((faces, features)) = unless_refused(result, precision) else { return };
    let input = Vec::from_iter(layers.iter().flatten().map(|polygon| borrowed([polygon])));
    let covers = faces.iter().map(|face| {
        face.a.iter().copied().chain(face.b.iter().map(|b| layers[0].len() + b)).collect()
    });
    let (covers, polygons) = (Vec::from_iter(covers), borrowed(faces.iter().map(|f| &f.polygon)));
    geo_check::overlay::<Filtered>(&input, odd, &polygons, &covers, tolerance(precision, &layers))
        .unwrap();
    for feature in &features {
        geo_check::valid_polygons::<Filtered>(&borrowed(feature)).unwrap();
    }
}

fn overlaid<K: Kernel>(
    layers: &[Vec<Polygon>],
    precision: Precision,
) -> Result<(Vec<Face>, Vec<Vec<Polygon>>), Error> {
    let overlay = Overlay::<K>::new(&layers[0], &layers[1])?;
    Ok((overlay.faces(precision)?, overlay.features(precision)?))
}
