//! Overlay of points, lines and areas together.
//!
//! | File | What it does |
//! |---|---|
//! | `boxes`, `near` | Find the part of a window or a blade that is near a row |
//! | `window`, `blade`, `rows` | Clip, erase and split, row by row |
//! | `trails` | Makes lines from the passages of paths through a network |
//! | `sets`, `faces`, `merge` | The set operations, polygonizing and merging |
//! | `unrounded`, `neighbors` | Round results, so that rows keep the borders that they share |

mod blade;
mod boxes;
mod faces;
mod merge;
mod near;
mod neighbors;
mod rows;
mod sets;
mod trails;
mod unrounded;
mod window;

use alloc::vec::Vec;
use core::marker::PhantomData;

pub use faces::Polygonized;
use geo_kernel::{Coordinates, Error, Filtered, Kernel, Point, Row, Rows, ToParts};
pub use merge::{Course, Merger};
pub use neighbors::Rounded;
pub use unrounded::Unrounded;

use crate::{Geometry, Operands, Operation};

/// The jobs on points, lines and areas together, under any kernel and with a limit. Their results are
/// exact until they are [rounded](Unrounded::round).
///
/// ```
/// use geo_polygon::{Exact, Geometry, Mixed, Polygon, Rows};
///
/// let rivers = Rows::convert::<Exact>([Geometry::path(vec![[0, 0], [3, 1]])])?;
/// let land = Rows::convert::<Exact>([Polygon::from(vec![[0, 0], [1, 0], [1, 1], [0, 1]])])?;
/// let inland = Mixed::<Exact>::default().limit(100).clip(&rivers, land.together())?;
/// assert_eq!(Geometry::of(&inland[0]).paths[0][1].nearest(), [1.0, 1.0 / 3.0]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Mixed<K: Kernel = Filtered> {
    limit: usize,
    kernel: PhantomData<K>,
}

impl<K: Kernel> Default for Mixed<K> {
    /// No limit.
    fn default() -> Self {
        Self { limit: usize::MAX, kernel: PhantomData }
    }
}

impl<K: Kernel> Mixed<K> {
    /// Has each job give up with [`Error::TooLarge`] once it finds more than this many crossings in one
    /// place, or has added more vertices than this to all its rows.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// An operand for the polygons of each row.
    fn operands(&self, rows: &[Row<K::Point>]) -> Result<Operands<K>, Error> {
        let mut operands = Operands::default();
        operands.set_limit(self.limit);
        for &row in rows {
            operands
                .push_polygons(polygons(row).map(|polygon| polygon.parts().map(|ring| ring.1)))?;
        }
        Ok(operands)
    }
}

/// The members of a row that are polygons.
fn polygons<P>(row: Row<'_, P>) -> impl Iterator<Item = Row<'_, P>> + Clone {
    row.members().filter(|member| member.parts().all(|part| part.0.is_ring()))
}

/// Its paths, and its points as paths of one vertex.
fn paths_and_points<P>(row: Row<'_, P>) -> impl Iterator<Item = &[P]> {
    row.parts().filter(|part| !part.0.is_ring()).map(|part| part.1)
}

fn convert<G: ToParts<Vertex: Coordinates>>(
    geometries: impl IntoIterator<Item = G>,
) -> Result<Rows<Point>, Error> {
    Rows::convert::<Filtered>(geometries)
}

/// It is generic so that those who call it compile it, and not all who depend on this crate.
fn geometries<K: Kernel>(rows: &[Unrounded<K>]) -> Result<Vec<Geometry>, Error> {
    Ok(Unrounded::round_together(rows)?.rows.iter().map(|row| Geometry::of(&row)).collect())
}

/// The part of each row in the closed union of the polygons of a window, which need not be valid.
///
/// Each point, path and the area of a row is clipped by itself. A path keeps its direction and its
/// vertices, is broken only where it leaves the window, and gives a point where it merely touches.
/// What it runs twice stays twice. An area gives valid polygons alone, and rows that shared a border
/// [still do](Unrounded::round_together). An error names the first row that is not finite, or row 0
/// for the window.
///
/// A window of m edges takes O(m) time to prepare, and a sort of its rings. A row of n edges then takes
/// O((n + k) log (n + m)), where k counts the edges of the window that come near it, and crossings.
///
/// ```
/// use geo_polygon::{Geometry, Polygon, clip};
///
/// let bay = Polygon::from(vec![[0, 0], [6, 0], [6, 3], [3, 1], [0, 3]]);
/// let inland = clip(&[Geometry::path(vec![[7, 2], [-1, 2]])], &bay)?;
/// assert_eq!(inland[0].paths, [[[6.0, 2.0], [4.5, 2.0]], [[1.5, 2.0], [0.0, 2.0]]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn clip(
    rows: &[impl ToParts<Vertex: Coordinates>],
    window: &(impl ToParts<Vertex: Coordinates> + ?Sized),
) -> Result<Vec<Geometry>, Error> {
    geometries(&<Mixed>::default().clip(&convert(rows)?, convert([window])?.together())?)
}

