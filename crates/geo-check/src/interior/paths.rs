//! The visibility graph by its definition, and shortest paths by Bellman and Ford's relaxation.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Paths, ToPoint};

use super::{InteriorViolation, cross, encloses, finite, is_within, require_indices};
use crate::ensure;

/// Checks that `edges` are the sorted pairs of distinct points that see each other, with no other point
/// between. Equal points go by the first.
///
/// The walls join points, and meet only at their ends. The free space is what they enclose an odd
/// number of times if `is_inside`, and else the rest; the walls belong to it. Each pair is tested
/// against each wall until one blocks it, which takes O(n³) time at worst.
pub fn visibility_graph<K: ExactKernel<Closed = K>>(
    points: &[impl ToPoint<K>],
    walls: &[[u32; 2]],
    is_inside: bool,
    edges: &[[u32; 2]],
) -> Result<(), InteriorViolation> {
    let points = finite::<K>(points)?;
    let walls = ends::<K>(&points, walls)?;
    let (mut distinct, _) = geo_kernel::distinct::<K>(&points);
    distinct.sort_unstable();
    let (mut claimed, mut blocker) = (edges.iter().peekable(), 0);
    for (rank, &a) in distinct.iter().enumerate() {
        for &b in &distinct[rank + 1..] {
            let sight = [&points[a], &points[b]];
            // The wall that blocked the last pair is the likeliest to block this one.
            let mut order = (blocker..walls.len()).chain(0..blocker);
            let blocked = order.find(|&wall| cross::<K>(sight, walls[wall].each_ref()));
            blocker = blocked.unwrap_or(blocker);
            let sees = blocked.is_none()
                && !points.iter().any(|point| is_within::<K>(sight, point))
                && K::midpoint(sight[0], sight[1])
                    .and_then(|middle| encloses::<K>(&walls, &middle))
                    .is_none_or(|is_odd| is_odd == is_inside);
            let pair = [a as u32, b as u32];
            ensure(
                claimed.next_if_eq(&&pair).is_some() == sees,
                InteriorViolation::WrongSight(pair),
            )?;
        }
    }
    claimed.next().map_or(Ok(()), |&pair| Err(InteriorViolation::WrongSight(pair)))
}

fn ends<K: ExactKernel>(
    points: &[K::Point],
    walls: &[[u32; 2]],
) -> Result<Vec<[K::Point; 2]>, InteriorViolation> {
    require_indices(walls.as_flattened(), points.len())?;
    Ok(walls.iter().map(|wall| wall.map(|at| points[at as usize].clone())).collect())
}

/// Checks that `path` is a shortest one between two points along undirected edges, or is `None` only
/// if there is none. Lengths are compared exactly.
pub fn shortest_path<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    edges: &[[u32; 2]],
    ends: [u32; 2],
    path: Option<&[usize]>,
) -> Result<(), InteriorViolation> {
    let points = finite::<K>(points)?;
    require_indices(edges.as_flattened(), points.len())?;
    require_indices(&ends, points.len())?;
    let mut neighbors = vec![Vec::new(); points.len()];
    for [a, b] in edges.iter().map(|edge| edge.map(|end| end as usize)) {
        neighbors[a].push(b);
        neighbors[b].push(a);
    }
    let [from, to] = ends.map(|end| end as usize);
    let (mut paths, mut best) = (Paths::<K>::new(&points), vec![None; points.len()]);
    let start = paths.start(from);
    best[from] = Some(start);
    let mut queue = VecDeque::from([(from, start)]);
    while let Some((point, path)) = queue.pop_front() {
        if best[point] != Some(path) {
            continue;
        }
        for &next in &neighbors[point] {
            let longer = paths.extend(path, next);
            if best[next].is_none_or(|known| paths.compare(longer, known).is_lt()) {
                best[next] = Some(longer);
                queue.push_back((next, longer));
            }
        }
    }
    let Some(path) = path else {
        return ensure(best[to].is_none(), InteriorViolation::NotShortest);
    };
    let is_path = (path.first(), path.last()) == (Some(&from), Some(&to))
        && path.windows(2).all(|step| neighbors[step[0]].contains(&step[1]));
    ensure(is_path, InteriorViolation::NotAPath)?;
    let own = path[1..].iter().fold(start, |path, &point| paths.extend(path, point));
    ensure(
        best[to].is_some_and(|best| paths.compare(own, best).is_le()),
        InteriorViolation::NotShortest,
    )
}
