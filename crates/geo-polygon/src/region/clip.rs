//! Clipping paths by a region.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel, Side, ToPoint, to_points};
use geo_map::{Dart, PlaneMap};
use geo_support::Partition;
use geo_sweep::{Arrangement, Options, Segments};

use super::Region;

/// A connected stretch of a path that [`Region::clip`] keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch<P> {
    /// The index of the path.
    pub path: usize,
    /// Its exact start, the path's own points after that, and its exact end.
    pub points: Vec<P>,
}

impl<K: Kernel> Region<K> {
    /// The stretches of some paths that lie on the chosen sides, in the order and direction of the
    /// paths. Single points are left out. An error names the first path that is not finite.
    ///
    /// It takes O((n + k) log n) time for n edges, of the region and the paths, that meet k times.
    ///
    /// ```
    /// use geo_kernel::Side;
    /// use geo_polygon::Region;
    ///
    /// let park: Region = Region::from_rectangles(&[[[0, 0], [4, 4]]])?;
    /// let inside = park.clip(&[[[-2, 0], [2, 2], [2, 9]]], &[Side::Inside, Side::On])?;
    /// let points = inside[0].points.iter().map(|point| point.nearest());
    /// assert!(points.eq([[0.0, 1.0], [2.0, 2.0], [2.0, 4.0]]));
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn clip<P: ToPoint<K>>(
        &self,
        paths: &[impl AsRef<[P]>],
        sides: &[Side],
    ) -> Result<Vec<Stretch<ClosedPoint<K>>>, Error> {
        let (mut edges, mut owners) = (Vec::new(), Vec::new());
        for (index, path) in paths.iter().enumerate() {
            let points = to_points::<K>(path.as_ref()).map_err(|_| Error::NotFinite { index })?;
            edges.extend(points.array_windows::<2>().cloned());
            owners.resize(edges.len(), index);
        }
        let mut segments = self.rings.segments().clone();
        segments.append(&Segments::new(&edges)?)?;
        let arrangement = Arrangement::from_segments(segments, Options::default())?;
        let (map, side) = (arrangement.map(), self.sides(&arrangement));

        let mut steps = Vec::new();
        for edge in map.edges() {
            for cover in arrangement.covers(edge).filter(|c| c.segment >= self.edge_count()) {
                // Vertices are numbered in lexicographic order, and so is each of these edges.
                let [left, right] = map.ends(edge);
                let (rank, ends) =
                    if cover.forward { (left, [left, right]) } else { (!left, [right, left]) };
                steps.push((
                    cover.segment - self.edge_count(),
                    rank,
                    ends,
                    sides.contains(&side(edge)),
                ));
            }
        }
        steps.sort_unstable();
        let runs = steps.chunk_by(|a, b| owners[a.0] == owners[b.0] && a.3 == b.3);
        let stretches = runs.filter(|run| run[0].3).map(|run| {
            let ends = run.chunk_by(|a, b| a.0 == b.0).map(|edge| edge[edge.len() - 1].2[1]);
            let points = [run[0].2[0]].into_iter().chain(ends).map(|at| arrangement.point(at));
            Stretch { path: owners[run[0].0], points: points.collect() }
        });
        Ok(stretches.collect())
    }

    /// The side of each edge of an arrangement whose first segments are the region's.
    fn sides(&self, arrangement: &Arrangement<K>) -> impl Fn(Dart) -> Side {
        let map = arrangement.map();
        let own =
            |dart| Some(arrangement.first_cover(dart)).filter(|c| c.segment < self.edge_count());
        let mut joined = Partition::new(map.face_count() as u32);
        for edge in map.edges().filter(|&edge| own(edge).is_none()) {
            joined.join(map.face_of(edge) as u32, map.face_of(map.reverse(edge)) as u32);
        }
        let (numbers, mut inside) = (joined.into_numbers(), vec![false; map.face_count()]);
        inside[0] = !self.is_bounded();
        for dart in map.darts().filter(|&dart| own(dart).is_some_and(|cover| cover.forward)) {
            inside[numbers[map.face_of(dart)] as usize] = true;
        }
        move |dart| match own(dart) {
            Some(_) => Side::On,
            None if inside[numbers[map.face_of(dart)] as usize] => Side::Inside,
            None => Side::Outside,
        }
    }
}
