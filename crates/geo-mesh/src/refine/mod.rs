//! Delaunay refinement, after Ruppert and Chew.
//!
//! A bad triangle gets a new point in its circle, which removes it. If a segment hides that point or is
//! too near it, the segment is split instead. Every bad triangle is in the queue or among those that
//! were left, and those are tried again until nothing changes.

mod bounds;
mod corners;
mod queue;
mod split;

use alloc::vec::Vec;

use geo_kernel::Orientation::CounterClockwise;
use geo_kernel::{Error, Kernel, Side};
use geo_map::Dart;
use geo_map::mesh::{Cavity, Flag, GHOST, Sides, Triangles, triangle, triangle_of};

use self::bounds::{Bounds, Fault};
use self::corners::Corners;
use self::queue::Queue;
use crate::canvas::{Canvas, OUTSIDE};
use crate::formulas::Cosine;
use crate::quality::centroid;
use crate::{Mode, Quality, Reason, Thin};

const RUNS_AWAY: Error =
    Error::Invalid("the least angle cannot be met on this input, as the triangles keep shrinking");
const TOO_FINE: Error = Error::Invalid("the bounds cannot be met at the resolution of doubles");
const TOO_CLOSE: Error =
    Error::Invalid("a vertex lies too close to a segment for a conforming mesh in doubles");

/// How many triangles around a new point are too many to be queued in turn.
const WIDE_FAN: usize = 16;

/// Adds points until the bounds hold. Returns the triangles that stay thin, in increasing order.
pub(crate) fn refine<K: Kernel>(
    canvas: &mut Canvas<K>,
    quality: &Quality,
) -> Result<Vec<Thin>, Error> {
    let mut refiner = Refiner::new(canvas, quality)?;
    let mut suspects = Vec::from_iter(0..refiner.canvas.regions.len());
    loop {
        let points = refiner.canvas.points.len();
        suspects.iter().try_for_each(|&number| refiner.examine(number))?;
        refiner.drain()?;
        let mut left = core::mem::take(&mut refiner.left);
        left.sort_unstable_by_key(|&(number, _)| number);
        left.dedup_by_key(|&mut (number, _)| number);
        if refiner.canvas.points.len() == points {
            let thin = |(number, reason): (usize, Option<Reason>)| {
                Ok(Thin { triangle: number as u32, reason: reason.ok_or(TOO_FINE)? })
            };
            return left.into_iter().map(thin).collect();
        }
        suspects = left.into_iter().map(|(number, _)| number).collect();
    }
}

struct Refiner<'a, 'b, K: Kernel> {
    canvas: &'a mut Canvas<'b, K>,
    bounds: Bounds<'a>,
    corners: Corners,
    queue: Queue,
    /// For a conforming mesh: darts that were flagged, with their apex in their circle.
    encroached: Vec<Dart>,
    /// The triangles that could not be mended, with their reason if they have one.
    left: Vec<(usize, Option<Reason>)>,
    cavity: Cavity,
    /// How many triangles are meshed.
    count: usize,
    /// The square of the least length that the input and the bounds on the area call for.
    finest: f64,
}

/// Why a point did not go in.
enum Obstacle {
    /// The edge of this flagged dart hides it, or has it in its lens.
    Edge(Dart),
    /// Rounding put it where it has no cavity.
    Rounding,
}

impl<'a, 'b, K: Kernel> Refiner<'a, 'b, K> {
    fn new(canvas: &'a mut Canvas<'b, K>, quality: &'a Quality) -> Result<Self, Error> {
        let is_conforming = quality.mode == Mode::Conforming;
        let (mut count, mut needed, mut finest) = (0, 0.0, f64::INFINITY);
        for (number, corners) in canvas.mesh.triangles().iter().enumerate() {
            let region = canvas.regions[number];
            if corners.contains(&GHOST) || (region == OUTSIDE && !is_conforming) {
                continue;
            }
            let shape = canvas.shape(number);
            finest = finest.min(shape.height_squared());
            if region != OUTSIDE {
                count += 1;
                needed += (0.5 * shape.cross / canvas.gauge.area(quality.area_in(region))).max(0.0);
            }
        }
        Error::check_size(count.max(needed as usize), quality.limit)?;
        let (bounds, corners) = (Bounds::new(quality), Corners::new(canvas, is_conforming));
        let (queue, (encroached, left, cavity)) = (Queue::new(), Default::default());
        Ok(Self { canvas, bounds, corners, queue, encroached, left, cavity, count, finest })
    }

