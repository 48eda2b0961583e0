//! Coordinate systems, as files name them. No coordinate is ever transformed.

use std::fmt;

/// The coordinate system that a file names.
#[derive(Clone, Debug)]
pub struct CoordinateSystem {
    text: String,
    epsg: Option<u32>,
}

impl CoordinateSystem {
    /// The system in any of its usual spellings, or `None` if the text is none of them.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if text.contains('[') {
            return Some(Self { text: text.to_owned(), epsg: None });
        }
        text.rsplit([':', '/']).next()?.parse().ok().map(Self::from_epsg)
    }

    /// The system with this code in the EPSG registry.
    pub fn from_epsg(code: u32) -> Self {
        Self { text: format!("EPSG:{code}"), epsg: Some(code) }
    }

    /// The system that the member `crs` of a GeoJSON object names.
    pub(crate) fn from_geojson(member: &str) -> Option<Self> {
        let member: serde_json::Value = serde_json::from_str(member).ok()?;
        Self::parse(member["properties"]["name"].as_str()?)
    }

    /// The member `crs` that names it in GeoJSON, if one can.
    pub(crate) fn to_geojson(&self) -> Option<String> {
        let name = format!("urn:ogc:def:crs:EPSG::{}", self.epsg?);
        Some(format!(r#"{{"type":"name","properties":{{"name":"{name}"}}}}"#))
    }

    /// Its code in the EPSG registry, if it is known to have one.
    pub fn epsg(&self) -> Option<u32> {
        self.epsg
    }

    /// Its definition as well-known text, if that is known.
    pub fn wkt(&self) -> Option<&str> {
        self.epsg.is_none().then_some(&self.text)
    }

    /// Whether its coordinates are known to be longitude and latitude.
    pub fn is_geographic(&self) -> bool {
        self.epsg == Some(4326)
    }

    /// Whether the same coordinates are known to mean another place in the other system.
    pub fn differs_from(&self, other: &Self) -> bool {
        self.epsg.zip(other.epsg).is_some_and(|(own, other)| own != other)
    }
}

impl fmt::Display for CoordinateSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
