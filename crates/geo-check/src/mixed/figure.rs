//! A geometry whose edges can be searched by their boxes.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation, Role, Row};
use geo_support::box_tree::{Bounds, sort_by_place};

/// On level k, a box around each 2ᵏ items in turn.
struct Runs(Vec<Vec<Bounds<2>>>);

impl Runs {
    fn new(boxes: Vec<Bounds<2>>) -> Self {
        let mut levels = vec![boxes];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(below.chunks(2).map(|two| two[0].union(two[two.len() - 1])).collect());
        }
        Self(levels)
    }

    /// Tells, in order, each item whose box is `near`, and the first of each run whose box is not.
    fn visit(&self, near: &dyn Fn(Bounds<2>) -> bool, visit: &mut dyn FnMut(usize, bool)) {
        self.descend(self.0.len() - 1, 0, near, visit);
    }

    /// Tells only the items whose boxes are `near`.
    fn visit_near(&self, near: &dyn Fn(Bounds<2>) -> bool, visit: &mut dyn FnMut(usize)) {
        self.visit(near, &mut |item, is_near| {
            if is_near {
                visit(item);
            }
        });
    }

    fn descend(
        &self,
        level: usize,
        run: usize,
        near: &dyn Fn(Bounds<2>) -> bool,
        visit: &mut dyn FnMut(usize, bool),
    ) {
        match self.0[level].get(run).map(|&bounds| near(bounds)) {
            Some(true) if level > 0 => {
                self.descend(level - 1, 2 * run, near, visit);
                self.descend(level - 1, 2 * run + 1, near, visit);
            }
            Some(is_near) => visit(run << level, is_near),
            None => {}
        }
    }
}

/// A point, a path or a ring.
pub(super) struct Chain<'a, P> {
    /// None repeats the one before it. Those of a ring end with the first.
    pub(super) points: Vec<&'a P>,
    pub(super) is_ring: bool,
    /// The member of the geometry that it belongs to.
    pub(super) member: usize,
    /// Over its edges, or its only point.
    runs: Runs,
}

impl<'a, P> Chain<'a, P> {
    /// The ends of an edge. A chain without length has one edge, whose ends are its point.
    pub(super) fn edge(&self, edge: usize) -> [&'a P; 2] {
        [self.points[edge], self.points[(edge + 1).min(self.points.len() - 1)]]
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = [&'a P; 2]> {
        (0..self.runs.0[0].len()).map(|edge| self.edge(edge))
    }

    pub(super) fn edges_near(
        &self,
        near: &dyn Fn(Bounds<2>) -> bool,
        visit: &mut dyn FnMut(usize),
    ) {
        self.runs.visit_near(near, visit);
    }
}

pub(super) struct Figure<'a, K: Kernel> {
    pub(super) chains: Vec<Chain<'a, K::Point>>,
    /// The chain of each item of `runs`.
    order: Vec<usize>,
    runs: Runs,
}

pub(super) fn bounds_of<'a, K: Kernel>(
    points: impl IntoIterator<Item = &'a K::Point>,
) -> Option<Bounds<2>> {
    points.into_iter().map(|point| Bounds::at(K::nearest(point))).reduce(Bounds::union)
}

impl<'a, K: Kernel> Figure<'a, K> {
    /// The parts of a geometry whose role is `wanted`.
    pub(super) fn new(geometry: Row<'a, K::Point>, wanted: fn(Role) -> bool) -> Self {
        let mut chains = Vec::new();
        for (member, parts) in geometry.members().enumerate() {
            for (role, given) in parts.parts().filter(|part| wanted(part.0)) {
                let is_ring = role.is_ring();
                let mut points =
                    Vec::from_iter(given.iter().chain(given.first().filter(|_| is_ring)));
                points.dedup_by(|a, b| K::compare_xy(a, b).is_eq());
                let edges = points.windows(2.min(points.len()));
                let runs = Runs::new(
                    edges.filter_map(|ends| bounds_of::<K>(ends.iter().copied())).collect(),
                );
                chains.push(Chain { points, is_ring, member, runs });
            }
        }
        let bounds =
            |chain: usize| chains[chain].runs.0.last().map_or(Bounds::at([0.0; 2]), |top| top[0]);
        let mut order = Vec::from_iter(0..chains.len());
        sort_by_place(&mut order, &|chain| bounds(chain).low);
        let runs = Runs::new(order.iter().copied().map(bounds).collect());
        Self { chains, order, runs }
    }

    /// Visits the chains whose boxes are `near`, by their positions.
    pub(super) fn chains_near(
        &self,
        near: &dyn Fn(Bounds<2>) -> bool,
        visit: &mut dyn FnMut(usize),
    ) {
        self.runs.visit_near(near, &mut |item| visit(self.order[item]));
    }

