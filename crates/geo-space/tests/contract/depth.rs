use std::cell::RefCell;

use geo_check::space::{Violation, depth_order};
use geo_generate::strategies::{cloud, config};
use geo_kernel::{Exact, Filtered, Float, Lazy};
use geo_space::{BspTree, Error, Fragment, Viewpoint, convex_hull, depth_sort};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::inputs::*;

type Triangle = [[f64; 3]; 3];
type View = Viewpoint<[f64; 3]>;

const ABOVE: View = Viewpoint::Far([0.0, 0.0, 1.0]);

/// Three sticks, each of which rests on the next.
const CYCLE: [Triangle; 3] = [
    [[-2.0, -1.0, 0.0], [-2.0, 1.0, 0.0], [16.0, 0.0, 3.0]],
    [[13.0, -2.0, 0.0], [11.0, -3.0, 0.0], [4.0, 14.0, 3.0]],
    [[6.0, 13.0, 0.0], [8.0, 12.0, 0.0], [-2.0, -4.0, 3.0]],
];

fn verdict<'a>(
    scene: &[Triangle],
    view: View,
    order: impl IntoIterator<Item = &'a Fragment>,
) -> Result<(), Violation> {
    depth_order::<Lazy, _>(scene, view, order.into_iter().map(|f| (f.triangle(), f.corners())))
}

/// Triangles, mostly on a small lattice, and a viewer who is often among them or in one of their planes.
fn scenes(most: usize) -> impl Strategy<Value = (Vec<Triangle>, View)> {
    let on_lattice = |side: i32| {
        let points = || vec((-1..side).prop_map(f64::from), 3);
        let parts =
            (vec(vec(points(), 3), 2..=most), vec(points(), 1), select(&[1.0, 1.0, 1.0, 0.1][..]));
        parts.prop_map(|(triangles, eye, scale)| {
            (triangles.iter().map(|corners| scaled(corners, scale)).collect(), scaled(&eye, scale))
        })
    };
    let anywhere = cloud(3, 3).many(2..=most).and(cloud(3, 1));
    let parts = prop_oneof![on_lattice(2), on_lattice(3), on_lattice(20), anywhere];
    (parts, any::<bool>()).prop_map(|((triangles, eye), is_far): ((Vec<Cloud>, Cloud), _)| {
        let point = |point: &Vec<f64>| [point[0], point[1], point[2]];
        let triangle = |corners: &Cloud| [0, 1, 2].map(|at| point(&corners[at]));
        let eye = point(&eye[0]);
        let view = if is_far && eye != [0.0; 3] { View::Far(eye) } else { View::At(eye) };
        (triangles.iter().map(triangle).collect(), view)
    })
}

#[test]
fn any_scene_is_sorted_and_partitioned() {
    proptest!(config(140), |((triangles, view) in scenes(6), also_exactly in weighted(0.125))| {
        let order = depth_sort::<Filtered>(&triangles, view).unwrap();
        assert_eq!(verdict(&triangles, view, &order), Ok(()));
        let tree: BspTree = BspTree::new(&triangles).unwrap();
        assert_eq!(verdict(&triangles, view, tree.back_to_front(view).unwrap()), Ok(()));
        if also_exactly {
            let exact = depth_sort::<Exact>(&triangles, view).unwrap();
            assert!(
                exact
                    .iter()
                    .flat_map(|f| f.nearest_corners())
                    .eq(order.iter().flat_map(|f| f.nearest_corners()))
            );
        }
        let rounded =
            depth_sort::<Float>(&triangles, view).map(|order| order.len() >= triangles.len());
        assert!(matches!(rounded, Ok(true) | Err(Error::Inconsistent)));
    });
}

#[test]
fn only_the_triangles_of_a_cycle_are_cut() {
    let mut triangles = CYCLE.to_vec();
    triangles.push([[-50.0, -50.0, -1.0], [90.0, -50.0, -1.0], [0.0, 90.0, -1.0]]);
    let order = depth_sort::<Filtered>(&triangles, ABOVE).unwrap();
    assert_eq!(verdict(&triangles, ABOVE, &order), Ok(()));
    assert!(order.len() > 4 && order[0].triangle() == 3);
    assert!(order[1..].iter().all(|fragment| fragment.triangle() < 3));
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let uncut = depth_order::<Lazy, _>(&CYCLE, ABOVE, order.map(|i| (i, &CYCLE[i][..])));
        assert!(matches!(uncut, Err(Violation::Hides(_))));
    }
}

