use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

/// Puts indices in a pseudo-random order that is the same on every run.
pub(crate) fn shuffle(indices: &mut [usize]) {
    indices.shuffle(&mut Pcg64Mcg::seed_from_u64(indices.len() as u64));
}
