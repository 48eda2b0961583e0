//! Networks from arrangements, in which every vertex is a junction.

use alloc::vec::Vec;
use core::iter::repeat_n;

use geo_kernel::{Error, Kernel};
use geo_map::{Dart, PlaneMap, Subdivision};

use crate::topology::graph::{Anchor, Border, Graph, Links, Strand, StrandId, Tip, reverse};
use crate::topology::scene::Parts;
use crate::topology::{Network, Scene};
use crate::{Arrangement, Options, Rounding};

impl<'a, K: Kernel> Network<'a, K> {
    pub(in crate::topology) fn swept(scene: &'a Scene<K>, limit: usize) -> Result<Self, Error> {
        let (segments, options) = (scene.chains.segments(), Options::default().limit(limit));
        let arrangement = Arrangement::from_segments(segments.clone(), options)?;
        let chains = owners(scene.chains.ranges().map(|chain| chain.len()));
        // Two segments that meet add at most one vertex, and two strands.
        let mut graph = Graph::from_arrangement(&arrangement, &chains, limit.saturating_mul(2))?;
        for (chain, range) in (0..).zip(scene.chains.ranges()) {
            if scene.chains.is_path(&range) {
                let tip = |at| Tip { junction: arrangement.vertices_of(at)[0] as u32, chain };
                graph.tips.extend([range.start, range.end - 1].map(tip));
            }
        }
        graph.tips.sort_unstable_by_key(|tip| tip.junction);
        debug_assert!(graph.is_lawful());
        Ok(Self { segments, parts: &scene.parts, junctions: arrangement.nodes, graph })
    }
}

impl<'a> Network<'a> {
    /// The network of a rounding, without tips. `chains` has the chain of each segment that went in.
    #[inline]
    pub(in crate::topology) fn rounded(
        rounding: &'a Rounding,
        chains: &[u32],
        parts: &'a Parts,
    ) -> Result<Self, Error> {
        let (arrangement, segments) = (rounding.arrangement(), rounding.arrangement().segments());
        let chains = Vec::from_iter((0..segments.len()).map(|at| chains[rounding.source(at)]));
        let graph = Graph::from_arrangement(arrangement, &chains, usize::MAX)?;
        Ok(Self { segments, parts, junctions: arrangement.nodes.clone(), graph })
    }
}

impl Graph {
    /// The graph but for its tips, given the chain of each segment.
    fn from_arrangement<K: Kernel>(
        arrangement: &Arrangement<K>,
        chains: &[u32],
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
            let end = strands.len() + covers.len();
            Error::check_size(end, limit)?;
            let own = StrandId(strands.len() as u32).dart(covers[0].forward);
            renamed.extend([own, reverse(own)]);
            let [left, right] = map.ends(edge).map(|end| Links::unlinked(end as u32));
            for cover in &covers {
                let after = strands.len() + 1;
                let twin = if after < end { StrandId(after as u32) } else { StrandId::NONE };
                let segments = [cover.segment as u32; 2];
                strands.push(Strand { chain: chains[cover.segment], segments, twin });
                darts.extend(if cover.forward { [left, right] } else { [right, left] });
            }
        }
        let mut graph = Self { strands, darts, face_count: map.face_count(), ..Self::default() };
        let rename = |dart: Dart| renamed[dart.index()];
        for dart in map.darts() {
            let links = &mut graph[rename(dart)];
            (links.next, links.previous) = (rename(map.next(dart)), rename(map.previous(dart)));
            links.face = map.face_of(dart) as u32;
        }
        let leaving = |at| map.leaving(at).map_or(Anchor::Merged, |d| Anchor::Leaving(rename(d)));
        graph.anchors = map.vertices().map(leaving).collect();
        for face in 0..map.face_count() as u32 {
            let hole = |dart| Border { face, dart: rename(dart) };
            graph.holes.extend(map.holes(face as usize).map(hole));
            for vertex in map.isolated_vertices(face as usize) {
                graph.anchors[vertex] = Anchor::Isolated { face };
            }
        }
        graph.holes.sort_unstable_by_key(Border::rank);
        Ok(graph)
    }
}

/// The chain of each segment, given the length of each chain.
pub(in crate::topology) fn owners(lengths: impl Iterator<Item = usize>) -> Vec<u32> {
    lengths.zip(0..).flat_map(|(length, chain)| repeat_n(chain, length)).collect()
}
