//! `geo-generate`, whose kinds and seeds give the same doubles for good.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_generate::*;

use super::Xy;

/// A number that depends on every bit of the points, and on their order.
fn digest(points: &[Xy]) -> u32 {
    let mix = |digest: u64, value: &f64| {
        (digest.rotate_left(23) ^ value.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    };
    (points.as_flattened().iter().fold(1, mix) >> 32) as u32
}

#[test]
fn kinds_keep_their_names() {
    assert_names!(Points: Square "square", Disc "disc", Circle "circle", Clusters "clusters",
        Grid "grid", Lattice "lattice");
    assert_names!(Segments: Short "short", Long "long", Hatching "hatching", Pencil "pencil",
        Lattice "lattice");
    assert_names!(Rings: Coast "coast", Star "star", Spiral "spiral", Comb "comb");
    assert_names!(Layers: Checkerboard "checkerboard", Coasts "coasts", Discs "discs",
        Ngons "ngons");
}

#[test]
fn a_seed_gives_the_same_points() {
    use Points::*;
    let digests =
        [Square, Disc, Circle, Clusters, Grid, Lattice].map(|kind| digest(&kind.generate(20, 7)));
    assert_eq!(digests, [917693943, 3697112135, 3671790577, 565647674, 3017129002, 3447623442]);
}

#[test]
fn a_seed_gives_the_same_segments() {
    use Segments::*;
    let digests = [Short, Long, Hatching, Pencil, Lattice]
        .map(|kind| digest(kind.generate(20, 7).as_flattened()));
    assert_eq!(digests, [4048527110, 4128074767, 3165314460, 3776666937, 4227834509]);
}

#[test]
fn a_seed_gives_the_same_rings() {
    let rings = [Rings::Coast, Rings::Star, Rings::Spiral, Rings::Comb];
    assert_eq!(
        rings.map(|kind| digest(&kind.generate(20, 7))),
        [3425965608, 3029843844, 1065316760, 2288252193]
    );
}

#[test]
fn a_seed_gives_the_same_layers() {
    let layers = [Layers::Checkerboard, Layers::Coasts, Layers::Discs, Layers::Ngons];
    assert_eq!(
        layers.map(|kind| digest(&kind.generate(64, 7).concat().concat())),
        [141006670, 3310700967, 3654199451, 4243410565]
    );
}

#[test]
fn special_points_are_as_many_as_asked_for() {
    let squared_radii = Vec::from_iter(cocircular_points(8).iter().map(|[x, y]| x * x + y * y));
    assert_eq!(squared_radii, [squared_radii[0]; 8]);
    assert_eq!(degenerate_points(8, 7).len(), 8);
}
