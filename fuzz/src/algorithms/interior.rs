use geo_kernel::{Error, Filtered, Kernel, Lazy, RationalPoint};
use geo_polygon::{FillRule, Mesh, Polygon, Precision, Region, Triangulator, VisibilityGraph};

use super::rationals;
use crate::source::{Source, Xy};

/// The rings of the valid polygons that a polygon resolves to.
pub(crate) fn resolved(rings: &[Vec<Xy>], rule: FillRule) -> Vec<Vec<Xy>> {
    let polygons = <Region>::from_rings(rings, rule).unwrap().polygons(Precision::Double).unwrap();
    polygons.iter().flat_map(Polygon::rings).map(<[_]>::to_vec).collect()
}

/// Any rings, or valid ones that have holes and touch.
pub(crate) fn rings(source: &mut Source, most: usize) -> Vec<Vec<Xy>> {
    let is_valid = source.flag();
    let polygons = [source.polygon(most), source.polygon(most / 2)];
    let rings = polygons[..1 + source.below(2)].iter().flat_map(Polygon::rings);
    let rings = Vec::from_iter(rings.map(<[_]>::to_vec));
    if is_valid { resolved(&rings, FillRule::EvenOdd) } else { rings }
}

pub(crate) fn triangulation(source: &mut Source) {
    let most = source.size(10, 40);
    let rule = if source.flag() { source.pick(FillRule::ALL) } else { FillRule::EvenOdd };
    let rings = rings(source, most);
    source.show(&(&rings, rule));
    let valid = resolved(&rings, rule);
    let meshes = under_each_kernel!(source, meshes(&rings, rule));
    for mesh in &meshes {
        let (points, triangles) = mesh.as_ref().unwrap();
        let check = |rings| geo_check::tiling::<Filtered, _>(rings, points, triangles);
        check(&valid).or_else(|_| check(&rings)).unwrap();
        assert_eq!(triangles.len(), meshes[0].as_ref().unwrap().1.len());
    }
}

type Tiles = (Vec<Xy>, Vec<[u32; 3]>);

fn meshes<K: Kernel>(rings: &[Vec<Xy>], rule: FillRule) -> Vec<Result<Tiles, Error>> {
    let by = |&way| {
        let (points, triangles) = Mesh::<K>::from_rings(rings, rule, way)?.into_parts();
        Ok((points.iter().map(K::nearest).collect(), triangles))
    };
    Triangulator::ALL.iter().map(by).collect()
}

pub(crate) fn visibility(source: &mut Source) {
    let (sites, job) = ([source.point(), source.point()], source.below(4));
    let rings = rings(source, 6);
    source.show(&(&rings, sites, job));
    if job < 2 {
        let (walls, view) = under_each_kernel!(source, view(&rings, sites[0])).unwrap();
        return geo_check::visibility_polygon::<Lazy, _>(&walls, &sites[0], &view).unwrap();
    }
    let is_inside = job == 2;
    let found = under_each_kernel!(source, sights(&rings, sites, is_inside)).unwrap();
    let Sights { points, walls, edges, path } = &found;
    geo_check::visibility_graph::<Lazy>(points, walls, is_inside, edges).unwrap();
    if sites[0] != sites[1] {
        geo_check::shortest_path::<Lazy>(points, edges, [0, 1], path.as_deref()).unwrap();
    }
}

/// The walls, and the rings around what is seen.
type View = (Vec<[Xy; 2]>, Vec<Vec<RationalPoint>>);

fn view<K: Kernel>(rings: &[Vec<Xy>], eye: Xy) -> Result<View, Error> {
    let mesh = Mesh::<K>::from_rings(rings, FillRule::EvenOdd, Triangulator::Monotone)?;
    let wall = |ends: [u32; 2]| ends.map(|end| K::nearest(&mesh.points()[end as usize]));
    let seen = mesh.visible_from(&eye)?;
    let seen = seen.iter().map(|polygon| rationals::<K>(&polygon.shell));
    Ok((mesh.boundary().into_iter().map(wall).collect(), seen.collect()))
}

#[derive(Debug, PartialEq)]
struct Sights {
    points: Vec<RationalPoint>,
    walls: Vec<[u32; 2]>,
    edges: Vec<[u32; 2]>,
    path: Option<Vec<usize>>,
}

fn sights<K: Kernel>(rings: &[Vec<Xy>], sites: [Xy; 2], is_inside: bool) -> Result<Sights, Error> {
    let region = Region::<K>::from_rings(rings, FillRule::EvenOdd)?;
    let obstacles = if is_inside { region.complement()? } else { region };
    let graph = VisibilityGraph::new(&obstacles, &sites)?;
    Ok(Sights {
        points: rationals::<K>(graph.points()),
        walls: graph.walls().to_vec(),
        edges: graph.edges().collect(),
        path: graph.shortest_path(0, 1).map(|route| route.points),
    })
}
