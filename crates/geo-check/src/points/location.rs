//! Locations in a Delaunay triangulation, judged from the points alone.

use geo_kernel::{ExactKernel, Kernel, Orientation, Side, ToPoint};
use geo_map::Location;

use super::Violation;
use super::sites::Sites;
use crate::ensure;

/// Checks that `query` lies at `location` in some Delaunay triangulation of the points.
///
/// The named part must hold the query, and be a vertex, an edge or a triangle with an empty circle,
/// or an edge or an end of the hull. It takes linear time.
pub fn location<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    query: &impl ToPoint<K>,
    location: Location,
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    let query = &query.to_point().ok_or(Violation::NotFinite(points.len()))?;
    let at = |index| sites.require(&[index]).map(|()| sites.at(index));
    let for_all = |test: &mut dyn FnMut(&K::Point) -> bool| {
        let against = (0..sites.len()).find(|&index| !test(&sites.at(index)));
        against.map_or(Ok(()), |point| Err(Violation::NotAPart(point)))
    };
    let is_left = |a, b| K::orientation(a, b, query) == Orientation::CounterClockwise;
    match location {
        Location::Empty => for_all(&mut |_| false),
        Location::Vertex(a) => ensure(K::compare_xy(&at(a)?, query).is_eq(), Violation::Elsewhere),
        Location::Edge([a, b]) => {
            let (a, b) = (&at(a)?, &at(b)?);
            ensure(is_inside_edge::<K>(a, query, b), Violation::Elsewhere)?;
            // The circles through the ends that hold no point on the left are nested on the right.
            let mut left: Option<K::Point> = None;
            for_all(&mut |point| {
                if K::orientation(a, b, point) == Orientation::CounterClockwise
                    && left.as_ref().is_none_or(|c| K::in_circle(a, b, c, point) == Side::Inside)
                {
                    left = Some(point.clone());
                }
                !is_inside_edge::<K>(a, point, b)
            })?;
            for_all(&mut |point| left.iter().all(|c| K::in_circle(a, b, c, point) != Side::Inside))
        }
        Location::Face([a, b, c]) => {
            let (a, b, c) = (&at(a)?, &at(b)?, &at(c)?);
            ensure(is_left(a, b) && is_left(b, c) && is_left(c, a), Violation::Elsewhere)?;
            for_all(&mut |point| K::in_circle(a, b, c, point) != Side::Inside)
        }
        Location::Outside([a, b]) => {
            let (a, b) = (&at(a)?, &at(b)?);
            ensure(is_left(a, b), Violation::Elsewhere)?;
            for_all(&mut |point| {
                K::orientation(a, b, point) != Orientation::CounterClockwise
                    && !is_inside_edge::<K>(a, point, b)
            })
        }
        Location::Beyond(a) => {
            let a = &at(a)?;
            let outward = K::compare_xy(a, query);
            ensure(outward.is_ne(), Violation::Elsewhere)?;
            for_all(&mut |point| {
                K::orientation(a, query, point) == Orientation::Collinear
                    && K::compare_xy(a, point) != outward
            })
        }
    }
}

fn is_inside_edge<K: Kernel>(a: &K::Point, point: &K::Point, b: &K::Point) -> bool {
    let order = K::compare_xy(a, point);
    order.is_ne()
        && order == K::compare_xy(point, b)
        && K::orientation(a, b, point) == Orientation::Collinear
}
