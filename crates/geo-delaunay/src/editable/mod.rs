//! The editable constrained Delaunay triangulation.
//!
//! It is a [`PointSet`](crate::PointSet) in the closed kernel, whose bottom level has constrained edges.
//!
//! | File | Job |
//! |---|---|
//! | `engine` | Vertices and segments come and go |
//! | `shapes` | Whole constraints come and go |
//! | `walls` | The segments that lie on each constrained edge |
//! | `winding` | The winding number of each triangle |
//! | `queries` | Location and neighbours |
//! | `route` | Shortest paths |

mod engine;
mod queries;
mod route;
mod shapes;
#[cfg(feature = "serde")]
mod stored;
mod walls;
mod winding;

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, Role, Rows, ToParts, ToPoint, to_points};
pub use route::Route;
use slotmap::SecondaryMap;

use self::engine::Engine;
use self::shapes::Sense;
use crate::point_set::finite;
use crate::{Insertion, PointId};

slotmap::new_key_type! {
    /// A constraint of an [`EditableTriangulation`]. It never comes to mean another.
    pub struct ConstraintId;
}

/// A constrained Delaunay triangulation that follows every change of its points and constraints.
///
/// A constraint is a path, a ring or a whole geometry. Constraints may cross, overlap and pass through
/// points. The vertices are your points, the corners of the constraints, and their exact crossings;
/// each is there, under one handle, for as long as it is any of these. The triangles cover the hull of
/// the vertices. They do not depend on the history, and break ties as a [`PointSet`](crate::PointSet).
///
/// Each triangle knows how often the rings wind around it, and so whether it is
/// [inside](Self::is_inside). Triangles go by numbers, which last until the next edit.
///
/// An edit costs a location, the edges that change or that it runs along, and the triangles within its
/// rings. An edit that fails changes nothing, except that after [`Error::Inconsistent`], which only a
/// kernel that rounds gives, all further edits fail too.
///
/// ```
/// use geo_delaunay::{EditableTriangulation, FillRule};
///
/// let mut floor: EditableTriangulation<&str> = EditableTriangulation::new();
/// floor.insert_ring(&[[0, 0], [8, 0], [8, 9], [0, 9]])?;
/// let lamp = floor.insert(&[1, 8], "lamp")?.handle();
/// // This ring runs clockwise, and sticks out through the wall.
/// let wedge = floor.insert_ring(&[[3, -1], [4, 5], [5, -1]])?;
///
/// let ends = [[0, 2], [8, 2]];
/// assert_eq!(floor.shortest_path(&ends, FillRule::Positive)?.unwrap().length, 10.0);
/// floor.remove_constraint(wedge)?;
/// assert_eq!(floor.shortest_path(&ends, FillRule::Positive)?.unwrap().length, 8.0);
/// assert_eq!((floor.len(), floor.value(lamp)), (5, Some(&"lamp")));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct EditableTriangulation<T = (), K: Kernel = Filtered> {
    engine: Engine<K::Closed>,
    /// Each of these vertices has one hold for its value.
    values: SecondaryMap<PointId, T>,
}

impl<T, K: Kernel> Default for EditableTriangulation<T, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, K: Kernel> EditableTriangulation<T, K> {
    /// The triangulation of nothing.
    pub fn new() -> Self {
        Self { engine: Engine::new(), values: SecondaryMap::new() }
    }

    /// The triangulation of some geometries, and the constraint that each has become, as by
    /// [`insert_polygon`](Self::insert_polygon). It is faster than inserting them one by one. An error
    /// names the first that is not finite.
    ///
    /// ```
    /// use geo_delaunay::geo_kernel::{Role, Rows};
    /// use geo_delaunay::{EditableTriangulation, FillRule};
    ///
    /// let mut room = Rows::default();
    /// room.push_part(Role::Shell, [[0, 0], [9, 0], [9, 9], [0, 9]]);
    /// room.push_part(Role::Hole, [[3, 0], [6, 0], [6, 3], [3, 3]]);
    /// room.end_row();
    /// let (floor, _) = <EditableTriangulation>::from_polygons(&[room.row(0)])?;
    /// let cupboard = floor.triangle_at(&[4, 1])?.unwrap();
    /// assert!(!floor.is_inside(cupboard, FillRule::Positive));
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn from_polygons(
        polygons: &[impl ToParts<Vertex: ToPoint<K::Closed>>],
    ) -> Result<(Self, Vec<ConstraintId>), Error> {
        Self::with_limit(polygons, usize::MAX)
    }

    /// The same, with a [limit](Self::set_limit).
    pub fn with_limit(
        polygons: &[impl ToParts<Vertex: ToPoint<K::Closed>>],
        limit: usize,
    ) -> Result<(Self, Vec<ConstraintId>), Error> {
        Self::build(&Rows::convert::<K::Closed>(polygons)?, Sense::Adding, limit)
    }

