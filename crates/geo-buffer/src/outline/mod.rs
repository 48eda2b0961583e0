//! The stand-in for a buffer: loops in doubles that wind around it, and may cross in any way.
//!
//! Each ring, and each path there and back, is a [`track`]. A ball [`roll`]s along it to drop what
//! its neighbours hide, a [`pen`] draws a loop beside the rest, and [`thin`] drops the points that the
//! tolerance does not need. The loops wind around a point once for the area that holds it, and once for
//! each piece of the buffer. An erosion is the buffer of the rest of the plane.

mod pen;
mod roll;
mod thin;
mod track;
mod vector;

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::ops::Range;

use geo_kernel::Error;
use pen::{Mark, Pen};
use track::Track;
use vector::{dot, step};

use crate::{Cap, Flank, Join, Style, Xy};

/// How many edges of a loop go into a run.
const RUN: usize = 48;

pub(crate) struct Outline {
    distance: f64,
    tolerance: f64,
    style: Style,
    loops: Vec<Loop>,
    /// The points of all the loops, and for each its foot and whether the edge to it is outbound.
    points: Vec<Xy>,
    feet: Vec<u32>,
    outbound: Vec<bool>,
}

struct Loop {
    points: Range<usize>,
    /// The vertices of its track, with the first once more at the end.
    track: Vec<Xy>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Its track is a ring of a polygon.
    Ring,
    /// Its track is a closed path, which another loop follows the other way.
    Lap,
    /// Its track encloses nothing.
    Path,
}

/// Hears of a ring, and of the points of the outline that start its first edges.
type Visit<'a> = &'a mut dyn FnMut(Range<usize>, &[Xy]) -> Result<(), Error>;

impl Outline {
    pub(crate) fn new(distance: f64, style: &Style) -> Result<Self, Error> {
        Ok(Self {
            distance,
            tolerance: style.tolerance_at(distance)?,
            style: *style,
            loops: Vec::new(),
            points: Vec::new(),
            feet: Vec::new(),
            outbound: Vec::new(),
        })
    }

