use geo_check::Tolerance;
use geo_coverage::{Algorithm, Coverage, Fault, FaultKind, Simplifier};
use geo_kernel::{Error, Filtered, Kernel, Rows};
use geo_polygon::{Geometry, Polygon, Precision};

use crate::source::Source;

fn geometry(source: &mut Source, most: usize) -> Geometry {
    match source.below(6) {
        0 => Geometry { points: source.points(3), ..Geometry::default() },
        1..4 => Geometry::path(source.points(most)),
        _ => vec![source.polygon(most)].into(),
    }
}

pub(crate) fn simplify(source: &mut Source) {
    let (algorithm, most) = (source.pick(Algorithm::ALL), source.size(8, 90));
    let (rows, tolerance) = (source.list(4, |source| geometry(source, most)), source.length());
    source.show(&(&rows, tolerance, algorithm));
    let simplifier = Simplifier::new(tolerance).algorithm(algorithm);
    let mut keeps = under_each_kernel!(source, keeps(&rows, simplifier)).unwrap();
    let rows = Rows::convert::<Filtered>(&rows).unwrap();
    geo_check::simplification::<Filtered>(rows.together(), &keeps, tolerance).unwrap();
    // The checker returns on any claim.
    keeps.iter_mut().for_each(|stays| *stays ^= source.flag());
    _ = geo_check::simplification::<Filtered>(rows.together(), &keeps, source.bits());
}

fn keeps<K: Kernel>(rows: &[Geometry], simplifier: Simplifier) -> Result<Vec<bool>, Error> {
    simplifier.keeps::<K>(Rows::convert::<K>(rows)?.together())
}

pub(crate) fn coverage(source: &mut Source) {
    let most = source.size(3, 9);
    let (rows, gap) = (source.list(most, |source| source.polygon(6)), source.length());
    source.show(&(&rows, gap));
    let (faults, cleaned) = under_each_kernel!(source, cleaned(&rows, gap)).unwrap();
    let input = Rows::convert::<Filtered>(&rows).unwrap();
    let fits = faults.iter().all(|fault| fault.kind == FaultKind::Gap);
    assert_eq!(geo_check::coverage::<Filtered>(&input).is_ok(), fits);
    let result = Rows::convert::<Filtered>(&cleaned).unwrap();
    geo_check::cleaning::<Filtered>(&input, &result, gap, Tolerance::Doubles).unwrap();
    _ = geo_check::cleaning::<Filtered>(&result, &input, gap, Tolerance::Doubles);
}

fn cleaned<K: Kernel>(
    rows: &[Polygon],
    gap: f64,
) -> Result<(Vec<Fault>, Vec<Vec<Polygon>>), Error> {
    let coverage = Coverage::<K>::new(&Rows::convert::<K>(rows)?, gap, usize::MAX)?;
    Ok((coverage.faults()?, coverage.clean()?.polygons(Precision::Double)?))
}
