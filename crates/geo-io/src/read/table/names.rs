//! What the names in a header mean.

/// The names of x and of y. Where a table has several pairs, the first listed is taken.
const AXES: [[&[&str]; 2]; 4] = [
    [&["x"], &["y"]],
    [
        &["lon", "lng", "long", "longitude", "longitud", "längengrad"],
        &["lat", "latitude", "latitud", "breitengrad"],
    ],
    [
        &["easting", "eastings", "east", "rechtswert"],
        &["northing", "northings", "north", "hochwert"],
    ],
    [&["e"], &["n"]],
];

/// The names of the third and the fourth coordinate.
const FURTHER_AXES: [&[&str]; 2] =
    [&["z", "elevation", "elev", "ele", "altitude", "alt", "height", "h", "depth"], &["w"]];

/// Words that may go with the name of an axis, as in `POINT_X` or `lat_deg`.
const FILLERS: [&str; 16] = [
    "coord",
    "coords",
    "coordinate",
    "coordinates",
    "point",
    "pos",
    "position",
    "decimal",
    "deg",
    "degrees",
    "dd",
    "m",
    "ft",
    "utm",
    "wgs",
    "gps",
];

/// The words for the two ends of a segment.
const ENDS: [[&str; 2]; 6] =
    [["1", "2"], ["0", "1"], ["start", "end"], ["from", "to"], ["a", "b"], ["source", "target"]];

const IDENTIFIERS: [&str; 19] = [
    "id", "fid", "gid", "oid", "uid", "objectid", "index", "idx", "no", "nr", "num", "number",
    "row", "key", "code", "name", "label", "unnamed", "point",
];

/// A column that is named for an axis.
struct Axis {
    column: usize,
    family: usize,
    axis: usize,
    /// The rest of the name, such as `start`.
    qualifier: String,
}

/// The coordinate columns that a header names.
pub(super) enum Named {
    /// There is no pair of x and y.
    Nothing,
    /// The columns of x and y for a point, or for each end of a segment; and whether others would
    /// have served.
    Found { columns: Vec<usize>, among_others: bool },
    /// There are several pairs, and none comes first.
    Ambiguous,
}

pub(super) fn coordinates(names: &[impl AsRef<str>], expect_segments: bool) -> Named {
    let axes = names.iter().enumerate().filter_map(|(column, name)| axis(column, name.as_ref()));
    let axes: Vec<_> = axes.collect();
    let pairs = |family: usize, qualifier: Option<&str>| {
        let named = |a: &&Axis| a.family == family && qualifier.is_none_or(|q| a.qualifier == q);
        let xs = axes.iter().filter(named).filter(|x| x.axis == 0);
        let pairs = xs.flat_map(|x| {
            let ys = axes.iter().filter(|y| y.axis == 1 && y.family == x.family);
            ys.filter(|y| y.qualifier == x.qualifier).map(|y| vec![x.column, y.column])
        });
        pairs.take(3).collect::<Vec<_>>()
    };
    let families = || 0..AXES.len();
    let all: Vec<_> = families().flat_map(|family| pairs(family, None)).collect();
    let point = || families().map(|family| pairs(family, Some(""))).find(|pairs| !pairs.is_empty());
    let segment = || {
        let mut ends =
            families().flat_map(|f| ENDS.map(|ends| ends.map(|end| pairs(f, Some(end)))));
        let both = ends.find(|ends| ends.iter().all(|pairs| pairs.len() == 1))?;
        Some(vec![both.concat().concat()])
    };
    let is_end = |axis: &&Axis| ENDS.as_flattened().contains(&axis.qualifier.as_str());
    let chosen = if expect_segments { segment().or_else(point) } else { point().or_else(segment) };
    match &chosen.unwrap_or_else(|| all.clone())[..] {
        [] => Named::Nothing,
        // A segment that lacks a column is not a point.
        [pair] if expect_segments && pair.len() == 2 && axes.iter().filter(is_end).count() > 2 => {
            Named::Ambiguous
        }
        [columns] => {
            Named::Found { columns: columns.clone(), among_others: 2 * all.len() > columns.len() }
        }
        _ => Named::Ambiguous,
    }
}

