//! Clipping by a convex window.

use geo_io::Feature;
use geo_kernel::{Kernel, Lazy, LazyPoint};
use geo_polygon::{ConvexPolygon, Polygon, clip_polygons, clip_segment, clip_segments};
use geo_support::box_tree::Bounds;

use super::ConvexShape;
use crate::door::{Door, all_lazy, borrow};
use crate::error::{Verdict, ensure};
use crate::job::ROUNDED_POLYGONS;
use crate::polygons::check_drawn;
use crate::{Error, Job, Layer, Places, Points};

/// What lies in a window.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clipped {
    /// The vertices of all features.
    pub places: Places,
    /// Those of which something is left, in order.
    pub features: Vec<ClippedFeature>,
    /// The corners of the window.
    pub window: Vec<[f64; 2]>,
}

/// What is left of a row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClippedFeature {
    /// Its number.
    pub row: usize,
    /// Its lines. A path of one vertex is a point.
    pub paths: Vec<Vec<u32>>,
    /// Its valid polygons, each a shell and then its holes.
    pub polygons: Vec<Vec<Vec<u32>>>,
}

impl Job<'_> {
    /// The part of each row in a closed convex window. One that is not convex is [`Error::Item`] 0.
    pub fn clip(&self, layer: &Layer, window: Points) -> Result<Clipped, Error> {
        let clipped =
            under_kernel!(self, layer.is_exact() || window.is_exact(), clip(self, layer, window))?;
        if !self.wants_fractions() && clipped.features.iter().any(|row| !row.polygons.is_empty()) {
            self.observer.proves_only(ROUNDED_POLYGONS);
        }
        Ok(clipped)
    }

    /// What two convex rings share. One that is not convex is [`Error::Item`] 0 or 1.
    pub fn overlap(&self, rings: [Points; 2]) -> Result<ConvexShape, Error> {
        let [a, b, common] =
            under_kernel!(self, rings.iter().any(|ring| ring.is_exact()), overlap(rings))?;
        let shape = ConvexShape::new::<Lazy>(self, &common)?;
        self.verify(&|| Ok(geo_check::convex_intersection::<Lazy>(&a, &b, &common)?))?;
        self.own_up(&shape.places);
        Ok(shape)
    }
}

fn convex<K: Door>(ring: Points, index: usize) -> Result<ConvexPolygon<K>, Error> {
    let polygon = K::convert(ring).and_then(|ring| ConvexPolygon::new(&ring));
    polygon.map_err(|cause| Error::Item { index, cause })
}

/// The vertices of both polygons and of what they share.
fn overlap<K: Door>([a, b]: [Points; 2]) -> Result<[Vec<LazyPoint>; 3], Error> {
    let (a, b) = (convex::<K>(a, 0)?, convex::<K>(b, 1)?);
    let common = geo_polygon::intersect_convex(&a, &b)?;
    Ok([all_lazy::<K>(a.points()), all_lazy::<K>(b.points()), all_lazy::<K::Closed>(&common)])
}

fn clip<K: Door>(job: &Job, layer: &Layer, ring: Points) -> Result<Clipped, Error> {
    let (window, points) = (convex::<K>(ring, 0)?, K::convert(layer.points())?);
    let (mut places, mut features) = (Places::empty(job), Vec::new());
    for (row, feature) in layer.rows().features().enumerate() {
        let parts = Parts::new(layer, &feature);
        let mut paths = Vec::new();
        for mut path in clip_segments(&window, &parts.segments(&points))? {
            if !job.wants_fractions() {
                path.dedup_by_key(|point| K::Closed::nearest(point));
            }
            paths.push(places.push::<K::Closed>(&path)?);
        }
        let polygon =
            |rings: &Vec<Range>| rings.iter().map(|ring| points[ring.clone()].to_vec()).collect();
        let polygons = match &Vec::<Polygon<_>>::from_iter(parts.polygons.iter().map(polygon))[..] {
            [] => Vec::new(),
            polygons => {
                places.push_region(&clip_polygons(&window, polygons, job.polygon_limit)?)?
            }
        };
        features.push(ClippedFeature { row, paths, polygons });
    }
    job.verify(&|| check(layer, ring, &places, &features))?;
    features.retain(|feature| !feature.paths.is_empty() || !feature.polygons.is_empty());
    Ok(Clipped { places, features, window: window.points().iter().map(K::nearest).collect() })
}

type Range = std::ops::Range<usize>;

/// A row, by indices among the points of its layer.
struct Parts {
    /// The edges of its lines, and then its lone points.
    segments: Vec<[usize; 2]>,
    polygons: Vec<Vec<Range>>,
}

