//! A shortcut for large batches: most points lie far from every edge.
//!
//! A point's column and row grow with its coordinates, so each pixel is a rectangle, and an edge stays
//! among the pixels of its box. A run of pixels that no such box reaches is convex and free of edges,
//! so all its points have the answer of the first that is asked for.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicU32, Ordering};

use geo_kernel::Kernel;

use super::{Layer, NONE};

/// No feature has this number.
const UNKNOWN: u32 = NONE - 1;

pub(super) struct Raster {
    side: usize,
    origin: [f64; 2],
    scale: [f64; 2],
    /// The run of each pixel, or `NONE` near an edge.
    runs: Vec<u32>,
    answers: Vec<AtomicU32>,
}

impl Raster {
    /// A raster that suits this many queries, unless they are too few to pay for it.
    pub(super) fn new<K: Kernel>(layer: &Layer<K>, queries: usize) -> Option<Self> {
        if queries < 64 + layer.points.len() / 4 {
            return None;
        }
        let side = (queries / 3).isqrt().min(1024);
        let (mut origin, mut end) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for [x, y] in layer.points.iter().map(K::nearest) {
            (origin, end) = ([origin[0].min(x), origin[1].min(y)], [end[0].max(x), end[1].max(y)]);
        }
        let scale = [0, 1].map(|axis| side as f64 / (end[axis] - origin[axis]));
        let mut raster = Self { side, origin, scale, runs: Vec::new(), answers: Vec::new() };

        // The sums of these over the pixels below and to the left count the boxes over a pixel.
        let mut corners = vec![0i32; (side + 1) * (side + 1)];
        for (_, ring) in &layer.rings {
            let pixels =
                layer.points[ring.clone()].iter().map(|point| raster.pixel(K::nearest(point)));
            let Some(mut from) = pixels.clone().next_back() else { continue };
            for to in pixels {
                let [[left, right], [bottom, top]] =
                    [0, 1].map(|axis| [from[axis].min(to[axis]), from[axis].max(to[axis]) + 1]);
                for (column, row, sign) in
                    [(left, bottom, 1), (right, bottom, -1), (left, top, -1), (right, top, 1)]
                {
                    corners[row * (side + 1) + column] += sign;
                }
                from = to;
            }
        }
        let mut boxes = vec![0; side];
        for row in corners.chunks(side + 1).take(side) {
            let (mut change, mut run) = (0, NONE);
            for (count, corner) in boxes.iter_mut().zip(row) {
                change += corner;
                *count += change;
                if *count > 0 {
                    run = NONE;
                } else if run == NONE {
                    run = raster.answers.len() as u32;
                    raster.answers.push(AtomicU32::new(UNKNOWN));
                }
                raster.runs.push(run);
            }
        }
        Some(raster)
    }

    /// The answer for a point with these nearest doubles, unless it is near an edge. `locate` is called
    /// if its run has none yet.
    #[inline]
    pub(super) fn answer(&self, point: [f64; 2], locate: impl FnOnce() -> u32) -> Option<u32> {
        let [column, row] = self.pixel(point);
        let answer = self.answers.get(self.runs[row * self.side + column] as usize)?;
        if answer.load(Ordering::Relaxed) == UNKNOWN {
            answer.store(locate(), Ordering::Relaxed);
        }
        Some(answer.load(Ordering::Relaxed))
    }

    /// The cast saturates and takes NaN to zero, so this is monotone even where the scale overflows.
    #[inline]
    fn pixel(&self, point: [f64; 2]) -> [usize; 2] {
        [0, 1].map(|axis| {
            (((point[axis] - self.origin[axis]) * self.scale[axis]) as u32 as usize)
                .min(self.side - 1)
        })
    }
}
