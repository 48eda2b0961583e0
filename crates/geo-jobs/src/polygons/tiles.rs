//! The triangles of each polygon, and guards at their corners.

use geo_check::Tolerance;
use geo_kernel::{Filtered, Kernel, RationalPoint};
use geo_polygon::{FillRule, Mesh, Operands, Operation, Polygon, Precision, Triangulator};

use super::{Source, check_operation};
use crate::door::{Checker, Door, Operand, each, narrow};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Layer, Places, Points, Polygons, Witness};

/// What is wanted of polygons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tiles {
    /// Any triangles, as this algorithm cuts them.
    Any(Triangulator),
    /// The constrained Delaunay triangles.
    Delaunay,
    /// Any triangles, and vertices that see them all.
    Guards,
}

/// Triangles that tile shapes. A shape is a polygon, or all the rings under a fill rule.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tiling {
    /// The vertices of each shape in turn.
    pub places: Places,
    /// Counter-clockwise.
    pub triangles: Vec<[u32; 3]>,
    /// The shape of each triangle.
    pub triangle_shapes: Vec<u32>,
    /// The guards, if they were asked for.
    pub guards: Vec<u32>,
    /// The shape of each guard.
    pub guard_shapes: Vec<u32>,
    /// The row of each shape that is a polygon.
    pub rows: Vec<usize>,
}

/// The triangles of one shape, on points of their own.
#[derive(Default)]
struct Patch {
    places: Places,
    triangles: Vec<[u32; 3]>,
    guards: Vec<u32>,
}

impl Job<'_> {
    /// Triangles that tile each polygon. A valid one gets no new vertex, and any other is resolved first.
    pub fn triangulate(
        &self,
        layer: &Layer,
        fill_rule: Option<FillRule>,
        tiles: Tiles,
    ) -> Result<Tiling, Error> {
        let (layers, (shapes, rows)) = ([layer], shapes(layer, fill_rule));
        let source = Source::new(&layers, &shapes, fill_rule).limited(self);
        let patches =
            under_kernel!(self, layer.is_exact(), tile(source, tiles, self.wants_fractions()))?;
        if self.check {
            self.check_patches(source, &rows, &patches, tiles)?;
        }
        let mut all = Tiling { places: Places::empty(self), rows, ..Tiling::default() };
        for (shape, mut patch) in (0..).zip(patches) {
            let start = all.places.doubles.len() as u32;
            all.places.append(patch.places);
            if start == 0 {
                all.triangles = patch.triangles;
            } else {
                patch.triangles.as_flattened_mut().iter_mut().for_each(|corner| *corner += start);
                all.triangles.extend(patch.triangles);
            }
            all.guards.extend(patch.guards.iter().map(|guard| start + guard));
            all.triangle_shapes.resize(all.triangles.len(), shape);
            all.guard_shapes.resize(all.guards.len(), shape);
        }
        Ok(all)
    }

    /// Judges triangles on some points. Unless the shape of each is given, they must tile the union.
    pub fn check_tiling(
        &self,
        layer: &Layer,
        (fill_rule, tiles): (Option<FillRule>, Tiles),
        (points, triangles): (Points, &[[u32; 3]]),
        owners: Option<&[usize]>,
    ) -> Result<(), Error> {
        let (layers, (mut shapes, mut rows)) = ([layer], shapes(layer, fill_rule));
        if owners.is_none() {
            (shapes, rows) = (vec![shapes.concat()], Vec::new());
        }
        let owners = owners.map_or_else(|| vec![0; triangles.len()], <[_]>::to_vec);
        match patches(points, triangles, &owners, shapes.len()) {
            Ok(patches) => {
                self.check_patches(Source::new(&layers, &shapes, fill_rule), &rows, &patches, tiles)
            }
            Err(witness) => self.judge(&|| Err(witness.clone())),
        }
    }

    fn check_patches(
        &self,
        source: Source,
        rows: &[usize],
        patches: &[Patch],
        tiles: Tiles,
    ) -> Result<(), Error> {
        let check = |shape: usize| {
            let verdict = patches[shape].check(source.only(shape), tiles);
            verdict.map_err(|witness| {
                rows.get(shape).map_or(witness.clone(), |&row| witness.in_feature(row))
            })
        };
        self.judge(&|| {
            if each(patches.len(), &check)?.iter().any(|&needed| needed != Tolerance::Exact) {
                let what =
                    "that the triangles fit together, and cover the polygons to within a few ulps";
                self.observer.proves_only(what);
            }
            Ok(())
        })
    }
}

