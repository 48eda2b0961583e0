//! The stored form of a point set: its table of members as it is, so that handles stay good.
//!
//! The triangles depend on the members alone, so loading builds them anew, and they cannot be wrong.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::stored::Version;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use slotmap::SlotMap;

use super::{Member, PointId, PointSet};
use crate::blocks::insertion_order;

#[derive(Deserialize, Serialize)]
struct Form<M, P> {
    version: Version,
    members: M,
    /// In the order of the members.
    points: Vec<P>,
}

impl<T: Serialize, K: Kernel<Point: Serialize>> Serialize for PointSet<T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let points = self.iter().map(|(_, point, _)| point).collect();
        Form { version: Version, members: &self.members, points }.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, K: Kernel<Point: Deserialize<'de>>> Deserialize<'de>
    for PointSet<T, K>
{
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let Form { members, points, .. } = Form::deserialize(source)?;
        Self::load(members, &points).map_err(de::Error::custom)
    }
}

impl<T, K: Kernel> PointSet<T, K> {
    fn load(members: SlotMap<PointId, Member<T>>, points: &[K::Point]) -> Result<Self, Error> {
        Error::check_size(points.len(), Self::MAX_LEN)?;
        if members.len() != points.len() {
            return Err(Error::Invalid("there is not one point for each member"));
        }
        let mut set = Self { members, ..Self::new() };
        let handles = set.handles();
        for row in insertion_order::<K>(points) {
            let (point, handle) = (&points[row], handles[row]);
            let spots = set.hierarchy.descend(point);
            if set.hierarchy.member_at(spots[0]).is_some() {
                return Err(Error::Invalid("two members lie at one point"));
            }
            set.members[handle].tower = set.hierarchy.attach(&spots, point, handle);
        }
        Ok(set)
    }
}
