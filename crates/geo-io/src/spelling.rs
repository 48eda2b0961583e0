//! Suggesting the name that was probably meant.

use crate::read::quoted;

/// Longer names are not compared, since the cost is quadratic.
const MAX_LETTERS: usize = 100;

/// The end of a message about an unknown name: a question, or nothing if no name is near.
///
/// A name is near if a third of its letters at most must change, or if it starts with the other.
pub(crate) fn suggestion(unknown: &str, names: &[impl AsRef<str>]) -> String {
    let letters = |name: &str| {
        let letters = Vec::from_iter(name.to_lowercase().chars().take(MAX_LETTERS + 1));
        (1..=MAX_LETTERS).contains(&letters.len()).then_some(letters)
    };
    let Some(unknown) = letters(unknown) else { return String::new() };
    let near = names.iter().filter_map(|name| {
        let known = letters(name.as_ref())?;
        let (edits, longer) = (edits(&unknown, &known), unknown.len().max(known.len()));
        let is_cut =
            unknown.len().min(known.len()) > 2 && unknown.iter().zip(&known).all(|(a, b)| a == b);
        (3 * edits <= longer + 1 || is_cut).then_some((edits, name.as_ref()))
    });
    let nearest = near.min_by_key(|&(edits, _)| edits);
    nearest.map_or_else(String::new, |(_, name)| format!(" (did you mean {}?)", quoted(name)))
}

/// The fewest letters to insert, delete, replace or swap with a neighbour that turn one into the other.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut costs = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                costs[i][j] = i + j;
                continue;
            }
            let replaced = costs[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            costs[i][j] = replaced.min(costs[i - 1][j] + 1).min(costs[i][j - 1] + 1);
            if i > 1 && j > 1 && (a[i - 2], a[i - 1]) == (b[j - 1], b[j - 2]) {
                costs[i][j] = costs[i][j].min(costs[i - 2][j - 2] + 1);
            }
        }
    }
    costs[a.len()][b.len()]
}
