//! A region is stored as its boundary on the input's lines, so that it stays at one algebraic
//! degree. Loading computes what that boundary encloses, and so cannot give an invalid region.

use alloc::vec::Vec;

use geo_kernel::{Error, ExactKernel};
use geo_support::stored::Version;
use geo_support::stored_as;
use geo_sweep::topology::{Chains, Scene};
use serde::{Deserialize, Serialize};

use crate::{Operands, Operation, Origin, Polygon, Region};

#[derive(Deserialize, Serialize)]
struct Form<R> {
    version: Version,
    bounded: bool,
    boundary: R,
    /// The list and the edge of each segment's origin.
    origins: Vec<[u32; 2]>,
    inputs: u32,
}

stored_as! {
    impl[K: ExactKernel] Region<K> as Form<Chains<K>> where K::Point,
    |region| Form {
        version: Version,
        bounded: region.is_bounded(),
        boundary: region.tiling.rings().clone(),
        origins: region.origins.iter().map(|origin| [origin.input, origin.edge]).collect(),
        inputs: region.inputs,
    },
    |form| load(form),
}

fn load<K: ExactKernel>(form: Form<Chains<K>>) -> Result<Region<K>, Error> {
    let Form { bounded, boundary, origins, inputs, .. } = form;
    let size = |rings: &Chains<K>| (rings.len(), rings.segments().len());
    let stored = size(&boundary);
    if origins.len() != stored.1 || origins.iter().any(|origin| origin[0] > inputs) {
        return Err(Error::Invalid("the origins do not fit the edges"));
    }
    let origins = origins.into_iter().map(|[input, edge]| Origin { input, edge }).collect();
    let mut scene = Scene::default();
    scene.push_boundary(&boundary, bounded)?;
    let region = Operands { scene, origins, inputs, limit: None }.region(Operation::Union)?;
    match size(region.tiling.rings()) == stored {
        true => Ok(region),
        false => Err(Error::Invalid("the cycles are not the boundary of a region")),
    }
}

stored_as! {
    impl[P: Clone] Polygon<P> as Vec<Vec<P>> where P,
    |polygon| polygon.rings().map(<[P]>::to_vec).collect(),
    |rings| Ok::<_, Error>(Self::from_iter(rings)),
}