impl Parts {
    fn new(layer: &Layer, row: &Feature<[f64; 2]>) -> Self {
        let (all, mut is_lone) = (row.vertices(), vec![true; row.vertices().len()]);
        let mut claim = |part: &[[f64; 2]]| {
            let start = layer.rows().points().element_offset(&part[0]).unwrap_or(all.start);
            is_lone[start - all.start..][..part.len()].fill(false);
            start..start + part.len()
        };
        let lines = row.lines().filter(|line| line.len() > 1).map(&mut claim);
        let mut segments =
            Vec::from_iter(lines.flat_map(|line| line.skip(1).map(|to| [to - 1, to])));
        let polygons =
            row.polygons().map(|rings| rings.into_iter().map(&mut claim).collect()).collect();
        segments.extend(all.zip(is_lone).filter(|point| point.1).map(|(at, _)| [at, at]));
        Self { segments, polygons }
    }

    fn segments<P: Clone>(&self, points: &[P]) -> Vec<[P; 2]> {
        self.segments.iter().map(|ends| ends.map(|end| points[end].clone())).collect()
    }
}

/// Checks every row as it is drawn. The exact part of each segment serves as a proof.
fn check(layer: &Layer, ring: Points, places: &Places, features: &[ClippedFeature]) -> Verdict {
    let (window, points) =
        (ConvexPolygon::<Lazy>::new(&Lazy::convert(ring)?)?, Lazy::convert(layer.points())?);
    let caps = Caps::new(window.points());
    let check_row = |row: Feature<[f64; 2]>, clipped: &ClippedFeature| {
        let (parts, mut kept) = (Parts::new(layer, &row), Vec::new());
        for segment in parts.segments(&points) {
            let part = clip_segment(&window, &segment)?;
            geo_check::clipped_segment::<Lazy>(
                &caps.window_for(&segment),
                &segment,
                part.as_ref(),
            )?;
            kept.extend(part);
        }
        ensure(
            follows(&clipped.paths, &kept, places),
            "the paths are not the parts of the segments",
        )?;
        let ring = |ring: &Range| points[ring.clone()].to_vec();
        let polygons =
            Vec::from_iter(parts.polygons.iter().map(|rings| rings.iter().map(ring).collect()));
        let window = caps.window_for(&points[row.vertices()]);
        check_drawn(places, &clipped.polygons, &[borrow(&polygons), vec![vec![&window]]])
    };
    let mut rows = layer.rows().features().zip(features);
    rows.try_for_each(|(row, clipped)| {
        check_row(row, clipped).map_err(|witness| witness.in_feature(clipped.row))
    })
}

/// Boxes around runs of a window's edges, by which a check cuts off what is far from a row.
struct Caps<'a> {
    corners: &'a [LazyPoint],
    /// On level k, around each 2ᵏ edges in turn.
    levels: Vec<Vec<Bounds<2>>>,
}

impl<'a> Caps<'a> {
    fn new(corners: &'a [LazyPoint]) -> Self {
        let at = |corner: usize| Bounds::at(corners[corner % corners.len()].nearest());
        let mut levels = vec![Vec::from_iter((0..corners.len()).map(|i| at(i).union(at(i + 1))))];
        while let Some(below) = levels.last().filter(|level| level.len() > 4) {
            levels.push(below.chunks(2).map(|two| two[0].union(two[two.len() - 1])).collect());
        }
        Self { corners, levels }
    }

    /// A window of fewer corners, which holds just as much of the hull of some points. A chord stands
    /// for each run whose box is apart from theirs: what it cuts off lies in that box.
    fn window_for(&self, points: &[LazyPoint]) -> Vec<LazyPoint> {
        let own = points.iter().map(|point| Bounds::at(point.nearest())).reduce(Bounds::union);
        let (top, mut kept) = (self.levels.len() - 1, Vec::new());
        let mut pending = Vec::from_iter((0..4).rev().map(|run| (top, run)));
        while let Some((level, run)) = pending.pop() {
            match self.levels[level].get(run) {
                Some(&bounds) if level > 0 && own.is_some_and(|own| own.meets(bounds)) => {
                    pending.extend([(level - 1, 2 * run + 1), (level - 1, 2 * run)]);
                }
                Some(_) => kept.push(self.corners[run << level].clone()),
                None => {}
            }
        }
        kept
    }
}

/// Whether paths run through just these parts in turn, each with its ends as they are drawn.
fn follows(paths: &[Vec<u32>], parts: &[[LazyPoint; 2]], places: &Places) -> bool {
    let is_at = |end: &LazyPoint, at: u32| match &places.exact {
        Some(exact) => end.to_rational() == exact[at as usize],
        None => end.nearest() == places.doubles[at as usize],
    };
    let mut paths = paths.iter();
    // What is left of the current path, from the point that it has reached.
    let mut rest: &[u32] = &[];
    let mut last_end = None;
    for [from, to] in parts {
        if last_end.replace(to).is_none_or(|end| Lazy::compare_xy(end, from).is_ne()) {
            let Some(path) = paths.next().filter(|_| rest.len() <= 1) else { return false };
            rest = path;
        }
        match *rest {
            [here, ..] if is_at(from, here) && is_at(to, here) => {}
            [here, next, ..] if is_at(from, here) && is_at(to, next) => rest = &rest[1..],
            _ => return false,
        }
    }
    rest.len() <= 1 && paths.next().is_none()
}
