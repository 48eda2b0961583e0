//! All that some figures have around one point.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_support::box_tree::Bounds;

use super::figure::{Figure, side_of};

/// An edge as it leaves or reaches the centre.
#[derive(Clone, Copy)]
pub(super) struct Spoke {
    /// Its figure, its chain there, and its position in that.
    pub(super) name: [usize; 3],
    /// The polygon, if it is of a ring.
    polygon: Option<usize>,
    pub(super) leaves: bool,
}

/// The spokes in one direction.
pub(super) struct Ray {
    /// In the order of their names.
    pub(super) spokes: Vec<Spoke>,
    /// Whether it runs to greater x, or straight up.
    pub(super) ascends: bool,
    /// By figure, whether its area lies just clockwise of the ray, and just counter-clockwise.
    pub(super) sides: Vec<[bool; 2]>,
}

/// What one figure has at the centre.
#[derive(Clone, Default)]
pub(super) struct Hub {
    /// Its points, and paths without length.
    pub(super) points: usize,
    /// Whether it has a ring without length there, which bounds no area but does cut a line.
    pub(super) has_speck: bool,
    /// The ends of its other paths.
    pub(super) ends: usize,
    /// Whether its area lies just below the ray to the right.
    pub(super) is_covered: bool,
}

pub(super) struct Star {
    pub(super) place: [f64; 2],
    /// Counter-clockwise.
    pub(super) rays: Vec<Ray>,
    /// By figure.
    pub(super) hubs: Vec<Hub>,
}

impl Spoke {
    pub(super) fn is_path(&self) -> bool {
        self.polygon.is_none()
    }
}

impl Ray {
    /// The spokes of a figure's paths and rings.
    pub(super) fn of(&self, figure: usize) -> impl Iterator<Item = &Spoke> {
        self.spokes.iter().filter(move |spoke| spoke.name[0] == figure)
    }

    /// Whether it starts along a path or a ring of a figure.
    pub(super) fn follows(&self, figure: usize) -> bool {
        self.of(figure).next().is_some()
    }

    /// Whether it starts in the closed set that a figure is.
    pub(super) fn is_in(&self, figure: usize) -> bool {
        self.sides[figure] != [false; 2] || self.of(figure).any(Spoke::is_path)
    }
}

impl Star {
    pub(super) fn new<K: Kernel>(center: &K::Point, figures: &[&Figure<K>]) -> Self {
        let (mut hubs, mut spokes) = (vec![Hub::default(); figures.len()], Vec::new());
        // By figure, the polygons that hold the current sector.
        let mut holders = vec![BTreeSet::new(); figures.len()];
        for (index, figure) in figures.iter().enumerate() {
            let mut survey = Survey::<K> {
                center,
                hub: &mut hubs[index],
                holders: &mut holders[index],
                spokes: &mut spokes,
            };
            let at = Bounds::at(K::nearest(center));
            figure.chains_near(&|bounds| at.meets(bounds), &mut |chain| {
                survey.add(figure, [index, chain])
            });
            hubs[index].is_covered = !holders[index].is_empty();
        }
        let by_angle = |a: &K::Point, b: &K::Point| match K::compare_xy(a, b).is_eq() {
            true => core::cmp::Ordering::Equal,
            false => K::compare_angles(center, a, center, b),
        };
        spokes.sort_unstable_by(|a, b| by_angle(a.0, b.0).then(a.1.name.cmp(&b.1.name)));
        let ray = |same: &[(&K::Point, Spoke)]| {
            let mut sides = Vec::from_iter(holders.iter().map(|all| [!all.is_empty(); 2]));
            for (_, Spoke { name: [figure, ..], polygon, .. }) in same {
                polygon.inspect(|&polygon| toggle(&mut holders[*figure], polygon));
                sides[*figure][1] = !holders[*figure].is_empty();
            }
            let spokes = same.iter().map(|spoke| spoke.1).collect();
            Ray { spokes, ascends: K::compare_xy(center, same[0].0).is_lt(), sides }
        };
        let rays = spokes.chunk_by(|a, b| by_angle(a.0, b.0).is_eq()).map(ray).collect();
        Self { place: K::nearest(center), rays, hubs }
    }

    /// Whether the centre is in the closed set that a figure is.
    pub(super) fn is_in(&self, figure: usize) -> bool {
        let hub = &self.hubs[figure];
        hub.points > 0 || hub.is_covered || self.rays.iter().any(|ray| ray.is_in(figure))
    }

    /// How many spokes of a figure lie along the rays that are `counted`.
    pub(super) fn count(&self, figure: usize, counted: &dyn Fn(&Ray) -> bool) -> usize {
        self.rays.iter().filter(|ray| counted(ray)).map(|ray| ray.of(figure).count()).sum()
    }
}

fn toggle(set: &mut BTreeSet<usize>, member: usize) {
    if !set.remove(&member) {
        set.insert(member);
    }
}

/// Collects what one figure has at a centre.
struct Survey<'a, 'b, K: Kernel> {
    center: &'b K::Point,
    hub: &'b mut Hub,
    holders: &'b mut BTreeSet<usize>,
    /// Each with a point that it runs towards.
    spokes: &'b mut Vec<(&'a K::Point, Spoke)>,
}

impl<'a, K: Kernel> Survey<'a, '_, K> {
    fn add(&mut self, figure: &Figure<'a, K>, [index, position]: [usize; 2]) {
        let (chain, center) = (&figure.chains[position], self.center);
        let (polygon, [x, y]) = (chain.is_ring.then_some(chain.member), K::nearest(center));
        let reach =
            Bounds { low: [x, y], high: [if chain.is_ring { f64::INFINITY } else { x }, y] };
        chain.edges_near(&|bounds| reach.meets(bounds), &mut |edge| {
            let [from, to] = chain.edge(edge);
            let [start, end] = [from, to].map(|end| K::compare_xy(end, center));
            let side = side_of::<K>([from, to], center);
            if chain.points.len() == 1 {
                self.hub.points += usize::from(start.is_eq() && !chain.is_ring);
                self.hub.has_speck |= start.is_eq() && chain.is_ring;
            } else if side == 0 && start != end {
                let spoke = |leaves| Spoke { name: [index, position, edge], polygon, leaves };
                self.spokes.extend(start.is_ne().then_some((from, spoke(false))));
                self.spokes.extend(end.is_ne().then_some((to, spoke(true))));
                let is_end =
                    (edge == 0 && start.is_eq()) || (edge + 2 == chain.points.len() && end.is_eq());
                self.hub.ends += usize::from(is_end && !chain.is_ring);
            } else if let Some(polygon) = polygon {
                let [falls, rises] = [to, from].map(|end| K::compare_y(end, center).is_lt());
                if rises != falls && (side > 0) == rises {
                    toggle(self.holders, polygon);
                }
            }
        });
    }
}
