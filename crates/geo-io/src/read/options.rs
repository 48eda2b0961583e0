use crate::CoordinateSystem;

/// What a reader cannot always tell from a file. The default leaves everything to the content.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How many coordinates each vertex has: 2 by default, and at least 1.
    ///
    /// [`Layer::into_coordinates`](crate::Layer::into_coordinates) gives them all.
    pub dimension: usize,
    /// The columns of the coordinates, by name or by position from 1: x and y for points, and
    /// perhaps their heights; x, y, x and y for segments; or one for each dimension.
    pub columns: Vec<String>,
    /// The column of WKT or hex WKB, by name or by position from 1.
    pub geometry: Option<String>,
    /// The ASCII character between cells. A space stands for any run of spaces and tabs.
    pub delimiter: Option<u8>,
    /// The decimal mark in a table's numbers.
    pub decimal: Option<DecimalMark>,
    /// Whether a row that starts with `#` is a comment, even if it reads as data.
    pub comments: Option<bool>,
    /// A label of the WHATWG Encoding Standard, such as `shift_jis`. A byte-order mark overrules it.
    pub encoding: Option<String>,
    /// Whether a row with an empty coordinate is a row without a geometry, and no error.
    pub skip_empty: bool,
    /// Whether four columns of numbers without known names are segments, and no error.
    pub expect_segments: bool,
    /// Whether the first columns of numbers without known names are the coordinates, however many
    /// follow. That is always so outside the plane.
    pub first_columns: bool,
    /// Whether a reader may leave out the properties, to save time and memory. That of LAS does.
    pub skip_properties: bool,
    /// The layer to read, from a GeoPackage or an archive that has several.
    pub layer: Option<String>,
    /// Whether heights are kept. By default they are.
    pub heights: bool,
    /// The coordinate system, whatever the file says. No coordinate is transformed.
    pub system: Option<CoordinateSystem>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            dimension: 2,
            columns: Vec::new(),
            geometry: None,
            delimiter: None,
            decimal: None,
            comments: None,
            encoding: None,
            skip_empty: false,
            expect_segments: false,
            first_columns: false,
            skip_properties: false,
            layer: None,
            heights: true,
            system: None,
        }
    }
}

/// What parts the whole of a number from its fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}
