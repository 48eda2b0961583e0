//! The DE-9IM matrices of one geometry, the *host*, with each of some *guests*, from one sweep.
//!
//! Each stop, each bundle of edges that leaves it and each gap above such a bundle is a *sample* of
//! dimension 0, 1 or 2. Every piece of the plane that matters has one. A sample lists the geometries that
//! it is not outside of. A guest's exterior has the samples of the host that do not list the guest.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::once;

use geo_kernel::{Error, Kernel, Role, Row};
use geo_support::status::RIM;

use super::chains::Chains;
use super::sweep::{Sweep, Track, entry};
use crate::spot::Spot;

/// The written form of a matrix.
pub(crate) type Symbols = [u8; 9];

const INTERIOR: usize = 0;
const BOUNDARY: usize = 1;
const EXTERIOR: usize = 2;

/// Why a geometry may hold a sample.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    /// It covers one of the gaps around it.
    Area,
    /// It is on a path.
    Line,
    /// It is an end of a path, or a point.
    End,
}

/// A reason, and its geometry. The host is number 0.
type Clue = (u32, Reason);

struct Scene<'a, K: Kernel> {
    chains: Chains<K>,
    /// The geometry of each polygon, path and point. They never decrease.
    owners: Vec<u32>,
    /// The points and the ends of paths, the greatest first.
    marks: Vec<(&'a K::Point, Clue)>,
}

/// What lies above a track.
#[derive(Clone, Default)]
struct Gap {
    /// The polygons with an odd number of edges below it, in order.
    polygons: Vec<u32>,
    /// Whether the next track coincides with this one, so that there is no gap at all.
    is_shut: bool,
}

/// How many samples there are, by their place in the host and by dimension.
type Counts = [[usize; 3]; 3];

struct Tally {
    all: Counts,
    /// For each guest, the samples that list it, and the greatest dimension so far in each cell.
    guests: Vec<(Counts, [Option<u8>; 9])>,
}

/// The matrix of the host with each guest, or `None` if that takes more steps than the `budget`.
pub(crate) fn with_host<K: Kernel>(
    host: Row<K::Point>,
    guests: &[Row<K::Point>],
    mut budget: usize,
) -> Result<Option<Vec<Symbols>>, Error> {
    let Scene { chains, owners, mut marks } =
        Scene::<K>::new(once(host).chain(guests.iter().copied()))?;
    let mut tally =
        Tally { all: Counts::default(), guests: vec![Default::default(); guests.len()] };
    let (mut sweep, mut gaps) = (Sweep::new(&chains), vec![Gap::default(); RIM as usize + 1]);
    let (mut around, mut clues, mut polygons) = (Vec::new(), Vec::new(), Vec::new());
    let covering = |polygons: &[u32], clues: &mut Vec<Clue>| {
        let same_owner = |a: &u32, b: &u32| owners[*a as usize] == owners[*b as usize];
        clues.extend(
            polygons.chunk_by(same_owner).map(|own| (owners[own[0] as usize], Reason::Area)),
        );
    };
    let on_path =
        |track: &Track| (track.step == 0).then(|| (owners[track.part as usize], Reason::Line));
    while let Some(stop) = sweep.advance() {
        around.clear();
        polygons.clone_from(&gaps[sweep.below as usize].polygons);
        covering(&polygons, &mut around);
        let mut gap_count = 1;
        for arriving in &sweep.arriving {
            around.extend(on_path(&arriving.track));
            let gap = &gaps[arriving.track.slot as usize];
            if !gap.is_shut {
                covering(&gap.polygons, &mut around);
                gap_count += 1;
            }
        }
        for bundle in sweep.leaving.split_inclusive(|leaving| !leaving.is_covered) {
            clues.clear();
            covering(&polygons, &mut clues);
            for leaving in bundle {
                match (on_path(&leaving.track), polygons.binary_search(&leaving.track.part)) {
                    (Some(clue), _) => clues.push(clue),
                    (None, Ok(at)) => _ = polygons.remove(at),
                    (None, Err(at)) => polygons.insert(at, leaving.track.part),
                }
                around.extend(on_path(&leaving.track));
                let gap = entry(&mut gaps, leaving.track.slot);
                gap.is_shut = leaving.is_covered;
                gap.polygons.clone_from(&polygons);
            }
            covering(&polygons, &mut clues);
            tally.add(1, 2, &mut clues);
            clues.clear();
            covering(&polygons, &mut clues);
            around.extend(&clues);
            gap_count += 1;
            tally.add(2, 1, &mut clues);
        }
        while let Some((_, clue)) = marks.pop_if(|mark| Spot::at(mark.0).compare(&stop).is_eq()) {
            around.push(clue);
        }
        tally.add(0, gap_count, &mut around);
        let Some(left) = budget.checked_sub(gap_count + around.len()) else { return Ok(None) };
        budget = left;
    }
    Ok(Some(tally.matrices()))
}

