//! Matrices and distances from their definitions, in fractions. Every point is tested against every edge.

use geo_relate::geo_kernel::{Contact, Rational, Segment, Vector};
use geo_relate::{Geometry, Kernel, Lazy, LazyPoint, Matrix, RationalPoint, Side};

use crate::inputs::Xy;

fn lift(at: &Xy) -> LazyPoint {
    Lazy::point(*at).unwrap()
}

fn vector(point: &LazyPoint) -> Vector<Rational> {
    point.to_rational().to_vector()
}

fn point(vector: &Vector<Rational>) -> LazyPoint {
    (&RationalPoint::new(&vector.x, &vector.y)).into()
}

fn sorted(mut points: Vec<LazyPoint>) -> Vec<LazyPoint> {
    points.sort_by(Lazy::compare_xy);
    points.dedup_by(|a, b| Lazy::compare_xy(a, b).is_eq());
    points
}

struct Figure {
    polygons: Vec<Vec<Segment<Lazy>>>,
    /// The edges of the paths, and the points as edges of no length.
    lines: Vec<Segment<Lazy>>,
    ends: Vec<LazyPoint>,
}

impl Figure {
    fn new(geometry: &Geometry) -> Self {
        let edge = |(a, b): (&Xy, &Xy)| Segment::new(lift(a), lift(b));
        let ring =
            |ring: &[Xy]| Vec::from_iter(ring.iter().zip(ring.iter().cycle().skip(1)).map(edge));
        let polygons = geometry.polygons.iter().map(|own| own.rings().flat_map(ring).collect());
        let ends =
            Vec::from_iter(geometry.paths.iter().flat_map(|path| [path[0], path[path.len() - 1]]));
        let steps = geometry.paths.iter().flat_map(|path| path.iter().zip(&path[1..]));
        let lines = steps.chain(geometry.points.iter().chain(&ends).map(|at| (at, at))).map(edge);
        Self {
            polygons: polygons.collect(),
            lines: lines.collect(),
            ends: ends.iter().map(lift).collect(),
        }
    }

    fn edges(&self) -> impl Iterator<Item = &Segment<Lazy>> + Clone {
        self.polygons.iter().flatten().chain(&self.lines)
    }

    /// Whether it covers the face on the left of the way from `at` toward `next`, just after `at`.
    fn covers(&self, at: &LazyPoint, next: &LazyPoint) -> bool {
        // The point is `at`, moved a little along that way and then far less to its left.
        let is_above = |end: &LazyPoint| {
            let order = Lazy::compare_y(end, at).then(Lazy::compare_y(at, next));
            order.then(Lazy::compare_x(at, next)).is_gt()
        };
        let crosses = |Segment { start: a, end: b }: &&Segment<Lazy>| {
            let is_left = || {
                let side = Lazy::orientation(a, b, at).sign();
                let side = side.then_with(|| Lazy::turn(a, b, at, next).sign());
                side.is_gt() || side.is_eq() && Lazy::compare_xy(a, b) == Lazy::compare_xy(at, next)
            };
            is_above(a) != is_above(b) && is_left() == is_above(b)
        };
        self.polygons.iter().any(|edges| edges.iter().filter(crosses).count() % 2 == 1)
    }

    /// Where a point lies, given which of the faces around it are covered.
    fn side(&self, at: &LazyPoint, faces: &[bool]) -> Side {
        let ends = self.ends.iter().filter(|end| Lazy::compare_xy(end, at).is_eq()).count();
        match (faces.contains(&true), faces.contains(&false)) {
            (true, false) => Side::Inside,
            (true, true) => Side::On,
            _ if ends % 2 == 1 => Side::On,
            _ if self.lines.iter().any(|line| line.locate(at).is_some()) => Side::Inside,
            _ => Side::Outside,
        }
    }

