//! `geo-sweep`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::ops::ControlFlow;

use geo_sweep::lines::{LineArrangement, collinear_triple, dual_line, dual_point};
use geo_sweep::*;

use super::{CROSS, SQUARE, Verdict, doubles, point, sorted};

#[test]
fn every_algorithm_finds_the_pair() -> Verdict {
    assert_names!(Algorithm: Auto "auto", BentleyOttmann "bentley-ottmann", Mulmuley "mulmuley",
        Balaban "balaban", AllPairs "all-pairs");
    assert_eq!((any_pair(&CROSS)?, pairs(&CROSS)?), (Some([0, 1]), vec![[0, 1]]));
    let segments: Segments = Segments::new(&CROSS)?;
    for &algorithm in Algorithm::ALL {
        assert_eq!(segments.pairs(algorithm)?, [[0_usize, 1]]);
        assert_eq!(segments.count_pairs(algorithm)?, 1_u64);
    }
    assert_eq!(segments.any_pair()?, Some([0, 1]));
    assert_eq!(
        segments.pairs_with(&Segments::new(&CROSS[1..])?, Algorithm::default())?,
        [[0, 0], [1, 0]]
    );
    assert_eq!(
        segments.try_for_each_pair(Algorithm::Auto, ControlFlow::Break)?,
        ControlFlow::Break([0, 1])
    );
    assert_eq!(segments.shared([0, 1]), Some([[2.0, 2.0]; 2]));
    let none = Options::from(Algorithm::Auto).limit(0);
    assert_eq!(segments.pairs(none), Err(Error::TooLarge { limit: 0 }));
    let Intersection { point, segments, .. } =
        segments.intersections(Options::default())?.remove(0);
    assert_eq!((point.nearest(), segments), ([2.0, 2.0], vec![0, 1]));
    Ok(())
}

#[test]
fn a_list_of_segments_grows() -> Verdict {
    let mut segments: Segments = Segments::default();
    assert!(segments.is_empty());
    segments.push_ring(&SQUARE)?;
    segments.append(&Segments::new(&CROSS)?)?;
    assert_eq!((segments.len(), segments.nearest_ends(5)), (6, CROSS[1]));
    assert_eq!(doubles(&segments.ends(4)), CROSS[0]);
    assert_eq!(segments.line(0), [&point(0.0, 0.0), &point(4.0, 0.0)]);
    let arrangement = Arrangement::from_segments(segments, Algorithm::BentleyOttmann)?;
    let faces = sorted(arrangement.polygons().map(|rings| sorted(rings.concat())));
    assert_eq!(faces, [[0, 1, 2], [0, 2, 3], [1, 2, 4], [2, 3, 4]]);
    const { assert!(Segments::<Filtered>::MAX_LEN >= 1 << 27) };
    Ok(())
}

#[test]
fn an_arrangement_numbers_vertices_lexicographically() -> Verdict {
    let arrangement: Arrangement = arrange(&CROSS)?;
    assert_eq!(arrangement.map(), Arrangement::<Filtered>::new(&CROSS)?.map());
    assert_eq!([arrangement.point(2).nearest(), arrangement.nearest_doubles(2)], [[2.0, 2.0]; 2]);
    assert_eq!((arrangement.segments().len(), arrangement.vertices_of(1)), (2, [1, 3]));
    assert!(arrangement.rounds_cleanly());
    let dart = arrangement.map().edge(0);
    assert_eq!(arrangement.first_cover(dart), Cover { segment: 0, forward: true });
    assert_eq!(Vec::from_iter(arrangement.covers(dart)), [arrangement.first_cover(dart)]);
    assert_eq!(arrangement.cut([[dart, dart]])?.nearest_ends(0), [[0.0, 0.0], [2.0, 2.0]]);
    assert_eq!(arrangement.rounded(Precision::Single)?.arrangement().map(), arrangement.map());
    Ok(())
}

#[test]
fn rounding_moves_ends_to_the_grid() -> Verdict {
    let ends = [[0.25, 0.0], [3.75, 0.25]];
    let rounding = Rounding::new(&[ends], Precision::Grid(1.0))?;
    let result = rounding.arrangement();
    assert_eq!(result.nearest_doubles(rounding.vertex_of(&ends[1]).unwrap()), [4.0, 0.0]);
    assert_eq!(rounding.source(0), 0);
    assert_eq!(
        Vec::from_iter(rounding.covers(result.map().edge(0))),
        [Cover { segment: 0, forward: true }]
    );
    assert_eq!((Precision::default(), Precision::Grid(2.0).reach(9.0)), (Precision::Double, 3.0));
    Ok(())
}

#[test]
fn two_lines_make_four_faces() -> Verdict {
    let line =
        |[[x0, y0], [x1, y1]]: [[f64; 2]; 2]| Line::new(point(x0, y0), point(x1, y1)).unwrap();
    let map: LineArrangement = LineArrangement::new(&[CROSS[0], CROSS[1], CROSS[0]].map(line))?;
    assert_eq!((map.face_count(), map.duplicates()), (4, &[Duplicate { index: 2, first: 0 }][..]));
    assert_eq!(
        [0, 1].map(|vertex| map.point(vertex).map(|at| at.nearest())),
        [None, Some([2.0, 2.0])]
    );
    assert_eq!(sorted(map.edges().map(|dart| map.line(dart))), [0, 0, 1, 1]);
    assert_eq!(map.face_of(map.boundary(3).unwrap()), 3);
    assert_eq!(map.zone(&line([SQUARE[0], SQUARE[1]]))?.len(), 3);
    const { assert!(LineArrangement::<Filtered>::MAX_EDGES >= 1 << 30) };
    Ok(())
}

#[test]
fn duality_is_its_own_inverse_and_finds_collinear_points() -> Verdict {
    let line = dual_line::<Filtered>(&point(2.0, 3.0)).unwrap();
    assert_eq!(dual_point(&line).unwrap().nearest(), [2.0, 3.0]);
    assert_eq!(
        collinear_triple::<Filtered>(&[SQUARE[0], SQUARE[1], SQUARE[2], [1.0, 1.0]])?,
        Some([0, 2, 3])
    );
    Ok(())
}
