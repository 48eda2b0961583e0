//! The stored form of an editable map: its tables as they are, so that handles stay good.

use geo_support::stored::Version;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::EditableMap;
use crate::PlaneMap;
use crate::laws::{Fault, require, require_laws};

#[derive(Deserialize, Serialize)]
struct Form<V, D, F> {
    version: Version,
    vertices: V,
    darts: D,
    faces: F,
}

impl<V: Serialize, D: Serialize, F: Serialize> Serialize for EditableMap<V, D, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { vertices, darts, faces } = self;
        Form { version: Version, vertices, darts, faces }.serialize(serializer)
    }
}

impl<'de, V: Deserialize<'de>, D: Deserialize<'de>, F: Deserialize<'de>> Deserialize<'de>
    for EditableMap<V, D, F>
{
    fn deserialize<S: Deserializer<'de>>(source: S) -> Result<Self, S::Error> {
        let Form { vertices, darts, faces, .. } = Form::deserialize(source)?;
        let map = Self { vertices, darts, faces };
        map.validate().map_err(S::Error::custom)?;
        Ok(map)
    }
}

impl<V, D, F> EditableMap<V, D, F> {
    fn validate(&self) -> Result<(), Fault> {
        let Self { vertices, darts, faces } = self;
        let numbered = vertices.is_numbered() && darts.is_numbered() && faces.is_numbered();
        require(numbered, "two parts of the map have one number")?;
        let is_dart = |dart| darts.get(dart).is_some();
        let known = vertices.keys().filter_map(|vertex| vertices[vertex].dart).all(is_dart)
            && faces.keys().all(|face| is_dart(faces[face].dart))
            && darts.keys().map(|dart| &darts[dart]).all(|record| {
                [record.reverse, record.next, record.previous].into_iter().all(is_dart)
                    && vertices.get(record.origin).is_some()
                    && faces.get(record.face).is_some()
            });
        require(known, "the map names a part that it does not have")?;
        require_laws(self, |vertex| vertices[vertex].dart)?;

        const FAULT: Fault = "the faces are not the cycles";
        let mut in_faces = 0;
        for face in faces.keys() {
            for dart in self.cycle(faces[face].dart) {
                require(darts[dart].face == face, FAULT)?;
                in_faces += 1;
            }
        }
        require(in_faces == darts.keys().len(), FAULT)
    }
}
