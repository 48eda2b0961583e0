//! Guards, star-shaped rings and views.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};

use super::{InteriorViolation, encloses, finite, is_within};
use crate::ensure;

/// Checks that each triangle has a guard at a corner, and that there are no more guards than a third
/// of the triangles and two for each of the `parts` that they connect to.
///
/// For a [`tiling`](crate::tiling) of a simple polygon with n vertices that is ⌊n/3⌋.
pub fn guards(
    triangles: &[[u32; 3]],
    parts: usize,
    guards: &[u32],
) -> Result<(), InteriorViolation> {
    let bound = triangles.len().saturating_add(parts.saturating_mul(2)) / 3;
    ensure(guards.len() <= bound, InteriorViolation::TooManyGuards(bound))?;
    let mut guards = guards.to_vec();
    guards.sort_unstable();
    triangles.iter().try_for_each(|corners| {
        let is_seen = corners.iter().any(|corner| guards.binary_search(corner).is_ok());
        ensure(is_seen, InteriorViolation::Unguarded(*corners))
    })
}

/// Checks that a ring is a simple polygon through all the points, counter-clockwise from the least,
/// which sees all of it. Collinear points have the empty ring. It takes O(n log n) time.
pub fn star_polygon<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    ring: &[usize],
) -> Result<(), InteriorViolation> {
    let points = finite::<K>(points)?;
    let (mut distinct, _) = geo_kernel::distinct::<K>(&points);
    let turn = |a: usize, b: usize, c: usize| K::orientation(&points[a], &points[b], &points[c]);
    if distinct.windows(3).all(|three| turn(three[0], three[1], three[2]).sign().is_eq()) {
        return ensure(ring.is_empty(), InteriorViolation::NotStarShaped(0));
    }
    let (eye, mut sorted) = (distinct[0], ring.to_vec());
    distinct.sort_unstable();
    sorted.sort_unstable();
    ensure(sorted == distinct, InteriorViolation::NotThroughAll)?;
    ensure(ring[0] == eye, InteriorViolation::NotStarShaped(0))?;
    // Along one ray the ring must keep its way: outwards on the first, and inwards on the last.
    let (first, last, mut way) = (ring[1], ring[ring.len() - 1], None);
    (1..ring.len() - 1).try_for_each(|at| {
        let (a, b) = (ring[at], ring[at + 1]);
        let is_right = match turn(eye, a, b) {
            Orientation::Collinear => {
                let outwards = K::compare_xy(&points[a], &points[b]).is_lt();
                let end = if outwards { last } else { first };
                *way.get_or_insert(outwards) == outwards && turn(eye, a, end).sign().is_ne()
            }
            turn => {
                way = None;
                turn == Orientation::CounterClockwise
            }
        };
        ensure(is_right, InteriorViolation::NotStarShaped(at))
    })
}

