//! Drops the parts of a track that its neighbours hide, by rolling a ball along its right side.
//!
//! The ball's radius is the distance. Where it bridges a concave corner, the track may as well follow
//! the ball from one contact to the other. The offset of that arc is one point, the ball's centre.
//!
//! That changes no buffer. The pocket behind the arc winds positively and lies within the distance of
//! the track, so the area only grows, and only inside the buffer. A point outside that area is no
//! further from it than before, and its nearest point is on an edge, a corner or an arc: so it lies in
//! the rectangle, the wedge or the sector of that. Each bridge is tested by itself, and one that fails
//! leaves a concave corner, which is right too.

use alloc::vec::Vec;

use super::track::{Corner, Edge, Site, Track};
use super::vector::{Heading, ahead, cross, dot, plus, scaled, spread};
use crate::Xy;

/// The most that the contacts may lie from each other and from the corner. Below √3, the discs around
/// those three cover the pocket.
const SPAN: f64 = 1.7;

/// Where the ball touches a site.
#[derive(Clone, Copy)]
struct Contact {
    /// From there to its centre.
    normal: Xy,
    /// On an edge, how far that is from the end that is nearer to the other contact.
    trim: f64,
}

/// The ball as it touches two sites.
#[derive(Clone, Copy)]
struct Ball {
    behind: Contact,
    ahead: Contact,
}

struct Roller<'a> {
    track: &'a Track<'a>,
    /// It starts with a corner.
    sites: Vec<Site>,
    /// The edge that comes next, unless the ball has passed over it.
    edge: Option<Edge>,
    /// The corner at the end of that.
    corner: Corner,
}

/// The sites that are left, from the first corner on. It takes linear time.
pub(super) fn roll(track: &Track) -> Vec<Site> {
    let mut roller = Roller { track, sites: Vec::new(), edge: None, corner: track.corner(0) };
    roller.sites.reserve(2 * track.headings.len().min(1 << 10) + 1);
    for (from, &heading) in (0..).zip(&track.headings) {
        roller.sites.push(Site::Corner(roller.corner));
        roller.edge = Some(Edge { from, heading, trims: [0.0; 2] });
        roller.corner = track.corner(from + 1);
        while roller.bridge().is_some() {}
        roller.sites.extend(roller.edge.map(Site::Edge));
    }
    if let Some(Site::Corner(first)) = roller.sites.first_mut() {
        first.normals[0] = roller.corner.normals[0];
        first.is_whole &= roller.corner.is_whole;
    }
    roller.sites
}

impl Roller<'_> {
    /// Takes away the last site, if it is a concave corner that the ball bridges.
    #[inline]
    fn bridge(&mut self) -> Option<()> {
        let [_, .., Site::Corner(pit)] = self.sites[..] else { return None };
        if !self.track.is_concave(&pit) {
            return None;
        } else if !self.track.holds_discs_near(pit.vertex) {
            return self.trim(&pit);
        }
        if let Some(edge) = self.edge
            && let Some((behind, ball)) = self.rest_on(&pit, Site::Edge(edge))
        {
            self.settle_behind(behind, ball.behind);
            self.edge = Some(Edge { trims: [ball.ahead.trim, 0.0], ..edge });
            return Some(());
        }
        let (behind, ball) = self.rest_on(&pit, Site::Corner(self.corner))?;
        self.settle_behind(behind, ball.behind);
        (self.edge, self.corner.normals[0], self.corner.is_whole) =
            (None, ball.ahead.normal, false);
        Some(())
    }

    /// Bridges a corner only if each of its edges' rectangles covers what the other loses.
    fn trim(&mut self, pit: &Corner) -> Option<()> {
        let behind = self.sites.len() - 2;
        let (Site::Edge(before), Some(after)) = (self.sites[behind], self.edge) else {
            return None;
        };
        let is_mild = pit.is_whole && dot(pit.normals[0], pit.normals[1]) >= 0.0;
        let ball = between_edges(self.track, &before, &after).filter(|_| is_mild)?;
        let sine = -cross(pit.normals[0], pit.normals[1]);
        let fits = |edge: &Edge, contact: Contact| {
            (0.0..=edge.heading.length - edge.trims[0]).contains(&contact.trim)
                && sine <= edge.heading.length
        };
        (fits(&before, ball.behind) && fits(&after, ball.ahead)).then(|| {
            self.settle_behind(behind, ball.behind);
            self.edge = Some(Edge { trims: [ball.ahead.trim, 0.0], ..after });
        })
    }

    /// The earlier site that the ball touches along with this one, without cutting into any between.
    #[inline(always)]
    fn rest_on(&self, pit: &Corner, next: Site) -> Option<(usize, Ball)> {
        let track = self.track;
        let overshoots = |ball: &Ball| match next {
            Site::Edge(edge) => ball.ahead.trim > edge.heading.length,
            Site::Corner(_) => false,
        };
        for (position, site) in self.sites[..self.sites.len() - 1].iter().enumerate().rev() {
            let ball = match (site, &next) {
                (Site::Corner(a), Site::Corner(b)) => between_corners(track, a, b)?,
                (Site::Corner(a), Site::Edge(b)) => from_corner_to_edge(track, a, b)?,
                (Site::Edge(edge), _) => {
                    let ball = match &next {
                        Site::Corner(b) => from_edge_to_corner(track, edge, b),
                        Site::Edge(b) => between_edges(track, edge, b),
                    };
                    let room = edge.heading.length - edge.trims[0];
                    let follows_edge = matches!(self.sites[position - 1], Site::Edge(_));
                    match ball {
                        _ if dot(edge.heading.normal, pit.normals[0]) < -0.5 => return None,
                        Some(ball) if ball.behind.trim <= room => ball,
                        // Further back the track bends towards the ball, and pushes it further on.
                        _ if follows_edge && ball.as_ref().is_none_or(overshoots) => return None,
                        _ => continue,
                    }
                }
            };
            let is_sound = !overshoots(&ball) && self.is_sound(pit, [site, &next], &ball);
            return is_sound.then_some((position, ball));
        }
        None
    }

    /// Whether both contacts move away from the corner, and leave a small pocket that has it inside.
    #[inline(always)]
    fn is_sound(&self, pit: &Corner, [behind, next]: [&Site; 2], ball: &Ball) -> bool {
        let track = self.track;
        let (retreats, a) = match behind {
            Site::Corner(corner) => (
                cross(ball.behind.normal, corner.normals[1]) >= 0.0 && !track.juts(corner),
                track.step(pit.vertex, corner.vertex),
            ),
            Site::Edge(Edge { from, heading, trims }) => (
                ball.behind.trim >= trims[1],
                plus(track.step(pit.vertex, from + 1), -ball.behind.trim, ahead(heading.normal)),
            ),
        };
        let (advances, b) = match next {
            Site::Corner(corner) => (
                cross(corner.normals[0], ball.ahead.normal) >= 0.0 && !track.juts(corner),
                track.step(pit.vertex, corner.vertex),
            ),
            Site::Edge(Edge { from, heading, trims }) => (
                ball.ahead.trim >= trims[0],
                plus(track.step(pit.vertex, *from), ball.ahead.trim, ahead(heading.normal)),
            ),
        };
        let is_small = dot(a, a).max(dot(b, b)).max(spread(a, b)) <= SPAN * SPAN;
        // Where the corner is nearly straight, rounding decides the first test, and it is not needed.
        let is_inside =
            cross(a, b) >= 0.0 || (dot(pit.normals[0], pit.normals[1]) > 0.9 && dot(a, b) <= 0.0);
        retreats && advances && is_small && is_inside
    }

    /// Ends the sites at this contact.
    #[inline]
    fn settle_behind(&mut self, position: usize, contact: Contact) {
        self.sites.truncate(position + 1);
        match &mut self.sites[position] {
            Site::Corner(corner) => (corner.normals[1], corner.is_whole) = (contact.normal, false),
            Site::Edge(edge) => edge.trims[1] = contact.trim,
        }
    }
}

