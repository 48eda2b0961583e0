use crate::Error;
use crate::formula::Ring;
use crate::space::{Formula, Orientation, Scalar, SpaceKernel, ToSpacePoint};

/// Where a scene in three dimensions is seen from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Viewpoint<P> {
    /// From this point, in perspective and in all directions.
    At(P),
    /// From infinitely far along this vector, in parallel projection. `[0, 0, 1]` is from above.
    Far(P),
}

impl<P> Viewpoint<P> {
    /// The same viewpoint in the scalars of a kernel. It fails unless there are three finite
    /// coordinates, and on a zero vector.
    #[doc(hidden)]
    pub fn to_scalars<K: SpaceKernel>(&self) -> Result<Viewpoint<[K::Scalar; 3]>, Error>
    where
        P: ToSpacePoint<K>,
    {
        let (Self::At(point) | Self::Far(point)) = self;
        let scalars: Option<alloc::vec::Vec<_>> = point.to_scalars().collect();
        let scalars = scalars.and_then(|scalars| <[_; 3]>::try_from(scalars).ok());
        let scalars =
            scalars.ok_or(Error::Invalid("a viewpoint needs three finite coordinates"))?;
        let is_zero = |scalar: &K::Scalar| scalar.is_double() && scalar.nearest() == 0.0;
        match self {
            Self::At(_) => Ok(Viewpoint::At(scalars)),
            Self::Far(_) if scalars.iter().all(is_zero) => {
                Err(Error::Invalid("the direction of a view must not be zero"))
            }
            Self::Far(_) => Ok(Viewpoint::Far(scalars)),
        }
    }
}

impl<S: Scalar> Viewpoint<[S; 3]> {
    /// Positive if the viewer sees three points run counter-clockwise, and flat if in a line.
    #[inline]
    pub fn orientation<K: SpaceKernel<Scalar = S>>(&self, [a, b, c]: [&[S; 3]; 3]) -> Orientation {
        match self {
            Self::At(eye) => K::orientation_3d([a, b, c, eye]),
            Self::Far(vector) => {
                Orientation::from_sign(K::formula_sign(&Facing, &[a, b, c, vector]))
            }
        }
    }
}

/// The normal of the first three points, dotted with the fourth as a vector.
struct Facing;

impl Formula for Facing {
    #[inline(always)]
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
        let offset = |point: usize| [0, 1, 2].map(|axis| at(point, axis) - at(0, axis));
        let (b, c) = (offset(1), offset(2));
        let term =
            |x: usize, y: usize, z: usize| at(3, x) * (b[y].times(&c[z]) - b[z].times(&c[y]));
        term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)
    }
}
