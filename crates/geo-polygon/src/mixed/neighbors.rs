//! Rounding rows so that they keep the borders that they share.
//!
//! Neighbours with the same exact vertices get the same doubles, so nearly always each row can be
//! rounded alone. A border can part in two ways: a row has to be mended, or an edge that rounding
//! tilts runs along another that has other ends. Then all the rows that borders tie to that one are
//! rounded as one overlay.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation, Rows, ToParts};
use geo_support::Partition;
use geo_support::box_tree::Bounds;
use geo_sweep::Precision;
use ordered_float::OrderedFloat;

use super::Unrounded;
use super::boxes::{Forest, Probe};
use super::unrounded::Form;
use crate::{Operands, Operation, Overlay, Polygon};

/// Rows that were [rounded together](Unrounded::round_together).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rounded {
    /// Each, with its parts in the order of the exact ones.
    pub rows: Rows,
    /// Those that were rounded as an overlay, in order. They may move by the ulps of each other's
    /// coordinates.
    pub overlaid: Vec<usize>,
    /// Whether others crossed each other too often for that, and may no longer share their borders.
    pub may_have_parted: bool,
}

/// An edge at its nearest doubles, in a form that sorts.
type Key = [[OrderedFloat<f64>; 2]; 2];

/// An exact edge of a row, which lies on its left.
struct Side<'a, K: Kernel> {
    row: u32,
    ends: [&'a K::Point; 2],
}

/// The rows that must be rounded together, in sets.
struct Ties {
    sets: Partition,
    /// The rows whose borders might part.
    doubtful: Vec<u32>,
}

impl<K: Kernel> Unrounded<K> {
    /// What [`round`](Self::round) makes of each row, except that rows which shared a border still do.
    ///
    /// Where that takes more than the nearest doubles, neighbours get each other's vertices along their
    /// borders, and vertices where they cross. It takes O(n log n) time for n edges.
    pub fn round_together(rows: &[Self]) -> Result<Rounded, Error> {
        Error::check_size(rows.len(), u32::MAX as usize)?;
        let alone = rows.iter().map(|row| row.alone.as_deref().map_err(Error::clone));
        let mut areas = alone.collect::<Result<Vec<_>, _>>()?;
        let (mut mended, mut may_have_parted) = (Vec::new(), false);
        let groups = groups(rows, &areas);
        let is_crowded = groups.is_none();
        for group in groups.unwrap_or_else(|| vec![(0..rows.len()).collect()]) {
            match as_overlay(rows, &group, is_crowded) {
                Err(Error::TooLarge { .. }) => may_have_parted = true,
                together => mended.extend(group.into_iter().zip(together?)),
            }
        }
        mended.iter().for_each(|(row, polygons)| areas[*row] = polygons);
        let mut rounded = Rows::default();
        for (row, polygons) in rows.iter().zip(areas) {
            let mut push =
                |role, points: &[[f64; 2]]| rounded.push_part(role, points.iter().copied());
            row.round_trails(&mut push)?;
            polygons.visit_parts(&mut push);
            rounded.end_row();
        }
        let mut overlaid = Vec::from_iter(mended.iter().map(|&(row, _)| row));
        overlaid.sort_unstable();
        Ok(Rounded { rows: rounded, overlaid, may_have_parted })
    }
}

fn edges<P>(polygons: &[Polygon<P>]) -> impl Iterator<Item = [&P; 2]> {
    let rings = polygons.iter().flatten();
    rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(<[_; 2]>::from))
}

fn key(ends: [[f64; 2]; 2]) -> Key {
    ends.map(|end| end.map(OrderedFloat))
}

fn moves<K: Kernel>(point: &K::Point) -> bool {
    !K::is_doubles(point)
        && K::point(K::nearest(point)).is_none_or(|near| K::compare_xy(&near, point).is_ne())
}

/// The sets of several rows that cannot be rounded alone, unless it takes too long to tell.
fn groups<K: Kernel>(rows: &[Unrounded<K>], alone: &[&[Polygon]]) -> Option<Vec<Vec<usize>>> {
    if rows.iter().filter(|row| !row.polygons.is_empty()).count() < 2 {
        return Some(Vec::new());
    }
    let mut ties = Ties { sets: Partition::new(rows.len() as u32), doubtful: Vec::new() };
    let nearest =
        |row: u32| edges(&rows[row as usize].polygons).map(|ends| key(ends.map(K::nearest)));
    let mut moving = Vec::new();
    for (row, exact) in (0..).zip(rows) {
        let before = moving.len();
        let sides = edges(&exact.polygons).filter(|ends| ends.iter().any(|end| moves::<K>(end)));
        moving.extend(sides.map(|ends| Side::<K> { row, ends }));
        if moving.len() > before && is_mended(nearest(row).collect(), alone[row as usize]) {
            ties.doubtful.push(row);
        }
    }
    ties.tie_unequal(rows, &moving)?;
    if ties.doubtful.is_empty() {
        return Some(Vec::new());
    }
    let all = (0..rows.len() as u32).flat_map(|row| nearest(row).map(move |key| (key, row)));
    ties.tie_equal(all.collect());
    Some(ties.into_groups(rows.len()))
}

