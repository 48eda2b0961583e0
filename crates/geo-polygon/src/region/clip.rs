//! Clipping paths by a region.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel, Side, ToPoint};
use geo_sweep::topology::{Network, Scene, Stretch};

use super::Region;
use crate::operands::blame;

impl<K: Kernel> Region<K> {
    /// The stretches of some paths that lie on the chosen sides, in the order and direction of the
    /// paths. Single points are left out. An error names the first path that is not finite.
    ///
    /// It takes O((n + k) log n) time for n edges, of the region and the paths, that meet k times.
    ///
    /// ```
    /// use geo_kernel::Side;
    /// use geo_polygon::Region;
    ///
    /// let park: Region = Region::from_rectangles(&[[[0, 0], [4, 4]]])?;
    /// let inside = park.clip(&[[[-2, 0], [2, 2], [2, 9]]], &[Side::Inside, Side::On])?;
    /// let points = inside[0].points.iter().map(|point| point.nearest());
    /// assert!(points.eq([[0.0, 1.0], [2.0, 2.0], [2.0, 4.0]]));
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn clip<P: ToPoint<K>>(
        &self,
        paths: &[impl AsRef<[P]>],
        sides: &[Side],
    ) -> Result<Vec<Stretch<ClosedPoint<K>>>, Error> {
        let mut scene = Scene::default();
        self.push_onto(&mut scene)?;
        for (index, path) in paths.iter().enumerate() {
            scene.push_path(path.as_ref()).map_err(|error| blame(error, index))?;
        }
        let network = Network::new(&scene, usize::MAX)?;
        let labels = network.labels()?;
        Ok(network.stretches(&mut |dart| sides.contains(&labels.edge(dart, 0))))
    }
}
