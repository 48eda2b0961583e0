use super::Relief;

/// Which rows of the input each shape of a result comes from. By default any may come from any.
#[derive(Clone, Debug, Default)]
pub struct Origins {
    /// The rows of each shape.
    rows: Vec<Vec<usize>>,
    /// The shape of each point, as far as any has one.
    shapes: Vec<Option<u32>>,
}

impl Origins {
    /// Adds a shape by its rows, as the [`Relief`] numbers them, and by the indices of its points. A
    /// point of several shapes belongs to the first.
    pub fn push(
        &mut self,
        rows: impl IntoIterator<Item = usize>,
        points: impl IntoIterator<Item = u32>,
    ) {
        let shape = self.rows.len() as u32;
        self.rows.push(rows.into_iter().collect());
        for point in points.into_iter().map(|point| point as usize) {
            self.shapes.resize(self.shapes.len().max(point + 1), None);
            self.shapes[point].get_or_insert(shape);
        }
    }

    pub(super) fn shape_of(&self, point: usize) -> Option<usize> {
        self.shapes.get(point)?.map(|shape| shape as usize)
    }

    /// For each shape, those of its rows that have heights, in order.
    pub(super) fn rows_with_heights(&self, relief: &Relief) -> Vec<Vec<usize>> {
        let lifted = |rows: &Vec<usize>| {
            let mut rows = Vec::from_iter(rows.iter().copied().filter(|&row| relief.has_row(row)));
            rows.sort_unstable();
            rows
        };
        self.rows.iter().map(lifted).collect()
    }
}