/// Each shape as an operand, and the rows of those that are polygons.
fn shapes(layer: &Layer, fill_rule: Option<FillRule>) -> (Vec<Operand<'_, [f64; 2]>>, Vec<usize>) {
    let rows = layer.rows().features().enumerate();
    let polygons = rows.flat_map(|(row, all)| all.polygons().map(move |rings| (vec![rings], row)));
    match fill_rule {
        Some(_) => {
            (vec![vec![polygons.flat_map(|(rings, _)| rings.concat()).collect()]], Vec::new())
        }
        None => polygons.unzip(),
    }
}

fn tile<K: Door>(source: Source, tiles: Tiles, wants_fractions: bool) -> Result<Vec<Patch>, Error> {
    let triangulator =
        if let Tiles::Any(chosen) = tiles { chosen } else { Triangulator::default() };
    let one = |shape: &[Operand<K::Input>]| {
        let (rings, rule) = (&shape[0][0], source.rule());
        if !wants_fractions && !source.is_exact() {
            return Patch::new(
                Mesh::<K>::with_limit(rings, rule, triangulator, source.limit)?,
                tiles,
                false,
            );
        }
        let mut operands = Operands::<K>::default();
        operands.set_limit(source.limit);
        operands.push_rings(rings, rule)?;
        let region = operands.region(Operation::Union)?;
        if wants_fractions {
            return Patch::new(Mesh::from_region(&region, triangulator)?, tiles, true);
        }
        // Rounding the corners of thin triangles would turn some over, so the polygons are rounded first.
        let polygons = region.polygons(Precision::Double)?;
        let rings = Vec::from_iter(polygons.iter().flat_map(Polygon::rings));
        Patch::new(
            Mesh::<Filtered>::from_rings(&rings, FillRule::EvenOdd, triangulator)?,
            tiles,
            false,
        )
    };
    each(source.operands.len(), &|shape| source.only(shape).with::<K, _, _>(one))
}

/// The triangles of each of some shapes, on just the points that they use.
fn patches(
    points: Points,
    triangles: &[[u32; 3]],
    owners: &[usize],
    shapes: usize,
) -> Result<Vec<Patch>, Witness> {
    ensure(owners.len() == triangles.len(), "the polygons and the triangles differ in number")?;
    let mut all = Vec::from_iter((0..shapes).map(|_| Patch::default()));
    for (&corners, &owner) in triangles.iter().zip(owners) {
        if let Some(&absent) = corners.iter().find(|&&at| at as usize >= points.len()) {
            return Err(geo_check::InteriorViolation::OutOfRange(absent).into());
        }
        all.get_mut(owner)
            .ok_or("a triangle names a polygon that does not exist")?
            .triangles
            .push(corners);
    }
    for patch in &mut all {
        // A lone shape keeps all the points, so that a witness names them as the result does.
        let mut used = if shapes == 1 { narrow(0..points.len()) } else { patch.triangles.concat() };
        used.sort_unstable();
        used.dedup();
        let renumber = |at: &mut u32| *at = used.partition_point(|other| other < at) as u32;
        patch.triangles.as_flattened_mut().iter_mut().for_each(renumber);
        let used = used.iter().map(|&at| at as usize);
        patch.places = match points.exact() {
            Some(exact) => Vec::from_iter(used.map(|at| exact[at].clone())).into(),
            None => Vec::from_iter(used.map(|at| points.doubles()[at])).into(),
        };
    }
    Ok(all)
}

