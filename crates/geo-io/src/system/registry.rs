//! The listed systems: their definitions, and which of them a definition is.
//!
//! The tables are searched as they stand, so nothing is built first. `epsg/README.md` describes them.

use std::cmp::Ordering;

use memchr::memmem;

use super::definition::{Definition, Figure};
use super::likeness::Likeness;
use super::wkt::{Node, key};

#[cfg(feature = "epsg")]
mod tables {
    pub(super) const SYSTEMS: &str = include_str!("../../epsg/systems.tsv");
    pub(super) const FORMS: &str = include_str!("../../epsg/forms.tsv");
    pub(super) const DATUMS: &str = include_str!("../../epsg/datums.tsv");
    pub(super) const NAMES: &str = include_str!("../../epsg/names.tsv");
}

/// WGS 84 alone, which GeoJSON implies and every GeoPackage must define.
#[cfg(not(feature = "epsg"))]
mod tables {
    pub(super) const SYSTEMS: &str = "\n4326\t0\t0\tWGS 84\n";
    pub(super) const FORMS: &str = concat!(
        "\n0\t",
        r#"GEOGCS["$",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],"#,
        r##"PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","#"]]"##,
        "\n",
    );
    pub(super) const DATUMS: &str = "\nwgs1984\t4326\nworldgeodeticsystem1984\t4326\n";
    pub(super) const NAMES: &str = "";
}

/// The cells that follow a first cell. Below its header, a table is sorted by the length of that cell
/// and then by its bytes.
fn cells_after(table: &'static str, first: &str) -> Option<&'static str> {
    let mut rows = table.split_once('\n')?.1;
    while !rows.is_empty() {
        let half = &rows.as_bytes()[..rows.len() / 2];
        let (before, rest) = rows.split_at(memchr::memrchr(b'\n', half).map_or(0, |end| end + 1));
        let (row, after) = rest.split_once('\n')?;
        let (own, cells) = row.split_once('\t')?;
        rows = match (first.len(), first).cmp(&(own.len(), own)) {
            Ordering::Less => before,
            Ordering::Equal => return Some(cells.trim_end()),
            Ordering::Greater => after,
        };
    }
    None
}

fn codes_named(table: &'static str, key: &str) -> impl Iterator<Item = u32> + use<> {
    cells_after(table, key).unwrap_or("").split('\t').filter_map(|code| code.parse().ok())
}

/// A row of the table of systems.
#[derive(Clone, Copy)]
struct Entry {
    code: u32,
    rank: &'static str,
    form: &'static str,
    slots: &'static str,
}

impl Entry {
    fn new(code: u32, cells: &'static str) -> Option<Self> {
        let (rank, cells) = cells.split_once('\t')?;
        let (form, slots) = cells.split_once('\t')?;
        Some(Self { code, rank, form, slots })
    }

    fn of(code: u32) -> Option<Self> {
        Self::new(code, cells_after(tables::SYSTEMS, &code.to_string())?)
    }

    /// The projected and compound systems whose first part has this code.
    fn built_on(code: u32) -> Vec<Self> {
        let (table, slot) = (tables::SYSTEMS, format!("\t@{code}\t"));
        let entries = memmem::find_iter(table.as_bytes(), &slot).filter_map(|at| {
            let line = table[table[..at].rfind('\n')? + 1..].lines().next()?;
            let (code, cells) = line.split_once('\t')?;
            Self::new(code.parse().ok()?, cells)
        });
        entries.collect()
    }

    fn slots(self) -> impl Iterator<Item = &'static str> {
        self.slots.split('\t')
    }

    fn wkt(self) -> Option<String> {
        let form = cells_after(tables::FORMS, self.form)?.replace('#', &self.code.to_string());
        let mut pieces = form.split('$');
        let mut text = pieces.next()?.to_owned();
        for (slot, piece) in self.slots().zip(pieces) {
            match slot.strip_prefix('@') {
                Some(code) => text += &wkt(code.parse().ok()?)?,
                None => text += slot,
            }
            text += piece;
        }
        Some(text)
    }

    fn definition(self) -> Option<Definition> {
        Definition::read(Node::parse(&self.wkt()?)?.first()?)
    }

    /// Whether a parameter is this angle in degrees or in grads: a quick test that most rows fail.
    fn may_have_angle(self, degrees: f64) -> bool {
        let values = self.slots().filter_map(|slot| slot.parse::<f64>().ok());
        let mut angles = values.flat_map(|value| [value, value * 0.9]).chain([0.0]);
        angles.any(|angle| Likeness::of_angles(angle, degrees) == Likeness::Same)
    }
}