    /// Visits the edges whose boxes are `near`.
    pub(super) fn edges_near(
        &self,
        near: &dyn Fn(Bounds<2>) -> bool,
        visit: &mut dyn FnMut([&'a K::Point; 2]),
    ) {
        self.chains_near(near, &mut |chain| {
            let chain = &self.chains[chain];
            chain.edges_near(near, &mut |edge| visit(chain.edge(edge)));
        });
    }

    /// Its polygons as far as a box can tell. A chord stands for each run of edges whose box is apart
    /// from that one, since the two enclose nothing outside their box.
    pub(super) fn polygons_within(&self, frame: Bounds<2>) -> Vec<Vec<Vec<K::Point>>> {
        let (near, mut rings) = (|bounds| frame.meets(bounds), Vec::new());
        self.chains_near(&near, &mut |chain| rings.push(chain));
        rings.retain(|&chain| self.chains[chain].is_ring);
        rings.sort_unstable();
        let abridge = |&chain: &usize| {
            let (Chain { points, runs, .. }, mut kept) = (&self.chains[chain], Vec::new());
            runs.visit(&near, &mut |edge, _| kept.push(points[edge].clone()));
            kept
        };
        let polygons = rings.chunk_by(|&a, &b| self.chains[a].member == self.chains[b].member);
        polygons.map(|rings| rings.iter().map(abridge).collect()).collect()
    }
}

impl<K: Kernel<Closed = K>> Figure<'_, K> {
    /// Adds the points where it crosses a segment, and the ends of either that lie on the other.
    pub(super) fn meet(&self, segment: [&K::Point; 2], stops: &mut Vec<K::Point>) {
        let plane = Bounds { low: [f64::NEG_INFINITY; 2], high: [f64::INFINITY; 2] };
        self.meet_within(segment, plane, stops);
    }

    /// Adds those of them that lie in a box, and perhaps others.
    pub(super) fn meet_within(
        &self,
        [a, b]: [&K::Point; 2],
        frame: Bounds<2>,
        stops: &mut Vec<K::Point>,
    ) {
        let own = Bounds::at(K::nearest(a)).union(Bounds::at(K::nearest(b)));
        let near = |bounds| {
            own.meets(bounds) && frame.meets(bounds) && !is_aside::<K>([a, b], own, bounds)
        };
        self.edges_near(&near, &mut |[c, d]| {
            let sides = [[a, b, c], [a, b, d], [c, d, a], [c, d, b]].map(|[from, to, point]| {
                let side = side_of::<K>([from, to], point);
                if side == 0 && K::compare_xy(from, point) != K::compare_xy(to, point) {
                    stops.push(point.clone());
                }
                side
            });
            if sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0 {
                stops.extend(K::crossing(a, b, c, d));
            }
        });
    }
}

/// The sign of an orientation. No filter can prove that an end lies on its line, so it is not asked.
pub(super) fn side_of<K: Kernel>([from, to]: [&K::Point; 2], point: &K::Point) -> i8 {
    let is_end = [from, to].iter().any(|end| K::compare_xy(end, point).is_eq());
    if is_end { 0 } else { K::orientation(from, to, point) as i8 }
}

/// Whether what lies in a box is strictly on one side of a segment that is much larger.
fn is_aside<K: Kernel>([a, b]: [&K::Point; 2], own: Bounds<2>, other: Bounds<2>) -> bool {
    if (0..2)
        .any(|axis| own.high[axis] - own.low[axis] <= 4.0 * (other.high[axis] - other.low[axis]))
    {
        return false;
    }
    let ([left, bottom], [right, top]) =
        (other.low.map(f64::next_down), other.high.map(f64::next_up));
    let sides = [[left, bottom], [right, bottom], [right, top], [left, top]].map(|corner| {
        K::point(corner).map_or(Orientation::Collinear, |corner| K::orientation(a, b, &corner))
    });
    sides[0] != Orientation::Collinear && sides.iter().all(|&side| side == sides[0])
}

/// The distinct ones of some points and the vertices of some figures, in order.
pub(super) fn in_order<K: Kernel>(
    mut stops: Vec<K::Point>,
    figures: &[&Figure<K>],
) -> Vec<K::Point> {
    let chains = figures.iter().flat_map(|figure| &figure.chains);
    stops.extend(chains.flat_map(|chain| &chain.points).map(|&point| point.clone()));
    stops.sort_unstable_by(K::compare_xy);
    stops.dedup_by(|a, b| K::compare_xy(a, b).is_eq());
    stops
}