impl Patch {
    fn new<K: Kernel>(mesh: Mesh<K>, tiles: Tiles, wants_fractions: bool) -> Result<Self, Error> {
        let guards = if tiles == Tiles::Guards { mesh.guards() } else { Vec::new() };
        let within = || geo_delaunay::triangles_within::<K>(mesh.points(), &mesh.boundary());
        // The boundary of a mesh crosses itself only to a kernel that rounds.
        let delaunay =
            (tiles == Tiles::Delaunay).then(within).transpose().map_err(|error| match error {
                geo_kernel::Error::Invalid(_) => geo_kernel::Error::Inconsistent,
                other => other,
            })?;
        let (points, triangles) = mesh.into_parts();
        let places = match wants_fractions {
            true => Vec::<RationalPoint>::from_iter(points.iter().map(K::to_rational)).into(),
            false => Vec::from_iter(points.into_iter().map(|point| K::nearest(&point))).into(),
        };
        Ok(Self { places, triangles: delaunay.unwrap_or(triangles), guards })
    }

    /// Checks it against its shape, and gives the tolerance that its boundary needed.
    fn check(&self, shape: Source, tiles: Tiles) -> Result<Tolerance, Witness> {
        let is_exact = self.places.exact.is_some();
        let needed = under_checker!(is_exact || shape.is_exact(), check_cover(self, shape))?;
        under_checker!(is_exact, check_more(self, tiles)).map(|()| needed)
    }
}

/// Triangles have just the boundary of a valid polygon. That of any other, or of one that had to be
/// rounded, is judged as the result of a set operation.
fn check_cover<C: Checker>(patch: &Patch, shape: Source) -> Result<Tolerance, Witness> {
    let points = &C::convert(patch.places.points())?;
    let is_tiling = |operands: &[Operand<C::Input>]| {
        let ([rings], FillRule::EvenOdd) = (&operands[0][..], shape.rule()) else {
            return Ok(false);
        };
        let Err(violation) = geo_check::tiling::<C, _>(rings, points, &patch.triangles) else {
            return Ok(true);
        };
        let mut input =
            rings.iter().copied().flatten().flat_map(geo_kernel::ToPoint::<C>::to_point);
        let is_plain = input.all(|point| C::is_doubles(&point));
        match is_plain && geo_check::valid_polygons::<C>(&operands[0]).is_ok() {
            true => Err(Witness::from(violation)),
            false => Ok(false),
        }
    };
    if shape.with::<C, _, _>(is_tiling)? {
        return Ok(Tolerance::Exact);
    }
    fn feature<P: Clone>(boundary: &[Vec<Vec<u32>>], points: &[P]) -> Vec<Vec<Polygon<P>>> {
        let ring =
            |ring: &Vec<u32>| Vec::from_iter(ring.iter().map(|&at| points[at as usize].clone()));
        vec![boundary.iter().map(|rings| rings.iter().map(ring).collect()).collect()]
    }
    let boundary = geo_check::tiling_boundary::<C>(points, &patch.triangles)?;
    let (union, needed) = match &patch.places.exact {
        Some(exact) => (Polygons::Exact(feature(&boundary, exact)), Tolerance::Exact),
        None => (Polygons::Rounded(feature(&boundary, &patch.places.doubles)), Tolerance::Doubles),
    };
    check_operation::<C>(shape, Operation::Union, (&union, 0), needed).map(|()| needed)
}

fn check_more<C: Checker>(Patch { places, triangles, guards }: &Patch, tiles: Tiles) -> Verdict {
    let points = &C::convert(places.points())?;
    Ok(match tiles {
        Tiles::Any(_) => Ok(()),
        Tiles::Delaunay => geo_check::delaunay_tiling::<C>(points, triangles),
        Tiles::Guards => geo_check::guards(
            triangles,
            geo_check::tiling_boundary::<C>(points, triangles)?.len(),
            guards,
        ),
    }?)
}
