//! Our primitives as geometries.

use geo_traits::{LineStringTrait, LineTrait, PointTrait};

use crate::{Coordinates, Kernel, Point, Segment};

/// Implements `GeometryTrait` for a type that is always one kind of plane geometry in doubles.
#[doc(hidden)]
#[macro_export]
macro_rules! geometry_trait {
    (impl[$($generics:tt)*] $type:ty as $kind:ident) => {
        impl<$($generics)*> ::geo_traits::GeometryTrait for $type {
            type T = f64;
            type PointType<'g> = $crate::geometry_trait!(@Point $kind UnimplementedPoint)
            where Self: 'g;
            type LineStringType<'g> = $crate::geometry_trait!(@LineString $kind UnimplementedLineString)
            where Self: 'g;
            type PolygonType<'g> = $crate::geometry_trait!(@Polygon $kind UnimplementedPolygon)
            where Self: 'g;
            type MultiPointType<'g> = $crate::geometry_trait!(@MultiPoint $kind UnimplementedMultiPoint)
            where Self: 'g;
            type MultiLineStringType<'g> = $crate::geometry_trait!(@MultiLineString $kind UnimplementedMultiLineString)
            where Self: 'g;
            type MultiPolygonType<'g> = $crate::geometry_trait!(@MultiPolygon $kind UnimplementedMultiPolygon)
            where Self: 'g;
            type GeometryCollectionType<'g> = $crate::geometry_trait!(@GeometryCollection $kind UnimplementedGeometryCollection)
            where Self: 'g;
            type RectType<'g> = $crate::geometry_trait!(@Rect $kind UnimplementedRect)
            where Self: 'g;
            type TriangleType<'g> = $crate::geometry_trait!(@Triangle $kind UnimplementedTriangle)
            where Self: 'g;
            type LineType<'g> = $crate::geometry_trait!(@Line $kind UnimplementedLine)
            where Self: 'g;

            fn dim(&self) -> ::geo_traits::Dimensions {
                ::geo_traits::Dimensions::Xy
            }

            fn as_type(&self) -> ::geo_traits::GeometryType<
                '_, Self::PointType<'_>, Self::LineStringType<'_>, Self::PolygonType<'_>,
                Self::MultiPointType<'_>, Self::MultiLineStringType<'_>, Self::MultiPolygonType<'_>,
                Self::GeometryCollectionType<'_>, Self::RectType<'_>, Self::TriangleType<'_>,
                Self::LineType<'_>,
            > {
                ::geo_traits::GeometryType::$kind(self)
            }
        }
    };
    (@Point Point $other:ident) => { Self };
    (@Line Line $other:ident) => { Self };
    (@LineString LineString $other:ident) => { Self };
    (@Polygon Polygon $other:ident) => { Self };
    (@MultiPolygon MultiPolygon $other:ident) => { Self };
    (@$slot:ident $kind:ident $other:ident) => { ::geo_traits::$other<f64> };
}

geometry_trait!(impl[] Point as Point);

impl PointTrait for Point {
    type CoordType<'a> = (f64, f64);

    fn coord(&self) -> Option<(f64, f64)> {
        Some(self.coordinates().into())
    }
}

geometry_trait!(impl[K: Kernel] Segment<K> as Line);

/// Its ends are the nearest doubles.
impl<K: Kernel> LineTrait for Segment<K> {
    type CoordType<'a> = (f64, f64);

    fn start(&self) -> (f64, f64) {
        K::nearest(&self.start).into()
    }

    fn end(&self) -> (f64, f64) {
        K::nearest(&self.end).into()
    }
}

/// Some points as a line string.
#[derive(Clone, Copy, Debug)]
pub struct Path<'a, P> {
    points: &'a [P],
    /// Whether the first point comes again at the end.
    returns: bool,
}

impl<'a, P: Coordinates> Path<'a, P> {
    /// The path through these points.
    pub fn open(points: &'a [P]) -> Self {
        Self { points, returns: false }
    }

    /// The ring through these points, which ends where it starts.
    pub fn closed(points: &'a [P]) -> Self {
        let [first, last] = [points.first(), points.last()].map(|end| end.map(P::coordinates));
        Self { points, returns: first != last }
    }
}

geometry_trait!(impl[P: Coordinates] Path<'_, P> as LineString);

impl<P: Coordinates> LineStringTrait for Path<'_, P> {
    type CoordType<'a>
        = (f64, f64)
    where
        Self: 'a;

    fn num_coords(&self) -> usize {
        self.points.len() + usize::from(self.returns)
    }

    #[allow(unsafe_code, reason = "the trait asks for the keyword; the body is safe")]
    unsafe fn coord_unchecked(&self, position: usize) -> (f64, f64) {
        self.points.get(position).unwrap_or(&self.points[0]).coordinates().into()
    }
}
