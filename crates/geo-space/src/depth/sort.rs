//! Depth sorting: a topological sort of "is hidden by", with cuts where that has cycles.
//!
//! Two triangles that pierce each other are a cycle too. Each strongly connected component is cut by
//! the plane of one member. The far side, the plane and the near side then follow each other, and
//! each side is sorted in the same way. Pieces can overlap only where their parents did.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;
use geo_kernel::space::{Scalar, SpaceKernel, ToSpacePoint, Viewpoint, compare_points};

use super::bsp;
use super::bundle::{Bundle, Camera};
use super::components::{self, Components, UNFINISHED, components};
use super::fragment::{self, Corner, Cuts, Fragment, Parts, Plane};
use super::occlusion::View;
use super::shadows::Shadows;

/// How many overlapping pairs may be held for each cut that a limit allows.
const PAIRS_PER_CUT: usize = 64;

/// Orders triangles from back to front: no fragment hides part of a later one.
///
/// Only triangles that pierce each other or overlap in a cycle are cut. Those that are seen edge on
/// or have no area cover nothing, and come first. Coplanar triangles do not hide each other.
///
/// Each triangle searches a tree for those in its shadow that are not painted yet. Cuts can make
/// O(n²) fragments.
///
/// ```
/// use geo_space::Filtered;
/// use geo_space::{Viewpoint, depth_sort};
///
/// let roof = [[0, 0, 5], [4, 0, 5], [0, 4, 5]];
/// let floor = [[0, 0, 0], [4, 0, 0], [0, 4, 0]];
/// let order = depth_sort::<Filtered>(&[roof, floor], Viewpoint::Far([0, 0, 1]))?;
/// assert_eq!([order[0].triangle(), order[1].triangle()], [1, 0]);
///
/// let spike = [[1, 1, -2], [2, 1, 2], [1, 2, 2]];
/// assert_eq!(depth_sort::<Filtered>(&[floor, spike], Viewpoint::At([1, 1, 9]))?.len(), 3);
/// # Ok::<(), geo_space::Error>(())
/// ```
pub fn depth_sort<K: SpaceKernel>(
    triangles: &[[impl ToSpacePoint<K::ClosedSpace>; 3]],
    viewpoint: Viewpoint<impl ToSpacePoint<K::ClosedSpace>>,
) -> Result<Vec<Fragment<K::ClosedSpace>>, Error> {
    depth_sort_with_limit::<K>(triangles, viewpoint, usize::MAX)
}

/// [`depth_sort`], but [`Error::TooLarge`] as soon as it takes more than `limit` cuts, or must hold 64
/// times as many pairs of triangles that overlap in the view.
///
/// A cut counts too if it only serves to compare two fragments that reach through each other's planes.
pub fn depth_sort_with_limit<K: SpaceKernel>(
    triangles: &[[impl ToSpacePoint<K::ClosedSpace>; 3]],
    viewpoint: Viewpoint<impl ToSpacePoint<K::ClosedSpace>>,
    limit: usize,
) -> Result<Vec<Fragment<K::ClosedSpace>>, Error> {
    sort(&fragment::convert(triangles)?, &viewpoint.to_scalars()?, limit)
}

/// Fragments, and each pair `[back, front]` of positions where one hides part of another.
struct Group<C: SpaceKernel> {
    fragments: Vec<Fragment<C>>,
    hidden: Vec<[u32; 2]>,
}

enum Task<C: SpaceKernel> {
    Sort(Group<C>),
    /// A group that is strongly connected.
    Cut(Group<C>),
    Paint(Fragment<C>),
}

fn sort<C: SpaceKernel>(
    planes: &[Plane<C>],
    viewpoint: &Viewpoint<Corner<C>>,
    limit: usize,
) -> Result<Vec<Fragment<C>>, Error> {
    let facing = |plane: &Plane<C>| viewpoint.orientation::<C>(plane.each_ref()).sign();
    let facing = &Vec::from_iter(planes.iter().map(facing));
    let view = &View { planes, viewpoint, facing, cuts: Cuts::new(limit) };
    let wholes = planes.iter().enumerate().map(|(index, plane)| Fragment::whole(index, plane));
    let (mut order, seen): (Vec<_>, Vec<_>) =
        wholes.partition(|f| view.facing[f.triangle()].is_eq());
    let components = scene_components(view, &seen)?;
    let mut tasks = Vec::from_iter(Group::of_components(seen, components).rev());
    while let Some(task) = tasks.pop() {
        match task {
            Task::Sort(Group { fragments, hidden }) => {
                let components = components::of_pairs(fragments.len(), hidden)?;
                tasks.extend(Group::of_components(fragments, components).rev());
            }
            Task::Cut(group) => group.cut(view, &mut tasks)?,
            Task::Paint(fragment) => order.push(fragment),
        }
    }
    Ok(order)
}

