//! The `.shp` file and its index.

use std::cmp::Ordering;
use std::io;

use super::{allocate, refusal};
use crate::geometry::{Part, Role};
use crate::read::shapefile::{HEADER, SIGNATURE};
use crate::winding::winding;
use crate::write::Document;
use crate::write::text::is_open;
use crate::{Geometry, Kind};

const VERSION: u32 = 1000;

/// The length of the header of a record, and of an entry in the index.
const ENTRY: usize = 8;

/// The one type that all shapes of a file have, unless they are null.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ShapeType {
    Null = 0,
    Point = 1,
    Line = 3,
    Polygon = 5,
    MultiPoint = 8,
}

/// How the shapes of a document are stored.
struct Encoder<'a> {
    document: &'a Document<'a>,
    shape_type: ShapeType,
    has_heights: bool,
}

/// The least and the greatest x, y and z.
#[derive(Clone, Copy)]
struct Bounds([[f64; 3]; 2]);

/// The `.shp` and the `.shx`.
pub(super) fn write(document: &Document, notes: &mut Vec<String>) -> io::Result<[Vec<u8>; 2]> {
    let (encoder, count) = (Encoder::new(document, notes)?, document.shapes.len());
    let mut length = HEADER;
    document.shapes.visit(0..count, |_, shape| {
        length = length.saturating_add(ENTRY + encoder.length(shape));
    });
    let (mut main, mut index) =
        (allocate("shp", length)?, allocate("shx", HEADER + ENTRY * count)?);
    main.resize(HEADER, 0);
    index.resize(HEADER, 0);

    let (mut all, mut vertices): (Option<Bounds>, _) = (None, Vec::new());
    document.shapes.visit(0..count, |position, shape| {
        let length = words(encoder.length(shape));
        index.extend([words(main.len()), length].as_flattened());
        main.extend([(position as u32 + 1).to_be_bytes(), length].as_flattened());
        let own = encoder.push(shape, &mut vertices, &mut main);
        all = all.into_iter().chain(own).reduce(Bounds::join);
    });
    debug_assert_eq!(main.len(), length);
    Ok([main, index].map(|mut file| {
        let header = encoder.header(file.len(), all.unwrap_or(Bounds([[0.0; 3]; 2])));
        file[..header.len()].copy_from_slice(&header);
        file
    }))
}

impl<'a> Encoder<'a> {
    fn new(document: &'a Document<'a>, notes: &mut Vec<String>) -> io::Result<Self> {
        let (mut types, mut of_empty) = (Vec::new(), ShapeType::Null);
        let (mut raised, mut flat) = (0, 0);
        document.shapes.visit(0..document.shapes.len(), |_, shape| {
            if shape.parts.is_empty() {
                of_empty = ShapeType::of(shape.kind).unwrap_or(of_empty);
                return;
            }
            for part in &shape.parts {
                let own = match (part.role, shape.kind) {
                    (Role::Point, Kind::Collection) => Some(ShapeType::MultiPoint),
                    (role, Kind::Collection) => ShapeType::of(Kind::of(role)),
                    (_, kind) => ShapeType::of(kind),
                };
                types.extend(own.filter(|own| !types.contains(own)));
            }
            *if document.heights_for(shape).is_some() { &mut raised } else { &mut flat } += 1;
        });
        if types.contains(&ShapeType::MultiPoint) {
            types.retain(|&other| other != ShapeType::Point);
        }
        if let [first, second, ..] = types[..] {
            let (first, second) = (first.plural(), second.plural());
            return Err(refusal(&format!("a shapefile cannot hold both {first} and {second}")));
        }
        if raised > 0 && flat > 0 {
            notes.push(format!("the shapes without heights were put at 0 ({flat} in all)"));
        }
        let shape_type = types.first().copied().unwrap_or(of_empty);
        Ok(Self { document, shape_type, has_heights: raised > 0 })
    }

    fn code(&self) -> u32 {
        self.shape_type as u32 + if self.has_heights { 10 } else { 0 }
    }

    /// A header as far as it is not zero.
    fn header(&self, length: usize, bounds: Bounds) -> Vec<u8> {
        let mut header = [&SIGNATURE[..], &[0; 20], &words(length)].concat();
        header.extend([VERSION, self.code()].map(u32::to_le_bytes).as_flattened());
        push_doubles(&mut header, bounds.plane().into_iter().chain(bounds.heights()));
        header
    }

