use alloc::borrow::Cow;
use alloc::sync::Arc;
use core::fmt;
use core::marker::PhantomData;

use crate::formula::Construction;
use crate::number::{Ball, Homogeneous, Wide};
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
