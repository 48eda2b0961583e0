//! The step of every insertion: dig out the cells that conflict with a vertex, and join the vertex to
//! the rim of that cavity.

use alloc::vec::Vec;

use geo_kernel::Error;

use super::{Complex, GHOST, MAX_CELLS, position};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mark {
    Untested,
    Falls,
    Stays,
}

/// A facet between a cell that falls and one that stays.
#[derive(Clone, Copy, Debug)]
struct Rim {
    inner: u32,
    /// The corner of `inner` that is off the facet.
    corner: usize,
    outer: u32,
}

/// The working memory of insertions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cavity {
    /// All are untested between insertions.
    marks: Vec<Mark>,
    falling: Vec<u32>,
    rim: Vec<Rim>,
    /// The new cell on each facet of the rim.
    made: Vec<u32>,
}

impl Cavity {
    /// Inserts a vertex that conflicts with the cell `seed`. An error leaves the simplices as they
    /// were.
    pub(crate) fn insert(
        &mut self,
        complex: &mut Complex,
        seed: u32,
        vertex: u32,
        conflicts: &dyn Fn(&Complex, u32) -> bool,
    ) -> Result<(), Error> {
        self.dig(complex, seed, conflicts);
        self.made.clear();
        let filled = self.fill(complex, vertex);
        for (&Rim { inner, corner, outer }, &new) in self.rim.iter().zip(&self.made) {
            complex.link(inner, corner, outer);
            if let (Ok(()), Some(mirror)) = (&filled, position(complex.neighbors(outer), inner)) {
                complex.link(outer, mirror, new);
                complex.latest = new;
            }
        }
        let tested = self.falling.iter().copied().chain(self.rim.iter().map(|rim| rim.outer));
        tested.for_each(|cell| self.marks[cell as usize] = Mark::Untested);
        let unused = if filled.is_ok() { &self.falling } else { &self.made };
        unused.iter().for_each(|&cell| complex.release(cell));
        filled
    }

    fn dig(&mut self, complex: &Complex, seed: u32, conflicts: &dyn Fn(&Complex, u32) -> bool) {
        self.marks.resize(complex.cell_count(), Mark::Untested);
        self.rim.clear();
        self.falling.clear();
        self.falling.push(seed);
        self.marks[seed as usize] = Mark::Falls;
        let mut next = 0;
        while let Some(&inner) = self.falling.get(next) {
            next += 1;
            for (corner, &outer) in complex.neighbors(inner).iter().enumerate() {
                let mark = &mut self.marks[outer as usize];
                if *mark == Mark::Untested {
                    *mark = if conflicts(complex, outer) { Mark::Falls } else { Mark::Stays };
                    self.falling.extend((*mark == Mark::Falls).then_some(outer));
                }
                if *mark == Mark::Stays {
                    self.rim.push(Rim { inner, corner, outer });
                }
            }
        }
    }

    /// Makes the new cells and links them to each other. Meanwhile the falling cells point at them.
    fn fill(&mut self, complex: &mut Complex, vertex: u32) -> Result<(), Error> {
        if self.rim.is_empty() {
            return Err(Error::Inconsistent);
        }
        for &Rim { inner, corner, outer } in &self.rim {
            let new = complex.copy_with(inner, corner, vertex)?;
            self.made.push(new);
            complex.link(new, corner, outer);
            complex.link(inner, corner, new);
        }
        for (rim, &new) in self.rim.iter().zip(&self.made) {
            for side in 0..complex.width {
                if complex.neighbors(new)[side] == GHOST {
                    let (other, mirror) =
                        self.turn(complex, rim, side).ok_or(Error::Inconsistent)?;
                    complex.link(new, side, other);
                    complex.link(other, mirror, new);
                }
            }
        }
        Ok(())
    }

    /// Turns through the cavity, around the ridge of a rim facet that lies opposite `side`, to the
    /// next new cell. Returns it, and its corner that is off the ridge and is not the new vertex.
    fn turn(&self, complex: &Complex, rim: &Rim, side: usize) -> Option<(u32, usize)> {
        let (mut cell, mut exit, mut kept) = (rim.inner, side, rim.corner);
        for _ in 0..self.falling.len() {
            let next = complex.neighbors(cell)[exit];
            if self.marks.get(next as usize) != Some(&Mark::Falls) {
                return Some((next, kept)).filter(|_| complex.neighbors(next)[kept] == GHOST);
            }
            exit = position(complex.vertices(next), complex.vertices(cell)[kept])?;
            kept = position(complex.neighbors(next), cell)?;
            cell = next;
        }
        None
    }
}

impl Complex {
    /// A new cell without neighbours, which has the vertices of another but for one corner.
    fn copy_with(&mut self, model: u32, corner: usize, vertex: u32) -> Result<u32, Error> {
        let size = 2 * self.width;
        let cell = self.free.pop().unwrap_or_else(|| self.cell_count() as u32);
        let (from, to) = (model as usize * size, cell as usize * size);
        if to == self.cells.len() {
            Error::check_size(cell as usize + 1, MAX_CELLS)?;
            self.cells.try_reserve(size).map_err(|_| Error::TooLarge { limit: cell as usize })?;
            self.cells.resize(to + size, GHOST);
        }
        self.cells.copy_within(from..from + self.width, to);
        self.cells[to + corner] = vertex;
        self.cells[to + self.width..to + size].fill(GHOST);
        self.len += usize::from(self.is_finite(cell));
        Ok(cell)
    }

    fn release(&mut self, cell: u32) {
        self.len -= usize::from(self.is_finite(cell));
        self.cells[2 * self.width * cell as usize..][..self.width].fill(GHOST);
        self.free.push(cell);
    }
}
