//! The set operations on points, lines and areas.
//!
//! A face, an edge or a vertex is in the result if the operation keeps the operands that hold it. An
//! edge is a line unless a face beside it is kept, and a vertex a point unless anything at it is.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Kernel, Row, Side};
use geo_sweep::topology::{Network, Scene};
use geo_sweep::{PlaneMap, Precision};

use super::boxes::bounds_of;
use super::trails::{Trails, follow_once};
use super::unrounded::Form;
use super::{Mixed, Unrounded, paths_and_points, polygons};
use crate::{Geometry, Operation, Polygon};

/// An operand of more polygons may be a pile, and is united first.
const FEW: usize = 8;

/// How an operation is best done.
enum Plan {
    Nothing,
    /// Only polygons can come of it.
    Areas,
    Everything,
}

impl<K: Kernel> Mixed<K> {
    /// The exact form of [`combine`](crate::combine).
    pub fn combine(
        &self,
        operands: &[Row<K::Point>],
        operation: Operation,
    ) -> Result<Unrounded<K::Closed>, Error> {
        let result = |trails| Unrounded::new(form(operation), trails);
        match plan::<K>(operands, operation) {
            Plan::Nothing => Ok(result(Vec::new())),
            Plan::Areas => {
                result(Vec::new()).with_area(&self.operands(operands)?.region(operation)?.tiling)
            }
            Plan::Everything => {
                let scene = self.scene(operands)?;
                let network = Network::limited(&scene, self.limit)?;
                let keeps = |holders: &[u32]| operation.keeps(holders, operands.len());
                let (tiling, _) = network.select(&mut |holders| keeps(holders).then_some(0))?;
                result(trails(&network, operation, operands.len())?).with_area(&tiling)
            }
        }
    }

    /// What [`Unrounded::round`] makes of that, at less cost. Polygons whose rings merely cross cost
    /// what they do in [`Operands::polygons`](crate::Operands::polygons).
    pub fn combine_rounded(
        &self,
        operands: &[Row<K::Point>],
        operation: Operation,
    ) -> Result<Geometry, Error> {
        match plan::<K>(operands, operation) {
            Plan::Nothing => Ok(Geometry::default()),
            Plan::Areas => {
                Ok(self.operands(operands)?.polygons(operation, Precision::Double)?.into())
            }
            Plan::Everything => {
                let scene = self.scene(operands)?;
                let network = Network::limited(&scene, self.limit)?;
                let trails = trails(&network, operation, operands.len())?;
                let rest = Unrounded::<K::Closed>::new(form(operation), trails).round()?;
                let keeps = |holders: &[u32]| operation.keeps(holders, operands.len());
                let tiles = network
                    .into_tiles(&mut |holders| keeps(holders).then_some(0), Precision::Double)?;
                Ok(Geometry { polygons: tiles.into_iter().map(Polygon::of_tile).collect(), ..rest })
            }
        }
    }

    fn scene(&self, operands: &[Row<K::Point>]) -> Result<Scene<K>, Error> {
        let mut scene = Scene::default();
        let parts = operands.iter().map(|operand| operand.parts().len()).sum();
        scene.reserve(parts, operands.iter().map(|operand| operand.vertices().len()).sum());
        for &operand in operands {
            if polygons(operand).nth(FEW).is_some() {
                let united = self.operands(&[operand])?.region(Operation::Union)?;
                scene.push_boundary(united.tiling.rings(), true)?;
            } else {
                for polygon in polygons(operand) {
                    scene.push_rings(
                        polygon.parts().map(|ring| ring.1),
                        FillRule::EvenOdd,
                        |_| {},
                    )?;
                }
            }
            paths_and_points(operand).try_for_each(|path| scene.push_path(path))?;
            scene.end_operand();
        }
        Ok(scene)
    }
}

fn form(operation: Operation) -> Form {
    if operation == Operation::Intersection { Form::Common } else { Form::Whole }
}

/// Whether the rings of areas can become lines or points.
fn keeps_contacts(operation: Operation) -> bool {
    matches!(operation, Operation::Intersection | Operation::Xor)
}

fn plan<K: Kernel>(operands: &[Row<K::Point>], operation: Operation) -> Plan {
    let are_apart = |[a, b]: &[Row<K::Point>; 2]| {
        a.is_empty()
            || b.is_empty()
            || !bounds_of::<K>(a.vertices()).meets(bounds_of::<K>(b.vertices()))
    };
    let has_paths = |operand: &Row<K::Point>| paths_and_points(*operand).next().is_some();
    match operation {
        _ if operands.is_empty() => Plan::Nothing,
        Operation::Intersection if operands.array_windows().any(are_apart) => Plan::Nothing,
        _ if keeps_contacts(operation) || operands.iter().any(has_paths) => Plan::Everything,
        _ => Plan::Areas,
    }
}

/// The lines of the result, and then its points.
fn trails<K: Kernel>(
    network: &Network<K>,
    operation: Operation,
    operands: usize,
) -> Result<Trails<K>, Error> {
    if network.only_crosses() {
        return Ok(Vec::new());
    }
    let (labels, mut holders) = (network.labels()?, Vec::new());
    let mut keeps = |side: &dyn Fn(u32) -> Side| {
        holders.clear();
        holders.extend((0..operands as u32).filter(|&operand| side(operand) != Side::Outside));
        operation.keeps(&holders, operands)
    };
    let is_area = |face| operation.keeps(labels.face(face), operands);

    let mut is_line = vec![false; network.dart_bound()];
    let mut is_covered = vec![false; network.vertex_bound()];
    for dart in network.darts() {
        let is_border =
            [dart, network.reverse(dart)].into_iter().any(|side| is_area(network.face_of(side)));
        is_line[dart.index()] = !is_border && keeps(&|operand| labels.edge(dart, operand));
        is_covered[network.origin(dart)] |= is_border || is_line[dart.index()];
    }
    let legs = network.legs(keeps_contacts(operation) && is_line.contains(&true));
    let (rings, mut legs): (Vec<_>, Vec<_>) = legs.into_iter().partition(|leg| leg.is_ring);
    legs.extend(rings);
    let mut trails = follow_once(network, &legs, &|dart| is_line[dart.index()]);

    let is_bare = |&at: &usize| !is_covered[at] && !network.face_around(at).is_some_and(is_area);
    let vertices = network.vertices().filter(is_bare);
    let vertices = vertices.filter(|&at| keeps(&|operand| labels.vertex(at, operand)));
    let mut points = Vec::from_iter(vertices.map(|at| network.point(at)));
    points.sort_unstable_by(K::Closed::compare_xy);
    trails.extend(points.into_iter().map(|point| vec![point]));
    Ok(trails)
}
