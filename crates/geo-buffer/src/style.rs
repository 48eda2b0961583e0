//! What a buffer looks like at corners and ends, and how closely it follows its arcs.

use geo_kernel::Error;

/// The shape of a buffer outside a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Join {
    /// An arc around the corner.
    #[default]
    Round,
    /// The two sides run on until they meet, or are cut off square at the
    /// [mitre limit](Style::mitre_limit).
    Mitre,
    /// A straight line from the end of one side to the start of the next.
    Bevel,
}

/// The shape of a buffer at a point, and at the end of a path that is not closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cap {
    /// Half a disc. A point gets a disc.
    #[default]
    Round,
    /// Nothing beyond the end. A point gets nothing.
    Flat,
    /// Half a square. A point gets an upright square.
    Square,
}

/// The side of a path that gets a buffer, as one walks along it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flank {
    /// Both sides.
    #[default]
    Both,
    /// The left alone, with flat ends.
    Left,
    /// The right alone, with flat ends.
    Right,
}

macro_rules! names {
    ($($type:ident: $($variant:ident $name:literal),*;)*) => {$(
        impl $type {
            /// Every value, the default first.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in lower case.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }
    )*};
}

names! {
    Join: Round "round", Mitre "mitre", Bevel "bevel";
    Cap: Round "round", Flat "flat", Square "square";
    Flank: Both "both", Left "left", Right "right";
}

/// The options of a buffer. Its methods compute one.
///
/// In every style a buffer is a union: of the polygons, of a rectangle beside each edge, and of the
/// joins and caps. An erosion takes the rectangles and joins away from the polygons.
///
/// ```
/// use geo_buffer::{Cap, Geometry, Style};
///
/// let road = Geometry::path(vec![[0, 0], [9, 0]]);
/// let paved = Style::default().cap(Cap::Flat).buffer(&road, 2.0)?;
/// assert_eq!(paved[0].shell, [[0.0, -2.0], [9.0, -2.0], [9.0, 2.0], [0.0, 2.0]]);
/// # Ok::<(), geo_buffer::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub(crate) tolerance: Option<f64>,
    pub(crate) join: Join,
    pub(crate) mitre_limit: f64,
    pub(crate) cap: Cap,
    pub(crate) flank: Flank,
    pub(crate) limit: usize,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            tolerance: None,
            join: Join::Round,
            mitre_limit: Self::DEFAULT_MITRE_LIMIT,
            cap: Cap::Round,
            flank: Flank::Both,
            limit: Self::DEFAULT_LIMIT,
        }
    }
}

impl Style {
    /// The default [mitre limit](Self::mitre_limit).
    pub const DEFAULT_MITRE_LIMIT: f64 = 5.0;

    /// The default [limit](Self::limit).
    pub const DEFAULT_LIMIT: usize = 20_000_000;

    /// How far the outline may stray from the true one. By default it is a 200th of the distance,
    /// which gives a circle 32 sides. It is never finer than the doubles around the input.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The shape outside corners.
    #[must_use]
    pub fn join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// How many times the distance a mitre may reach along the bisector of its corner: at least one.
    #[must_use]
    pub fn mitre_limit(self, mitre_limit: f64) -> Self {
        Self { mitre_limit, ..self }
    }

    /// The shape at points and at the ends of paths.
    #[must_use]
    pub fn cap(self, cap: Cap) -> Self {
        Self { cap, ..self }
    }

    /// The side of paths that gets a buffer. Points and polygons have no sides, and ignore it.
    #[must_use]
    pub fn flank(self, flank: Flank) -> Self {
        Self { flank, ..self }
    }

    /// Gives up with [`Error::TooLarge`] rather than draw more vertices than this, or find more
    /// [crossings](geo_polygon::Operands::set_limit). An arc is counted before it is drawn.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// The tolerance at a distance, or [`Error::Invalid`] if one of the numbers cannot be used.
    pub fn tolerance_at(&self, distance: f64) -> Result<f64, Error> {
        let tolerance = self.tolerance.unwrap_or(distance.abs() / 200.0);
        if !distance.is_finite() {
            Err(Error::Invalid("the distance must be a finite number"))
        } else if !(0.0..=f64::MAX).contains(&tolerance) {
            Err(Error::Invalid("the tolerance must be a finite number, and not negative"))
        } else if !(1.0..=f64::MAX).contains(&self.mitre_limit) {
            Err(Error::Invalid("the mitre limit must be a finite number, and at least 1"))
        } else {
            Ok(tolerance)
        }
    }
}