    /// The same for rings that keep their direction, as by [`insert_ring`](Self::insert_ring).
    pub fn from_rings<P: ToPoint<K::Closed>>(
        rings: &[impl AsRef<[P]>],
    ) -> Result<(Self, Vec<ConstraintId>), Error> {
        let mut rows = Rows::default();
        for (index, ring) in rings.iter().enumerate() {
            let corners = to_points::<K::Closed>(ring.as_ref());
            rows.push_part(Role::Shell, corners.map_err(|_| Error::NotFinite { index })?);
            rows.end_row();
        }
        Self::build(&rows, Sense::AsGiven, usize::MAX)
    }

    fn build(
        rows: &Rows<<K::Closed as Kernel>::Point>,
        sense: Sense,
        limit: usize,
    ) -> Result<(Self, Vec<ConstraintId>), Error> {
        let (engine, handles) = Engine::build(rows, sense, limit)?;
        Ok((Self { engine, values: SecondaryMap::new() }, handles))
    }

    /// Makes an edit fail with [`Error::TooLarge`] if it would cut the segments of all the constraints
    /// into more than `limit` edges. By crossing or overlapping, n segments can come to n².
    /// A limit below the present number of those edges is raised to it.
    pub fn set_limit(&mut self, limit: usize) {
        self.engine.set_limit(limit);
    }

    /// Adds a point with a value. If a vertex lies there, that takes the value, unless it has one.
    pub fn insert(
        &mut self,
        point: &impl ToPoint<K::Closed>,
        value: T,
    ) -> Result<Insertion<T>, Error> {
        let handle = self.engine.hold_point(&finite(point)?)?;
        if self.values.contains_key(handle) {
            self.engine.release_point(handle)?;
            return Ok(Insertion::Occupied(handle, value));
        }
        self.values.insert(handle, value);
        Ok(Insertion::Added(handle))
    }

    /// Takes out a point and returns its value. The vertex stays while it is a corner or a crossing of
    /// constraints. A handle without a value is [`Error::Invalid`].
    pub fn remove(&mut self, handle: PointId) -> Result<T, Error> {
        const NO_VALUE: Error = Error::Invalid("the handle is not that of an inserted point");
        self.values.get(handle).ok_or(NO_VALUE)?;
        self.engine.release_point(handle)?;
        self.values.remove(handle).ok_or(NO_VALUE)
    }

    /// The value of an inserted point. Other vertices have none.
    pub fn value(&self, handle: PointId) -> Option<&T> {
        self.values.get(handle)
    }

    /// The same, to change.
    pub fn value_mut(&mut self, handle: PointId) -> Option<&mut T> {
        self.values.get_mut(handle)
    }

    /// Constrains the segments from each point to the next. A path winds around nothing, even if it
    /// is closed. An error names the first point that is not finite.
    pub fn insert_path(
        &mut self,
        points: &[impl ToPoint<K::Closed>],
    ) -> Result<ConstraintId, Error> {
        self.engine.insert_part(Role::Path, to_points::<K::Closed>(points)?)
    }

    /// The same, and from the last point to the first. A counter-clockwise ring adds one to the winding
    /// numbers within it, and a clockwise ring takes one away.
    pub fn insert_ring(
        &mut self,
        points: &[impl ToPoint<K::Closed>],
    ) -> Result<ConstraintId, Error> {
        self.engine.insert_part(Role::Shell, to_points::<K::Closed>(points)?)
    }

    /// Makes one constraint of all the points, paths and rings of a geometry. Shells count as
    /// counter-clockwise and holes as clockwise, whichever way they run. So under
    /// [`FillRule::Positive`](crate::FillRule::Positive), valid polygons give their union.
    ///
    /// A ring that crosses itself runs the way that it turns at its lexicographically least corner.
    pub fn insert_polygon(
        &mut self,
        polygon: &(impl ToParts<Vertex: ToPoint<K::Closed>> + ?Sized),
    ) -> Result<ConstraintId, Error> {
        self.engine.insert(Rows::convert::<K::Closed>([polygon])?.row(0), Sense::Adding)
    }

    /// The same with the rings reversed, so that it takes one from the winding numbers within it.
    /// Obstacles may overlap each other and the walls of a floor that is covered once.
    pub fn insert_obstacle(
        &mut self,
        polygon: &(impl ToParts<Vertex: ToPoint<K::Closed>> + ?Sized),
    ) -> Result<ConstraintId, Error> {
        self.engine.insert(Rows::convert::<K::Closed>([polygon])?.row(0), Sense::Subtracting)
    }

    /// Takes out a constraint, with the corners and crossings that nothing else needs. A handle of no
    /// constraint is [`Error::Invalid`].
    pub fn remove_constraint(&mut self, handle: ConstraintId) -> Result<(), Error> {
        self.engine.remove(handle)
    }
}
