//! Simplification of a whole layer.
//!
//! | Stage | What it does |
//! |---|---|
//! | [`arcs`] | Cuts the parts at their junctions, takes each shared arc once, and drops straight vertices |
//! | [`exact`] | Pins the edges that meet another away from its ends |
//! | [`thinning`] | Splits the runs between pinned vertices, until each has a shortcut within the tolerance |
//! | [`guard`] | Splits again wherever a shortcut passes over a vertex that is kept |
//!
//! Only [`exact`] knows the kernel.

mod arcs;
mod exact;
mod forest;
mod guard;
mod thinning;
mod visvalingam;
mod winding;

use alloc::vec::Vec;
use core::iter::once;

use arcs::Arcs;
use exact::Points;
use geo_kernel::{Coordinates, Error, Filtered, Kernel, Row, Rows, ToParts};
use geo_polygon::{Geometry, Polygon};
use thinning::Thinning;

/// Which vertices matter most. All give the same guarantees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Douglas and Peucker: the one that is furthest from the edge that would replace it.
    #[default]
    DouglasPeucker,
    /// Visvalingam and Whyatt: the one that stays longest, if the vertex that makes the smallest
    /// triangle with its neighbours goes again and again. The tolerance is still a distance.
    Visvalingam,
}

impl Algorithm {
    /// Every algorithm, the default first.
    pub const ALL: &[Self] = &[Self::DouglasPeucker, Self::Visvalingam];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        ["douglas-peucker", "visvalingam"][self as usize]
    }
}

/// How to [`simplify`], under any kernel.
///
/// ```
/// use geo_coverage::{Algorithm, Exact, Geometry, Rows, Simplifier};
///
/// let road = Geometry::path(vec![[0, 0], [4, 1], [8, 0], [8, 9]]);
/// let rows = Rows::convert::<Exact>([road])?;
/// let simplifier = Simplifier::new(1.0).algorithm(Algorithm::Visvalingam);
/// assert_eq!(simplifier.keeps::<Exact>(rows.together())?, [true, false, true, true]);
/// # Ok::<(), geo_coverage::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Simplifier {
    tolerance: f64,
    algorithm: Algorithm,
    limit: usize,
}

impl Simplifier {
    /// Leaves no vertex further than this from the result.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, algorithm: Algorithm::default(), limit: usize::MAX }
    }

    /// Chooses the vertices by this algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Gives up with [`Error::TooLarge`] rather than find more crossings than this. By default there
    /// is no limit.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// For each vertex of a geometry, whether it stays. Give it [`Rows::together`] for a whole layer,
    /// or a row to simplify that alone.
    pub fn keeps<K: Kernel>(&self, geometry: Row<K::Point>) -> Result<Vec<bool>, Error> {
        let tolerance = K::point([self.tolerance, 0.0]).filter(|_| self.tolerance >= 0.0);
        let tolerance =
            tolerance.ok_or(Error::Invalid("a tolerance is finite and not negative"))?;
        let (vertices, first) = (geometry.vertices(), geometry.span().start);
        Error::check_size(vertices.len(), 1 << 30)?;
        let parts =
            geometry.spans().map(|(role, span)| (role, span.start - first..span.end - first));
        let points = Points::<K>::new(vertices, tolerance);
        let arcs = Arcs::new(parts.collect(), geo_kernel::distinct::<K>(vertices), &points);
        if self.tolerance == 0.0 {
            return Ok(arcs.keeps(&mut (0..arcs.stops.len())));
        }
        if !arcs.stops.iter().all(|stop| stop.at[0].is_finite() && stop.at[1].is_finite()) {
            return Err(crate::BEYOND_DOUBLES);
        }
        let thin =
            |pins: &[bool]| Thinning::new(&arcs, &points, self.tolerance, self.algorithm, pins);
        let mut pins = arcs.end_stops();
        let mut thinning = thin(&pins);
        // To find where edges meet costs more than thinning, and matters only if some vertex can go.
        if !thinning.shortcuts.is_empty() && points.pin_contacts(&arcs, &mut pins, self.limit)? {
            thinning = thin(&pins);
        }
        guard::keep_sides(&mut thinning);
        Ok(arcs.keeps(&mut thinning.kept.into_iter()))
    }
}

