use geo_check::Tolerance;
use geo_coverage::FaultKind::{self, Gap, Mismatch, Overlap};
use geo_coverage::{
    Coverage, Error, Exact, Fault, Filtered, Float, Kernel, Lazy, Polygon, Precision, Rows, clean,
    faults, geo_polygon,
};
use geo_generate::strategies::config;
use proptest::prelude::*;

use crate::inputs::{Xy, patchworks, rectangle, share_of_width};

fn under<K: Kernel>(rows: &[Polygon], gap: f64) -> Result<(Vec<Fault>, Vec<Vec<Polygon>>), Error> {
    let coverage = Coverage::<K>::new(&Rows::convert::<K>(rows)?, gap, usize::MAX)?;
    Ok((coverage.faults()?, coverage.clean()?.polygons(Precision::Double)?))
}

fn kinds(rows: &[Polygon], gap: f64) -> Vec<(FaultKind, Vec<usize>)> {
    faults(rows, gap).unwrap().into_iter().map(|fault| (fault.kind, fault.rows)).collect()
}

/// What each row gained and lost, once the checker has accepted the result and it has no fault.
#[track_caller]
fn changes(rows: &[Polygon], gap: f64) -> Vec<[f64; 2]> {
    let input = Rows::convert::<Filtered>(rows).unwrap();
    let cleaned = <Coverage>::new(&input, gap, usize::MAX).unwrap().clean().unwrap();
    let polygons = cleaned.polygons(Precision::Double).unwrap();
    let result = Rows::convert::<Filtered>(&polygons).unwrap();
    geo_check::cleaning::<Filtered>(&input, &result, gap, Tolerance::Doubles).unwrap();
    assert_eq!(faults(&polygons, gap), Ok(vec![]));
    cleaned.changes().iter().map(|change| [change.gained, change.lost]).collect()
}

/// A plate with a hole.
fn plate(hole: &[Xy]) -> [Polygon; 1] {
    [Polygon::new(rectangle([-99.0; 2], [99.0; 2]).shell, vec![hole.to_vec()])]
}

fn area(polygons: &[Polygon]) -> f64 {
    let edges = |ring: &Vec<Xy>| {
        let ends = ring.iter().zip(ring.iter().cycle().skip(1));
        ends.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>()
    };
    polygons.iter().flatten().map(edges).sum::<f64>() / 2.0
}

fn gap(rows: &[Polygon], choice: usize) -> f64 {
    share_of_width(Rows::from_iter(rows).vertices(), [0.0, 0.03, 0.1, 1.0][choice])
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn the_kernels_agree_and_the_checkers_accept(rows in patchworks(), choice in 0..4_usize) {
        let gap = gap(&rows, choice);
        let (found, cleaned) = under::<Filtered>(&rows, gap).unwrap();
        let (input, result) = (Rows::convert::<Filtered>(&rows)?, Rows::convert::<Filtered>(&cleaned)?);
        let fits = found.iter().all(|fault| fault.kind == Gap);
        prop_assert_eq!(geo_check::coverage::<Filtered>(&input).is_ok(), fits);
        geo_check::cleaning::<Filtered>(&input, &result, gap, Tolerance::Doubles)?;
        prop_assert_eq!(under::<Exact>(&rows, gap), Ok((found, cleaned)));
        _ = under::<Float>(&rows, gap);
    }

    #[test]
    fn the_exact_result_is_exactly_a_cleaning(rows in patchworks()) {
        let coverage = <Coverage>::new(&Rows::convert::<Filtered>(&rows)?, 0.0, usize::MAX)?;
        let result = Rows::convert::<Lazy>(coverage.clean()?.exact_polygons()?)?;
        geo_check::cleaning::<Lazy>(&Rows::convert::<Lazy>(&rows)?, &result, 0.0, Tolerance::Exact)?;
    }

    #[test]
    fn two_rows_are_said_to_overlap_just_if_they_share_area(rows in patchworks()) {
        let found = faults(&rows, 0.0)?;
        let regions = Vec::from_iter(rows.chunks(1).map(|row| <geo_polygon::Region>::new(row).unwrap()));
        for (i, j) in (0..rows.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let names = |fault: &Fault| fault.kind == Overlap && [i, j].iter().all(|row| fault.rows.contains(row));
            prop_assert_eq!(found.iter().any(names), !regions[i].intersection(&regions[j])?.is_empty());
        }
    }

    #[test]
    fn the_changes_account_for_the_area_of_each_row(rows in patchworks(), choice in 0..4_usize) {
        let input = Rows::convert::<Filtered>(&rows)?;
        let largest = rows.iter().flatten().flatten().flatten().fold(0.0, |most, at| at.abs().max(most));
        if (1e-100..1e100).contains(&largest) {
            let cleaned = <Coverage>::new(&input, gap(&rows, choice), usize::MAX)?.clean()?;
            for (row, polygons) in cleaned.polygons(Precision::Double)?.iter().enumerate() {
                let (before, change) = (geo_polygon::repair(&rows[row..=row])?, cleaned.changes()[row]);
                let error = area(polygons) - area(&before) - change.gained + change.lost;
                prop_assert!(error.abs() <= 1e-12 * largest * largest);
            }
        }
    }
}