impl<'a, K: Kernel> Scene<'a, K> {
    fn new(rows: impl Iterator<Item = Row<'a, K::Point>>) -> Result<Self, Error> {
        const MOST: usize = 1 << 28;
        let (mut chains, mut owners, mut marks) = (Chains::default(), Vec::new(), Vec::new());
        let mut size = 0;
        for (owner, row) in (0..).zip(rows) {
            size += row.vertices().len();
            Error::check_size(size, MOST)?;
            for (role, vertices) in row.parts() {
                owners.extend((role != Role::Hole).then_some(owner));
                let part = owners.len() - 1;
                if role.is_ring() {
                    chains
                        .push_ring(vertices, part)
                        .map_err(|_| Error::TooLarge { limit: MOST })?;
                    continue;
                }
                for step in vertices.windows(2) {
                    chains.push([step[0].clone(), step[1].clone()], part as u32, 0);
                }
                // A point has both its ends in one place, so it is interior.
                let ends = [&vertices[0], &vertices[vertices.len() - 1]];
                marks.extend(ends.map(|end| (end, (owner, Reason::End))));
                chains.push_corner(ends[0].clone());
            }
        }
        marks.sort_unstable_by(|a, b| K::compare_xy(b.0, a.0));
        Ok(Self { chains, owners, marks })
    }
}

impl Tally {
    /// Takes in a sample that has so many gaps around it.
    fn add(&mut self, dimension: u8, gap_count: usize, clues: &mut [Clue]) {
        clues.sort_unstable();
        let mut host = EXTERIOR;
        for own in clues.chunk_by(|a, b| a.0 == b.0) {
            let count = |reason| own.iter().filter(|clue| clue.1 == reason).count();
            let is_boundary = match count(Reason::Area) {
                0 => count(Reason::End) % 2 == 1,
                covered => covered < gap_count,
            };
            let place = if is_boundary { BOUNDARY } else { INTERIOR };
            match (own[0].0 as usize).checked_sub(1) {
                None => host = place,
                Some(guest) => {
                    let (counts, cells) = &mut self.guests[guest];
                    counts[host][usize::from(dimension)] += 1;
                    cells[3 * host + place] = cells[3 * host + place].max(Some(dimension));
                }
            }
        }
        self.all[host][usize::from(dimension)] += 1;
    }

    fn matrices(self) -> Vec<Symbols> {
        let matrix = |(counts, mut cells): (Counts, [Option<u8>; 9])| {
            for host in [INTERIOR, BOUNDARY] {
                let is_missed = |&at: &u8| counts[host][at as usize] < self.all[host][at as usize];
                cells[3 * host + EXTERIOR] = (0..3).rfind(is_missed);
            }
            cells[3 * EXTERIOR + EXTERIOR] = Some(2);
            cells.map(|cell| cell.map_or(b'F', |dimension| b'0' + dimension))
        };
        self.guests.into_iter().map(matrix).collect()
    }
}
