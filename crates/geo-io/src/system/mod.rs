//! Coordinate systems, as files name them. No coordinate is ever transformed.

mod code;
mod definition;
mod horizontal;
mod likeness;
mod projection;
mod registry;
mod wkt;

use std::fmt;

use serde_json::Value;

use self::code::Code;
use self::horizontal::{Horizontal, stated_code};
use self::wkt::Node;

/// The coordinate system that a file names.
///
/// The feature `epsg` adds the definitions of the EPSG registry. Without it WGS 84 is the only system
/// whose code and definition give each other, and two codes always count as two systems.
///
/// ```
/// use geo_io::CoordinateSystem;
///
/// let system = CoordinateSystem::parse("urn:ogc:def:crs:OGC:1.3:CRS84").unwrap();
/// assert_eq!(system.to_string(), "EPSG:4326");
/// assert!(system.is_geographic() && system.differs_from(&CoordinateSystem::from_epsg(25832)));
/// ```
#[derive(Clone, Debug)]
pub struct CoordinateSystem {
    identity: Identity,
    wkt: Option<String>,
    horizontal: Box<Horizontal>,
}

/// What the whole system goes by.
#[derive(Clone, Debug)]
enum Identity {
    Code(Code),
    /// The codes of its horizontal and its vertical part.
    Compound(Code, Code),
    /// It has no code, so it keeps its definition in WKT or PROJJSON.
    Unlisted {
        name: String,
        text: String,
    },
}

