//! The faces of a model from back to front.

use geo_kernel::space::{Scalar, SpaceKernel};
use geo_kernel::{Lazy, Rational};
use geo_space::{BspTree, Viewpoint};

use crate::data::Row;
use crate::door::Checker;
use crate::{Cloud, Error, Job, Numbers};

/// How to order faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DepthAlgorithm {
    /// Sort by what hides what, and cut only the cycles.
    #[default]
    Graph,
    /// Traverse a binary space partition.
    Bsp,
}

impl DepthAlgorithm {
    /// Every algorithm, the default first.
    pub const ALL: &[Self] = &[Self::Graph, Self::Bsp];

    /// Its name in lower case.
    pub const fn name(self) -> &'static str {
        ["graph", "bsp"][self as usize]
    }
}

/// Fragments of faces, of which none hides a later one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DepthOrder {
    /// From back to front.
    pub pieces: Vec<Piece>,
    /// How many triangles the faces were first cut into.
    pub triangles: usize,
}

impl DepthOrder {
    /// A limit on the cuts that is reached in seconds, unless there are very many faces.
    pub fn default_limit(faces: &[Vec<u32>]) -> usize {
        50_000 + 2 * faces.iter().map(|face| face.len().saturating_sub(2)).sum::<usize>()
    }
}

/// A convex part of a face.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The number of the face.
    pub face: usize,
    /// Three coordinates for each corner: the nearest doubles, or fractions.
    pub corners: Numbers,
}

impl Job<'_> {
    /// Orders faces on vertices in three dimensions, as seen from a point or a direction. The
    /// `limit` is on the cuts, as in [`geo_space::depth_sort_with_limit`].
    pub fn depth_sort(
        &self,
        vertices: Cloud,
        faces: &[Vec<u32>],
        viewpoint: Viewpoint<&Numbers>,
        algorithm: DepthAlgorithm,
        limit: usize,
    ) -> Result<DepthOrder, Error> {
        let (Viewpoint::At(eye) | Viewpoint::Far(eye)) = viewpoint;
        let eye = eye.cloud(3);
        let viewpoint = match viewpoint {
            Viewpoint::At(_) => Viewpoint::At(eye.row(0)),
            Viewpoint::Far(_) => Viewpoint::Far(eye.row(0)),
        };
        let (mut triangles, mut owners) = (Vec::new(), Vec::new());
        for (index, face) in faces.iter().enumerate() {
            let corners = Vec::from_iter(face.iter().map(|&vertex| vertices.row(vertex as usize)));
            for triangle in under_checker!(vertices.is_exact(), cut(&corners))? {
                triangles.push(triangle.map(|at| corners[at]));
                owners.push(index);
            }
        }
        let is_exact = vertices.is_exact() || eye.is_exact();
        let mut pieces =
            under_kernel!(self, is_exact, order(self, &triangles, viewpoint, algorithm, limit))?;
        pieces.iter_mut().for_each(|piece| piece.face = owners[piece.face]);
        self.observer.proves_only(match self.wants_fractions() {
            true => "the fragments of the triangles, and not how the faces are cut into those",
            false => "the exact fragments of the triangles, and not their rounding or how the faces are cut into triangles",
        });
        Ok(DepthOrder { pieces, triangles: triangles.len() })
    }
}

fn cut<C: Checker>(corners: &[Row]) -> Result<Vec<[usize; 3]>, geo_kernel::Error> {
    geo_space::face_triangles::<C>(corners)
}

/// The pieces, each with its triangle in place of its face.
fn order<K: SpaceKernel>(
    job: &Job,
    triangles: &[[Row; 3]],
    viewpoint: Viewpoint<Row>,
    algorithm: DepthAlgorithm,
    limit: usize,
) -> Result<Vec<Piece>, Error> {
    let order = match algorithm {
        DepthAlgorithm::Graph => {
            geo_space::depth_sort_with_limit::<K>(triangles, viewpoint, limit)?
        }
        DepthAlgorithm::Bsp => BspTree::<K>::with_limit(triangles, limit)?
            .back_to_front(viewpoint)?
            .into_iter()
            .cloned()
            .collect(),
    };
    job.verify(&|| {
        let fragments = order.iter().map(|fragment| (fragment.triangle(), fragment.corners()));
        Ok(geo_check::space::depth_order::<Lazy, _>(triangles, viewpoint, fragments)?)
    })?;
    let pieces = order.iter().map(|fragment| {
        let numbers = fragment.corners().as_flattened().iter();
        let corners = match job.wants_fractions() {
            true => Vec::<Rational>::from_iter(numbers.map(Scalar::to_rational)).into(),
            false => Vec::from_iter(numbers.map(Scalar::nearest)).into(),
        };
        Piece { face: fragment.triangle(), corners }
    });
    Ok(pieces.collect())
}
