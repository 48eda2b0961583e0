//! The stored form: the tables of vertices and constraints as they are, so that handles stay good.
//!
//! Loading lays the constraints anew, and requires that they need just the stored vertices.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel};
use geo_support::stored::Version;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use slotmap::{SecondaryMap, SlotMap};

use super::engine::{Engine, Holds};
use super::shapes::Chain;
use super::{ConstraintId, EditableTriangulation};
use crate::{PointId, PointSet};

#[derive(Deserialize, Serialize)]
struct Form<V, T, C> {
    version: Version,
    vertices: V,
    values: Vec<(PointId, T)>,
    constraints: C,
    limit: usize,
}

impl<T: Serialize, K: Kernel> Serialize for EditableTriangulation<T, K>
where
    ClosedPoint<K>: Serialize,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Engine { set: vertices, constraints, limit, is_broken, .. } = &self.engine;
        if *is_broken {
            return Err(ser::Error::custom(Error::Inconsistent));
        }
        let values = self.values.iter().collect();
        Form { version: Version, vertices, values, constraints, limit: *limit }
            .serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, K: Kernel> Deserialize<'de> for EditableTriangulation<T, K>
where
    ClosedPoint<K>: Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let Form { vertices, values, constraints, limit, .. } = Form::deserialize(source)?;
        let held = Vec::from_iter(values.iter().map(|value| value.0));
        let engine = Engine::load(vertices, held, constraints, limit).map_err(de::Error::custom)?;
        Ok(Self { engine, values: SecondaryMap::from_iter(values) })
    }
}

impl<K: Kernel<Closed = K>> Engine<K> {
    fn load(
        set: PointSet<Holds, K>,
        held: Vec<PointId>,
        constraints: SlotMap<ConstraintId, Vec<Chain>>,
        limit: usize,
    ) -> Result<Self, Error> {
        let require = |condition: bool, fault| condition.then_some(()).ok_or(Error::Invalid(fault));
        let count = set.len();
        Error::check_size(count, Self::MAX_LEN)?;
        let mut engine = Self::on(set, limit);
        for handle in held {
            let is_bare = engine.set.value(handle).is_some_and(|holds| holds.count == 0);
            require(is_bare, "a value has no vertex of its own")?;
            engine.hold(handle);
        }
        for Chain { corners, rise } in constraints.values().flatten() {
            let are_vertices = corners.iter().all(|&corner| engine.set.value(corner).is_some());
            require(are_vertices, "a corner of a constraint is no vertex")?;
            require((-1..=1).contains(rise), "a ring counts more than once")?;
        }
        engine.constraints = constraints;
        let laid = engine.lay_all(count);
        require(engine.set.len() == count, "a crossing of constraints is no vertex")?;
        laid?;
        let is_needed = |(handle, _, holds): (_, _, &Holds)| {
            holds.count > 0 || engine.walls_at(engine.vertex(handle))[2].is_some()
        };
        require(engine.set.iter().all(is_needed), "a vertex is no point, corner or crossing")?;
        Ok(engine)
    }
}
