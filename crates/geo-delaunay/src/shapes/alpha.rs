//! The alpha shapes of Edelsbrunner, Kirkpatrick and Seidel.
//!
//! A point, an edge or a triangle belongs to the shape if some circle through its corners, with no
//! point inside, has at most the given radius. Cocircular triangles share their circle, so the shape
//! owes nothing to the rule for ties.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::space::Scalar;
use geo_kernel::{Error, Filtered, Kernel, ToPoint, Vector, to_points};
use geo_map::{Dart, PlaneMap, Triangulation};

use super::{Shape, outline, size};
use crate::Delaunay;

/// The alpha shape of some points under the default kernel: [`Delaunay::alpha_shape`].
///
/// ```
/// let points = [[0, 0], [3, 0], [0, 4], [-4, -1], [20, 20]];
/// let shape = geo_delaunay::alpha_shape(&points, 2.5)?;
/// assert!(shape.polygons().eq([[[0, 1, 2]]]));
/// assert!(shape.loose_edges().eq([[0, 3]]) && shape.loose_points().eq([4]));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn alpha_shape(points: &[impl ToPoint<Filtered>], radius: f64) -> Result<Shape, Error> {
    Delaunay::<Filtered>::new(points)?.alpha_shape(points, &radius)
}

impl<K: Kernel> Delaunay<K> {
    /// The union of the triangles whose circumradius is at most `radius`, the edges outside them that
    /// an empty circle of at most that radius passes through, and the points that are left.
    ///
    /// Collinear points give edges and points alone, and a radius of zero gives the points. One that
    /// is negative or not finite is [`Error::Invalid`]. `points` must be those that it was built
    /// from. It takes linear time, and O(n log n) to sort what it finds.
    pub fn alpha_shape(
        &self,
        points: &[impl ToPoint<K>],
        radius: &impl Scalar,
    ) -> Result<Shape, Error> {
        let radius = size::<K>(radius)
            .ok_or(Error::Invalid("the radius must be finite and not negative"))?;
        let points = to_points::<K::Closed>(&self.nearest_sites(points)?)?;
        Ok(select::<K::Closed>(self.triangulation(), &points, &radius))
    }
}

fn select<K: Kernel>(map: &Triangulation, points: &[K::Point], radius: &K::Point) -> Shape {
    let fits = |[a, b, c]: [usize; 3]| {
        K::sign::<TriangleFits, 4>([&points[a], &points[b], &points[c], radius]).is_ge()
    };
    // If an apex lies in the circle on the edge, the least empty circle is that of a triangle.
    let is_bare = |dart: Dart| {
        let [a, b] = map.ends(dart).map(|end| &points[end]);
        let is_clear = |side: Dart| {
            let apex = &points[map.origin(map.previous(side))];
            map.triangle_of(side).is_none() || K::sign::<Acute, 3>([a, apex, b]).is_gt()
        };
        K::sign::<EdgeFits, 3>([a, b, radius]).is_ge()
            && is_clear(dart)
            && is_clear(map.reverse(dart))
    };
    assemble(map, &Vec::from_iter(map.triangles().map(fits)), &is_bare)
}

/// The `kept` triangles, the other edges that `belong`, and the vertices of neither.
fn assemble(map: &Triangulation, kept: &[bool], belongs: &dyn Fn(Dart) -> bool) -> Shape {
    let is_kept = |dart| map.triangle_of(dart).is_some_and(|triangle| kept[triangle]);
    let (mut edges, mut is_held) = (Vec::new(), vec![false; map.vertex_bound()]);
    for dart in map.edges() {
        let is_in_triangle = is_kept(dart) || is_kept(map.reverse(dart));
        if is_in_triangle || belongs(dart) {
            map.ends(dart).into_iter().for_each(|end| is_held[end] = true);
            edges.extend((!is_in_triangle).then(|| map.ends(dart)));
        }
    }
    let points = map.vertices().filter(|&vertex| !is_held[vertex]).collect();
    Shape::new(outline::polygons(map, kept), edges, points)
}

/// Not negative if the circumradius, the product of the sides over four times the area, is at most
/// the x of the last point.
struct TriangleFits;

impl Predicate<4> for TriangleFits {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, radius]: &[Vector<R>; 4]) -> R {
        let (ab, bc, ca) = (b - a, c - b, a - c);
        let bound = radius.x.plus(&radius.x) * ab.cross(&bc);
        bound.times(&bound) - ab.squared_length() * bc.squared_length() * ca.squared_length()
    }
}

/// Not negative if half the edge is at most the x of the last point.
struct EdgeFits;

impl Predicate<3> for EdgeFits {
    #[inline(always)]
    fn value<R: Ring>([a, b, radius]: &[Vector<R>; 3]) -> R {
        let diameter = radius.x.plus(&radius.x);
        diameter.times(&diameter) - (b - a).squared_length()
    }
}

/// Positive if the middle point lies outside the circle on the other two.
struct Acute;

impl Predicate<3> for Acute {
    #[inline(always)]
    fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
        (a - b).dot(&(c - b))
    }
}
