//! Depth sorting: a topological sort of "is hidden by", with cuts where that has cycles.
//!
//! Two triangles that pierce each other are a cycle too. Each strongly connected component is cut by
//! the plane of one member. The far side, the plane and the near side then follow each other, and
//! each side is sorted in the same way. Pieces can overlap only where their parents did.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;
use geo_kernel::space::{Scalar, SpaceKernel, ToSpacePoint, Viewpoint};

use super::fragment::{self, Corner, Fragment, Parts, Plane};
use super::occlusion::View;
use super::{bsp, overlaps};

/// Orders triangles from back to front: no fragment hides part of a later one.
///
/// Only triangles that pierce each other or overlap in a cycle are cut. Those that are seen edge on
/// or have no area cover nothing, and come first. Coplanar triangles do not hide each other.
///
/// It sweeps boxes around the images, and tests the pairs that meet. Cuts can make O(n²) fragments.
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
    sort(&fragment::convert(triangles)?, &viewpoint.to_scalars()?)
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
) -> Result<Vec<Fragment<C>>, Error> {
    let facing = |plane: &Plane<C>| viewpoint.orientation::<C>(plane.each_ref()).sign();
    let view = &View { planes, viewpoint, facing: &Vec::from_iter(planes.iter().map(facing)) };
    let wholes = planes.iter().enumerate().map(|(index, plane)| Fragment::whole(index, plane));
    let (mut order, seen): (Vec<_>, _) = wholes.partition(|f| view.facing[f.triangle()].is_eq());
    let mut tasks = Vec::from([Task::Sort(Group::of_scene(view, seen))]);
    while let Some(task) = tasks.pop() {
        match task {
            Task::Sort(group) => tasks.extend(group.into_components().rev()),
            Task::Cut(group) => group.cut(view, &mut tasks)?,
            Task::Paint(fragment) => order.push(fragment),
        }
    }
    Ok(order)
}

impl<C: SpaceKernel> Group<C> {
    fn empty() -> Self {
        Self { fragments: Vec::new(), hidden: Vec::new() }
    }

    fn of_scene(view: &View<'_, C>, fragments: Vec<Fragment<C>>) -> Self {
        let nearest = |corner: &Corner<C>| corner.each_ref().map(Scalar::nearest);
        let rounded = |f: &Fragment<C>| view.planes[f.triangle()].each_ref().map(nearest);
        let viewpoint = match view.viewpoint {
            Viewpoint::At(eye) => Viewpoint::At(nearest(eye)),
            Viewpoint::Far(vector) => Viewpoint::Far(nearest(vector)),
        };
        let mut hidden = Vec::new();
        let triangles = Vec::from_iter(fragments.iter().map(rounded).zip(0..));
        overlaps::for_each_pair(&triangles, viewpoint, &mut |i, j| {
            let (a, b) = (&fragments[i as usize], &fragments[j as usize]);
            if !view.apart(a, b) {
                hidden.extend(view.hides(b, a).then_some([i, j]));
                hidden.extend(view.hides(a, b).then_some([j, i]));
            }
        });
        Self { fragments, hidden }
    }

    /// The strongly connected components, from back to front.
    fn into_components(self) -> impl DoubleEndedIterator<Item = Task<C>> {
        let Self { fragments, mut hidden } = self;
        let labels = components(fragments.len(), &mut hidden);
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
            match if at == splitter { Parts::Within(fragment) } else { fragment.cut(plane)? } {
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
                if uncut || !view.apart(back, front) && view.hides(front, back) {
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

/// Numbers the strongly connected components, each after those that it hides. This is Gabow's
/// path-based search, from front to back and without recursion.
fn components(count: usize, hidden: &mut [[u32; 2]]) -> Vec<u32> {
    const NONE: u32 = u32::MAX;
    hidden.sort_unstable_by_key(|&[back, front]| (front, back));
    let first_edge = |node: u32| hidden.partition_point(|pair| pair[1] < node);
    let (mut labels, mut next_label) = (vec![NONE; count], 0);
    // The nodes that are met and have no label, the position of each, and where their groups start.
    let (mut open, mut positions, mut starts) = (Vec::new(), vec![NONE; count], Vec::new());
    let mut path = Vec::new();
    for root in 0..count as u32 {
        path.extend((positions[root as usize] == NONE).then(|| (root, first_edge(root))));
        while let Some((node, edge)) = path.last_mut() {
            if positions[*node as usize] == NONE {
                positions[*node as usize] = open.len() as u32;
                starts.push(open.len() as u32);
                open.push(*node);
            }
            if let Some(&[back, _]) = hidden.get(*edge).filter(|pair| pair[1] == *node) {
                *edge += 1;
                if positions[back as usize] == NONE {
                    path.push((back, first_edge(back)));
                } else if labels[back as usize] == NONE {
                    while starts.pop_if(|start| *start > positions[back as usize]).is_some() {}
                }
                continue;
            }
            if let Some(start) = starts.pop_if(|start| *start == positions[*node as usize]) {
                open.drain(start as usize..).for_each(|node| labels[node as usize] = next_label);
                next_label += 1;
            }
            path.pop();
        }
    }
    labels
}
