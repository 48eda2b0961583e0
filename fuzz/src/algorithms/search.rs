use geo_check::Found;
use geo_kernel::space::{Scalar, SpaceKernel};
use geo_kernel::{Error, Filtered, Kernel, Point, Segment};
use geo_polygon::{Polygon, Precision};
use geo_search::{Grid, KdTree, Lists, Locator, Part, Quadtree, RangeTree, TrapezoidalMap};
use geo_sweep::Rounding;

use super::polygons::{borrowed, odd};
use super::segments::drawing;
use super::sorted;
use crate::source::{Source, Xy};

#[derive(Debug)]
pub(crate) struct Queries {
    pub(crate) points: Vec<Vec<f64>>,
    pub(crate) centers: Vec<Vec<f64>>,
    pub(crate) boxes: Vec<[Vec<f64>; 2]>,
    pub(crate) radius: f64,
    pub(crate) k: usize,
}

impl Queries {
    pub(crate) fn new(source: &mut Source, most: usize) -> Self {
        let (dimension, k) = (source.pick(&[2, 2, 3, 1, 4]), source.below(6));
        let (radius, centers) = (source.length(), source.cloud(dimension, 3));
        let boxes = source.list(2, |source| {
            let (a, b) = (source.coordinates(dimension), source.coordinates(dimension));
            [f64::min, f64::max].map(|end| a.iter().zip(&b).map(|(&a, &b)| end(a, b)).collect())
        });
        Self { points: source.cloud(dimension, most), centers, boxes, radius, k }
    }
}

#[derive(Debug, PartialEq)]
struct Answers {
    nearest: Lists,
    in_balls: Lists,
    in_boxes: [Lists; 2],
    counts: [Vec<usize>; 2],
    pairs: Vec<[u32; 2]>,
}

pub(crate) fn search(source: &mut Source) {
    let most = source.size(50, 300);
    let queries = Queries::new(source, most);
    source.show(&queries);
    let Queries { points, centers, boxes, radius, k } = &queries;
    let found = under_each_kernel!(source, answers(&queries)).unwrap();
    geo_check::k_nearest::<Filtered>(points, centers, *k, &Vec::from_iter(found.nearest.iter()))
        .unwrap();
    let lists = |lists| Vec::from_iter(Lists::iter(lists).map(Found::Points));
    geo_check::in_balls::<Filtered>(points, centers, *radius, &lists(&found.in_balls)).unwrap();
    geo_check::in_boxes::<Filtered>(points, boxes, &lists(&found.in_boxes[0])).unwrap();
    geo_check::pairs_within::<Filtered>(points, *radius, &found.pairs).unwrap();
    assert_eq!(found.in_boxes[0], found.in_boxes[1]);
    let lengths = |lists| Vec::from_iter(Lists::iter(lists).map(<[_]>::len));
    assert_eq!(found.counts, [lengths(&found.in_balls), lengths(&found.in_boxes[0])]);
    if points.first().is_some_and(|point| point.len() == 2) {
        assert!(quadtree(&queries).iter().eq(found.in_boxes[0].iter()));
    }
}

fn answers<K: SpaceKernel>(queries: &Queries) -> Result<Answers, Error> {
    let Queries { points, centers, boxes, radius, k } = queries;
    let radius = || K::Scalar::from_double(*radius).unwrap();
    let (tree, ranges) = (KdTree::<K>::new(points)?, RangeTree::<K>::new(points)?);
    Ok(Answers {
        nearest: tree.k_nearest_all(centers, *k)?,
        in_balls: tree.in_balls(centers, radius())?,
        in_boxes: [tree.in_boxes(boxes)?, ranges.in_boxes(boxes)?],
        counts: [tree.count_in_balls(centers, radius())?, ranges.count_in_boxes(boxes)?],
        pairs: Grid::<K>::new(points, radius())?.pairs(usize::MAX)?,
    })
}

/// The points in each box, by a quadtree that once held each point twice.
fn quadtree(queries: &Queries) -> Vec<Vec<u32>> {
    let xy = |point: &Vec<f64>| [point[0], point[1]];
    let points = Vec::from_iter(queries.points.iter().map(xy));
    let corner = |end: fn(f64, f64) -> f64| {
        points.iter().fold(points[0], |a, b| [end(a[0], b[0]), end(a[1], b[1])])
    };
    let mut tree = <Quadtree>::new(corner(f64::min), corner(f64::max)).unwrap();
    let mut insert = || Vec::from_iter(points.iter().map(|point| tree.insert(point).unwrap()));
    let (gone, ids) = (insert(), insert());
    gone.into_iter().for_each(|id| assert!(tree.remove(id).is_some()));
    let boxes = Vec::from_iter(queries.boxes.iter().map(|corners| corners.each_ref().map(xy)));
    let index = |id| ids.iter().position(|&other| other == id).unwrap() as u32;
    let found = tree.in_boxes(&boxes).unwrap();
    found.into_iter().map(|list| sorted(list.into_iter().map(index))).collect()
}

pub(crate) fn locate(source: &mut Source) {
    let most = source.size(3, 30);
    let features = source.list(most, |source| source.polygon(8));
    let mut points = source.points(most * most);
    points.extend(features.iter().flatten().flatten().take(12));
    source.show(&(&features, &points));
    let found = under_each_kernel!(source, holders(&features, &points)).unwrap();
    let layer = features.iter().map(|polygon| borrowed([polygon]));
    geo_check::features_at::<Filtered, _>(layer, odd, &points, &found).unwrap();

    let rows = Vec::from_iter(points[..points.len().min(16)].as_chunks::<2>().0.iter().copied());
    let (vertices, edges) = drawing(Rounding::new(&rows, Precision::Double).unwrap().arrangement());
    let rows = Vec::from_iter(edges.iter().map(|ends| ends.map(|end| vertices[end])));
    let parts = under_each_kernel!(source, parts(&rows, &points)).unwrap();
    for (&xy, part) in points.iter().zip(parts) {
        let point = |xy| Point::new(xy).unwrap();
        let holds =
            |&[a, b]: &[Xy; 2]| <Segment>::new(point(a), point(b)).locate(&point(xy)).is_some();
        match part {
            Part::Vertex(end) => assert_eq!(rows[end / 2][end % 2], xy),
            Part::Edge(edge) => assert!(holds(&rows[edge]) && !rows[edge].contains(&xy)),
            Part::Face(_) => assert!(!rows.iter().any(holds)),
        }
    }
}

fn holders<K: Kernel>(features: &[Polygon], points: &[Xy]) -> Result<Vec<Option<usize>>, Error> {
    Locator::<K>::new(features.iter().map(|polygon| borrowed([polygon])))?.locate_all(points)
}

fn parts<K: Kernel>(rows: &[[Xy; 2]], points: &[Xy]) -> Result<Vec<Part>, Error> {
    let found = TrapezoidalMap::<K>::new(rows)?.locate_all(points)?;
    Ok(found.iter().map(|location| location.part).collect())
}
