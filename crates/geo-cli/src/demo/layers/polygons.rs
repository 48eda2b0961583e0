//! Set operations on A and B, and what goes on inside A.

use geo_check::Tolerance;
use geo_kernel::{Error, Filtered, Kernel, Lazy, LazyPoint, Side};
use geo_polygon::{
    Mesh, Operands, Operation, Polygon, Precision, Region, Triangulator, VisibilityGraph,
};

use super::segments::bounded;
use crate::demo::scene::{Place, Rings};
use crate::demo::sheet::{Sheet, figure};
use crate::demo::witness;
use crate::drawing::lazy;
use crate::terminal::counted;

/// Refuses polygons whose edges cross too often.
fn require_few_crossings(operands: &[&[Rings]]) -> Result<(), Error> {
    let rings = operands.iter().copied().flatten().flatten();
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    bounded::<Filtered>(&Vec::from_iter(edges.map(|(&from, &to)| [from, to]))).map(drop)
}

fn borrow(polygons: &[Rings]) -> Vec<Vec<&[Place]>> {
    polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect()
}

fn places(points: &[LazyPoint]) -> Vec<Place> {
    points.iter().map(LazyPoint::nearest).collect()
}

pub(super) fn combine<K: Kernel>(
    [a, b]: &[Vec<Rings>; 2],
    operation: Operation,
    sheet: &mut Sheet,
) -> Result<(), Error> {
    require_few_crossings(&[a, b])?;
    let input = [borrow(a), borrow(b)];
    let polygons = sheet.compute(|| {
        let mut operands = Operands::<K>::default();
        input.iter().try_for_each(|operand| operands.push_polygons(operand))?;
        operands.polygons(operation, Precision::Double)
    })?;
    let result: Vec<Vec<_>> = polygons.iter().map(|polygon| polygon.rings().collect()).collect();
    result.iter().for_each(|rings| sheet.polygon(rings.iter().map(|ring| ring.iter().copied())));
    sheet.summary = counted(polygons.len(), "polygon");
    let keeps = |covering: &[usize]| match operation {
        Operation::Union => !covering.is_empty(),
        Operation::Intersection => covering.len() == 2,
        Operation::Difference => covering == [0],
        Operation::Xor => covering.len() == 1,
    };
    sheet.check(
        || {
            geo_check::set_operation::<Filtered>(
                &input,
                |winding| winding % 2 != 0,
                keeps,
                &result,
                Tolerance::Doubles,
            )
        },
        |violation| vec![Vec::from_iter(violation.place)],
    );
    Ok(())
}

pub(super) fn region<K: Kernel>(polygons: &[Rings], sheet: &mut Sheet) -> Result<Region<K>, Error> {
    require_few_crossings(&[polygons])?;
    let polygons: Vec<Polygon> =
        polygons.iter().map(|rings| rings.iter().cloned().collect()).collect();
    sheet.compute(|| Region::new(&polygons))
}

/// The triangles of the polygons' union, checked, and where their corners are drawn.
fn mesh<K: Kernel>(
    polygons: &[Rings],
    sheet: &mut Sheet,
) -> Result<(Mesh<K::Closed>, Vec<Place>), Error> {
    let region = region::<K>(polygons, sheet)?;
    let mesh = sheet.compute(|| Mesh::from_region(&region, Triangulator::default()))?;
    let points = lazy::<K::Closed>(mesh.points());
    let (rings, places) = (true_rings(polygons)?, places(&points));
    sheet.check(
        || geo_check::tiling::<Lazy, _>(&rings, &points, mesh.indices()),
        |violation| witness::of_interior(violation, &places),
    );
    Ok((mesh, places))
}

/// The boundary of the polygons' union under an exact kernel.
fn true_rings(polygons: &[Rings]) -> Result<Vec<Vec<LazyPoint>>, Error> {
    let region = region::<Filtered>(polygons, &mut Sheet::default())?;
    Ok(region.cycles().map(|cycle| cycle.points().collect()).collect())
}

