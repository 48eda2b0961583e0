//! Distances between geometries. If two do not meet, a vertex of one is among their nearest points.

mod gap;
mod search;

use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};

use self::gap::Gap;
use self::search::Goal;
use crate::tree::{Shape, boxes};
use crate::{Predicate, relate};

/// An exact distance, with two points that are so far apart.
///
/// ```
/// use geo_relate::{Distance, Geometry};
///
/// let road = Geometry::path(vec![[0, 0], [4, 4]]);
/// let walk = geo_relate::distance(&[0.0, 2.0], &road)?.unwrap();
/// assert_eq!(walk.points()?.map(|point| point.nearest()), [[0.0, 2.0], [1.0, 1.0]]);
///
/// // The double nearest to √2 is a little more than √2.
/// assert_eq!(walk.value(), 2f64.sqrt());
/// assert!(walk.compare(&Distance::new(walk.value())?).is_lt());
/// # Ok::<(), geo_relate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Distance<K: Kernel = Filtered> {
    gap: Gap<K::Point>,
    value: f64,
    ends: Ends<K>,
}

/// Where the nearest points of two geometries are.
#[derive(Clone, Debug)]
enum Ends<K: Kernel> {
    /// At the ends of the gap, which starts on the first.
    Forward,
    Backward,
    /// At this point of both. The gap is any of no length.
    Common(ClosedPoint<K>),
}

impl<K: Kernel> Distance<K> {
    /// The distance from the origin to (`length`, 0). The length must be finite and not negative.
    pub fn new(length: f64) -> Result<Self, Error> {
        let refusal = Error::Invalid("a distance must be finite and not negative");
        Self::between(&[0.0; 2], &[length, 0.0]).ok().filter(|_| length >= 0.0).ok_or(refusal)
    }

    /// The distance between two points, which an error numbers 0 and 1.
    pub fn between<P: ToPoint<K>>(a: &P, b: &P) -> Result<Self, Error> {
        let convert = |point: &P, index| point.to_point().ok_or(Error::NotFinite { index });
        Ok(Self::of(Gap::Points([convert(a, 0)?, convert(b, 1)?]), Ends::Forward))
    }

    fn of(gap: Gap<K::Point>, ends: Ends<K>) -> Self {
        Self { value: gap::value::<K>(gap.as_ref()), gap, ends }
    }

    /// The nearest double, or infinity beyond their range.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The exact order of two distances.
    pub fn compare(&self, other: &Self) -> Ordering {
        let exactly = || gap::compare::<K>(self.gap.as_ref(), other.gap.as_ref());
        self.value.total_cmp(&other.value).then_with(exactly)
    }

    /// A point of the first geometry and a point of the second, which are so far apart. It fails only
    /// if a kernel that rounds overflows.
    pub fn points(&self) -> Result<[ClosedPoint<K>; 2], Error> {
        let ends = || gap::ends::<K>(self.gap.as_ref()).ok_or(Error::Inconsistent);
        match &self.ends {
            Ends::Forward => ends(),
            Ends::Backward => ends().map(|[start, end]| [end, start]),
            Ends::Common(point) => Ok([point.clone(), point.clone()]),
        }
    }

    /// Whether it is that of two geometries that meet.
    pub(crate) fn is_contact(&self) -> bool {
        matches!(self.ends, Ends::Common(_))
    }

    /// A double that is no less.
    pub(crate) fn ceiling(&self) -> f64 {
        self.value.next_up()
    }
}

/// The distance between two geometries, unless one is empty or it exceeds `most`.
pub(crate) fn between<K: Kernel>(
    shapes: [Shape<K>; 2],
    most: Option<&Distance<K>>,
    limit: usize,
) -> Result<Option<Distance<K>>, Error> {
    if let Some(point) = relate::common_point(shapes, limit)? {
        let any = shapes[0].vertex(0);
        return Ok(Some(Distance::of(Gap::Points([any, any]).cloned(), Ends::Common(point))));
    }
    let goal = Goal { bound: most.map_or(f64::INFINITY, Distance::ceiling), enough: None };
    let distance = search::nearest(shapes, goal).map(|link| {
        Distance::of(link.gap.cloned(), if link.from == 0 { Ends::Forward } else { Ends::Backward })
    });
    Ok(distance.filter(|distance| most.is_none_or(|most| distance.compare(most).is_le())))
}

pub(crate) fn is_within<K: Kernel>(
    shapes: [Shape<K>; 2],
    most: &Distance<K>,
    limit: usize,
) -> Result<bool, Error> {
    let goal = Goal { bound: most.ceiling(), enough: Some(most.gap.as_ref()) };
    Ok(boxes::gap(shapes[0].bounds(), shapes[1].bounds()) <= goal.bound
        && (relate::holds(shapes, Predicate::Intersects, limit)?
            || search::nearest(shapes, goal).is_some_and(|link| link.is_enough(goal))))
}
