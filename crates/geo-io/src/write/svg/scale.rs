//! Colours that stand for values: on shapes, on a raster, and in the legend.

use std::io::{self, Write};

use super::pen::{Pen, escaped};
use super::{GREY, INK};
use crate::Raster;
use crate::geometry::Role;

/// The colours from the least value to the greatest. They get lighter all the way, so the order also
/// shows in grey, and the last is still dark enough for a line on paper.
const RAMP: [[u8; 3]; 5] =
    [[44, 36, 102], [36, 94, 150], [32, 146, 140], [124, 184, 88], [240, 196, 52]];

/// A raster is drawn in so many colours, and with at most so many cells along a side.
const CLASSES: usize = 64;
const CELLS: usize = 400;

/// What a legend adds to the width of a picture, and the least height that it needs, in pixels.
pub(super) const LEGEND: [f64; 2] = [170.0, 400.0];

#[derive(Clone, Copy)]
pub(in crate::write) struct Scale<'a> {
    pub(in crate::write) name: &'a str,
    pub(in crate::write) range: [f64; 2],
    /// By shape.
    pub(in crate::write) values: &'a [Option<f64>],
}

impl Scale<'_> {
    /// The colour of the shape at a position.
    pub(super) fn color(&self, position: usize) -> String {
        let value = self.values.get(position).copied().flatten();
        value.map_or_else(|| GREY.to_owned(), |value| color(self.share(value)))
    }

    /// How far a value is through the range, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range.map(|end| 0.5 * end);
        let share = (0.5 * value - low) / (high - low);
        if share.is_nan() { 0.5 } else { share.clamp(0.0, 1.0) }
    }

    /// Draws the runs of cells that have one colour. Of a large raster it draws a sample.
    pub(super) fn raster(&self, pen: &mut Pen, raster: Raster) -> io::Result<()> {
        let step = raster.columns.max(raster.rows()).div_ceil(CELLS);
        let (mut points, mut runs) = (Vec::new(), [const { Vec::new() }; CLASSES]);
        for (row, values) in raster.values.chunks(raster.columns).enumerate().step_by(step) {
            let class =
                |value: f64| ((self.share(value) * CLASSES as f64) as usize).min(CLASSES - 1);
            let classes = Vec::from_iter(values.iter().step_by(step).map(|value| value.map(class)));
            let (mut left, bottom) = (0, raster.rows().min(row + step));
            for run in classes.chunk_by(|a, b| a == b) {
                let right = raster.columns.min(left + run.len() * step);
                if let Some(class) = run[0] {
                    runs[class].push([0, 1, 2, 3].map(|corner| points.len() as u32 + corner));
                    let corners = [(left, row), (right, row), (right, bottom), (left, bottom)];
                    points.extend(corners.map(|(column, row)| raster.node(column, row)));
                }
                left = right;
            }
        }
        runs.iter().enumerate().try_for_each(|(class, runs)| {
            let fill = color((class as f64 + 0.5) / CLASSES as f64);
            let style = format!(r#" fill="{fill}" shape-rendering="crispEdges""#);
            pen.paths(&style, &points, runs, Role::Shell)
        })
    }

    /// Draws the name, the ramp and some round values, to the right of the picture.
    pub(super) fn legend(&self, pen: &mut Pen) -> io::Result<()> {
        const TOP: f64 = 64.0;
        const HEIGHT: f64 = 300.0;
        let (left, sink) = (pen.view.size[0], &mut pen.sink);
        writeln!(sink, r#"<linearGradient id="ramp" x1="0" y1="1" x2="0" y2="0">"#)?;
        for share in (0..RAMP.len()).map(|stop| stop as f64 / (RAMP.len() - 1) as f64) {
            writeln!(sink, r#"<stop offset="{share}" stop-color="{}"/>"#, color(share))?;
        }
        writeln!(
            sink,
            r#"</linearGradient>
<g id="legend" fill="{INK}" font-family="sans-serif" font-size="16">
<text x="{left}" y="46" font-weight="bold">{}</text>
<rect x="{left}" y="{TOP}" width="24" height="{HEIGHT}" fill="url(#ramp)"/>"#,
            escaped(self.name)
        )?;
        for tick in ticks(self.range) {
            let (x, y) = (left + 24.0, TOP + HEIGHT * (1.0 - self.share(tick)));
            let label = format!("{tick:?}");
            let label = label.strip_suffix(".0").unwrap_or(&label);
            writeln!(sink, r#"<path d="M{x} {y:.1}h6" stroke="{INK}"/>"#)?;
            writeln!(sink, r#"<text x="{}" y="{:.1}">{label}</text>"#, x + 10.0, y + 5.5)?;
        }
        writeln!(sink, "</g>")
    }
}

fn color(share: f64) -> String {
    let place = share * (RAMP.len() - 1) as f64;
    let stop = (place as usize).min(RAMP.len() - 2);
    let [red, green, blue] = [0, 1, 2].map(|channel| {
        let [from, to] = [stop, stop + 1].map(|stop| f64::from(RAMP[stop][channel]));
        (from + (to - from) * (place - stop as f64)).round() as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Some multiples of 1, 2 or 5 times a power of ten within a range, or else its ends.
fn ticks([low, high]: [f64; 2]) -> Vec<f64> {
    let rough = high / 8.0 - low / 8.0;
    let exponent = rough.log10().floor();
    let power = 10_f64.powf(exponent);
    let digit = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= rough).unwrap_or(10.0);
    let first = (low / (digit * power)).ceil();
    // Reading a decimal gives the double that prints as it.
    let tick =
        |step| format!("{}e{exponent}", (first + f64::from(step)) * digit + 0.0).parse().ok();
    let mut ticks = Vec::from_iter((0..9).filter_map(tick).filter(|at| (low..=high).contains(at)));
    ticks.dedup();
    if ticks.len() < 2 {
        ticks = if low == high { vec![low] } else { vec![low, high] };
    }
    ticks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_within_any_range() {
        assert_eq!(ticks([0.27, 0.9]), [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]);
        assert_eq!(ticks([-120.0, 130.0]), [-100.0, -50.0, 0.0, 50.0, 100.0]);
        assert_eq!(ticks([7.0, 7.0]), [7.0]);
        for range @ [low, high] in [[f64::MIN, f64::MAX], [0.0, 5e-324], [1.0, 1.0_f64.next_up()]] {
            let ticks = ticks(range);
            assert!(ticks.len() > 1 && ticks.iter().all(|tick| (low..=high).contains(tick)));
        }
    }
}
