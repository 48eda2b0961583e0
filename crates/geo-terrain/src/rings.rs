//! The rings around each band, traced through the triangles.
//!
//! A vertex on a level counts as above it. So a line passes through no vertex: it enters each triangle
//! by a dart that descends past its level, and leaves by the one side that ascends. It is a loop, or
//! runs from the hull to the hull. Its points are the doubles nearest to the true ones, so the rings
//! may touch, cross and have spikes; [`bands`](crate::bands) resolves that.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;

use geo_kernel::Error;
use geo_map::{Dart, PlaneMap, Triangulation};

use crate::surface::{Surface, linear};

type Path = Vec<[f64; 2]>;

/// For each band, rings that wind once around it. Band `k` lies between levels `k - 1` and `k`.
pub(crate) fn rings(
    surface: &Surface,
    levels: &[f64],
    limit: usize,
) -> Result<Vec<Vec<Path>>, Error> {
    let mut tracer = Tracer::new(surface, levels, limit)?;
    let mut rings = vec![Vec::new(); levels.len() + 1];
    if tracer.mesh.indices().is_empty() {
        return Ok(rings);
    }
    let (stops, lines) = tracer.hull();
    join_along_hull(&stops, &lines, &mut rings);
    for dart in tracer.mesh.darts() {
        for level in tracer.passed(dart) {
            if !tracer.is_traced[tracer.cut(dart, level)] {
                let (ring, _) = tracer.trace(dart, level);
                rings[level].push(ring.iter().rev().copied().collect());
                rings[level + 1].push(ring);
            }
        }
    }
    Ok(rings)
}

/// A cut is where a dart descends past a level.
struct Tracer<'a> {
    surface: &'a Surface,
    mesh: &'a Triangulation,
    levels: &'a [f64],
    /// By vertex.
    bands: Vec<u32>,
    /// The number of the first cut of each dart.
    firsts: Vec<u32>,
    /// By cut.
    is_traced: Vec<bool>,
}

/// A vertex or a cut on the hull.
struct Stop {
    point: [f64; 2],
    /// The band that the hull is in after it, counter-clockwise.
    band: usize,
    /// The line that starts or ends here.
    line: Option<usize>,
}

/// A line from one stop to another.
struct Line {
    points: Path,
    stops: [usize; 2],
}

impl<'a> Tracer<'a> {
    /// Counts the cuts, and refuses too many before any is made.
    fn new(surface: &'a Surface, levels: &'a [f64], limit: usize) -> Result<Self, Error> {
        let band = |height: &f64| levels.partition_point(|level| level <= height) as u32;
        let (mesh, bands) =
            (surface.mesh().triangulation(), surface.heights().iter().map(band).collect());
        let mut tracer = Self { surface, mesh, levels, bands, firsts: vec![], is_traced: vec![] };
        let mut count = 0;
        for dart in mesh.darts().take_while(|_| !mesh.indices().is_empty()) {
            tracer.firsts.push(count as u32);
            count += tracer.passed(dart).len();
            Error::check_size(count, limit)?;
        }
        tracer.is_traced = vec![false; count];
        Ok(tracer)
    }

    fn band(&self, vertex: usize) -> usize {
        self.bands[vertex] as usize
    }

    /// The levels that a dart descends past.
    fn passed(&self, dart: Dart) -> Range<usize> {
        self.band(self.mesh.target(dart))..self.band(self.mesh.origin(dart))
    }

    fn cut(&self, dart: Dart, level: usize) -> usize {
        self.firsts[dart.index()] as usize + level - self.passed(dart).start
    }

    fn point(&self, dart: Dart, level: usize) -> [f64; 2] {
        let ends = self.mesh.ends(dart);
        let (points, heights) = (self.surface.points(), self.surface.heights());
        let coordinates = |axis: usize| ends.map(|end| points[end][axis]);
        [0, 1]
            .map(|axis| linear(ends.map(|end| heights[end]), coordinates(axis), self.levels[level]))
    }

    /// The line from a cut on, until it closes or leaves the hull, and its last cut.
    fn trace(&mut self, first: Dart, level: usize) -> (Path, usize) {
        let (mesh, mut points, mut dart) = (self.mesh, Vec::new(), first);
        loop {
            let cut = self.cut(dart, level);
            self.is_traced[cut] = true;
            points.push(self.point(dart, level));
            if mesh.triangle_of(dart).is_none() {
                return (points, cut);
            }
            let apex_is_above = self.band(mesh.origin(mesh.previous(dart))) > level;
            dart = mesh.reverse(if apex_is_above { mesh.next(dart) } else { mesh.previous(dart) });
            if dart == first {
                return (points, cut);
            }
        }
    }

    /// The stops counter-clockwise around the hull, and the lines between them.
    fn hull(&mut self) -> (Vec<Stop>, Vec<Line>) {
        let (mesh, first) = (self.mesh, self.mesh.outer_darts().next());
        let backwards =
            |&dart: &Dart| Some(mesh.previous(dart)).filter(|&dart| Some(dart) != first);
        let (mut stops, mut starts, mut ends) = (Vec::new(), Vec::new(), BTreeMap::new());
        for outer in successors(first, backwards) {
            let (inner, vertex) = (mesh.reverse(outer), mesh.target(outer));
            let stop = |point, band| Stop { point, band, line: None };
            stops.push(stop(self.surface.points()[vertex], self.band(vertex)));
            for level in self.passed(inner).rev() {
                starts.push((stops.len(), inner, level));
                stops.push(stop(self.point(inner, level), level));
            }
            for level in self.passed(outer) {
                ends.insert(self.cut(outer, level), stops.len());
                stops.push(stop(self.point(outer, level), level + 1));
            }
        }
        let mut lines = Vec::with_capacity(starts.len());
        for (start, dart, level) in starts {
            let (points, last) = self.trace(dart, level);
            let line = Line { points, stops: [start, ends[&last]] };
            line.stops.iter().for_each(|&stop| stops[stop].line = Some(lines.len()));
            lines.push(line);
        }
        (stops, lines)
    }
}

/// Adds the rings that run along the hull, and turn into each line that they come to.
fn join_along_hull(stops: &[Stop], lines: &[Line], rings: &mut [Vec<Path>]) {
    let mut is_left = vec![false; stops.len()];
    for first in 0..stops.len() {
        let (mut ring, mut at) = (Vec::new(), first);
        while !core::mem::replace(&mut is_left[at], true) {
            at = (at + 1) % stops.len();
            match stops[at].line.map(|line| &lines[line]) {
                None => ring.push(stops[at].point),
                Some(Line { points, stops: [start, end] }) if at == *start => {
                    ring.extend(points);
                    at = *end;
                }
                Some(Line { points, stops: [start, _] }) => {
                    ring.extend(points.iter().rev());
                    at = *start;
                }
            }
        }
        rings[stops[first].band].extend((!ring.is_empty()).then_some(ring));
    }
}