/// Whether a column is named for longitudes or latitudes.
pub(super) fn is_in_degrees(name: &str) -> bool {
    axis(0, name).is_some_and(|axis| AXES[axis.family][0].contains(&"longitude"))
}

/// The columns of z and then w, as far as the header names them.
pub(super) fn further_axes(names: &[impl AsRef<str>]) -> impl Iterator<Item = usize> {
    let is_called = |name: &str, axis: &str| {
        words(name).into_iter().filter(|word| !FILLERS.contains(&word.as_str())).eq([axis])
    };
    FURTHER_AXES.into_iter().map_while(move |spellings| {
        spellings
            .iter()
            .find_map(|axis| names.iter().position(|name| is_called(name.as_ref(), axis)))
    })
}

/// The column of z that goes with a column of x: `z1` with `x1`, or else plain `z`.
///
/// No other name is safe. A height may be a tree's, and a depth runs downwards.
pub(super) fn height(names: &[impl AsRef<str>], x: usize) -> Option<usize> {
    let qualifier = axis(x, names.get(x)?.as_ref()).map(|x| x.qualifier).unwrap_or_default();
    let column = |qualifier: &str| {
        names.iter().position(|name| {
            let mut words = meaningful_words(name.as_ref());
            let z = words.iter().position(|word| word == "z").map(|z| words.remove(z));
            z.is_some() && words.concat() == qualifier
        })
    };
    column(&qualifier).or_else(|| column(""))
}

/// Whether a column is named for geometries.
pub(super) fn is_geometry(name: &str) -> bool {
    let known = ["wkt", "wkb", "geom", "geometry", "the_geom", "wkb_geometry"];
    known.iter().any(|known| same(name, known))
}

/// Whether a column is named for an axis.
pub(super) fn is_axis(name: &str) -> bool {
    axis(0, name).is_some()
}

/// Whether a column numbers or names its rows. One without a name does, as pandas and R write it.
pub(super) fn is_identifier(name: &str) -> bool {
    let words = words(name);
    words.is_empty() || words.iter().any(|word| IDENTIFIERS.contains(&word.as_str()))
}

/// The words of a name, also those that are run together, without fillers.
fn meaningful_words(name: &str) -> Vec<String> {
    let mut words = words(name);
    if let [word] = &words[..]
        && let Some(split) = split_joined(word)
    {
        words = split;
    }
    words.retain(|word| !FILLERS.contains(&word.as_str()));
    words
}

fn axis(column: usize, name: &str) -> Option<Axis> {
    let words = meaningful_words(name);
    AXES.iter().enumerate().find_map(|(family, pair)| {
        let (position, axis) = words.iter().enumerate().find_map(|(position, word)| {
            Some((position, pair.iter().position(|names| names.contains(&word.as_str()))?))
        })?;
        let qualifier = [&words[..position], &words[position + 1..]].concat().concat();
        Some(Axis { column, family, axis, qualifier })
    })
}

/// Parts a name such as `xcoord`, `startx` or `ax`.
fn split_joined(word: &str) -> Option<Vec<String>> {
    let qualifies = |rest: &&str| FILLERS.contains(rest) || ENDS.as_flattened().contains(rest);
    ["x", "y", "z", "lon", "lat"].into_iter().find_map(|axis| {
        let rest = word.strip_prefix(axis).or(word.strip_suffix(axis)).filter(qualifies)?;
        Some(vec![axis.to_owned(), rest.to_owned()])
    })
}

/// The words and numbers of a name in lower case, without a unit in brackets.
fn words(name: &str) -> Vec<String> {
    let name = name.split(['(', '[']).find(|part| !part.is_empty()).unwrap_or_default();
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for letter in name.chars() {
        let continues = previous.is_alphanumeric()
            && previous.is_numeric() == letter.is_numeric()
            && !(previous.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if continues => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        previous = letter;
    }
    words
}

/// Whether two names differ in case at most.
pub(super) fn same(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}
