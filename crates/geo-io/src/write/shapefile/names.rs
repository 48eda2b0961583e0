//! The names of dBASE fields: ten bytes at most, and distinct whatever their case.

use std::collections::HashSet;

const MAX_BYTES: usize = 10;

/// A name for each of these. One that fits stays, unless an earlier one has taken it.
pub(super) fn shortened(names: &[&str], notes: &mut Vec<String>) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut claim = |name: &String| taken.insert(name.to_lowercase());
    let unchanged = |name: &&str| Some(fitted(name, "")).filter(|own| own == name && claim(own));
    let kept = Vec::from_iter(names.iter().map(unchanged));

    let (mut shortened, mut changes) = (Vec::new(), Vec::new());
    for (name, kept) in names.iter().zip(kept) {
        let (mut short, mut number) = (fitted(name, ""), 0);
        if kept.is_none() {
            while !claim(&short) {
                number += 1;
                short = fitted(name, &format!("_{number}"));
            }
            changes.push(format!("{name:?} became {short:?}"));
        }
        shortened.push(short);
    }
    if !changes.is_empty() {
        let rule = "a shapefile's names have up to 10 bytes, and differ in more than case";
        notes.push(format!("{rule}: {}", changes.join(", ")));
    }
    shortened
}

/// As much of a name as fits before a suffix, without what readers would trim or stop at.
fn fitted(name: &str, suffix: &str) -> String {
    let name = name.trim().replace(char::is_control, "_");
    let name = if name.is_empty() { "field" } else { &name };
    [name[..name.floor_char_boundary(MAX_BYTES - suffix.len())].trim_end(), suffix].concat()
}
