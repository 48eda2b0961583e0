//! GeoJSON objects, as slices of the text.
//!
//! What a member means depends on the object's type, which may come last. So any member may hold any
//! value here, and is judged only if the type calls for it.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// The value of a member that should hold objects.
pub(super) enum Node<'a> {
    Null,
    Object(Box<Object<'a>>),
    List(Vec<Node<'a>>),
    /// The members of `properties`, in their order.
    Properties(Vec<(Text<'a>, &'a RawValue)>),
    /// A number, a string or a Boolean.
    Scalar,
}

/// The members that any GeoJSON object may have.
#[derive(Default)]
pub(super) struct Object<'a> {
    pub(super) type_name: Option<&'a RawValue>,
    pub(super) coordinates: Option<&'a RawValue>,
    pub(super) geometries: Option<Node<'a>>,
    pub(super) geometry: Option<Node<'a>>,
    pub(super) features: Option<Node<'a>>,
    pub(super) properties: Option<Node<'a>>,
    pub(super) id: Option<&'a RawValue>,
    pub(super) crs: Option<&'a RawValue>,
    pub(super) name: Option<&'a RawValue>,
    /// The names of the other members, but for `bbox`.
    pub(super) foreign: Vec<Text<'a>>,
}

/// A string, borrowed unless it has escapes.
#[derive(Deserialize)]
pub(super) struct Text<'a>(#[serde(borrow)] pub(super) Cow<'a, str>);

impl Node<'_> {
    /// Whether it is null, `{}` or `[]`. PHP writes an empty object as an array.
    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Null => true,
            Self::Object(object) => {
                let has_shape = object.coordinates.is_some() || object.geometries.is_some();
                object.type_name.is_none() && !has_shape && object.foreign.is_empty()
            }
            Self::List(nodes) => nodes.is_empty(),
            Self::Properties(members) => members.is_empty(),
            Self::Scalar => false,
        }
    }
}

/// How a value is to be read.
pub(super) enum Expect<'f, 'a> {
    Objects,
    Properties,
    /// A value of the file itself, which may be an array of objects or a collection of millions.
    /// Those go to the function as they come, until it refuses one, and are left out of the node.
    Rows(&'f mut dyn FnMut(Node<'a>) -> Result<(), &'static str>),
}

impl<'a> Deserialize<'a> for Node<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        Expect::Objects.deserialize(deserializer)
    }
}

impl<'a> DeserializeSeed<'a> for Expect<'_, 'a> {
    type Value = Node<'a>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Node<'a>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for Expect<'_, 'a> {
    type Value = Node<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("geometries or features")
    }

    fn visit_seq<S: SeqAccess<'a>>(mut self, mut list: S) -> Result<Node<'a>, S::Error> {
        let mut nodes = Vec::new();
        while let Some(node) = list.next_element()? {
            match &mut self {
                Self::Rows(each) => each(node).map_err(S::Error::custom)?,
                _ => nodes.push(node),
            }
        }
        Ok(Node::List(nodes))
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Node<'a>, M::Error> {
        if let Self::Properties = self {
            let members = std::iter::from_fn(|| map.next_entry().transpose());
            return members.collect::<Result<_, _>>().map(Node::Properties);
        }
        let mut object = Box::<Object>::default();
        while let Some(key) = map.next_key::<Text>()? {
            let is_repeated = match (&*key.0, &mut self) {
                ("type", _) => object.type_name.replace(map.next_value()?).is_some(),
                ("coordinates", _) => object.coordinates.replace(map.next_value()?).is_some(),
                ("geometries", _) => object.geometries.replace(map.next_value()?).is_some(),
                ("geometry", _) => object.geometry.replace(map.next_value()?).is_some(),
                ("features", Self::Rows(each)) => {
                    object.features.replace(map.next_value_seed(Expect::Rows(*each))?).is_some()
                }
                ("features", _) => object.features.replace(map.next_value()?).is_some(),
                ("properties", _) => {
                    object.properties.replace(map.next_value_seed(Expect::Properties)?).is_some()
                }
                ("id", _) => std::mem::replace(&mut object.id, map.next_value()?).is_some(),
                ("crs", _) => std::mem::replace(&mut object.crs, map.next_value()?).is_some(),
                ("name", _) => {
                    object.name = map.next_value()?;
                    false
                }
                (other, _) => {
                    map.next_value::<IgnoredAny>()?;
                    if other != "bbox" {
                        object.foreign.push(key);
                    }
                    continue;
                }
            };
            // In the outermost object the last value counts, and all `features` are read.
            if is_repeated && !matches!(self, Self::Rows(_)) {
                return Err(M::Error::custom(format_args!("duplicate field `{}`", key.0)));
            }
        }
        Ok(Node::Object(object))
    }

    fn visit_unit<E>(self) -> Result<Node<'a>, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, _: bool) -> Result<Node<'a>, E> {
        Ok(Node::Scalar)
    }

    fn visit_i64<E>(self, _: i64) -> Result<Node<'a>, E> {
        Ok(Node::Scalar)
    }

    fn visit_u64<E>(self, _: u64) -> Result<Node<'a>, E> {
        Ok(Node::Scalar)
    }

    fn visit_f64<E>(self, _: f64) -> Result<Node<'a>, E> {
        Ok(Node::Scalar)
    }

    fn visit_str<E>(self, _: &str) -> Result<Node<'a>, E> {
        Ok(Node::Scalar)
    }
}
