//! The triangulation that is refined, and its edits.
//!
//! It fills a frame around the domain, so that a point which rounding puts just outside the boundary
//! still lies in a triangle. Between edits it is a constrained Delaunay triangulation of its doubles.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Kernel, Side};
use geo_map::Dart;
use geo_map::mesh::{Cavity, Flag, GHOST, Mesh, Triangles, next, previous, triangle, triangle_of};
use geo_sweep::Cover;

use crate::Domain;
use crate::formulas::Departure;
use crate::gauge::{Gauge, Place, Shape};

/// The region of what is not meshed.
pub(crate) const OUTSIDE: u32 = u32::MAX;

/// The host of a vertex that splits no piece.
const NO_HOST: u32 = u32::MAX;

/// A stretch of the input that no vertex of the input, and no crossing, divides.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) ends: [u32; 2],
    /// Where the segments that run along it are listed, the least first.
    pub(crate) covers: Range<usize>,
}

pub(crate) struct Canvas<'a, K: Kernel> {
    pub(crate) domain: &'a Domain,
    pub(crate) gauge: Gauge,
    /// A flag names the piece that its edge is part of.
    pub(crate) mesh: Mesh,
    /// All are doubles.
    pub(crate) points: Vec<K::Point>,
    /// By point, as far as the last that splits a piece: that piece.
    pub(crate) hosts: Vec<u32>,
    /// By triangle. They differ only across flagged edges.
    pub(crate) regions: Vec<u32>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) covers: Vec<Cover>,
    /// The triangles that edits have changed, for the caller to look at and clear.
    pub(crate) changed: Vec<usize>,
}

