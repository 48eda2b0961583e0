//! Set operations and overlays against their input.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Filtered, Kernel, ToPoint};
use geo_support::parallel;

use super::chains::Chains;
use super::compare::{exactly, within};
use super::outline::Outline;
use super::pile::{Label, Pile};
use super::validity::{fitting_faces, valid_and_oriented};
use super::{NONE, PolygonViolation, Tolerance, pool};

/// Checks that `result` is the valid multipolygon, shells counter-clockwise and holes clockwise,
/// that a set operation gives.
///
/// An operand is the union of its polygons. A polygon is any rings, and holds the points whose
/// winding number it `fills`. The result holds the points that it `keeps`, given the operands that
/// cover them in increasing order. A point that none covers is never kept.
///
/// It takes O((n + k)(log n + d)) time for n edges that meet k times, in polygons that lie d deep.
/// Where those of one operand pile up it unites neighbours first, and most of k and d stay hidden.
///
/// ```
/// use geo_check::{PolygonRule, Tolerance, set_operation};
/// use geo_check::Filtered;
///
/// let (a, b) = ([[0, 0], [3, 0], [0, 1]], [[1, -1], [4, -1], [4, 2], [1, 2]]);
/// let (operands, common) = ([vec![vec![&a[..]]], vec![vec![&b[..]]]], [[1.0, 0.0], [3.0, 0.0], [1.0, 2.0 / 3.0]]);
/// let (odd, both) = (|winding| winding % 2 != 0, |covering: &[usize]| covering.len() == 2);
/// let check = |tolerance| set_operation::<Filtered>(&operands, odd, both, &[vec![&common]], tolerance);
/// assert_eq!(check(Tolerance::Doubles), Ok(()));
/// assert_eq!(check(Tolerance::Exact).unwrap_err().rule, PolygonRule::Missing);
/// ```
pub fn set_operation<K: ExactKernel>(
    operands: &[Vec<Vec<&[impl ToPoint<K>]>>],
    fills: impl Fn(i32) -> bool + Sync,
    keeps: impl Fn(&[usize]) -> bool + Sync,
    result: &[Vec<&[impl ToPoint<K::Closed>]>],
    tolerance: Tolerance,
) -> Result<(), PolygonViolation> {
    let label = &mut |covering: &[usize]| if keeps(covering) { 0 } else { NONE };
    Input::<K>::new(operands, &fills)?.check(&fills, label, result, Shape::Multipolygon, tolerance)
}

/// Checks that `faces` are the overlay of some features, and that `covers` lists the features that
/// cover each, in increasing order. The features of all layers come in one list.
///
/// A feature is like an operand of [`set_operation`], which also gives the cost. Each face must be a
/// valid polygon, its shell counter-clockwise and its holes clockwise. No two
/// may overlap, and neighbours must have the same vertices along the edges that they share.
///
/// ```
/// use geo_check::{Tolerance, overlay};
/// use geo_check::Filtered;
///
/// let strip = |from, to| [[from, 0], [to, 0], [to, 1], [from, 1]];
/// let (whole, left, right) = (strip(0, 2), strip(0, 1), strip(1, 2));
/// let features = [vec![vec![&whole[..]]], vec![vec![&right[..]]]];
/// let faces = [vec![&left[..]], vec![&right[..]]];
/// let check = |covers: [Vec<usize>; 2]| {
///     overlay::<Filtered>(&features, |winding| winding != 0, &faces, &covers, Tolerance::Exact)
/// };
/// assert!(check([vec![0], vec![0, 1]]).is_ok() && check([vec![0], vec![1]]).is_err());
/// ```
pub fn overlay<K: ExactKernel>(
    features: &[Vec<Vec<&[impl ToPoint<K>]>>],
    fills: impl Fn(i32) -> bool + Sync,
    faces: &[Vec<&[impl ToPoint<K::Closed>]>],
    covers: &[Vec<usize>],
    tolerance: Tolerance,
) -> Result<(), PolygonViolation> {
    let mut known = BTreeMap::<Vec<usize>, u32>::new();
    let mut label = |covering: &[usize]| {
        let fresh = known.len() as u32;
        known
            .get(covering)
            .copied()
            .unwrap_or_else(|| *known.entry(covering.into()).or_insert(fresh))
    };
    let labels: Vec<_> =
        (0..faces.len()).map(|face| label(covers.get(face).map_or(&[], |c| c))).collect();
    Input::<K>::new(features, &fills)?.check(
        &fills,
        &mut label,
        faces,
        Shape::Faces(&labels),
        tolerance,
    )
}

