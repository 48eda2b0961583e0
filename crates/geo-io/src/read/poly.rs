//! Triangle's `.poly` and `.node`: vertices, segments between them, and points in holes and regions.
//!
//! Each section is a line with its count, and then a numbered line for each item.

use std::path::Path;

use super::{encoding, quoted};
use crate::properties::Class;
use crate::{Layer, Number, ReadError, ReadOptions, RegionSeed, Seeds, Source, Vertex};

/// The layer in a text, if the file's name or else its whole content says that it has this format.
pub(super) fn try_read<P: Vertex>(
    text: &str,
    path: Option<&Path>,
    options: &ReadOptions,
) -> Option<Result<Layer<P>, ReadError>> {
    let is_named = |name: &str| {
        path.and_then(Path::extension).is_some_and(|own| own.eq_ignore_ascii_case(name))
    };
    if is_named("poly") || is_named("node") {
        return Some(read(text, path, options, is_named("poly")));
    }
    // A table may start with the same four numbers, and in vain is tried only as far as it fits.
    let first = Records::new(text).next()?;
    let has_header =
        matches!(first.words[..], [_, "2", _, "0" | "1"]) && options.columns.is_empty();
    has_header.then(|| read(text, None, options, true)).filter(Result::is_ok)
}

/// A row for each vertex, and then one for each segment.
fn read<P: Vertex>(
    text: &str,
    path: Option<&Path>,
    options: &ReadOptions,
    has_segments: bool,
) -> Result<Layer<P>, ReadError> {
    if text.lines().next_back().is_some_and(|last| last.trim() == "END") {
        return Err(ReadError::new(
            "this is a polygon filter of Osmosis, and not a file of Triangle",
        ));
    }
    let (mut records, mut layer) =
        (Records::new(text), Layer::new(Source::Poly, options.dimension));
    let mut nodes = Nodes::<P::Number>::read(&mut records, &mut layer)?;
    if nodes.positions.is_empty() && has_segments {
        nodes = Nodes::beside(path, options, &mut layer)?;
    }
    let push = |layer: &mut Layer<P>, position: &[P::Number]| {
        layer.push(&Vec::from_iter(position), |number| Ok(number.clone()))
    };
    for (position, &marker) in nodes.positions.iter().zip(&nodes.markers) {
        push(&mut layer, position)?;
        end_row(&mut layer, 1, marker);
    }
    if has_segments {
        let header = records.header("segments")?;
        let has_markers = header.flag(1)?;
        records.section(&header, "segments", 3 + usize::from(has_markers), &mut |record| {
            (1..3).try_for_each(|word| push(&mut layer, nodes.named(record.word(word)?)?))?;
            end_row(&mut layer, 2, has_markers.then(|| record.marker(3)).transpose()?);
            Ok(())
        })?;
        layer.seeds = Some(seeds(&mut records)?);
    }
    records.finish(&mut layer).map(|()| layer)
}

fn end_row<P: Vertex>(layer: &mut Layer<P>, width: usize, marker: Option<i32>) {
    if let Some(marker) = marker {
        let (row, column) = (layer.row_count(), layer.properties.column("marker"));
        layer.properties.push(row, column, Class::Json, &marker.to_string());
    }
    layer.end_plain_row(width);
}

/// The holes, and the regions if there are any.
fn seeds(records: &mut Records) -> Result<Seeds, ReadError> {
    let (mut seeds, header) = (Seeds::default(), records.header("holes")?);
    let point = |record: &Record| <[f64; 2]>::parse(record.word(1)?, record.word(2)?);
    records
        .section(&header, "holes", 3, &mut |record| point(record).map(|at| seeds.holes.push(at)))?;
    let Some(header) = records.next() else { return Ok(seeds) };
    records.section(&header, "regions", 5, &mut |record| {
        let (point, attribute) = (point(record)?, Number::parse(record.word(3)?)?);
        let area = record.words.get(4).map(|word| <f64 as Number>::parse(word)).transpose()?;
        seeds.regions.push(RegionSeed {
            point,
            attribute,
            max_area: area.filter(|&area| area > 0.0),
        });
        Ok(())
    })?;
    Ok(seeds)
}

struct Nodes<N> {
    /// Each has x and y, and its first attribute as a height.
    positions: Vec<Vec<N>>,
    markers: Vec<Option<i32>>,
    /// The number of the first.
    first: usize,
}

impl<N: Number> Nodes<N> {
    fn read<P: Vertex>(records: &mut Records, layer: &mut Layer<P>) -> Result<Self, ReadError> {
        let header = records.header("vertices")?;
        if header.count_or(1, 2)? != 2 {
            return Err(ReadError::new("the dimension must be 2").on_line(header.line));
        }
        let (attributes, has_markers) = (header.count_or(2, 0)?.min(1 << 30), header.flag(3)?);
        let mut nodes = Self { positions: Vec::new(), markers: Vec::new(), first: 0 };
        let width = 3 + attributes + usize::from(has_markers);
        records.section(&header, "vertices", width, &mut |record| {
            let number: usize = whole(record.word(0)?)?;
            if nodes.positions.is_empty() {
                nodes.first = number.min(1);
            }
            let expected = nodes.first + nodes.positions.len();
            if number != expected {
                return Err(ReadError::new(format!(
                    "expected vertex {expected}, but found {number}"
                )));
            }
            let position = (1..3 + attributes.min(1)).map(|word| N::parse(record.word(word)?));
            nodes.positions.push(position.collect::<Result<_, _>>()?);
            nodes.markers.push(has_markers.then(|| record.marker(3 + attributes)).transpose()?);
            Ok(())
        })?;
        if attributes > 1 && !nodes.positions.is_empty() {
            layer
                .note("the first attribute of a vertex is its height, and the others were dropped");
        }
        Ok(nodes)
    }

