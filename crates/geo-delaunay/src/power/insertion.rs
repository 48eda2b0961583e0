//! Bowyer and Watson's insertion of weighted sites, after Edelsbrunner and Shah.
//!
//! A site that undercuts the triangle it lies in takes the place of all that it undercuts. Those form
//! a disc that it sees all of, and the vertices inside the disc are hidden from then on. A site that
//! does not undercut its triangle is hidden at once.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::mesh::{Cavity, GHOST, Mesh, Sides, Triangles, sides, triangle_of};
use geo_map::{Dart, Triangulation};

use super::site::Site;

/// Inserts distinct sites in order, starting from a counter-clockwise triangle of them.
pub(super) fn insert_all<K: Kernel>(sites: &[Site<K>], first: [usize; 3]) -> Result<Mesh, Error> {
    let site = |vertex: u32| &sites[vertex as usize];
    let mut builder = Builder::new(sites.len(), first)?;
    for new in (0..sites.len() as u32).filter(|&new| !first.contains(&(new as usize))) {
        let side = |from, to| K::orientation(&site(from).at, &site(to).at, &site(new).at);
        let conflicts = |mesh: &Mesh, dart: Dart| {
            let solid = mesh.solid(dart);
            let corners = match mesh.corners(solid) {
                // On the line of a hull edge, the ghost goes with the triangle behind it.
                [from, to, GHOST] => match side(from, to) {
                    Orientation::Collinear => mesh.corners(mesh.reverse(solid)),
                    turn => return turn == Orientation::CounterClockwise,
                },
                corners => corners,
            };
            !corners.contains(&GHOST) && site(new).undercuts(corners.map(site))
        };
        builder.walk(|from, to| side(from, to) == Orientation::Clockwise)?;
        if conflicts(&builder.mesh, builder.near) {
            let Builder { mesh, cavity, near, .. } = &mut builder;
            let spreads = |dart, is_dug: bool| !is_dug && conflicts(mesh, dart);
            cavity.dig(mesh, triangle_of(*near), spreads);
            builder.fill(new)?;
        }
    }
    Ok(builder.mesh)
}

struct Builder {
    mesh: Mesh,
    cavity: Cavity,
    /// A dart of the triangle where the last walk or insertion ended.
    near: Dart,
    /// By triangle, the last site whose cavity had it.
    dug_by: Vec<u32>,
    /// By vertex, with the ghost last, the last site whose rim had it.
    passed_by: Vec<u32>,
    /// The triangles that a cavity has no use for.
    spare: Vec<Sides>,
}

impl Builder {
    fn new(count: usize, first: [usize; 3]) -> Result<Self, Error> {
        let start = Triangulation::from_triangles(count, [first]);
        let mut mesh = Mesh::from(start.map_err(|_| Error::Inconsistent)?);
        mesh.reserve(2 * count);
        let (dug_by, passed_by) = (vec![GHOST; 2 * count], vec![GHOST; count + 1]);
        let (cavity, spare) = Default::default();
        Ok(Self { mesh, cavity, near: Dart(0), dug_by, passed_by, spare })
    }

    /// Crosses edges that a place `is_right` of, to a triangle that holds it or a ghost that sees it.
    /// In a regular triangulation such a walk passes no triangle twice.
    #[inline(always)]
    fn walk(&mut self, is_right: impl Fn(u32, u32) -> bool) -> Result<(), Error> {
        let mesh = &self.mesh;
        let is_exit = |&dart: &Dart| is_right(mesh.origin(dart), mesh.target(dart));
        let mut entry = mesh.solid(self.near);
        if mesh.apex(entry) == GHOST {
            entry = mesh.reverse(entry);
        }
        if is_exit(&entry) {
            entry = mesh.reverse(entry);
        }
        for _ in 0..mesh.triangles().len() {
            let [_, ahead @ ..] = sides(entry);
            let is_ghost = mesh.apex(entry) == GHOST;
            match ahead.into_iter().filter(|_| !is_ghost).find(is_exit) {
                Some(exit) => entry = mesh.reverse(exit),
                None => {
                    self.near = entry;
                    return Ok(());
                }
            }
        }
        Err(Error::Inconsistent)
    }

    /// Replaces the cavity by a fan around the new site.
    fn fill(&mut self, new: u32) -> Result<(), Error> {
        let Self { mesh, cavity, dug_by, passed_by, spare, .. } = self;
        // The dig leaves the hidden vertices hanging from edges that have the cavity on both sides.
        cavity.triangles.iter().for_each(|sides| dug_by[triangle_of(sides[0])] = new);
        cavity.rim.retain(|edge| dug_by[triangle_of(mesh.reverse(edge.inside))] != new);

        // Under a kernel that rounds, the rest may be no simple ring.
        let ghost = passed_by.len() - 1;
        let mut end = cavity.rim.last().map(|edge| mesh.target(edge.inside));
        let is_ring = cavity.rim.iter().all(|edge| {
            end.replace(mesh.target(edge.inside)) == Some(edge.origin)
                && replace(&mut passed_by[ghost.min(edge.origin as usize)], new) != new
        });
        if !is_ring || cavity.rim.len() < 3 {
            return Err(Error::Inconsistent);
        }

        spare.extend(cavity.triangles.iter().skip(cavity.rim.len()));
        cavity.fan(mesh, |_| new);
        spare.drain(..).for_each(|sides| mesh.free_triangle(sides));
        self.near = cavity.triangles[0][0];
        Ok(())
    }
}

/// The triangulation of a mesh whose vertices stand for these rows, among `count`.
pub(super) fn finish(mut mesh: Mesh, rows: &[usize], count: usize) -> Result<Triangulation, Error> {
    mesh.rename(|vertex| rows[vertex as usize] as u32);
    let mut is_used = vec![false; count];
    let corners = mesh.triangles().as_flattened().iter().filter(|&&corner| corner != GHOST);
    corners.for_each(|&corner| is_used[corner as usize] = true);
    let unused = (0..count as u32).filter(|&row| !is_used[row as usize]).collect();
    let outer = mesh.darts().find(|&dart| mesh.apex(dart) == GHOST).ok_or(Error::Inconsistent)?;
    mesh.finish(outer, count, unused)
}
