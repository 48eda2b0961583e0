//! Well-known text, with the extensions of PostGIS.

use super::scanner::Scanner;
use super::{check_depth, quoted};
use crate::geometry::Role;
use crate::vertex::is_number;
use crate::{Kind, Layer, ReadError, Source, Vertex};

const BRACKETS: [u8; 2] = *b"()";

/// The types that have a name in WKT and no meaning here.
const UNSUPPORTED: [&str; 7] = [
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "POLYHEDRALSURFACE",
    "TIN",
];

/// Whether the text is geometries alone, as opposed to a table that may have a column of them.
pub(super) fn recognizes(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    skip_between(&mut scanner);
    let Some(length) = extent(scanner.rest()) else { return false };
    let after = scanner.rest()[length..].lines().next().unwrap_or_default();
    let after = after.trim_start_matches([' ', '\t', ',', ';']);
    after.is_empty() || after.starts_with(['#', '(', ')']) || extent(after).is_some()
}

/// The length of the geometry that the text starts with, judged by its name and brackets alone.
pub(super) fn extent(text: &str) -> Option<usize> {
    let mut scanner = Scanner::new(text);
    skip_srid(&mut scanner).ok()?;
    let name = scanner.clone().word();
    if tag(&mut scanner).is_err() && !UNSUPPORTED.iter().any(|u| u.eq_ignore_ascii_case(name)) {
        return None;
    }
    if scanner.accept_word("EMPTY") {
        return Some(scanner.offset);
    }
    scanner.expect(b'(').ok()?;
    // "Point (north)" is a label.
    let first = scanner.clone().word();
    if name.eq_ignore_ascii_case("POINT") && !is_number(first) {
        return None;
    }
    let mut depth = 1;
    for position in memchr::memchr2_iter(b'(', b')', scanner.rest().as_bytes()) {
        depth += if scanner.rest().as_bytes()[position] == b'(' { 1 } else { -1_i64 };
        if depth == 0 {
            return Some(scanner.offset + position + 1);
        }
    }
    Some(text.len())
}

/// Reads any number of geometries, each as a row.
pub(super) fn read<P: Vertex>(text: &str) -> Result<Layer<P>, ReadError> {
    let (mut layer, mut scanner) = (Layer::new(Source::Wkt), Scanner::new(text));
    while skip_between(&mut scanner) {
        read_row(&mut scanner, &mut layer)
            .map_err(|error| error.at(text, scanner.offset.min(text.trim_end().len())))?;
    }
    Ok(layer)
}

/// Reads a table's cell as a row.
pub(super) fn read_cell<P: Vertex>(cell: &str, layer: &mut Layer<P>) -> Result<(), ReadError> {
    let mut scanner = Scanner::new(cell);
    read_row(&mut scanner, layer)?;
    scanner.peek().map_or(Ok(()), |_| Err(scanner.expected("the end of the geometry")))
}

fn read_row<P: Vertex>(scanner: &mut Scanner, layer: &mut Layer<P>) -> Result<(), ReadError> {
    skip_srid(scanner)?;
    let kind = geometry(scanner, layer, 0)?;
    layer.end_row(kind);
    Ok(())
}

/// Skips separators and comments, and says whether anything follows.
fn skip_between(scanner: &mut Scanner) -> bool {
    while let Some(byte) = scanner.peek() {
        let rest = scanner.rest();
        scanner.offset += match byte {
            b',' | b';' => 1,
            _ if ["#", "--", "//"].iter().any(|mark| rest.starts_with(mark)) => {
                rest.find('\n').unwrap_or(rest.len())
            }
            _ => return true,
        };
    }
    false
}

fn skip_srid(scanner: &mut Scanner) -> Result<(), ReadError> {
    if scanner.accept_word("SRID") {
        scanner.expect(b'=')?;
        scanner.word();
        scanner.expect(b';')?;
    }
    Ok(())
}