impl<K: Kernel> Canvas<'_, K> {
    #[inline(always)]
    pub(crate) fn point(&self, vertex: u32) -> &K::Point {
        &self.points[vertex as usize]
    }

    #[inline(always)]
    pub(crate) fn coordinates(&self, vertex: u32) -> [f64; 2] {
        K::nearest(self.point(vertex))
    }

    #[inline(always)]
    pub(crate) fn place(&self, vertex: u32) -> Place {
        self.gauge.place(self.coordinates(vertex))
    }

    /// The measures of a triangle that is no ghost.
    #[inline(always)]
    pub(crate) fn shape(&self, number: usize) -> Shape {
        let [a, b, c] = self.mesh.triangles()[number];
        Shape::new([self.place(a), self.place(b), self.place(c)])
    }

    /// Whether the triangle left of a dart is meshed.
    #[inline]
    pub(crate) fn is_inside(&self, dart: Dart) -> bool {
        self.regions[triangle_of(dart)] != OUTSIDE
    }

    /// The numbers of the triangles that are meshed.
    pub(crate) fn inside(&self) -> impl Iterator<Item = usize> {
        (0..self.regions.len()).filter(|&number| self.regions[number] != OUTSIDE)
    }

    /// The darts of the flagged edges.
    pub(crate) fn flagged(&self) -> impl Iterator<Item = Dart> {
        let darts = (0..self.mesh.triangles().len()).flat_map(triangle);
        darts.filter(|&dart| self.mesh.flag(dart) != Flag::FREE)
    }

    pub(crate) fn piece(&self, dart: Dart) -> Option<&Piece> {
        self.pieces.get(self.mesh.flag(dart).constraint()?)
    }

    /// The piece that a vertex was put on.
    pub(crate) fn host(&self, vertex: u32) -> Option<&Piece> {
        self.pieces.get(*self.hosts.get(vertex as usize)? as usize)
    }

    /// The segments along a dart, the least first, and whether each runs its way.
    pub(crate) fn covers(&self, dart: Dart) -> impl Iterator<Item = Cover> {
        let is_forward = self.mesh.flag(dart).is_forward();
        let covers = &self.covers[self.piece(dart).map_or(0..0, |piece| piece.covers.clone())];
        covers.iter().map(move |&cover| Cover { forward: cover.forward == is_forward, ..cover })
    }

    /// Whether a point is within so many ulps of the line of each segment along a dart.
    pub(crate) fn is_along(&self, dart: Dart, point: &K::Point, ulps: f64) -> bool {
        // Among subnormals the product is rounded, and must not grow by that.
        let reach = ulps * self.gauge.ulp;
        let reach = if reach / self.gauge.ulp > ulps { reach.next_down() } else { reach };
        self.covers(dart).all(|cover| {
            let [from, to] = self.domain.ends(cover.segment);
            let [Some(from), Some(to), Some(reach)] = [from, to, [reach, 0.0]].map(K::point) else {
                return false;
            };
            K::sign::<Departure, 4>([&from, &to, point, &reach]).is_le()
        })
    }

    /// Gives an edge a flag, whichever it had.
    pub(crate) fn set_flag(&mut self, dart: Dart, flag: Flag) {
        let reverse = self.mesh.reverse(dart);
        self.mesh.reflag(&[], &[dart, reverse]);
        self.mesh.constrain(dart, flag);
    }

    /// Joins a new point to the rim of a cavity that lies in one region, and sees it from everywhere.
    #[inline]
    pub(crate) fn fill(&mut self, cavity: &mut Cavity, point: K::Point) {
        let (new, region) =
            (self.points.len() as u32, self.regions[triangle_of(cavity.rim[0].inside)]);
        self.points.push(point);
        cavity.fan(&mut self.mesh, |_| new);
        self.regions.resize(self.mesh.triangles().len(), region);
    }

    /// Leads a flagged edge through a new point in one of its two triangles, and tells whether the
    /// point lies in one. The sliver between the old edge and the new ones changes sides.
    ///
    /// ```text
    ///       c                 c
    ///     /   \             / | \
    ///    /     \    →      / =m= \
    ///   a=======b         a= --- =b
    /// ```
    pub(crate) fn bend(&mut self, dart: Dart, point: K::Point) -> Result<bool, Error> {
        let holds = |side: Dart| {
            let [a, b, c] = self.mesh.corners(side);
            let turn = |from, to| K::orientation(self.point(from), self.point(to), &point);
            let is_within = c != GHOST && [turn(b, c), turn(c, a)] == [CounterClockwise; 2];
            is_within.then(|| (side, turn(a, b))).filter(|&(_, turn)| turn != Clockwise)
        };
        let Some((side, turn)) = holds(dart).or_else(|| holds(self.mesh.reverse(dart))) else {
            return Ok(false);
        };
        let (flag, beyond, new) =
            (self.mesh.flag(side), self.mesh.reverse(side), self.points.len());
        self.points.push(point);
        self.hosts.resize(new, NO_HOST);
        self.hosts.extend(flag.constraint().map(|piece| piece as u32));

        let spare = [self.mesh.add_triangle(), self.mesh.add_triangle()];
        self.mesh.split(side, new as u32, spare);
        self.regions.resize(self.mesh.triangles().len(), self.regions[triangle_of(side)]);
        self.regions[triangle_of(side)] = self.regions[triangle_of(beyond)];
        self.set_flag(side, Flag::FREE);
        self.set_flag(next(side), flag.reversed());
        self.set_flag(previous(side), flag.reversed());
        if turn == Collinear {
            self.mesh.flip(side);
        }
        let suspects = [side, next(beyond), spare[0][0], spare[1][0]];
        self.changed.extend(suspects.map(triangle_of));
        self.restore(suspects.to_vec()).map(|()| true)
    }

    /// Flips edges until all are locally Delaunay, after Lawson. Only the `suspects` may not be.
    pub(crate) fn restore(&mut self, mut suspects: Vec<Dart>) -> Result<(), Error> {
        // An edge that is flipped away never comes back.
        let mut flips_left = self.points.len().saturating_pow(2);
        while let Some(dart) = suspects.pop() {
            if self.mesh.flag(dart) == Flag::FREE && self.must_flip(dart) {
                flips_left = flips_left.checked_sub(1).ok_or(Error::Inconsistent)?;
                let reverse = self.mesh.reverse(dart);
                self.mesh.flip(dart);
                suspects.extend([dart, next(dart), reverse, next(reverse)]);
                self.changed.extend([dart, reverse].map(triangle_of));
            }
        }
        Ok(())
    }

    fn must_flip(&self, dart: Dart) -> bool {
        let quad = self.mesh.quad(dart);
        if quad.contains(&GHOST) {
            return false;
        }
        let [a, b, c, d] = quad.map(|vertex| self.point(vertex));
        // The first test implies the others, unless predicates are rounded.
        K::in_circle(a, b, c, d) == Side::Inside
            && K::in_circle(c, d, b, a) == Side::Outside
            && [K::orientation(c, d, b), K::orientation(d, c, a)] == [CounterClockwise; 2]
    }
}
