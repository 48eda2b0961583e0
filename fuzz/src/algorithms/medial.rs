use geo_check::{MedialViolation, SegmentDiagram};
use geo_kernel::{Error, Exact, Kernel, Lazy, Rational, RationalPoint};
use geo_medial::{Dart, Disc, MedialAxis, PlaneMap, Region, SegmentVoronoi, Site};
use geo_polygon::FillRule;

use super::interior::rings;
use super::segments::largest;
use crate::source::{Source, Xy};

/// Below this size, no sum of a few coordinates overflows.
const ROOMY: f64 = 1e306;

pub(crate) fn medial(source: &mut Source) {
    if source.below(3) == 2 { axis(source) } else { diagram(source) }
}

pub(crate) fn numbers(Disc { center: [x, y], radius }: Disc) -> [f64; 3] {
    [x, y, radius]
}

/// Distances to segments by brute force, in doubles that are scaled to avoid overflow.
pub(crate) struct Ruler<'a> {
    rows: &'a [[Xy; 2]],
    exponent: i32,
    slack: f64,
}

impl<'a> Ruler<'a> {
    /// It is for places no further out than the segments or `reach`.
    pub(crate) fn new(rows: &'a [[Xy; 2]], reach: f64) -> Self {
        let exponent = -libm::frexp(largest(rows.as_flattened()).max(reach).max(5e-324)).1;
        Self { rows, exponent, slack: 1e-11 + libm::scalbn(64.0 * 5e-324, exponent) }
    }

