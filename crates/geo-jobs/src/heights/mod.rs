//! Heights for the points of a result, from the vertices and edges of its input.
//!
//! Jobs decide everything in the plane. Their results are then draped over the input, so one rule
//! serves them all.

mod facets;
mod origins;
mod relief;
mod search;

pub(crate) use facets::interpolated;
pub use origins::Origins;
pub use relief::Relief;
use search::{Found, Search};

use crate::Job;

impl Job<'_> {
    /// A height for each point of a result, or `None` if the input has none.
    ///
    /// A point takes the height of the first of these that there is:
    ///
    /// 1. a vertex that it is, or that it was rounded from;
    /// 2. an edge that it lies on, or did before it was rounded, in proportion along that edge;
    /// 3. the nearest point of any edge, with a note.
    ///
    /// The rows that its shape comes from go before the others, and then the earlier before the later.
    /// A shape whose own rows have no heights gets NaN. Each point costs a search of a tree of boxes,
    /// which takes about √n steps where many of the n edges are almost equally near.
    ///
    /// ```
    /// use geo_jobs::{Job, Layer, Origins, Relief, geo_io};
    ///
    /// let ramp = geo_io::read::<[f64; 2]>("LINESTRING Z (0 0 10, 4 0 30)", &Default::default())?;
    /// let relief = Relief::of([&Layer::from(ramp)]);
    /// let heights = Job::default().drape(&relief, &[[4.0, 0.0], [1.0, 0.0]], &Origins::default());
    /// assert_eq!(heights, Some(vec![30.0, 15.0]));
    /// # Ok::<(), geo_io::ReadError>(())
    /// ```
    pub fn drape(
        &self,
        relief: &Relief,
        points: &[[f64; 2]],
        origins: &Origins,
    ) -> Option<Vec<f64>> {
        if relief.is_flat() {
            return None;
        }
        let (search, mut strays) = (Search::new(relief, points), 0_usize);
        let own_rows = origins.rows_with_heights(relief);
        let height = |(index, &point): (usize, &[f64; 2])| {
            let own = origins.shape_of(index).map(|shape| &own_rows[shape][..]);
            match search.find(point, own) {
                Found::On(height) => height,
                Found::Near(height) => {
                    strays += 1;
                    height
                }
                Found::Nothing => f64::NAN,
            }
        };
        let heights = Vec::from_iter(points.iter().enumerate().map(height));
        if strays > 0 {
            let rule = "points that lie on no edge with heights took the height of the nearest";
            self.observer.note(&format!("{rule} ({strays} in all)"));
        }
        self.observer.proves_only("the result in the plane, and not its heights");
        Some(heights)
    }
}
