//! Set operations on any number of operands.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Coordinates, Error, Filtered, Kernel, ToPoint};
use geo_sweep::{Network, Precision, Rings};

use crate::engine::{Outline, Parts, label, round};
use crate::{FillRule, NONE, Operation, Origin, Polygon, Region};

/// The operands of a set operation. All are cut against each other at once.
///
/// ```
/// use geo_polygon::{FillRule, Operands, Operation, Polygon, Precision};
///
/// let mut operands: Operands = Operands::default();
/// operands.push_polygons(&[Polygon::from(vec![[0, 0], [9, 0], [0, 9]])])?;
/// operands.push_rings([[[1, 1], [9, 2], [1, 3]]], FillRule::NonZero)?;
/// let common = operands.polygons(Operation::Intersection, Precision::Grid(1.0))?;
/// assert_eq!(common[0].shell, [[1.0, 1.0], [7.0, 2.0], [1.0, 3.0]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Operands<K: Kernel = Filtered> {
    pub(crate) rings: Rings<K>,
    pub(crate) parts: Parts,
    /// By segment.
    origins: Vec<Origin>,
    inputs: u32,
}

impl<K: Kernel> Operands<K> {
    /// No operands.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds one operand: the union of these polygons. Each is a [`Polygon`], or any list of rings.
    ///
    /// An error names the first polygon that is not finite. The operand then has those before it.
    pub fn push_polygons<P: ToPoint<K>>(
        &mut self,
        polygons: impl IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>, IntoIter: Clone>,
    ) -> Result<(), Error> {
        let polygons = polygons.into_iter();
        self.reserve(polygons.clone().flatten().map(|ring| ring.as_ref().len()));
        let mut next = self.start_input();
        for (index, polygon) in polygons.enumerate() {
            self.push_part(polygon.into_iter(), FillRule::EvenOdd, &mut next, |_| index)?;
        }
        Ok(())
    }

    /// Adds one operand: what these rings enclose under a fill rule.
    ///
    /// An error names the first ring that is not finite. The operand is then empty.
    pub fn push_rings<P: ToPoint<K>>(
        &mut self,
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
    ) -> Result<(), Error> {
        let mut next = self.start_input();
        self.push_part(rings.into_iter(), rule, &mut next, |ring| ring)
    }

    /// Adds a region as one operand.
    pub fn push_region(&mut self, region: &Region<K>) -> Result<(), Error> {
        self.push_boundary(region, self.inputs)?;
        self.inputs = self.inputs.saturating_add(region.inputs);
        Ok(())
    }

    /// The exact result of an operation.
    ///
    /// It takes O((n + k) log n) time for n edges that meet k times. Where many polygons pile up it
    /// combines them in groups, and so never finds most of the crossings that they hide.
    pub fn region(&self, operation: Operation) -> Result<Region<K>, Error> {
        match self.network()? {
            Some(network) => {
                let (outline, mut origins) = (self.outline(&network, operation)?, Vec::new());
                let rings = outline.cut(&network, |segment| origins.push(self.origins[segment]))?;
                Ok(Region { rings, tiles: outline.tiles, origins, inputs: self.inputs })
            }
            None => self.region_in_groups(operation),
        }
    }

    /// The [polygons](Region::polygons) of that [region](Self::region), at less cost.
    pub fn polygons(
        &self,
        operation: Operation,
        precision: Precision,
    ) -> Result<Vec<Polygon>, Error> {
        let Some(network) = self.network()? else {
            return self.region_in_groups(operation)?.polygons(precision);
        };
        let outline = self.outline(&network, operation)?;
        let sketch = outline.sketch(&network);
        drop(network);
        let polygons = round(&sketch, &outline.tiles, precision)?;
        Ok(polygons.into_iter().map(|(_, polygon)| polygon).collect())
    }

    /// Makes room for rings of these lengths.
    fn reserve(&mut self, lengths: impl Iterator<Item = usize>) {
        let (rings, points) =
            lengths.fold((0, 0), |(rings, sum), length| (rings + 1, sum + length));
        self.rings.reserve(rings, points);
        self.origins.reserve(points);
    }

    fn start_input(&mut self) -> Origin {
        let first = Origin { input: self.inputs, edge: 0 };
        self.parts.add_operand();
        self.inputs = self.inputs.saturating_add(1);
        first
    }

    /// Adds all the rings or none. `next` is the origin of the first point, and moves past the last.
    fn push_part<P: ToPoint<K>>(
        &mut self,
        rings: impl Iterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
        next: &mut Origin,
        blame: impl Fn(usize) -> usize,
    ) -> Result<(), Error> {
        let before = (self.rings.len(), self.origins.len());
        for (index, ring) in rings.enumerate() {
            let (ring, Origin { input, edge }) = (ring.as_ref(), *next);
            let origin = |point| Origin { input, edge: edge.saturating_add(point as u32) };
            if let Err(error) = self.rings.push(ring, |point| self.origins.push(origin(point))) {
                self.rings = self.rings.select(0..before.0);
                self.origins.truncate(before.1);
                return Err(match error {
                    Error::NotFinite { .. } => Error::NotFinite { index: blame(index) },
                    other => other,
                });
            }
            *next = origin(ring.len());
        }
        self.parts.add_part(self.rings.len(), rule, false);
        Ok(())
    }