    fn distance(&self, place: Xy, [from, to]: [Xy; 2]) -> f64 {
        let scaled = |value| libm::scalbn(value, self.exponent);
        let [[x, y], [dx, dy]] =
            [place, to].map(|at| [0, 1].map(|i| scaled(at[i]) - scaled(from[i])));
        let share = (x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
        (x - share.clamp(0.0, 1.0) * dx).hypot(y - share.clamp(0.0, 1.0) * dy)
    }

    fn clearance(&self, place: Xy) -> f64 {
        self.rows.iter().map(|&row| self.distance(place, row)).fold(f64::INFINITY, f64::min)
    }

    /// Whether no segment is nearer to a place than this one.
    pub(crate) fn is_nearest(&self, place: Xy, row: [Xy; 2]) -> bool {
        self.distance(place, row) <= self.clearance(place) + self.slack
    }

    /// Whether a disc touches a segment and holds none.
    pub(crate) fn fits(&self, [x, y, radius]: [f64; 3]) -> bool {
        (self.clearance([x, y]) - libm::scalbn(radius, self.exponent)).abs() <= self.slack
    }
}

/// The least index of a nearest segment, in fractions.
fn nearest(query: Xy, rows: &[[Xy; 2]]) -> Option<usize> {
    let exact = |at| RationalPoint::to_vector(&Exact::point(at).unwrap());
    let square = |&index: &usize| {
        let [from, to] = rows[index].map(exact);
        let (line, spoke) = (&to - &from, &exact(query) - &from);
        let (along, length) = (line.dot(&spoke), line.squared_length());
        match along > Rational::default() {
            true if along < length => spoke.squared_length() - &along * &along / length,
            true => (&spoke - &line).squared_length(),
            false => spoke.squared_length(),
        }
    };
    let ruler = Ruler::new(rows, largest([&query]));
    let close = Vec::from_iter((0..rows.len()).filter(|&at| ruler.is_nearest(query, rows[at])));
    if close.len() == 1 { Some(close[0]) } else { close.into_iter().min_by_key(square) }
}

/// Runs a checker. It cannot judge a diagram with a vertex beyond the range of doubles.
fn judge(
    map: &SegmentVoronoi,
    check: impl Fn(
        &SegmentDiagram<geo_kernel::LazyPoint, SegmentVoronoi>,
    ) -> Result<(), MedialViolation>,
) {
    let (site, disc) = (&|dart| map.site(dart), &|vertex| map.disc(vertex).map(numbers));
    let claim = SegmentDiagram { points: map.points(), segments: map.segments(), map, site, disc };
    let is_finite = map.vertices().filter_map(disc).flatten().all(f64::is_finite);
    assert_eq!(check(&claim), if is_finite { Ok(()) } else { Err(MedialViolation::NotFinite) });
    assert_eq!(geo_map::genus(map), 0);
}

fn diagram(source: &mut Source) {
    let (most, [a, b]) = (source.size(6, 16), [source.point(), source.point()]);
    let rows = source.segments(most);
    source.show(&(&rows, [a, b]));
    let window = [f64::min, f64::max].map(|pick| [0, 1].map(|axis| pick(a[axis], b[axis])));
    let (edges, found) = under_each_kernel!(source, drawn(&rows, window, a)).unwrap();
    assert_eq!(found, nearest(a, &rows));
    judge(&geo_medial::voronoi(&rows).unwrap(), |claim| {
        geo_check::segment_voronoi::<Lazy, _>(claim)
    });

    let ruler = Ruler::new(&rows, largest(&window));
    for Edge { sources, ends, lines, .. } in &edges {
        let discs = ends.iter().flatten().map(|&disc| numbers(disc));
        for disc in discs.filter(|disc| disc.iter().all(|value| value.is_finite())) {
            let ruler = Ruler::new(&rows, largest(&[[disc[0], disc[1]], [disc[2]; 2]]));
            assert!(ruler.fits(disc), "{disc:?}");
        }
        if lines.is_ok() || largest(rows.as_flattened().iter().chain(&window)) < ROOMY {
            for &place in lines.as_ref().unwrap().iter().flatten() {
                let is_near = |&row: &usize| ruler.is_nearest(place, rows[row]);
                assert!(sources.iter().all(is_near), "{place:?} {sources:?} {ends:?}");
            }
        }
    }
}

#[derive(Debug, PartialEq)]
struct Edge {
    sites: [Site; 2],
    sources: [usize; 2],
    ends: [Option<Disc>; 2],
    lines: Result<Vec<Vec<Xy>>, Error>,
}

/// The edges, with their parts in a window, and the nearest segment to a query.
fn drawn<K: Kernel>(
    rows: &[[Xy; 2]],
    window: [Xy; 2],
    query: Xy,
) -> Result<(Vec<Edge>, Option<usize>), Error> {
    let diagram = SegmentVoronoi::<K>::new(rows)?;
    let tolerance = (largest(&window) / 100.0).max(5e-324);
    let edge = |dart| Edge {
        sites: diagram.sites(dart),
        sources: diagram.sites(dart).map(|site| diagram.source(site)),
        ends: diagram.ends(dart).map(|end| diagram.disc(end)),
        lines: diagram.curve(dart).and_then(|curve| curve.clipped(window, tolerance)),
    };
    diagram.vertices().for_each(|vertex| diagram.touched(vertex).for_each(drop));
    Ok((diagram.edges().map(edge).collect(), diagram.nearest(&query)?))
}

fn axis(source: &mut Source) {
    let rings = rings(source, 6);
    source.show(&rings);
    let traced = under_each_kernel!(source, traced(&rings));
    if traced.is_err() && largest(rings.iter().flatten()) >= ROOMY {
        return;
    }
    let (lines, tolerance) = traced.unwrap();
    let region = <Region>::from_rings(&rings, FillRule::EvenOdd).unwrap();
    let axis = MedialAxis::new(&region).unwrap();
    let lines = lines.into_iter().map(|line| line.into_iter().map(numbers).collect());
    let branches: Vec<(Dart, Vec<_>)> = axis.branches().iter().copied().zip(lines).collect();
    let cycles: Vec<Vec<_>> = region.cycles().map(|cycle| cycle.points().collect()).collect();
    let disc = axis.largest_disc().map(numbers);
    judge(axis.diagram(), |proof| {
        geo_check::medial_axis::<Lazy, _>(&cycles, proof, &branches, tolerance, disc)
    });

    let walls = region.cycles().flat_map(|cycle| cycle.edges()).map(|edge| edge.nearest_ends());
    let walls = Vec::from_iter(walls);
    let ruler = Ruler::new(&walls, 0.0);
    for &disc in branches.iter().flat_map(|(_, line)| line) {
        assert!(ruler.fits(disc), "{disc:?}");
    }
}

/// The polylines of an axis, and their tolerance.
fn traced<K: Kernel>(rings: &[Vec<Xy>]) -> Result<(Vec<Vec<Disc>>, f64), Error> {
    let axis = MedialAxis::new(&Region::<K>::from_rings(rings, FillRule::EvenOdd)?)?;
    let tolerance = axis.largest_disc().map_or(0.0, |disc| disc.radius / 100.0).max(5e-324);
    Ok((axis.polylines(tolerance)?, tolerance))
}