impl CoordinateSystem {
    /// The system in any of its usual spellings, or `None` if the text is none of them.
    ///
    /// These are a code (`25832`, `EPSG:25832`, `EPSG:25832+7837`, `+init=epsg:25832`, a URN or a web
    /// address), WKT1, WKT2, the text of ESRI's `.prj`, and PROJJSON. A definition that states no code
    /// gets that of the listed system with the same datum, method, parameters and unit.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\0' || c == '\u{feff}');
        match Code::parse(text) {
            Some((code, None)) => Some(Self::from_code(code)),
            Some((horizontal, Some(vertical))) => Some(Self::from_parts(horizontal, vertical)),
            None if text.starts_with('{') => Self::from_projjson(text),
            None => Self::from_wkt(text),
        }
    }

    /// The system with this code in the EPSG registry. The other codes of web Mercator become 3857.
    pub fn from_epsg(code: u32) -> Self {
        Self::from_code(Code::epsg(code))
    }

    fn from_code(code: Code) -> Self {
        let wkt = code.number().and_then(registry::wkt);
        let nodes = wkt.as_deref().and_then(Node::parse).unwrap_or_default();
        let horizontal = parts(&nodes).first().and_then(|part| Horizontal::as_stated(part));
        let horizontal =
            horizontal.unwrap_or_else(|| Horizontal::undefined(Some(code.clone()), None));
        Self { identity: Identity::Code(code), horizontal: Box::new(horizontal), wkt }
    }

    fn from_parts(horizontal: Code, vertical: Code) -> Self {
        let numbers = horizontal.number().zip(vertical.number());
        if let Some(code) = numbers.and_then(|(first, second)| registry::compound(first, second)) {
            return Self::from_epsg(code);
        }
        Self {
            wkt: numbers.and_then(|(first, second)| registry::compound_wkt(first, second)),
            horizontal: Self::from_code(horizontal.clone()).horizontal,
            identity: Identity::Compound(horizontal, vertical),
        }
    }

    fn from_wkt(text: &str) -> Option<Self> {
        let nodes = Node::parse(text)?;
        let parts = parts(&nodes);
        let horizontal = Box::new(Horizontal::recognised(parts.first()?)?);
        let listed = match (&parts[1..], horizontal.code.clone()) {
            ([], code) => code.map(Self::from_code),
            _ if let Some(code) = stated_code(&nodes[0]).filter(|_| nodes[0].is(COMPOUND)) => {
                let whole = Self::from_code(code);
                (whole.wkt.is_none() || !whole.horizontal.differs_from(&horizontal))
                    .then_some(whole)
            }
            ([vertical], Some(code)) if vertical.is(definition::VERTICAL) => stated_code(vertical)
                .or_else(|| registry::recognise_vertical(vertical).map(Code::epsg))
                .map(|vertical| Self::from_parts(code, vertical)),
            _ => None,
        };
        // The table knows nothing of a shift to WGS 84 that the text may give.
        let has_shift = text.contains("TOWGS84") || nodes[0].is(BOUND);
        Some(match listed {
            Some(listed) if listed.wkt.is_none() => {
                Self { wkt: Some(text.to_owned()), horizontal, ..listed }
            }
            Some(listed) if has_shift => Self { wkt: Some(text.to_owned()), ..listed },
            Some(listed) => listed,
            None => {
                let name = Vec::from_iter(parts.iter().map(|part| part.name())).join(" + ");
                let identity = Identity::Unlisted { name, text: text.to_owned() };
                Self { identity, wkt: Some(text.to_owned()), horizontal }
            }
        })
    }

    fn from_projjson(text: &str) -> Option<Self> {
        let code = |system: &Value| {
            let id = system.get("id").unwrap_or(&system["ids"][0]);
            Code::new(id["authority"].as_str()?, &plain(&id["code"]))
        };
        let json: Value = serde_json::from_str(text).ok()?;
        let whole = json.get("source_crs").unwrap_or(&json);
        let first = whole["components"].get(0).unwrap_or(whole);
        let is_geographic = match first["type"].as_str() {
            Some("GeographicCRS") => Some(true),
            Some("ProjectedCRS") => Some(false),
            _ => None,
        };
        let stated = Box::new(Horizontal::undefined(code(first), is_geographic));
        let listed = code(whole).map(Self::from_code);
        match listed
            .or_else(|| Some(Self::from_parts(code(first)?, code(&whole["components"][1])?)))
        {
            Some(listed) if listed.wkt.is_some() => Some(listed),
            Some(listed) => Some(Self { horizontal: stated, ..listed }),
            None if whole["type"].as_str()?.ends_with("CRS") => {
                let name = whole["name"].as_str()?.to_owned();
                let horizontal =
                    code(first).map_or(stated, |code| Self::from_code(code).horizontal);
                let identity = Identity::Unlisted { name, text: text.to_owned() };
                Some(Self { identity, wkt: None, horizontal })
            }
            None => None,
        }
    }

    /// The system that the member `crs` of a GeoJSON object names.
    pub(crate) fn from_geojson(member: &str) -> Option<Self> {
        let member: Value = serde_json::from_str(member).ok()?;
        let mut values = ["name", "code", "urn", "href", "url"].iter();
        let value = values.find_map(|name| member["properties"].get(name));
        Self::parse(&plain(value.unwrap_or(&member)))
    }

    /// The member `crs` that names it in GeoJSON, if one can. GDAL takes a definition for a name too.
    pub(crate) fn to_geojson(&self) -> Option<String> {
        let name = match &self.identity {
            Identity::Code(Code::Epsg(4326)) => "urn:ogc:def:crs:OGC:1.3:CRS84".to_owned(),
            Identity::Code(code) => format!("urn:ogc:def:crs:{}", code.urn()),
            Identity::Compound(first, second) => {
                format!("urn:ogc:def:crs,crs:{},crs:{}", first.urn(), second.urn())
            }
            Identity::Unlisted { text, .. } => text.clone(),
        };
        let name = serde_json::to_string(&name).ok()?;
        Some(format!(r#"{{"type":"name","properties":{{"name":{name}}}}}"#))
    }

    /// Its code in the EPSG registry, if it is known to have one. That of a compound system is the
    /// code of the whole.
    pub fn epsg(&self) -> Option<u32> {
        match self.identity {
            Identity::Code(Code::Epsg(code)) => Some(code),
            _ => None,
        }
    }

    /// Its definition as well-known text, if that is known: WKT1 with the code for a listed system,
    /// and otherwise the text that it was read from.
    pub fn wkt(&self) -> Option<&str> {
        self.wkt.as_deref()
    }

    /// Whether its coordinates are known to be longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.horizontal.is_geographic == Some(true)
    }

    /// Whether the same coordinates are known to mean another place in the other system.
    ///
    /// Heights play no part, and neither does the order of the axes, since x comes first in any file.
    pub fn differs_from(&self, other: &Self) -> bool {
        self.horizontal.differs_from(&other.horizontal)
    }
}

/// The code if it has one, and otherwise the name.
impl fmt::Display for CoordinateSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.identity {
            Identity::Code(code) => code.fmt(f),
            Identity::Compound(first, second) => write!(f, "{first}+{second}"),
            Identity::Unlisted { name, .. } if name.is_empty() => f.write_str("an unnamed system"),
            Identity::Unlisted { name, .. } => f.write_str(name),
        }
    }
}

const COMPOUND: &[&str] = &["COMPD_CS", "COMPOUNDCRS"];
const BOUND: &[&str] = &["BOUNDCRS"];

/// The single systems among the nodes and within them, the horizontal one first.
fn parts<'a>(nodes: &'a [Node<'a>]) -> Vec<&'a Node<'a>> {
    let within = |node: &'a Node<'a>| match definition::is_geographic(node) {
        Some(_) => vec![node],
        None if node.is(COMPOUND) || node.is(BOUND) || node.is(&["SOURCECRS"]) => {
            parts(&node.children)
        }
        None => Vec::new(),
    };
    nodes.iter().flat_map(within).collect()
}

/// A string without its quotes, or any other value as it is written.
fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}
