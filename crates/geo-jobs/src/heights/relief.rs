use geo_sweep::Precision;

use crate::{Layer, Points};

/// The edges of a job's input that have heights. Rows are numbered on from one input to the next.
#[derive(Clone, Debug, Default)]
pub struct Relief {
    /// In order of rows. A lone point is an edge of no length.
    pub(super) edges: Vec<Edge>,
    rows: usize,
    /// The greatest magnitude of a coordinate in the input, with or without a height.
    pub(super) magnitude: f64,
    pub(super) precision: Precision,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) ends: [[f64; 2]; 2],
    pub(super) heights: [f64; 2],
    pub(super) row: usize,
}

impl Relief {
    /// The edges of these layers.
    pub fn of<'a>(layers: impl IntoIterator<Item = &'a Layer>) -> Self {
        let mut relief = Self::default();
        for layer in layers {
            let rows = layer.rows().features().take_while(|_| layer.rows().heights().is_some());
            for (row, feature) in rows.enumerate() {
                feature.edges().for_each(|ends| relief.push(layer.points(), ends, row));
            }
            relief.end_input(layer.points(), layer.rows().features().len());
        }
        relief
    }

    /// Adds lone points, each as a row.
    pub fn with_points(mut self, points: Points) -> Self {
        (0..points.len()).for_each(|row| self.push(points, [row, row], row));
        self.end_input(points, points.len());
        self
    }

    /// Adds segments by their ends, each as a row.
    pub fn with_segments(mut self, ends: Points) -> Self {
        (0..ends.len() / 2).for_each(|row| self.push(ends, [2 * row, 2 * row + 1], row));
        self.end_input(ends, ends.len() / 2);
        self
    }

    /// Says how the result was rounded, if not to doubles.
    pub fn rounded_to(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Whether nothing in it has a height.
    pub fn is_flat(&self) -> bool {
        self.edges.is_empty()
    }

    pub(super) fn has_row(&self, row: usize) -> bool {
        self.edges.binary_search_by_key(&row, |edge| edge.row).is_ok()
    }

    fn push(&mut self, points: Points, ends: [usize; 2], row: usize) {
        let Some(heights) = points.heights() else { return };
        let (heights, ends) = (ends.map(|end| heights[end]), ends.map(|end| points.doubles()[end]));
        if heights.iter().chain(ends.as_flattened()).all(|value| value.is_finite()) {
            self.edges.push(Edge { ends, heights, row: self.rows + row });
        }
    }

    fn end_input(&mut self, points: Points, rows: usize) {
        let finite = points.doubles().as_flattened().iter().filter(|value| value.is_finite());
        self.magnitude = finite.fold(self.magnitude, |greatest, value| greatest.max(value.abs()));
        self.rows += rows;
    }
}

impl Edge {
    /// The distance to its nearest point, and the height there.
    pub(super) fn foot(&self, point: [f64; 2]) -> Foot {
        // Neighbours run along a border in opposite directions, and must get the same bits.
        let [first, last] = if self.ends[1] < self.ends[0] { [1, 0] } else { [0, 1] };
        let (along, toward) =
            (offset(self.ends[last], self.ends[first]), offset(point, self.ends[first]));
        let scale = along[0].abs().max(along[1].abs());
        let direction = along.map(|component| component / scale);
        let share = dot(toward, direction) / dot(along, direction);
        let share = if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) };

        let (start, end) = (self.heights[first], self.heights[last]);
        let height = (start * (1.0 - share) + end * share).clamp(start.min(end), start.max(end));
        let gap = [0, 1].map(|axis| toward[axis] - share * along[axis]);
        Foot { distance: length(gap), height }
    }
}

/// The point of an edge that is nearest to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foot {
    /// In the unit of [`offset`].
    pub(super) distance: f64,
    pub(super) height: f64,
}

/// An eighth of the vector between two points, so that nothing that is made of it overflows.
pub(super) fn offset(to: [f64; 2], from: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|axis| 0.125 * to[axis] - 0.125 * from[axis])
}

/// Unlike the platform's `hypot`, this gives the same bits everywhere.
pub(super) fn length([x, y]: [f64; 2]) -> f64 {
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    if short == 0.0 { long } else { long * (1.0 + (short / long) * (short / long)).sqrt() }
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}
