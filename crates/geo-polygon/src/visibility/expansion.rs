//! Triangular expansion, after Bungiu, Hemmer, Hershberger, Huang and Kröller. A view enters a triangle
//! through one edge, and the opposite corner may part it in two. It ends at a wall.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel, Orientation, ToPoint};
use geo_support::sort;

use crate::{Mesh, NONE, Polygon};

/// The directions between two vertices, counter-clockwise, as they leave a triangle by a dart.
#[derive(Clone, Copy)]
struct View {
    dart: usize,
    rays: [u32; 2],
}

impl<K: Kernel> Mesh<K> {
    /// What a point sees of the polygon, with exact vertices. Rays without area are left out.
    ///
    /// It is nothing for a point outside, one polygon for any other, and several only where rings
    /// touch at the point. It takes O(n log n) time, and O(n) more for each hole at worst.
    ///
    /// ```
    /// use geo_polygon::{Polygon, triangulate};
    ///
    /// let hall = Polygon::from(vec![[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
    /// let seen = triangulate(&hall)?.visible_from(&[4, 0])?;
    /// assert!(seen[0].shell.iter().any(|corner| corner.nearest() == [0.0, 4.0 / 3.0]));
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn visible_from(
        &self,
        eye: &impl ToPoint<K>,
    ) -> Result<Vec<Polygon<ClosedPoint<K>>>, Error> {
        let eye = &eye.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let views = self.first_views(eye);
        let twins = self.twins();
        let mut polygons = Vec::new();
        for fan in views.chunk_by(|a, b| a.rays[1] == b.rays[0]) {
            let mut shell = Vec::new();
            fan.iter().try_for_each(|&view| self.expand(eye, view, &twins, &mut shell))?;
            if fan[0].rays[0] != fan[fan.len() - 1].rays[1] {
                shell.push(K::lift(eye));
            }
            let same = |a: &_, b: &_| K::Closed::compare_xy(a, b).is_eq();
            shell.dedup_by(|a, b| same(a, b));
            if matches!(&shell[..], [first, .., last] if same(first, last)) {
                shell.pop();
            }
            polygons.push(Polygon::from(shell));
        }
        Ok(polygons)
    }

    fn point(&self, vertex: u32) -> &K::Point {
        &self.points()[vertex as usize]
    }

    /// The edges that face the eye in the triangles that hold it, counter-clockwise from a wall.
    fn first_views(&self, eye: &K::Point) -> Vec<View> {
        let side = |dart: usize| {
            let [a, b] = self.ends(dart).map(|end| self.point(end));
            K::orientation(a, b, eye)
        };
        let darts = (0..self.indices().len()).map(|triangle| 3 * triangle..3 * triangle + 3);
        let mut views: Vec<_> = darts
            .filter(|darts| darts.clone().all(|dart| side(dart) != Orientation::Clockwise))
            .flatten()
            .filter(|&dart| side(dart) == Orientation::CounterClockwise)
            .map(|dart| View { dart, rays: self.ends(dart) })
            .collect();
        sort::tolerant_by(&mut views, |a, b| {
            K::compare_angles(eye, self.point(a.rays[0]), eye, self.point(b.rays[0]))
        });
        let gap = views.windows(2).position(|pair| pair[0].rays[1] != pair[1].rays[0]);
        views.rotate_left(gap.map_or(0, |at| at + 1));
        views
    }

    /// Appends the ends of each stretch of wall in a view.
    fn expand(
        &self,
        eye: &K::Point,
        view: View,
        twins: &[u32],
        shell: &mut Vec<ClosedPoint<K>>,
    ) -> Result<(), Error> {
        let turn = |a, b| K::orientation(eye, self.point(a), self.point(b));
        // A line of sight enters no triangle twice, unless the kernel rounds.
        let mut pending = Vec::from([(view, self.indices().len())]);
        while let Some((View { dart, rays }, steps)) = pending.pop() {
            if twins[dart] == NONE {
                let wall = self.ends(dart);
                let [a, b] = wall.map(|end| self.point(end));
                for (ray, end) in rays.into_iter().zip(wall) {
                    shell.push(match ray == end || turn(ray, end) == Orientation::Collinear {
                        true => K::lift(self.point(end)),
                        false => {
                            K::crossing(a, b, eye, self.point(ray)).ok_or(Error::Inconsistent)?
                        }
                    });
                }
                continue;
            }
            let (entry, steps) =
                (twins[dart] as usize, steps.checked_sub(1).ok_or(Error::Inconsistent)?);
            let [right, left] = [1, 2].map(|step| entry - entry % 3 + (entry + step) % 3);
            let apex = self.ends(left)[0];
            let mut go = |dart, rays| pending.push((View { dart, rays }, steps));
            if turn(rays[0], apex) != Orientation::CounterClockwise {
                go(left, rays);
            } else if turn(apex, rays[1]) != Orientation::CounterClockwise {
                go(right, rays);
            } else {
                go(left, [apex, rays[1]]);
                go(right, [rays[0], apex]);
            }
            if shell.len() + pending.len() > 4 * twins.len() {
                return Err(Error::Inconsistent);
            }
        }
        Ok(())
    }
}
