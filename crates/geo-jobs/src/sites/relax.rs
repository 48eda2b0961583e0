//! Lloyd's relaxation.

use geo_delaunay::{Cells, Clip, Proximity, Relaxation, Triangulation};
use geo_kernel::{Exact, Filtered, Float, Kernel};

use crate::proximity::check_cells;
use crate::{Error, Job, KernelName, Points};

impl Job<'_> {
    /// Moves points to the centroids of their Voronoi cells in a clip: so many times, or until none
    /// moves. Fractions are rounded to doubles first. The check judges every step.
    pub fn relax(&self, points: Points, clip: &Clip, steps: usize) -> Result<Relaxation, Error> {
        let mut sites = Relaxation::new(points.doubles())?;
        if points.is_rounded() {
            self.observer.note("relaxation works in doubles, and starts from the nearest ones");
        }
        let step = match self.kernel {
            KernelName::Filtered => step::<Filtered>,
            KernelName::Exact => step::<Exact>,
            KernelName::Float => step::<Float>,
        };
        while sites.steps() < steps && !sites.is_settled() {
            let before = sites.points().to_vec();
            let (proof, cells) = step(&mut sites, clip)?;
            self.verify(&|| {
                check_cells::<Filtered>(
                    before[..].into(),
                    &proof,
                    Proximity::Nearest,
                    clip,
                    &cells,
                )?;
                let rings = cells.all_rings().map(|ring| (ring.site(), ring.points()));
                Ok(geo_check::relaxation_step(&before, rings, sites.points())?)
            })?;
        }
        Ok(sites)
    }
}

fn step<K: Kernel>(sites: &mut Relaxation, clip: &Clip) -> Result<(Triangulation, Cells), Error> {
    let (delaunay, cells) = sites.step::<K>(clip)?;
    Ok((delaunay.into_triangulation(), cells))
}