/// The components of whole triangles. Most pairs that overlap are never tested, since the one behind
/// is painted by then.
fn scene_components<C: SpaceKernel>(
    view: &View<'_, C>,
    triangles: &[Fragment<C>],
) -> Result<Components, Error> {
    let (mut shadows, mut found) = (Shadows::new(bundles(view, triangles)), Vec::new());
    components(triangles.len(), &mut |front, labels, hidden| {
        shadows.search(front, &|back| labels[back as usize] != UNFINISHED, &mut found);
        found.sort_unstable();
        for back in found.drain(..) {
            if view.hides(&triangles[front as usize], &triangles[back as usize])? {
                hidden.push([back, front]);
            }
        }
        Error::check_size(hidden.len().div_ceil(PAIRS_PER_CUT), view.cuts.limit)
    })
}

fn bundles<C: SpaceKernel>(view: &View<'_, C>, triangles: &[Fragment<C>]) -> Vec<Bundle> {
    let corners = Vec::from_iter(triangles.iter().flat_map(Fragment::corners));
    let compare = |&a: &usize, &b: &usize| compare_points(corners[a], corners[b]);
    let mut order = Vec::from_iter(0..corners.len());
    order.sort_unstable_by(compare);
    let mut vertices = vec![0; corners.len()];
    for copies in order.chunk_by(|a, b| compare(a, b).is_eq()) {
        copies.iter().for_each(|&copy| vertices[copy] = copies[0]);
    }
    let nearest = |corner: &Corner<C>| corner.each_ref().map(Scalar::nearest);
    let viewpoint = match view.viewpoint {
        Viewpoint::At(eye) => Viewpoint::At(nearest(eye)),
        Viewpoint::Far(vector) => Viewpoint::Far(nearest(vector)),
    };
    let corners = Vec::from_iter(corners.into_iter().map(nearest));
    let camera = Camera::new(viewpoint, &corners);
    let bundle = |(at, whole): (usize, &Fragment<C>)| {
        let (corners, vertices) = (corners.as_chunks().0[at], vertices.as_chunks().0[at]);
        Bundle::new(corners, vertices, &camera, view.facing[whole.triangle()].is_gt())
    };
    triangles.iter().enumerate().map(bundle).collect()
}

impl<C: SpaceKernel> Group<C> {
    fn empty() -> Self {
        Self { fragments: Vec::new(), hidden: Vec::new() }
    }

    /// A task for each strongly connected component, from back to front.
    fn of_components(
        fragments: Vec<Fragment<C>>,
        Components { labels, hidden }: Components,
    ) -> impl DoubleEndedIterator<Item = Task<C>> {
        let count = labels.iter().max().map_or(0, |&last| last + 1);
        let mut groups = Vec::from_iter((0..count).map(|_| Self::empty()));
        let join = |(fragment, &label): (_, &u32)| groups[label as usize].push(fragment);
        let positions = Vec::from_iter(fragments.into_iter().zip(&labels).map(join));
        for pair in hidden {
            let [back, front] = pair.map(|at| labels[at as usize] as usize);
            if back == front {
                groups[back].hidden.push(pair.map(|at| positions[at as usize]));
            }
        }
        groups.into_iter().map(|mut group| match group.fragments.len() {
            1 => Task::Paint(group.fragments.swap_remove(0)),
            _ => Task::Cut(group),
        })
    }

    fn push(&mut self, fragment: Fragment<C>) -> u32 {
        self.fragments.push(fragment);
        self.fragments.len() as u32 - 1
    }

