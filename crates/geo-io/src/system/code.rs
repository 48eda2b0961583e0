//! The codes under which authorities list systems, and their spellings.

use std::fmt;

/// A system's code. One system has one code here, even if it is listed under several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Epsg(u32),
    Esri(u32),
    Other { authority: String, code: String },
}

/// ESRI uses EPSG's numbers up to this one, and its own beyond.
const LAST_OF_EPSG: u32 = 32767;

/// Authorities that are known without `urn:` or a web address before them.
const AUTHORITIES: &[&str] =
    &["EPSG", "ESRI", "OGC", "CRS", "OSGEO", "IGNF", "IAU", "IAU_2015", "NKG", "NRCAN", "PROJ"];

impl Code {
    pub(super) fn epsg(number: u32) -> Self {
        match number {
            3785 | 102_100 | 102_113 | 900_913 => Self::Epsg(3857),
            _ => Self::Epsg(number),
        }
    }

    /// The code of a number that EPSG or ESRI has given.
    pub(super) fn numbered(number: u32) -> Self {
        match Self::epsg(number) {
            Self::Epsg(number) if number > LAST_OF_EPSG => Self::Esri(number),
            code => code,
        }
    }

    pub(super) fn new(authority: &str, code: &str) -> Option<Self> {
        let is_word = |word: &str| {
            !word.is_empty()
                && word.bytes().all(|b| b.is_ascii_alphanumeric() || b"_.".contains(&b))
        };
        let authority = authority.to_ascii_uppercase();
        let number = code.parse().ok().filter(|&number| number > 0);
        match (&*authority, code.to_ascii_uppercase().trim_start_matches("CRS")) {
            _ if !is_word(&authority) || !is_word(code) => None,
            ("EPSG" | "OSGEO", _) => number.map(Self::epsg),
            ("ESRI", _) => number.map(Self::numbered),
            // These differ from EPSG's in the order of the axes alone, and x is always longitude.
            ("OGC" | "CRS", "84") => Some(Self::Epsg(4326)),
            ("OGC" | "CRS", "84H") => Some(Self::Epsg(4979)),
            ("OGC" | "CRS", "83") => Some(Self::Epsg(4269)),
            ("OGC" | "CRS", "27") => Some(Self::Epsg(4267)),
            _ => Some(Self::Other { authority, code: code.to_owned() }),
        }
    }

    /// The code that a text spells, and that of the vertical system if it spells two.
    pub(super) fn parse(text: &str) -> Option<(Self, Option<Self>)> {
        if let Some(parts) = after(text, "urn:ogc:def:crs,crs:") {
            let (horizontal, vertical) = parts.split_once(",crs:")?;
            return Some((Self::in_urn(horizontal)?, Some(Self::in_urn(vertical)?)));
        }
        if let Some(setting) = after(text, "+init=") {
            // Any other setting may change the system.
            let mut words = setting.split_whitespace();
            let code = Self::plain(words.next()?)?;
            return words
                .all(|word| ["+no_defs", "+type=crs"].contains(&word))
                .then_some((code, None));
        }
        if let Some(urn) = after(text, "urn:") {
            return Some((Self::in_urn(urn.split_once(":crs:")?.1)?, None));
        }
        if let Some(address) = after(text, "http://").or_else(|| after(text, "https://")) {
            return Some((Self::in_address(address)?, None));
        }
        match text.split_once('+') {
            Some((horizontal, vertical)) => {
                Some((Self::plain(horizontal)?, Some(Self::plain(vertical)?)))
            }
            None => Some((Self::plain(text)?, None)),
        }
    }

    /// `EPSG:25832`, `SRID=25832`, `25832` or `CRS84`.
    fn plain(text: &str) -> Option<Self> {
        let text = after(text.trim(), "SRID=").unwrap_or(text.trim());
        match text.split_once([':', ' ']) {
            Some((authority, code)) => {
                AUTHORITIES.iter().find(|known| known.eq_ignore_ascii_case(authority))?;
                Self::new(authority, code.trim_start_matches([':', ' ']))
            }
            None if text.eq_ignore_ascii_case("WGS84") => Some(Self::Epsg(4326)),
            None if after(text, "CRS").is_some() => {
                Self::new("OGC", text).filter(|code| code.number().is_some())
            }
            None => Self::new("EPSG", text),
        }
    }

    /// `AUTHORITY:VERSION:CODE`, where the version may be empty or missing.
    fn in_urn(text: &str) -> Option<Self> {
        Self::new(text.split_once(':')?.0, text.rsplit_once(':')?.1)
    }

    fn in_address(address: &str) -> Option<Self> {
        let address = address.strip_prefix("www.").unwrap_or(address);
        match Vec::from_iter(address.split(['/', '#']))[..] {
            [_, "def", "crs", authority, _, code, ..]
            | ["spatialreference.org", "ref", authority, code, ..] => Self::new(authority, code),
            [_, "gml", "srs", "epsg.xml", code] => Self::new("EPSG", code),
            ["epsg.io", page, ..] => Self::new("ESRI", page.split('.').next()?),
            _ => None,
        }
    }

    /// Its number with EPSG or ESRI. The two never give the same one to different systems.
    pub(super) fn number(&self) -> Option<u32> {
        match self {
            Self::Epsg(number) | Self::Esri(number) => Some(*number),
            Self::Other { .. } => None,
        }
    }

    /// Whether its coordinates are angles, where the code alone tells.
    pub(super) fn is_geographic(&self) -> Option<bool> {
        match self {
            Self::Epsg(4267 | 4269 | 4326 | 4979) => Some(true),
            Self::Esri(37_001..=37_260 | 104_000..=104_999) => Some(true),
            Self::Epsg(3857) | Self::Esri(53_000..=54_999 | 102_000..=103_999) => Some(false),
            _ => None,
        }
    }

    /// Whether both are on one authority's list, on which another code is another system.
    pub(super) fn shares_authority(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Epsg(_), Self::Epsg(_)) | (Self::Esri(_), Self::Esri(_)) => true,
            (Self::Other { authority, .. }, Self::Other { authority: other, .. }) => {
                authority == other
            }
            _ => false,
        }
    }

    /// What follows `crs:` in its URN.
    pub(super) fn urn(&self) -> String {
        self.to_string().replace(':', "::")
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Epsg(number) => write!(f, "EPSG:{number}"),
            Self::Esri(number) => write!(f, "ESRI:{number}"),
            Self::Other { authority, code } => write!(f, "{authority}:{code}"),
        }
    }
}

/// The text after a prefix in any case.
fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}
