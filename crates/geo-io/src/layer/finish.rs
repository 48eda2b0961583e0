//! What is settled once a whole file has been read, whatever its format.

use super::Layer;
use crate::{CoordinateSystem, ReadError, ReadOptions, Setting, Vertex};

impl<P: Vertex> Layer<P> {
    pub(crate) fn finish(&mut self, options: &ReadOptions) -> Result<(), ReadError> {
        if self.has_measures && self.dimension < 4 {
            self.notes.push("the measures (M) were dropped".to_owned());
        }
        match options.heights {
            true => self.complete_heights(),
            false => self.heights = Vec::new(),
        }
        self.settle_system(options.system.as_ref())
    }

    /// From here on a row has a height at each vertex or at none.
    fn complete_heights(&mut self) {
        if self.heights.is_empty() {
            return;
        }
        let mut heights = std::mem::take(&mut self.heights);
        heights.resize(self.points.len(), f64::NAN);
        let mut filled = 0;
        for row in self.features() {
            let heights = &mut heights[row.vertices()];
            if heights.iter().any(|height| !height.is_nan()) {
                for height in heights.iter_mut().filter(|height| height.is_nan()) {
                    (*height, filled) = (0.0, filled + 1);
                }
            }
        }
        self.heights = heights;
        if filled > 0 {
            let cause = "in rows that have heights, the vertices without one were put at 0";
            self.notes.push(format!("{cause} ({filled} in all)"));
        }
    }

    fn settle_system(&mut self, assigned: Option<&CoordinateSystem>) -> Result<(), ReadError> {
        if let Some(assigned) = assigned {
            (self.system, self.crs) = (Some(assigned.clone()), None);
            return Ok(());
        }
        let mut named = self.srids.iter().copied().map(CoordinateSystem::from_epsg);
        let Some(first) = named.next() else { return Ok(()) };
        if let Some(second) = named.find(|second| second.differs_from(&first)) {
            let cause =
                format!("its rows are in different coordinate systems, {first} and {second}");
            return Err(ReadError::new(cause).settled_by(Setting::System));
        }
        self.system.get_or_insert(first);
        Ok(())
    }
}
