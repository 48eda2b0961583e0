//! The checking mode.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::ops::Deref;

use geo_check::Violation;
use geo_kernel::{Error, Filtered, Kernel, Lazy, LazyPoint};
use geo_map::Proximity;
use geo_map::mesh::{GHOST, Triangles};

use super::level::Level;
use super::{PointId, PointSet};

/// A change to a [`PointSet`], as a value that can be kept and replayed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Update<T, K: Kernel = Filtered> {
    /// [`PointSet::insert`].
    Insert(K::Point, T),
    /// [`PointSet::remove`].
    Remove(PointId),
    /// [`PointSet::move_to`].
    Move(PointId, K::Point),
}

/// An update that failed its check, with all that is needed to see it fail again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault<T, K: Kernel = Filtered> {
    /// The set before the update.
    pub state: PointSet<T, K>,
    /// What was done to it.
    pub update: Update<T, K>,
    /// The error of the update itself, if it gave one.
    pub error: Option<Error>,
    /// Otherwise what is wrong afterwards. It numbers the members of one level of the hierarchy.
    pub violation: Option<Violation>,
}

impl<T, K: Kernel> fmt::Display for Fault<T, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an update of a set of {} points failed: ", self.state.len())?;
        self.error.iter().try_for_each(|error| fmt::Display::fmt(error, f))?;
        self.violation.iter().try_for_each(|violation| fmt::Display::fmt(violation, f))
    }
}

impl<T: Debug, K: Kernel> core::error::Error for Fault<T, K> {}

/// A [`PointSet`] that verifies all its triangulations with exact predicates after each update,
/// whatever its kernel. An update then takes O(n log n) time. It needs the feature `check`.
///
/// ```
/// use geo_delaunay::{CheckedPointSet, PointSet, Update};
/// use geo_kernel::Point;
///
/// let mut set: CheckedPointSet = PointSet::new().into();
/// let member = set.apply(Update::Insert(Point::new([1.0, 2.0]).unwrap(), ()))?;
/// assert_eq!(set.find(&[1.0, 2.0]), Some(member));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CheckedPointSet<T = (), K: Kernel = Filtered>(PointSet<T, K>);

impl<T, K: Kernel> From<PointSet<T, K>> for CheckedPointSet<T, K> {
    fn from(set: PointSet<T, K>) -> Self {
        Self(set)
    }
}

impl<T, K: Kernel> Deref for CheckedPointSet<T, K> {
    type Target = PointSet<T, K>;

    fn deref(&self) -> &PointSet<T, K> {
        &self.0
    }
}

impl<T: Clone, K: Kernel> CheckedPointSet<T, K> {
    /// Makes an update, and returns the member that it removed or that now lies at its point. After
    /// a fault the set is as it was.
    pub fn apply(&mut self, update: Update<T, K>) -> Result<PointId, Box<Fault<T, K>>> {
        let mut set = self.0.clone();
        let outcome = match update.clone() {
            Update::Insert(point, value) => set.insert(&point, value).map(|done| done.handle()),
            Update::Remove(member) => set.remove(member).map(|_| member),
            Update::Move(member, point) => set.move_to(member, &point),
        };
        let violation = outcome.as_ref().ok().and_then(|_| set.verify().err());
        let outcome = outcome.and_then(|member| {
            let point = match &update {
                Update::Insert(point, _) | Update::Move(_, point) => Some(point),
                Update::Remove(_) => None,
            };
            let is_done = match (point, set.point(member)) {
                (Some(wanted), Some(found)) => K::compare_xy(wanted, found).is_eq(),
                (wanted, found) => wanted.is_none() && found.is_none(),
            };
            if is_done || violation.is_some() { Ok(member) } else { Err(Error::Inconsistent) }
        });
        if let (Ok(member), None) = (&outcome, &violation) {
            self.0 = set;
            return Ok(*member);
        }
        Err(Box::new(Fault { state: self.0.clone(), update, error: outcome.err(), violation }))
    }

    /// Leaves the checking mode.
    pub fn into_inner(self) -> PointSet<T, K> {
        self.0
    }
}

impl<T, K: Kernel> PointSet<T, K> {
    fn verify(&self) -> Result<(), Violation> {
        let mut towers: Vec<_> = self.members.values().map(|member| member.tower).collect();
        for (number, level) in self.hierarchy.levels.iter().enumerate().rev() {
            let present = towers.iter_mut().filter(|tower| usize::from(tower.height) > number);
            let step_down = |top: &mut u32| core::mem::replace(top, level.vertex(*top).below);
            level.verify(&present.map(|tower| step_down(&mut tower.top)).collect::<Vec<_>>())?;
        }
        Ok(())
    }
}

impl<K: Kernel> Level<K> {
    /// Requires sound links, and the Delaunay triangulation of exactly these vertices.
    fn verify(&self, vertices: &[u32]) -> Result<(), Violation> {
        let numbers: BTreeMap<_, _> = vertices.iter().copied().zip(0..).collect();
        let number = |vertex| numbers.get(&vertex).copied().unwrap_or(usize::MAX);
        self.mesh.validate().map_err(|dart| Violation::BrokenDart(dart.index()))?;
        for dart in self.mesh.darts() {
            let origin = self.mesh.origin(dart);
            if origin != GHOST && self.mesh.origin(self.vertex(origin).dart) != origin {
                return Err(Violation::BrokenDart(dart.index()));
            }
        }
        let exact = |&vertex: &u32| LazyPoint::from(&K::to_rational(self.point(vertex)));
        let points: Vec<_> = vertices.iter().map(exact).collect();
        let triangles = self.triangles().map(|corners| corners.map(number));
        geo_check::delaunay_triangles::<Lazy>(&points, triangles, Proximity::Nearest)?;
        if self.triangles().next().is_some() {
            return Ok(());
        }
        let (path, _) = geo_kernel::distinct::<Lazy>(&points);
        let gap = path
            .array_windows()
            .find(|&&[a, b]| self.neighbors(vertices[a]).all(|neighbor| neighbor != vertices[b]));
        gap.map_or(Ok(()), |&edge| Err(Violation::NotAPath(edge)))
    }
}
