use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;
use geo_support::Partition;

use super::{Links, NONE, Subdivision};

/// Builds a [`Subdivision`] from what a sweep line sees, in nearly linear time.
///
/// Each gap between two edges on the line belongs to a face. Where edges end and none starts, the
/// gaps above and below join; if they were one face already, that face has closed around a hole.
///
/// ```
/// // A triangle with a vertex inside.
/// let mut builder = geo_map::SubdivisionBuilder::default();
/// builder.add_vertex(None, &[], 2);
/// builder.add_vertex(Some(0), &[], 0);
/// builder.add_vertex(None, &[0], 1);
/// builder.add_vertex(None, &[2, 1], 0);
/// let map = builder.finish()?;
/// assert_eq!(map.face_count(), 2);
/// assert!(map.isolated_vertices(1).eq([1]));
/// # Ok::<(), geo_kernel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SubdivisionBuilder {
    /// The map so far, with a face for each gap.
    map: Subdivision,
    gaps: Partition,
}

impl Default for SubdivisionBuilder {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl SubdivisionBuilder {
    /// A builder with room for this many vertices and edges.
    pub fn with_capacity(vertices: usize, edges: usize) -> Self {
        let map = Subdivision {
            darts: Vec::with_capacity(2 * edges),
            leaving: Vec::with_capacity(vertices),
            outer: vec![NONE],
            holes: Vec::new(),
            isolated: Vec::new(),
        };
        Self { map, gaps: Partition::new(1) }
    }

    /// Adds the next vertex. The edges `ending` end at it, and `starting` new ones take the next
    /// numbers; both run from bottom to top. `below` is the edge that passes below it, and matters
    /// only if none ends.
    ///
    /// # Panics
    ///
    /// If an edge that is named has not started.
    #[inline]
    pub fn add_vertex(&mut self, below: Option<u32>, ending: &[u32], starting: u32) {
        let Subdivision { darts, leaving, outer, holes, isolated } = &mut self.map;
        let (vertex, first) = (leaving.len() as u32, darts.len() as u32);
        let face = |dart: u32| darts[dart as usize].face;
        let (lower, upper) = match (ending.first(), ending.last()) {
            (Some(bottom), Some(top)) => (face(2 * bottom + 1), face(2 * top)),
            _ => below.map_or((0, 0), |edge| (face(2 * edge), face(2 * edge))),
        };
        if starting == 0 && !self.gaps.join(lower, upper) {
            match ending.last() {
                Some(top) => holes.push([lower, 2 * top]),
                None => isolated.push([lower, vertex]),
            }
        }

        // Around the vertex, a dart's `previous` is the reverse of its counter-clockwise neighbour.
        let top_new = (starting > 0).then(|| first + 2 * starting - 2);
        let last = ending.first().map(|edge| 2 * edge + 1).or(top_new).unwrap_or(NONE);
        let (mut clockwise, mut gap) = (last, lower);
        for dart in (first..first + 2 * starting).step_by(2) {
            let back = Links { origin: NONE, next: clockwise, previous: NONE, face: gap };
            gap = if Some(dart) == top_new {
                upper
            } else {
                outer.push(dart);
                self.gaps.add()
            };
            darts.extend([Links { origin: vertex, next: NONE, previous: NONE, face: gap }, back]);
            if let Some(neighbor) = darts.get_mut(clockwise as usize) {
                neighbor.previous = dart + 1;
            }
            clockwise = dart;
        }
        for &edge in ending.iter().rev() {
            darts[2 * edge as usize].next = clockwise;
            darts[2 * edge as usize + 1].origin = vertex;
            darts[clockwise as usize].previous = 2 * edge;
            clockwise = 2 * edge + 1;
        }
        if ending.is_empty() && starting > 0 {
            darts[last as usize].previous = first + 1;
        }
        leaving.push(last);
    }

    /// The finished map, or [`Error::Invalid`] if an edge has not ended.
    pub fn finish(self) -> Result<Subdivision, Error> {
        let Self { mut map, gaps } = self;
        let faces = gaps.into_numbers();
        for links in &mut map.darts {
            if links.origin == NONE {
                return Err(Error::Invalid("an edge starts but does not end"));
            }
            links.face = faces[links.face as usize];
        }
        let (mut gap, mut count) = (0, 0);
        map.outer.retain(|_| {
            let is_first = faces[gap] == count;
            (gap, count) = (gap + 1, count + u32::from(is_first));
            is_first
        });
        for table in [&mut map.holes, &mut map.isolated] {
            table.iter_mut().for_each(|entry| entry[0] = faces[entry[0] as usize]);
            table.sort_unstable();
        }
        Ok(map)
    }
}
