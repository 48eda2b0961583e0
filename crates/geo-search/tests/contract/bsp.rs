//! Fragments, and their order from a viewpoint.

use geo_generate::strategies::{points, segments};
use geo_kernel::{Exact, Filtered, Float, Kernel, Lazy, LazyPoint, Orientation, Point};
use geo_search::BspTree;

type Piece = [LazyPoint; 2];

fn lift(point: [f64; 2]) -> LazyPoint {
    Point::new(point).unwrap().into()
}

/// Whether the line of sight to `target` passes through the inside of a piece before it arrives.
fn hides([a, b]: &Piece, eye: &LazyPoint, target: &LazyPoint) -> bool {
    let parts =
        |p, q, r, s| Lazy::orientation(p, q, r) as i32 * Lazy::orientation(p, q, s) as i32 == -1;
    parts(a, b, eye, target) && parts(eye, target, a, b)
}

fn check_partition<K: Kernel>((segments, mut eyes): (Vec<[[f64; 2]; 2]>, Vec<[f64; 2]>)) {
    eyes.extend(segments.last().map(|ends| ends[1]));
    let (segments, eyes) = (&segments[..], &eyes[..]);
    let tree = BspTree::<K>::new(segments).unwrap();
    let exact = |end| Lazy::from_rational(&K::Closed::to_rational(end)).unwrap();
    let pieces: Vec<Piece> =
        tree.fragments().iter().map(|piece| piece.ends.each_ref().map(exact)).collect();

    for (index, ends) in segments.iter().enumerate() {
        let [start, end] = ends.map(lift);
        let own = tree.fragments().iter().zip(&pieces).filter(|both| both.0.segment == index);
        let mut own: Vec<_> = own.map(|both| both.1).collect();
        let mut at = &start;
        while !own.is_empty() {
            let next = own.iter().position(|piece| Lazy::compare_xy(&piece[0], at).is_eq());
            let [from, to] = own.swap_remove(next.expect("the pieces form a chain"));
            assert_eq!(Lazy::compare_xy(from, to), Lazy::compare_xy(&start, &end));
            assert_eq!(Lazy::orientation(&start, &end, to), Orientation::Collinear);
            at = to;
        }
        assert!(Lazy::compare_xy(at, &end).is_eq());
    }

    let middles: Vec<_> = pieces.iter().map(|[a, b]| Lazy::midpoint(a, b).unwrap()).collect();
    for (&eye, mut order) in eyes.iter().zip(tree.back_to_front_all(eyes).unwrap()) {
        for (at, &back) in order.iter().enumerate() {
            let is_hidden = |&front: &usize| hides(&pieces[back], &lift(eye), &middles[front]);
            assert!(!order[at + 1..].iter().any(is_hidden));
        }
        order.sort_unstable();
        assert!(order.into_iter().eq(0..pieces.len()));
    }
    assert!(BspTree::<Float>::new(segments).unwrap().fragments().len() >= segments.len());
}

#[test]
fn fragments_tile_their_segments_and_none_hides_a_later_one() {
    under_exact_kernels!(check_partition, 64, segments(0..18).and(points(0..6)));
}

fn check_line<K: Kernel>(eye: i32) {
    let walls = [3, 0, 4, 1, 2].map(|at| [2 * at, 2 * at + 1].map(|x| [x, 2 * x]));
    let tree = BspTree::<K>::new(&walls).unwrap();
    let places: Vec<_> = tree
        .back_to_front(&[eye, 2 * eye])
        .unwrap()
        .map(|at| walls[tree.fragments()[at].segment][0][0])
        .collect();
    assert!(places.iter().filter(|&&x| x <= eye).is_sorted());
    assert!(places.iter().filter(|&&x| x >= eye - 1).rev().is_sorted());
}

#[test]
fn fragments_on_the_line_of_sight_come_from_the_far_ends() {
    for check in
        [check_line::<Filtered>, check_line::<Lazy>, check_line::<Exact>, check_line::<Float>]
    {
        (0..10).for_each(check);
    }
}

#[test]
fn a_convex_chain_is_cut_into_few_fragments() {
    let corner = |at: i32| [at, at * at];
    let chain: Vec<_> = (0..20_000).map(|at| [corner(at), corner(at + 1)]).collect();
    let tree: BspTree = BspTree::new(&chain).unwrap();
    assert!(tree.fragments().len() < 2 * chain.len());
    assert_eq!(tree.back_to_front(&[0, 5]).unwrap().count(), tree.fragments().len());
}
