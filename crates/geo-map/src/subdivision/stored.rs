//! The stored form of a subdivision. The faces of darts follow from the cycles that bound each face.

use alloc::vec::Vec;

use geo_support::stored::Version;
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use super::{Links, NONE, Subdivision};
use crate::laws::{Fault, require, require_laws};
use crate::{Dart, PlaneMap, components, genus};

#[derive(Deserialize, Serialize)]
struct Form {
    version: Version,
    /// The origin of each dart, and the next dart.
    darts: Vec<[u32; 2]>,
    leaving: Vec<Option<u32>>,
    /// For the bounded faces only.
    outer: Vec<u32>,
    holes: Vec<[u32; 2]>,
    isolated: Vec<[u32; 2]>,
}

stored_as! {
    impl[] Subdivision as Form,
    |map| Form {
        version: Version,
        darts: map.darts.iter().map(|links| [links.origin, links.next]).collect(),
        leaving: map.leaving.iter().map(|&dart| (dart != NONE).then_some(dart)).collect(),
        outer: map.outer[1..].to_vec(),
        holes: map.holes.clone(),
        isolated: map.isolated.clone(),
    },
    |form| load(form),
}

fn load(form: Form) -> Result<Subdivision, Fault> {
    require_ranges(&form)?;
    let Form { darts, leaving, outer, holes, isolated, .. } = form;
    let links = |&[origin, next]: &[u32; 2]| Links { origin, next, previous: 0, face: NONE };
    let mut map = Subdivision {
        darts: darts.iter().map(links).collect(),
        leaving: leaving.into_iter().map(|dart| dart.unwrap_or(NONE)).collect(),
        outer: [NONE].into_iter().chain(outer).collect(),
        holes,
        isolated,
    };
    for (dart, [_, next]) in (0..).zip(darts) {
        map.darts[next as usize].previous = dart;
    }
    require_laws(&map, |vertex| map.leaving(vertex))?;
    assign_faces(&mut map)?;
    require_sweep_order(&map)?;

    let mut listed: Vec<_> = map.isolated.iter().map(|entry| entry[1] as usize).collect();
    listed.sort_unstable();
    let bare = map.vertices().filter(|&vertex| map.leaving(vertex).is_none());
    require(bare.eq(listed), "the isolated vertices are not those without darts")?;
    // In sweep order, the least face at a component is one that it is a hole in. So each has one
    // such cycle at least, and if it has no more, the components nest as a tree.
    let nests = components(&map).len() == map.holes.len() + map.isolated.len();
    require(nests && genus(&map) == 0, "the map does not fit in the plane")?;
    Ok(map)
}

fn require_ranges(form: &Form) -> Result<(), Fault> {
    let (darts, vertices, faces) = (form.darts.len(), form.leaving.len(), form.outer.len() + 1);
    let within = |table: &[[u32; 2]], first: usize, second: usize| {
        table.iter().all(|entry| (entry[0] as usize) < first && (entry[1] as usize) < second)
    };
    require(vertices.max(darts / 2) <= Subdivision::MAX_SIZE, "the map is too large")?;
    require(darts % 2 == 0, "darts are not in pairs")?;
    let known = within(&form.darts, vertices, darts)
        && within(&form.holes, faces, darts)
        && within(&form.isolated, faces, vertices)
        && form.leaving.iter().flatten().chain(&form.outer).all(|&dart| (dart as usize) < darts);
    require(known, "the map names a part that it does not have")
}

fn assign_faces(map: &mut Subdivision) -> Result<(), Fault> {
    const FAULT: Fault = "the faces do not list each cycle once";
    let outer = (0..).zip(&map.outer).skip(1).map(|(face, &dart)| [face, dart]);
    for [face, mut dart] in outer.chain(map.holes.iter().copied()) {
        require(map.darts[dart as usize].face == NONE, FAULT)?;
        while let links @ Links { face: NONE, .. } = &mut map.darts[dart as usize] {
            (links.face, dart) = (face, links.next);
        }
    }
    require(map.darts.iter().all(|links| links.face != NONE), FAULT)
}

fn require_sweep_order(map: &Subdivision) -> Result<(), Fault> {
    let lies_above =
        |(face, &dart): (usize, &u32)| dart % 2 == 0 && map.face_of(Dart(dart ^ 1)) < face;
    let ordered = map.edges().all(|dart| map.origin(dart) < map.target(dart))
        && map.edges().map(|dart| map.origin(dart)).is_sorted()
        && map.outer.iter().enumerate().skip(1).all(lies_above)
        && map.outer[1..].is_sorted()
        && map.holes.is_sorted()
        && map.isolated.is_sorted();
    require(ordered, "the map is not in the order of a sweep")
}