    fn locate(&self, at: &LazyPoint) -> Side {
        let through = self.edges().filter(|edge| edge.locate(at).is_some());
        let others = [[0.0; 2], [1.0; 2]].map(|at| lift(&at));
        let ways = through.flat_map(|edge| [&edge.start, &edge.end]).chain(&others);
        let ways = ways.filter(|next| Lazy::compare_xy(at, next).is_ne());
        self.side(at, &Vec::from_iter(ways.map(|next| self.covers(at, next))))
    }
}

/// Every edge, cut wherever another meets it.
fn cuts(figures: &[Figure]) -> Vec<Vec<LazyPoint>> {
    let edges = figures.iter().flat_map(Figure::edges);
    let cut = |own: &Segment<Lazy>| {
        let meetings = edges.clone().flat_map(|other| match own.contact(other) {
            Contact::Disjoint => vec![],
            Contact::Touch(at, _) => vec![at.clone()],
            Contact::Overlap(from, to) => vec![from.clone(), to.clone()],
            Contact::Cross => {
                vec![Lazy::crossing(&own.start, &own.end, &other.start, &other.end).unwrap()]
            }
        });
        sorted(meetings.collect())
    };
    edges.clone().map(cut).collect()
}

pub(crate) fn matrix(a: &Geometry, b: &Geometry) -> Matrix {
    let (figures, mut cells) = ([a, b].map(Figure::new), *b"////////2");
    let mut add = |[first, second]: [Side; 2], dimension: u8| {
        let cell = &mut cells[(3 * (1 - first as i8) + (1 - second as i8)) as usize];
        *cell = dimension.max(*cell);
    };
    let cuts = cuts(&figures);
    for at in sorted(cuts.concat()) {
        add(figures.each_ref().map(|own| own.locate(&at)), b'0');
    }
    for piece in cuts.iter().flat_map(|cuts| cuts.windows(2)) {
        let middle = Lazy::midpoint(&piece[0], &piece[1]).unwrap();
        let faces =
            figures.each_ref().map(|own| [0, 1].map(|at| own.covers(&piece[at], &piece[1 - at])));
        add([0, 1].map(|own| figures[own].side(&middle, &faces[own])), b'1');
        for side in 0..2 {
            add(faces.map(|own| if own[side] { Side::Inside } else { Side::Outside }), b'2');
        }
    }
    String::from_utf8_lossy(&cells).replace('/', "F").parse().unwrap()
}

pub(crate) fn locate(geometry: &Geometry, at: &LazyPoint) -> Side {
    Figure::new(geometry).locate(at)
}

/// The square of the distance of two geometries that do not meet.
pub(crate) fn squared_gap(a: &Geometry, b: &Geometry) -> Option<Rational> {
    let figures = [a, b].map(Figure::new);
    let vertices = |own: &Figure| {
        let mut all =
            sorted(own.edges().flat_map(|edge| [edge.start.clone(), edge.end.clone()]).collect());
        all.retain(|at| own.locate(at) != Side::Outside);
        all
    };
    let (vertices, mut squares) = (figures.each_ref().map(vertices), Vec::new());
    for own in 0..2 {
        for from in vertices[own].iter().map(vector) {
            let feet = figures[1 - own].edges().filter_map(|edge| {
                let along = &vector(&edge.end) - &vector(&edge.start);
                let length =
                    Some(along.squared_length()).filter(|own| *own > Rational::default())?;
                let share = along.dot(&(&from - &vector(&edge.start))) / length;
                Some(point(&(&vector(&edge.start) + &along.scaled(&share))))
            });
            let feet = feet.filter(|foot| figures[1 - own].locate(foot) != Side::Outside);
            let targets = feet.chain(vertices[1 - own].iter().cloned());
            squares.extend(targets.map(|to| (&vector(&to) - &from).squared_length()));
        }
    }
    squares.into_iter().min()
}

pub(crate) fn squared_length([a, b]: &[RationalPoint; 2]) -> Rational {
    (&a.to_vector() - &b.to_vector()).squared_length()
}
