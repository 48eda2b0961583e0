//! Measures of a region, and how it lies to points and to other regions.

use geo_kernel::{Error, Kernel, Rational, Side, ToPoint};
use geo_map::PlaneMap;
use geo_sweep::topology::{Network, Scene};

use super::Region;
use crate::measure::signed_area;
use crate::ring::winding_step;

/// How two regions lie to each other. One [`Region::relation`] answers all these questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    /// Whether some area is in the first region only, in the second only, and in both.
    first: bool,
    second: bool,
    both: bool,
    boundaries_meet: bool,
}

impl Relation {
    /// Whether they share a point.
    pub fn intersects(self) -> bool {
        self.both || self.boundaries_meet
    }

    /// Whether they share a point, but no area.
    pub fn touches(self) -> bool {
        self.boundaries_meet && !self.both
    }

    /// Whether every point of the second is in the first. That holds if the second is empty.
    pub fn contains(self) -> bool {
        !self.second
    }

    /// Whether every point of the first is in the second.
    pub fn is_within(self) -> bool {
        !self.first
    }

    /// Whether they have the same points, whatever their vertices.
    pub fn equals(self) -> bool {
        !self.first && !self.second
    }
}

impl<K: Kernel> Region<K> {
    /// The exact area, or `None` if it is unbounded.
    ///
    /// Each crossing among the vertices lengthens the denominator, so k of them cost O(k²) time.
    ///
    /// ```
    /// use geo_polygon::{FillRule, Region};
    ///
    /// let bow: Region = Region::from_rings([[[0, 0], [3, 2], [3, 0], [0, 1]]], FillRule::EvenOdd)?;
    /// assert_eq!(bow.area().unwrap().to_string(), "5/2");
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn area(&self) -> Option<Rational> {
        let exact = |point| K::Closed::to_rational(&point);
        self.is_bounded().then(|| signed_area(self.cycles().map(|cycle| cycle.points().map(exact))))
    }

    /// Whether a point is inside it, on its boundary or outside, in O(n) time. The point may be a
    /// constructed one.
    pub fn side(&self, point: &impl ToPoint<K::Closed>) -> Result<Side, Error> {
        let point = point.to_point().ok_or(Error::NotFinite { index: 0 })?;
        let (segments, x) = (self.tiling.rings().segments(), K::Closed::nearest(&point)[0]);
        let near = (0..segments.len()).filter(|&segment| {
            let [from, to] = segments.nearest_ends(segment);
            from[0].min(to[0]) <= x && x <= from[0].max(to[0])
        });
        let steps = near.map(|segment| {
            let ends = segments.ends(segment).map(|end| K::Closed::compare_xy(&end, &point));
            let [from, to] = segments.line(segment).map(K::lift);
            winding_step(ends, || K::Closed::orientation(&from, &to, &point))
        });
        Ok(match steps.sum::<Option<i32>>() {
            None => Side::On,
            Some(winding) if winding + i32::from(!self.is_bounded()) > 0 => Side::Inside,
            Some(_) => Side::Outside,
        })
    }

    /// How it lies to another region, in less time than a set operation takes.
    ///
    /// ```
    /// use geo_polygon::Region;
    ///
    /// let a: Region = Region::from_rectangles(&[[[0, 0], [1, 1]]])?;
    /// let relation = a.relation(&Region::from_rectangles(&[[[1, 1], [2, 2]]])?)?;
    /// assert!(relation.intersects() && relation.touches() && !relation.contains());
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn relation(&self, other: &Self) -> Result<Relation, Error> {
        let mut scene = Scene::default();
        self.push_onto(&mut scene)?;
        other.push_onto(&mut scene)?;
        let network = Network::new(&scene, usize::MAX)?;
        let labels = network.labels()?;
        let occurs = |operands| (0..network.face_count()).any(|face| labels.face(face) == operands);
        let [first, second, both] = [&[0][..], &[1], &[0, 1]].map(occurs);
        let is_shared = |vertex| (0..2).all(|operand| labels.vertex(vertex, operand) == Side::On);
        Ok(Relation { first, second, both, boundaries_meet: network.vertices().any(is_shared) })
    }
}
