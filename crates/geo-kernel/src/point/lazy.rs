use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::fmt;
use core::marker::PhantomData;

use crate::formula::{Circumcenter, Construction};
use crate::number::{Ball, Homogeneous, Long, Wide};
use crate::{Coordinates, Exact, Lazy, Point, Rational, RationalPoint, ToPoint, Vector};

/// An exact point that is cheap to use: the point of [`Lazy`].
///
/// It holds its nearest doubles and, unless it is known to equal them, what defines it: a
/// construction on input points, or rational coordinates. A definition never refers to another, so
/// no chain of constructions can exhaust the stack. Clones share the definition.
#[derive(Clone)]
pub struct LazyPoint {
    nearest: [f64; 2],
    definition: Option<Arc<Definition<dyn Source>>>,
}

/// A triangle whose circle is this many times its size counts as a sliver. It only affects the speed.
const SLIVER: f64 = (1 << 24) as f64;

struct Definition<S: ?Sized> {
    refined: Vector<Wide>,
    source: S,
}

trait Source: Send + Sync {
    fn evaluate(&self) -> Cow<'_, Homogeneous>;
}

impl Source for Homogeneous {
    fn evaluate(&self) -> Cow<'_, Homogeneous> {
        Cow::Borrowed(self)
    }
}

/// A construction whose denominator is known not to be zero.
struct Recipe<F, const N: usize>([Point; N], PhantomData<fn() -> F>);

impl<F: Construction<N>, const N: usize> Recipe<F, N> {
    fn try_evaluate(&self) -> Option<Homogeneous> {
        let points = self.0.map(|point| Homogeneous::from_doubles(point.coordinates()));
        Homogeneous::construct::<F, N>(points.each_ref())
    }
}

impl<F: Construction<N>, const N: usize> Source for Recipe<F, N> {
    fn evaluate(&self) -> Cow<'_, Homogeneous> {
        Cow::Owned(self.try_evaluate().expect("the filter proved the denominator nonzero"))
    }
}

impl LazyPoint {
    /// The double nearest to each coordinate; infinite beyond the range of doubles.
    #[inline]
    pub fn nearest(&self) -> [f64; 2] {
        self.nearest
    }

    /// The exact coordinates.
    pub fn to_rational(&self) -> RationalPoint {
        match self.as_doubles() {
            Some(point) => point.into(),
            None => RationalPoint::from_homogeneous(self.homogeneous().into_owned()),
        }
    }

    /// Builds a point from input points, in big integers only if double-doubles cannot round it.
    #[inline]
    pub(crate) fn construct<F: Construction<N>, const N: usize>(
        points: [Point; N],
    ) -> Option<Self> {
        let wide = points.each_ref().map(Point::vector::<Wide>);
        let (offset, divisor) = F::offset(&wide);
        let refined = (wide.first()? + &offset.map(|value| value / divisor)).map(Wide::normalized);
        let source = Recipe::<F, N>(points, PhantomData);
        match (refined.x.nearest(), refined.y.nearest()) {
            (Some(x), Some(y)) => Some(Self::new([x, y], refined, source)),
            _ => source.try_evaluate().map(Self::from_homogeneous),
        }
    }

    /// The centre of a circle. That of a sliver is found again in more bits, since its area cancels
    /// most of a double-double, and each predicate on it would then need big integers.
    #[inline]
    pub(crate) fn circumcenter(points: [Point; 3]) -> Option<Self> {
        let center = Self::construct::<Circumcenter, 3>(points)?;
        let [x, y] = points[0].coordinates();
        let reach = |[to_x, to_y]: [f64; 2]| (to_x - x).abs() + (to_y - y).abs();
        let size = reach(points[1].coordinates()) + reach(points[2].coordinates());
        let is_sliver = reach(center.nearest) > SLIVER * size && center.definition.is_some();
        Some(is_sliver.then(|| center.sharpened(points)).flatten().unwrap_or(center))
    }

    #[cold]
    fn sharpened(&self, points: [Point; 3]) -> Option<Self> {
        let long = points.each_ref().map(Point::vector::<Long>);
        let (offset, divisor) = Circumcenter::offset(&long);
        let Vector { x, y } = &long[0].scaled(&divisor) + &offset;
        let refined = Vector { x: x.quotient(divisor)?, y: y.quotient(divisor)? };
        // The centres of equal slivers tie, so the exact value will be asked for many times.
        let exact = Recipe::<Circumcenter, 3>(points, PhantomData).try_evaluate()?;
        Some(Self::new(self.nearest, refined, exact))
    }

    #[inline]
    fn new(nearest: [f64; 2], refined: Vector<Wide>, source: impl Source + 'static) -> Self {
        if refined.x.is_double() && refined.y.is_double() {
            return Self { nearest, definition: None };
        }
        Self { nearest, definition: Some(Arc::new(Definition { refined, source })) }
    }

