//! The weights of the samples around a point, by their definitions.
//!
//! Each is a sum of ratios that have one sign. The kernel rounds a ratio correctly as the x of a point
//! that it constructs from (0, 0) and (1, 0), so nothing is lost to cancellation.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::formula::{Construction, Ring};
use geo_kernel::{ClosedPoint, Kernel, Rational, Side, Vector, nearest_double};
use geo_map::{Dart, PlaneMap, Triangulation};

/// One term of the weight of a sample. Those at a query add up to one.
pub(super) struct Weight {
    pub(super) site: usize,
    pub(super) share: f64,
}

/// The weights at a point between two sites.
pub(super) fn on_segment<K: Kernel>(
    points: &[K::Point],
    [a, b]: [usize; 2],
    query: &K::Point,
) -> Vec<Weight> {
    let mut terms = Terms::<K>::new();
    let [zero, one] = &unit::<K>();
    for [own, other] in [[a, b], [b, a]] {
        terms.push(own, K::construct::<Way, 5>([zero, one, query, &points[own], &points[other]]));
    }
    terms.into_weights()
}

/// The weights at a point in a closed triangle: the areas that lie opposite its corners.
pub(super) fn in_triangle<K: Kernel>(
    points: &[K::Point],
    [a, b, c]: [usize; 3],
    query: &K::Point,
) -> Vec<Weight> {
    let mut terms = Terms::<K>::new();
    let [zero, one] = &unit::<K>();
    for corners in [[a, b, c], [b, c, a], [c, a, b]] {
        let [own, next, last] = corners.map(|corner| &points[corner]);
        terms.push(corners[0], K::construct::<Opposite, 6>([zero, one, query, own, next, last]));
    }
    terms.into_weights()
}

/// Sibson's weights at a point within the hull that is no site. It lies in the triangle of `start`.
///
/// The query's cell takes a convex polygon from that of each site on the rim of its cavity. The corners
/// are the centres of the circles through the site and each two of its neighbours in a row, where the
/// neighbours are those along the cavity, and then the query.
pub(super) fn natural<K: Kernel>(
    points: &[K::Point],
    mesh: &Triangulation,
    is_wall: &dyn Fn(Dart) -> bool,
    start: Dart,
    query: &K::Point,
) -> Vec<Weight> {
    let cavity = Cavity::new::<K>(points, mesh, is_wall, start, query);
    let (mut terms, mut around) = (Terms::<K>::new(), Vec::new());
    let ([zero, one], scale) = (&unit::<K>(), &points[mesh.origin(start)]);
    for &rim in &cavity.rim {
        let site = mesh.origin(rim);
        let darts = mesh.star(rim).take_while(|&dart| cavity.holds(mesh, dart));
        around.clear();
        around.extend([query, &points[mesh.target(rim)]]);
        around.extend(darts.map(|dart| &points[mesh.target(mesh.next(dart))]));
        let (own, last) = (&points[site], around[around.len() - 1]);
        for &[u, v, w] in around.array_windows() {
            let corners = [zero, one, query, scale, own, last, u, v, w];
            terms.push(site, K::construct::<Slice, 9>(corners));
        }
    }
    terms.into_weights()
}

/// The triangles whose circles hold a point, as far as it reaches them without crossing a wall.
struct Cavity {
    triangles: BTreeSet<usize>,
    /// Their darts that have no such triangle on the right.
    rim: Vec<Dart>,
}

impl Cavity {
    fn new<K: Kernel>(
        points: &[K::Point],
        mesh: &Triangulation,
        is_wall: &dyn Fn(Dart) -> bool,
        start: Dart,
        query: &K::Point,
    ) -> Self {
        let mut cavity =
            Self { triangles: mesh.triangle_of(start).into_iter().collect(), rim: vec![] };
        // A cavity has no vertex inside, so the flood meets each triangle once.
        let mut exits = Vec::from_iter(mesh.cycle(start));
        while let Some(exit) = exits.pop() {
            let entry = mesh.reverse(exit);
            let holds_query = |&triangle: &usize| {
                let [a, b, c] = mesh.indices()[triangle].map(|corner| &points[corner as usize]);
                K::in_circle(a, b, c, query) == Side::Inside
            };
            match mesh.triangle_of(entry).filter(|_| !is_wall(exit)).filter(holds_query) {
                Some(triangle) => {
                    cavity.triangles.insert(triangle);
                    exits.extend(mesh.cycle(entry).skip(1));
                }
                None => cavity.rim.push(exit),
            }
        }
        cavity
    }

