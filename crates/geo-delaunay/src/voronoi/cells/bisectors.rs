//! Where the cells of sites meet: all that the tracing of cells knows about distance.

use core::array;
use core::cmp::Ordering;

use geo_kernel::batch::WIDTH;
use geo_kernel::formula::Circumcenter;
use geo_kernel::{ClosedPoint, Error, Kernel, ToPoint};
use geo_map::Proximity;

use crate::voronoi::BisectorCrossing;

/// The lines between the cells of some sites, which go by their indices.
pub(crate) trait Bisectors<K: Kernel> {
    /// For each place, `Greater` if it is on the side of the first site, and `Less` on the second's.
    fn sides(&self, pair: [usize; 2], places: &[K::Point; 4]) -> Result<[Ordering; 4], Error>;

    /// Where the bisector of two sites crosses the line through two points.
    fn crossing(&self, pair: [usize; 2], line: [&K::Point; 2]) -> Result<ClosedPoint<K>, Error>;

    /// Where the bisectors of three sites meet.
    fn center(&self, corners: [u32; 3]) -> Result<ClosedPoint<K>, Error>;

    /// Sets the nearest doubles of the [`center`](Self::center) of each triangle.
    fn round_centers(&self, triangles: &[[u32; 3]], centers: &mut [[f64; 2]]) -> Result<(), Error>;
}

/// Sites without weights.
pub(super) struct Plain<'a, P> {
    pub(super) sites: &'a [P],
    pub(super) proximity: Proximity,
}

impl<P> Plain<'_, P> {
    #[inline(always)]
    fn site<K: Kernel>(&self, index: usize) -> Result<K::Point, Error>
    where
        P: ToPoint<K>,
    {
        self.sites[index].to_point().ok_or(Error::NotFinite { index })
    }
}

impl<K: Kernel, P: ToPoint<K>> Bisectors<K> for Plain<'_, P> {
    fn sides(&self, mut pair: [usize; 2], places: &[K::Point; 4]) -> Result<[Ordering; 4], Error> {
        if self.proximity == Proximity::Furthest {
            pair.reverse();
        }
        let (own, other) = (self.site::<K>(pair[0])?, self.site::<K>(pair[1])?);
        Ok(places.each_ref().map(|at| K::compare_distances(at, &other, at, &own)))
    }

    fn crossing(&self, pair: [usize; 2], line: [&K::Point; 2]) -> Result<ClosedPoint<K>, Error> {
        let [a, b] = pair.map(|site| self.site::<K>(site));
        K::construct::<BisectorCrossing, 4>([line[0], line[1], &a?, &b?]).ok_or(Error::Inconsistent)
    }

    fn center(&self, corners: [u32; 3]) -> Result<ClosedPoint<K>, Error> {
        let [a, b, c] = corners.map(|site| self.site::<K>(site as usize));
        K::construct::<Circumcenter, 3>([&a?, &b?, &c?]).ok_or(Error::Inconsistent)
    }

    fn round_centers(&self, triangles: &[[u32; 3]], centers: &mut [[f64; 2]]) -> Result<(), Error> {
        let fill = |(centers, triangles): (&mut [[f64; 2]], &[[u32; 3]])| {
            let origin = K::point([0.0; 2]).ok_or(Error::Inconsistent)?;
            let mut columns: [_; 3] = array::from_fn(|_| array::from_fn(|_| origin.clone()));
            for (centers, triangles) in centers.chunks_mut(WIDTH).zip(triangles.chunks(WIDTH)) {
                for (row, corners) in triangles.iter().enumerate() {
                    for (column, &site) in columns.iter_mut().zip(corners) {
                        column[row] = self.site::<K>(site as usize)?;
                    }
                }
                K::nearest_circumcenters(columns.each_ref(), centers).ok_or(Error::Inconsistent)?;
            }
            Ok(())
        };
        const TASK: usize = 256 * WIDTH;
        #[cfg(feature = "rayon")]
        if triangles.len() > TASK {
            use rayon::prelude::*;
            return centers.par_chunks_mut(TASK).zip(triangles.par_chunks(TASK)).try_for_each(fill);
        }
        centers.chunks_mut(TASK).zip(triangles.chunks(TASK)).try_for_each(fill)
    }
}