    #[cold]
    pub(crate) fn from_homogeneous(exact: Homogeneous) -> Self {
        let nearest = exact.nearest();
        let [x, y] = exact.fractions();
        let refined = Vector { x: refine(&x, nearest[0]), y: refine(&y, nearest[1]) };
        Self::new(nearest, refined, exact)
    }

    /// The point as two doubles, if it is known to be that.
    #[inline]
    pub(crate) fn as_doubles(&self) -> Option<Point> {
        if self.definition.is_none() { Point::new(self.nearest) } else { None }
    }

    /// Whether the point is known to equal `other` without any arithmetic.
    #[inline]
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        match (&self.definition, &other.definition) {
            (Some(own), Some(other)) => Arc::ptr_eq(own, other),
            (None, None) => self.nearest == other.nearest,
            _ => false,
        }
    }

    #[inline(always)]
    pub(crate) fn ball(&self) -> Vector<Ball> {
        let ball = if self.definition.is_none() { Ball::from } else { Ball::rounding_to };
        Vector::from(self.nearest).map(ball)
    }

    #[inline]
    pub(crate) fn wide(&self) -> Vector<Wide> {
        match &self.definition {
            Some(definition) => definition.refined,
            None => Vector::from(self.nearest).map(Wide::from),
        }
    }

    pub(crate) fn homogeneous(&self) -> Cow<'_, Homogeneous> {
        match &self.definition {
            Some(definition) => definition.source.evaluate(),
            None => Cow::Owned(Homogeneous::from_doubles(self.nearest)),
        }
    }
}

/// A fraction to twice the precision of its nearest double.
pub(crate) fn refine(value: &Rational, nearest: f64) -> Wide {
    let Some(rounded) = Rational::from_float(nearest) else {
        return Wide::rounding_to(nearest, nearest);
    };
    let excess = value.numer() * rounded.denom() - rounded.numer() * value.denom();
    if excess.bits() == 0 {
        return Wide::from(nearest);
    }
    let excess = Rational::new_raw(excess, value.denom() * rounded.denom());
    Wide::rounding_to(nearest, crate::nearest_double(&excess))
}

impl From<Point> for LazyPoint {
    #[inline]
    fn from(point: Point) -> Self {
        Self { nearest: point.coordinates(), definition: None }
    }
}

impl From<&RationalPoint> for LazyPoint {
    fn from(point: &RationalPoint) -> Self {
        Self { nearest: point.nearest(), ..Self::from_homogeneous(point.homogeneous().clone()) }
    }
}

impl ToPoint<Lazy> for LazyPoint {
    #[inline]
    fn to_point(&self) -> Option<Self> {
        Some(self.clone())
    }

    #[inline]
    fn to_nearest(&self) -> [f64; 2] {
        self.nearest
    }
}

impl ToPoint<Exact> for LazyPoint {
    fn to_point(&self) -> Option<RationalPoint> {
        Some(self.to_rational())
    }

    #[inline]
    fn to_nearest(&self) -> [f64; 2] {
        self.nearest
    }
}

impl fmt::Debug for LazyPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let about = if self.definition.is_some() { "about " } else { "" };
        write!(f, "LazyPoint({about}{:?}, {:?})", self.nearest[0], self.nearest[1])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kernel;

    /// Whether the bound leaves fewer than 80 bits of a number of this size.
    fn is_blurred(number: Wide, size: f64) -> bool {
        let blur = number + -number + Wide::from(size / 2f64.powi(79));
        blur.sign().is_none()
    }

    #[test]
    fn the_centre_of_a_sliver_keeps_eighty_bits_and_encloses_the_exact_one() {
        let on_line =
            |at: u32| Point::new([at, 3 * at].map(|tenths| f64::from(tenths) / 10.0)).unwrap();
        let mut sharpened = 0;
        for points in (2000..2200).map(|start| [0, 1, 3].map(|at| on_line(start + at))) {
            let Some(center) = LazyPoint::circumcenter(points) else { continue };
            let plain = LazyPoint::construct::<Circumcenter, 3>(points).unwrap();
            let size = center.nearest[0].abs() + center.nearest[1].abs();
            sharpened += usize::from(is_blurred(plain.wide().x, size));

            let [a, b, c] = points.map(RationalPoint::from);
            let exact = Exact::circumcenter(&a, &b, &c).unwrap();
            let (Vector { x, y }, [exact_x, exact_y]) =
                (center.wide(), exact.homogeneous().fractions());
            for (own, exact, nearest) in
                [(x, exact_x, center.nearest[0]), (y, exact_y, center.nearest[1])]
            {
                let gap = own - refine(&exact, nearest);
                assert!(
                    !is_blurred(own, size) && gap.sign().is_none_or(|sign| sign.is_eq()),
                    "{points:?}"
                );
            }
        }
        assert!(sharpened > 50, "{sharpened}");
    }
}
