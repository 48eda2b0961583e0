//! A proof that every point of a convex piece lies near some site.
//!
//! What is near one site is convex, so it holds a piece if it holds the corners. If no site does, the
//! piece loses the rectangle around a long site, or else is halved. A piece that is smaller than the
//! slack is near the same site as its middle, so this ends.

use alloc::vec::Vec;

use geo_support::box_tree::Bounds;

use super::Xy;
use super::sites::{Site, Sites};

/// Its corners, in order.
type Piece = Vec<Xy>;

/// Gives a point between these corners that is further than a radius from every site, if there is one.
pub(super) fn prove(sites: &Sites, corners: &[Xy], radius: f64) -> Result<(), Xy> {
    let frame = &sites.frame;
    let whole = corners.iter().map(|&corner| frame.enter(corner).ok_or(corner));
    let mut pieces = alloc::vec![whole.collect::<Result<Piece, Xy>>()?];
    let (radius, slack) = (frame.length(radius) + frame.slack, frame.slack);
    let holds = |site: &Site, piece: &Piece| {
        let most = (radius + slack) * (radius + slack);
        piece.iter().all(|&corner| site.squared_distance(corner) <= most)
    };
    while let Some(piece) = pieces.pop() {
        if sites.latest().is_some_and(|site| holds(site, &piece)) {
            continue;
        }
        let Some(Bounds { low, high }) =
            piece.iter().map(|&at| Bounds::at(at)).reduce(Bounds::union)
        else {
            continue;
        };
        let mean = |axis: usize| piece.iter().map(|at| at[axis]).sum::<f64>() / piece.len() as f64;
        let middle = [0, 1].map(|axis| mean(axis).clamp(low[axis], high[axis]));
        let site = sites.near(middle, radius).ok_or_else(|| frame.leave(middle))?;
        let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
        let size = high[axis] - low[axis];
        if holds(site, &piece) || size <= slack / 2.0 {
            continue;
        }
        let along = site.local(middle)[0];
        if site.length > size / 4.0 && slack < along && along < site.length - slack {
            subtract(piece, site, radius + slack / 2.0, &mut pieces);
        } else {
            let cut = (low[axis] + high[axis]) / 2.0;
            pieces.extend(split(&piece, &|corner| corner[axis] - cut));
        }
    }
    Ok(())
}

/// Adds what lies outside the rectangle that reaches a radius to either side of a site.
fn subtract(mut piece: Piece, site: &Site, radius: f64, pieces: &mut Vec<Piece>) {
    for (axis, sign, bound) in
        [(0, -1.0, 0.0), (0, 1.0, site.length), (1, -1.0, radius), (1, 1.0, radius)]
    {
        let [inside, outside] = split(&piece, &|corner| sign * site.local(corner)[axis] - bound);
        pieces.extend(Some(outside).filter(|outside| !outside.is_empty()));
        piece = inside;
    }
}

/// The parts in which a linear function is at most zero, and above it.
fn split(piece: &Piece, height: &dyn Fn(Xy) -> f64) -> [Piece; 2] {
    let mut parts = [Piece::new(), Piece::new()];
    for (&from, &to) in piece.iter().zip(piece.iter().cycle().skip(1)) {
        let (here, next) = (height(from), height(to));
        parts[usize::from(here > 0.0)].push(from);
        if (here > 0.0) != (next > 0.0) {
            let share = here / (here - next);
            let crossing = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            parts.iter_mut().for_each(|part| part.push(crossing));
        }
    }
    parts
}
