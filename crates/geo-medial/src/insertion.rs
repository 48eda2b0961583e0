//! Randomised incremental construction, after Boissonnat et al. and Karavelas, with all the points
//! first, as in Held's method.
//!
//! The part of the diagram that a new open segment takes is a tree, and reaches the cells of both
//! its ends. So there is no point location: the search starts at an end. The tree's triangles
//! give way to two fans, one for each side.

use alloc::vec;
use alloc::vec::Vec;

use geo_delaunay::Delaunay;
use geo_kernel::{Error, Kernel};
use geo_map::Site;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::mesh::{Mesh, Triangle, next, previous};
use crate::sites::{Id, Sites};

/// The dual of the Voronoi diagram.
pub(crate) fn triangulate<K: Kernel>(sites: &Sites<K>) -> Result<Mesh, Error> {
    let (points, segments) = (sites.points.len(), sites.segments.len());
    Error::check_size(points.max(segments), Sites::<K>::MAX_LEN)?;
    let mut mesh = Mesh::new(Delaunay::<K>::new(&sites.points)?.triangulation(), points, segments);
    if segments > 0 && mesh.triangles.is_empty() {
        return Err(Error::Inconsistent);
    }
    let marks = vec![0; mesh.triangles.len() + 4 * segments];
    let mut cavity = Cavity { marks, ..Cavity::default() };
    for segment in order(&mesh, &sites.segments) {
        let side = Id::left(segment);
        let seed = seed(sites, &mesh, sites.ends(side)).ok_or(Error::Inconsistent)?;
        // An edge whose middle is spared closes a cycle, so only then need edges be tested.
        if !cavity.grow(sites, &mesh, seed, side, false)
            && !cavity.grow(sites, &mesh, seed, side, true)
        {
            return Err(Error::Inconsistent);
        }
        cavity.fill(&mut mesh, side, sites.ends(side)).ok_or(Error::Inconsistent)?;
    }
    Ok(mesh)
}

/// Random rounds, each four times the last. Within one, neighbours in the mesh follow each other.
fn order(mesh: &Mesh, segments: &[[u32; 2]]) -> impl Iterator<Item = u32> + use<> {
    let mut random = Pcg32::seed_from_u64(0);
    let key = |(&[start, _], index): (&[u32; 2], u32)| {
        let round = 16 - random.next_u32().trailing_zeros() / 2;
        // Blocks of the mesh are compact. Inside one, a random order keeps the cavities small.
        let place = mesh.leaving[start as usize] >> 9;
        (u64::from(round) << 56 | u64::from(place) << 32 | u64::from(random.next_u32()), index)
    };
    let mut keys: Vec<_> = segments.iter().zip(0..).map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, index)| index)
}

/// A triangle in conflict. Both ends have one, and taking turns spares a walk around a hub.
fn seed<K: Kernel>(sites: &Sites<K>, mesh: &Mesh, ends: [u32; 2]) -> Option<u32> {
    let [first, second] = ends.map(|end| mesh.star(mesh.leaving[end as usize]));
    let mut triangles = first.zip(second).flat_map(|(a, b)| [a / 3, b / 3]);
    triangles.find(|&triangle| sites.conflicts(mesh.triangles[triangle as usize].sites, ends))
}

/// The triangles that a segment takes.
#[derive(Default)]
struct Cavity {
    triangles: Vec<u32>,
    /// Counter-clockwise. It has both links of an edge whose middle is spared.
    rim: Vec<Rim>,
    pending: Vec<u32>,
    /// The triangles of the cavity have the current stamp.
    marks: Vec<u32>,
    stamp: u32,
}

#[derive(Clone, Copy)]
struct Rim {
    link: u32,
    twin: u32,
    origin: Id,
}

impl Cavity {
    /// Walks around the tree, and tells whether it is one.
    fn grow<K: Kernel>(
        &mut self,
        sites: &Sites<K>,
        mesh: &Mesh,
        seed: u32,
        side: Id,
        tests_edges: bool,
    ) -> bool {
        let ends = sites.ends(side);
        self.stamp += 1;
        self.marks[seed as usize] = self.stamp;
        self.triangles.clear();
        self.triangles.push(seed);
        self.rim.clear();
        self.pending.clear();
        self.pending.extend([3 * seed + 2, 3 * seed + 1, 3 * seed]);
        while let Some(link) = self.pending.pop() {
            let twin = mesh.twin(link);
            let beyond @ [target, origin, _] = mesh.sites(twin);
            let is_known = self.marks[twin as usize / 3] == self.stamp;
            let is_taken = origin != Id::INFINITY
                && target != Id::INFINITY
                && (is_known || sites.conflicts(beyond, ends))
                && !(tests_edges
                    && sites.stays_behind(mesh.sites(link), side)
                    && sites.stays_behind(beyond, side));
            if !is_taken {
                self.rim.push(Rim { link, twin, origin });
            } else if is_known {
                return false;
            } else {
                self.marks[twin as usize / 3] = self.stamp;
                self.triangles.push(twin / 3);
                self.pending.extend([previous(twin), next(twin)]);
            }
        }
        true
    }

    /// Joins the rim to the two sides. Each end must be on it once, as under an exact kernel.
    fn fill(&mut self, mesh: &mut Mesh, left: Id, ends: [u32; 2]) -> Option<()> {
        let [start, end] = ends.map(|end| {
            let mut places =
                (0..self.rim.len()).filter(|&at| self.rim[at].origin == Id::point(end));
            places.next().filter(|_| places.next().is_none())
        });
        let (start, end, count) = (start?, end?, self.rim.len());
        for _ in 0..4 {
            self.triangles.push(mesh.triangles.len() as u32);
            mesh.triangles.push(Triangle { sites: [left; 3], twins: [0; 3] });
        }
        // Where the cavity borders on itself, the old links forward to the new.
        let first_link = |at: usize| 3 * self.triangles[at];
        for (at, rim) in self.rim.iter().enumerate() {
            mesh.set_twin(rim.link, first_link(at));
        }
        for rim in &mut self.rim {
            if self.marks[rim.twin as usize / 3] == self.stamp {
                rim.twin = mesh.twin(rim.twin);
            }
        }
        let mut side = left.opposite();
        for at in (start..count).chain(0..start) {
            let (rim, after) = (self.rim[at], if at + 1 == count { 0 } else { at + 1 });
            let (link, target) = (first_link(at), self.rim[after].origin);
            mesh.triangles[link as usize / 3].sites = [rim.origin, target, side];
            mesh.join(link, rim.twin);
            if let Site::Point(point) = rim.origin.site()
                && rim.origin != Id::INFINITY
            {
                mesh.leaving[point] = link;
            }
            if after == start || after == end {
                let cap = first_link(count + usize::from(after == end));
                mesh.triangles[cap as usize / 3].sites = [side, target, side.opposite()];
                mesh.join(link + 1, cap);
                mesh.join(cap + 1, first_link(after) + 2);
                side = side.opposite();
            } else {
                mesh.join(link + 1, first_link(after) + 2);
            }
        }
        mesh.join(first_link(count) + 2, first_link(count + 1) + 2);
        Some(())
    }
}