    fn holds(&self, mesh: &Triangulation, dart: Dart) -> bool {
        mesh.triangle_of(dart).is_some_and(|triangle| self.triangles.contains(&triangle))
    }
}

/// Exact ratios, each with its site.
struct Terms<K: Kernel>(Vec<(usize, ClosedPoint<K>)>);

impl<K: Kernel> Terms<K> {
    fn new() -> Self {
        Self(Vec::new())
    }

    fn push(&mut self, site: usize, term: Option<ClosedPoint<K>>) {
        self.0.push((site, term.expect("no triangle here is flat, and no segment a point")));
    }

    fn into_weights(self) -> Vec<Weight> {
        let mut sizes = Vec::from_iter(self.0.iter().map(|term| K::Closed::nearest(&term.1)[0]));
        let total: f64 = sizes.iter().sum();
        if !(1e-100..1e100).contains(&total.abs()) {
            // Near the ends of the range, ratios to the largest term keep their digits.
            let exact = |term: &(usize, _)| K::Closed::to_rational(&term.1).to_vector().x;
            let exact: Vec<Rational> = self.0.iter().map(exact).collect();
            let largest = exact.iter().max_by_key(|term| term.pow(2)).expect("a site has weight");
            sizes = exact.iter().map(|term| nearest_double(&(term / largest))).collect();
        }
        let total: f64 = sizes.iter().sum();
        let terms = self.0.iter().zip(sizes);
        terms.map(|(&(site, _), size)| Weight { site, share: size / total }).collect()
    }
}

fn unit<K: Kernel>() -> [K::Point; 2] {
    [[0.0, 0.0], [1.0, 0.0]].map(|point| K::point(point).expect("it is finite"))
}

/// How much of the way from `other` to `own` the query has come.
struct Way;

impl Construction<5> for Way {
    fn offset<R: Ring>([_, one, query, own, other]: &[Vector<R>; 5]) -> (Vector<R>, R) {
        let (come, whole) = (query - other, own - other);
        (one.scaled(&come.dot(&whole)), whole.dot(&whole))
    }
}

/// The share of a triangle that lies between the query and the side opposite `own`.
struct Opposite;

impl Construction<6> for Opposite {
    fn offset<R: Ring>([_, one, query, own, next, last]: &[Vector<R>; 6]) -> (Vector<R>, R) {
        let area = |apex: &Vector<R>| (next - apex).cross(&(last - apex));
        (one.scaled(&area(query)), area(own))
    }
}

/// The area between the centres of the circles through a site and `last` and the query, `u` and `v`,
/// and `v` and `w`, in a unit that is the same for all sites.
struct Slice;

impl Construction<9> for Slice {
    fn offset<R: Ring>(points: &[Vector<R>; 9]) -> (Vector<R>, R) {
        let [_, one, query, scale, site, last, u, v, w] = points;
        // A centre c, taken from the site, solves 2a·c = |a|² and 2b·c = |b|². This is 2c, by
        // Cramer's rule, in homogeneous coordinates.
        let center = |a: &Vector<R>, b: &Vector<R>| {
            let (a, b) = (a - site, b - site);
            let (aa, bb) = (a.squared_length(), b.squared_length());
            let x = aa.times(&b.y) - bb.times(&a.y);
            let y = bb.times(&a.x) - aa.times(&b.x);
            (Vector { x, y }, a.cross(&b))
        };
        let [(a, p), (b, q), (c, r)] = [center(last, query), center(u, v), center(v, w)];
        let determinant = a.cross(&b).times(&r) + b.cross(&c).times(&p) + c.cross(&a).times(&q);
        (one.scaled(&determinant), (query - scale).squared_length() * p * q * r)
    }
}
