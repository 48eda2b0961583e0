use core::fmt;

use geo_map::Site;

/// Why a Voronoi diagram of segments, or a medial axis, is wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum MedialViolation {
    /// A coordinate or a radius is NaN or infinite, and so cannot be judged.
    NotFinite,
    /// The darts do not keep the laws of a plane map.
    BrokenMap,
    /// This site does not exist, or is a segment without length.
    UnknownSite(Site),
    /// This site has no cell, or several, or one that is not whole.
    WrongCell(Site),
    /// The disc around a point of a cell's border does not touch the cell's site.
    NotTouching {
        /// The site.
        site: Site,
        /// The centre of the disc.
        place: [f64; 2],
    },
    /// The edge between these sites runs the wrong way or too far, so cells overlap.
    Folded([Site; 2]),
    /// The unbounded edges do not turn once around the sites.
    NotOnceAround,
    /// The segments of the diagram are not the edges of the polygons.
    WrongBoundary,
    /// The axis lacks the edge between these sites, repeats it, or should not have it.
    WrongBranch([Site; 2]),
    /// A polyline strays from its branch near this place.
    Strays([f64; 2]),
    /// The disc that is called the largest is not.
    NotLargest,
}

impl fmt::Display for MedialViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite => f.write_str("a point or a vertex is beyond the range of doubles"),
            Self::BrokenMap => f.write_str("the darts do not form a plane map"),
            Self::UnknownSite(site) => write!(f, "there is no site {site:?}"),
            Self::WrongCell(site) => write!(f, "site {site:?} does not have one whole cell"),
            Self::NotTouching { site, place } => {
                write!(f, "the disc around {place:?} does not touch site {site:?}")
            }
            Self::Folded(sites) => write!(f, "cells overlap at the edge between {sites:?}"),
            Self::NotOnceAround => f.write_str("the unbounded edges do not turn once around"),
            Self::WrongBoundary => f.write_str("the sites are not the edges of the polygons"),
            Self::WrongBranch(sites) => write!(f, "the axis is wrong about the edge of {sites:?}"),
            Self::Strays(place) => write!(f, "a polyline strays from the axis near {place:?}"),
            Self::NotLargest => f.write_str("the disc is not the largest inside"),
        }
    }
}

impl core::error::Error for MedialViolation {}
