//! Constraints that cross: exactly, and after rounding.

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, to_points};
use geo_map::PlaneMap;
use geo_map::mesh::Flag;
use geo_sweep::{Arrangement, Cover, Options, Precision, Rounding, Segments};

use super::insertion::Edge;
use super::{Constrained, Flagged, add_missing};

impl<K: Kernel> Constrained<K> {
    /// Splits the constraints at every crossing and every point, and merges their overlaps.
    pub(super) fn from_arrangement(
        points: Vec<K::Point>,
        edges: Vec<Edge>,
        limit: usize,
    ) -> Result<Self, Error> {
        let (rows, _) = geo_kernel::distinct::<K>(&points);
        let all = edges.iter().map(|edge| edge.ends).chain(rows.iter().map(|&row| [row; 2]));
        let segments = all.map(|ends| ends.map(|end| points[end].clone()));
        let segments = Segments::<K>::new(&Vec::from_iter(segments))?;
        let options = Options::default().limit(limit.saturating_add(rows.len()));
        let arrangement =
            Arrangement::from_segments(segments, options).map_err(|error| match error {
                Error::TooLarge { limit: own } => Error::TooLarge { limit: own.min(limit) },
                other => other,
            })?;

        // The vertices of an arrangement come in lexicographic order, as the rows do.
        let mut closed: Vec<_> = points.iter().map(K::lift).collect();
        let (map, mut rows) = (arrangement.map(), rows.into_iter().peekable());
        let mut number = |vertex| {
            let point = arrangement.point(vertex);
            rows.next_if(|&row| K::Closed::compare_xy(&closed[row], &point).is_eq()).unwrap_or_else(
                || {
                    closed.push(point);
                    closed.len() - 1
                },
            )
        };
        let numbers: Vec<_> = map.vertices().map(&mut number).collect();
        let edges = map.edges().map(|dart| Edge {
            ends: map.ends(dart).map(|vertex| numbers[vertex]),
            flag: passed_on(arrangement.first_cover(dart), |segment| edges[segment].flag),
        });
        let mesh = Flagged::new::<K::Closed>(&closed, edges.collect())?;
        let crossings = closed.split_off(points.len());
        Ok(Self { points, crossings, mesh: mesh.ok_or(Error::Inconsistent)? })
    }

    /// A true constrained Delaunay triangulation of doubles. If all the points are doubles already,
    /// it is this one.
    ///
    /// The input points and the ends keep their numbers and become their nearest doubles. The
    /// constraints go through a [`Rounding`], whose other vertices follow. A point beyond the range
    /// of doubles gives [`Error::NotFinite`].
    pub fn rounded(self) -> Result<Constrained, Error> {
        let nearest: Vec<_> =
            (0..self.point_count()).map(|index| self.nearest_doubles(index)).collect();
        let mut points = to_points::<Filtered>(&nearest)?;
        if self.points.iter().all(equals_nearest::<K>)
            && self.crossings.iter().all(equals_nearest::<K::Closed>)
        {
            return Ok(Constrained { points, crossings: Vec::new(), mesh: self.mesh });
        }
        let darts: Vec<_> = self.constrained_edges().collect();
        let ends = |&dart| self.triangulation().ends(dart).map(|end| nearest[end]);
        let rounding = Rounding::new(&Vec::from_iter(darts.iter().map(ends)), Precision::Double)?;
        let (arrangement, map) = (rounding.arrangement(), rounding.arrangement().map());

        points.truncate(self.points.len());
        let vertices: Vec<_> =
            map.vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect();
        let numbers = add_missing::<Filtered>(&mut points, to_points::<Filtered>(&vertices)?);
        let inherited = |cover| passed_on(cover, |segment| self.mesh.flags[darts[segment].index()]);
        let edges = map.edges().filter_map(|dart| {
            let flag = rounding.covers(dart).map(inherited).min()?;
            Some(Edge { ends: map.ends(dart).map(|vertex| numbers[vertex]), flag })
        });
        let mesh = Flagged::new::<Filtered>(&points, edges.collect())?;
        Ok(Constrained { points, crossings: Vec::new(), mesh: mesh.ok_or(Error::Inconsistent)? })
    }
}

/// The flag of a dart that a segment covers, given the flags of the segments.
fn passed_on(Cover { segment, forward }: Cover, flag: impl Fn(usize) -> Flag) -> Flag {
    if forward { flag(segment) } else { flag(segment).reversed() }
}

/// Whether a point is exactly its nearest doubles.
#[inline]
pub(crate) fn equals_nearest<K: Kernel>(point: &K::Point) -> bool {
    K::is_doubles(point)
        || K::point(K::nearest(point)).is_some_and(|near| K::compare_xy(point, &near).is_eq())
}
