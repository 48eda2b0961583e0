//! Indices between the libraries, which count points, and files, which count rows.

use geo_io::Numbering;

use crate::failure::{Failure, rejected};

/// Indices as the writers take them. The readers admit no more points than `u32` can number.
pub(crate) fn narrow(indices: impl IntoIterator<Item = usize>) -> Vec<u32> {
    indices.into_iter().map(|index| index as u32).collect()
}

/// Puts the faces of a plane map in an order that no algorithm can influence: each starts from its
/// least corner, and all are sorted. The first two corners name a dart, so they decide.
pub(crate) fn sort_faces<F: AsRef<[u32]> + AsMut<[u32]> + Send>(faces: &mut [F]) {
    for corners in faces.iter_mut().map(F::as_mut) {
        let least = (0..corners.len()).min_by_key(|&corner| corners[corner]);
        corners.rotate_left(least.unwrap_or(0));
    }
    sort_by_dart(faces, rayon::current_num_threads());
}

/// Gives each thread a part for the standard sort, which is faster than the one in `rayon`.
fn sort_by_dart<F: AsRef<[u32]> + Send>(faces: &mut [F], threads: usize) {
    let dart = |face: &F| u64::from(face.as_ref()[0]) << 32 | u64::from(face.as_ref()[1]);
    if threads < 2 || faces.len() < 1 << 14 {
        return faces.sort_unstable_by_key(dart);
    }
    let (low, _, high) = faces.select_nth_unstable_by_key(faces.len() / 2, dart);
    let threads = threads.div_ceil(2);
    rayon::join(|| sort_by_dart(low, threads), || sort_by_dart(high, threads));
}

/// Turns the numbers in a result that was read into indices among `count` points.
pub(crate) fn resolve<'a>(
    numbers: impl IntoIterator<Item = &'a mut usize>,
    numbering: &Numbering,
    count: usize,
) -> Result<(), Failure> {
    let indices: Vec<_> = numbering.indices(count).collect();
    numbers.into_iter().try_for_each(|number| {
        let missing = || rejected(format_args!("there is no point {number}"));
        *number = indices.get(*number).copied().flatten().ok_or_else(missing)?;
        Ok(())
    })
}

/// The same for lists.
pub(crate) fn resolve_lists(
    mut lists: Vec<Vec<usize>>,
    numbering: &Numbering,
    count: usize,
) -> Result<Vec<Vec<u32>>, Failure> {
    resolve(lists.iter_mut().flatten(), numbering, count)?;
    Ok(lists.into_iter().map(narrow).collect())
}

/// The segments between each two points of a list, as a picture's backdrop takes them.
pub(crate) fn in_twos(points: &[[f64; 2]]) -> Vec<[u32; 2]> {
    (0..points.len() as u32 / 2).map(|segment| [2 * segment, 2 * segment + 1]).collect()
}
