//! Delaunay and Voronoi diagrams.

use geo_jobs::Error;
use geo_jobs::geo_delaunay::{Algorithm, PlaneMap, Proximity};

use super::{Easel, sides};
use crate::demo::scene::Place;
use crate::demo::sheet::{Span, tame};
use crate::terminal::counted;

/// A vertex is far if it is this many times further from two sites than they are from each other.
const FAR: f64 = 1e4;

impl Easel<'_> {
    pub(super) fn delaunay(&mut self, proximity: Proximity) -> Result<(), Error> {
        let faces =
            self.run(|job| job.delaunay_faces(self.points, proximity, Algorithm::default()))?.faces;
        if faces.is_empty() {
            let path =
                self.run(|job| job.delaunay(self.points, proximity, Algorithm::default()))?.map;
            self.link(path.edges().map(|dart| path.ends(dart)));
        } else {
            self.link(sides(faces.iter().map(Vec::as_slice)));
        }
        self.sheet.summary = counted(faces.len(), "face");
        Ok(())
    }

    pub(super) fn voronoi(&mut self, proximity: Proximity) -> Result<(), Error> {
        let result = self
            .run(|job| job.voronoi(self.points, (proximity, Algorithm::default()), None, true))?;
        let Some(graph) = result.graph else { return Ok(()) };
        let places = Vec::from_iter(graph.vertices.iter().map(|vertex| tame(vertex.nearest())));
        let mut edges = Vec::new();
        for edge in &graph.edges {
            let [left, right] = edge.sites.map(|site| self.points.doubles()[site]);
            // A furthest site lies across the edge from its cell.
            let sites = if proximity == Proximity::Nearest { [left, right] } else { [right, left] };
            match (span(sites, edge.ends.map(|end| Some(places[end?]))), edge.ends) {
                (Some(span), _) => self.sheet.spans.push(span),
                (None, [Some(from), Some(to)]) => edges.push([from, to]),
                (None, _) => {}
            }
        }
        self.sheet.summary = counted(places.len(), "vertex");
        self.sheet.graph(places, edges);
        Ok(())
    }
}

/// An edge that has a far or infinite end, as a piece of the bisector of the sites on its left and right.
fn span([left, right]: [Place; 2], ends: [Option<Place>; 2]) -> Option<Span> {
    let [x, y] = [0, 1].map(|axis| 0.5 * left[axis] - 0.5 * right[axis]);
    let (middle, gap) = ([right[0] + x, right[1] + y], x.hypot(y));
    let direction = [y / gap, -x / gap];
    let along = |from: Place, to: Place| {
        (to[0] - from[0]) * direction[0] + (to[1] - from[1]) * direction[1]
    };
    let anchor = match ends.map(|end| end.filter(|&end| along(middle, end).abs() < FAR * gap)) {
        [Some(_), Some(_)] => return None,
        [first, second] => first.or(second).unwrap_or(middle),
    };
    (gap > 0.0).then(|| Span {
        anchor,
        direction,
        range: ends.map(|end| Some(along(anchor, end?))),
    })
}