    /// Adds a ring of valid polygons, which has them on its left.
    pub(crate) fn push_ring(&mut self, mut ring: Vec<Xy>, is_hole: bool) -> Result<(), Error> {
        let is_narrow = |axis: usize| {
            let values = ring.iter().map(|point| point[axis]);
            let width = values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min);
            width - self.distance.abs() < self.distance.abs()
        };
        let closes = is_hole != self.erodes() && self.style.join == Join::Round;
        if closes && (is_narrow(0) || is_narrow(1)) {
            return Ok(());
        }
        ring.extend(ring.first().copied());
        if self.erodes() {
            ring.reverse();
        }
        self.push_track(ring, Kind::Ring, self.style.flank(Flank::Both), false)
    }

    /// Adds a path, or a point.
    pub(crate) fn push_path(&mut self, path: Vec<Xy>) -> Result<(), Error> {
        self.push_path_in(path, self.style)
    }

    /// Adds an edge of a polygon that is in none of its rings.
    pub(crate) fn push_sliver(&mut self, edge: [Xy; 2]) -> Result<(), Error> {
        self.push_path_in(edge.into(), self.style.cap(Cap::Round).flank(Flank::Both))
    }

    fn push_path_in(&mut self, mut path: Vec<Xy>, style: Style) -> Result<(), Error> {
        path.dedup();
        if self.is_too_thin_for(&path) {
            return Ok(());
        } else if style.flank == Flank::Left {
            path.reverse();
        }
        match path[..] {
            [] => Ok(()),
            [center] => {
                let mut pen = self.pen(&path);
                pen.draw_point(center, style.cap)?;
                self.push_loop(&pen.marks, vec![center], Kind::Path)
            }
            [first, _, _, .., last] if first == last => {
                let back = Vec::from_iter(path.iter().rev().copied());
                self.push_track(path, Kind::Lap, style, true)?;
                match style.flank {
                    Flank::Both => self.push_track(back, Kind::Lap, style, false),
                    _ => self.push_bare(back, Kind::Lap),
                }
            }
            _ => {
                let count = path.len();
                path.extend_from_within(..count - 1);
                path[count..].reverse();
                self.push_track(path, Kind::Path, style, true)
            }
        }
    }

    fn push_track(
        &mut self,
        vertices: Vec<Xy>,
        kind: Kind,
        style: Style,
        is_outbound: bool,
    ) -> Result<(), Error> {
        Error::check_size(vertices.len(), u32::MAX as usize)?;
        if self.is_too_thin_for(&vertices) {
            return self.push_bare(vertices, kind);
        }
        let (mut pen, far_end) =
            (self.pen(&vertices), (kind == Kind::Path).then_some(vertices.len() / 2));
        let track = Track::new(&vertices, far_end, self.distance.abs(), style);
        pen.draw(&track, &roll::roll(&track), is_outbound)?;
        thin::thin(&mut pen.marks, track.distance);
        self.push_loop(&pen.marks, vertices, kind)
    }

    /// Adds a track as its own loop.
    fn push_bare(&mut self, vertices: Vec<Xy>, kind: Kind) -> Result<(), Error> {
        let mut pen = self.pen(&vertices);
        vertices.iter().zip(0..vertices.len() as u32 - 1).for_each(|(&at, foot)| pen.pin(foot, at));
        self.push_loop(&pen.marks, vertices, kind)
    }

    fn push_loop(&mut self, marks: &[Mark], track: Vec<Xy>, kind: Kind) -> Result<(), Error> {
        let points = self.points.len()..self.points.len() + marks.len();
        Error::check_size(points.end, self.style.limit)?;
        if !marks.iter().all(|mark| mark.place[0].is_finite() && mark.place[1].is_finite()) {
            return Err(Error::Invalid("the buffer reaches beyond the range of doubles"));
        }
        self.points.extend(marks.iter().map(|mark| mark.place));
        self.feet.extend(marks.iter().map(|mark| mark.foot));
        self.outbound.extend(marks.iter().map(|mark| mark.is_outbound));
        self.loops.extend((!marks.is_empty()).then_some(Loop { points, track, kind }));
        Ok(())
    }

    fn pen(&self, vertices: &[Xy]) -> Pen {
        let (limit, spacing) = (self.style.limit, self.spacing(vertices));
        // The pen draws some points that are then thinned out, so it may count each vertex twice more.
        let room = (limit - self.points.len()).saturating_add(2 * vertices.len());
        Pen::new(self.distance.abs(), self.tolerance, spacing, room, limit)
    }

    /// The greatest gap between the doubles within the distance of some points.
    fn spacing(&self, points: &[Xy]) -> f64 {
        let greater = |most: f64, value: &f64| if value.abs() > most { value.abs() } else { most };
        let largest = points.as_flattened().iter().fold(0.0, greater) + self.distance.abs();
        let largest = largest.min(f64::MAX.next_down());
        largest.next_up() - largest
    }

    /// Whether rounding might put the offset of an edge between these points on its wrong side.
    pub(crate) fn is_too_thin_for(&self, points: &[Xy]) -> bool {
        self.distance.abs() < 2.0 * self.spacing(points)
    }

    /// Whether the points from `start` on, which were drawn for a path, run much further than the
    /// boundary of its buffer can. That is at most twice its own length, and a circle.
    pub(crate) fn is_mostly_hidden(&self, start: usize, path: &[Xy]) -> bool {
        let length = |points: &[Xy]| -> f64 {
            let steps = points.array_windows().map(|&[from, to]| step(from, to, self.distance));
            steps.map(|way| libm::sqrt(dot(way, way))).sum()
        };
        length(&self.points[start..]) > 1.25 * (2.0 * length(path) + TAU)
    }

    pub(crate) fn erodes(&self) -> bool {
        self.distance < 0.0
    }

    pub(crate) fn limit(&self) -> usize {
        self.style.limit
    }

    pub(crate) fn point_count(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn loops(&self) -> impl Iterator<Item = &[Xy]> {
        self.loops.iter().map(|own| &self.points[own.points.clone()])
    }

    /// The tracks of the polygons.
    pub(crate) fn solids(&self) -> impl Iterator<Item = &[Xy]> {
        self.loops.iter().filter(|own| own.kind == Kind::Ring).map(|own| &own.track[..])
    }

    /// Whether the edge from this point lies on the right of a path, and on no cap.
    pub(crate) fn is_outbound(&self, point: usize) -> bool {
        let Loop { points, .. } =
            &self.loops[self.loops.partition_point(|at| at.points.end <= point)];
        self.outbound[if point + 1 == points.end { points.start } else { point + 1 }]
    }

    /// Visits short rings that wind nowhere negatively. With the [`solids`](Self::solids), their winding
    /// numbers add up to those of the loops: each follows a run of a loop, and returns along its track.
    pub(crate) fn for_each_run(&self, visit: Visit) -> Result<(), Error> {
        let mut ring = Vec::new();
        for Loop { points, track, kind } in &self.loops {
            if *kind == Kind::Path && points.len() <= 2 * RUN {
                visit(points.clone(), &self.points[points.clone()])?;
                continue;
            }
            for start in points.clone().step_by(RUN) {
                let end = points.end.min(start + RUN);
                let (last, last_foot) = match end == points.end {
                    true => (points.start, track.len() - 1),
                    false => (end, self.feet[end] as usize),
                };
                ring.clear();
                ring.extend_from_slice(&self.points[start..end]);
                ring.push(self.points[last]);
                ring.extend(track[self.feet[start] as usize..=last_foot].iter().rev());
                visit(start..end, &ring)?;
            }
        }
        Ok(())
    }
}
