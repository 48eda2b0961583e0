//! Long paths, which may pass one place again and again, as the track of a receiver does.
//!
//! With round joins and caps, the buffer of a path is the union of those of its stretches. So a path
//! whose outline is mostly hidden is cut into four, and each of those likewise. What they hide of
//! themselves is gone before they meet, and the whole outline never exists at once.

use geo_kernel::{Error, Kernel};
use geo_polygon::{Operation, Region};

use crate::fill::{Filled, limited};
use crate::outline::Outline;
use crate::{Cap, Flank, Join, Style, Xy};

/// A path with more vertices than this is long.
const LONG: usize = 256;
/// The most edges that are drawn before their loop is looked at.
const BATCH: usize = 1024;
/// A stretch with at most this many edges is never cut.
const LEAF: usize = 32;
/// A stretch is cut if the edges of its outline meet more than this many others each.
const CROWD: usize = 1;

/// Whether a path is best buffered by itself, and can be cut.
pub(crate) fn suit(vertices: usize, style: &Style) -> bool {
    let is_round = (style.join, style.cap, style.flank) == (Join::Round, Cap::Round, Flank::Both);
    is_round && vertices > LONG
}

/// The buffer of such a path.
pub(crate) fn around<K: Kernel>(
    path: &[Xy],
    distance: f64,
    style: &Style,
) -> Result<Region<K>, Error> {
    let edges = path.len() - 1;
    if edges <= LEAF {
        let mut outline = Outline::new(distance, style)?;
        outline.push_path(path.into())?;
        return Ok(Filled::new(&outline)?.region);
    } else if let Some(region) = at_once(path, distance, style)? {
        return Ok(region);
    }
    let mut quarters = limited::<K>(style.limit);
    for quarter in parts(path, edges.div_ceil(LEAF).min(4)) {
        quarters.push_region(&around(quarter, distance, style)?)?;
    }
    let region = quarters.region(Operation::Union)?;
    Error::check_size(region.edge_count(), style.limit).map(|()| region)
}

/// The buffer of a path, unless it curls within the distance or its outline is a pile.
fn at_once<K: Kernel>(
    path: &[Xy],
    distance: f64,
    style: &Style,
) -> Result<Option<Region<K>>, Error> {
    // If its start is a pile already, the rest need not be drawn to know.
    if path.len() > 4 * BATCH && at_once::<K>(&path[..path.len() / 8], distance, style)?.is_none() {
        return Ok(None);
    }
    let mut outline = Outline::new(distance, style)?;
    for batch in parts(path, (path.len() - 1).div_ceil(BATCH)) {
        let start = outline.point_count();
        outline.push_path(batch.into())?;
        if outline.is_mostly_hidden(start, batch) {
            return Ok(None);
        }
    }
    Ok(Filled::at_once(&outline, CROWD)?.map(|filled| filled.region))
}

/// A path in parts of nearly equal size, each of which starts where the one before ends.
fn parts(path: &[Xy], count: usize) -> impl Iterator<Item = &[Xy]> {
    let (edges, size) = (path.len() - 1, (path.len() - 1).div_ceil(count));
    (0..edges).step_by(size).map(move |start| &path[start..=edges.min(start + size)])
}
