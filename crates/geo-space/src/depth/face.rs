//! Cutting the polygons of a model into triangles, by clipping ears.

use alloc::vec::Vec;

use geo_kernel::Error;
use geo_kernel::space::{self, Flat, Points, SpaceKernel, ToSpacePoint};

/// Cuts a face of a model in three dimensions into triangles, given as positions among its corners.
///
/// They tile the face if it is flat and simple, convex or not. Any other is cut as it appears along
/// the axis that shows most of it. There are always two triangles fewer than corners. It takes the
/// time of the corners times those that are not convex, and n times that if it is not simple.
///
/// ```
/// let dart = [[0, 0, 0], [2, 0, 1], [4, 0, 0], [2, 0, 4]];
/// let triangles = geo_space::face_triangles::<geo_kernel::Filtered>(&dart)?;
/// assert!(triangles.iter().all(|triangle| triangle.contains(&1)));
/// # Ok::<(), geo_space::Error>(())
/// ```
pub fn face_triangles<K: SpaceKernel>(
    corners: &[impl ToSpacePoint<K>],
) -> Result<Vec<[usize; 3]>, Error> {
    let points = Points::<K>::new(corners)?;
    match (points.len(), points.dimension()) {
        (3, 3) => Ok(Vec::from([[0, 1, 2]])),
        (4.., 3) => Ok(clip_ears(&points)),
        _ => Err(Error::Invalid("a face needs three or more corners of three coordinates")),
    }
}

fn clip_ears<K: SpaceKernel>(points: &Points<K>) -> Vec<[usize; 3]> {
    let views = [[0, 1], [1, 2], [2, 0]].map(|axes| {
        let image = Vec::from_iter(points.iter().map(|point| axes.map(|axis| point[axis].clone())));
        let fan = image[1..].windows(2).map(|edge| [&image[0][..], &edge[0][..], &edge[1][..]]);
        let area = space::volume(fan).unwrap_or_default();
        (area.clone().max(-&area), area.cmp(&Default::default()), image)
    });
    let Some((_, sense, image)) = views.into_iter().max_by(|a, b| a.0.cmp(&b.0)) else {
        return Vec::new();
    };
    let plane = Flat::<K>::whole(2);
    let turn = |corners: [usize; 3]| plane.orientation(&corners.map(|at| &image[at][..])).sign();
    let count = image.len();
    let mut next = Vec::from_iter((1..=count).map(|at| at % count));
    let is_blunt = |&at: &usize| turn([(at + count - 1) % count, at, next[at]]) != sense;
    let blunt = Vec::from_iter((0..count).filter(is_blunt));
    let (mut triangles, mut a, mut misses) = (Vec::new(), 0, 0);
    while triangles.len() + 2 < count {
        let ear @ [_, b, c] = [a, next[a], next[next[a]]];
        let is_corner =
            |at: usize| ear.iter().any(|&v| space::compare_points(&image[v], &image[at]).is_eq());
        let blocks = |&at: &usize| {
            [[a, b], [b, c], [c, a]]
                .iter()
                .all(|&[from, to]| turn([from, to, at]) != sense.reverse())
                && !is_corner(at)
        };
        // Once a whole round has found no ear, the face is not simple and any cut will do.
        if misses > count || turn(ear) == sense && !blunt.iter().any(blocks) {
            triangles.push(ear);
            next[a] = c;
            misses = if misses > count { misses } else { 0 };
            a = c;
        } else {
            (a, misses) = (b, misses + 1);
        }
    }
    triangles
}