pub(super) fn triangulate<K: Kernel>(polygons: &[Rings], sheet: &mut Sheet) -> Result<(), Error> {
    let (mesh, places) = mesh::<K>(polygons, sheet)?;
    let sides = mesh.indices().iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let mut edges: Vec<_> = sides.map(|[a, b]| [a.min(b) as usize, a.max(b) as usize]).collect();
    edges.sort_unstable();
    edges.dedup();
    sheet.graph(places, edges);
    sheet.summary = counted(mesh.indices().len(), "triangle");
    Ok(())
}

pub(super) fn guard<K: Kernel>(polygons: &[Rings], sheet: &mut Sheet) -> Result<(), Error> {
    let (mesh, places) = mesh::<K>(polygons, sheet)?;
    let guards = sheet.compute(|| mesh.guards());
    sheet.dots(guards.iter().map(|&guard| places[guard as usize]));
    sheet.summary = counted(guards.len(), "guard");
    let parts = region::<Filtered>(polygons, &mut Sheet::default())?
        .cycles()
        .filter(|cycle| !cycle.is_hole())
        .count();
    sheet.check(
        || geo_check::guards(mesh.indices(), parts, &guards),
        |violation| witness::of_interior(violation, &places),
    );
    Ok(())
}

pub(super) fn look<K: Kernel>(
    polygons: &[Rings],
    eye: Place,
    sheet: &mut Sheet,
) -> Result<(), Error> {
    let (mesh, _) = mesh::<K>(polygons, sheet)?;
    let seen = sheet.compute(|| mesh.visible_from(&eye))?;
    let seen: Vec<_> = seen.iter().map(|polygon| lazy::<K::Closed>(&polygon.shell)).collect();
    seen.iter().for_each(|ring| sheet.polygon([places(ring)]));
    let corners = places(&seen.concat());
    sheet.summary = if seen.is_empty() {
        "the eye is outside".into()
    } else {
        counted(corners.len(), "vertex")
    };
    let rings = true_rings(polygons)?;
    let walls = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let walls: Vec<_> = walls.map(|(from, to)| [from.clone(), to.clone()]).collect();
    sheet.check(
        || geo_check::visibility_polygon::<Lazy, _>(&walls, &eye, &seen),
        |violation| witness::of_interior(violation, &corners),
    );
    Ok(())
}

/// The path stays inside the polygons if it starts there, and else goes around them.
pub(super) fn travel<K: Kernel>(
    polygons: &[Rings],
    ends: [Place; 2],
    sheet: &mut Sheet,
) -> Result<(), Error> {
    let region = region::<K>(polygons, sheet)?;
    let is_inside = region.side(&ends[0])? == Side::Inside;
    let obstacles = if is_inside { sheet.compute(|| region.complement())? } else { region };
    let graph = sheet.compute(|| VisibilityGraph::new(&obstacles, &ends))?;
    let route = sheet.compute(|| graph.shortest_path(0, 1));
    let (points, edges) = (lazy::<K::Closed>(graph.points()), Vec::from_iter(graph.edges()));
    let (places, path) = (places(&points), route.as_ref().map(|route| &route.points[..]));
    sheet.path(path.into_iter().flatten().map(|&at| places[at]));
    sheet.summary =
        route.as_ref().map_or("no path".into(), |route| format!("{} long", figure(route.length)));
    let mark = |violation: &_| witness::of_interior(violation, &places);
    sheet.check(
        || geo_check::visibility_graph::<Lazy>(&points, graph.walls(), is_inside, &edges),
        mark,
    );
    // A path from a point to itself has no edge to check.
    if ends[0] != ends[1] {
        sheet.check(|| geo_check::shortest_path::<Lazy>(&points, &edges, [0, 1], path), mark);
    }
    Ok(())
}
