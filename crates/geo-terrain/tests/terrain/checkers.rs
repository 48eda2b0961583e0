use geo_check::TerrainViolation::*;

use crate::judge::{check_bands, check_lines, checked, lattice};

#[test]
fn wrong_bands_are_rejected() {
    let (ramp, levels) = (lattice(&["024", "024"]), [1.0, 3.0]);
    let (right, _) = checked(&ramp, &levels);
    let spoilt = |spoil: &dyn Fn(&mut Vec<geo_terrain::Band>)| {
        let mut bands = right.clone();
        spoil(&mut bands);
        check_bands(&ramp, &levels, &bands).unwrap_err()
    };
    let shift = |band: &mut geo_terrain::Band, to: f64| {
        band.shell.iter_mut().filter(|point| point[0] == 0.5).for_each(|point| point[0] = to);
    };
    assert!(matches!(spoilt(&|bands| drop(bands.pop())), Bands(_)));
    assert!(matches!(spoilt(&|bands| bands[0].shell.reverse()), Bands(_)));
    assert!(matches!(spoilt(&|bands| bands.iter_mut().for_each(|b| shift(b, 0.50001))), Bands(_)));
    assert!(matches!(spoilt(&|bands| shift(&mut bands[0], 0.5_f64.next_up())), Bands(_)));
    assert!(matches!(spoilt(&|bands| shift(&mut bands[0], 0.5_f64.next_down())), Gap(_)));
    assert!(matches!(
        spoilt(&|bands| (bands[0].lower, bands[0].upper) = (3.0, f64::INFINITY)),
        Bands(_)
    ));
    assert_eq!(spoilt(&|bands| bands[1].upper = 4.0), WrongBounds(1));
    assert_eq!(check_bands(&ramp, &[3.0, 1.0], &right), Err(BadLevels));
}

#[test]
fn wrong_lines_are_rejected() {
    let levels = [1.0, 3.0];
    let (bands, right) = checked(&lattice(&["024", "024"]), &levels);
    let fault = |first: &[(f64, &[[f64; 2]])]| {
        let first = first.iter().map(|&(level, points)| (level, points.to_vec()));
        check_lines(&levels, &bands, &Vec::from_iter(first.chain([right[1].clone()]))).unwrap_err()
    };
    let line = &right[0].1[..];
    assert!(matches!(fault(&[]), MissingEdge(_)));
    assert!(matches!(fault(&[(1.0, line), (1.0, line)]), StrayEdge(_)));
    assert!(matches!(fault(&[(1.0, &[line[2], line[1], line[0]])]), StrayEdge(_)));
    assert!(matches!(fault(&[(3.0, line)]), MissingEdge(_)));
    assert_eq!(fault(&[(2.0, line)]), BadLine(0));
    assert_eq!(fault(&[(1.0, &line[..2]), (1.0, &line[1..])]), LooseEnd(line[1]));
}

#[test]
fn lines_that_cross_at_a_saddle_are_rejected() {
    let spokes = [[2, 0], [1, 2], [-1, 2], [-2, 0], [-1, -2], [1, -2], [0, 0]];
    let monkey = geo_terrain::surface(&spokes, &[1.0, -1.0, 1.0, -1.0, 1.0, -1.0, 0.0]).unwrap();
    let (bands, lines) = checked(&monkey, &[0.0]);
    assert_eq!(lines.len(), 3);
    let straight =
        |(_, line): &(f64, Vec<[f64; 2]>)| (0.0, vec![line[0], line[1], line[0].map(|at| -at)]);
    let crossing = Vec::from_iter(lines.iter().map(straight));
    assert_eq!(check_lines(&[0.0], &bands, &crossing), Err(Crossing([0.0, 0.0])));
}
