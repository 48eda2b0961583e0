use geo_kernel::{Kernel, Rows, ToParts};

use super::Places;
use crate::{Error, Job, Origins};

/// Rows of any geometry that a job made, each from a row of its input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Features {
    /// Their vertices.
    pub places: Places,
    /// Each, by indices into the places.
    pub rows: Rows<u32>,
    /// For each, the row of the input that it comes from.
    pub sources: Vec<usize>,
}

impl Features {
    /// None yet, with room for fractions if the job wants them.
    pub(crate) fn empty(job: &Job) -> Self {
        Self { places: Places::empty(job), ..Self::default() }
    }

    /// Adds a row on a kernel's points, which move to their nearest doubles unless they stay fractions.
    pub(crate) fn push<K: Kernel>(
        &mut self,
        source: usize,
        geometry: &dyn ToParts<Vertex = K::Point>,
    ) -> Result<(), Error> {
        let mut outcome = Ok(());
        geometry.visit_parts(&mut |role, vertices| match self.places.push::<K>(vertices) {
            Ok(indices) => self.rows.push_part(role, indices),
            Err(error) => outcome = Err(error),
        });
        self.end_row(source);
        outcome
    }

    /// Adds a row that is in finite doubles already.
    pub(crate) fn push_rounded(
        &mut self,
        source: usize,
        geometry: &dyn ToParts<Vertex = [f64; 2]>,
    ) -> Result<(), Error> {
        geometry.visit_parts(&mut |role, vertices| {
            let start = self.places.doubles.len();
            self.places.extend(vertices);
            self.rows.push_part(role, (start..start + vertices.len()).map(|at| at as u32));
        });
        self.end_row(source);
        Ok(geo_kernel::Error::check_size(self.places.doubles.len(), u32::MAX as usize)?)
    }

    fn end_row(&mut self, source: usize) {
        self.rows.end_row();
        self.sources.push(source);
    }

    /// The rows, on the doubles that are written.
    pub fn doubles(&self) -> Rows {
        self.rows.map(|&at| self.places.doubles[at as usize])
    }

    /// Which row of the input the vertices of each come from.
    pub fn origins(&self) -> Origins {
        let mut origins = Origins::default();
        for (row, &source) in self.rows.iter().zip(&self.sources) {
            origins.push([source], row.vertices().iter().copied());
        }
        origins
    }
}
