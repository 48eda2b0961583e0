//! Voronoi diagrams and what follows from them, against their definitions and their checkers.

mod cells;
mod circles;
mod graphs;
mod map;
mod wheel;

use geo_kernel::{Rational, Vector};

type Exactly = Vector<Rational>;

fn exactly([x, y]: [f64; 2]) -> Exactly {
    Vector { x: Rational::from_float(x).unwrap(), y: Rational::from_float(y).unwrap() }
}

fn squared_distance(a: &Exactly, b: &Exactly) -> Rational {
    let (x, y) = (&a.x - &b.x, &a.y - &b.y);
    &x * &x + &y * &y
}
