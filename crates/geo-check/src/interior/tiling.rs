//! Positive triangles cover a point as often as their boundary winds around it. So they tile what that
//! boundary encloses if it winds at most once, and they tile a polygon if it has the same boundary.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, Side, ToPoint};
use geo_support::sort;

use super::{InteriorViolation, finite, is_within, plain, require_indices, walls};
use crate::ensure;
use crate::groups::Groups;

/// Checks that counter-clockwise triangles tile what some rings enclose an odd number of times, with
/// no flat triangle and no corner inside an edge. It takes O(n log n) time.
///
/// The rings may touch. Where their edges cross or overlap, judge the [`tiling_boundary`] as the result
/// of a set operation instead.
///
/// ```
/// use geo_check::{InteriorViolation, tiling};
/// use geo_check::Filtered;
///
/// let dart = [[0, 0], [2, 1], [4, 0], [2, 4]];
/// assert_eq!(tiling::<Filtered, _>([dart], &dart, &[[0, 1, 3], [1, 2, 3]]), Ok(()));
/// let wrong = tiling::<Filtered, _>([dart], &dart, &[[0, 1, 3]]);
/// assert_eq!(wrong, Err(InteriorViolation::BareEdge(1)));
/// ```
pub fn tiling<K: ExactKernel, P: ToPoint<K>>(
    rings: impl IntoIterator<Item = impl AsRef<[P]>>,
    points: &[impl ToPoint<K>],
    triangles: &[[u32; 3]],
) -> Result<(), InteriorViolation> {
    let rings = rings.into_iter().map(|ring| finite::<K>(ring.as_ref()));
    let rings = rings.collect::<Result<Vec<_>, _>>()?;
    if plain::is_tiling::<K>(&rings, points, triangles) {
        return Ok(());
    }
    let mesh = Darts::<K>::new(points, triangles)?;
    let boundary = mesh.boundary()?;
    let ends = boundary.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
    let links = Groups::new(
        mesh.sites.len(),
        ends.zip(0_u32..).map(|([a, b], at)| (a as usize, (b, at / 2))),
    );
    let (mut is_used, mut count) = (vec![false; boundary.len()], 0);
    for ring in rings {
        let Some(first) = ring.first() else { continue };
        let mut at = mesh.sites.binary_search_by(|site| K::compare_xy(site, first)).ok();
        for (start, end) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let bare = InteriorViolation::BareEdge(count);
            count += 1;
            if K::compare_xy(start, end).is_eq() {
                continue;
            }
            // Other rings may touch this edge, and so divide it.
            let mut has_arrived = false;
            while !has_arrived {
                let here = at.ok_or(bare)?;
                let options =
                    || links.of(here).iter().map(|link| (&mesh.sites[link.0 as usize], link));
                let last = options().find(|(site, _)| K::compare_xy(site, end).is_eq());
                let step =
                    || options().find(|(site, _)| is_within::<K>([&mesh.sites[here], end], site));
                let (_, &(next, edge)) = last.or_else(step).ok_or(bare)?;
                ensure(!core::mem::replace(&mut is_used[edge as usize], true), bare)?;
                (at, has_arrived) = (Some(next as usize), last.is_some());
            }
        }
    }
    let stray = is_used.iter().position(|is_used| !is_used);
    stray.map_or(Ok(()), |at| Err(InteriorViolation::StrayEdge(mesh.name(boundary[at]))))
}

/// Checks that triangles are counter-clockwise and meet only in whole edges or corners, and gives their
/// union as valid polygons: each a shell and then its holes, with the triangles on the left.
///
/// Equal points go by the first. It takes O(n log n) time.
pub fn tiling_boundary<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    triangles: &[[u32; 3]],
) -> Result<Vec<Vec<Vec<u32>>>, InteriorViolation> {
    let mesh = Darts::<K>::new(points, triangles)?;
    let rings = walls::rings::<K>(&mesh.sites, &mesh.boundary()?);
    let (mut parts, mut pending) = (vec![None; mesh.leaving.items().len()], Vec::new());
    let mut polygons: Vec<Vec<Vec<u32>>> = Vec::new();
    for ring in rings {
        let Some(first) = mesh.find(ring[0], ring[1]) else { continue };
        pending.push([ring[0], ring[1]]);
        while let Some([a, b]) = pending.pop() {
            if let Some(dart) = mesh.find(a, b).filter(|&dart| parts[dart].is_none()) {
                parts[dart] = Some(polygons.len());
                pending.extend([[b, a], [b, mesh.leaving.items()[dart][1]]]);
            }
        }
        let part = parts[first].unwrap_or(polygons.len());
        polygons.resize(polygons.len().max(part + 1), Vec::new());
        let least = (0..ring.len()).min_by_key(|&at| ring[at]).unwrap_or(0) + ring.len();
        let [a, b, c] =
            [least - 1, least, least + 1].map(|at| &mesh.sites[ring[at % ring.len()] as usize]);
        let place = if K::orientation(a, b, c).sign().is_gt() { 0 } else { polygons[part].len() };
        polygons[part].insert(place, ring.iter().map(|&site| mesh.name([site])[0]).collect());
    }
    Ok(polygons)
}

