//! What GeoPackage and FlatGeobuf must know of a whole document before they write its first row.

use std::collections::HashSet;
use std::io;

use super::Document;
use super::schema::Field;
use super::text::is_open;
use crate::geometry::Part;
use crate::{CoordinateSystem, Geometry, Kind};

/// What the shapes have in common.
pub(super) struct Layout {
    /// The types of the rows that have a geometry, each once.
    pub(super) kinds: Vec<Kind>,
    /// How many shapes have vertices with heights, and how many have vertices without.
    pub(super) raised: usize,
    pub(super) flat: usize,
    pub(super) bounds: Option<Bounds>,
}

/// The least x and y, and the greatest.
pub(super) type Bounds = [[f64; 2]; 2];

impl Layout {
    pub(super) fn new(document: &Document) -> Self {
        let (mut kinds, mut raised, mut flat, mut bounds) = (Vec::new(), 0, 0, None);
        document.shapes.visit(0..document.shapes.len(), |_, shape| {
            if !is_null(shape) && !kinds.contains(&shape.kind) {
                kinds.push(shape.kind);
            }
            match document.heights_for(shape) {
                _ if shape.parts.is_empty() => {}
                Some(_) => raised += 1,
                None => flat += 1,
            }
            bounds = extended(bounds, shape, document.points);
        });
        Self { kinds, raised, flat, bounds }
    }

    /// The type of the shapes, if they have just one.
    pub(super) fn kind(&self) -> Option<Kind> {
        self.kinds.first().copied().filter(|_| self.kinds.len() == 1)
    }
}

/// Bounds that also hold a shape.
pub(super) fn extended(
    bounds: Option<Bounds>,
    shape: &Geometry,
    points: &[[f64; 2]],
) -> Option<Bounds> {
    shape.parts.iter().flat_map(|part| &part.vertices).fold(bounds, |bounds, &vertex| {
        let [x, y] = points[vertex as usize];
        let [[left, bottom], [right, top]] = bounds.unwrap_or([[x, y]; 2]);
        Some([[left.min(x), bottom.min(y)], [right.max(x), top.max(y)]])
    })
}

/// Whether this stands for a row without a geometry.
pub(super) fn is_null(shape: &Geometry) -> bool {
    shape.kind == Kind::Collection && shape.parts.is_empty()
}

/// The code of a type in WKB and in FlatGeobuf.
pub(super) fn code(kind: Kind) -> u8 {
    1 + Kind::ALL.iter().take_while(|&&other| other != kind).count() as u8
}

/// The vertices of a part, and the first again if it is a ring that was left open.
pub(super) fn closed<'a>(
    part: &'a Part,
    points: &[[f64; 2]],
    heights: Option<&[f64]>,
) -> impl Iterator<Item = usize> + Clone + use<'a> {
    let is_open = part.role.is_ring() && is_open(&part.vertices, points, heights);
    let closing = part.vertices.first().filter(|_| is_open);
    part.vertices.iter().chain(closing).map(|&vertex| vertex as usize)
}

/// Visits the shapes with their positions, until one fails.
pub(super) fn each_shape(
    document: &Document,
    visitor: &mut dyn FnMut(usize, &Geometry) -> io::Result<()>,
) -> io::Result<()> {
    let mut result = Ok(());
    document.shapes.visit(0..document.shapes.len(), |position, shape| {
        if result.is_ok() {
            result = visitor(position, shape);
        }
    });
    result
}

/// A name for each field that is not empty, has no NUL, and differs in more than case from the others
/// and from the reserved ones, which are in lower case. Each change gets a note.
pub(super) fn distinct_names(
    fields: &[Field],
    reserved: &[&str],
    notes: &mut Vec<String>,
) -> Vec<String> {
    let mut taken: HashSet<String> = reserved.iter().map(|&name| name.to_owned()).collect();
    // The names that can stay are claimed first, so that no new name displaces one.
    let stays = Vec::from_iter(fields.iter().map(|Field { name, .. }| {
        !name.is_empty() && !name.contains('\0') && taken.insert(name.to_lowercase())
    }));
    let name = |(field, stays): (&Field, bool)| {
        if stays {
            return field.name.to_owned();
        }
        let stem =
            if field.name.is_empty() { "field".into() } else { field.name.replace('\0', "_") };
        let (mut name, mut number) = (stem.clone(), 1);
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        notes.push(format!("the property {:?} was written as {name:?}", field.name));
        name
    };
    fields.iter().zip(stays).map(name).collect()
}

/// A coordinate system as these formats name it: by a code, by a definition, or by both.
pub(super) struct Reference<'a> {
    /// An organization and its number for the system.
    pub(super) code: Option<(String, i32)>,
    pub(super) wkt: Option<&'a str>,
}

impl<'a> Reference<'a> {
    /// Notes a system that has neither.
    pub(super) fn new(system: &'a CoordinateSystem, notes: &mut Vec<String>) -> Option<Self> {
        let name = system.epsg().map_or_else(|| system.to_string(), |code| format!("EPSG:{code}"));
        let code = name.split_once(':').and_then(|(organization, code)| {
            Some((organization.to_owned(), code.parse().ok().filter(|&code| code > 0)?))
        });
        if code.is_none() && system.wkt().is_none() {
            notes
                .push(format!("the coordinate system {system} has no definition, and was dropped"));
            return None;
        }
        Some(Self { code, wkt: system.wkt() })
    }
}
