//! Delaunay and Voronoi diagrams.

use geo_delaunay::{Delaunay, Diagram, EdgeLabel, PlaneMap, Proximity};
use geo_kernel::{Error, Kernel};

use super::Sites;
use crate::demo::scene::Place;
use crate::demo::sheet::{Sheet, Span, tame};
use crate::demo::witness;
use crate::mode::{Mode, lazy};
use crate::terminal::counted;

/// A vertex is far if it is this many times further from two sites than they are from each other.
const FAR: f64 = 1e4;

impl<M: Mode> Sites<'_, M> {
    fn diagram(&self, proximity: Proximity) -> Result<Diagram<M::Kernel>, Error> {
        let delaunay = match proximity {
            Proximity::Nearest => Delaunay::new(self.points)?,
            Proximity::Furthest => Delaunay::furthest(self.points)?,
        };
        delaunay.into_diagram(self.points)
    }

    pub(super) fn delaunay(&self, proximity: Proximity, sheet: &mut Sheet) -> Result<(), Error> {
        let diagram = sheet.compute(|| self.diagram(proximity))?;
        let map = diagram.delaunay().triangulation();
        let edges = map.edges().filter(|&dart| diagram.label(dart) != EdgeLabel::NonDiagram);
        self.link(edges.map(|dart| map.ends(dart)), sheet);
        sheet.summary = counted(diagram.faces().count(), "face");
        sheet.check(
            || geo_check::delaunay_diagram::<M::Checker>(self.points, &diagram, proximity),
            |violation| witness::of_mesh(violation, self.places),
        );
        Ok(())
    }

    pub(super) fn voronoi(&self, proximity: Proximity, sheet: &mut Sheet) -> Result<(), Error> {
        let map = sheet.compute(|| self.diagram(proximity)?.into_voronoi(self.points))?;
        let centers: Vec<_> = sheet.compute(|| map.vertices().map(|at| map.center(at)).collect());
        let center = |vertex| centers[map.vertex_index(vertex)].as_ref();
        let nearest =
            |center: &Option<_>| center.as_ref().map(<M::Kernel as Kernel>::Closed::nearest);
        let places: Vec<_> = centers.iter().map(nearest).collect();
        let mut edges = Vec::new();
        for dart in map.edges() {
            let ends = map.ends(dart).map(|end| map.vertex_index(end));
            let [left, right] = [dart, map.reverse(dart)].map(|side| self.places[map.site(side)]);
            // A furthest site lies across the edge from its cell.
            let sites = if proximity == Proximity::Nearest { [left, right] } else { [right, left] };
            match span(sites, ends.map(|end| places[end].map(tame))) {
                Some(span) => sheet.spans.push(span),
                None => edges.extend(ends.iter().all(|&end| places[end].is_some()).then_some(ends)),
            }
        }
        sheet.graph(places.iter().map(|place| place.unwrap_or_default()), edges);
        sheet.summary = counted(places.iter().flatten().count(), "vertex");
        let center = |vertex| center(vertex).map(lazy::<<M::Kernel as Kernel>::Closed>);
        sheet.check(
            || {
                geo_check::voronoi::<M::Checker, _>(
                    self.points,
                    &map,
                    |at| map.site(at),
                    center,
                    proximity,
                )
            },
            |violation| witness::of_proximity(violation, self.places),
        );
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
