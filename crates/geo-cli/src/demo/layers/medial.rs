//! The Voronoi diagram of the segments, and the medial axis of A.

use geo_check::MedialViolation;
use geo_delaunay::Clip;
use geo_kernel::{Error, Filtered, Kernel};
use geo_medial::{MedialAxis, PlaneMap, SegmentVoronoi};

use super::polygons::region;
use super::segments::bounded;
use crate::demo::scene::{Place, Rings};
use crate::demo::sheet::{Sheet, figure, tame};
use crate::medial::{Skeleton, bisectors, check_diagram, smooth};
use crate::terminal::counted;

/// How many times the size of the scene an unbounded edge is drawn.
const REACH: f64 = 100.0;

fn mark(violation: &MedialViolation) -> Vec<Vec<Place>> {
    match *violation {
        MedialViolation::NotTouching { place, .. } | MedialViolation::Strays(place) => {
            vec![vec![place]]
        }
        _ => Vec::new(),
    }
}

pub(super) fn voronoi<K: Kernel>(segments: &[[Place; 2]], sheet: &mut Sheet) -> Result<(), Error> {
    let diagram = sheet.compute(|| SegmentVoronoi::from_arrangement(&bounded::<K>(segments)?))?;
    let scene @ [low, high] = Clip::around::<Filtered>(segments.as_flattened()).bounds();
    let margin = REACH * (high[0] - low[0]).max(high[1] - low[1]);
    let window = [low.map(|value| value - margin), high.map(|value| value + margin)].map(tame);
    for dart in bisectors(&diagram) {
        let lines = diagram.curve(dart)?.clipped(window, smooth(scene))?;
        lines.into_iter().for_each(|line| sheet.path(line));
    }
    let finite = diagram.vertices().filter_map(|vertex| diagram.disc(vertex));
    sheet.summary = counted(finite.count(), "vertex");
    sheet.check(|| check_diagram(&diagram), mark);
    Ok(())
}

pub(super) fn axis<K: Kernel>(polygons: &[Rings], sheet: &mut Sheet) -> Result<(), Error> {
    let own = region::<K>(polygons, sheet)?;
    let axis = sheet.compute(|| MedialAxis::new(&own))?;
    let skeleton = sheet.compute(|| Skeleton::new(&axis, None))?;
    skeleton.lines().for_each(|line| sheet.path(line.into_iter().map(|[x, y, _]| [x, y])));
    sheet.summary = counted(skeleton.branches.len(), "edge");
    if let Some(disc) = skeleton.largest {
        sheet.circle(disc.center, [disc.center[0] + disc.radius, disc.center[1]]);
        sheet.summary += &format!(", radius {}", figure(disc.radius));
    }
    sheet.check(|| skeleton.check(&own, &axis), mark);
    Ok(())
}