/// Reads a type, and the numbers in each position if it names its dimensions.
fn tag(scanner: &mut Scanner) -> Result<(Kind, Option<usize>), ReadError> {
    let word = scanner.word();
    if word.is_empty() {
        return Err(scanner.expected("a geometry"));
    }
    let by_name = |name: &str| match Kind::from_name(name) {
        None if name.eq_ignore_ascii_case("LINEARRING") => Some(Kind::LineString),
        None if name.eq_ignore_ascii_case("TRIANGLE") => Some(Kind::Polygon),
        kind => kind,
    };
    let dimensions = [("ZM", 4), ("Z", 3), ("M", 3)];
    if let Some(kind) = by_name(word) {
        let named = dimensions.iter().find(|(letters, _)| scanner.accept_word(letters));
        return Ok((kind, named.map(|named| named.1)));
    }
    let capitals = word.to_ascii_uppercase();
    let joined = |(letters, width)| Some((by_name(capitals.strip_suffix(letters)?)?, Some(width)));
    dimensions.into_iter().find_map(joined).ok_or_else(|| {
        ReadError::new(format!("{} is not a geometry with straight edges", quoted(word)))
    })
}

fn geometry<P: Vertex>(
    scanner: &mut Scanner,
    layer: &mut Layer<P>,
    depth: usize,
) -> Result<Kind, ReadError> {
    check_depth(depth)?;
    let (kind, width) = tag(scanner)?;
    Body { layer, width, depth }.read(scanner, kind)?;
    Ok(kind)
}

/// What follows the name of a type.
struct Body<'a, P> {
    layer: &'a mut Layer<P>,
    /// The numbers in each position. Holding all to one count exposes a missing comma.
    width: Option<usize>,
    depth: usize,
}

impl<P: Vertex> Body<'_, P> {
    fn read(&mut self, scanner: &mut Scanner, kind: Kind) -> Result<(), ReadError> {
        if scanner.accept_word("EMPTY") {
            return Ok(());
        }
        match (kind, kind.member()) {
            (Kind::Point, _) => {
                let bracketed = scanner.accept(b'(');
                self.position(scanner)?;
                self.layer.end_part(Role::Point);
                if bracketed { scanner.expect(b')') } else { Ok(()) }
            }
            (Kind::LineString, _) => self.path(scanner, Role::Line),
            (Kind::Polygon, _) => {
                let start = self.layer.points().len();
                scanner.list(BRACKETS, |scanner, _| {
                    self.path(scanner, Role::of_ring(self.layer.points().len() - start))
                })
            }
            (_, Some(member)) => scanner.list(BRACKETS, |scanner, _| self.read(scanner, member)),
            (_, None) => scanner.list(BRACKETS, |scanner, _| {
                geometry(scanner, self.layer, self.depth + 1).map(drop)
            }),
        }
    }

    fn path(&mut self, scanner: &mut Scanner, role: Role) -> Result<(), ReadError> {
        if !scanner.accept_word("EMPTY") {
            scanner.list(BRACKETS, |scanner, _| self.position(scanner))?;
            self.layer.end_part(role);
        }
        Ok(())
    }

    fn position(&mut self, scanner: &mut Scanner) -> Result<(), ReadError> {
        let (x, y) = (scanner.word(), scanner.word());
        if y.is_empty() {
            return Err(scanner.expected("two numbers with a space between them"));
        }
        self.layer.push(P::parse(x, y)?);
        let mut width = 2;
        while width < 4 && accept_number(scanner) {
            width += 1;
        }
        match *self.width.get_or_insert(width) {
            expected if expected == width => Ok(()),
            expected => Err(ReadError::new(format!(
                "a position has {width} numbers, in a geometry that has {expected} to a position"
            ))),
        }
    }
}

/// Takes a number if one comes next.
#[inline]
fn accept_number(scanner: &mut Scanner) -> bool {
    let mut ahead = scanner.clone();
    let word = ahead.word();
    let found = !word.is_empty() && is_number(word);
    if found {
        *scanner = ahead;
    }
    found
}
