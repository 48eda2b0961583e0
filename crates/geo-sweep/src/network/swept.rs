//! Networks from arrangements, in which every vertex is a junction.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::repeat_n;

use geo_kernel::{Error, Kernel};
use geo_map::{Dart, PlaneMap, Subdivision};

use super::{Links, Network, Sketch, Strand};
use crate::{Arrangement, NONE, Options, Precision, Rings, Rounding};

impl<K: Kernel> Network<'_, K> {
    pub(super) fn swept(rings: &Rings<K>, limit: usize) -> Result<Self, Error> {
        let options = Options::default().limit(limit);
        let arrangement = Arrangement::from_segments(rings.segments().clone(), options)?;
        let owners = owners((0..rings.len()).map(|ring| rings.ring(ring).len()));
        Self::from_arrangement(&arrangement, |segment| owners[segment], limit)
    }

    fn from_arrangement(
        arrangement: &Arrangement<K>,
        ring_of: impl Fn(usize) -> u32,
        limit: usize,
    ) -> Result<Self, Error> {
        let (map, limit) = (arrangement.map(), limit.min(Subdivision::MAX_SIZE));
        let mut strands = Vec::with_capacity(map.edge_count());
        let mut darts = Vec::with_capacity(2 * map.edge_count());
        let (mut renamed, mut covers) = (Vec::with_capacity(map.dart_bound()), Vec::new());
        for edge in map.edges() {
            covers.clear();
            covers.extend(arrangement.covers(edge));
            covers.sort_unstable();
            Error::check_size(strands.len() + covers.len(), limit)?;
            let own = darts.len() as u32 + u32::from(!covers[0].forward);
            renamed.extend([own, own ^ 1]);
            for (position, cover) in covers.iter().enumerate() {
                let twin =
                    if position + 1 < covers.len() { strands.len() as u32 + 1 } else { NONE };
                let segments = [cover.segment as u32; 2];
                strands.push(Strand { ring: ring_of(cover.segment), segments, twin });
                let dart = if cover.forward { edge } else { map.reverse(edge) };
                darts.extend(map.ends(dart).map(|end| Links::unlinked(end as u32)));
            }
        }
        for dart in map.darts() {
            let links = &mut darts[renamed[dart.index()] as usize];
            (links.next, links.face) = (renamed[map.next(dart).index()], map.face_of(dart) as u32);
        }
        let hole = |face: usize, dart: Dart| [face as u32, renamed[dart.index()]];
        let holes = (0..map.face_count()).flat_map(|f| map.holes(f).map(move |dart| hole(f, dart)));
        let mut holes: Vec<_> = holes.collect();
        holes.sort_unstable();
        let segments = Cow::Owned(arrangement.segments().clone());
        let junctions = arrangement.nodes.clone();
        Ok(Self { segments, junctions, strands, darts, holes, face_count: map.face_count() })
    }
}

impl Network<'_> {
    /// The network of the rings of a sketch after [`Rounding`]: all its points have the precision.
    pub fn rounded(sketch: &Sketch, precision: Precision) -> Result<Self, Error> {
        let segments = sketch.rings().flat_map(|ring| {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
        });
        let rounding = Rounding::new(&segments.collect::<Vec<_>>(), precision)?;
        let owners = owners(sketch.rings().map(<[_]>::len));
        let ring_of = |piece| owners[rounding.source(piece)];
        Self::from_arrangement(rounding.arrangement(), ring_of, usize::MAX)
    }
}

/// The ring of each segment, given the length of each ring.
fn owners(lengths: impl Iterator<Item = usize>) -> Vec<u32> {
    lengths.zip(0..).flat_map(|(length, ring)| repeat_n(ring, length)).collect()
}
