//! Draws one loop of an outline: sides, arcs, mitres and caps.
//!
//! Each point has a *foot* on the track. The loop less the track is then a sum of triangles between
//! feet and points, and each of those is counter-clockwise. So what one covers, no other takes away.

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

use geo_kernel::{Error, Orientation};

use super::track::{Corner, Site, Track};
use super::vector::{ahead, cross, dot, orientation, plus, scaled, spread};
use crate::{Cap, Flank, Join, Xy};

/// A point of an outline.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) place: Xy,
    /// A vertex of the track. They never decrease along a loop.
    pub(super) foot: u32,
    /// How far the loop may pass from it, in units of the distance. Zero pins it.
    pub(super) leeway: f32,
    /// Whether the edge that ends here lies beside a path on its way out, and on no cap.
    pub(super) is_outbound: bool,
}

/// The share of the tolerance that is spent. The rest pays for rounding in the normals.
const SPENT: f64 = 0.97;

/// An arc is turned on step by step, and starts afresh from a sine and a cosine this often.
const FRESH: usize = 16;

pub(super) struct Pen {
    pub(super) marks: Vec<Mark>,
    distance: f64,
    /// That of the doubles around the loop.
    spacing: f64,
    /// How far an arc may stray, in units of the distance.
    error: f64,
    /// The angle of a step that strays so far, and the squared chord of that.
    angle: f64,
    spread: f64,
    /// How many more points the limit allows, and the limit.
    room: usize,
    limit: usize,
    /// A point of the track from which the next step of the loop is seen to run counter-clockwise.
    pivot: Xy,
    is_outbound: bool,
}

impl Pen {
    pub(super) fn new(
        distance: f64,
        tolerance: f64,
        spacing: f64,
        room: usize,
        limit: usize,
    ) -> Self {
        let error = SPENT * (tolerance / distance).max(spacing / distance / 2.0).min(0.3);
        // The tangents at the ends of a step meet further from the arc than its chord passes.
        let squared_tangent = error * (2.0 + error);
        Self {
            marks: Vec::new(),
            distance,
            spacing,
            error,
            angle: 2.0 * libm::atan(libm::sqrt(squared_tangent)),
            spread: 4.0 * squared_tangent / (1.0 + squared_tangent),
            room,
            limit,
            pivot: [0.0; 2],
            is_outbound: false,
        }
    }

