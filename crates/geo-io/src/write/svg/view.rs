//! The map from coordinates to pixels, with y upwards and one scale on both axes.

use crate::write::text::push_integer;

/// The longer side of the drawing and the margin around it, in pixels.
const SIZE: f64 = 1200.0;
const MARGIN: f64 = 32.0;

/// How many pixels away a point beyond the window may be drawn. Viewers give up on more.
const REACH: f64 = 1e6;

pub(super) struct View {
    /// What coordinates are multiplied by first, so that their differences cannot overflow.
    shrink: f64,
    low: [f64; 2],
    span: f64,
    /// The width and the height of the picture.
    pub(super) size: [f64; 2],
}

impl View {
    pub(super) fn fit(points: impl Iterator<Item = [f64; 2]>) -> Self {
        let grow = |[low, high]: [[f64; 2]; 2], [point, _]: [[f64; 2]; 2]| {
            [[0, 1].map(|i| low[i].min(point[i])), [0, 1].map(|i| high[i].max(point[i]))]
        };
        let [low, high] = points.map(|point| [point; 2]).reduce(grow).unwrap_or_default();
        let shrink = if (high[0] - low[0]).max(high[1] - low[1]).is_finite() { 1.0 } else { 0.5 };
        let extent = [0, 1].map(|axis| high[axis] * shrink - low[axis] * shrink);
        let span = Some(extent[0].max(extent[1])).filter(|&span| span > 0.0).unwrap_or(1.0);
        let size = extent.map(|extent| (extent / span * SIZE + 2.0 * MARGIN).round());
        Self { shrink, low: low.map(|low| low * shrink), span, size }
    }

    pub(super) fn pixel(&self, point: [f64; 2]) -> [f64; 2] {
        let offset = [0, 1].map(|axis| {
            ((point[axis] * self.shrink - self.low[axis]) / self.span * SIZE).clamp(-1e300, 1e300)
        });
        // A far point comes nearer along its own direction.
        let excess = (offset[0].abs().max(offset[1].abs()) / REACH).max(1.0);
        [MARGIN + offset[0] / excess, self.size[1] - MARGIN - offset[1] / excess]
    }

    pub(super) fn length(&self, length: f64) -> f64 {
        (length * self.shrink / self.span * SIZE).min(REACH)
    }

    /// Appends a command of a path, to a hundredth of a pixel.
    pub(super) fn push(&self, data: &mut Vec<u8>, command: u8, point: [f64; 2]) {
        for (before, value) in [command, b' '].into_iter().zip(self.pixel(point)) {
            let hundredths = (value.abs() * 100.0 + 0.5) as usize;
            data.push(before);
            data.extend((value < 0.0).then_some(b'-'));
            push_integer(data, hundredths / 100);
            let [tenth, hundredth] = [hundredths / 10, hundredths].map(|n| b'0' + (n % 10) as u8);
            data.extend([b'.', tenth, hundredth]);
        }
    }
}
