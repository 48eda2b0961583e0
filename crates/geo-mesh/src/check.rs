//! Hands a mesh to its checker. Needs the feature `check`.

use alloc::vec;
use alloc::vec::Vec;

use geo_check::{Excuse, MeshBounds, MeshClaim, MeshDomain, QualityViolation};
use geo_kernel::{Error, FillRule};

use crate::domain::Fill;
use crate::{Domain, Mode, Quality, QualityMesh, Reason, Thin};

/// A polygon, by its rings.
type Rings = Vec<Vec<[f64; 2]>>;

impl QualityMesh {
    /// Proves all that the docs of this type promise, through [`geo_check::quality_mesh`].
    ///
    /// Regions that seeds tell are first turned into polygons, by a sweep and a search that the mesher
    /// does not use for them.
    pub fn check(&self, domain: &Domain, quality: &Quality) -> Result<(), QualityViolation> {
        let (regions, rule) = match &domain.fill {
            Fill::Rows => (rows(domain), FillRule::EvenOdd),
            Fill::Pooled(rule) => (vec![vec![rows(domain).concat().concat()]], *rule),
            Fill::Seeds { holes, regions } => {
                let unreadable = |_| QualityViolation::Malformed("the faces cannot be found");
                (faces(self, holes, regions).map_err(unreadable)?, FillRule::EvenOdd)
            }
        };
        let regions = regions.iter().map(|polygons| {
            polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect()
        });
        let domain = MeshDomain {
            vertices: &domain.vertices,
            segments: &domain.segments,
            regions: &Vec::from_iter(regions),
            fills: fills(rule),
        };
        let max_area = |number: usize| {
            let corners = self.triangles[number].map(|corner| self.points[corner as usize]);
            quality.area_of(corners, self.regions[number]).unwrap_or(0.0)
        };
        let bounds = MeshBounds {
            min_angle: quality.min_angle,
            max_area: &max_area,
            is_conforming: quality.mode == Mode::Conforming,
            keeps_boundary: quality.mode == Mode::KeepBoundary,
        };
        let claim = MeshClaim {
            points: &self.points,
            sources: &self.sources,
            triangles: &self.triangles,
            regions: &self.regions,
            edges: &self.edges,
            boundary: self.boundary,
            edge_segments: &self.edge_segments,
            omitted: &self.omitted,
            thin: &Vec::from_iter(self.thin.iter().map(excuse)),
            least_angle: self.least_angle,
        };
        geo_check::quality_mesh(&domain, &bounds, &claim)
    }
}

fn excuse(&Thin { triangle, reason }: &Thin) -> (u32, Excuse) {
    let excuse = match reason {
        Reason::Corner { vertex, segments } => Excuse::Corner { vertex, segments },
        Reason::Resolution => Excuse::Resolution,
        Reason::Boundary { edge } => Excuse::Boundary(edge),
    };
    (triangle, excuse)
}

fn fills(rule: FillRule) -> fn(i32) -> bool {
    match rule {
        FillRule::EvenOdd => |winding| winding % 2 != 0,
        FillRule::NonZero => |winding| winding != 0,
        FillRule::Positive => |winding| winding > 0,
        FillRule::Negative => |winding| winding < 0,
    }
}

/// The polygons of each row.
fn rows(domain: &Domain) -> Vec<Vec<Rings>> {
    let mut rows = vec![Vec::new(); domain.rings.last().map_or(0, |ring| ring.row as usize + 1)];
    for rings in domain.rings.chunk_by(|a, b| a.polygon == b.polygon) {
        let starts = rings.iter().map(|ring| ring.segments.clone().map(|at| domain.ends(at)[0]));
        rows[rings[0].row as usize].push(starts.map(Vec::from_iter).collect());
    }
    rows
}

/// The faces of each region, between the edges that the checker proves to be the segments. Those of the
/// segments themselves would leak through each gap that rounding has closed.
fn faces(
    mesh: &QualityMesh,
    holes: &[[f64; 2]],
    regions: &[[f64; 2]],
) -> Result<Vec<Vec<Rings>>, Error> {
    let edges = mesh.edges.iter().map(|ends| ends.map(|end| mesh.points[end as usize]));
    let arrangement = geo_sweep::arrange(&Vec::from_iter(edges.chain(mesh.omitted.clone())))?;
    let ring = |ring: Vec<_>| ring.into_iter().map(|at| arrangement.nearest_doubles(at)).collect();
    let faces: Vec<Rings> =
        arrangement.polygons().map(|rings| rings.into_iter().map(ring).collect()).collect();
    let holders = geo_search::locate(faces.iter().map(|face| [face]), &[regions, holes].concat())?;
    let mut owners = vec![Some(regions.len()); faces.len()];
    for (seed, holder) in holders.into_iter().enumerate() {
        if let Some(face) = holder {
            owners[face] = (seed < regions.len()).then_some(seed);
        }
    }
    let mut all = vec![Vec::new(); regions.len() + 1];
    for (face, owner) in faces.into_iter().zip(owners) {
        if let Some(region) = owner {
            all[region].push(face);
        }
    }
    Ok(all)
}
