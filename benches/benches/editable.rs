//! Edits and paths among obstacles, and natural neighbours along a raster, beside spade.

use std::f64::consts::TAU;
use std::hint::black_box;

use criterion::Criterion;
use geo_delaunay::{EditableTriangulation, FillRule, Interpolation, PointSet};
use geo_generate::Points;
use geox_benches::{group, time};
#[cfg(feature = "peers")]
use spade::{HasPosition, HierarchyHintGenerator, Point2, Triangulation};

type Xy = [f64; 2];

const OBSTACLES: usize = 2000;

/// The obstacles stand in a grid of cells with this many to a row.
const SIDE: usize = 45;

fn main() {
    geox_benches::run(&[obstacles, raster]);
}

/// A clockwise 12-gon.
fn dodecagon([x, y]: Xy, radius: f64) -> Vec<Xy> {
    let angles = (0..12).map(|corner| x + y - TAU * f64::from(corner) / 12.0);
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}

/// A floor, and an obstacle near the middle of each of its cells.
fn field() -> Vec<Vec<Xy>> {
    let floor = [[0, 0], [SIDE, 0], [SIDE, SIDE], [0, SIDE]].map(|at| at.map(|value| value as f64));
    let centers =
        Points::Square.generate(OBSTACLES, 1).into_iter().enumerate().map(|(cell, at)| {
            [(cell % SIDE) as f64 + 0.4 + 0.2 * at[0], (cell / SIDE) as f64 + 0.4 + 0.2 * at[1]]
        });
    [floor.to_vec()].into_iter().chain(centers.map(|center| dodecagon(center, 0.25))).collect()
}

/// Obstacles at the corners of cells, where they cross nothing: spade could not undo a crossing.
fn visitors() -> Vec<Vec<Xy>> {
    let corner = |value: f64| (1.0 + value * (SIDE - 1) as f64).floor();
    Points::Square.generate(1000, 2).into_iter().map(|at| dodecagon(at.map(corner), 0.2)).collect()
}

fn obstacles(criterion: &mut Criterion) {
    let (rings, visitors) = (field(), visitors());
    let (mut floor, _) = <EditableTriangulation>::from_rings(&rings).unwrap();
    let group = &mut group(criterion, format!("editable/{OBSTACLES}"));
    time(group, "build/geox", || <EditableTriangulation>::from_rings(&rings).unwrap());
    time(group, "path/geox", || {
        floor.shortest_path(&[[0.0, 1.0], [45.0, 31.0]], FillRule::Positive)
    });
    time(group, "add-and-remove/geox", || {
        for ring in &visitors {
            let handle = floor.insert_ring(ring).unwrap();
            floor.remove_constraint(handle).unwrap();
        }
    });
    #[cfg(feature = "peers")]
    {
        type Spade = spade::ConstrainedDelaunayTriangulation<
            Point2<f64>,
            (),
            (),
            (),
            HierarchyHintGenerator<f64>,
        >;
        let add = |floor: &mut Spade, ring: &[Xy]| {
            floor.add_constraint_edges(ring.iter().map(|&corner| corner.into()), true).unwrap();
        };
        let mut floor = Spade::new();
        rings.iter().for_each(|ring| add(&mut floor, ring));
        time(group, "add-and-remove/spade", || {
            for ring in &visitors {
                add(&mut floor, ring);
                // The new vertices are its last, and their constraints go with them.
                for _ in ring {
                    floor.remove(floor.fixed_vertices().next_back().unwrap());
                }
            }
        });
    }
}

#[cfg(feature = "peers")]
struct Sample(Xy, f64);

#[cfg(feature = "peers")]
impl HasPosition for Sample {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0.into()
    }
}

/// Heights at random, which are the hardest to prove accurate.
fn raster(criterion: &mut Criterion) {
    let (points, noise) =
        (Points::Square.generate(100_000, 1), Points::Square.generate(100_000, 2));
    let cells =
        || (0..500 * 500).map(|cell| [cell % 500, cell / 500].map(|at| f64::from(at) / 500.0));
    let (set, _) = PointSet::<f64>::from_points(&points, |row| noise[row][0]).unwrap();
    let group = &mut group(criterion, "natural-neighbors/raster");
    time(group, "geox", || {
        let mut sampler = set.natural_neighbors();
        cells().for_each(|cell| _ = black_box(sampler.interpolate(&cell, |&height| height)));
    });
    time(group, "geox-one-by-one", || {
        let method = Interpolation::NaturalNeighbor;
        cells().for_each(|cell| _ = black_box(set.interpolate(&cell, method, |&height| height)));
    });
    #[cfg(feature = "peers")]
    {
        let samples = points.iter().zip(&noise).map(|(&point, height)| Sample(point, height[0]));
        let set = spade::DelaunayTriangulation::<Sample>::bulk_load(samples.collect()).unwrap();
        time(group, "spade", || {
            let sampler = set.natural_neighbor();
            cells()
                .for_each(|cell| _ = black_box(sampler.interpolate(|at| at.data().1, cell.into())));
        });
    }
}