    /// The length of a shape's record, without its header.
    fn length(&self, shape: &Geometry) -> usize {
        let heights = self.document.heights_for(shape);
        let stored = |part: &Part| part.vertices.len() + usize::from(self.is_open(part, heights));
        let vertices: usize = shape.parts.iter().map(stored).sum();
        let (vertex, interval) = if self.has_heights { (24, 16) } else { (16, 0) };
        4 + match self.shape_type {
            _ if shape.parts.is_empty() => 0,
            ShapeType::Point => vertex,
            ShapeType::MultiPoint => 36 + interval + vertex * vertices,
            _ => 40 + 4 * shape.parts.len() + interval + vertex * vertices,
        }
    }

    /// Adds a shape's record, and gives its bounds unless it is null. `vertices` is only a buffer.
    fn push(
        &self,
        shape: &Geometry,
        vertices: &mut Vec<[f64; 3]>,
        file: &mut Vec<u8>,
    ) -> Option<Bounds> {
        let (heights, mut starts) = (self.document.heights_for(shape), Vec::new());
        vertices.clear();
        for part in &shape.parts {
            starts.push(vertices.len());
            self.trace(part, heights, vertices);
        }
        let bounds = vertices.iter().map(|&vertex| Bounds([vertex; 2])).reduce(Bounds::join);
        file.extend(bounds.map_or(ShapeType::Null as u32, |_| self.code()).to_le_bytes());
        let bounds = bounds?;
        let counts = match self.shape_type {
            ShapeType::Point => Vec::new(),
            ShapeType::MultiPoint => vec![vertices.len()],
            _ => [&[starts.len(), vertices.len()], &starts[..]].concat(),
        };
        let has_bounds = self.shape_type != ShapeType::Point;
        push_doubles(file, bounds.plane().into_iter().filter(|_| has_bounds));
        file.extend(counts.into_iter().flat_map(|count| (count as u32).to_le_bytes()));
        push_doubles(file, vertices.iter().flat_map(|&[x, y, _]| [x, y]));
        if self.has_heights {
            push_doubles(file, bounds.heights().into_iter().filter(|_| has_bounds));
            push_doubles(file, vertices.iter().map(|&[_, _, z]| z));
        }
        Some(bounds)
    }

    /// Adds the vertices of a part. Rings are closed, with shells clockwise and holes the other way.
    fn trace(&self, part: &Part, heights: Option<&[f64]>, vertices: &mut Vec<[f64; 3]>) {
        let start = vertices.len();
        let closing = part.vertices.first().filter(|_| self.is_open(part, heights));
        vertices.extend(part.vertices.iter().chain(closing).map(|&vertex| {
            let [x, y] = self.document.points[vertex as usize];
            [x, y, heights.map_or(0.0, |heights| heights[vertex as usize])]
        }));
        let wrong = if part.role == Role::Shell { Ordering::Greater } else { Ordering::Less };
        let ring = &mut vertices[start..];
        if part.role.is_ring() && winding(ring.iter().map(|&[x, y, _]| [x, y])) == wrong {
            ring.reverse();
        }
    }

    fn is_open(&self, part: &Part, heights: Option<&[f64]>) -> bool {
        part.role.is_ring() && is_open(&part.vertices, self.document.points, heights)
    }
}

impl ShapeType {
    fn of(kind: Kind) -> Option<Self> {
        match kind {
            Kind::Point => Some(Self::Point),
            Kind::MultiPoint => Some(Self::MultiPoint),
            Kind::LineString | Kind::MultiLineString => Some(Self::Line),
            Kind::Polygon | Kind::MultiPolygon => Some(Self::Polygon),
            Kind::Collection => None,
        }
    }

    fn plural(self) -> &'static str {
        match self {
            Self::Line => "lines",
            Self::Polygon => "polygons",
            _ => "points",
        }
    }
}

impl Bounds {
    fn join(self, other: Self) -> Self {
        let (Self([low, high]), Self([other_low, other_high])) = (self, other);
        Self([
            [0, 1, 2].map(|axis| low[axis].min(other_low[axis])),
            [0, 1, 2].map(|axis| high[axis].max(other_high[axis])),
        ])
    }

    fn plane(self) -> [f64; 4] {
        let [low, high] = self.0;
        [low[0], low[1], high[0], high[1]]
    }

    fn heights(self) -> [f64; 2] {
        self.0.map(|corner| corner[2])
    }
}

/// A length or an offset as the file gives it: big-endian, and in pairs of bytes.
fn words(bytes: usize) -> [u8; 4] {
    ((bytes / 2) as u32).to_be_bytes()
}

fn push_doubles(file: &mut Vec<u8>, values: impl Iterator<Item = f64>) {
    values.for_each(|value| file.extend(value.to_le_bytes()));
}
