//! Depth orders: the fragments tile the triangles, and none has a later one in its shadow.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::space::{self, Flat, Point, Scalar, SpaceKernel, ToSpacePoint, Viewpoint};
use geo_kernel::{Error, ExactKernel, Rational, Side};

use super::{Violation, shadow};
use crate::ensure;

/// The corners of a polygon.
pub(super) type Polygon<K> = Vec<[<K as SpaceKernel>::Scalar; 3]>;

/// Proves that painting fragments in their order leaves what a viewer sees of some triangles.
///
/// A fragment is the index of a triangle, and the exact corners of a strictly convex piece of it in
/// the triangle's own sense of rotation. A triangle without area must be its own only fragment. The
/// time is near-linear on a surface, also of long, thin triangles whose images cross. It grows with the
/// pairs of fragments that touch or nearly touch, unless only at the hub of a fan, and with the square of
/// the number of fragments of one triangle.
///
/// ```
/// use geo_check::space::{Violation, depth_order};
/// use geo_check::Lazy;
/// use geo_kernel::space::Viewpoint;
///
/// let floor = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]];
/// let scene = [floor, floor.map(|[x, y, _]| [x, y, 5.0])];
/// let check = |order: [usize; 2]| {
///     depth_order::<Lazy, _>(&scene, Viewpoint::Far([0, 0, 1]), order.map(|i| (i, &scene[i][..])))
/// };
/// assert_eq!(check([0, 1]), Ok(()));
/// assert_eq!(check([1, 0]), Err(Violation::Hides([0, 1])));
/// ```
pub fn depth_order<'a, K: SpaceKernel<Closed = K> + ExactKernel, S: Scalar>(
    triangles: &[[impl ToSpacePoint<K>; 3]],
    viewpoint: Viewpoint<impl ToSpacePoint<K>>,
    fragments: impl IntoIterator<Item = (usize, &'a [[S; 3]])>,
) -> Result<(), Violation> {
    let viewpoint = viewpoint.to_scalars::<K>().map_err(Violation::Input)?;
    let solid = |point: Option<Point<K::Scalar>>| point?.as_array().cloned();
    let (mut polygons, mut pieces) = (Vec::new(), vec![Vec::new(); triangles.len()]);
    for (position, (index, corners)) in fragments.into_iter().enumerate() {
        pieces.get_mut(index).ok_or(Violation::OutOfRange(index))?.push(position);
        let is_finite = |x: &S| !x.is_double() || x.nearest().is_finite();
        let exact = |corner: &[S; 3]| {
            solid(Point::from_scalars(corner).filter(|_| corner.iter().all(is_finite)))
        };
        polygons.push(corners.iter().map(exact).collect::<Option<_>>().unwrap_or_default());
    }
    for (index, (triangle, pieces)) in triangles.iter().zip(pieces).enumerate() {
        let corners: Option<Vec<_>> = triangle.iter().map(|p| solid(Point::of::<K>(p))).collect();
        let invalid = Error::Invalid("a corner needs three finite coordinates");
        let pieces = Vec::from_iter(pieces.iter().map(|&position| &polygons[position]));
        let tiled = tiles::<K>(&corners.ok_or(Violation::Input(invalid))?, &pieces);
        ensure(tiled, Violation::NotTiled(index))?;
    }
    shadow::require_clear::<K>(&polygons, &viewpoint)
}

/// Convex pieces tile a triangle if they lie in it, do not overlap and have its area.
fn tiles<K: SpaceKernel>(triangle: &Polygon<K>, pieces: &[&Polygon<K>]) -> bool {
    let same = |(a, b): (&[_; 3], &[_; 3])| space::compare_points::<K::Scalar>(a, b).is_eq();
    if matches!(pieces, [whole] if whole.len() == 3 && whole.iter().zip(triangle).all(same)) {
        return true;
    }
    let corners = &Vec::from_iter(triangle.iter().map(|corner| &corner[..]));
    let Some(flat) = Flat::<K>::spanning(corners.iter().copied()).filter(|f| f.rank() == 3) else {
        return false;
    };
    let sense = flat.orientation(corners);
    let is_within = |piece: &Polygon<K>, edge: usize, point: &[K::Scalar; 3]| {
        flat.orientation(&[&piece[edge], &piece[(edge + 1) % piece.len()], point]) == sense
    };
    let is_sound = |piece: &&Polygon<K>| {
        let count = piece.len();
        let is_convex_at =
            |edge| (2..count).all(|k| is_within(piece, edge, &piece[(edge + k) % count]));
        let is_held =
            |point: &[_; 3]| space::side_of_simplex::<K>(corners, point) != Some(Side::Outside);
        count >= 3 && piece.iter().all(is_held) && (0..count).all(is_convex_at)
    };
    let parts = |a: &Polygon<K>, b: &Polygon<K>| {
        (0..a.len()).any(|edge| !b.iter().any(|point| is_within(a, edge, point)))
    };
    let is_alone =
        |at: usize| pieces[..at].iter().all(|b| parts(pieces[at], b) || parts(b, pieces[at]));
    let area = |polygon: &Polygon<K>| {
        let project = |point: &[K::Scalar; 3]| [0, 1].map(|k| point[flat.axes()[k]].clone());
        let image = Vec::from_iter(polygon.iter().map(project));
        let fan = image[1..].windows(2).map(|edge| [&image[0][..], &edge[0][..], &edge[1][..]]);
        space::volume(fan).unwrap_or_default()
    };
    pieces.iter().all(is_sound)
        && (0..pieces.len()).all(is_alone)
        && pieces.iter().map(|piece| area(piece)).sum::<Rational>() == area(triangle)
}