#[inline]
fn between_edges(track: &Track, first: &Edge, second: &Edge) -> Option<Ball> {
    let (m, n) = (first.heading.normal, second.heading.normal);
    let (way, sine) = (track.step(second.from, first.from + 1), cross(m, n));
    // Half the spread is one less the cosine, without the cancellation.
    let back = (dot(way, n) - spread(m, n) / 2.0) / sine;
    let forth = dot(way, ahead(n)) - sine - back * dot(m, n);
    (sine < 0.0).then_some(Ball {
        behind: Contact { normal: m, trim: back },
        ahead: Contact { normal: n, trim: forth },
    })
}

#[inline]
fn from_corner_to_edge(track: &Track, corner: &Corner, edge: &Edge) -> Option<Ball> {
    let [on_edge, on_corner] = lean(track.step(edge.from, corner.vertex), edge, 1.0)?;
    Some(Ball { behind: on_corner, ahead: on_edge })
}

#[inline]
fn from_edge_to_corner(track: &Track, edge: &Edge, corner: &Corner) -> Option<Ball> {
    let [on_edge, on_corner] = lean(track.step(edge.from + 1, corner.vertex), edge, -1.0)?;
    Some(Ball { behind: on_edge, ahead: on_corner })
}

/// The contacts with the line of an edge and with a point, which is this `way` from an end of it.
/// The ball lies ahead of the point if the sign is positive.
#[inline]
fn lean(way: Xy, edge: &Edge, sign: f64) -> Option<[Contact; 2]> {
    let (normal, along) = (edge.heading.normal, scaled(ahead(edge.heading.normal), sign));
    let height = Some(dot(way, normal)).filter(|height| (0.0..=2.0).contains(height))?;
    let reach = libm::sqrt(height * (2.0 - height));
    let from_point = plus(scaled(along, reach), 1.0 - height, normal);
    Some([
        Contact { normal, trim: dot(way, along) + reach },
        Contact { normal: from_point, trim: 0.0 },
    ])
}

#[inline]
fn between_corners(track: &Track, first: &Corner, second: &Corner) -> Option<Ball> {
    let (a, b) = (track.at(first.vertex), track.at(second.vertex));
    let chord = (a != b).then(|| Heading::new(a, b, track.distance))?;
    let half = Some(chord.length / 2.0).filter(|&half| half <= 1.0)?;
    let rise = scaled(chord.normal, libm::sqrt(1.0 - half * half));
    let contact = |along| Contact { normal: plus(rise, along, ahead(chord.normal)), trim: 0.0 };
    Some(Ball { behind: contact(half), ahead: contact(-half) })
}
