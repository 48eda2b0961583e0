//! Textbook formulas in big numbers. They share nothing with [`crate::formula`].

use core::cmp::Ordering;

use num_traits::{Num, Signed};

use crate::{BigInt, Coordinates, Point, Rational};

pub(crate) fn exact(value: f64) -> Rational {
    Rational::from_float(value).unwrap()
}

/// The coordinates times their common denominator, which changes no sign and spares every gcd.
pub(crate) fn integers(points: &[Point; 4]) -> [[BigInt; 2]; 4] {
    let points = points.map(|point| point.coordinates().map(exact));
    let common = points.as_flattened().iter().map(Rational::denom).max().unwrap().clone();
    points.map(|point| point.map(|value| value.numer() * (&common / value.denom())))
}

fn determinant<T: Num + Clone>([a, b]: &[T; 2], [c, d]: &[T; 2]) -> T {
    a.clone() * d.clone() - b.clone() * c.clone()
}

fn area<T: Num + Clone>(a: &[T; 2], b: &[T; 2], c: &[T; 2]) -> T {
    determinant(a, b) + determinant(b, c) + determinant(c, a)
}

fn lift<T: Num + Clone>([x, y]: &[T; 2]) -> T {
    x.clone() * x.clone() + y.clone() * y.clone()
}

pub(crate) fn orientation<T: Num + Clone + Ord>([a, b, c, _]: &[[T; 2]; 4]) -> Ordering {
    area(a, b, c).cmp(&T::zero())
}

pub(crate) fn turn<T: Num + Clone + Ord>([a, b, c, d]: &[[T; 2]; 4]) -> Ordering {
    area(a, b, d).cmp(&area(a, b, c))
}

pub(crate) fn in_circle<T: Num + Clone + Ord>([a, b, c, d]: &[[T; 2]; 4]) -> Ordering {
    (lift(a) * area(b, c, d) + lift(c) * area(a, b, d))
        .cmp(&(lift(b) * area(a, c, d) + lift(d) * area(a, b, c)))
}

pub(crate) fn distances<T: Num + Clone + Ord>([a, b, c, d]: &[[T; 2]; 4]) -> Ordering {
    let between = |p: &[T; 2], q: &[T; 2]| lift(&[0, 1].map(|i| p[i].clone() - q[i].clone()));
    between(a, b).cmp(&between(c, d))
}

/// Whether no double is nearer to `value`, and `double` is the even one of two that are as near.
pub(crate) fn is_nearest(double: f64, value: &Rational) -> bool {
    // Infinity stands where the next double would, were there a larger exponent.
    let beyond = || exact(f64::MAX) * exact(2.0) - exact(f64::MAX.next_down());
    let place = |v: f64| if v.is_finite() { exact(v) } else { beyond() * exact(v.signum()) };
    let distance = |v: f64| {
        let place = place(v);
        let excess = value.numer() * place.denom() - place.numer() * value.denom();
        (excess.abs(), place.denom().clone())
    };
    let own = distance(double);
    [double.next_down(), double.next_up()].map(distance).iter().all(|other| {
        let order = (&own.0 * &other.1).cmp(&(&other.0 * &own.1));
        order.is_lt() || order.is_eq() && double.to_bits().is_multiple_of(2)
    })
}
