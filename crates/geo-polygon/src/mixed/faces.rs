//! Polygonizing: the faces of the network of some lines.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Role, Row};
use geo_sweep::topology::{Network, Scene};
use geo_sweep::{Dart, PlaneMap};

use super::trails::{degrees, follow_once};
use super::unrounded::Form;
use super::{Mixed, Unrounded};
use crate::Geometry;

/// What [`polygonize`](crate::polygonize) finds. Each stretch of the lines is a border of the faces, or
/// comes once among the dangles and the bridges, in the direction of the first line along it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polygonized<G = Geometry> {
    /// A polygon for each bounded face.
    pub faces: G,
    /// The lines that lead to loose ends alone.
    pub dangles: G,
    /// The other lines that have one face on both sides, also known as cut edges. They lie between cycles.
    pub bridges: G,
}

impl<K: Kernel> Mixed<K> {
    /// The exact form of [`polygonize`](crate::polygonize).
    pub fn polygonize(
        &self,
        lines: Row<K::Point>,
    ) -> Result<Polygonized<Unrounded<K::Closed>>, Error> {
        let mut scene = Scene::<K>::default();
        for (role, points) in lines.parts() {
            match role {
                Role::Point => {}
                Role::Path => scene.push_path(points)?,
                Role::Shell | Role::Hole => scene.push_path(&[points, &points[..1]].concat())?,
            }
        }
        let network = Network::limited(&scene, self.limit)?;
        // The unbounded face is asked first.
        let mut labels = 0..;
        let (tiling, _) = network.select(&mut |_| labels.next().filter(|&label| label > 0))?;

        let (legs, dangles) = (network.legs(false), dangles(&network));
        let is_loose = |dart| network.face_of(dart) == network.face_of(network.reverse(dart));
        let lines = |kept: &dyn Fn(Dart) -> bool| {
            Unrounded::new(Form::Pieces, follow_once(&network, &legs, kept))
        };
        Ok(Polygonized {
            faces: Unrounded::new(Form::Pieces, Vec::new()).with_area(&tiling)?,
            dangles: lines(&|dart| dangles[dart.index()]),
            bridges: lines(&|dart| !dangles[dart.index()] && is_loose(dart)),
        })
    }
}

/// By dart, whether its edge goes when loose ends are taken away again and again.
fn dangles<K: Kernel>(network: &Network<K>) -> Vec<bool> {
    let mut degrees = degrees(network, &|_| true);
    // By vertex, the exclusive or of the darts that still leave it. If that is one, it is that dart.
    let mut leaving = vec![0; network.vertex_bound()];
    network.darts().for_each(|dart| leaving[network.origin(dart)] ^= dart.0);
    let mut is_dangle = vec![false; network.dart_bound()];
    for mut end in network.vertices() {
        while degrees[end] == 1 {
            let dart = Dart(leaving[end]);
            for side in [dart, network.reverse(dart)] {
                is_dangle[side.index()] = true;
                degrees[network.origin(side)] -= 1;
                leaving[network.origin(side)] ^= side.0;
            }
            end = network.target(dart);
        }
    }
    is_dangle
}