    /// Those in the `.node` file of a `.poly` file's name.
    fn beside<P: Vertex>(
        path: Option<&Path>,
        options: &ReadOptions,
        layer: &mut Layer<P>,
    ) -> Result<Self, ReadError> {
        let places =
            path.into_iter().flat_map(|path| ["node", "NODE"].map(|end| path.with_extension(end)));
        let Some(place) = places.into_iter().find(|place| place.is_file()) else {
            return Err(ReadError::new("it has no vertices, and there is no .node file beside it"));
        };
        let mut read = || {
            let content = std::fs::read(&place)?;
            let (text, _) = encoding::decode_with_note(content, options.encoding.as_deref())?;
            let mut records = Records::new(&text);
            let nodes = Self::read(&mut records, layer)?;
            records.finish(layer).map(|()| nodes)
        };
        read().map_err(|error| ReadError::new(format!("{}: {error}", place.display())))
    }

    fn named(&self, number: &str) -> Result<&[N], ReadError> {
        let position =
            whole::<usize>(number)?.checked_sub(self.first).and_then(|at| self.positions.get(at));
        Ok(position.ok_or_else(|| ReadError::new(format!("there is no vertex {number}")))?)
    }
}

/// The lines that have words, without their comments.
struct Records<'a> {
    lines: std::iter::Zip<std::ops::RangeFrom<usize>, std::str::Lines<'a>>,
    /// The first line with more words than its section has use for.
    surplus: Option<usize>,
}

struct Record<'a> {
    line: usize,
    words: Vec<&'a str>,
}

impl<'a> Records<'a> {
    fn new(text: &'a str) -> Self {
        Self { lines: (1..).zip(text.lines()), surplus: None }
    }

    fn next(&mut self) -> Option<Record<'a>> {
        self.lines.find_map(|(line, text)| {
            let words = text.split('#').next()?.split_whitespace();
            let words = Vec::from_iter(words.map(|word| word.strip_suffix(',').unwrap_or(word)));
            (!words.is_empty()).then_some(Record { line, words })
        })
    }

    fn header(&mut self, items: &str) -> Result<Record<'a>, ReadError> {
        self.next().ok_or_else(|| ReadError::new(format!("it ends before the number of {items}")))
    }

    /// Visits as many records as a header counts. Each has up to `width` words.
    fn section(
        &mut self,
        header: &Record,
        items: &str,
        width: usize,
        visit: &mut dyn FnMut(&Record) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        // A count that is too small would make a header of the next item.
        let most = match items {
            "vertices" => 4,
            "segments" => 2,
            _ => 1,
        };
        if header.words.get(most).is_some_and(|word| crate::number::is_number(word)) {
            let cause = format!("expected the number of {items}; is the count before it right?");
            return Err(ReadError::new(cause).on_line(header.line));
        }
        let count = header.count_or(0, 0)?;
        for done in 0..count {
            let short = || ReadError::new(format!("it ends after {done} of {count} {items}"));
            let record = self.next().ok_or_else(short)?;
            visit(&record).map_err(|error| error.on_line(record.line))?;
            self.surplus = self.surplus.or((record.words.len() > width).then_some(record.line));
        }
        Ok(())
    }

    fn finish<P: Vertex>(mut self, layer: &mut Layer<P>) -> Result<(), ReadError> {
        if let Some(record) = self.next() {
            return Err(
                ReadError::new("there is more than the counts announce").on_line(record.line)
            );
        }
        if let Some(line) = self.surplus {
            layer.note(&format!(
                "values that no header announces were left out, first on line {line}"
            ));
        }
        Ok(())
    }
}

impl Record<'_> {
    fn word(&self, position: usize) -> Result<&str, ReadError> {
        let missing = || ReadError::new(format!("expected more than {} values", self.words.len()));
        self.words.get(position).copied().ok_or_else(missing)
    }

    fn count_or(&self, position: usize, default: usize) -> Result<usize, ReadError> {
        let count = self.words.get(position).map_or(Ok(default), |word| whole(word));
        count.map_err(|error| error.on_line(self.line))
    }

    /// Whether a header announces a marker on each line.
    fn flag(&self, position: usize) -> Result<bool, ReadError> {
        match self.count_or(position, 0)? {
            count @ (0 | 1) => Ok(count == 1),
            _ => Err(ReadError::new("the number of markers must be 0 or 1").on_line(self.line)),
        }
    }

    /// One that is left out is 0.
    fn marker(&self, position: usize) -> Result<i32, ReadError> {
        self.words.get(position).map_or(Ok(0), |word| whole(word))
    }
}

/// An integer, which scripts often print as `3.0` or `3.000000e+00`.
fn whole<T: TryFrom<i64>>(word: &str) -> Result<T, ReadError> {
    let value = word.parse::<f64>().ok().filter(|value| value.fract() == 0.0 && value.abs() < 1e15);
    let fault =
        || ReadError::new(format!("expected a whole number in range, but found {}", quoted(word)));
    value.and_then(|value| T::try_from(value as i64).ok()).ok_or_else(fault)
}
