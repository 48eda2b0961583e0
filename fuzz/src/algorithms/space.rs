use geo_check::Proximity;
use geo_check::space::{
    delaunay, depth_order, hull, hull_vertices, merged_hull, outward_facets, positive_simplices,
};
use geo_kernel::space::SpaceKernel;
use geo_kernel::{Error, Filtered, Lazy};
use geo_space::{BspTree, Complex, Delaunay, Fragment, Hull, Viewpoint, depth_sort};

use super::sorted;
use crate::source::Source;

type Cells = Vec<Vec<u32>>;

pub(crate) fn space(source: &mut Source) {
    let (dimension, job) = (source.pick(&[3, 3, 3, 2, 4, 1, 5]), source.below(3));
    let most = if dimension > 3 { 9 } else { source.size(14, 200) };
    let points = source.cloud(dimension, most);
    source.show(&(job, &points));
    let [whole, other] = under_each_kernel!(source, built(job, &points)).unwrap();
    match job {
        0 => {
            hull::<Filtered>(&points, &whole).unwrap();
            merged_hull::<Filtered>(&points, &other).unwrap();
            outward_facets::<Filtered>(&points, whole.iter().chain(&other)).unwrap();
            let mut grown = <Hull>::default();
            points.iter().for_each(|point| _ = grown.insert(point).unwrap());
            let vertices = Vec::from_iter(grown.vertices().iter().map(|&vertex| vertex as u32));
            hull_vertices(points.len(), &other, &vertices).unwrap();
            geo_check::space::dimension::<Filtered>(&points, grown.dimension()).unwrap();
            assert_eq!(unordered(&cells(grown.boundary())), unordered(&whole));
        }
        1 => {
            delaunay::<Filtered>(&points, &whole, Proximity::Nearest).unwrap();
            positive_simplices::<Filtered>(&points, &whole).unwrap();
            assert_eq!(unordered(&other), unordered(&whole));
        }
        _ => delaunay::<Filtered>(&points, &whole, Proximity::Furthest).unwrap(),
    }
}

pub(crate) fn cells(complex: &Complex) -> Cells {
    complex.iter().map(<[_]>::to_vec).collect()
}

pub(crate) fn unordered(cells: &Cells) -> Cells {
    sorted(cells.iter().map(|corners| sorted(corners.iter().copied())))
}

/// A hull and its facets, a complex at once and point by point, or a furthest-site complex.
fn built<K: SpaceKernel>(job: usize, points: &[Vec<f64>]) -> Result<[Cells; 2], Error> {
    Ok(match job {
        0 => {
            let hull = Hull::<K>::new(points)?;
            [cells(hull.boundary()), hull.facets().iter().map(<[_]>::to_vec).collect()]
        }
        1 => {
            let mut grown = Delaunay::<K>::default();
            points.iter().try_for_each(|point| grown.insert(point).map(drop))?;
            [cells(Delaunay::<K>::new(points)?.complex()), cells(grown.complex())]
        }
        _ => [cells(Delaunay::<K>::furthest(points)?.complex()), Vec::new()],
    })
}

type Xyz = [f64; 3];

pub(crate) fn depth(source: &mut Source) {
    let xyz = |source: &mut Source| -> Xyz { source.coordinates(3).try_into().unwrap() };
    let eye = xyz(source);
    let view =
        if source.flag() && eye != [0.0; 3] { Viewpoint::Far(eye) } else { Viewpoint::At(eye) };
    let scene = source.list(4, |source| [(); 3].map(|()| xyz(source)));
    source.show(&(&scene, view));
    under_each_kernel!(source, painted(&scene, view)).unwrap();
    let check = |order: Vec<&Fragment>| {
        let order = order.into_iter().map(|fragment| (fragment.triangle(), fragment.corners()));
        depth_order::<Lazy, _>(&scene, view, order).unwrap();
    };
    check(depth_sort::<Filtered>(&scene, view).unwrap().iter().collect());
    check(<BspTree>::new(&scene).unwrap().back_to_front(view).unwrap());
}

fn painted<K: SpaceKernel>(
    scene: &[[Xyz; 3]],
    view: Viewpoint<Xyz>,
) -> Result<Vec<Vec<Xyz>>, Error> {
    Ok(depth_sort::<K>(scene, view)?
        .iter()
        .map(|piece| piece.nearest_corners().collect())
        .collect())
}
