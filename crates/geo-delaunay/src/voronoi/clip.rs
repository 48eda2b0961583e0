use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Kernel, Point, ToPoint};

/// The part of the plane that Voronoi [`Cells`](crate::Cells) are cut to: a box, or any region.
#[derive(Clone, Debug, PartialEq)]
pub struct Clip {
    bounds: [[f64; 2]; 2],
    rings: Option<Vec<Vec<[f64; 2]>>>,
}

impl Clip {
    /// The box between its least and its greatest corner, which must enclose some area.
    pub fn rectangle(low: impl Coordinates, high: impl Coordinates) -> Result<Self, Error> {
        let bounds = [low.coordinates(), high.coordinates()];
        if !bounds.as_flattened().iter().all(|value| value.is_finite()) {
            return Err(Error::Invalid("the corners of the box must be finite"));
        }
        let clip = Self::around_doubles(bounds.into_iter());
        (clip.bounds == bounds && clip.has_room()).then_some(clip).ok_or(Error::Invalid(
            "the first corner of the box must be left of and below the second",
        ))
    }

    /// A box around points, with a tenth of their larger extent to spare on every side.
    ///
    /// A single point gets a margin of one, and no point counts as the origin. The margin is at
    /// least one double wide, and stops at the largest double.
    pub fn around<K: Kernel>(points: &[impl ToPoint<K>]) -> Self {
        let [low, high] = Self::around_doubles(points.iter().map(ToPoint::to_nearest)).bounds;
        let tenth = |axis: usize| (0.5 * high[axis] - 0.5 * low[axis]) / 5.0;
        let margin = if low == high { 1.0 } else { tenth(0).max(tenth(1)) };
        let widen = |value: f64| (value + margin).max(value.next_up()).min(f64::MAX);
        Self { bounds: [low.map(|value| 0.0 - widen(-value)), high.map(widen)], rings: None }
    }

    /// What some rings enclose an odd number of times, whichever way they wind.
    ///
    /// They may cross, touch or have no area. An error names the first ring that is not finite.
    pub fn region<P: Coordinates>(rings: &[impl AsRef<[P]>]) -> Result<Self, Error> {
        let doubles = |ring: &[P]| ring.iter().map(P::coordinates).collect::<Vec<_>>();
        let rings: Vec<_> = rings.iter().map(|ring| doubles(ring.as_ref())).collect();
        let is_finite = |ring: &Vec<_>| ring.iter().all(|&point| Point::new(point).is_some());
        if let Some(index) = rings.iter().position(|ring| !is_finite(ring)) {
            return Err(Error::NotFinite { index });
        }
        let bounds = Self::around_doubles(rings.iter().flatten().copied()).bounds;
        Ok(Self { bounds, rings: Some(rings) })
    }

    /// The least and the greatest corner of the box, or of the box around the region.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        self.bounds
    }

    /// The rings of a region, or `None` for a box.
    pub fn rings(&self) -> Option<&[Vec<[f64; 2]>]> {
        self.rings.as_deref()
    }

    /// Whether the bounds enclose any area.
    pub(super) fn has_room(&self) -> bool {
        let [low, high] = self.bounds;
        low[0] < high[0] && low[1] < high[1]
    }

    /// The least box that holds the points, within the finite doubles and without negative zero.
    fn around_doubles(points: impl Iterator<Item = [f64; 2]>) -> Self {
        let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
        for point in points {
            for (axis, value) in point.into_iter().enumerate() {
                low[axis] = if value < low[axis] { value } else { low[axis] };
                high[axis] = if value > high[axis] { value } else { high[axis] };
            }
        }
        let bounds = if low[0] > high[0] || low[1] > high[1] { [[0.0; 2]; 2] } else { [low, high] };
        let tidy = |value: f64| value.clamp(f64::MIN, f64::MAX) + 0.0;
        Self { bounds: bounds.map(|corner| corner.map(tidy)), rings: None }
    }
}
