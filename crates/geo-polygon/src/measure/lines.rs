//! Lengths, and the centres of edges and of vertices. These are irrational, so they are sums of doubles
//! whose rounding errors are carried along.

use geo_kernel::{Kernel, Rational, ToPoint, nearest_double};

use super::{Parts, Survey};

/// A sum that is right to half an ulp of the sum of the magnitudes, and n² errors of second order.
#[derive(Clone, Copy, Default)]
struct Total {
    sum: f64,
    error: f64,
}

impl Total {
    /// Knuth's sum without error.
    #[inline(always)]
    fn add(&mut self, term: f64) {
        let sum = self.sum + term;
        let added = sum - self.sum;
        self.error += (self.sum - (sum - added)) + (term - added);
        self.sum = sum;
    }

    fn value(self) -> f64 {
        if self.sum.is_finite() { self.sum + self.error } else { self.sum }
    }
}

/// Tells each edge of the paths and rings.
#[inline(always)]
fn for_each_edge<P>(geometry: Parts<P>, mut visit: impl FnMut(&P, &P)) {
    geometry.visit_parts(&mut |role, vertices| match vertices {
        _ if role == geo_kernel::Role::Point => {}
        [first, .., last] => {
            vertices.windows(2).for_each(|edge| visit(&edge[0], &edge[1]));
            if role.is_ring() {
                visit(last, first);
            }
        }
        _ => {}
    });
}

/// The length of an edge between finite vertices, times a power of two. The differences, their squares
/// and their sum cost it two units of rounding between them, and the root one more.
#[inline(always)]
fn edge_length<K: Kernel, P: ToPoint<K>>(from: &P, to: &P, scale: f64) -> f64 {
    let [x, y] = match (from.to_point(), to.to_point()) {
        (Some(from), Some(to)) if !(K::is_doubles(&from) && K::is_doubles(&to)) => {
            let step = &K::to_rational(&to).to_vector() - &K::to_rational(&from).to_vector();
            let scale = Rational::from_float(scale).unwrap_or_default();
            [step.x, step.y].map(|length| nearest_double(&(length * &scale)))
        }
        _ if scale >= 1.0 => [0, 1].map(|k| (to.to_nearest()[k] - from.to_nearest()[k]) * scale),
        _ => [0, 1].map(|axis| to.to_nearest()[axis] * scale - from.to_nearest()[axis] * scale),
    };
    let squared = x * x + y * y;
    if (1e-280..1e280).contains(&squared) { libm::sqrt(squared) } else { libm::hypot(x, y) }
}

/// The length of the paths and rings, times a power of two.
pub(super) fn length<K: Kernel, P: ToPoint<K>>(geometry: Parts<P>, scale: f64) -> f64 {
    let mut total = Total::default();
    for_each_edge(geometry, |from, to| total.add(edge_length::<K, P>(from, to, scale)));
    total.value()
}

/// The centre of the edges, or if they have no length, of the vertices.
pub(super) fn centroid<K: Kernel, P: ToPoint<K>>(
    geometry: Parts<P>,
    survey: Survey,
) -> Option<[f64; 2]> {
    // Offsets and lengths must neither overflow nor be subnormal. Each needs its own scale, since a
    // geometry may have huge coordinates and tiny edges.
    let scale = match survey.largest[0].max(survey.largest[1]) {
        1e270.. => libm::scalbn(1.0, -128),
        ..1e-100 => libm::scalbn(1.0, 512),
        _ => 1.0,
    };
    let origin = survey.first?.map(|value| value * scale);
    let offset = |vertex: &P| [0, 1].map(|axis| vertex.to_nearest()[axis] * scale - origin[axis]);
    let stretch = match length::<K, P>(geometry, 1.0) {
        f64::INFINITY => libm::scalbn(1.0, -128),
        ..1e-270 => libm::scalbn(1.0, 512),
        _ => 1.0,
    };
    let (mut totals, length) = ([Total::default(); 2], length::<K, P>(geometry, stretch));
    let mut add = |share: f64, at: [f64; 2]| (0..2).for_each(|k| totals[k].add(share * at[k]));
    let mut weight = 0.0;
    if length > 0.0 {
        weight = 2.0;
        for_each_edge(geometry, |from, to| {
            let share = edge_length::<K, P>(from, to, stretch) / length;
            [from, to].into_iter().for_each(|end| add(share, offset(end)));
        });
    } else {
        geometry.visit_parts(&mut |_, vertices| {
            weight += vertices.len() as f64;
            vertices.iter().for_each(|vertex| add(1.0, offset(vertex)));
        });
    }
    let bounded =
        |axis: usize, value: f64| value.clamp(-survey.largest[axis], survey.largest[axis]);
    Some([0, 1].map(|axis| bounded(axis, (origin[axis] + totals[axis].value() / weight) / scale)))
}