    /// Cuts by the plane of a member, and stacks the tasks that remain.
    fn cut(self, view: &View<'_, C>, tasks: &mut Vec<Task<C>>) -> Result<(), Error> {
        let (splitter, _) = bsp::choose_splitter(view.planes, &self.fragments);
        let near = view.near_side(&self.fragments[splitter]);
        let plane = &view.planes[self.fragments[splitter].triangle()];
        let (mut sides, mut within) = ([Self::empty(), Self::empty()], Vec::new());
        // Where the parts of each fragment went.
        let mut places = vec![[None; 2]; self.fragments.len()];
        for (at, fragment) in self.fragments.into_iter().enumerate() {
            match if at == splitter {
                Parts::Within(fragment)
            } else {
                fragment.cut(plane, &view.cuts)?
            } {
                Parts::Within(fragment) => within.push(Task::Paint(fragment)),
                Parts::Sides(parts) => {
                    for (side, part) in parts.into_iter().enumerate() {
                        places[at][side] = part.map(|part| sides[side].push(part));
                    }
                }
            }
        }
        for pair in self.hidden {
            let [back, front] = pair.map(|at| places[at as usize]);
            let uncut = back.contains(&None) && front.contains(&None);
            for (side, group) in sides.iter_mut().enumerate() {
                let (Some(i), Some(j)) = (back[side], front[side]) else { continue };
                let (back, front) = (&group.fragments[i as usize], &group.fragments[j as usize]);
                if uncut || view.hides(front, back)? {
                    group.hidden.push([i, j]);
                }
            }
        }
        sides.swap(0, near);
        let [near, far] = sides.map(Task::Sort);
        tasks.extend([near].into_iter().chain(within.into_iter().rev()).chain([far]));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;
    use geo_kernel::Lazy;

    use super::*;

    type Triangle = [[f64; 3]; 3];

    const VIEWS: [Viewpoint<[f64; 3]>; 2] =
        [Viewpoint::Far([3.0, 2.0, 5.0]), Viewpoint::At([0.6, 1.5, 0.4])];

    /// Hands the view of some triangles to a test, with those that are not seen edge on.
    fn with_view<T>(
        scene: &[Triangle],
        viewpoint: Viewpoint<[f64; 3]>,
        test: impl Fn(&View<Lazy>, &[Fragment]) -> T,
    ) -> T {
        let planes = &fragment::convert::<Lazy>(scene).unwrap();
        let viewpoint = &viewpoint.to_scalars::<Lazy>().unwrap();
        let facing = |plane: &Plane<Lazy>| viewpoint.orientation::<Lazy>(plane.each_ref()).sign();
        let facing = &Vec::from_iter(planes.iter().map(facing));
        let seen = (0..planes.len()).filter(|&at| facing[at].is_ne());
        let seen = Vec::from_iter(seen.map(|at| Fragment::whole(at, &planes[at])));
        test(&View { planes, viewpoint, facing, cuts: Cuts::new(usize::MAX) }, &seen)
    }

    fn cylinder(sides: usize) -> Vec<Triangle> {
        let rim = |at: usize, height: f64| {
            let (sin, cos) = ((at % sides) as f64 * std::f64::consts::TAU / sides as f64).sin_cos();
            [cos, height, sin]
        };
        let slice = |at: usize| {
            let [a, b, c, d] = [rim(at, 0.0), rim(at + 1, 0.0), rim(at + 1, 1.0), rim(at, 1.0)];
            [[a, b, c], [c, d, a], [a, b, [0.0; 3]], [d, c, [0.0, 1.0, 0.0]]]
        };
        (0..sides).flat_map(slice).collect()
    }

    #[test]
    fn the_search_gives_the_components_of_all_pairs() {
        let numbers = Points::Square.generate(270, 1);
        let random = numbers.as_flattened().as_chunks().0.as_chunks::<3>().0;
        let small = |&[a, b, c]: &Triangle| {
            [a, b, c].map(|corner| [0, 1, 2].map(|axis| a[axis] + corner[axis] / 3.0))
        };
        let on_lattice = |all: &Triangle| all.map(|corner| corner.map(|x| (3.0 * x).floor()));
        let scenes = [
            cylinder(20),
            random.iter().map(small).collect(),
            random[..20].iter().map(on_lattice).collect(),
        ];
        for (scene, viewpoint) in scenes.iter().flat_map(|scene| VIEWS.map(|view| (scene, view))) {
            with_view(scene, viewpoint, |view, seen| {
                let count = seen.len() as u32;
                let pairs = (0..count).flat_map(|back| (0..count).map(move |front| [back, front]));
                let is_hidden = |pair: &[u32; 2]| {
                    let [back, front] = pair.map(|at| &seen[at as usize]);
                    view.hides(front, back).unwrap()
                };
                let all =
                    components::of_pairs(seen.len(), pairs.filter(is_hidden).collect()).unwrap();
                let found = scene_components(view, seen).unwrap();
                assert!(!all.hidden.is_empty());
                assert_eq!((found.labels, found.hidden), (all.labels, all.hidden));
            });
        }
    }

    #[test]
    fn a_triangle_of_a_cylinder_meets_a_few_others_and_a_few_hundred_bundles() {
        for viewpoint in VIEWS {
            with_view(&cylinder(1000), viewpoint, |view, seen| {
                let (mut shadows, mut tests, mut pairs) = (Shadows::new(bundles(view, seen)), 0, 0);
                let search = components(seen.len(), &mut |front, labels, hidden| {
                    let mut found = Vec::new();
                    let is_painted = |back: u32| labels[back as usize] != UNFINISHED;
                    tests += shadows.search(front, &is_painted, &mut found);
                    pairs += found.len();
                    found.retain(|&back| {
                        view.hides(&seen[front as usize], &seen[back as usize]) == Ok(true)
                    });
                    hidden.extend(found.into_iter().map(|back| [back, front]));
                    Ok(())
                });
                assert!(!search.unwrap().hidden.is_empty());
                assert!(pairs < 3 * seen.len() && tests < 200 * seen.len(), "{pairs}, {tests}");
            });
        }
    }
}
