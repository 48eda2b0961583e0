//! Draws which side of a line each of 32 by 32 nearly equal points lies on, under two kernels.

use std::iter::successors;

use geo_kernel::{Filtered, Float, Kernel, Orientation};

fn neighbors() -> impl Iterator<Item = f64> {
    successors(Some(0.5_f64), |value| Some(value.next_up())).step_by(4).take(32)
}

fn row<K: Kernel>(y: f64) -> String {
    let point = |xy| K::point(xy).expect("the coordinates are finite");
    let (near, far) = (point([12.0, 12.0]), point([24.0, 24.0]));
    let symbol = |x| match K::orientation(&point([x, y]), &near, &far) {
        Orientation::CounterClockwise => '+',
        Orientation::Collinear => '0',
        Orientation::Clockwise => '-',
    };
    neighbors().map(symbol).collect()
}

fn main() {
    println!("{:36}Filtered", "Float");
    for y in neighbors().collect::<Vec<_>>().into_iter().rev() {
        println!("{:36}{}", row::<Float>(y), row::<Filtered>(y));
    }
}
