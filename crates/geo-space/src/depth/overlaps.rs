//! The pairs of triangles that may overlap in a view, from boxes around their images.
//!
//! Every operation rounds outwards, so no pair is missed. A viewer at a point sees in all directions,
//! and has one image on each face of a cube.

use alloc::vec::Vec;
use core::array;

use geo_kernel::space::Viewpoint;
use ordered_float::OrderedFloat;

/// The least and the greatest value.
#[derive(Clone, Copy)]
struct Interval(f64, f64);

impl Interval {
    /// Holds every number that rounds to one of the values.
    fn around<const N: usize>(values: [f64; N]) -> Self {
        if values.iter().any(|value| value.is_nan()) {
            return Self(f64::NEG_INFINITY, f64::INFINITY);
        }
        let low = values.into_iter().fold(f64::INFINITY, f64::min);
        Self(low.next_down(), values.into_iter().fold(low, f64::max).next_up())
    }

    fn minus(self, other: Self) -> Self {
        Self::around([self.0 - other.1, self.1 - other.0])
    }

    fn times(self, other: Self) -> Self {
        Self::around([self.0 * other.0, self.0 * other.1, self.1 * other.0, self.1 * other.1])
    }

    /// The divisor must not hold zero.
    fn over(self, other: Self) -> Self {
        Self::around([self.0 / other.0, self.0 / other.1, self.1 / other.0, self.1 / other.1])
    }

    fn negated(self) -> Self {
        Self(-self.1, -self.0)
    }

    fn of_all([a, b, c]: [Self; 3]) -> Self {
        Self(a.0.min(b.0).min(c.0), a.1.max(b.1).max(c.1))
    }
}

type Triangle = [[Interval; 3]; 3];

/// A box around the image of the triangle with this index.
type Image = ([Interval; 2], u32);

/// Calls `visit` on each pair that may overlap, up to six times. The triangles and the viewpoint are
/// given by the nearest doubles to their coordinates.
pub(super) fn for_each_pair(
    triangles: &[([[f64; 3]; 3], u32)],
    viewpoint: Viewpoint<[f64; 3]>,
    visit: &mut dyn FnMut(u32, u32),
) {
    let widen = |point: [f64; 3]| point.map(|value| Interval::around([value]));
    let mut search = |image: &dyn Fn(Triangle) -> Option<[Interval; 2]>| {
        let images = triangles.iter().filter_map(|&(t, index)| Some((image(t.map(widen))?, index)));
        sweep(images.collect(), visit);
    };
    match viewpoint {
        Viewpoint::Far(vector) => {
            let size = |&axis: &usize| OrderedFloat(vector[axis].abs());
            let (axis, vector) = ((0..3).max_by_key(size).unwrap_or(0), widen(vector));
            search(&|triangle| Some(parallel(triangle, vector, axis)));
        }
        Viewpoint::At(eye) => {
            let eye = widen(eye);
            for (axis, backwards) in (0..3).flat_map(|axis| [(axis, false), (axis, true)]) {
                search(&|triangle| {
                    on_face(triangle.map(|corner| {
                        let [x, y, z] =
                            array::from_fn(|k| corner[(axis + k) % 3].minus(eye[(axis + k) % 3]));
                        [y, z, if backwards { x.negated() } else { x }]
                    }))
                });
            }
        }
    }
}

/// Two components of the cross product with the vector, which are constant along it.
fn parallel(triangle: Triangle, vector: [Interval; 3], axis: usize) -> [Interval; 2] {
    [(axis + 1) % 3, (axis + 2) % 3].map(|other| {
        let image =
            |p: [Interval; 3]| p[other].times(vector[axis]).minus(p[axis].times(vector[other]));
        Interval::of_all(triangle.map(image))
    })
}

/// The image on the face z = 1 of the cube around the origin, unless there is surely none.
fn on_face(triangle: Triangle) -> Option<[Interval; 2]> {
    let misses = |axis: usize| {
        triangle.iter().all(|p| p[axis].0 > p[2].1) || triangle.iter().all(|p| -p[axis].1 > p[2].1)
    };
    if misses(0) || misses(1) || triangle.iter().all(|p| p[2].1 < 0.0) {
        return None;
    }
    let ahead = triangle.iter().all(|p| p[2].0 > 0.0);
    Some([0, 1].map(|axis| match ahead {
        true => Interval::of_all(triangle.map(|p| p[axis].over(p[2]))),
        false => Interval(-1.0, 1.0),
    }))
}

/// Sweeps along the axis on which fewer intervals overlap.
fn sweep(images: Vec<Image>, visit: &mut dyn FnMut(u32, u32)) {
    let [first, second] = [0, 1].map(|axis| {
        let turn = |&(sides, index): &Image| ([sides[axis], sides[1 - axis]], index);
        let mut images = Vec::from_iter(images.iter().map(turn));
        images.sort_unstable_by_key(|image| OrderedFloat(image.0[0].0));
        let end =
            |image: &Image| images.partition_point(|other| other.0[0].0 <= image.0[0].1) as u64;
        (images.iter().map(end).sum::<u64>(), images)
    });
    let images = if first.0 <= second.0 { first.1 } else { second.1 };
    for (at, &([x, y], index)) in images.iter().enumerate() {
        for &([_, other_y], other) in images[at + 1..].iter().take_while(|next| next.0[0].0 <= x.1)
        {
            if (other_y.0 <= y.1) & (y.0 <= other_y.1) {
                visit(index, other);
            }
        }
    }
}