#[test]
fn two_triangles_are_cut_only_if_neither_order_is_right() {
    let cuts = RefCell::new(0);
    proptest!(config(500), |((triangles, view) in scenes(2))| {
        let pair = &triangles[..];
        let passes = |order: [usize; 2]| {
            depth_order::<Lazy, _>(pair, view, order.map(|i| (i, &pair[i][..]))).is_ok()
        };
        let is_cut = depth_sort::<Filtered>(pair, view).unwrap().len() > 2;
        assert_eq!(is_cut, !passes([0, 1]) && !passes([1, 0]));
        *cuts.borrow_mut() += usize::from(is_cut);
    });
    assert!(*cuts.borrow() > 30);
}

#[test]
fn a_convex_surface_is_sorted_whole_and_partitioned_evenly() {
    let points = sphere(150, 3, 1);
    let corner = |vertex: u32| *points[vertex as usize].as_array().unwrap();
    let hull = convex_hull(&points).unwrap();
    let triangles = Vec::from_iter(hull.boundary().iter().map(|t| [0, 1, 2].map(|k| corner(t[k]))));
    let tree: BspTree = BspTree::new(&triangles).unwrap();
    assert!(tree.fragments().len() < 3 * triangles.len());
    for view in [ABOVE, View::At([0.1; 3]), View::At([0.3, -2.0, 0.5])] {
        let order = depth_sort::<Filtered>(&triangles, view).unwrap();
        assert_eq!((order.len(), verdict(&triangles, view, &order)), (triangles.len(), Ok(())));
        assert_eq!(verdict(&triangles, view, tree.back_to_front(view).unwrap()), Ok(()));
        let from_inside = view == View::At([0.1; 3]);
        assert_eq!(verdict(&triangles, view, order.iter().rev()).is_ok(), from_inside);
    }
}

#[test]
fn scenes_at_the_ends_of_the_range_of_doubles_are_sorted() {
    for scale in [5e-324, 2f64.powi(1018)] {
        let triangles = CYCLE.map(|triangle| triangle.map(|corner| corner.map(|x| x * scale)));
        for view in [ABOVE, View::At([6.0, 4.0, 50.0].map(|x| x * scale))] {
            assert_eq!(
                verdict(&triangles, view, &depth_sort::<Filtered>(&triangles, view).unwrap()),
                Ok(())
            );
        }
    }
}

#[test]
fn fragments_must_tile_their_triangle() {
    let [a, b, c, m] = [[0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0], [2.0, 2.0, 0.0]];
    let verdict = |pieces: &[Triangle]| {
        depth_order::<Lazy, _>(&[[a, b, c]], ABOVE, pieces.iter().map(|piece| (0, &piece[..])))
    };
    assert_eq!(verdict(&[[a, b, m], [a, m, c]]), Ok(()));
    let (lifted, nan) = ([2.0, 2.0, 1.0], [f64::NAN; 3]);
    let wrong: [&[Triangle]; 5] =
        [&[], &[[a, b, m]], &[[a, b, m]; 2], &[[a, b, lifted], [a, lifted, c]], &[[a, b, nan]]];
    assert!(wrong.iter().all(|pieces| verdict(pieces) == Err(Violation::NotTiled(0))));
}

#[test]
fn bad_scenes_are_refused() {
    let scene = [CYCLE[0], [[f64::NAN; 3]; 3]];
    assert_eq!(depth_sort::<Filtered>(&scene, ABOVE).err(), Some(Error::NotFinite { index: 1 }));
    assert!(depth_sort::<Filtered>(&CYCLE, View::Far([0.0; 3])).is_err());
    assert!(BspTree::<Filtered>::new(&[[[0, 0]; 3]]).is_err());
}

#[test]
fn the_triangles_of_a_star_shaped_face_tile_it() {
    proptest!(config(100), |(radii in vec(1..5i32, 8), start in 0..8usize)| {
        let rays: [[i32; 2]; 8] =
            [[2, 0], [1, 1], [0, 2], [-1, 1], [-2, 0], [-1, -1], [0, -2], [1, -1]];
        let mut face: [_; 8] =
            std::array::from_fn(|at| [0, 0, 1].map(|axis| rays[at][axis] * radii[at]));
        face.rotate_left(start);
        let cross = |a: usize, b: usize| face[a][0] * face[b][2] - face[a][2] * face[b][0];
        let triangles = geo_space::face_triangles::<Filtered>(&face).unwrap();
        let areas =
            triangles.iter().map(|&[a, b, c]| (cross(a, b) + cross(b, c) + cross(c, a)).abs());
        assert_eq!(areas.sum::<i32>(), (0..8).map(|at| cross(at, (at + 1) % 8)).sum(), "{face:?}");
    });
    assert_eq!(geo_space::face_triangles::<Filtered>(&[[0; 3]; 6]).unwrap().len(), 4);
}
