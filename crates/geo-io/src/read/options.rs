/// What a reader cannot always tell from a file. The default leaves everything to the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The columns of x, by name or by position from 1: one for points, two for segments.
    pub x: Vec<String>,
    /// The columns of y, as many as of x.
    pub y: Vec<String>,
    /// The column of WKT or hex WKB, by name or by position from 1.
    pub geometry: Option<String>,
    /// The ASCII character between cells. A space stands for any run of spaces and tabs.
    pub delimiter: Option<u8>,
    /// The decimal mark in a table's coordinates.
    pub decimal: Option<DecimalMark>,
    /// Whether a row that starts with `#` is a comment, even if it reads as data.
    pub comments: Option<bool>,
    /// A label of the WHATWG Encoding Standard, such as `shift_jis`. A byte-order mark overrules it.
    pub encoding: Option<String>,
    /// Whether a row with an empty coordinate is a row without a geometry, and no error.
    pub skip_empty: bool,
    /// Whether four columns of numbers without known names are segments, and no error.
    pub expect_segments: bool,
}

/// What parts the whole of a number from its fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}