/// The closure of the part of each row outside the closed union of the polygons of a window: what
/// [`clip()`] leaves, at the same cost. A path that merely touches the window stays whole.
///
/// ```
/// use geo_polygon::{Geometry, Polygon, erase};
///
/// let lake = Polygon::from(vec![[1, 0], [2, 0], [2, 2], [1, 2]]);
/// let dry = erase(&[Geometry::path(vec![[0, 1], [3, 1]]), Geometry::point([1, 1])], &lake)?;
/// assert_eq!(dry[0].paths, [[[0.0, 1.0], [1.0, 1.0]], [[2.0, 1.0], [3.0, 1.0]]]);
/// assert!(dry[1].is_empty());
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn erase(
    rows: &[impl ToParts<Vertex: Coordinates>],
    window: &(impl ToParts<Vertex: Coordinates> + ?Sized),
) -> Result<Vec<Geometry>, Error> {
    geometries(&<Mixed>::default().erase(&convert(rows)?, convert([window])?.together())?)
}

/// Each row in the pieces that the points, paths and rings of a blade cut it into. The members of a
/// result are its pieces. They tile the row, and have the same vertices along their cuts.
///
/// An area falls into the faces that the blade leaves of it, so a line that ends inside cuts nothing.
/// A path is cut wherever the blade meets it, except inside a stretch along which the blade runs
/// without a branch. Points stay. The errors and the cost are those of [`clip()`].
///
/// ```
/// use geo_polygon::{Geometry, Polygon, split};
///
/// let field = Polygon::from(vec![[0, 0], [4, 0], [4, 4], [0, 4]]);
/// let plots = split(&[field], &Geometry::path(vec![[1, -1], [1, 5]]))?;
/// assert_eq!(plots[0].polygons[0].shell, [[0.0, 0.0], [1.0, 0.0], [1.0, 4.0], [0.0, 4.0]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn split(
    rows: &[impl ToParts<Vertex: Coordinates>],
    blade: &(impl ToParts<Vertex: Coordinates> + ?Sized),
) -> Result<Vec<Geometry>, Error> {
    geometries(&<Mixed>::default().split(&convert(rows)?, convert([blade])?.together())?)
}

/// The closure of what a set operation makes of any geometries, each a closed set of points.
///
/// The result has valid polygons, then the lines that those do not cover, and then the points that
/// neither covers, in order of x and y. So polygons that merely touch intersect in lines or points.
/// Each stretch of line comes once, runs as the first path along it does, and is broken only where that
/// ends or other lines of the result meet it. Of no operand the result is empty. An error names the
/// first operand that is not finite.
///
/// It takes O((n + k) log n) time for n edges that meet k times.
///
/// ```
/// use geo_polygon::{Operation, Polygon, combine};
///
/// let square = |x, y| Polygon::from(vec![[x, y], [x + 2, y], [x + 2, y + 2], [x, y + 2]]);
/// let wall = combine(&[square(0, 0), square(2, 1)], Operation::Intersection)?;
/// assert_eq!(wall.paths, [[[2.0, 1.0], [2.0, 2.0]]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn combine(
    operands: &[impl ToParts<Vertex: Coordinates>],
    operation: Operation,
) -> Result<Geometry, Error> {
    <Mixed>::default().combine_rounded(&Vec::from_iter(convert(operands)?.iter()), operation)
}

/// The bounded faces that paths and rings enclose, and the lines that bound none.
///
/// The lines may cross and overlap anywhere; points count for nothing. The faces are valid, and
/// neighbours have the same vertices along their borders. What fills a hole is a face too. It takes
/// O((n + k) log n) time for n edges that meet k times.
///
/// ```
/// use geo_polygon::{Geometry, polygonize};
///
/// let found = polygonize(&Geometry::path(vec![[-1, 0], [2, 0], [0, 2], [0, -1]]))?;
/// assert_eq!(found.faces.polygons[0].shell, [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// assert_eq!(found.dangles.paths, [[[-1.0, 0.0], [0.0, 0.0]], [[0.0, 0.0], [0.0, -1.0]]].map(Vec::from));
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn polygonize(
    lines: &(impl ToParts<Vertex: Coordinates> + ?Sized),
) -> Result<Polygonized, Error> {
    let Polygonized { faces, dangles, bridges } =
        <Mixed>::default().polygonize(convert([lines])?.together())?;
    Ok(Polygonized { faces: faces.round()?, dangles: dangles.round()?, bridges: bridges.round()? })
}

/// The paths of a geometry, joined wherever one ends, another starts, and no third has an end. Its
/// points and polygons stay as they are. See [`Merger`], which can also turn paths round.
///
/// ```
/// use geo_polygon::{Geometry, merge_lines};
///
/// let reaches = [[[1, 0], [2, 1]], [[0, 0], [1, 0]]].map(|ends| Geometry::path(ends.to_vec()));
/// assert_eq!(merge_lines(&reaches)?.paths, [[[0.0, 0.0], [1.0, 0.0], [2.0, 1.0]]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn merge_lines(
    lines: &(impl ToParts<Vertex: Coordinates> + ?Sized),
) -> Result<Geometry, Error> {
    let rows = convert([lines])?;
    let paths = Vec::from_iter(rows.together().paths());
    let courses = Merger::new::<Filtered>(&paths)?.courses(false);
    let line = |course: &Course| course.points(&paths).map(Filtered::nearest).collect();
    let rest = Geometry::of(&rows.map(Filtered::nearest).together());
    Ok(Geometry { paths: courses.iter().map(line).collect(), ..rest })
}
