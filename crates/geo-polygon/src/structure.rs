//! Polygons that are read by their structure: a shell less the union of its holes.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Kernel, ToPoint};

use crate::operands::blame;
use crate::{FillRule, Operands, Operation, Origin, Polygon, Precision, Region};

/// What a ring is among those of some polygons.
#[derive(Clone, Copy)]
struct Member {
    /// The number of its polygon's first ring.
    shell: u32,
    /// How many points the rings before it have.
    offset: u32,
}

impl<K: Kernel> Operands<K> {
    /// Adds one operand: the union of these polygons, each its first ring less all its others. A ring
    /// holds what it winds around, either way and however often.
    ///
    /// It takes O((n + k)(log n + d log d)) time for n edges that meet k times, in rings that lie d
    /// deep. An error names the first polygon that is not finite, and adds no operand.
    pub fn push_structured<P: ToPoint<K>>(
        &mut self,
        polygons: impl IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>,
    ) -> Result<(), Error> {
        let (mut rings, mut members, mut offset) = (Self::new(), Vec::new(), 0_u32);
        for (index, polygon) in polygons.into_iter().enumerate() {
            let shell = members.len() as u32;
            for ring in polygon {
                members.push(Member { shell, offset });
                offset = offset.saturating_add(ring.as_ref().len() as u32);
                rings.push_rings([ring], FillRule::NonZero).map_err(|error| blame(error, index))?;
            }
        }
        self.push_region(&rings.shells_less_holes(&members, self.limit.unwrap_or(usize::MAX))?)
    }

    /// The region of some polygons, if each operand is one of their rings.
    fn shells_less_holes(&self, members: &[Member], limit: usize) -> Result<Region<K>, Error> {
        let (shell_of, mut around) = (|ring: u32| members[ring as usize].shell, Vec::new());
        let (tiling, segments) = self.network(limit)?.select(&mut |covering| {
            covering.clone_into(&mut around);
            around.sort_unstable();
            let mut polygons = around.chunk_by(|&a, &b| shell_of(a) == shell_of(b));
            polygons.any(|rings| rings == [shell_of(rings[0])]).then_some(0)
        })?;
        let origin = |segment: u32| {
            let Origin { input: ring, edge } = self.origins[segment as usize];
            Origin { input: 0, edge: edge.saturating_add(members[ring as usize].offset) }
        };
        Ok(Region { tiling, origins: segments.into_iter().map(origin).collect(), inputs: 1 })
    }
}

/// What any polygons cover, as valid ones, if each is its shell less the union of its holes.
///
/// Unlike in [`repair`](crate::repair), holes that overlap stay holes, a hole adds nothing where it
/// leaves its shell, and a ring keeps what it winds around twice. See [`Operands::push_structured`].
///
/// ```
/// use geo_polygon::{Polygon, repair, repair_structure};
///
/// let square = |low, high| vec![[low, low], [high, low], [high, high], [low, high]];
/// let field = [Polygon::new(square(0, 9), vec![square(1, 5), square(3, 7)])];
/// assert_eq!(repair_structure(&field)?.len(), 1);
/// assert_eq!(repair(&field)?.len(), 2);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn repair_structure<P: Coordinates>(polygons: &[Polygon<P>]) -> Result<Vec<Polygon>, Error> {
    let mut operands = <Operands>::default();
    operands.push_structured(polygons)?;
    operands.polygons(Operation::Union, Precision::Double)
}
