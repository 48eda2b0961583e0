//! Hulls, Delaunay complexes and depth orders in space: the kernels, and the checkers.

use criterion::Criterion;
use geo_generate::Points;
use geo_kernel::{Filtered, Float};
use geo_space::{BspTree, Delaunay, Hull, Viewpoint};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[hulls, complexes, depth_orders]);
}

/// Uniform in the unit cube.
fn cube<const D: usize>(count: usize) -> Vec<[f64; D]> {
    Points::Square.generate(count * D, 1).as_flattened().as_chunks().0[..count].to_vec()
}

/// Uniform on the unit sphere.
fn sphere(count: usize) -> Vec<[f64; 3]> {
    let on_sphere = |[height, turn]: [f64; 2]| {
        let (z, (sin, cos)) = (2.0 * height - 1.0, (std::f64::consts::TAU * turn).sin_cos());
        [(1.0 - z * z).sqrt() * cos, (1.0 - z * z).sqrt() * sin, z]
    };
    cube(count).into_iter().map(on_sphere).collect()
}

fn lattice(side: u32) -> Vec<[f64; 3]> {
    (0..side.pow(3)).map(|i| [i % side, i / side % side, i / side / side].map(f64::from)).collect()
}

fn hulls(criterion: &mut Criterion) {
    for (name, points) in
        [("sphere", sphere(200_000)), ("cube", cube(1_000_000)), ("lattice", lattice(100))]
    {
        let group = &mut group(criterion, format!("space/hull/{name}"));
        time(group, "float", || Hull::<Float>::new(&points).map(|hull| hull.facets()));
        time(group, "filtered", || Hull::<Filtered>::new(&points).unwrap().facets());
        let facets = geo_space::convex_hull(&points).unwrap().facets();
        time(group, "check", || {
            geo_check::space::merged_hull::<Filtered>(&points, facets.iter()).unwrap()
        });
    }
}

fn complexes(criterion: &mut Criterion) {
    complex(criterion, "cube", &cube::<3>(100_000));
    complex(criterion, "lattice", &lattice(46));
    complex(criterion, "5d", &cube::<5>(1000));
}

fn complex<const D: usize>(criterion: &mut Criterion, name: &str, points: &[[f64; D]]) {
    let group = &mut group(criterion, format!("space/delaunay/{name}"));
    time(group, "float", || Delaunay::<Float>::new(points));
    time(group, "filtered", || Delaunay::<Filtered>::new(points).unwrap());
    let mesh = geo_space::triangulate(points).unwrap();
    time(group, "check", || {
        let (bound, row) = (mesh.complex().index_bound(), |index| mesh.complex().row(index));
        geo_check::space::linked_delaunay::<Filtered>(points, bound, row, Default::default())
            .unwrap()
    });
}

/// Two balls that pass through each other.
fn depth_orders(criterion: &mut Criterion) {
    let points = sphere(1000);
    let hull = geo_space::convex_hull(&points).unwrap();
    let ball =
        hull.boundary().iter().map(|corners| [0, 1, 2].map(|at| points[corners[at] as usize]));
    let scene =
        Vec::from_iter(ball.flat_map(|t| [t, t.map(|[x, y, z]| [x + 0.7, y + 0.1, z + 0.3])]));
    let group = &mut group(criterion, "space/depth");
    time(group, "sort", || {
        geo_space::depth_sort::<Filtered>(&scene, Viewpoint::At([2, 3, 9])).unwrap()
    });
    time(group, "bsp", || BspTree::<Filtered>::new(&scene).unwrap());
}
