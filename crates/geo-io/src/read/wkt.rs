//! Well-known text, with the extensions of PostGIS.
//!
//! The parser is our own because numbers must stay text until they are read, perhaps as exact
//! fractions, and because a fault needs its line.

use std::ops::Range;

use super::scanner::Scanner;
use super::{check_depth, chunks, quoted};
use crate::geometry::Role;
use crate::number::is_number;
use crate::{Kind, Layer, ReadError, ReadOptions, Source, Vertex};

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
/// One whose brackets do not close takes the whole text.
pub(super) fn extent(text: &str) -> Option<usize> {
    let mut scanner = Scanner::new(text);
    if !may_start(text) || srid(&mut scanner).is_err() {
        return None;
    }
    let name = scanner.word();
    if tag(name, &mut scanner).is_none()
        && !UNSUPPORTED.iter().any(|u| u.eq_ignore_ascii_case(name))
    {
        return None;
    }
    dimensions(&mut scanner);
    if scanner.accept_word("EMPTY") {
        return Some(scanner.offset);
    }
    // "Point (north)" is a label.
    let is_label = |word: &str| !word.is_empty() && !is_number(word);
    let first = scanner.accept(b'(').then(|| scanner.clone().word())?;
    if is_label(first) && !may_start(first) && !first.eq_ignore_ascii_case("EMPTY") {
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

/// A quick test of the first letters, which nearly all other text fails.
#[inline]
pub(super) fn may_start(text: &str) -> bool {
    let start = text.as_bytes().first_chunk().map(|start| start.map(|byte| byte & !0x20));
    matches!(
        start.as_ref(),
        Some(b"POI" | b"POL" | b"LIN" | b"MUL" | b"GEO" | b"SRI" | b"TRI" | b"TIN")
            | Some(b"CIR" | b"COM" | b"CUR")
    )
}

/// Reads any number of geometries, each as a row.
pub(super) fn read<P: Vertex>(text: &str, options: &ReadOptions) -> Result<Layer<P>, ReadError> {
    let mut layer = Layer::new(Source::Wkt, options.dimension);
    chunks::read(text, 0, &mut layer, &|range, layer| read_rows(text, range, layer))?;
    Ok(layer)
}

fn read_rows<P: Vertex>(
    text: &str,
    range: Range<usize>,
    layer: &mut Layer<P>,
) -> Result<usize, ReadError> {
    let mut scanner = Scanner::new(text);
    scanner.offset = range.start;
    loop {
        let end = scanner.offset.max(range.end);
        if !skip_between(&mut scanner) || scanner.offset >= range.end {
            return Ok(end);
        }
        read_row(&mut scanner, layer)
            .map_err(|error| error.at(text, scanner.offset.min(text.trim_end().len())))?;
    }
}

/// Reads a table's cell as a row.
pub(super) fn read_cell<P: Vertex>(cell: &str, layer: &mut Layer<P>) -> Result<(), ReadError> {
    let mut scanner = Scanner::new(cell);
    read_row(&mut scanner, layer)?;
    scanner.peek().map_or(Ok(()), |_| Err(scanner.expected("the end of the geometry")))
}

fn read_row<P: Vertex>(scanner: &mut Scanner, layer: &mut Layer<P>) -> Result<(), ReadError> {
    layer.name_srid(srid(scanner)?);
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

/// Reads the SRID before a geometry. It is 0 if there is none, or only the -1 of old PostGIS.
fn srid(scanner: &mut Scanner) -> Result<u32, ReadError> {
    if !scanner.accept_word("SRID") {
        return Ok(0);
    }
    scanner.expect(b'=')?;
    let code = scanner.word().parse().unwrap_or(0);
    scanner.expect(b';').map(|()| code)
}

/// What a type's name may end in, or be followed by: the numbers in a position, and how many of
/// them are coordinates. A measure counts as the fourth coordinate, and never as the third.
const DIMENSIONS: [(&str, Width); 3] = [("ZM", [4, 4]), ("Z", [3, 3]), ("M", [3, 2])];

type Width = [usize; 2];

fn dimensions(scanner: &mut Scanner) -> Option<Width> {
    DIMENSIONS.iter().find(|(letters, _)| scanner.accept_word(letters)).map(|named| named.1)
}

/// The type that a word names, and its dimensions if it or the next word names them.
fn tag(word: &str, scanner: &mut Scanner) -> Option<(Kind, Option<Width>)> {
    let by_name = |name: &str| match Kind::from_name(name) {
        None if name.eq_ignore_ascii_case("LINEARRING") => Some(Kind::LineString),
        None if name.eq_ignore_ascii_case("TRIANGLE") => Some(Kind::Polygon),
        kind => kind,
    };
    if let Some(kind) = by_name(word) {
        return Some((kind, dimensions(scanner)));
    }
    DIMENSIONS.into_iter().find_map(|(letters, width)| {
        let (name, end) = word.split_at_checked(word.len().checked_sub(letters.len())?)?;
        Some((by_name(name).filter(|_| end.eq_ignore_ascii_case(letters))?, Some(width)))
    })
}

fn geometry<P: Vertex>(
    scanner: &mut Scanner,
    layer: &mut Layer<P>,
    depth: usize,
) -> Result<Kind, ReadError> {
    check_depth(depth)?;
    let word = scanner.word();
    let (kind, width) = tag(word, scanner).ok_or_else(|| match word {
        "" => scanner.expected("a geometry"),
        _ => ReadError::new(format!("{} is not a geometry with straight edges", quoted(word))),
    })?;
    Body { layer, width, depth }.read(scanner, kind)?;
    Ok(kind)
}

/// What follows the name of a type.
struct Body<'a, P: Vertex> {
    layer: &'a mut Layer<P>,
    /// Holding all positions to one width exposes a missing comma.
    width: Option<Width>,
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
            (Kind::LineString, _) => self.path(scanner, Role::Path),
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
        let (mut numbers, mut found) = ([scanner.word(), scanner.word(), "", ""], 2);
        if numbers[1].is_empty() {
            return Err(scanner.expected("two numbers with a space between them"));
        }
        while found < numbers.len()
            && let Some(number) = accept_number(scanner)
        {
            (numbers[found], found) = (number, found + 1);
        }
        match *self.width.get_or_insert([found; 2]) {
            [expected, coordinates] if expected == found => {
                self.layer.has_measures |= found == 4 || coordinates < found;
                self.layer.push_text(&numbers[..coordinates])
            }
            [expected, _] => Err(ReadError::new(format!(
                "a position has {found} numbers, in a geometry that has {expected} to a position"
            ))),
        }
    }
}

/// Takes a number if one comes next.
#[inline]
fn accept_number<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let mut ahead = scanner.clone();
    let number = Some(ahead.word()).filter(|word| !word.is_empty() && is_number(word))?;
    *scanner = ahead;
    Some(number)
}