/// Checks that every edge between two triangles is locally Delaunay. If they are a [`tiling`], it is
/// then the constrained Delaunay triangulation.
pub fn delaunay_tiling<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    triangles: &[[u32; 3]],
) -> Result<(), InteriorViolation> {
    let mesh = Darts::<K>::new(points, triangles)?;
    mesh.all().try_for_each(|[a, b, c]| {
        let is_legal = mesh.find(b, a).filter(|_| a < b).is_none_or(|dart| {
            let d = mesh.leaving.items()[dart][1];
            let [a, b, c, d] = [a, b, c, d].map(|site| &mesh.sites[site as usize]);
            K::in_circle(a, b, c, d) != Side::Inside
        });
        ensure(is_legal, InteriorViolation::NotDelaunay(mesh.name([a, b])))
    })
}

/// The directed edges of positive triangles, between distinct sites in lexicographic order.
struct Darts<K: Kernel> {
    sites: Vec<K::Point>,
    /// The first point at each site.
    names: Vec<u32>,
    /// The end of each dart and the apex of its triangle, sorted.
    leaving: Groups<[u32; 2]>,
}

impl<K: Kernel> Darts<K> {
    fn new(points: &[impl ToPoint<K>], triangles: &[[u32; 3]]) -> Result<Self, InteriorViolation> {
        let points = finite::<K>(&points[..points.len().min(u32::MAX as usize)])?;
        require_indices(triangles.as_flattened(), points.len())?;
        let point = |at: u32| &points[at as usize];
        for &corners in triangles {
            let [a, b, c] = corners.map(point);
            let is_positive = K::orientation(a, b, c) == Orientation::CounterClockwise;
            ensure(is_positive, InteriorViolation::NotPositive(corners))?;
        }
        let compare = |a, b| K::compare_xy(point(a), point(b));
        let order =
            sort::by_estimate(0..points.len() as u32, |at| K::nearest(point(at))[0], compare);
        let (mut ranks, mut names) = (vec![0; points.len()], Vec::with_capacity(points.len()));
        for equal in order.chunk_by(|&a, &b| compare(a, b).is_eq()) {
            equal.iter().for_each(|&at| ranks[at as usize] = names.len() as u32);
            names.push(equal[0]);
        }
        let darts = triangles.iter().flat_map(|corners| {
            let [a, b, c] = corners.map(|at| ranks[at as usize]);
            [(a as usize, [b, c]), (b as usize, [c, a]), (c as usize, [a, b])]
        });
        let mut leaving = Groups::new(names.len(), darts);
        (0..names.len()).for_each(|site| leaving.of_mut(site).sort_unstable_by_key(|dart| dart[0]));
        Ok(Self { sites: names.iter().map(|&at| point(at).clone()).collect(), names, leaving })
    }

    fn name<const N: usize>(&self, sites: [u32; N]) -> [u32; N] {
        sites.map(|site| self.names[site as usize])
    }

    fn all(&self) -> impl Iterator<Item = [u32; 3]> {
        let leaving = |a: usize| self.leaving.of(a).iter().map(move |&[b, c]| [a as u32, b, c]);
        (0..self.sites.len()).flat_map(leaving)
    }

    /// The position of a dart among all.
    fn find(&self, from: u32, to: u32) -> Option<usize> {
        let at = self.leaving.of(from as usize).binary_search_by_key(&to, |dart| dart[0]).ok()?;
        Some(self.leaving.start(from as usize) + at)
    }

    /// The darts without a reverse, once they are found to wind at most once around any point.
    fn boundary(&self) -> Result<Vec<[u32; 2]>, InteriorViolation> {
        let overlap = |edge| InteriorViolation::Overlap(self.name(edge));
        let (mut boundary, mut previous) = (Vec::new(), [0; 2]);
        for [a, b, _] in self.all() {
            if core::mem::replace(&mut previous, [a, b]) == [a, b] {
                return Err(overlap([a, b]));
            }
            boundary.extend(self.find(b, a).is_none().then_some([a, b]));
        }
        walls::require_plane::<K>(&self.sites, &boundary).map_err(overlap)?;
        Ok(boundary)
    }
}
