//! Voronoi diagrams of segments and medial axes, on their way to a checker.

use geo_check::{MedialViolation, SegmentDiagram};
use geo_kernel::{Error, Kernel, Lazy, LazyPoint};
use geo_medial::{Dart, Disc, EdgeKind, MedialAxis, PlaneMap, Region, SegmentVoronoi};

use crate::drawing::lazy;

/// The coordinates and the radius.
pub(crate) fn numbers(Disc { center: [x, y], radius }: Disc) -> [f64; 3] {
    [x, y, radius]
}

/// Hands a diagram to a checker.
macro_rules! claim {
    ($diagram:expr) => {
        &SegmentDiagram {
            points: &lazy::<K::Closed>($diagram.points()),
            segments: $diagram.segments(),
            map: $diagram,
            site: &|dart| $diagram.site(dart),
            disc: &|vertex| $diagram.disc(vertex).map(numbers),
        }
    };
}

pub(crate) fn check_diagram<K: Kernel>(diagram: &SegmentVoronoi<K>) -> Result<(), MedialViolation> {
    geo_check::segment_voronoi::<Lazy, _>(claim!(diagram))
}

/// The edges that are not segments.
pub(crate) fn bisectors<K: Kernel>(diagram: &SegmentVoronoi<K>) -> impl Iterator<Item = Dart> {
    diagram.edges().filter(|&dart| diagram.kind(dart) != EdgeKind::Segment)
}

/// A tolerance that looks smooth in a picture of this box.
pub(crate) fn smooth([low, high]: [[f64; 2]; 2]) -> f64 {
    let share = |axis: usize| high[axis] / 1e4 - low[axis] / 1e4;
    share(0).max(share(1)).max(f64::MIN_POSITIVE)
}

/// A medial axis in doubles.
pub(crate) struct Skeleton {
    /// The coordinates and the clearance along each branch.
    pub(crate) branches: Vec<(Dart, Vec<[f64; 3]>)>,
    pub(crate) largest: Option<Disc>,
    tolerance: f64,
}

impl Skeleton {
    /// The default tolerance is a thousandth of the largest clearance.
    pub(crate) fn new<K: Kernel>(
        axis: &MedialAxis<K>,
        tolerance: Option<f64>,
    ) -> Result<Self, Error> {
        let largest = axis.largest_disc();
        let default = largest.map_or(0.0, |disc| disc.radius / 1e3).max(f64::MIN_POSITIVE);
        let tolerance = tolerance.unwrap_or(default);
        let lines = axis.polylines(tolerance)?.into_iter();
        let lines = lines.map(|line| line.into_iter().map(numbers).collect());
        Ok(Self {
            branches: axis.branches().iter().copied().zip(lines).collect(),
            largest,
            tolerance,
        })
    }

    pub(crate) fn check<K: Kernel>(
        &self,
        region: &Region<impl Kernel>,
        axis: &MedialAxis<K>,
    ) -> Result<(), MedialViolation> {
        let (Self { branches, largest, tolerance }, diagram) = (self, axis.diagram());
        let largest = largest.map(numbers);
        geo_check::medial_axis::<Lazy, _>(
            &rings(region),
            claim!(diagram),
            branches,
            *tolerance,
            largest,
        )
    }

    /// The polylines, without repeated points. A branch that rounds to one point is left out.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Vec<[f64; 3]>> {
        self.branches.iter().filter_map(|(_, line)| {
            let mut line = line.clone();
            line.dedup_by(|a, b| a[..2] == b[..2]);
            (line.len() > 1).then_some(line)
        })
    }
}

fn rings<K: Kernel>(region: &Region<K>) -> Vec<Vec<LazyPoint>> {
    region.cycles().map(|cycle| lazy::<K::Closed>(&Vec::from_iter(cycle.points()))).collect()
}
