//! GeoJSON objects, as slices of the text.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// The members that any GeoJSON object may have.
#[derive(Deserialize)]
#[serde(expecting = "a geometry, a feature or a collection")]
pub(super) struct Object<'a> {
    #[serde(borrow, rename = "type")]
    pub(super) name: &'a RawValue,
    pub(super) coordinates: Option<&'a RawValue>,
    pub(super) geometries: Option<Vec<Object<'a>>>,
    pub(super) geometry: Option<Box<Object<'a>>>,
    pub(super) features: Option<Vec<Object<'a>>>,
    pub(super) properties: Option<Members<'a>>,
    pub(super) id: Option<&'a RawValue>,
    pub(super) crs: Option<&'a RawValue>,
}

/// The members of an object, in their order.
pub(super) struct Members<'a>(pub(super) Vec<(Text<'a>, &'a RawValue)>);

/// A string, borrowed unless it has escapes.
#[derive(Deserialize)]
pub(super) struct Text<'a>(#[serde(borrow)] pub(super) Cow<'a, str>);

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Members(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object of properties")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }

    /// PHP writes an empty object as `[]`. The parser refuses an array with anything left in it.
    fn visit_seq<S: SeqAccess<'de>>(self, _: S) -> Result<Self, S::Error> {
        Ok(self)
    }
}

/// The first value of a file, which may be an array of objects or a collection of millions.
///
/// Those objects go to `each` as they come, until it returns false. What is left is the collection
/// without its features, or any other object whole.
pub(super) struct First<'f, 'a> {
    pub(super) each: &'f mut dyn FnMut(Object<'a>) -> bool,
}

impl<'a> DeserializeSeed<'a> for First<'_, 'a> {
    type Value = Option<Object<'a>>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for First<'_, 'a> {
    type Value = Option<Object<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("geometries or features")
    }

    fn visit_seq<S: SeqAccess<'a>>(self, mut objects: S) -> Result<Self::Value, S::Error> {
        while let Some(object) = objects.next_element()? {
            (self.each)(object).then_some(()).ok_or_else(|| S::Error::custom("refused"))?;
        }
        Ok(None)
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let (mut name, mut coordinates, mut geometries, mut geometry) = (None, None, None, None);
        let (mut features, mut properties, mut id, mut crs) = (None, None, None, None);
        while let Some(Text(key)) = map.next_key()? {
            match &*key {
                "type" => name = Some(map.next_value()?),
                "coordinates" => coordinates = map.next_value()?,
                "geometries" => geometries = map.next_value()?,
                "geometry" => geometry = map.next_value()?,
                "features" => {
                    if map.next_value_seed(First { each: self.each })?.is_some() {
                        return Err(M::Error::custom("\"features\" is not an array"));
                    }
                    features = Some(Vec::new());
                }
                "properties" => properties = map.next_value()?,
                "id" => id = map.next_value()?,
                "crs" => crs = map.next_value()?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        let name = name.ok_or_else(|| M::Error::missing_field("type"))?;
        Ok(Some(Object { name, coordinates, geometries, geometry, features, properties, id, crs }))
    }
}
