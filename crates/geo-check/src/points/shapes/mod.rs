//! Checkers for the shapes of point sets: alpha shapes, concave hulls, weighted sites and relaxation.

mod alpha;
mod concave;
mod lloyd;
mod outline;
mod power;
mod violation;
mod weighted;

pub use alpha::alpha_shape;
pub use concave::concave_hull;
use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Kernel, RationalPoint};
pub use lloyd::relaxation_step;
pub use power::power_cells;
pub use violation::SiteViolation;
pub use weighted::weighted_delaunay;

type Verdict = Result<(), SiteViolation>;

/// The point whose x is a number and whose y is one, so that a formula can take both.
fn with_unit<K: Kernel>(number: &impl Scalar) -> Option<ClosedPoint<K>> {
    match number.is_double() {
        true => K::Closed::point([number.nearest(), 1.0]),
        false => K::from_rational(&RationalPoint::new(&number.to_rational(), &1.0.to_rational())),
    }
}

/// The same, if the number is not negative.
fn size<K: Kernel>(number: &impl Scalar) -> Result<ClosedPoint<K>, SiteViolation> {
    let is_size = number.to_fraction().compare(&0.0.to_fraction()).is_ge();
    with_unit::<K>(number).filter(|_| is_size).ok_or(SiteViolation::BadParameter)
}
