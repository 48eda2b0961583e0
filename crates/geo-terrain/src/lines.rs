//! Contour lines: the borders between bands, joined.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;

use crate::borders::Borders;

/// A line that parts the ground below a level from the ground on it or above.
///
/// - The higher ground is on its left, so it runs counter-clockwise around a hill.
/// - It is closed, and then starts and ends at its least point, or else both its ends are on the
///   rim of the surface. It passes no other point twice.
/// - No two lines cross. Those of one level touch at a saddle that is exactly on it. Those of
///   different levels meet only where they are within a few ulps of each other.
/// - Flat ground on the level is outlined where it borders on lower ground, and not where it borders
///   on higher. A peak or a ridge that just reaches the level has no area, and no line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    /// Its height.
    pub level: f64,
    /// At least two.
    pub points: Vec<[f64; 2]>,
}

/// A step is one level along one dart.
#[derive(Clone, Copy)]
struct Step {
    dart: u32,
    level: u32,
    next: Option<u32>,
}

/// The lines, from the lowest level up.
pub(crate) fn join(borders: &Borders, levels: &[f64], limit: usize) -> Result<Vec<Contour>, Error> {
    let steps = steps(borders, limit)?;
    let mut is_start = vec![true; steps.len()];
    steps.iter().filter_map(|step| step.next).for_each(|next| is_start[next as usize] = false);

    let (mut is_taken, mut lines) = (vec![false; steps.len()], Vec::new());
    let mut path = Path { vertices: Vec::new(), is_on: vec![false; borders.vertex_count()] };
    for first in (0..steps.len()).filter(|&step| is_start[step]).chain(0..steps.len()) {
        if is_taken[first] {
            continue;
        }
        let level = levels[steps[first].level as usize];
        let emit = &mut |vertices: &[u32]| {
            let points = vertices.iter().map(|&vertex| borders.point(vertex)).collect();
            lines.push(Contour { level, points });
        };
        path.push(borders.ends(steps[first].dart as usize)[0], emit);
        let mut next = Some(first);
        while let Some(step) = next.filter(|&step| !is_taken[step]) {
            is_taken[step] = true;
            path.push(borders.ends(steps[step].dart as usize)[1], emit);
            next = steps[step].next.map(|next| next as usize);
        }
        path.finish(emit);
    }
    lines.sort_by(|a, b| a.level.total_cmp(&b.level));
    Ok(lines)
}

fn steps(borders: &Borders, limit: usize) -> Result<Vec<Step>, Error> {
    let (mut firsts, mut count) = (Vec::with_capacity(borders.dart_count()), 0);
    for dart in 0..borders.dart_count() {
        firsts.push(count as u32);
        count += borders.levels(dart).len();
        Error::check_size(count, limit)?;
    }
    let step = |dart: usize, level: usize| {
        let number = |dart: usize| firsts[dart] + (level - borders.levels(dart).start) as u32;
        let next = borders.successor(dart, level).map(number);
        Step { dart: dart as u32, level: level as u32, next }
    };
    let along = |dart| borders.levels(dart).map(move |level| step(dart, level));
    Ok((0..borders.dart_count()).flat_map(along).collect())
}

/// A line in the making, which passes no vertex twice.
struct Path {
    vertices: Vec<u32>,
    /// By vertex.
    is_on: Vec<bool>,
}

impl Path {
    /// Goes on to a vertex. If that closes a loop, the loop becomes a line of its own.
    fn push(&mut self, vertex: u32, emit: &mut dyn FnMut(&[u32])) {
        if self.is_on[vertex as usize] {
            let start = self.vertices.iter().rposition(|&own| own == vertex).unwrap_or_default();
            // Vertices are numbered in lexicographic order.
            let ring = &mut self.vertices[start..];
            ring.rotate_left((0..ring.len()).min_by_key(|&at| ring[at]).unwrap_or_default());
            self.vertices.push(self.vertices[start]);
            emit(&self.vertices[start..]);
            self.cut_back(start);
        }
        self.is_on[vertex as usize] = true;
        self.vertices.push(vertex);
    }

    fn finish(&mut self, emit: &mut dyn FnMut(&[u32])) {
        if self.vertices.len() > 1 {
            emit(&self.vertices);
        }
        self.cut_back(0);
    }

    fn cut_back(&mut self, length: usize) {
        self.vertices.drain(length..).for_each(|vertex| self.is_on[vertex as usize] = false);
    }
}
