//! What the benchmarks share. `docs/performance.md` says how to run and read them.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use geo_generate::Points;

/// The point sets on which kernels and algorithms are compared.
pub const POINT_SETS: [Points; 5] =
    [Points::Square, Points::Disc, Points::Circle, Points::Clusters, Points::Grid];

/// Runs benchmarks on one thread, with the options of the command line.
pub fn run(benchmarks: &[fn(&mut Criterion)]) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("nothing has started the thread pool yet");
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    benchmarks.iter().for_each(|benchmark| benchmark(&mut criterion));
    criterion.final_summary();
}

/// A group of rivals on one input, sampled as suits runs of milliseconds or more.
pub fn group(criterion: &mut Criterion, name: impl Into<String>) -> BenchmarkGroup<'_, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

/// Times one rival of a group.
pub fn time<T>(group: &mut BenchmarkGroup<'_, WallTime>, name: &str, mut job: impl FnMut() -> T) {
    group.bench_function(name, |bencher| bencher.iter(&mut job));
}
