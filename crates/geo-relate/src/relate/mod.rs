//! Deciding a predicate by the cheapest means that suffice.
//!
//! Each predicate is a few [`facts`]. An inquiry learns them in steps, and stops once it has the answer.
//!
//! | Step | What it learns |
//! |---|---|
//! | The boxes | That the two are apart, or that one leaves the other |
//! | [`locate`] | Where a lone point lies |
//! | A [`contact`] | That they meet, and perhaps more from the ends of those two edges |
//! | No contact | Each chain lies wholly inside or outside the other's area, as its first vertex does |
//! | The [`network`] | Everything, from the parts near the box that the two share |

mod contact;
mod facts;
mod locate;
pub(crate) mod network;

use geo_kernel::{ClosedPoint, Contact, Error, Kernel, Role, Side};

use self::contact::Found;
use self::facts::{Fact, Facts};
use self::network::Detail;
use crate::Predicate;
use crate::tree::{Edge, Shape, boxes};

pub(crate) fn holds<K: Kernel>(
    shapes: [Shape<K>; 2],
    predicate: Predicate,
    limit: usize,
) -> Result<bool, Error> {
    if predicate != Predicate::Equals && !shapes[0].bounds().meets(shapes[1].bounds()) {
        return Ok(predicate == Predicate::Disjoint);
    }
    match Facts::of_predicate(predicate, &|| shapes.map(Shape::dimension)) {
        Some(wanted) => Inquiry::new(shapes, wanted).run(limit),
        None => Ok(false),
    }
}

/// A point that both have, if there is one.
pub(crate) fn common_point<K: Kernel>(
    shapes: [Shape<K>; 2],
    limit: usize,
) -> Result<Option<ClosedPoint<K>>, Error> {
    if !shapes[0].bounds().meets(shapes[1].bounds()) {
        return Ok(None);
    }
    let mut inquiry = Inquiry::new(shapes, Facts::default().with(Fact::Meet, true));
    if !inquiry.run(limit)? {
        return Ok(None);
    }
    let point = inquiry.common.and_then(|common| match common {
        Common::Vertex(point) => Some(K::lift(point)),
        Common::Junction(point) => Some(point),
        Common::Edges(edges) => {
            let [a, b] = [0, 1].map(|side| shapes[side].segment(edges[side]));
            match a.contact(&b) {
                Contact::Touch(point, _) | Contact::Overlap(point, _) => Some(K::lift(point)),
                _ => K::crossing(&a.start, &a.end, &b.start, &b.end),
            }
        }
    });
    point.map(Some).ok_or(Error::Inconsistent)
}

/// What shows that two geometries meet.
enum Common<'a, K: Kernel> {
    Vertex(&'a K::Point),
    Edges([Edge; 2]),
    Junction(ClosedPoint<K>),
}

struct Inquiry<'a, K: Kernel> {
    shapes: [Shape<'a, K>; 2],
    wanted: Facts,
    known: Facts,
    common: Option<Common<'a, K>>,
}

impl<'a, K: Kernel> Inquiry<'a, K> {
    fn new(shapes: [Shape<'a, K>; 2], wanted: Facts) -> Self {
        Self { shapes, wanted, known: Facts::default(), common: None }
    }

    fn verdict(&self) -> Option<bool> {
        self.known.agree_with(self.wanted)
    }

    fn asks(&self, fact: Fact) -> bool {
        self.wanted.get(fact).is_some() && self.known.get(fact).is_none()
    }

    fn run(&mut self, limit: usize) -> Result<bool, Error> {
        for own in 0..2 {
            if self.asks(Fact::LEAVES[own])
                && self.shapes[own].leaves(self.shapes[1 - own].bounds())
            {
                self.known.set(Fact::LEAVES[own], true);
            }
        }
        if self.verdict().is_none() {
            match self.shapes.iter().position(|shape| shape.root.node.role == Some(Role::Point)) {
                Some(own) => self.study_point(own, limit)?,
                None => match contact::first(self.shapes) {
                    Found::Contact(edges) => self.study_contact(edges),
                    Found::Nothing => self.study_chains(),
                    Found::TooCostly => {}
                },
            }
        }
        if let Some(verdict) = self.verdict() {
            return Ok(verdict);
        }
        let survey = network::survey(self.shapes, Detail::Facts, limit)?;
        self.common = survey.common.map(Common::Junction);
        Ok(Facts::of_matrix(survey.matrix).agree_with(self.wanted) == Some(true))
    }

    /// One of the two is a lone point.
    fn study_point(&mut self, own: usize, limit: usize) -> Result<(), Error> {
        let point = self.shapes[own].vertex(self.shapes[own].root.node.ends[0]);
        let side = self.shapes[1 - own].locate(point, limit)?;
        self.known.set(Fact::Meet, side != Side::Outside);
        self.known.set(Fact::InteriorsMeet, side == Side::Inside);
        self.known.set(Fact::LEAVES[own], side == Side::Outside);
        self.common = Some(Common::Vertex(point));
        Ok(())
    }

    fn study_contact(&mut self, edges: [Edge; 2]) {
        let [a, b] = [0, 1].map(|own| self.shapes[own].edge_bounds(edges[own]));
        if (0..2).all(|own| self.shapes[own].is_solid(edges[own], boxes::common(a, b))) {
            self.known.set(Fact::Meet, true);
            self.common = Some(Common::Edges(edges));
        }
        for (own, edge) in edges.into_iter().enumerate() {
            for vertex in edge.ends {
                if self.verdict().is_none() {
                    self.study_vertex(own, edge, vertex);
                }
            }
        }
    }

    /// No edge of one meets an edge of the other.
    fn study_chains(&mut self) {
        // Whether some chain of each lies inside the other's area, and whether some lies outside.
        let (mut enters, mut exits) = ([false; 2], [false; 2]);
        for own in 0..2 {
            let (shape, window) = (self.shapes[own], self.shapes[1 - own].bounds());
            exits[own] = !boxes::holds(window, shape.bounds());
            let has_stopped = shape.any_chain(window, &mut |chain| {
                let Some(edge) = shape.first_edge(chain) else { return false };
                match self.study_vertex(own, edge, edge.ends[0]) {
                    Some(true) => enters[own] = true,
                    Some(false) => exits[own] = true,
                    None => return true,
                }
                self.verdict().is_some()
            });
            if has_stopped {
                return;
            }
        }
        if enters == [false; 2] {
            self.known.set(Fact::Meet, false);
            self.known.set(Fact::InteriorsMeet, false);
        }
        for own in (0..2).filter(|&own| !exits[own] && !enters[1 - own]) {
            self.known.set(Fact::LEAVES[own], false);
        }
    }

    /// Learns from an end of an edge, and tells whether that is inside the other's area, unless it is
    /// on a chain.
    fn study_vertex(&mut self, own: usize, edge: Edge, vertex: u32) -> Option<bool> {
        let shape = self.shapes[own];
        let is_solid = || shape.is_solid(edge, shape.vertex_bounds(vertex));
        let is_inside = self.shapes[1 - own].encloses(shape.vertex(vertex))?;
        if is_inside && self.known.get(Fact::InteriorsMeet).is_none() && is_solid() {
            self.known.set(Fact::Meet, true);
            self.known.set(Fact::InteriorsMeet, true);
            self.common = Some(Common::Vertex(shape.vertex(vertex)));
        } else if !is_inside && self.asks(Fact::LEAVES[own]) && is_solid() {
            self.known.set(Fact::LEAVES[own], true);
        }
        Some(is_inside)
    }
}