/// The definition of a listed system in WKT1.
pub(super) fn wkt(code: u32) -> Option<String> {
    Entry::of(code)?.wkt()
}

/// The definition of a listed system that is geographic or projected.
pub(super) fn definition(code: u32) -> Option<Definition> {
    Entry::of(code)?.definition()
}

/// The geographic systems on the datum that a definition names. A short name may fit several datums.
fn bases(definition: &Definition) -> Vec<u32> {
    let has_figure = |&code: &u32| {
        let base = Entry::of(code).and_then(Entry::definition);
        base.is_some_and(|base| base.figure.likeness(&definition.figure) != Likeness::Different)
    };
    codes_named(tables::DATUMS, &definition.datum).filter(has_figure).collect()
}

/// How two definitions compare. Only listed datums are known to differ by their names.
pub(super) fn likeness(a: &Definition, b: &Definition) -> Likeness {
    let datums = match (bases(a), bases(b)) {
        _ if a.datum == b.datum => Likeness::Same,
        (a, b) if a.is_empty() || b.is_empty() => Likeness::Unknown,
        (a, b) if a == b => Likeness::Same,
        (a, b) if a.iter().any(|code| b.contains(code)) => Likeness::Unknown,
        // The registry moves systems from a modern datum to one of its realisations.
        _ if a.figure.likeness(&Figure::WGS84) == Likeness::Same => Likeness::Unknown,
        _ => Likeness::Different,
    };
    datums.max(a.likeness(b))
}

/// The listed system with this datum, method, parameters and unit. The name only chooses among several.
pub(super) fn recognise(name: &str, definition: &Definition) -> Option<u32> {
    let bases = bases(definition).into_iter();
    let candidates: Vec<Entry> = match &definition.projection {
        Some(projection) => bases
            .flat_map(Entry::built_on)
            .filter(|entry| entry.may_have_angle(projection.longitude))
            .collect(),
        None => bases.filter_map(Entry::of).collect(),
    };
    let mut equals: Vec<_> = (candidates.into_iter())
        .filter_map(|entry| Some((entry, entry.definition()?)))
        .filter(|(_, listed)| listed.likeness(definition) == Likeness::Same)
        .collect();
    let name = key(name);
    let codes = Vec::from_iter(codes_named(tables::NAMES, &name));
    let is_named = |entry: &Entry| {
        codes.contains(&entry.code) || entry.slots().next().is_some_and(|own| key(own) == name)
    };
    if equals.iter().any(|(entry, _)| is_named(entry)) {
        equals.retain(|(entry, _)| is_named(entry));
    }
    let (best, listed) = equals.iter().min_by_key(|(entry, _)| (entry.rank, entry.code))?;
    let mut rivals = equals.iter().filter(|(entry, _)| entry.rank == best.rank);
    rivals.all(|(_, rival)| rival.datum == listed.datum).then_some(best.code)
}

/// The listed vertical system of this name and unit.
pub(super) fn recognise_vertical(system: &Node) -> Option<u32> {
    let has_unit = |entry: &Entry| {
        let wkt = entry.wkt().filter(|wkt| wkt.starts_with("VERT_CS"))?;
        let unit = Node::parse(&wkt)?.first()?.unit()?;
        Some(Likeness::of_factors(unit, system.unit()?) == Likeness::Same)
    };
    let entries = codes_named(tables::NAMES, &key(system.name())).filter_map(Entry::of);
    let entries = entries.filter(|entry| has_unit(entry) == Some(true));
    entries.min_by_key(|entry| entry.rank).map(|entry| entry.code)
}

/// The listed compound of two systems.
pub(super) fn compound(horizontal: u32, vertical: u32) -> Option<u32> {
    let slot = format!("\t@{vertical}");
    let entries = Entry::built_on(horizontal).into_iter();
    let entries = entries.filter(|entry| entry.slots.ends_with(&slot));
    entries.min_by_key(|entry| entry.rank).map(|entry| entry.code)
}

/// The definition in WKT1 of any compound of two listed systems.
pub(super) fn compound_wkt(horizontal: u32, vertical: u32) -> Option<String> {
    let (horizontal, vertical) = (Entry::of(horizontal)?, Entry::of(vertical)?);
    let name = format!("{} + {}", horizontal.slots().next()?, vertical.slots().next()?);
    Some(format!(r#"COMPD_CS["{name}",{},{}]"#, horizontal.wkt()?, vertical.wkt()?))
}
