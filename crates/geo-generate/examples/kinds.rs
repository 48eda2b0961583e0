//! Prints the first item of every kind.

use geo_generate::{Points, Segments};

fn main() {
    for &kind in Points::ALL {
        println!("{kind:<10} {:?}", kind.generate(100, 1)[0]);
    }
    for &kind in Segments::ALL {
        println!("{kind:<10} {:?}", kind.generate(100, 1)[0]);
    }
}
