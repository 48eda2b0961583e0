//! The walk of a line through the faces of an arrangement.
//!
//! It follows each face around its right side until the boundary comes back to it. By the zone theorem
//! of Chazelle, Guibas and Lee, and of Edelsbrunner, O'Rourke and Seidel, those faces have O(n) edges.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem::replace;
use core::ops::Range;

use geo_kernel::{Error, Kernel};

use super::map::{INFINITY, Map, Passage};
use crate::exact::CrossingSide;

/// Two points in lexicographic order.
pub(super) type Through<K> = [<K as Kernel>::Point; 2];

/// The order of slopes, with vertical the steepest.
pub(super) fn by_slope<K: Kernel>([a, b]: &Through<K>, [c, d]: &Through<K>) -> Ordering {
    K::turn(c, d, a, b).sign()
}

/// The order from bottom to top, far to the right.
pub(super) fn by_height<K: Kernel>(first: &Through<K>, second: &Through<K>) -> Ordering {
    by_slope::<K>(first, second)
        .then_with(|| K::orientation(&second[0], &second[1], &first[0]).sign())
}

/// The place of a new line among lines that are sorted [by height](by_height).
pub(super) struct Place {
    /// How many are lower.
    pub(super) position: usize,
    /// Those that are parallel to it.
    pub(super) parallel: Range<usize>,
}

impl Place {
    /// The dart that leaves infinity next below the line's start. There must be another line.
    pub(super) fn entry<K: Kernel>(&self, lines: &[Through<K>], map: &Map) -> u32 {
        let steeper = &lines[self.parallel.end..map.rays.len()];
        if self.position > self.parallel.start {
            map.rays[self.position - 1][0]
        } else if let [flattest, rest @ ..] = steeper {
            let above = rest.iter().take_while(|line| by_slope::<K>(line, flattest).is_eq());
            map.rays[self.parallel.end + above.count()][0]
        } else {
            map.rays[0][1] ^ 1
        }
    }

    /// Where the line crosses the others, from left to right.
    pub(super) fn passages<K: Kernel>(
        &self,
        [from, to]: &Through<K>,
        lines: &[Through<K>],
        map: &Map,
    ) -> Result<Vec<Passage>, Error> {
        let side_of_target = |dart: u32| match map.target(dart) {
            INFINITY if self.parallel.contains(&map.line(dart)) => Ordering::Less,
            INFINITY if (map.line(dart) < self.position) == (dart % 2 == 1) => Ordering::Greater,
            INFINITY => Ordering::Less,
            vertex => {
                let [[a, b], [c, d]] =
                    map.crossings[vertex as usize - 1].map(|line| &lines[line as usize]);
                K::sign::<CrossingSide, 6>([from, to, a, b, c, d])
            }
        };
        let (mut passages, mut left) = (Vec::new(), map.rays.len() - self.parallel.len());
        if left == 0 {
            return Ok(passages);
        }
        // Under a kernel that rounds, crossing each line once is all that keeps the map plane.
        let mut crossed = vec![false; map.rays.len()];
        crossed[self.parallel.clone()].fill(true);
        let mut first = self.entry::<K>(lines, map);
        while left > 0 {
            let mut dart = first;
            let (passage, count) = loop {
                match side_of_target(dart) {
                    Ordering::Greater => break (Passage::Edge(dart), 1),
                    Ordering::Equal => {
                        let count = map.turns(dart).count() / 2;
                        let leaving = map.turns(dart).nth(count).ok_or(Error::Inconsistent)?;
                        break (Passage::Vertex { arriving: dart, leaving }, count);
                    }
                    Ordering::Less if map.next(dart) == first => return Err(Error::Inconsistent),
                    Ordering::Less => dart = map.next(dart),
                }
            };
            let mut through = [dart].into_iter().chain(map.turns(dart)).take(count);
            if through.any(|dart| replace(&mut crossed[map.line(dart)], true)) {
                return Err(Error::Inconsistent);
            }
            passages.push(passage);
            (first, left) = (passage.onward(), left - count);
        }
        Ok(passages)
    }
}