/// Each row with some of its vertices, in their order. The rows may be of any kind, cross, overlap
/// and be invalid.
///
/// - Each vertex is within the tolerance of the edge that replaces it. That is decided exactly, and
///   a vertex at just that distance may go.
/// - Nothing meets that did not, and all that met still does, in the same way. So valid rings stay
///   valid, no part or hole is lost or changes sides, and any two rows keep their DE-9IM matrix.
/// - A point stays in all the parts that have it as a vertex, or in none. So a coverage stays one.
///
/// For that, the ends of paths stay, and the vertices where parts join or leave each other. So do the
/// ends of a straight stretch that something crosses or touches between them. A repeated vertex
/// comes once, and a ring does not repeat its first, unless a part has no other point.
///
/// A tolerance of zero drops exactly the other vertices that lie on the segment between their
/// neighbours. The result depends on neither the order of the rows nor the way that they run.
///
/// It takes O((n + k) log n) time for n edges that cross k times, on spirals and zigzags too, and a
/// search for the vertices near each new edge: O(√n) steps at most, unless they crowd along it.
/// [`Simplifier`] offers the choices.
///
/// ```
/// use geo_coverage::{Geometry, simplify};
///
/// let road = Geometry::path(vec![[0, 0], [5, 2], [10, 0]]);
/// assert_eq!(simplify(&[&road], 3.0)?[0].paths, [[[0, 0], [10, 0]]]);
///
/// // The house must stay south of the road.
/// assert_eq!(simplify(&[&road, &Geometry::point([5, 1])], 3.0)?[0], road);
/// # Ok::<(), geo_coverage::Error>(())
/// ```
pub fn simplify<G: ToParts<Vertex: Coordinates + Clone>>(
    rows: &[G],
    tolerance: f64,
) -> Result<Vec<Geometry<G::Vertex>>, Error> {
    let points = Rows::convert::<Filtered>(rows)?;
    let keeps = Simplifier::new(tolerance).keeps::<Filtered>(points.together())?;
    let (mut keeps, mut simple) = (keeps.into_iter(), Rows::default());
    for row in rows {
        row.visit_parts(&mut |role, vertices| {
            simple.push_part(role, vertices.iter().filter(|_| keeps.next() == Some(true)).cloned());
        });
        simple.end_row();
    }
    Ok(simple.iter().map(|row| Geometry::of(&row)).collect())
}

/// Drops each vertex that lies on the segment between its neighbours, unless rings join or leave each
/// other there. It suits the result of a set operation, and takes O(n log n) time.
///
/// ```
/// use geo_coverage::{Polygon, geo_polygon};
///
/// let square = |x| Polygon::from(vec![[x, 0], [x + 1, 0], [x + 1, 1], [x, 1]]);
/// let mut both = geo_polygon::union(&[square(0)], &[square(1)])?;
/// geo_coverage::drop_collinear(&mut both)?;
/// assert_eq!(both[0].shell, [[0.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0]]);
/// # Ok::<(), geo_coverage::Error>(())
/// ```
pub fn drop_collinear<P: Coordinates>(polygons: &mut [Polygon<P>]) -> Result<(), Error> {
    let points = Rows::convert::<Filtered>(&*polygons)?;
    let mut keeps = Simplifier::new(0.0).keeps::<Filtered>(points.together())?.into_iter();
    for Polygon { shell, holes } in polygons {
        once(shell).chain(holes).for_each(|ring| ring.retain(|_| keeps.next() == Some(true)));
    }
    Ok(())
}
