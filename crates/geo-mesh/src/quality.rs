//! What is asked of a mesh.

use core::fmt;

use geo_kernel::Error;

/// The bounds on the triangles of a mesh. By default no angle is below 20 degrees, and any area will do.
///
/// Where several bounds on the area apply, the least does.
///
/// ```
/// use geo_mesh::Quality;
/// use geo_polygon::Polygon;
///
/// let field = Polygon::from(vec![[0, 0], [8, 0], [8, 8], [0, 8]]);
/// let near_the_well = |[x, y]: [f64; 2]| 0.001 + (x * x + y * y) / 100.0;
/// let mesh = geo_mesh::mesh(&field, &Quality::default().max_area_at(&near_the_well))?;
/// assert!(mesh.points().iter().filter(|[x, y]| x + y < 1.0).count() > 30);
/// # Ok::<(), geo_mesh::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Quality<'a> {
    pub(crate) min_angle: f64,
    max_area: f64,
    max_areas: &'a [f64],
    max_area_at: Option<&'a (dyn Fn([f64; 2]) -> f64 + Sync)>,
    pub(crate) mode: Mode,
    pub(crate) limit: usize,
}

/// How a mesh treats the segments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// They are split only as the bounds require. The mesh is constrained Delaunay.
    #[default]
    Constrained,
    /// They are split until no vertex lies inside the circle that has a piece for its diameter. The mesh
    /// is then Delaunay, and the centre of each triangle's circle lies in its own region.
    Conforming,
    /// No point is added on the boundary, so the mesh fits its neighbours, and triangles near long
    /// edges may stay thin. Segments inside are split as usual.
    KeepBoundary,
}

impl Default for Quality<'_> {
    fn default() -> Self {
        Self {
            min_angle: Self::DEFAULT_ANGLE,
            max_area: f64::INFINITY,
            max_areas: &[],
            max_area_at: None,
            mode: Mode::default(),
            limit: Self::DEFAULT_LIMIT,
        }
    }
}

impl<'a> Quality<'a> {
    /// The [`min_angle`](Self::min_angle) unless one is given.
    pub const DEFAULT_ANGLE: f64 = 20.0;

    /// The greatest [`min_angle`](Self::min_angle) that is tried. Beyond it refinement seldom ends.
    pub const MAX_ANGLE: f64 = 34.0;

    /// The [`limit`](Self::limit) unless one is given. So many triangles take about 2 GB.
    pub const DEFAULT_LIMIT: usize = 30_000_000;

    /// The least angle, in degrees from 0 to [`MAX_ANGLE`](Self::MAX_ANGLE).
    pub fn min_angle(self, min_angle: f64) -> Self {
        Self { min_angle, ..self }
    }

    /// The greatest area of any triangle. It must be positive.
    pub fn max_area(self, max_area: f64) -> Self {
        Self { max_area, ..self }
    }

    /// The greatest area in each region. Infinity is no bound, and later regions have none.
    pub fn max_areas(self, max_areas: &'a [f64]) -> Self {
        Self { max_areas, ..self }
    }

    /// The greatest area of a triangle, from its centroid. The same place must get the same answer.
    pub fn max_area_at(self, function: &'a (dyn Fn([f64; 2]) -> f64 + Sync)) -> Self {
        Self { max_area_at: Some(function), ..self }
    }

    /// How the segments are treated.
    pub fn mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    /// Gives up with [`Error::TooLarge`] at more triangles than this, or as many crossings and overlaps
    /// of segments. Where the bounds on the area alone need more, it does so at once.
    pub fn limit(self, triangles: usize) -> Self {
        // Darts must have numbers in `u32`, those outside the domain too.
        Self { limit: triangles.min(400_000_000), ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        if !(0.0..=Self::MAX_ANGLE).contains(&self.min_angle) {
            return Err(Error::Invalid("the least angle must be from 0 to 34 degrees"));
        }
        self.max_areas.iter().chain([&self.max_area]).try_for_each(|&area| positive(area).map(drop))
    }

    /// The bound that holds all over a region.
    #[inline]
    pub(crate) fn area_in(&self, region: u32) -> f64 {
        self.max_areas.get(region as usize).map_or(self.max_area, |own| own.min(self.max_area))
    }

    /// The bound on a triangle.
    #[inline]
    pub(crate) fn area_of(&self, corners: [[f64; 2]; 3], region: u32) -> Result<f64, Error> {
        match self.max_area_at {
            None => Ok(self.area_in(region)),
            Some(function) => Ok(positive(function(centroid(corners)))?.min(self.area_in(region))),
        }
    }
}

fn positive(area: f64) -> Result<f64, Error> {
    if area > 0.0 { Ok(area) } else { Err(Error::Invalid("the greatest area must be positive")) }
}

pub(crate) fn centroid([a, b, c]: [[f64; 2]; 3]) -> [f64; 2] {
    [0, 1].map(|axis| (a[axis] / 3.0 + b[axis] / 3.0 + c[axis] / 3.0).clamp(f64::MIN, f64::MAX))
}

impl fmt::Debug for Quality<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { min_angle, max_area, max_areas, mode, .. } = self;
        write!(f, "Quality({min_angle} degrees, area {max_area} and {max_areas:?}, {mode:?})")
    }
}