struct Input<K: Kernel> {
    /// Each polygon is a part.
    chains: Chains<K>,
    /// The operand of each part.
    owners: Vec<usize>,
    largest: f64,
}

/// What the polygons of a result are.
#[derive(Clone, Copy)]
enum Shape<'a> {
    Multipolygon,
    /// With these labels.
    Faces(&'a [u32]),
}

impl<K: Kernel> Input<K> {
    fn new<P: ToPoint<K>>(
        operands: &[Vec<Vec<&[P]>>],
        fills: &dyn Fn(i32) -> bool,
    ) -> Result<Self, PolygonViolation> {
        let mut input = Self { chains: Chains::default(), owners: Vec::new(), largest: 0.0 };
        for (operand, polygons) in operands.iter().enumerate() {
            for polygon in polygons.iter().flat_map(|rings| pool::groups::<K, P>(rings, fills)) {
                for ring in polygon {
                    input.chains.push_ring(ring, input.owners.len())?;
                    for [x, y] in ring.iter().map(|point| point.to_nearest().map(f64::abs)) {
                        if x > input.largest || y > input.largest {
                            input.largest = x.max(y);
                        }
                    }
                }
                input.owners.push(operand);
            }
        }
        Ok(input)
    }

    fn check<Q: ToPoint<K::Closed>>(
        self,
        fills: &(dyn Fn(i32) -> bool + Sync),
        label: Label,
        result: &[Vec<&[Q]>],
        shape: Shape,
        tolerance: Tolerance,
    ) -> Result<(), PolygonViolation> {
        let pile = Pile { chains: self.chains, owners: self.owners, fills };
        let distance = match tolerance {
            Tolerance::Exact => {
                shape.check::<K::Closed>(result)?;
                return exactly(&pile, label, &shape.claim(result));
            }
            Tolerance::Doubles => 0.0,
            Tolerance::Distance(distance) => distance.max(0.0),
        };
        let rings = result.iter().flatten();
        let mut points = Vec::with_capacity(rings.clone().map(|ring| ring.len()).sum());
        rings.for_each(|ring| points.extend(ring.iter().map(Q::to_nearest)));
        let mut rest = &points[..];
        let mut nearest = |ring: &&[Q]| rest.split_off(..ring.len()).unwrap_or_default();
        let result: Vec<Vec<&[_]>> =
            result.iter().map(|rings| rings.iter().map(&mut nearest).collect()).collect();
        let (outline, validity) = parallel::join(
            points.len() > 1 << 12,
            || Outline::new(pile, label),
            || shape.check::<Filtered>(&result),
        );
        validity?;
        // Three more ulps pay for rounding the exact vertices, the zones and the walls of trapezoids.
        let size = (self.largest + distance).min(f64::MAX.next_down());
        within(outline?, &shape.claim(&result), distance + 7.0 * (size.next_up() - size))
    }
}

impl Shape<'_> {
    fn claim<'a, Q>(self, polygons: &[Vec<&'a [Q]>]) -> Vec<(&'a [Q], u32)> {
        let label =
            |polygon: usize| if let Self::Faces(labels) = self { labels[polygon] } else { 0 };
        let labelled = polygons.iter().enumerate();
        labelled.flat_map(|(at, rings)| rings.iter().map(move |&ring| (ring, label(at)))).collect()
    }

    fn check<K: Kernel>(
        self,
        polygons: &[Vec<&[impl ToPoint<K>]>],
    ) -> Result<(), PolygonViolation> {
        match self {
            Self::Multipolygon => valid_and_oriented::<K>(polygons),
            Self::Faces(_) => fitting_faces::<K>(polygons),
        }
    }
}