    /// Notes what is wrong with a triangle.
    #[inline(always)]
    fn examine(&mut self, number: usize) -> Result<(), Error> {
        if self.bounds.quality.mode == Mode::Conforming {
            let sides = triangle(number).into_iter();
            self.encroached.extend(sides.filter(|&side| is_encroached(self.canvas, side)));
        }
        if let Some(fault) = self.judge(number)? {
            self.queue.push(number, fault.rank);
        }
        Ok(())
    }

    #[inline(always)]
    fn judge(&self, number: usize) -> Result<Option<Fault>, Error> {
        match self.canvas.regions[number] {
            OUTSIDE => Ok(None),
            _ => self.bounds.judge(self.canvas, number),
        }
    }

    fn drain(&mut self) -> Result<(), Error> {
        loop {
            if let Some(dart) = self.encroached.pop() {
                if is_encroached(self.canvas, dart)
                    && (self.is_flat(triangle_of(dart), 1.0) || !self.split(dart)?)
                {
                    return Err(TOO_CLOSE);
                }
                continue;
            }
            let Some((number, rank)) = self.queue.pop() else { return Ok(()) };
            // A triangle of a later rank has an entry of its own.
            if let Some(fault) = self.judge(number)?.filter(|fault| fault.rank <= rank) {
                self.mend(number, &fault)?;
            }
        }
    }

    /// Removes a bad triangle, or splits a segment in its way, or leaves it.
    fn mend(&mut self, number: usize, fault: &Fault) -> Result<(), Error> {
        let mut rung = None;
        if fault.is_large {
            self.finest = self.finest.min(fault.max_area);
        } else if self.canvas.gauge.is_flat(&fault.shape, 1.0) {
            self.left.push((number, Some(Reason::Resolution)));
            return Ok(());
        } else {
            rung = corners::rung(self.canvas, triangle(number)[fault.shape.base]);
            if rung.is_none() && self.runs_away(fault) {
                return Err(RUNS_AWAY);
            }
        }
        let center = self.bounds.off_center(self.canvas, number, fault);
        let reason = match self.insert(number, center, true)? {
            None => return Ok(()),
            Some(Obstacle::Rounding) => None,
            Some(Obstacle::Edge(dart)) => {
                let reason = self.reason_to_keep(dart, rung);
                if reason.is_none() && self.split(dart)? {
                    return self.examine(number);
                }
                reason
            }
        };
        if fault.is_large {
            return self.divide(number, fault);
        }
        let crowded = || self.is_crowded(number).then_some(Reason::Resolution);
        self.left.push((number, reason.or(rung.map(|(_, reason)| reason)).or_else(crowded)));
        Ok(())
    }

    /// Whether a thin triangle is far smaller than anything in the input explains.
    fn runs_away(&self, fault: &Fault) -> bool {
        let share = self.corners.least_sine / 1024.0;
        fault.shape.shortest < self.finest * share * share
    }

    /// Why a flagged edge is not split for a triangle that may stand on a rung.
    fn reason_to_keep(&self, dart: Dart, rung: Option<(u32, Reason)>) -> Option<Reason> {
        let (canvas, mesh) = (&*self.canvas, &self.canvas.mesh);
        let meets = |corner| canvas.piece(dart).is_some_and(|piece| piece.ends.contains(corner));
        let is_kept =
            self.bounds.quality.mode == Mode::KeepBoundary && !canvas.is_inside(mesh.reverse(dart));
        match rung {
            Some((corner, reason)) if meets(&corner) => Some(reason),
            _ => is_kept.then(|| Reason::Boundary { edge: [mesh.origin(dart), mesh.target(dart)] }),
        }
    }

    /// Puts a point in the middle of a large triangle that can be mended in no other way.
    #[cold]
    fn divide(&mut self, number: usize, fault: &Fault) -> Result<(), Error> {
        self.finest = self.finest.min(fault.shape.height_squared() / 9.0);
        let corners = self.canvas.mesh.triangles()[number].map(|at| self.canvas.coordinates(at));
        let is_stuck = self.canvas.gauge.is_flat(&fault.shape, 0.25)
            || self.insert(number, centroid(corners), false)?.is_some();
        if is_stuck {
            self.left.push((number, None));
        }
        Ok(())
    }