/// Whether rounded polygons have other edges than these.
fn is_mended(mut nearest: Vec<Key>, rounded: &[Polygon]) -> bool {
    let mut rounded = Vec::from_iter(edges(rounded).map(|ends| key(ends.map(|end| *end))));
    nearest.sort_unstable();
    rounded.sort_unstable();
    nearest != rounded
}

impl<K: Kernel> Side<'_, K> {
    /// Whether rounding takes it off the line that the other points of its own go to.
    fn tilts(&self) -> bool {
        let [a, b] = self.ends;
        let stays = |end| {
            K::point(K::nearest(end))
                .is_some_and(|near| K::orientation(a, b, &near) == Orientation::Collinear)
        };
        K::compare_x(a, b).is_ne() && K::compare_y(a, b).is_ne() && !(stays(a) && stays(b))
    }

    /// Whether another edge runs back along some of this one, and is not just its reverse.
    fn borders_unequally(&self, [c, d]: [&K::Point; 2]) -> bool {
        let [a, b] = self.ends;
        let way = K::compare_xy(a, b);
        [b, a].map(K::nearest) != [c, d].map(K::nearest)
            && [[d, c], [a, c], [d, b]].iter().all(|[from, to]| K::compare_xy(from, to) == way)
            && [c, d].iter().all(|end| K::orientation(a, b, end) == Orientation::Collinear)
    }
}

impl Ties {
    /// Ties the rows of the edges that move to those that border them unequally, or gives up if that
    /// takes more than linear time.
    fn tie_unequal<K: Kernel>(&mut self, rows: &[Unrounded<K>], moving: &[Side<K>]) -> Option<()> {
        let bounds = |side: &Side<K>| {
            let [from, to] = side.ends.map(|end| Bounds::at(K::nearest(end)));
            from.union(to)
        };
        let mut forest = Forest::with_capacity(moving.len());
        let (tree, order) = forest.grow_by_place(&Vec::from_iter(moving.iter().map(bounds)));
        let (mut tests, mut budget) = (0, 1 << 20);
        for (row, exact) in (0..).zip(rows).take_while(|_| !moving.is_empty()) {
            let own = Vec::from_iter(edges(&exact.polygons));
            let probes = own
                .iter()
                .zip(0..)
                .map(|(ends, at)| Probe::around(ends.map(K::nearest).into_iter(), at));
            budget += 64 * own.len();
            forest.search(&tree, &Vec::from_iter(probes), &mut |leaf, near| {
                let side = &moving[order[leaf]];
                tests += near.len().max(1);
                let borders = |probe: &Probe| side.borders_unequally(own[probe.name]);
                if side.row != row && tests <= budget && near.iter().any(borders) {
                    self.sets.join(side.row, row);
                    self.doubtful.extend(side.tilts().then_some(row));
                }
            });
            if tests > budget {
                return None;
            }
        }
        Some(())
    }

    /// Ties the rows that have the same edge in opposite directions.
    fn tie_equal(&mut self, mut sides: Vec<(Key, u32)>) {
        let ends = |&([from, to], _): &(Key, u32)| [from.min(to), from.max(to)];
        sides.sort_unstable_by_key(ends);
        for same in sides.chunk_by(|a, b| ends(a) == ends(b)) {
            if same.iter().any(|side| side.0 != same[0].0) {
                same.iter().for_each(|side| _ = self.sets.join(same[0].1, side.1));
            }
        }
    }

    fn into_groups(mut self, rows: usize) -> Vec<Vec<usize>> {
        let mut groups = BTreeMap::new();
        self.doubtful.iter().for_each(|&row| _ = groups.insert(self.sets.find(row), Vec::new()));
        for row in 0..rows {
            if let Some(group) = groups.get_mut(&self.sets.find(row as u32)) {
                group.push(row);
            }
        }
        groups.into_values().filter(|group| group.len() > 1).collect()
    }
}

/// The polygons of each row of a group, unless they have more crossings than edges.
fn as_overlay<K: Kernel>(
    rows: &[Unrounded<K>],
    group: &[usize],
    is_crowded: bool,
) -> Result<Vec<Vec<Polygon>>, Error> {
    let (mut operands, mut owners) = (Operands::<K>::default(), Vec::new());
    for (position, &row) in group.iter().enumerate() {
        let Unrounded { form, polygons, .. } = &rows[row];
        for feature in polygons.chunks(if *form == Form::Pieces { 1 } else { usize::MAX }) {
            operands.push_polygons(feature)?;
            owners.push(position);
        }
    }
    let limit = operands.scene.segment_count() + 1024;
    operands.set_limit(limit);
    // A sample shows a pile long before the limit does.
    if is_crowded && operands.network_unless_piled(Operation::Union)?.is_none() {
        return Err(Error::TooLarge { limit });
    }
    let features = Overlay::from_operands(&operands, owners.len())?.features(Precision::Double)?;
    let mut areas = vec![Vec::new(); group.len()];
    owners.into_iter().zip(features).for_each(|(owner, polygons)| areas[owner].extend(polygons));
    Ok(areas)
}
