use geo_check::Extent;
use geo_delaunay::{Annulus, Band, Cells, Clip, Delaunay, Disc, Triangulation};
use geo_kernel::{Error, Filtered, Kernel, LazyPoint, RationalPoint};

use crate::source::{Source, Xy};

pub(crate) fn voronoi(source: &mut Source) {
    let (most, is_furthest) = (source.size(14, 300), source.below(4) == 3);
    let clip = match source.below(4) {
        0 => {
            let (a, b) = (source.point(), source.point());
            Clip::rectangle([0, 1].map(|i| a[i].min(b[i])), [0, 1].map(|i| a[i].max(b[i]))).ok()
        }
        1 => Some(Clip::region(&Vec::from_iter(source.polygon(6).rings())).unwrap()),
        _ => None,
    };
    let points = source.points(most);
    let clip = clip.unwrap_or_else(|| Clip::around::<Filtered>(&points));
    source.show(&(&points, is_furthest, clip.bounds(), clip.rings()));

    let mesh = mesh::<Filtered>(&points, is_furthest).unwrap();
    let (proof, proximity) = (mesh.triangulation(), mesh.proximity());
    let map = mesh.clone().into_diagram(&points).unwrap().into_voronoi(&points).unwrap();
    geo_check::voronoi::<Filtered, _>(&points, &map, |d| map.site(d), |v| map.center(v), proximity)
        .unwrap();

    let rings = under_each_kernel!(source, cells(&points, is_furthest, &clip)).unwrap();
    for cell in rings.chunk_by(|a, b| a.site == b.site) {
        let polygons = cell.chunk_by(|_, next| next.is_hole);
        let polygons = polygons.map(|rings| rings.iter().map(|ring| &ring.points[..]).collect());
        geo_check::valid_polygons::<Filtered>(&Vec::from_iter(polygons)).unwrap();
    }
    let rings = rings.iter().map(|ring| (ring.site, ring.points.iter().copied()));
    let extent = clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region);
    geo_check::voronoi_cells::<Filtered>(&points, proof, proximity, rings, extent).unwrap();
}

fn mesh<K: Kernel>(points: &[Xy], is_furthest: bool) -> Result<Delaunay<K>, Error> {
    if is_furthest { Delaunay::furthest(points) } else { Delaunay::new(points) }
}

#[derive(Debug, PartialEq)]
struct Ring {
    site: usize,
    is_hole: bool,
    points: Vec<Xy>,
}

fn cells<K: Kernel>(points: &[Xy], is_furthest: bool, clip: &Clip) -> Result<Vec<Ring>, Error> {
    let cells = Cells::new(&mesh::<K>(points, is_furthest)?, points, clip)?;
    let rings = (0..cells.len()).flat_map(|site| cells.rings(site)).map(|ring| {
        let mut points = Vec::from_iter(ring.points());
        let least = (0..points.len()).min_by(|&a, &b| points[a].partial_cmp(&points[b]).unwrap());
        points.rotate_left(least.unwrap_or(0));
        Ring { site: ring.site(), is_hole: ring.is_hole(), points }
    });
    Ok(rings.collect())
}

pub(crate) fn proximity(source: &mut Source) {
    let (job, most) = (source.below(5), source.size(10, 80));
    let mut points = source.points(most);
    points.push(source.point());
    source.show(&(job, &points));
    let mesh = <Delaunay>::new(&points).unwrap();
    let proof = mesh.triangulation();
    if job == 4 {
        let found = under_each_kernel!(source, graphs(&points)).unwrap();
        geo_check::closest_pair::<Filtered>(&points, proof, found.pair).unwrap();
        geo_check::nearest_neighbors::<Filtered>(&points, proof, &found.neighbors).unwrap();
        geo_check::spanning_tree::<Filtered>(&points, proof, &found.tree).unwrap();
        geo_check::crust::<Filtered>(&points, [proof, &found.refinement], &found.crust).unwrap();
        return;
    }
    let (center, [inner, outer]) = under_each_kernel!(source, circles(job, &points)).unwrap();
    let rims = [&inner[..], &outer[..]];
    match (job, center.as_ref().map(LazyPoint::from)) {
        (_, None) => {
            geo_check::min_width_strip::<Filtered>(&points, [inner[0], inner[1]], outer[0])
        }
        (0, Some(center)) => geo_check::enclosing_circle::<Filtered>(&points, &center, &inner),
        (1, Some(center)) => geo_check::empty_circle::<Filtered>(&points, proof, &center, &inner),
        (2, Some(center)) => geo_check::min_area_annulus::<Filtered>(&points, &center, rims),
        (_, Some(center)) => geo_check::min_width_annulus::<Filtered>(&points, &center, rims),
    }
    .unwrap();
}

#[derive(Debug, PartialEq)]
struct Graphs {
    pair: Option<[usize; 2]>,
    neighbors: Vec<usize>,
    tree: Vec<[usize; 2]>,
    crust: Vec<[usize; 2]>,
    refinement: Triangulation,
}

fn graphs<K: Kernel>(points: &[Xy]) -> Result<Graphs, Error> {
    let mesh = Delaunay::<K>::new(points)?;
    let crust = mesh.crust(points)?;
    Ok(Graphs {
        pair: mesh.closest_pair(points)?,
        neighbors: mesh.nearest_neighbors(points)?,
        tree: mesh.spanning_tree(points)?,
        crust: crust.edges().to_vec(),
        refinement: crust.refinement().clone(),
    })
}

/// A centre, which a strip lacks, and the points on the inner and the outer rim.
type Rims = (Option<RationalPoint>, [Vec<usize>; 2]);

fn circles<K: Kernel>(job: usize, points: &[Xy]) -> Option<Rims> {
    let rims = |inner: &Disc<K>, outer: &Disc<K>| {
        (Some(K::Closed::to_rational(inner.center())), [inner, outer].map(|on| on.rim().to_vec()))
    };
    let (disc, annulus) =
        (|disc: Disc<K>| rims(&disc, &disc), |ring: Annulus<K>| rims(ring.inner(), ring.outer()));
    Some(match job {
        0 => disc(Disc::smallest_enclosing(points).ok()??),
        1 => disc(Delaunay::<K>::new(points).ok()?.largest_empty_circle(points).ok()??),
        2 => annulus(Annulus::min_area(points).ok()??),
        _ => match Band::min_width(points).ok()?? {
            Band::Annulus(ring) => annulus(ring),
            Band::Strip { side, opposite, .. } => (None, [side.to_vec(), vec![opposite]]),
        },
    })
}