    /// Adds a point that lies in the circle of a triangle, unless something is in its way.
    #[inline(always)]
    fn insert(
        &mut self,
        seed: usize,
        at: [f64; 2],
        heeds_lenses: bool,
    ) -> Result<Option<Obstacle>, Error> {
        let Some(point) = K::point(at) else { return Ok(Some(Obstacle::Rounding)) };
        let (canvas, mesh) = (&*self.canvas, &self.canvas.mesh);
        let encircles = |number: usize| {
            let [a, b, c] = mesh.triangles()[number];
            K::in_circle(canvas.point(a), canvas.point(b), canvas.point(c), &point) == Side::Inside
        };
        let mut is_star = self.cavity.dig(mesh, seed, |beyond, _| encircles(triangle_of(beyond)));
        let mut encroached = None;
        for edge in &self.cavity.rim {
            let ends @ [from, to] = [edge.origin, mesh.target(edge.inside)];
            let turn = K::orientation(canvas.point(from), canvas.point(to), &point);
            is_star &= turn == CounterClockwise;
            if mesh.flag(edge.inside) == Flag::FREE {
                continue;
            } else if turn != CounterClockwise {
                return Ok(Some(Obstacle::Edge(edge.inside)));
            }
            let (ends, place) = (ends.map(|end| canvas.place(end)), canvas.gauge.place(at));
            if heeds_lenses && self.bounds.is_in_lens(ends, place) {
                encroached = Some(Obstacle::Edge(edge.inside));
            }
        }
        if encroached.is_some() || !is_star {
            return Ok(encroached.or(Some(Obstacle::Rounding)));
        }
        self.grow(2)?;
        self.canvas.fill(&mut self.cavity, point);
        if self.cavity.triangles.len() > WIDE_FAN {
            scatter(&mut self.cavity.triangles);
        }
        for at in 0..self.cavity.triangles.len() {
            self.examine(triangle_of(self.cavity.triangles[at][0]))?;
        }
        Ok(None)
    }

    /// Splits a flagged edge, and tells whether doubles allow it.
    fn split(&mut self, dart: Dart) -> Result<bool, Error> {
        let sides = [dart, self.canvas.mesh.reverse(dart)];
        let inside = sides.into_iter().filter(|&side| self.canvas.is_inside(side)).count();
        let share = self.corners.share(self.canvas, dart);
        if !split::split(self.canvas, dart, share)? {
            return Ok(false);
        }
        while let Some(number) = self.canvas.changed.pop() {
            self.examine(number)?;
        }
        self.grow(inside.max(1)).map(|()| true)
    }

    #[inline]
    fn grow(&mut self, triangles: usize) -> Result<(), Error> {
        self.count += triangles;
        Error::check_size(self.count, self.bounds.quality.limit)
    }

    fn is_flat(&self, number: usize, times: f64) -> bool {
        self.canvas.gauge.is_flat(&self.canvas.shape(number), times)
    }

    /// Whether a triangle shares a corner with a meshed one that is near the resolution.
    fn is_crowded(&self, number: usize) -> bool {
        let mut around = triangle(number).into_iter().flat_map(|side| self.canvas.mesh.star(side));
        around.any(|dart| self.canvas.is_inside(dart) && self.is_flat(triangle_of(dart), 4.0))
    }
}

/// Puts the triangles of a fan in the order of a hash. Mended in turn, as along a circle, each would
/// hand most of the fan on to its new point, in quadratic time.
#[cold]
fn scatter(triangles: &mut [Sides]) {
    triangles.sort_unstable_by_key(|sides| sides[0].0.wrapping_mul(0x9E37_79B9));
}

/// Whether a dart is flagged, and its apex lies inside the circle that has it for a diameter.
fn is_encroached<K: Kernel>(canvas: &Canvas<K>, dart: Dart) -> bool {
    let [from, to, apex] = canvas.mesh.corners(dart);
    canvas.mesh.flag(dart) != Flag::FREE
        && apex != GHOST
        && K::sign::<Cosine, 3>([apex, from, to].map(|vertex| canvas.point(vertex))).is_lt()
}
