use geo_kernel::{Error, Filtered, Kernel, Rational, RationalPoint, Rows};
use geo_relate::{Condition, Distance, Geometry, Index, Joined, Matrix, Predicate, Ties};

use crate::source::Source;

fn geometry(source: &mut Source) -> Geometry {
    let (kinds, mut geometry) = (source.pick(&[4, 2, 1, 4, 3, 7]), Geometry::default());
    if kinds & 1 != 0 {
        geometry.points = source.points(3);
    }
    if kinds & 2 != 0 {
        geometry.paths = source.list(2, |source| source.points(12));
    }
    if kinds & 4 != 0 {
        geometry.polygons = source.list(2, |source| source.polygon(12));
    }
    geometry
}

#[derive(Debug, PartialEq)]
struct Answers {
    /// For each pair of rows.
    matrices: Vec<Matrix>,
    holds: Vec<bool>,
    distances: Vec<Option<(f64, [RationalPoint; 2])>>,
    /// By the predicate, by the distance, and with the nearest.
    joins: [Joined; 3],
}

#[derive(Debug)]
struct Question {
    layers: [Vec<Geometry>; 2],
    pairs: Vec<[u32; 2]>,
    predicate: Predicate,
    reach: f64,
    ties: Ties,
}

pub(crate) fn relate(source: &mut Source) {
    let predicate = source.pick(Predicate::ALL);
    let ties = source.pick(&[Ties::First, Ties::All]);
    let layers = [2, 3].map(|most| source.list(most, geometry));
    let [first, second] = layers.each_ref().map(|layer| layer.len() as u32);
    let pairs = Vec::from_iter((0..first * second).map(|at| [at / second, at % second]));
    let question = Question { layers, pairs, predicate, reach: source.point()[0].abs(), ties };
    source.show(&question);
    let Answers { matrices, holds, distances, joins } =
        under_each_kernel!(source, answers(&question)).unwrap();

    let rows = question.layers.each_ref().map(|layer| Rows::convert::<Filtered>(layer).unwrap());
    let (rows, pairs) = (rows.each_ref(), &question.pairs);
    let texts = Vec::from_iter(matrices.iter().map(Matrix::as_str));
    assert_eq!(geo_check::matrices::<Filtered>(rows, pairs, &texts), Ok(()));
    assert!(matrices.iter().map(|matrix| matrix.satisfies(predicate)).eq(holds));

    let values = Vec::from_iter(distances.iter().map(|own| own.as_ref().map(|own| own.0)));
    let ends =
        distances.iter().map(|own| Some(own.as_ref()?.1.each_ref().map(RationalPoint::nearest)));
    assert_eq!(geo_check::distances::<Filtered>(rows, pairs, &values), Ok(()));
    assert_eq!(
        geo_check::nearest_points::<Filtered>(rows, pairs, &values, &Vec::from_iter(ends)),
        Ok(())
    );

    let [by_predicate, within, nearest] = joins;
    let accepts = |text: &str| text.parse::<Matrix>().unwrap().satisfies(predicate);
    let (reach, all) = (Rational::from_float(question.reach).unwrap(), ties == Ties::All);
    assert_eq!(geo_check::join::<Filtered>(rows, &accepts, &by_predicate.pairs), Ok(()));
    assert_eq!(geo_check::join_within::<Filtered>(rows, &reach, &within.pairs), Ok(()));
    assert_eq!(
        geo_check::join_nearest::<Filtered>(rows, all, None, &nearest.pairs, &nearest.distances),
        Ok(())
    );

    // Each answer is the only right one, so the checkers must refuse any other.
    if let Some((_, rest)) = within.pairs.split_first() {
        assert!(geo_check::join_within::<Filtered>(rows, &reach, rest).is_err());
    }
    if let Some(&pair) = pairs.first() {
        let other = [values[0].map_or(0.0, f64::next_down)].map(Some);
        assert!(geo_check::distances::<Filtered>(rows, &[pair], &other).is_err());
        let other = matrices[0].transposed();
        let verdict = geo_check::matrices::<Filtered>(rows, &[pair], &[other.as_str()]);
        assert_eq!(verdict.is_ok(), other == matrices[0]);
    }
}

fn answers<K: Kernel>(question: &Question) -> Result<Answers, Error> {
    let &Question { predicate, reach, ties, .. } = question;
    let (a, b) = (Index::<K>::new(&question.layers[0])?, Index::new(&question.layers[1])?);
    let join = |condition| match condition {
        Condition::Holds(Predicate::Disjoint) => Ok(Joined::default()),
        _ => a.join(&b, &condition, usize::MAX),
    };
    let joins = [
        join(Condition::Holds(predicate))?,
        join(Condition::Within(Distance::new(reach)?))?,
        join(Condition::Nearest { ties, within: None })?,
    ];
    let (mut matrices, mut holds, mut distances) = (Vec::new(), Vec::new(), Vec::new());
    for &[i, j] in &question.pairs {
        let (a, b) = (a.row(i as usize), b.row(j as usize));
        matrices.push(a.matrix(&b)?);
        holds.push(a.holds(predicate, &b)?);
        distances.push(match a.distance(&b)? {
            Some(own) => Some((own.value(), own.points()?.each_ref().map(K::Closed::to_rational))),
            None => None,
        });
    }
    Ok(Answers { matrices, holds, distances, joins })
}
