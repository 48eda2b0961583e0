use geo_check::{Measures, Minkowski, Tolerance};
use geo_kernel::{Error, Filtered, Kernel, Lazy, Rows};
use geo_polygon::{Geometry, Measure, Polygon, Precision, Region};

use super::polygons::borrowed;
use crate::source::Source;

pub(crate) fn measures(source: &mut Source) {
    let most = source.size(8, 60);
    let geometry = Geometry {
        polygons: source.list(2, |source| source.polygon(most)),
        paths: source.list(2, |source| source.points(most)),
        points: source.points(3),
    };
    source.show(&geometry);
    let found = under_each_kernel!(source, measured(&geometry)).unwrap();
    geo_check::measures::<Filtered, _>(Rows::from_iter([&geometry]).row(0), &found).unwrap();
}

fn measured<K: Kernel>(geometry: &Geometry) -> Result<Measures<[f64; 2]>, Error> {
    Ok(Measures {
        area: Measure::<K>::area(geometry)?,
        length: Measure::<K>::length(geometry)?,
        centroid: Measure::<K>::centroid(geometry)?,
        inside: Measure::<K>::point_inside(geometry)?.as_ref().map(K::nearest),
    })
}

pub(crate) fn minkowski(source: &mut Source) {
    let kind = source.pick(&[Minkowski::Sum, Minkowski::NoFit, Minkowski::Difference]);
    let shapes = [source.polygon(6), source.polygon(3)];
    source.show(&(&shapes, kind));
    let rounded = under_each_kernel!(source, rounded(&shapes, kind));
    let sets = shapes.each_ref().map(|shape| <Region>::new(shape.as_ref()).unwrap());
    if kind == Minkowski::Difference && sets[1].is_empty() {
        return assert!(rounded.is_err());
    }
    let exact = combined(&sets, kind).unwrap().exact_polygons().unwrap();
    let sets = sets.map(|set| set.exact_polygons().unwrap());
    let sets = [&borrowed(&sets[0])[..], &borrowed(&sets[1])];
    geo_check::minkowski::<Lazy, _>(kind, sets, &borrowed(&exact), Tolerance::Exact).unwrap();
    // A sum may lie beyond the range of doubles.
    if let Ok(rounded) = rounded {
        geo_check::valid_polygons::<Filtered>(&borrowed(&rounded)).unwrap();
    }
}

fn combined<K: Kernel>(
    [a, b]: &[Region<K>; 2],
    kind: Minkowski,
) -> Result<Region<K::Closed>, Error> {
    match kind {
        Minkowski::Sum => a.minkowski_sum(b, usize::MAX),
        Minkowski::NoFit => a.no_fit_polygon(b, usize::MAX),
        _ => a.minkowski_difference(b, usize::MAX),
    }
}

fn rounded<K: Kernel>([a, b]: &[Polygon; 2], kind: Minkowski) -> Result<Vec<Polygon>, Error> {
    let sets = [Region::<K>::new(a.as_ref())?, Region::new(b.as_ref())?];
    combined(&sets, kind)?.polygons(Precision::Double)
}
