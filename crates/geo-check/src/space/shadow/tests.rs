use core::f64::consts::TAU;

use geo_generate::Points;
use geo_kernel::space::Fraction;
use geo_kernel::{Lazy, Rational};

use super::*;

type Xyz = [f64; 3];

/// A point, divided by a whole number.
fn exact(point: Xyz, divisor: i32) -> Corner<Lazy> {
    let divisor = Rational::from(BigInt::from(divisor));
    point.map(|x| Fraction::from(Rational::from_float(x).unwrap() / &divisor))
}

/// Long, thin strips and two fans around the z axis, all counter-clockwise from outside.
fn drum(sides: usize) -> Vec<[Xyz; 3]> {
    let spoke = |at: usize| libm::sincos(TAU * (at % sides) as f64 / sides as f64);
    let mut triangles = Vec::new();
    for [(b, a), (d, c)] in (0..sides).map(|at| [spoke(at), spoke(at + 1)]) {
        let [low, next_low, next_high, high] =
            [[a, b, -0.5], [c, d, -0.5], [c, d, 1.0], [a, b, 1.0]];
        triangles.extend([[low, next_low, next_high], [next_high, high, low]]);
        triangles.extend([[next_low, low, [0.0, 0.0, -0.5]], [high, next_high, [0.0, 0.0, 1.0]]]);
    }
    triangles
}

/// The pairs of groups that are tried and the pairs that are tested exactly, for each triangle of a
/// convex surface. Its far side comes first, and each side is scrambled.
fn work(surface: &[[Xyz; 3]], viewpoint: &Viewpoint<Corner<Lazy>>, divisor: i32) -> [usize; 2] {
    let scrambled = (0..surface.len()).map(|at| surface[at * 1009 % surface.len()]);
    let polygons = Vec::from_iter(scrambled.map(|all| all.map(|p| exact(p, divisor)).to_vec()));
    let mut shadows = shadows::<Lazy>(&polygons, viewpoint);
    shadows.sort_by_key(|shadow| shadow.facing);
    let corners = Vec::from_iter(shadows.iter().map(|shadow| shadow.corners));
    let mut tested = 0;
    let tried = Screen::new(&corners, viewpoint).search(&mut |[front, back]| {
        tested += 1;
        shadows[front].hides(&shadows[back])
    });
    [tried.unwrap(), tested].map(|count| count.div_ceil(surface.len()))
}

#[test]
fn a_triangle_of_a_cylinder_costs_a_few_exact_tests_and_a_bounded_search() {
    let tilt = |[x, y, z]: Xyz| [x + 0.3 * y - 0.6 * z, y + 0.7 * z - 0.2 * x, z + 0.5 * x];
    let upright = drum(250);
    let tilted = Vec::from_iter(upright.iter().map(|corners| corners.map(tilt)));
    let far = Viewpoint::Far(exact([3.0, 5.0, 2.0], 1));
    let near = Viewpoint::At(exact([1.3, 0.4, 1.6], 1));
    for (surface, viewpoint, divisor) in
        [(&upright, &far, 1), (&upright, &near, 1), (&tilted, &far, 7)]
    {
        let [tried, tested] = work(surface, viewpoint, divisor);
        assert!(tried <= 150 && tested <= 3, "{tried}, {tested}");
    }
}

#[test]
fn no_pair_that_hides_is_dismissed() {
    let mut hidden = 0;
    for seed in 0..48 {
        let numbers = Points::Square.generate(100, seed);
        let side = [3.0, 6.0, 1000.0][seed as usize % 3];
        let scale = [1.0, 1.0, 5e-324, 1e300][seed as usize / 12];
        let divisor = if scale == 1.0 && seed % 4 < 2 { 3 } else { 1 };
        let on_lattice = |point: &Xyz| point.map(|x| libm::floor(side * x) * scale);
        let points = Vec::from_iter(numbers.as_flattened().as_chunks().0.iter().map(on_lattice));
        let polygon = |(at, &[a, b, c]): (usize, &[Xyz; 3])| {
            let opposite = array::from_fn(|axis| a[axis] - b[axis] + c[axis]);
            let count = if scale == 1.0 { 3 + at % 2 } else { 3 };
            Vec::from_iter([a, b, c, opposite][..count].iter().map(|&p| exact(p, divisor)))
        };
        let count = if scale == 1.0 { 16 } else { 5 };
        let polygons =
            Vec::from_iter(points.as_chunks().0[..count].iter().enumerate().map(polygon));
        let viewpoint = match seed % 2 {
            0 => Viewpoint::At(exact(points[60], divisor)),
            _ => Viewpoint::Far(exact([points[60][0], points[60][1], scale], divisor)),
        };
        let shadows = shadows::<Lazy>(&polygons, &viewpoint);
        let corners = Vec::from_iter(shadows.iter().map(|shadow| shadow.corners));
        let mut asked = Vec::new();
        let search = Screen::new(&corners, &viewpoint).search(&mut |pair| {
            asked.push(pair);
            false
        });
        assert!(search.is_ok() && asked.iter().all(|[front, back]| front < back));
        for pair in (0..shadows.len()).flat_map(|back| (0..back).map(move |front| [front, back])) {
            if shadows[pair[0]].hides(&shadows[pair[1]]) {
                assert!(asked.contains(&pair), "seed {seed}: {pair:?}");
                hidden += 1;
            }
        }
    }
    assert!(hidden > 300, "{hidden}");
}

#[test]
fn a_polygon_hides_what_is_nearer_to_it_than_doubles_can_tell() {
    let viewpoint = Viewpoint::Far(exact([0.0, 0.0, 1.0], 1));
    let sheet = |lift: f64| {
        let height = Rational::new(1.into(), 3.into()) + Rational::from_float(lift).unwrap();
        let corner = |[x, y]: [f64; 2]| {
            let [x, y, _] = exact([x, y, 0.0], 1);
            [x, y, Fraction::from(height.clone())]
        };
        [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(corner).to_vec()
    };
    let verdict = |lifts: [f64; 2]| require_clear::<Lazy>(&lifts.map(sheet), &viewpoint);
    assert_eq!(verdict([0.0, 1e-40]), Ok(()));
    assert_eq!(verdict([1e-40, 0.0]), Err(Violation::Hides([0, 1])));
}
