//! How each row of one layer lies to its partner in another, and how far from it.

use geo_kernel::{Kernel, Rational, RationalPoint, Rows};
use geo_relate::{Distance, Index, Matrix, Predicate, Prepared};

use crate::door::{Checker, Door, each};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Layer, Numbers, Places, Witness};

type Pair = [u32; 2];

/// The distance and the nearest points of each pair of rows. A pair with an empty row has neither.
#[derive(Clone, Debug, Default)]
pub struct Distances {
    /// The double nearest to each distance.
    pub values: Vec<Option<f64>>,
    /// The nearest points.
    pub places: Places,
    /// For each pair, the indices of its point on the first row and of that on the second.
    pub ends: Vec<Option<[u32; 2]>>,
}

/// What to ask of each pair, for an answer of yes or no.
#[derive(Clone, Copy)]
enum Question<'a> {
    Holds(Predicate),
    Within(&'a Reach),
}

/// What a checker is to judge.
#[derive(Clone, Copy)]
enum Claim<'a> {
    Matrices(&'a [Matrix]),
    Answers(Question<'a>, &'a [bool]),
    Distances(&'a Distances),
}

impl Job<'_> {
    /// The pairs that the jobs row by row work on: row i of one layer with row i of the other. A layer
    /// of one row gives it to every pair. Otherwise they must have as many.
    pub fn row_pairs(layers: [&Layer; 2]) -> Result<Vec<[u32; 2]>, Error> {
        let counts = layers.map(|layer| layer.rows().features().len());
        let count = match counts {
            [1, count] | [count, 1] => count,
            [first, second] if first == second => first,
            _ => {
                return Err(invalid(
                    "the layers must have as many rows, unless one has a single row",
                ));
            }
        };
        geo_kernel::Error::check_size(count, u32::MAX as usize)?;
        Ok((0..count as u32).map(|row| counts.map(|own| if own == 1 { 0 } else { row })).collect())
    }

    /// The DE-9IM matrix of each [pair of rows](Self::row_pairs).
    pub fn relate(&self, layers: [&Layer; 2]) -> Result<Vec<Matrix>, Error> {
        let matrices = under_kernel!(self, is_exact(layers), matrices(self, layers))?;
        self.verify_claim(layers, Claim::Matrices(&matrices)).map(|()| matrices)
    }

    /// Judges such matrices.
    pub fn check_relate(&self, layers: [&Layer; 2], matrices: &[Matrix]) -> Result<(), Error> {
        self.judge_claim(layers, Claim::Matrices(matrices))
    }

    /// Whether a predicate holds of each [pair of rows](Self::row_pairs).
    pub fn holds(&self, layers: [&Layer; 2], predicate: Predicate) -> Result<Vec<bool>, Error> {
        self.answer(layers, Question::Holds(predicate))
    }

    /// Whether the distance of each [pair of rows](Self::row_pairs) is at most the first of some numbers.
    pub fn are_within(&self, layers: [&Layer; 2], distance: &Numbers) -> Result<Vec<bool>, Error> {
        self.answer(layers, Question::Within(&Reach::new(distance)?))
    }

    /// The distance and the nearest points of each [pair of rows](Self::row_pairs).
    pub fn distances(&self, layers: [&Layer; 2]) -> Result<Distances, Error> {
        let distances = under_kernel!(self, is_exact(layers), distances(self, layers))?;
        self.verify_claim(layers, Claim::Distances(&distances)).map(|()| distances)
    }

    /// Judges such distances.
    pub fn check_distances(&self, layers: [&Layer; 2], distances: &Distances) -> Result<(), Error> {
        self.judge_claim(layers, Claim::Distances(distances))
    }

    fn answer(&self, layers: [&Layer; 2], question: Question) -> Result<Vec<bool>, Error> {
        let is_exact =
            is_exact(layers) || matches!(question, Question::Within(most) if most.is_exact);
        let answers = under_kernel!(self, is_exact, answers(self, layers, question))?;
        self.verify_claim(layers, Claim::Answers(question, &answers)).map(|()| answers)
    }

    fn verify_claim(&self, layers: [&Layer; 2], claim: Claim) -> Result<(), Error> {
        if self.check { self.judge_claim(layers, claim) } else { Ok(()) }
    }

    fn judge_claim(&self, layers: [&Layer; 2], claim: Claim) -> Result<(), Error> {
        let pairs = Self::row_pairs(layers)?;
        if let Claim::Distances(_) = claim {
            self.observer.proves_only("each distance, and the nearest points to within a few ulps");
        }
        self.judge(&|| under_checker!(is_exact(layers), check(layers, &pairs, claim)))
    }
}

fn invalid(reason: &'static str) -> Error {
    geo_kernel::Error::Invalid(reason).into()
}

pub(super) fn is_exact(layers: [&Layer; 2]) -> bool {
    layers.into_iter().any(Layer::is_exact)
}

/// A greatest distance.
pub(super) struct Reach {
    pub(super) fraction: Rational,
    /// Whether it was given as a fraction.
    pub(super) is_exact: bool,
}

