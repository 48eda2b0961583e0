//! Pairs and arrangements of segments: the kernels, the algorithms, the checkers, and the peers.

use criterion::Criterion;
use geo_generate::Segments as Kind;
use geo_kernel::{BigInt, Exact, Filtered, Float, Kernel, Lazy, RationalPoint, ToPoint};
use geo_sweep::{Algorithm, Arrangement, Segments};
use geox_benches::{group, time};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

type Rows = Vec<[[f64; 2]; 2]>;

fn main() {
    geox_benches::run(&[integers, lengths, lattice, large]);
}

fn arrange<K: Kernel>(rows: &[[impl ToPoint<K>; 2]], method: Algorithm) -> Option<Arrangement<K>> {
    Arrangement::from_segments(Segments::new(rows).unwrap(), method).ok()
}

fn pairs(rows: &Rows, algorithm: Algorithm) -> Vec<[usize; 2]> {
    <Segments>::new(rows).unwrap().pairs(algorithm).unwrap()
}

fn ends<K: Kernel>(arrangement: &Arrangement<K>) -> Vec<[usize; 2]> {
    (0..arrangement.segments().len()).map(|segment| arrangement.vertices_of(segment)).collect()
}

/// Times the kernels, of which `F` filters, and prints what the checker makes of `Float`'s result.
fn kernels<F: Kernel, P>(criterion: &mut Criterion, name: &str, rows: &[[P; 2]])
where
    P: ToPoint<F> + ToPoint<Float> + ToPoint<Exact> + ToPoint<Lazy>,
{
    let group = &mut group(criterion, format!("arrange/{name}"));
    let mut is_judged = false;
    group.bench_function("float", |bencher| {
        if !std::mem::replace(&mut is_judged, true) {
            let check = |map: Arrangement<Float>| {
                geo_check::arrangement::<Lazy>(rows, &ends(&map), map.map(), None)
            };
            match arrange(rows, Algorithm::Auto).map(check) {
                Some(Ok(())) => println!("float gives the right map"),
                Some(Err(violation)) => println!("float gives a wrong map: {violation}"),
                None => println!("float contradicts itself"),
            }
        }
        bencher.iter(|| arrange::<Float>(rows, Algorithm::Auto));
    });
    time(group, "filtered", || arrange::<F>(rows, Algorithm::Auto).unwrap());
    time(group, "exact", || arrange::<Exact>(rows, Algorithm::Auto).unwrap());
}

fn algorithms(criterion: &mut Criterion, name: &str, rows: &Rows) {
    for &algorithm in Algorithm::ALL {
        let pairing = || pairs(rows, algorithm);
        time(&mut group(criterion, format!("pairs/{name}")), algorithm.name(), pairing);
    }
    // The default is the sweep, and has been timed as "filtered".
    for algorithm in [Algorithm::Mulmuley, Algorithm::Balaban, Algorithm::AllPairs] {
        let arranging = || arrange::<Filtered>(rows, algorithm).unwrap();
        time(&mut group(criterion, format!("arrange/{name}")), algorithm.name(), arranging);
    }
}

/// 200 segments with coordinates of so many bits: at random, and all close to one point.
fn integers(criterion: &mut Criterion) {
    for bits in (10..=100).step_by(10) {
        let (random, size) = (&mut Pcg64::seed_from_u64(bits), 1i128 << bits);
        let mut point =
            |range: std::ops::Range<i128>| [(); 2].map(|()| random.random_range(range.clone()));
        let scattered: Vec<_> = (0..200).map(|_| [point(0..size), point(0..size)]).collect();
        // The middle of each is within 7 units of the centre along both axes.
        let pencil = (0..200).map(|_| {
            let (start, slip) = (point(15..size - 15), point(-14..15));
            [start, [0, 1].map(|axis| size - start[axis] + slip[axis])]
        });
        for (name, rows) in [("random", scattered), ("pencil", pencil.collect())] {
            let name = &format!("{name}/{bits}-bits");
            if bits <= u64::from(f64::MANTISSA_DIGITS) {
                let rows = convert(&rows, |point| point.map(|value| value as f64));
                kernels::<Filtered, _>(criterion, name, &rows);
                algorithms(criterion, name, &rows);
            } else {
                let number = |value: i128| BigInt::from(value).into();
                let rows = convert(&rows, |[x, y]| RationalPoint::new(&number(x), &number(y)));
                kernels::<Lazy, _>(criterion, name, &rows);
            }
        }
    }
}

fn convert<P: Copy, Q>(rows: &[[P; 2]], point: impl Fn(P) -> Q) -> Vec<[Q; 2]> {
    rows.iter().map(|ends| ends.map(&point)).collect()
}

/// 2,000 segments in the unit square, cut to a growing share of their length.
fn lengths(criterion: &mut Criterion) {
    for share in [0.01, 0.04, 0.16, 0.64] {
        let cut = |[from, to]: [[f64; 2]; 2]| {
            [from, [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))]
        };
        let rows: Rows = Kind::Long.generate(2000, 1).into_iter().map(cut).collect();
        kernels::<Filtered, _>(criterion, &format!("length/{share}"), &rows);
        algorithms(criterion, &format!("length/{share}"), &rows);
    }
}

/// 200 segments between the points of a 10 by 10 grid.
fn lattice(criterion: &mut Criterion) {
    let random = &mut Pcg64::seed_from_u64(1);
    let mut point = || [(); 2].map(|()| f64::from(random.random_range(0..10)));
    let rows: Rows = (0..200).map(|_| [point(), point()]).collect();
    kernels::<Filtered, _>(criterion, "grid", &rows);
    algorithms(criterion, "grid", &rows);
}

/// The defaults beside their checkers and the peers.
fn large(criterion: &mut Criterion) {
    for (kind, count) in [(Kind::Short, 200_000), (Kind::Long, 2000), (Kind::Hatching, 100_000)] {
        let rows = kind.generate(count, 1);
        let (found, exact) = (geo_sweep::pairs(&rows).unwrap(), geo_sweep::arrange(&rows).unwrap());
        let (ends, group) = (ends(&exact), &mut group(criterion, format!("segments/{kind}")));
        time(group, "pairs", || geo_sweep::pairs(&rows).unwrap());
        time(group, "check-pairs", || geo_check::pairs::<Filtered>(&rows, &found).unwrap());
        time(group, "arrange", || geo_sweep::arrange(&rows).unwrap());
        time(group, "check-arrangement", || {
            geo_check::arrangement::<Filtered>(&rows, &ends, exact.map(), None).unwrap()
        });
        // It is quadratic on hatching.
        #[cfg(feature = "peers")]
        if kind != Kind::Hatching {
            let lines: Vec<_> = rows.iter().map(|&[from, to]| geo::Line::new(from, to)).collect();
            let pairs = || geo::sweep::Intersections::from_iter(lines.iter().copied()).count();
            time(group, "geo-pairs", pairs);
        }
    }
}
