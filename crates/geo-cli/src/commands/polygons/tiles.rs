//! The triangles of each polygon of a file.

use std::slice;

use clap::Args;
use geo_check::Tolerance;
use geo_delaunay::Constrained;
use geo_io::{Layer, Vertex};
use geo_kernel::{Error, ExactKernel, Filtered, Kernel, Lazy, RationalPoint, ToPoint};
use geo_polygon::{FillRule, Mesh, Precision, Region, Triangulator};
use rayon::prelude::*;

use crate::context::Context;
use crate::drawing::{Drawing, borrow};
use crate::options::one_of;

#[derive(Args, Debug)]
pub(super) struct Filling {
    /// Pool all the rings, as they wind [default: each polygon by itself, even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,
}

/// Rings that are tiled together.
pub(super) struct Shape<'a, P> {
    /// The row of a single polygon.
    pub(super) row: Option<usize>,
    /// It is the union of these, each what its rings enclose under the rule.
    polygons: Vec<Vec<&'a [P]>>,
    rule: FillRule,
}

impl<P> Shape<'_, P> {
    /// The union of shapes that have one rule.
    pub(super) fn union(shapes: Vec<Self>) -> Self {
        let rule = shapes.first().map_or(FillRule::EvenOdd, |shape| shape.rule);
        Self {
            row: None,
            polygons: shapes.into_iter().flat_map(|shape| shape.polygons).collect(),
            rule,
        }
    }
}

/// What is wanted of a mesh.
#[derive(Clone, Copy)]
pub(super) enum Want {
    Triangles(Triangulator),
    Delaunay,
    Guards,
}

/// The triangles of a shape, on points of their own.
#[derive(Default)]
pub(super) struct Tiles {
    pub(super) doubles: Vec<[f64; 2]>,
    pub(super) exact: Option<Vec<RationalPoint>>,
    pub(super) triangles: Vec<[u32; 3]>,
    pub(super) guards: Vec<u32>,
}

impl Filling {
    pub(super) fn shapes<'a, P: Vertex>(&self, layer: &'a Layer<P>) -> Vec<Shape<'a, P>> {
        let rows = layer.features().enumerate();
        let polygons = rows.flat_map(|(row, all)| all.polygons().map(move |rings| (row, rings)));
        match self.fill_rule {
            Some(rule) => vec![Shape {
                row: None,
                polygons: vec![polygons.flat_map(|polygon| polygon.1).collect()],
                rule,
            }],
            None => polygons
                .map(|(row, rings)| Shape {
                    row: Some(row),
                    polygons: vec![rings],
                    rule: FillRule::EvenOdd,
                })
                .collect(),
        }
    }
}

/// Tiles the [shapes](Filling::shapes) of a file.
pub(super) fn tile<K: Kernel>(
    context: &Context,
    shapes: &[Shape<impl ToPoint<K>>],
    want: Want,
) -> Result<Vec<Tiles>, Error> {
    let (is_exact, as_typed) = (context.options.output.fractions, context.options.input.as_typed);
    let triangulator =
        if let Want::Triangles(chosen) = want { chosen } else { Triangulator::default() };
    let one = |Shape { polygons, rule, .. }: &Shape<_>| {
        let rings = &polygons[0];
        if !is_exact && !as_typed {
            return Tiles::new(Mesh::<K>::from_rings(rings, *rule, triangulator)?, want, false);
        }
        let region = Region::<K>::from_rings(rings, *rule)?;
        if is_exact {
            return Tiles::new(Mesh::from_region(&region, triangulator)?, want, true);
        }
        // Rounding the corners of thin triangles would turn some over, so the polygons are rounded first.
        let polygons = region.polygons(Precision::Double)?;
        let rings: Vec<_> = polygons.iter().flat_map(|polygon| polygon.rings()).collect();
        Tiles::new(Mesh::<K>::from_rings(&rings, FillRule::EvenOdd, triangulator)?, want, false)
    };
    context.compute(|| shapes.par_iter().map(one).collect())
}

impl Tiles {
    fn new<K: Kernel>(mesh: Mesh<K>, want: Want, is_exact: bool) -> Result<Self, Error> {
        let guards = if matches!(want, Want::Guards) { mesh.guards() } else { Vec::new() };
        let delaunay = matches!(want, Want::Delaunay).then(|| delaunay(&mesh)).transpose()?;
        let (points, triangles) = mesh.into_parts();
        let exact = is_exact.then(|| points.iter().map(K::to_rational).collect());
        let doubles = points.into_iter().map(|point| K::nearest(&point)).collect();
        Ok(Self { doubles, exact, triangles: delaunay.unwrap_or(triangles), guards })
    }

