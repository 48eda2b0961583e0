//! Randomised incremental construction, after Boissonnat et al. and Karavelas, with all the points
//! first, as in Held's method.
//!
//! The part of the diagram that a new open segment takes is a tree, and reaches the cells of both
//! its ends. So there is no point location: the search starts at an end. The tree's triangles
//! give way to two fans, one for each side.
//!
//! The mesh is the dual of the diagram. Its darts are called links, to tell them from the diagram's.
//! Two sites may be joined by several links, since their cells may meet more than once.

use alloc::vec::Vec;

use geo_delaunay::Delaunay;
use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Cavity, Mesh, Triangles, triangle_of};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::sites::{Id, Sites};

/// The dual of the Voronoi diagram, and a link that leaves each point if there are two or more.
pub(crate) fn triangulate<K: Kernel>(sites: &Sites<K>) -> Result<(Mesh, Vec<Dart>), Error> {
    let (points, segments) = (sites.points.len(), sites.segments.len());
    Error::check_size(points.max(segments), Sites::<K>::MAX_LEN)?;
    let mut mesh = Mesh::from(Delaunay::<K>::new(&sites.points)?.into_triangulation());
    if segments > 0 && mesh.triangles().is_empty() {
        return Err(Error::Inconsistent);
    }
    mesh.reserve(4 * segments);
    let (mut leaving, mut cavity) = (mesh.leaving(points), Cavity::default());
    for segment in order(&leaving, &sites.segments) {
        let side = Id::left(segment);
        let ends = sites.ends(side);
        let seed = seed(sites, &mesh, &leaving, ends).ok_or(Error::Inconsistent)?;
        // An edge whose middle is spared closes a cycle, so only then need edges be tested.
        let is_tree = [false, true].into_iter().any(|tests_edges| {
            cavity.dig(&mesh, seed, |twin, is_dug| {
                let beyond @ [target, origin, _] = Id::around(&mesh, twin);
                origin != Id::INFINITY
                    && target != Id::INFINITY
                    && (is_dug || sites.conflicts(beyond, ends))
                    && !(tests_edges
                        && sites.stays_behind(Id::around(&mesh, mesh.reverse(twin)), side)
                        && sites.stays_behind(beyond, side))
            })
        });
        if !is_tree || fill(&mut mesh, &mut cavity, &mut leaving, side, ends).is_none() {
            return Err(Error::Inconsistent);
        }
    }
    Ok((mesh, leaving))
}

/// Random rounds, each four times the last. Within one, neighbours in the mesh follow each other.
fn order(leaving: &[Dart], segments: &[[u32; 2]]) -> impl Iterator<Item = u32> + use<> {
    let mut random = Pcg32::seed_from_u64(0);
    let key = |(&[start, _], index): (&[u32; 2], u32)| {
        let round = 16 - random.next_u32().trailing_zeros() / 2;
        // Blocks of the mesh are compact. Inside one, a random order keeps the cavities small.
        let place = leaving[start as usize].0 >> 9;
        (u64::from(round) << 56 | u64::from(place) << 32 | u64::from(random.next_u32()), index)
    };
    let mut keys: Vec<_> = segments.iter().zip(0..).map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, index)| index)
}

/// A triangle in conflict. Both ends have one, and taking turns spares a walk around a hub.
fn seed<K: Kernel>(
    sites: &Sites<K>,
    mesh: &Mesh,
    leaving: &[Dart],
    ends: [u32; 2],
) -> Option<usize> {
    let [first, second] = ends.map(|end| mesh.star(leaving[end as usize]));
    let mut triangles = first.zip(second).flat_map(|(a, b)| [triangle_of(a), triangle_of(b)]);
    triangles.find(|&triangle| sites.conflicts(mesh.triangles()[triangle].map(Id), ends))
}

/// Joins the rim to the two sides. Each end must be on it once, as under an exact kernel.
fn fill(
    mesh: &mut Mesh,
    cavity: &mut Cavity,
    leaving: &mut [Dart],
    left: Id,
    ends: [u32; 2],
) -> Option<()> {
    let count = cavity.rim.len();
    let [start, end] = ends.map(|end| {
        let mut places = (0..count).filter(|&at| cavity.rim[at].origin == end);
        places.next().filter(|_| places.next().is_none())
    });
    let (start, end, right) = (start?, end?, left.opposite());
    let is_right = |at| ((start <= at) == (at < end)) == (start < end);
    cavity.fan(mesh, |at| if is_right(at) { right.0 } else { left.0 });

    // At each end a triangle with both sides goes between the two fans.
    let caps = [(start, left), (end, right)].map(|(at, side)| {
        let cap = mesh.add_triangle();
        let after = cavity.triangles[at][2];
        mesh.set_corners(cap, [side.0, cavity.rim[at].origin, side.opposite().0]);
        mesh.link(cap[0], mesh.reverse(after));
        mesh.link(cap[1], after);
        cap[2]
    });
    mesh.link(caps[0], caps[1]);
    for edge in cavity.rim[start..].iter().chain(&cavity.rim[..start]) {
        if let Some(link) = leaving.get_mut(edge.origin as usize) {
            *link = edge.inside;
        }
    }
    Some(())
}
