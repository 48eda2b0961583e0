//! Polygons that must be the faces which some lines leave.
//!
//! Pieces that fit, and whose borders lie on the lines, are each a union of faces. They are the faces
//! if the other stretches of line close no cycle.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Role, Row};
use geo_support::Partition;
use geo_support::box_tree::Bounds;

use super::figure::{Figure, in_order};
use super::star::{Ray, Star};
use super::{Claim, MixedViolation, Verdict};
use crate::ensure;

// The figures of a star.
const LINES: usize = 0;
const PIECES: usize = 1;
const DANGLES: usize = 2;
const BRIDGES: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Border,
    Bridge,
    Dangle,
}

/// A stretch between two stops that follow each other.
struct Link {
    stops: [u32; 2],
    kind: Kind,
    place: [f64; 2],
}

type Judge<'a> = &'a dyn Fn(&Ray, [f64; 2]) -> Result<Option<Kind>, MixedViolation>;

/// The links along the rays to which a judge gives a kind. The stops are in order.
fn links<K: Kernel>(
    stops: &[K::Point],
    figures: &[&Figure<K>],
    judge: Judge,
) -> Result<Vec<Link>, MixedViolation> {
    // By the first edge along each, the links that have one end so far.
    let (mut links, mut open) = (Vec::new(), BTreeMap::new());
    for (stop, center) in (0..).zip(stops) {
        let Star { place, mut rays, .. } = Star::new(center, figures);
        rays.sort_by_key(|ray| ray.ascends);
        for ray in &rays {
            let (kind, edge) = (judge(ray, place)?, ray.spokes[0].name);
            if ray.ascends {
                open.insert(edge, stop);
            } else if let (Some(start), Some(kind)) = (open.remove(&edge), kind) {
                links.push(Link { stops: [start, stop], kind, place });
            }
        }
    }
    Ok(links)
}

/// Checks that a blade runs along all the cuts between some pieces of a row's area, and cuts no piece.
pub(super) fn check_cuts<K: Kernel<Closed = K>>(
    row: Row<K::Point>,
    pieces: Row<K::Point>,
    blade: &Figure<K>,
    frame: Bounds<2>,
) -> Verdict {
    let (rings, pieces) =
        (Figure::<K>::new(row, Role::is_ring), Figure::new(pieces, Role::is_ring));
    let mut stops = Vec::new();
    blade.edges_near(&|bounds| frame.meets(bounds), &mut |edge| {
        stops.extend(edge.map(Clone::clone));
        rings.meet(edge, &mut stops);
        blade.meet_within(edge, frame, &mut stops);
    });
    stops.retain(|stop| frame.meets(Bounds::at(K::nearest(stop))));
    let stops = in_order(stops, &[&pieces]);
    let links = links(&stops, &[blade, &pieces], &|ray, place| match ray.of(PIECES).count() {
        0 => Ok(ray.sides[PIECES][0].then_some(Kind::Bridge)),
        2.. if !ray.follows(LINES) => Err(MixedViolation::ExcessLine(place)),
        _ => Ok(Some(Kind::Border)),
    })?;
    let mut parts = Partition::new(stops.len() as u32);
    let of_kind = |kind| links.iter().filter(move |link| link.kind == kind);
    of_kind(Kind::Border).for_each(|link| _ = parts.join(link.stops[0], link.stops[1]));
    of_kind(Kind::Bridge).try_for_each(|&Link { stops: [a, b], place, .. }| {
        ensure(parts.join(a, b), MixedViolation::Uncut(place))
    })
}

/// Checks that the polygons of `faces` are the bounded faces of some paths and rings, and that each
/// stretch of those which bounds none comes once: in `dangles` if it leads to loose ends alone, and
/// else in `bridges`. It takes a search for each vertex and crossing.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Claim, Lazy, polygonization};
///
/// let mut rows = Rows::default();
/// rows.push_part(Role::Shell, [[0, 0], [1, 0], [0, 1]]);
/// let rows = Rows::convert::<Lazy>([rows.together()])?;
/// let [triangle, nothing] = [0, 1].map(|row| Claim::exact(rows.row(row)));
/// assert!(polygonization::<Lazy>(rows.row(0), triangle, nothing, nothing).is_ok());
/// assert!(polygonization::<Lazy>(rows.row(0), nothing, nothing, nothing).is_err());
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn polygonization<K: ExactKernel<Closed = K>>(
    lines: Row<K::Point>,
    faces: Claim<K::Point>,
    dangles: Claim<K::Point>,
    bridges: Claim<K::Point>,
) -> Verdict {
    faces.check_pieces::<K>(faces.row().polygons().collect())?;
    for (claim, role) in [(faces, Role::Shell), (dangles, Role::Path), (bridges, Role::Path)] {
        claim.check_rounding::<K>()?;
        if let Some((_, stray)) =
            claim.row().parts().find(|part| ![role, Role::Hole].contains(&part.0))
        {
            return Err(MixedViolation::ExcessPoint(K::nearest(&stray[0])));
        }
    }
    let figures = [lines, faces.row(), dangles.row(), bridges.row()]
        .map(|row| Figure::<K>::new(row, |_| true));
    let (figures, mut stops) = (figures.each_ref(), Vec::new());
    let edges = figures[LINES].chains.iter().flat_map(|chain| chain.edges());
    edges.for_each(|edge| figures[LINES].meet(edge, &mut stops));
    let stops = in_order(stops, &figures);
    let links = links(&stops, &figures, &|ray, place| {
        let loose = [DANGLES, BRIDGES].map(|figure| ray.of(figure).count());
        match (ray.follows(LINES), ray.follows(PIECES), loose) {
            (true, true, [0, 0]) => Ok(Some(Kind::Border)),
            (true, false, [1, 0]) => Ok(Some(Kind::Dangle)),
            (true, false, [0, 1]) => Ok(Some(Kind::Bridge)),
            (true, false, [0, 0]) => Err(MixedViolation::MissingLine(place)),
            _ => Err(MixedViolation::ExcessLine(place)),
        }
    })?;

    // By Euler's formula, each link that closes a cycle makes a bounded face.
    let mut parts = Partition::new(stops.len() as u32);
    let cycles = links.iter().filter(|link| !parts.join(link.stops[0], link.stops[1])).count();
    ensure(cycles == faces.row().polygons().count(), MixedViolation::FaceCount(cycles))?;
    check_dangles(&links, stops.len())
}

/// Without the dangles no end is loose, and no way along them leads from the rest back to the rest.
fn check_dangles(links: &[Link], stops: usize) -> Verdict {
    let mut degrees = vec![0_u32; stops];
    let rest = links.iter().filter(|link| link.kind != Kind::Dangle);
    rest.flat_map(|link| link.stops).for_each(|stop| degrees[stop as usize] += 1);
    let mut trees = Partition::new(stops as u32 + 1);
    let node = |stop: u32| if degrees[stop as usize] > 0 { stops as u32 } else { stop };
    links.iter().try_for_each(|&Link { stops: [a, b], kind, place }| {
        let fits = match kind {
            Kind::Dangle => trees.join(node(a), node(b)),
            _ => degrees[a as usize] > 1 && degrees[b as usize] > 1,
        };
        ensure(fits, MixedViolation::Misfiled(place))
    })
}
