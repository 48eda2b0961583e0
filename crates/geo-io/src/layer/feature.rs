use std::ops::Range;

use geo_kernel::{Role, ToParts};

use crate::{Geometry, Kind};

/// The geometry of one row. Nested collections are flattened, and empty members left out.
#[derive(Clone, Debug)]
pub struct Feature<'a, P> {
    pub(super) points: &'a [P],
    pub(super) kind: Kind,
    pub(super) plain: Option<(Role, Range<usize>)>,
    pub(super) parts: &'a [(Role, Range<usize>)],
}

impl<'a, P> Feature<'a, P> {
    /// The type that it was written as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Where its vertices lie among the layer's points.
    pub fn vertices(&self) -> Range<usize> {
        self.parts().map(|part| part.1).reduce(|a, b| a.start..b.end).unwrap_or_default()
    }

    /// Its paths.
    pub fn lines(&self) -> impl Iterator<Item = &'a [P]> + use<'a, P> {
        let points = self.points;
        self.parts().filter(|part| part.0 == Role::Path).map(move |part| &points[part.1])
    }

    /// Its polygons, each a shell and then its holes.
    ///
    /// The rings are as written: they may wind either way, be open, or be too short.
    pub fn polygons(&self) -> impl Iterator<Item = Vec<&'a [P]>> + use<'a, P> {
        let points = self.points;
        let members = self.parts.chunk_by(|_, next| next.0 == Role::Hole);
        members
            .filter(|parts| parts[0].0.is_ring())
            .map(move |rings| rings.iter().map(|ring| &points[ring.1.clone()]).collect())
    }

    /// The geometry, ready to be written with the layer's points.
    pub fn geometry(&self) -> Geometry {
        let indices = |range: Range<usize>| (range.start as u32..range.end as u32).collect();
        Geometry::new(self.kind, self.parts().map(|(role, range)| (role, indices(range))))
    }

    fn parts(&self) -> impl Iterator<Item = (Role, Range<usize>)> + use<'a, P> {
        self.plain.clone().into_iter().chain(self.parts.iter().cloned())
    }
}

impl<'a, P: PartialEq> Feature<'a, P> {
    /// The ends of each edge among the layer's points. A ring that was left open gets its closing
    /// edge, and a lone point is an edge of no length.
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> + use<'a, P> {
        let points = self.points;
        self.parts().flat_map(move |(role, range)| {
            let (first, last) = (range.start, range.end - 1);
            let closes = first == last || (role.is_ring() && points[first] != points[last]);
            (first..last).map(|start| [start, start + 1]).chain(closes.then_some([last, first]))
        })
    }
}

impl<P> ToParts for Feature<'_, P> {
    type Vertex = P;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[P])) {
        self.parts().for_each(|(role, range)| visit(role, &self.points[range]));
    }
}