    /// All as one, with the position of the shape that each triangle and each guard belongs to.
    pub(super) fn concat(all: Vec<Self>, context: &Context) -> (Drawing, Self, [Vec<u32>; 2]) {
        let (mut drawing, mut whole) = (Drawing::new(context), Self::default());
        let mut owners = [Vec::new(), Vec::new()];
        for (owner, tiles) in (0..).zip(all) {
            let start = drawing.doubles.len() as u32;
            drawing.doubles.extend(tiles.doubles);
            drawing
                .exact
                .iter_mut()
                .for_each(|all| all.extend(tiles.exact.iter().flatten().cloned()));
            whole
                .triangles
                .extend(tiles.triangles.iter().map(|corners| corners.map(|at| start + at)));
            whole.guards.extend(tiles.guards.iter().map(|at| start + at));
            owners[0].resize(whole.triangles.len(), owner);
            owners[1].resize(whole.guards.len(), owner);
        }
        (drawing, whole, owners)
    }

    /// Checks the triangles against their shape, and what else was wanted. It gives the tolerance that
    /// their boundary needed.
    pub(super) fn check<K: ExactKernel, P: Vertex + ToPoint<K>>(
        &self,
        shape: &Shape<P>,
        want: Want,
    ) -> Result<Tolerance, String> {
        let verdict = match &self.exact {
            Some(exact) => {
                let ring = |ring: &&[P]| ring.iter().filter_map(P::to_rational).collect::<Vec<_>>();
                let polygons: Vec<_> =
                    shape.polygons.iter().map(|all| all.iter().map(ring).collect()).collect();
                let shape = Shape { row: shape.row, polygons: borrow(&polygons), rule: shape.rule };
                self.check_cover::<Lazy, _>(&shape, exact, Tolerance::Exact)
                    .and_then(|needed| self.check_more::<Lazy>(exact, want).map(|()| needed))
            }
            None => self.check_cover::<K, _>(shape, &self.doubles, Tolerance::Doubles).and_then(
                |needed| self.check_more::<Filtered>(&self.doubles, want).map(|()| needed),
            ),
        };
        verdict.map_err(|witness| match shape.row {
            Some(row) => format!("row {row}: {witness}"),
            None => witness,
        })
    }

    /// Triangles have just the boundary of a valid polygon. That of any other, or of one that had to be
    /// rounded, is judged as the result of a set operation.
    fn check_cover<K: ExactKernel, Q: Clone + ToPoint<K> + ToPoint<K::Closed>>(
        &self,
        shape: &Shape<impl ToPoint<K>>,
        points: &[Q],
        tolerance: Tolerance,
    ) -> Result<Tolerance, String> {
        let operand = slice::from_ref(&shape.polygons);
        if let ([rings], FillRule::EvenOdd) = (&shape.polygons[..], shape.rule) {
            let Err(violation) = geo_check::tiling::<K, _>(rings, points, &self.triangles) else {
                return Ok(Tolerance::Exact);
            };
            let mut input = rings.iter().copied().flatten().flat_map(ToPoint::to_point);
            if input.all(|point| K::is_doubles(&point))
                && geo_check::valid_polygons::<K>(&operand[0]).is_ok()
            {
                return Err(violation.to_string());
            }
        }
        let polygons =
            geo_check::tiling_boundary::<K>(points, &self.triangles).map_err(|v| v.to_string())?;
        let ring = |ring: &Vec<u32>| {
            ring.iter().map(|&at| points[at as usize].clone()).collect::<Vec<_>>()
        };
        let polygons: Vec<Vec<_>> =
            polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect();
        geo_check::set_operation::<K>(
            operand,
            |winding| shape.rule.fills(winding),
            |_| true,
            &borrow(&polygons),
            tolerance,
        )
        .map(|()| tolerance)
        .map_err(|violation| violation.to_string())
    }

    fn check_more<K: ExactKernel>(
        &self,
        points: &[impl ToPoint<K>],
        want: Want,
    ) -> Result<(), String> {
        let verdict = match want {
            Want::Triangles(_) => Ok(()),
            Want::Delaunay => geo_check::delaunay_tiling::<K>(points, &self.triangles),
            Want::Guards => geo_check::tiling_boundary::<K>(points, &self.triangles)
                .and_then(|parts| geo_check::guards(&self.triangles, parts.len(), &self.guards)),
        };
        verdict.map_err(|violation| violation.to_string())
    }
}

/// The constrained Delaunay triangles within the boundary of a mesh.
fn delaunay<K: Kernel>(mesh: &Mesh<K>) -> Result<Vec<[u32; 3]>, Error> {
    let boundary = mesh.boundary();
    let mut corners: Vec<_> = boundary.iter().map(|edge| edge[0]).collect();
    corners.sort_unstable();
    corners.dedup();
    let points: Vec<_> = corners.iter().map(|&at| mesh.points()[at as usize].clone()).collect();
    let position = |end| corners.partition_point(|&corner| corner < end);
    let edges: Vec<_> = boundary.iter().map(|edge| edge.map(position)).collect();
    let constrained = Constrained::<K>::from_edges(&points, &edges)?;
    if constrained.point_count() > corners.len() {
        return Err(Error::Inconsistent);
    }
    Ok(constrained.inner_triangles().map(|triangle| triangle.map(|at| corners[at])).collect())
}
