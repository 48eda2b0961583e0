use crate::{Affine, ClosedPoint, Filtered, Kernel, Orientation, Rational, RationalPoint, Side};

/// A circle, given by three points on it or by its centre and one point on it.
#[derive(Clone, Debug)]
pub struct Circle<K: Kernel = Filtered> {
    center: ClosedPoint<K>,
    pub(crate) definition: Definition<K::Point>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub(crate) enum Definition<P> {
    /// Counter-clockwise.
    Through([P; 3]),
    Around {
        center: P,
        rim: P,
    },
}

impl<K: Kernel> Circle<K> {
    /// The circle around `center` that passes through `rim`. Its radius may be zero.
    pub fn new(center: K::Point, rim: K::Point) -> Self {
        Self { center: K::lift(&center), definition: Definition::Around { center, rim } }
    }

    /// The circle through three points in any order, or `None` if they are collinear.
    pub fn through(a: K::Point, b: K::Point, c: K::Point) -> Option<Self> {
        let center = K::circumcenter(&a, &b, &c)?;
        let clockwise = K::orientation(&a, &b, &c) == Orientation::Clockwise;
        let points = if clockwise { [a, c, b] } else { [a, b, c] };
        Some(Self { center, definition: Definition::Through(points) })
    }

    /// Its centre.
    pub fn center(&self) -> &ClosedPoint<K> {
        &self.center
    }

    /// The square of its radius.
    pub fn squared_radius(&self) -> Rational {
        let [center, rim] = self.center_and_rim().map(|point| point.to_vector());
        (&rim - &center).squared_length()
    }

    /// Where a point lies relative to it.
    pub fn side(&self, point: &K::Point) -> Side {
        match &self.definition {
            Definition::Through([a, b, c]) => K::in_circle(a, b, c, point),
            Definition::Around { center, rim } => {
                Side::from_sign(K::compare_distances(center, rim, center, point))
            }
        }
    }

    /// A point exactly on the circle, about `angle` radians counter-clockwise from the first point
    /// that was given on it. The arguments are those of [`Affine::rotation`].
    ///
    /// ```
    /// use geo_kernel::{Circle, Lazy, LazyPoint, Point, Side};
    ///
    /// let [center, rim] = [[0.1, 0.2], [1.0, 0.0]].map(|xy| Point::new(xy).unwrap().into());
    /// let circle = Circle::<Lazy>::new(center, rim);
    /// let point: LazyPoint = circle.point_at(1.0, 1e-9).unwrap();
    /// assert_eq!(circle.side(&point), Side::On);
    /// ```
    pub fn point_at(&self, angle: f64, tolerance: f64) -> Option<ClosedPoint<K>> {
        let [center, rim] = self.center_and_rim().map(|point| point.to_vector());
        let spoke = Affine::rotation(angle, tolerance)?.apply_to_vector(&(&rim - &center));
        K::from_rational(&(&center + &spoke).into())
    }

    fn center_and_rim(&self) -> [RationalPoint; 2] {
        let (Definition::Through([rim, ..]) | Definition::Around { rim, .. }) = &self.definition;
        [K::Closed::to_rational(&self.center), K::to_rational(rim)]
    }
}
