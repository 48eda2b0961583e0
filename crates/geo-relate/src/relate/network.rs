//! The matrix, from the labels of the topology engine.
//!
//! Two geometries meet only within the *window* that their boxes share. A run whose box misses the
//! window can give way to its chord, which changes nothing in or next to the window. So a large
//! geometry that is known to leave the window is *abridged*, and costs little more than its part there.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use geo_kernel::Side::{self, Inside, On, Outside};
use geo_kernel::{ClosedPoint, Error, FillRule, Kernel};
use geo_map::PlaneMap;
use geo_sweep::topology::{Network, Scene};

use crate::Matrix;
use crate::tree::{Bounds, Node, Shape, boxes};

/// How much of a matrix must be right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    All,
    /// Of the cells of an exterior, only whether the other geometry reaches it at all.
    Facts,
}

pub(crate) struct Survey<K: Kernel> {
    pub(crate) matrix: Matrix,
    /// A point of both, if they meet.
    pub(crate) common: Option<ClosedPoint<K>>,
}

pub(crate) fn survey<K: Kernel>(
    shapes: [Shape<K>; 2],
    detail: Detail,
    limit: usize,
) -> Result<Survey<K>, Error> {
    let window = boxes::common(shapes[0].bounds(), shapes[1].bounds());
    // What an area has beyond the window is plain, but the ends of paths there would need counting.
    let is_abridged = shapes.map(|shape| {
        (detail == Detail::Facts || shape.root.thin_dimension.is_none()) && shape.leaves(window)
    });
    let size = shapes[0].root.size as usize + shapes[1].root.size as usize;
    let mut survey = abridged_or_whole(size, limit, &|may_abridge, scene| {
        for (shape, is_abridged) in shapes.into_iter().zip(is_abridged) {
            push(shape, if may_abridge && is_abridged { window } else { shape.bounds() }, scene)?;
        }
        Ok(())
    })?;
    for own in (0..2).filter(|&own| is_abridged[own]) {
        for (side, dimension) in [(Inside, 2), (On, 1)] {
            let mut sides = [Outside; 2];
            sides[own] = side;
            survey.matrix.raise(sides, dimension);
        }
    }
    Ok(survey)
}

pub(super) fn locate<K: Kernel>(
    shape: Shape<K>,
    point: &K::Point,
    limit: usize,
) -> Result<Side, Error> {
    let survey = abridged_or_whole(shape.root.size as usize, limit, &|may_abridge, scene| {
        let window = if may_abridge { Bounds::at(K::nearest(point)) } else { shape.bounds() };
        push(shape, window, scene)?;
        scene.push_path(slice::from_ref(point))
    })?;
    let holds_point = |&side: &Side| survey.matrix.get(side, Inside).is_some();
    Ok([Inside, On].into_iter().find(holds_point).unwrap_or(Outside))
}

/// Puts two operands into a scene, and is told whether it may abridge them.
type Fill<'a, K> = &'a dyn Fn(bool, &mut Scene<K>) -> Result<(), Error>;

/// Chords may cross each other where their runs do not. If that costs more than the `size` of the
/// whole geometries, those are taken instead.
fn abridged_or_whole<K: Kernel>(
    size: usize,
    limit: usize,
    fill: Fill<K>,
) -> Result<Survey<K>, Error> {
    let attempt = |may_abridge, crossings: usize| {
        let mut scene = Scene::default();
        fill(may_abridge, &mut scene)?;
        read(&Network::new(&scene, crossings.saturating_add(scene.segment_count()))?)
    };
    match attempt(true, limit.min(size.saturating_mul(4))) {
        Err(Error::TooLarge { .. }) => attempt(false, limit).map_err(|error| match error {
            Error::TooLarge { limit: passed } if passed >= limit => Error::TooLarge { limit },
            other => other,
        }),
        outcome => outcome,
    }
}

fn read<K: Kernel>(network: &Network<K>) -> Result<Survey<K>, Error> {
    let (labels, mut matrix, mut common) = (network.labels()?, Matrix::EMPTY, None);
    for face in 0..network.face_count() {
        let side = |operand| if labels.face(face).contains(&operand) { Inside } else { Outside };
        matrix.raise([side(0), side(1)], 2);
    }
    for dart in network.darts().step_by(2) {
        matrix.raise([labels.edge(dart, 0), labels.edge(dart, 1)], 1);
    }
    for vertex in network.vertices() {
        let sides = [labels.vertex(vertex, 0), labels.vertex(vertex, 1)];
        matrix.raise(sides, 0);
        if common.is_none() && !sides.contains(&Outside) {
            common = Some(network.point(vertex));
        }
    }
    Ok(Survey { matrix, common })
}

/// Adds an operand that is the same as a geometry in and next to a window.
fn push<K: Kernel>(shape: Shape<K>, window: Bounds, scene: &mut Scene<K>) -> Result<(), Error> {
    let mut chains = Vec::new();
    shape.any_chain(window, &mut |chain| {
        chains.push(chain);
        false
    });
    chains.sort_unstable_by_key(|chain| chain.ends[0]);
    let outline = |chain: &&Node| {
        let points = vec![shape.vertex(chain.ends[0]).clone()];
        let mut outline = Outline { shape, window, points, skipped: None };
        outline.follow(chain);
        outline.points
    };
    for member in chains.chunk_by(|a, b| a.owner == b.owner) {
        match member[0].polygon() {
            Some(_) => scene.push_rings(member.iter().map(outline), FillRule::EvenOdd, |_| {})?,
            None => scene.push_path(&outline(&member[0]))?,
        }
    }
    scene.end_operand();
    Ok(())
}

/// A chain that is being abridged.
struct Outline<'a, K: Kernel> {
    shape: Shape<'a, K>,
    window: Bounds,
    points: Vec<K::Point>,
    /// The box of what the last edge stands for, if that is a chord.
    skipped: Option<Bounds>,
}

impl<K: Kernel> Outline<'_, K> {
    /// Adds a run, but for its first vertex.
    fn follow(&mut self, run: &Node) {
        let [first, last] = run.ends.map(|end| end as usize);
        if !run.bounds.meets(self.window) {
            let longer = self.skipped.map(|skipped| skipped.union(run.bounds));
            let longer = longer.filter(|longer| !longer.meets(self.window));
            self.points.truncate(self.points.len() - usize::from(longer.is_some()));
            self.points.push(self.shape.vertices[last].clone());
            self.skipped = longer.or(Some(run.bounds));
        } else if run.is_leaf() || boxes::holds(self.window, run.bounds) {
            self.points.extend_from_slice(&self.shape.vertices[first + 1..last + 1]);
            self.skipped = None;
        } else {
            run.children(self.shape.nodes).iter().for_each(|child| self.follow(child));
        }
    }
}