/// Checks that some exact rings bound what `eye` sees of the polygon that `walls` enclose.
///
/// The walls meet only at their ends, as those of a [`tiling_boundary`](crate::tiling_boundary) do. Each
/// edge of a ring must be in line with the eye, or lie on one wall with none before it. It takes
/// O(n log n) time, and a step for each wall behind each edge.
pub fn visibility_polygon<K: ExactKernel<Closed = K>, P: ToPoint<K>>(
    walls: &[[impl ToPoint<K>; 2]],
    eye: &impl ToPoint<K>,
    rings: impl IntoIterator<Item = impl AsRef<[P]>>,
) -> Result<(), InteriorViolation> {
    let eye = &eye.to_point().ok_or(InteriorViolation::NotFinite)?;
    let ends = finite::<K>(walls.as_flattened())?;
    let walls = ends.as_chunks::<2>().0;
    let angle = |a: &K::Point, b: &K::Point| K::compare_angles(eye, a, eye, b);
    let (mut wedges, mut count) = (Vec::new(), 0);
    for ring in rings {
        let ring = finite::<K>(ring.as_ref())?;
        for (a, b) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            match K::orientation(eye, a, b) {
                Orientation::Clockwise => return Err(InteriorViolation::WrongView(count)),
                Orientation::CounterClockwise => wedges.push(([a.clone(), b.clone()], count)),
                Orientation::Collinear => {}
            }
            count += 1;
        }
    }
    wedges.sort_by(|a, b| angle(&a.0[0], &b.0[0]));
    require_directions::<K>(walls, eye, &wedges)?;

    let mut is_backed = vec![false; wedges.len()];
    for [a, b] in walls {
        let [a, b] = match K::orientation(eye, a, b) {
            Orientation::Collinear => continue,
            turn => {
                if turn == Orientation::Clockwise {
                    [b, a]
                } else {
                    [a, b]
                }
            }
        };
        let precedes = |p, q| K::orientation(eye, p, q) == Orientation::CounterClockwise;
        let later = wedges.partition_point(|wedge| angle(&wedge.0[0], a).is_le());
        for step in 0..wedges.len() {
            let at = (later + wedges.len() - 1 + step) % wedges.len();
            let ([u, v], name) = &wedges[at];
            let starts_within = precedes(a, u) && precedes(u, b);
            if !starts_within && (precedes(a, u) || !precedes(a, v)) {
                if step > 0 { break } else { continue }
            }
            let side = |[p, q, r]: [&K::Point; 3]| K::orientation(p, q, r).sign();
            let from = if starts_within { side([a, b, u]) } else { side([v, u, a]) };
            let to = if precedes(v, b) { side([a, b, v]) } else { side([v, u, b]) };
            ensure(from.is_ge() && to.is_ge(), InteriorViolation::WrongView(*name))?;
            is_backed[at] |= from.is_eq() && to.is_eq() && !precedes(u, a) && !precedes(b, v);
        }
    }
    let open = is_backed.iter().position(|is_backed| !is_backed);
    open.map_or(Ok(()), |at| Err(InteriorViolation::WrongView(wedges[at].1)))
}

/// Requires that sorted wedges do not overlap, start and stop only along the walls through the eye,
/// and open into the polygon.
fn require_directions<K: Kernel<Closed = K>>(
    walls: &[[K::Point; 2]],
    eye: &K::Point,
    wedges: &[([K::Point; 2], usize)],
) -> Result<(), InteriorViolation> {
    const INCOMPLETE: InteriorViolation = InteriorViolation::IncompleteView;
    let Some(([u, v], _)) = wedges.first() else {
        return ensure(encloses::<K>(walls, eye) == Some(false), INCOMPLETE);
    };
    let inner = K::midpoint(u, v).and_then(|middle| K::midpoint(eye, &middle));
    ensure(inner.and_then(|point| encloses::<K>(walls, &point)) == Some(true), INCOMPLETE)?;
    let angle = |a: &&K::Point, b: &&K::Point| K::compare_angles(eye, a, eye, b);
    let mut limits = Vec::new();
    for (([u, v], _), ([next, _], name)) in wedges.iter().zip(wedges.iter().cycle().skip(1)) {
        let side = |a, b| K::orientation(eye, a, b).sign();
        let overlaps = wedges.len() > 1 && side(u, next).is_ge() && side(next, v).is_gt();
        ensure(!overlaps, InteriorViolation::WrongView(*name))?;
        if angle(&v, &next).is_ne() {
            limits.extend([v, next]);
        }
    }
    let is_eye = |point: &K::Point| K::compare_xy(point, eye).is_eq();
    let through =
        walls.iter().filter(|[a, b]| is_eye(a) || is_eye(b) || is_within::<K>([a, b], eye));
    let mut spokes: Vec<_> = through.flatten().filter(|end| !is_eye(end)).collect();
    limits.sort_by(angle);
    spokes.sort_by(angle);
    let agree = limits.iter().zip(&spokes).all(|(a, b)| angle(a, b).is_eq());
    ensure(agree && limits.len() == spokes.len(), INCOMPLETE)
}