#[test]
fn a_gap_is_narrow_just_if_it_holds_no_disc_of_that_diameter() {
    // The circle in a triangle with sides 3, 4 and 5 has the diameter 2. The corridor has one of 4 at its end.
    let corridor = [[0, 0], [4, 0], [4, 3], [50, 3], [50, 60], [49, 60], [49, 4], [0, 4]];
    let corridor = corridor.map(|corner| corner.map(f64::from));
    for (hole, diameter) in [(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]][..], 2.0), (&corridor, 4.0)] {
        for width in [0.0, 0.1, diameter] {
            assert_eq!(kinds(&plate(hole), width), []);
        }
        for width in [f64::next_up(diameter), 50.0, f64::MAX] {
            assert_eq!(kinds(&plate(hole), width), [(Gap, vec![0])]);
        }
    }
}

#[test]
fn a_crack_that_is_open_at_both_ends_is_closed() {
    let rows = [rectangle([0.0, 0.0], [4.0, 8.0]), rectangle([4.25, 2.0], [9.0, 12.0])];
    assert_eq!([kinds(&rows, 0.25), kinds(&rows, 0.5)], [vec![], vec![(Gap, vec![0, 1])]]);
    assert_eq!(changes(&rows, 0.5), [[1.5, 0.0], [0.0, 0.0]]);
}

#[test]
fn the_streets_between_blocks_are_closed() {
    let block = |at: i32| {
        let [x, y] = [at % 3, at / 3].map(|cell| 11.0 * f64::from(cell));
        rectangle([x, y], [x + 10.0, y + 10.0])
    };
    let gained = changes(&Vec::from_iter((0..9).map(block)), 2.0).into_iter().map(|at| at[0]);
    assert_eq!(gained.clone().sum::<f64>(), 32.0 * 32.0 - 900.0);
    assert!(gained.fold(0.0, f64::max) <= 21.0);
}

#[test]
fn a_blunt_notch_between_two_rows_is_no_gap() {
    let west = Polygon::from(vec![[0.0, 0.0], [5.0, 0.0], [5.0, 5.0], [4.9, 5.2], [0.0, 9.0]]);
    let east = west.map(|&[x, y]| [10.0 - x, y]);
    assert_eq!(kinds(&[west, east], 1.0), []);
}

#[test]
fn a_sliver_goes_to_the_row_with_the_longest_border() {
    // The overlap borders the big square's own ground on three sides.
    let (big, small) = (rectangle([0.0, 0.0], [9.0, 9.0]), rectangle([8.0, 2.0], [12.0, 5.0]));
    assert_eq!(changes(&[small.clone(), big.clone()], 0.0), [[0.0, 3.0], [0.0, 0.0]]);
    assert_eq!(changes(&[big, small], 0.0), [[0.0, 0.0], [0.0, 3.0]]);
    let dented = vec![[0.0, 0.0], [0.0, 8.0], [-9.0, 4.0]];
    let other = vec![[0.0, 0.0], [9.0, 4.0], [0.0, 8.0], [1.0, 4.0]];
    assert_eq!(changes(&[dented.into(), other.into()], 2.0), [[0.0, 0.0], [4.0, 0.0]]);
}

#[test]
fn an_enclave_stays_and_a_copy_goes() {
    let (land, town) = (rectangle([0.0, 0.0], [9.0, 9.0]), rectangle([2.0, 2.0], [4.0, 4.0]));
    let rows = [land, town.clone(), town];
    assert_eq!(changes(&rows, 0.0), [[0.0, 4.0], [0.0, 0.0], [0.0, 4.0]]);
    assert_eq!(clean(&rows, 0.0).unwrap()[2], []);
}

#[test]
fn a_mismatch_shows_the_edge_and_cleaning_adds_the_vertex() {
    let rows = [rectangle([0.0, 0.0], [4.0, 4.0]), rectangle([4.0, 1.0], [6.0, 2.0])];
    let [fault] = &faults(&rows, 0.0).unwrap()[..] else { panic!("not one fault") };
    assert_eq!((fault.kind, &fault.rows[..], fault.place), (Mismatch, &[0, 1][..], [4.0, 1.0]));
    assert_eq!(fault.shape.paths, [[[4.0, 0.0], [4.0, 4.0]]]);
    assert_eq!(changes(&rows, 0.0), [[0.0; 2]; 2]);
    assert_eq!(clean(&rows, 0.0).unwrap()[0][0].shell.len(), 6);
}

#[test]
fn an_overlap_that_doubles_cannot_draw_is_still_shown() {
    // The tip is just below the line y = x / 3.
    let tip = Polygon::from(vec![[1.0, 1.0 / 3.0], [1.5, 9.0], [0.5, 9.0]]);
    let found = faults(&[vec![[0.0, 0.0], [3.0, 0.0], [3.0, 1.0]].into(), tip], 0.0).unwrap();
    assert!(found.len() == 1 && found[0].kind == Overlap && !found[0].shape.is_empty());
}

#[test]
fn bad_widths_and_deep_piles_are_refused() {
    let nest = Vec::from_iter((1..20).map(|at| rectangle([-f64::from(at); 2], [f64::from(at); 2])));
    assert!(
        [-1.0, f64::NAN].iter().all(|&gap| matches!(clean(&nest, gap), Err(Error::Invalid(_))))
    );
    let coverage = <Coverage>::new(&Rows::convert::<Filtered>(&nest).unwrap(), 0.0, 99).unwrap();
    assert_eq!(coverage.faults(), Err(Error::TooLarge { limit: 99 }));
}