    /// The buffer of a point.
    pub(super) fn draw_point(&mut self, center: Xy, cap: Cap) -> Result<(), Error> {
        self.pivot = center;
        self.marks.reserve(32);
        for normal in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
            match cap {
                Cap::Round => self.quarter(0, normal)?,
                Cap::Square => self.put(0, plus(normal, 1.0, ahead(normal)), 0.0),
                Cap::Flat => {}
            }
        }
        Ok(())
    }

    /// The loop beside some sites of a track. A ring is `is_outbound` as a whole.
    pub(super) fn draw(
        &mut self,
        track: &Track,
        sites: &[Site],
        is_outbound: bool,
    ) -> Result<(), Error> {
        let far_end = track.far_end.map(|end| end as u32);
        self.marks.reserve(sites.len() + 64);
        self.is_outbound = is_outbound && far_end.is_none();
        let mut follows_edge = matches!(sites.last(), Some(Site::Edge(_)));
        for site in sites {
            match site {
                Site::Edge(edge) => {
                    let normal = edge.heading.normal;
                    if follows_edge {
                        let offset = plus(normal, edge.trims[0], ahead(normal));
                        let place = plus(track.at(edge.from), self.distance, offset);
                        self.advance(edge.from, place, self.leeway(0.0));
                    }
                    self.enter(far_end.map_or(is_outbound, |end| edge.from < end));
                    self.pivot = track.at(edge.from + 1);
                }
                Site::Corner(corner) if track.has_cap(corner.vertex) => {
                    self.cap(track, corner, follows_edge)?;
                    if track.style.flank != Flank::Both && corner.vertex > 0 {
                        let back = corner.vertex..track.headings.len() as u32;
                        back.for_each(|vertex| self.pin(vertex, track.at(vertex)));
                        return Ok(());
                    }
                }
                Site::Corner(corner) if corner.is_whole && !track.is_concave(corner) => {
                    self.pivot = track.at(corner.vertex);
                    self.join(track, corner)?;
                }
                Site::Corner(corner) => {
                    let is_outbound = far_end.map_or(is_outbound, |end| corner.vertex < end);
                    self.round(track, corner, follows_edge, is_outbound)?;
                }
            }
            follows_edge = matches!(site, Site::Edge(_));
        }
        if let [first, .., last] = self.marks[..]
            && self.falls_back(last.place, first.place)
        {
            self.marks.pop();
        }
        Ok(())
    }

    /// Goes around a corner from one of its normals to the other.
    fn round(
        &mut self,
        track: &Track,
        corner: &Corner,
        follows_edge: bool,
        is_outbound: bool,
    ) -> Result<(), Error> {
        let (Corner { vertex, normals: [first, last], .. }, center) =
            (*corner, track.at(corner.vertex));
        if follows_edge || self.marks.is_empty() {
            self.advance(vertex, plus(center, self.distance, first), self.leeway(0.0));
        }
        self.enter(is_outbound);
        self.pivot = center;
        if !track.is_concave(corner) {
            let steps = self.steps(first, last)?;
            return self.arc(vertex, [first, last], steps);
        }
        // The pieces on either side overlap, and each keeps its own spoke to the corner.
        let end = plus(center, self.distance, last);
        let start = self.marks.last().map_or(end, |mark| mark.place);
        if dot(first, last) > 0.0 && orientation([center, start, end]) != Orientation::Clockwise {
            self.advance(vertex, end, self.leeway(0.0));
        } else {
            self.restrain(0.0);
            self.pin(vertex, center);
            self.pin(vertex, end);
        }
        Ok(())
    }

    /// Goes around a convex corner between its own two edges.
    fn join(&mut self, track: &Track, corner: &Corner) -> Result<(), Error> {
        let Corner { vertex, normals: [first, last], .. } = *corner;
        let leeway = if dot(first, last) > 0.9 { self.leeway(0.0) } else { 0.0 };
        match track.style.join {
            // Tangents take one point less than chords, so a buffer of a buffer has no more.
            Join::Round => match self.steps(first, last)? {
                Steps { count: 1, spread, .. } => {
                    self.put(vertex, apex(first, last), self.leeway(spread));
                }
                Steps { count: 2, spread, .. } => {
                    let middle = bisector(first, last);
                    self.put(vertex, apex(first, middle), self.leeway(spread));
                    self.put(vertex, apex(middle, last), self.leeway(spread));
                }
                steps => {
                    self.put(vertex, first, self.leeway(0.0));
                    self.arc(vertex, [first, last], steps)?;
                }
            },
            Join::Mitre => {
                let (middle, limit) = (bisector(first, last), track.style.mitre_limit);
                let (cosine, sine) = (dot(first, middle), cross(first, middle));
                if cosine * limit >= 1.0 || spread(first, last) <= f64::EPSILON {
                    self.put(vertex, apex(first, last), leeway);
                } else {
                    let run = (limit - cosine) / sine;
                    self.put(vertex, plus(first, run, ahead(first)), leeway);
                    self.put(vertex, plus(last, -run, ahead(last)), leeway);
                }
            }
            Join::Bevel => {
                self.put(vertex, first, leeway);
                self.put(vertex, last, leeway);
            }
        }
        Ok(())
    }

    fn cap(&mut self, track: &Track, corner: &Corner, follows_edge: bool) -> Result<(), Error> {
        let Corner { vertex, normals: [first, last], is_whole } = *corner;
        if !is_whole {
            return self.round(track, corner, follows_edge, false);
        }
        self.pivot = track.at(vertex);
        match (track.style.flank, track.style.cap) {
            (Flank::Both, Cap::Round) => {
                self.put(vertex, first, 0.0);
                self.enter(false);
                self.quarter(vertex, first)?;
                self.quarter(vertex, ahead(first))?;
            }
            (Flank::Both, Cap::Square) => {
                self.put(vertex, plus(first, 1.0, ahead(first)), 0.0);
                self.put(vertex, plus(last, 1.0, ahead(first)), 0.0);
            }
            (Flank::Both, Cap::Flat) => {
                self.put(vertex, first, 0.0);
                self.pin(vertex, plus(self.pivot, self.distance, last));
            }
            _ if vertex == 0 => {
                self.pin(vertex, self.pivot);
                self.pin(vertex, plus(self.pivot, self.distance, last));
            }
            _ => self.put(vertex, first, 0.0),
        }
        Ok(())
    }

    /// The fewest equal steps that turn one normal left to another, which is at most half a turn on.
    #[inline]
    fn steps(&self, first: Xy, last: Xy) -> Result<Steps, Error> {
        match spread(first, last) {
            spread if spread <= self.spread => Ok(Steps { count: 1, angle: 0.0, spread }),
            _ => self.divide(libm::atan2(cross(first, last).abs(), dot(first, last))),
        }
    }

    fn divide(&self, turn: f64) -> Result<Steps, Error> {
        let count = ((turn / self.angle) as usize).saturating_add(1);
        if count > self.room.saturating_sub(self.marks.len()) {
            return Err(Error::TooLarge { limit: self.limit });
        }
        // No chord is longer than its arc.
        let angle = turn / count as f64;
        Ok(Steps { count, angle, spread: (angle * angle).min(self.spread) })
    }

    fn quarter(&mut self, foot: u32, first: Xy) -> Result<(), Error> {
        let steps = self.divide(FRAC_PI_2)?;
        // A point keeps its extremes, and a path its ends.
        self.arc(foot, [first, ahead(first)], Steps { spread: self.spread, ..steps })
    }

    /// Chords around the pivot, from the last point on.
    #[inline]
    fn arc(&mut self, foot: u32, [first, last]: [Xy; 2], steps: Steps) -> Result<(), Error> {
        let leeway = self.leeway(steps.spread);
        self.restrain(leeway);
        if steps.count > 1 {
            let turned = |normal: Xy, (sine, cosine): (f64, f64)| {
                plus(scaled(normal, cosine), sine, ahead(normal))
            };
            let (turn, mut normal) = (libm::sincos(steps.angle), first);
            for step in 1..steps.count {
                normal = match step % FRESH {
                    0 => turned(first, libm::sincos(step as f64 * steps.angle)),
                    _ => turned(normal, turn),
                };
                self.put(foot, normal, leeway);
            }
        }
        self.put(foot, last, leeway);
        Ok(())
    }

    /// What a step with this squared chord leaves of the error. The step's own share is convex in that.
    #[inline]
    fn leeway(&self, spread: f64) -> f32 {
        (self.error * (1.0 - spread / self.spread).min(0.5)) as f32
    }

    /// Lowers the leeway of the last point.
    #[inline]
    fn restrain(&mut self, leeway: f32) {
        if let Some(mark) = self.marks.last_mut() {
            mark.leeway = mark.leeway.min(leeway);
        }
    }

    #[inline]
    fn enter(&mut self, is_outbound: bool) {
        if self.is_outbound != is_outbound {
            self.restrain(0.0);
            self.is_outbound = is_outbound;
        }
    }

    /// Goes on to a point at an offset from the pivot.
    #[inline]
    fn put(&mut self, foot: u32, offset: Xy, leeway: f32) {
        self.advance(foot, plus(self.pivot, self.distance, offset), leeway);
    }

    #[inline]
    fn advance(&mut self, foot: u32, place: Xy, leeway: f32) {
        match self.marks.last() {
            Some(last) if self.falls_back(last.place, place) => self.restrain(leeway),
            _ => self.marks.push(Mark { place, foot, leeway, is_outbound: self.is_outbound }),
        }
    }

    /// Whether rounding has put a point no further on than the one before, which then stands for it.
    #[inline]
    fn falls_back(&self, before: Xy, place: Xy) -> bool {
        let is_near = |axis: usize| (place[axis] - before[axis]).abs() <= 16.0 * self.spacing;
        is_near(0)
            && is_near(1)
            && orientation([self.pivot, before, place]) != Orientation::CounterClockwise
    }

    #[inline]
    pub(super) fn pin(&mut self, foot: u32, place: Xy) {
        self.marks.push(Mark { place, foot, leeway: 0.0, is_outbound: self.is_outbound });
    }
}

/// An arc in equal parts.
#[derive(Clone, Copy)]
struct Steps {
    count: usize,
    /// That of each, if there are several.
    angle: f64,
    /// A bound on the squared chord of each.
    spread: f64,
}

/// Where the tangents with these normals meet.
#[inline]
fn apex(first: Xy, last: Xy) -> Xy {
    let sum = plus(first, 1.0, last);
    match dot(first, last) {
        cosine @ 0.0.. => sum.map(|value| value / (1.0 + cosine)),
        // The sum has cancelled, so the way along the first tangent is the better guide.
        cosine => plus(first, (1.0 - cosine) / cross(first, last), ahead(first)),
    }
}

/// The normal halfway along a turn to the left.
fn bisector(first: Xy, last: Xy) -> Xy {
    let way = match dot(first, last) >= 0.0 {
        true => plus(first, 1.0, last),
        false => ahead(plus(first, -1.0, last)),
    };
    scaled(way, 1.0 / libm::sqrt(dot(way, way)))
}
