//! The stored form of rings: a table of points, and for each segment its line and its start.

use alloc::vec::Vec;

use geo_kernel::{Error, ExactKernel};
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use super::segments::{CUT, Record};
use super::{Chains, Line, Node, Points, Segments};
use crate::NONE;

#[derive(Deserialize, Serialize)]
struct Form<P> {
    points: Vec<P>,
    rings: Vec<Vec<(Line, Start)>>,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Start {
    Point(u32),
    Crossing([Line; 2]),
}

stored_as! {
    impl[K: ExactKernel] Chains<K> as Form<K::Point> where K::Point,
    |rings| save(rings),
    |form| load(form),
}

fn save<K: ExactKernel>(rings: &Chains<K>) -> Form<K::Point> {
    let segments = rings.segments();
    let mut points = segments.points.0.clone();
    let mut start = |end: u32| match segments.node(end) {
        _ if end < CUT => Start::Point(end),
        Node { defining: [NONE, ..], nearest } => {
            points.push(K::point(nearest).expect("a node of doubles is finite"));
            Start::Point(points.len() as u32 - 1)
        }
        Node { defining: [point, NONE, ..], .. } => Start::Point(point),
        Node { defining: [a, b, c, d], .. } => Start::Crossing([[a, b], [c, d]]),
    };
    let ring = |ring: &[Record]| ring.iter().map(|r| (r.line, start(r.ends[0]))).collect();
    Form { rings: rings.ranges().map(|at| &segments.records[at]).map(ring).collect(), points }
}

fn load<K: ExactKernel>(form: Form<K::Point>) -> Result<Chains<K>, Error> {
    let count = form.rings.iter().map(Vec::len).sum::<usize>().max(form.rings.len());
    Error::check_size(count, Segments::<K>::MAX_LEN)?;
    Error::check_size(form.points.len(), CUT as usize)?;
    let mut rings = Chains::<K>::default();
    rings.segments.points = Points(form.points);
    for ring in form.rings {
        let segments = &mut rings.segments;
        let starts = ring.iter().map(|&(_, start)| add_start(segments, start));
        let starts = starts.collect::<Result<Vec<_>, _>>()?;
        for (position, &(line, _)) in ring.iter().enumerate() {
            let record =
                Record { ends: [position, (position + 1) % ring.len()].map(|p| starts[p]), line };
            require_on_line(segments, record)?;
            segments.records.push(record);
        }
        rings.ends.push(segments.len() as u32);
    }
    Ok(rings)
}

/// The start as the end of a record.
fn add_start<K: ExactKernel>(segments: &mut Segments<K>, start: Start) -> Result<u32, Error> {
    let points = &segments.points;
    match start {
        Start::Point(point) => require_points(points, &[point]).map(|()| point),
        Start::Crossing([first, second]) => {
            require_points(points, [first, second].as_flattened())?;
            let node = points.turn(first, second).is_gt().then(|| points.crossing(first, second));
            let turn = "the second line of a crossing must turn left from the first";
            segments.cuts.push(node.flatten().ok_or(Error::Invalid(turn))?);
            Ok(CUT + segments.cuts.len() as u32 - 1)
        }
    }
}

/// Requires a segment to have length, and to lie between the points of its line in their order.
fn require_on_line<K: ExactKernel>(segments: &Segments<K>, record: Record) -> Result<(), Error> {
    let points = &segments.points;
    require_points(points, &record.line)?;
    let [from, to] = record.line.map(|point| points.node(point));
    let [start, end] = record.ends.map(|end| segments.node(end));
    let way = points.compare(&start, &end);
    let is_on = |node| points.side(record.line.map(|point| &points[point]), node).is_eq();
    let follows = |a, b| points.compare(b, a) != way;
    let sound = way.is_ne() && follows(&from, &start) && follows(&end, &to);
    let fault = Error::Invalid("an edge does not lie on its line");
    (sound && is_on(&start) && is_on(&end)).then_some(()).ok_or(fault)
}

fn require_points<K: ExactKernel>(points: &Points<K>, positions: &[u32]) -> Result<(), Error> {
    let known = positions.iter().all(|&position| (position as usize) < points.0.len());
    known.then_some(()).ok_or(Error::Invalid("an edge names a point that is not there"))
}