    fn push_boundary(&mut self, region: &Region<K>, first_input: u32) -> Result<(), Error> {
        self.rings.append(&region.rings)?;
        self.origins.extend(
            region.origins.iter().map(|&origin| Origin {
                input: origin.input.saturating_add(first_input),
                ..origin
            }),
        );
        self.parts.add_operand();
        self.parts.add_part(self.rings.len(), FillRule::Positive, !region.is_bounded());
        Ok(())
    }

    /// The network of all the rings, or `None` if they meet so often that groups will do better.
    fn network(&self) -> Result<Option<Network<'_, K>>, Error> {
        if self.parts.parts.len() <= GROUPS {
            return Network::new(&self.rings, usize::MAX).map(Some);
        }
        match Network::new(&self.rings, 8 * self.origins.len() + 4096) {
            Err(Error::TooLarge { .. }) => Ok(None),
            network => network.map(Some),
        }
    }

    fn outline(&self, network: &Network<K>, operation: Operation) -> Result<Outline, Error> {
        let labels = label(network, &self.parts, |windings| {
            let (first, covering) = (windings.is_in(0), windings.covering().len());
            if operation.keeps(first, covering, self.parts.operands) { 0 } else { NONE }
        })?;
        Outline::new(network, &labels)
    }

    /// Splits the operands into groups or, if there is only one, its parts.
    fn region_in_groups(&self, operation: Operation) -> Result<Region<K>, Error> {
        let Parts { parts, operands, .. } = &self.parts;
        let mut merged = Self { inputs: self.inputs, ..Self::default() };
        if *operands == 1 {
            for group in groups(parts.len()) {
                merged.push_boundary(&self.select(0..1, group).region(Operation::Union)?, 0)?;
            }
            return merged.region(Operation::Union);
        }
        for group in groups(*operands) {
            let first_part = |operand| parts.partition_point(|p| (p.operand as usize) < operand);
            let own = first_part(group.start)..first_part(group.end);
            let subtracted = operation == Operation::Difference && group.start > 0;
            let operation = if subtracted { Operation::Union } else { operation };
            merged.push_boundary(&self.select(group, own).region(operation)?, 0)?;
        }
        merged.region(operation)
    }

    /// Some of the parts, which belong to these operands.
    fn select(&self, operands: Range<usize>, parts: Range<usize>) -> Self {
        let owners = &self.parts.owners;
        let first_ring = |part| owners.partition_point(|&owner| (owner as usize) < part);
        let rings = first_ring(parts.start)..first_ring(parts.end);
        let origins = rings.clone().flat_map(|ring| &self.origins[self.rings.ring(ring)]);
        let mut selected = Parts {
            owners: owners[rings.clone()].iter().map(|owner| owner - parts.start as u32).collect(),
            parts: self.parts.parts[parts].to_vec(),
            operands: operands.len(),
        };
        selected.parts.iter_mut().for_each(|part| part.operand -= operands.start as u32);
        let (origins, rings) = (origins.copied().collect(), self.rings.select(rings));
        Self { rings, parts: selected, origins, inputs: self.inputs }
    }
}

const GROUPS: usize = 8;

/// At most `GROUPS` ranges that make up `0..count`.
fn groups(count: usize) -> impl Iterator<Item = Range<usize>> {
    let size = count.div_ceil(GROUPS);
    (0..count).step_by(size).map(move |start| start..count.min(start + size))
}

fn combine<P: Coordinates>(
    operation: Operation,
    lists: &[&[Polygon<P>]],
) -> Result<Vec<Polygon>, Error> {
    let mut operands = <Operands>::default();
    operands.reserve(lists.iter().copied().flatten().flatten().map(Vec::len));
    lists.iter().try_for_each(|&polygons| operands.push_polygons(polygons))?;
    operands.polygons(operation, Precision::Double)
}

/// What either list of polygons covers, as [valid polygons](Region::polygons).
///
/// ```
/// use geo_polygon::{Polygon, union};
///
/// let square = |x| Polygon::from(vec![[x, x], [x + 2, x], [x + 2, x + 2], [x, x + 2]]);
/// assert_eq!(union(&[square(0)], &[square(1)])?[0].shell.len(), 8);
/// assert_eq!(union(&[square(0)], &[square(2)])?.len(), 2);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn union<P: Coordinates>(a: &[Polygon<P>], b: &[Polygon<P>]) -> Result<Vec<Polygon>, Error> {
    combine(Operation::Union, &[a, b])
}

/// What both lists cover. Points and lines that they merely share are left out. See [`union`].
pub fn intersection<P: Coordinates>(
    a: &[Polygon<P>],
    b: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    combine(Operation::Intersection, &[a, b])
}

/// What `a` covers and `b` does not. See [`union`].
pub fn difference<P: Coordinates>(
    a: &[Polygon<P>],
    b: &[Polygon<P>],
) -> Result<Vec<Polygon>, Error> {
    combine(Operation::Difference, &[a, b])
}

/// What just one of the lists covers. See [`union`].
pub fn xor<P: Coordinates>(a: &[Polygon<P>], b: &[Polygon<P>]) -> Result<Vec<Polygon>, Error> {
    combine(Operation::Xor, &[a, b])
}

/// What any polygons cover, as valid ones: their union.
///
/// ```
/// use geo_polygon::{Polygon, repair};
///
/// let bow_tie = Polygon::from(vec![[0, 0], [2, 2], [2, 0], [0, 2]]);
/// assert_eq!(repair(&[bow_tie])?[0].shell, [[0.0, 0.0], [1.0, 1.0], [0.0, 2.0]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn repair<P: Coordinates>(polygons: &[Polygon<P>]) -> Result<Vec<Polygon>, Error> {
    combine(Operation::Union, &[polygons])
}
