//! Set operations on any number of operands.

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Filtered, Kernel, ToPoint};
use geo_sweep::Precision;
use geo_sweep::topology::{Network, Scene};

use crate::{FillRule, Operation, Origin, Polygon, Region};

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
    pub(crate) scene: Scene<K>,
    /// By segment.
    pub(crate) origins: Vec<Origin>,
    pub(crate) inputs: u32,
    pub(crate) limit: Option<usize>,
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
        let mut points = 0;
        let pushed = polygons.enumerate().try_for_each(|(index, rings)| {
            self.push_part(rings, FillRule::EvenOdd, &mut points)
                .map_err(|error| blame(error, index))
        });
        self.end_input();
        pushed
    }

    /// Adds one operand: what these rings enclose under a fill rule.
    ///
    /// An error names the first ring that is not finite. The operand is then empty.
    pub fn push_rings<P: ToPoint<K>>(
        &mut self,
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
    ) -> Result<(), Error> {
        let pushed = self.push_part(rings, rule, &mut 0);
        self.end_input();
        pushed
    }

    /// Adds a region as one operand.
    pub fn push_region(&mut self, region: &Region<K>) -> Result<(), Error> {
        self.push_boundary(region, self.inputs)?;
        self.inputs = self.inputs.saturating_add(region.inputs);
        Ok(())
    }

    /// Has each operation, and an [`Overlay`](crate::Overlay), give up with [`Error::TooLarge`] once it
    /// has to find more than this many crossings. By default there is no limit.
    ///
    /// Edges that run along each other count in pairs, and in a pile the count is rough: a crossing
    /// that a group keeps may count half, and one that it hides not at all.
    ///
    /// ```
    /// use geo_polygon::{Error, FillRule, Operands, Operation};
    ///
    /// let mut star: Operands = Operands::default();
    /// star.push_rings([[[0, 0], [3, 9], [6, 0], [-2, 6], [8, 6]]], FillRule::NonZero)?;
    /// star.set_limit(4);
    /// assert_eq!(star.region(Operation::Union).err(), Some(Error::TooLarge { limit: 4 }));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_limit(&mut self, crossings: usize) {
        self.limit = Some(crossings);
    }

    /// The exact result of an operation.
    ///
    /// It takes O((n + k) log n) time for n edges that meet k times. Where many polygons pile up it
    /// combines neighbours first, and so never finds most of the crossings that they hide.
    pub fn region(&self, operation: Operation) -> Result<Region<K>, Error> {
        match self.network_unless_piled(operation)? {
            Some(network) => self.select(&network, operation),
            None => self.region_of_pile(operation),
        }
    }

    /// The [polygons](Region::polygons) of that [region](Self::region), at less cost.
    pub fn polygons(
        &self,
        operation: Operation,
        precision: Precision,
    ) -> Result<Vec<Polygon>, Error> {
        let Some(network) = self.network_unless_piled(operation)? else {
            return self.region_of_pile(operation)?.polygons(precision);
        };
        let tiles = network.into_tiles(&mut self.choice(operation), precision)?;
        Ok(tiles.into_iter().map(Polygon::of_tile).collect())
    }

    /// Makes room for rings of these lengths.
    fn reserve(&mut self, lengths: impl Iterator<Item = usize>) {
        let (rings, points) =
            lengths.fold((0, 0), |(rings, sum), length| (rings + 1, sum + length));
        self.scene.reserve(rings, points);
        self.origins.reserve(points);
    }

    fn end_input(&mut self) {
        self.scene.end_operand();
        self.inputs = self.inputs.saturating_add(1);
    }

    /// Adds all the rings or none. `points` counts those of the current input.
    fn push_part<P: ToPoint<K>>(
        &mut self,
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
        points: &mut u32,
    ) -> Result<(), Error> {
        let (input, first) = (self.inputs, *points);
        let origin = |point| Origin { input, edge: first.saturating_add(point as u32) };
        let rings = rings.into_iter().inspect(|ring| {
            *points = points.saturating_add(ring.as_ref().len() as u32);
        });
        let pushed = self.scene.push_rings(rings, rule, |point| self.origins.push(origin(point)));
        pushed.inspect_err(|_| self.origins.truncate(self.scene.segment_count()))
    }

    fn push_boundary(&mut self, region: &Region<K>, first_input: u32) -> Result<(), Error> {
        region.push_onto(&mut self.scene)?;
        let shift = |&at: &Origin| Origin { input: at.input.saturating_add(first_input), ..at };
        self.origins.extend(region.origins.iter().map(shift));
        Ok(())
    }

    /// The network of all the rings.
    pub(crate) fn network(&self, limit: usize) -> Result<Network<'_, K>, Error> {
        Network::limited(&self.scene, limit)
    }

    /// The result of an operation, from that network. The operands may be in any order: where edges
    /// overlap, their origins tell which is the first.
    pub(crate) fn select(
        &self,
        network: &Network<K>,
        operation: Operation,
    ) -> Result<Region<K>, Error> {
        let origin = |segment: u32| self.origins[segment as usize];
        let rank = |segment| origin(segment).rank();
        let (tiling, sources) = network.select_by_rank(&mut self.choice(operation), &rank)?;
        Ok(Region {
            tiling,
            origins: sources.into_iter().map(origin).collect(),
            inputs: self.inputs,
        })
    }

    fn choice(&self, operation: Operation) -> impl FnMut(&[u32]) -> Option<u32> + use<K> {
        let operands = self.scene.operand_count();
        move |covering| operation.keeps(covering, operands).then_some(0)
    }
}

/// Names another item, if the error is that one is not finite.
pub(crate) fn blame(error: Error, index: usize) -> Error {
    if matches!(error, Error::NotFinite { .. }) { Error::NotFinite { index } } else { error }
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