impl Reach {
    pub(super) fn new(numbers: &Numbers) -> Result<Self, Error> {
        let fraction = numbers.fraction(0).filter(|fraction| *fraction >= Rational::default());
        let fraction = fraction.ok_or(invalid("a distance must be finite and not negative"))?;
        Ok(Self { fraction, is_exact: numbers.cloud(1).is_exact() })
    }

    pub(super) fn convert<K: Door>(&self) -> Result<Distance<K>, Error> {
        let zero = Rational::default();
        let ends =
            Places::from([&zero, &self.fraction].map(|x| RationalPoint::new(x, &zero)).to_vec());
        let ends = K::convert(ends.points())?;
        Ok(Distance::between(&ends[0], &ends[1])?)
    }
}

/// Fails if a distance has no double.
pub(super) fn writable(distance: f64) -> Result<f64, Error> {
    let refusal = invalid("a distance is beyond the range of doubles");
    Some(distance).filter(|distance| distance.is_finite()).ok_or(refusal)
}

pub(super) fn indices<K: Door>(job: &Job, layers: [&Layer; 2]) -> Result<[Index<K>; 2], Error> {
    let limit = job.polygon_limit;
    let mut both = each(2, &|side| {
        Ok::<_, Error>(Index::from_rows(layers[side].convert::<K>()?)?.limit_crossings(limit))
    })?;
    Ok([both.remove(0), both.remove(0)])
}

/// The rows of two layers, as a checker takes them.
pub(super) fn checked_rows<C: Checker>(
    layers: [&Layer; 2],
) -> Result<[Rows<C::Point>; 2], Witness> {
    let convert =
        |layer: &Layer| layer.convert::<C>().map_err(|_| Witness::Mismatch("a row is not finite"));
    Ok([convert(layers[0])?, convert(layers[1])?])
}

/// Whether a predicate holds of a matrix in its written form.
pub(super) fn satisfies(matrix: &str, predicate: Predicate) -> bool {
    matrix.parse().is_ok_and(|matrix: Matrix| matrix.satisfies(predicate))
}

type Task<'a, K, T> =
    &'a (dyn Fn(&Prepared<K>, &Prepared<K>) -> Result<T, geo_kernel::Error> + Sync);

fn each_pair<K: Door, T: Send>(
    job: &Job,
    layers: [&Layer; 2],
    task: Task<K, T>,
) -> Result<Vec<T>, Error> {
    let (pairs, [a, b]) = (Job::row_pairs(layers)?, indices::<K>(job, layers)?);
    Ok(each(pairs.len(), &|at| task(&a.row(pairs[at][0] as usize), &b.row(pairs[at][1] as usize)))?)
}

fn matrices<K: Door>(job: &Job, layers: [&Layer; 2]) -> Result<Vec<Matrix>, Error> {
    each_pair::<K, _>(job, layers, &|a, b| a.matrix(b))
}

fn answers<K: Door>(
    job: &Job,
    layers: [&Layer; 2],
    question: Question,
) -> Result<Vec<bool>, Error> {
    match question {
        Question::Holds(predicate) => each_pair::<K, _>(job, layers, &|a, b| a.holds(predicate, b)),
        Question::Within(most) => {
            let most = most.convert::<K>()?;
            each_pair::<K, _>(job, layers, &|a, b| a.is_within(&most, b))
        }
    }
}

fn distances<K: Door>(job: &Job, layers: [&Layer; 2]) -> Result<Distances, Error> {
    let found = each_pair::<K, _>(job, layers, &|a, b| {
        a.distance(b)?.map(|distance| Ok((distance.value(), distance.points()?))).transpose()
    })?;
    let mut all = Distances { places: Places::empty(job), ..Distances::default() };
    for own in found {
        let (value, points) = own.unzip();
        let ends =
            points.map(|points| all.places.push::<<K as Kernel>::Closed>(&points)).transpose()?;
        all.values.push(value.map(writable).transpose()?);
        all.ends.push(ends.map(|ends| [ends[0], ends[1]]));
    }
    Ok(all)
}

fn check<C: Checker>(layers: [&Layer; 2], pairs: &[Pair], claim: Claim) -> Verdict {
    let rows = checked_rows::<C>(layers)?;
    let rows = rows.each_ref();
    Ok(match claim {
        Claim::Matrices(matrices) => geo_check::matrices::<C>(
            rows,
            pairs,
            &Vec::from_iter(matrices.iter().map(Matrix::as_str)),
        ),
        Claim::Answers(Question::Holds(predicate), answers) => {
            geo_check::predicates::<C>(rows, pairs, &|matrix| satisfies(matrix, predicate), answers)
        }
        Claim::Answers(Question::Within(most), answers) => {
            geo_check::within_distance::<C>(rows, pairs, &most.fraction, answers)
        }
        Claim::Distances(Distances { values, places, ends }) => {
            let doubles = places.doubles();
            let exists = |&end: &u32| (end as usize) < doubles.len();
            ensure(ends.iter().flatten().flatten().all(exists), "an index has no point")?;
            let points =
                ends.iter().map(|ends| ends.map(|ends| ends.map(|end| doubles[end as usize])));
            geo_check::distances::<C>(rows, pairs, values)?;
            geo_check::nearest_points::<C>(rows, pairs, values, &Vec::from_iter(points))
        }
    }?)
}
