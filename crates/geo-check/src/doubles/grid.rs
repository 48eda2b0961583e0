use super::NumberViolation;

/// Checks that every coordinate is a multiple of a step, as nearly as doubles can say so.
///
/// The step may stand for a decimal, as 0.1 does. It, the multiple and the product taken here are
/// each rounded once, so a coordinate may be three roundings off.
///
/// ```
/// use geo_check::{NumberViolation, on_grid};
///
/// assert_eq!(on_grid(&[[0.3, -7.0]], 0.1), Ok(()));
/// assert_eq!(on_grid(&[[0.3, -7.0], [0.0, 0.25]], 0.1), Err(NumberViolation::OffGrid(1)));
/// ```
pub fn on_grid(points: &[[f64; 2]], step: f64) -> Result<(), NumberViolation> {
    let is_multiple = |&value: &f64| {
        let multiple = (libm::round(value / step) * step).clamp(f64::MIN, f64::MAX);
        (multiple - value).abs() <= 2.0 * f64::EPSILON * value.abs()
    };
    let stray = points.iter().position(|point| !point.iter().all(is_multiple));
    stray.map_or(Ok(()), |index| Err(NumberViolation::OffGrid(index)))
}
