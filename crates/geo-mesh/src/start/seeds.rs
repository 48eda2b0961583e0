//! Regions from a point in each, which spreads as far as the segments.

use alloc::vec;

use geo_kernel::Orientation::Clockwise;
use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Flag, GHOST, Triangles, triangle, triangle_of};

use crate::canvas::{Canvas, OUTSIDE};
use crate::formulas::Cosine;

pub(super) fn sow<K: Kernel>(
    canvas: &mut Canvas<K>,
    holes: &[[f64; 2]],
    regions: &[[f64; 2]],
) -> Result<(), Error> {
    let rest = regions.len() as u32;
    canvas.regions.fill(rest);
    spread(canvas, canvas.regions.len() - 1, [rest, OUTSIDE]);
    let named = regions.iter().zip(0..rest).rev();
    let mut near = 0;
    for (&seed, region) in holes.iter().map(|hole| (hole, OUTSIDE)).chain(named) {
        let seed = K::point(seed).ok_or(Error::Inconsistent)?;
        let Some(found) = locate(canvas, near, &seed) else { continue };
        if is_on_segment(canvas, found, &seed) {
            return Err(Error::Invalid("the point of a hole or a region lies on a segment"));
        }
        spread(canvas, found, [rest, region]);
        near = found;
    }
    Ok(())
}

/// Changes the region of a triangle's face, if it still has the old one.
fn spread<K: Kernel>(canvas: &mut Canvas<K>, first: usize, [old, new]: [u32; 2]) {
    let (mut pending, Canvas { mesh, regions, .. }) = (vec![first], canvas);
    while let Some(number) = pending.pop() {
        if regions[number] == old {
            regions[number] = new;
            let open = triangle(number).into_iter().filter(|&side| mesh.flag(side) == Flag::FREE);
            pending.extend(open.map(|side| triangle_of(mesh.reverse(side))));
        }
    }
}

/// A triangle whose closure holds a point, if the frame does.
fn locate<K: Kernel>(canvas: &Canvas<K>, mut at: usize, point: &K::Point) -> Option<usize> {
    let mesh = &canvas.mesh;
    let is_exit = |side: &Dart| {
        let [from, to] = [mesh.origin(*side), mesh.target(*side)].map(|end| canvas.point(end));
        K::orientation(from, to, point) == Clockwise
    };
    let is_solid = |number: usize| !mesh.triangles()[number].contains(&GHOST);
    for step in 0..mesh.triangles().len() {
        let mut sides = triangle(at);
        sides.rotate_left(step % 3);
        let Some(exit) = sides.into_iter().find(is_exit) else { return Some(at) };
        at = Some(triangle_of(mesh.reverse(exit))).filter(|&beyond| is_solid(beyond))?;
    }
    // Among constraints a walk can go round for ever.
    (0..mesh.triangles().len()).find(|&at| is_solid(at) && !triangle(at).iter().any(is_exit))
}

/// Whether a point is within 4 ulps of a segment, so that rounding would decide its side.
fn is_on_segment<K: Kernel>(canvas: &Canvas<K>, holder: usize, point: &K::Point) -> bool {
    let mesh = &canvas.mesh;
    let around = triangle(holder).into_iter().flat_map(|side| mesh.star(side));
    around.filter(|&dart| mesh.flag(dart) != Flag::FREE).any(|dart| {
        let [from, to] = [mesh.origin(dart), mesh.target(dart)].map(|end| canvas.point(end));
        K::sign::<Cosine, 3>([point, from, to]).is_le() && canvas.is_along(dart, point, 4.0)
    })
}
