//! Where polygons fail to be a coverage, and how to make them one.
//!
//! | Stage | What it does |
//! |---|---|
//! | [`ground`] | Cuts the plane along all rings, and tells which rows cover each face |
//! | [`bridges`] | Closes off the cracks that open onto wider ground, so that they are faces too |
//! | [`slivers`] | Gathers the faces that several rows cover, and the bare ones of little [`width`] |
//! | [`faults`](mod@faults) | Lists the slivers, and the edges that lack a neighbour's vertex |
//! | [`clean`](mod@clean) | Gives each sliver to a row |

mod bridges;
mod clean;
mod faults;
mod ground;
mod slivers;
mod width;

use alloc::vec::Vec;

pub use clean::{Change, Cleaned};
pub use faults::{Fault, FaultKind};
use geo_kernel::{Coordinates, Error, FillRule, Filtered, Kernel, Rows, ToParts};
use geo_polygon::{Polygon, Precision};
use geo_sweep::topology::Scene;
use ground::Ground;

/// A layer of polygons that is meant to be a coverage, under any kernel.
///
/// A row is the union of its polygons, each what its rings enclose an odd number of times. Points and
/// paths count for nothing.
///
/// A *gap* is a piece of bare ground with rows all around it. It is *narrower than W* if it holds no
/// disc of diameter W: the radius of its largest disc, as the nearest double, is under W/2. A crack
/// that opens onto wider ground is a gap as far as edges of two rows run side by side in it: less than
/// W apart, and at a slope of under 1 in 8 to each other. Doubles find where that ends.
///
/// ```
/// use geo_coverage::{Coverage, Exact, FaultKind, Polygon, Rows};
///
/// let strip = |from, to| Polygon::from(vec![[from, 0], [to, 0], [to, 9], [from, 9]]);
/// let rows = Rows::convert::<Exact>([strip(0, 4), strip(5, 9)])?;
/// let coverage = Coverage::<Exact>::new(&rows, 2.0, usize::MAX)?;
/// assert_eq!(coverage.faults()?[0].kind, FaultKind::Gap);
/// assert_eq!(coverage.clean()?.changes()[0].gained, 9.0);
/// # Ok::<(), geo_coverage::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coverage<K: Kernel = Filtered> {
    /// An operand for each row, and then the bridges.
    scene: Scene<K>,
    /// By segment of a ring.
    edges: Vec<Edge>,
    row_count: usize,
    gap: f64,
    limit: usize,
}

/// An edge of a ring.
#[derive(Clone, Copy, Debug)]
struct Edge {
    row: u32,
    /// The nearest doubles of its ends.
    ends: [[f64; 2]; 2],
}

impl<K: Kernel> Coverage<K> {
    /// Some rows, in which gaps count if they are narrower than `gap`. Zero lets none count.
    ///
    /// This and each method take O((n + k) log n) time for n edges that meet k times, and that of a
    /// medial axis for a gap whose area and perimeter leave its width in doubt. They give up with
    /// [`Error::TooLarge`] if edges cross more than `limit` times, or overlaps list more rows than that.
    pub fn new(rows: &Rows<K::Point>, gap: f64, limit: usize) -> Result<Self, Error> {
        if !(gap.is_finite() && gap >= 0.0) {
            return Err(Error::Invalid("the width of a gap is finite and not negative"));
        }
        if !rows.vertices().iter().flat_map(K::nearest).all(f64::is_finite) {
            return Err(crate::BEYOND_DOUBLES);
        }
        Error::check_size(rows.len(), 1 << 30)?;
        let (mut scene, mut edges) = (Scene::default(), Vec::new());
        for (geometry, row) in rows.iter().zip(0..) {
            for polygon in geometry.polygons() {
                scene.push_rings(&polygon, FillRule::EvenOdd, |_| {})?;
                // These are the segments that the scene has made, in its order.
                let steps =
                    polygon.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
                let steps = steps.filter(|(from, to)| K::compare_xy(from, to).is_ne());
                edges
                    .extend(steps.map(|(from, to)| Edge { row, ends: [from, to].map(K::nearest) }));
            }
            scene.end_operand();
        }
        debug_assert_eq!(edges.len(), scene.segment_count());
        if gap > 0.0 {
            let shores = Ground::new(&scene, limit)?.shores();
            bridges::build(&shores, gap, rows.vertices(), &mut scene)?;
        }
        Ok(Self { scene, edges, row_count: rows.len(), gap, limit })
    }
}

/// The overlaps and mismatched borders of some rows, and their gaps that are narrower than `gap`. See
/// [`Coverage`] and [`Coverage::faults`].
///
/// ```
/// use geo_coverage::{FaultKind, Polygon};
///
/// let hall = Polygon::from(vec![[0, 0], [4, 0], [4, 4], [0, 4]]);
/// let porch = Polygon::from(vec![[4, 0], [6, 0], [6, 1], [4, 1]]);
/// let fault = &geo_coverage::faults(&[hall, porch], 0.0)?[0];
/// assert_eq!((fault.kind, fault.place), (FaultKind::Mismatch, [4.0, 1.0]));
/// # Ok::<(), geo_coverage::Error>(())
/// ```
pub fn faults<G: ToParts<Vertex: Coordinates>>(rows: &[G], gap: f64) -> Result<Vec<Fault>, Error> {
    <Coverage>::new(&Rows::convert::<Filtered>(rows)?, gap, usize::MAX)?.faults()
}

/// The rows as a valid coverage in doubles, without their gaps that are narrower than `gap`. See
/// [`Coverage`] and [`Coverage::clean`].
///
/// ```
/// use geo_coverage::Polygon;
///
/// let strip = |from, to| Polygon::from(vec![[from, 0], [to, 0], [to, 9], [from, 9]]);
/// let cleaned = geo_coverage::clean(&[strip(0, 5), strip(4, 9)], 0.0)?;
/// assert!(cleaned[1][0].shell.iter().all(|&[x, _]| x >= 5.0));
/// # Ok::<(), geo_coverage::Error>(())
/// ```
pub fn clean<G: ToParts<Vertex: Coordinates>>(
    rows: &[G],
    gap: f64,
) -> Result<Vec<Vec<Polygon>>, Error> {
    let coverage = <Coverage>::new(&Rows::convert::<Filtered>(rows)?, gap, usize::MAX)?;
    coverage.clean()?.polygons(Precision::Double)
}
