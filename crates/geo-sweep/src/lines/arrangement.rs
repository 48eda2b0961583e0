use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Line};
use geo_map::{Dart, PlaneMap, face_cycles};
use geo_support::sort::{self, Duplicate};

use super::map::{INFINITY, Map};
use super::zone::{Place, Through, by_height, by_slope};
use crate::NONE;

/// The subdivision of the plane that unbounded lines induce.
///
/// Lines may be vertical, parallel, repeated or meet many at a point. As a [`PlaneMap`] it is drawn on
/// the sphere: vertex 0 is infinity, where each line starts and ends, and the others are the crossings.
/// Darts with an even index run in lexicographic order. Every face is convex and has one cycle.
#[derive(Clone, Debug)]
pub struct LineArrangement<K: Kernel = Filtered> {
    /// The distinct lines, by height.
    lines: Vec<Through<K>>,
    /// The first index of each.
    indices: Vec<usize>,
    duplicates: Vec<Duplicate>,
    map: Map,
    /// By dart.
    faces: Vec<u32>,
    /// A dart of each face.
    boundaries: Vec<Dart>,
}

/// The line from its lexicographically lesser point, and whether that turned it around.
fn rightward<K: Kernel>(line: &Line<K>) -> (Through<K>, bool) {
    let [from, to] = line.points().clone();
    if K::compare_xy(&from, &to).is_lt() { ([from, to], false) } else { ([to, from], true) }
}

impl<K: Kernel> LineArrangement<K> {
    /// The most edges that it can number.
    pub const MAX_EDGES: usize = 1 << 30;

    /// Adds the lines one by one, each along its zone, in O(n²) time.
    pub fn new(lines: &[Line<K>]) -> Result<Self, Error> {
        Error::check_size(lines.len(), Self::MAX_EDGES / 2)?;
        let all: Vec<_> = lines.iter().map(|line| rightward(line).0).collect();
        let compare = |&first: &usize, &second: &usize| by_height::<K>(&all[first], &all[second]);
        let (mut indices, mut duplicates): (Vec<_>, Vec<_>) =
            ((0..all.len()).collect(), Vec::new());
        sort::tolerant_by(&mut indices, compare);
        indices.dedup_by(|&mut index, &mut first| {
            let repeats = compare(&index, &first).is_eq();
            duplicates.extend(repeats.then_some(Duplicate { index, first }));
            repeats
        });
        duplicates.sort_unstable();
        let lines: Vec<_> = indices.iter().map(|&index| all[index].clone()).collect();

        let (mut map, mut flatter) = (Map::default(), 0);
        for (position, line) in lines.iter().enumerate() {
            if position > 0 && by_slope::<K>(&lines[position - 1], line).is_ne() {
                flatter = position;
            }
            let place = Place { position, parallel: flatter..position };
            let passages = place.passages::<K>(line, &lines, &map)?;
            Error::check_size(map.lines.len() + 2 * passages.len() + 1, Self::MAX_EDGES)?;
            map.add_line(passages, |map| place.entry::<K>(&lines, map));
        }

        let (faces, boundaries) = (Vec::new(), Vec::new());
        let unlabelled = Self { lines, indices, duplicates, map, faces, boundaries };
        let boundaries: Vec<_> = face_cycles(&unlabelled).collect();
        let mut faces = vec![NONE; unlabelled.dart_bound()];
        for (face, &first) in (0..).zip(&boundaries) {
            unlabelled.cycle(first).for_each(|dart| faces[dart.index()] = face);
        }
        Ok(Self { faces, boundaries, ..unlabelled })
    }

    /// The exact position of a vertex, or `None` for infinity.
    pub fn point(&self, vertex: usize) -> Option<ClosedPoint<K>> {
        let crossing = self.map.crossings[vertex.checked_sub(1)?];
        let [[a, b], [c, d]] = crossing.map(|line| &self.lines[line as usize]);
        K::crossing(a, b, c, d)
    }

    /// The index of the line that a dart lies on. A repeated line goes by its first.
    pub fn line(&self, dart: Dart) -> usize {
        self.indices[self.map.line(dart.0)]
    }

    /// The lines that repeat an earlier one, in either direction, by increasing index.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// The number of faces, bounded or not.
    pub fn face_count(&self) -> usize {
        self.boundaries.len().max(1)
    }

    /// The face on the left of a dart.
    pub fn face_of(&self, dart: Dart) -> usize {
        self.faces[dart.index()] as usize
    }

    /// A dart of the cycle around a face. It is `None` only if there is no line.
    pub fn boundary(&self, face: usize) -> Option<Dart> {
        self.boundaries.get(face).copied()
    }

    /// The faces that a line passes through, in its direction, in O(n) time.
    ///
    /// For a line of the arrangement they are the faces along it: at each edge the one on its left, and
    /// then the one on its right. Only a kernel that rounds can fail.
    pub fn zone(&self, line: &Line<K>) -> Result<Vec<usize>, Error> {
        let ((line, is_backward), map) = (rightward(line), &self.map);
        let slope = |other: &Through<K>| by_slope::<K>(other, &line);
        let flatter = self.lines.partition_point(|other| slope(other).is_lt());
        let parallel = &self.lines[flatter..];
        let parallel = &parallel[..parallel.partition_point(|other| slope(other).is_eq())];
        let mut darts: Vec<u32> =
            match parallel.binary_search_by(|other| by_height::<K>(other, &line)) {
                _ if self.lines.is_empty() => return Ok(vec![0]),
                Ok(own) => {
                    let straight_on = |&dart: &u32| {
                        let mut turns = (map.target(dart) != INFINITY).then(|| map.turns(dart))?;
                        turns.find(|&next| map.line(next) == map.line(dart))
                    };
                    let along = successors(Some(map.rays[flatter + own][0]), straight_on);
                    along.flat_map(|dart| [dart, dart ^ 1]).collect()
                }
                Err(lower) => {
                    let place = Place {
                        position: flatter + lower,
                        parallel: flatter..flatter + parallel.len(),
                    };
                    let onward = place.passages::<K>(&line, &self.lines, map)?.into_iter();
                    let entry = place.entry::<K>(&self.lines, map);
                    [entry].into_iter().chain(onward.map(|passage| passage.onward())).collect()
                }
            };
        if is_backward {
            darts.reverse();
        }
        Ok(darts.into_iter().map(|dart| self.face_of(Dart(dart))).collect())
    }
}

impl<K: Kernel> PlaneMap for LineArrangement<K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        0..self.vertex_bound()
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        (0..self.dart_bound() as u32).map(Dart)
    }

    fn origin(&self, dart: Dart) -> usize {
        self.map.darts[dart.index()].origin as usize
    }

    fn reverse(&self, dart: Dart) -> Dart {
        Dart(dart.0 ^ 1)
    }

    fn next(&self, dart: Dart) -> Dart {
        Dart(self.map.darts[dart.index()].next)
    }

    fn previous(&self, dart: Dart) -> Dart {
        Dart(self.map.darts[dart.index()].previous)
    }

    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.map.crossings.len() + 1
    }

    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.map.darts.len()
    }
}
