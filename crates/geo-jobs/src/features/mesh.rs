//! Quality meshes of a layer.

use geo_io::{MeshTags, Number, Value};
use geo_mesh::{Domain, FillRule, Kernel, Mode, Quality, QualityMesh};

use crate::heights::interpolated;
use crate::{Error, Job, Layer, Origins, Relief};

/// What is asked of a mesh. The default is that of [`Quality`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meshing {
    /// The least angle, in degrees.
    pub min_angle: f64,
    /// The greatest area of any triangle.
    pub max_area: Option<f64>,
    /// The column of the properties that has the greatest area within each row, or is empty.
    pub max_area_column: Option<usize>,
    /// How the segments are treated.
    pub mode: Mode,
    /// Pool all the rings as one region, as they wind. Without it each row is a region.
    pub fill_rule: Option<FillRule>,
    /// The most triangles.
    pub limit: usize,
}

impl Default for Meshing {
    fn default() -> Self {
        Self {
            min_angle: Quality::DEFAULT_ANGLE,
            max_area: None,
            max_area_column: None,
            mode: Mode::default(),
            fill_rule: None,
            limit: Quality::DEFAULT_LIMIT,
        }
    }
}

/// A mesh, with what it inherits from its layer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Meshed {
    /// The triangles. Its vertices are the layer's points.
    pub mesh: QualityMesh,
    /// Whether its regions are the rows of the layer.
    pub has_rows: bool,
    /// The attribute of each region of a `.poly` file, and then 0 for the rest.
    pub attributes: Vec<f64>,
    /// For each of its edges: the property `marker` of the row, unless that is 0 or no integer; else 1
    /// on the boundary, and 0 inside.
    pub edge_markers: Vec<i32>,
    /// For each point: the marker of the row that is just this point, unless that is 0; else that of an
    /// edge there.
    pub point_markers: Vec<i32>,
    /// If the layer has heights: those of the points, on the constrained Delaunay surface of its vertices.
    pub heights: Option<Vec<f64>>,
}

impl Meshed {
    /// What the formats of finite elements say of it.
    pub fn tags(&self) -> MeshTags<'_> {
        MeshTags {
            regions: self.mesh.regions(),
            attributes: &self.attributes,
            edges: self.mesh.edges(),
            edge_segments: self.mesh.edge_segments(),
            edge_markers: &self.edge_markers,
            point_markers: &self.point_markers,
        }
    }
}

impl Job<'_> {
    /// One [`QualityMesh`] of all the polygons in a layer, with its lines and points as constraints. For a
    /// `.poly` file it is that of what the segments enclose, with the holes and the regions of the file.
    ///
    /// A mesh is made of doubles, so fractions move to the nearest.
    pub fn mesh(&self, layer: &Layer, meshing: Meshing) -> Result<Meshed, Error> {
        let (domain, max_areas) = domain(layer, meshing)?;
        if layer.points().is_rounded() {
            self.observer.note("a mesh is made of doubles, so the input moved to the nearest");
        }
        let quality = Quality::default().min_angle(meshing.min_angle).max_areas(&max_areas);
        let quality = quality.max_area(meshing.max_area.unwrap_or(f64::INFINITY));
        let quality = quality.mode(meshing.mode).limit(meshing.limit);
        let mesh = self.refine(&domain, &quality)?;
        self.verify(&|| {
            self.observer.proves_only("the bounds exactly, and the boundary to within 4 ulps");
            Ok(mesh.check(&domain, &quality)?)
        })?;
        if let count @ 1.. = mesh.omitted().len() {
            let what = "points and stretches of segments that border on no triangle were left out";
            self.observer.note(&format!("{what} ({count} in all)"));
        }

        let seeds = layer.rows().seeds();
        let has_rows = seeds.is_none() && meshing.fill_rule.is_none();
        let attributes =
            seeds.map(|all| all.regions.iter().map(|seed| seed.attribute).chain([0.0]));
        let (edge_markers, point_markers) = markers(layer, &domain, &mesh);
        let heights = self.mesh_heights(layer, (&domain, has_rows), &mesh)?;
        let attributes = attributes.into_iter().flatten().collect();
        Ok(Meshed { mesh, has_rows, attributes, edge_markers, point_markers, heights })
    }

    fn refine(&self, domain: &Domain, quality: &Quality) -> Result<QualityMesh, Error> {
        fn refine<K: Kernel>(domain: &Domain, quality: &Quality) -> Result<QualityMesh, Error> {
            Ok(QualityMesh::new::<K>(domain, quality)?)
        }
        // All points are doubles, so the kernel for fractions has no use here.
        match self.kernel {
            crate::KernelName::Filtered => refine::<geo_kernel::Filtered>(domain, quality),
            crate::KernelName::Exact => refine::<geo_kernel::Exact>(domain, quality),
            crate::KernelName::Float => refine::<geo_kernel::Float>(domain, quality),
        }
    }

    /// Drapes the mesh without bounds, whose points come first in any other, and interpolates the rest.
    fn mesh_heights(
        &self,
        layer: &Layer,
        (domain, has_rows): (&Domain, bool),
        mesh: &QualityMesh,
    ) -> Result<Option<Vec<f64>>, Error> {
        if layer.rows().heights().is_none() {
            return Ok(None);
        }
        let coarse = self.refine(domain, &Quality::default().min_angle(0.0).limit(usize::MAX))?;
        let mut corners =
            vec![Vec::new(); if has_rows { layer.rows().features().len() } else { 0 }];
        for (&region, triangle) in coarse.regions().iter().zip(coarse.triangles()) {
            corners.get_mut(region as usize).into_iter().for_each(|own| own.extend(*triangle));
        }
        let mut origins = Origins::default();
        corners.into_iter().enumerate().for_each(|(row, corners)| origins.push([row], corners));
        let heights = self.drape(&Relief::of([layer]), coarse.points(), &origins);
        Ok(heights.map(|mut heights| {
            // A lone point is no part of a polygon's row, and keeps its own height all the same.
            let own = layer.rows().heights().unwrap_or_default();
            for (height, &source) in heights.iter_mut().zip(coarse.sources()) {
                *height = Some(own[source as usize]).filter(|own| !own.is_nan()).unwrap_or(*height);
            }
            let added = &mesh.points()[coarse.points().len()..];
            heights.extend(interpolated((coarse.points(), &heights), coarse.triangles(), added));
            heights
        }))
    }
}

/// What is to be meshed, and the greatest area in each of its regions.
fn domain(layer: &Layer, meshing: Meshing) -> Result<(Domain, Vec<f64>), Error> {
    let (rows, invalid) = (layer.rows(), geo_kernel::Error::Invalid);
    let domain = Domain::new(rows.features())?;
    let max_area = |column, index| match rows.properties().get(index, column) {
        None | Some(Value::Null | Value::Text("")) => Ok(f64::INFINITY),
        Some(value) => number(value).filter(|&area| area > 0.0).ok_or(Error::Item {
            index,
            cause: invalid("its greatest area is no positive number"),
        }),
    };
    match (rows.seeds(), meshing.fill_rule, meshing.max_area_column) {
        (None, None, None) => Ok((domain, Vec::new())),
        (None, None, Some(column)) => {
            let areas = (0..rows.features().len()).map(|row| max_area(column, row));
            Ok((domain, areas.collect::<Result<_, _>>()?))
        }
        (None, Some(rule), None) => Ok((domain.with_fill_rule(rule), Vec::new())),
        (None, Some(_), Some(_)) => {
            Err(invalid("pooled rings have no rows to bound areas by").into())
        }
        (Some(seeds), None, None) => {
            let seed =
                |seed: &geo_io::RegionSeed| (seed.point, seed.max_area.unwrap_or(f64::INFINITY));
            let (points, areas): (Vec<_>, _) = seeds.regions.iter().map(seed).unzip();
            Ok((domain.with_seeds(&seeds.holes, &points)?, areas))
        }
        (Some(_), ..) => Err(invalid("a .poly file tells its own regions and their areas").into()),
    }
}

/// Those of the edges, and those of the points.
fn markers(layer: &Layer, domain: &Domain, mesh: &QualityMesh) -> (Vec<i32>, Vec<i32>) {
    let rows = layer.rows();
    let column = rows.properties().names().iter().position(|name| name == "marker");
    let marker = |row: usize| {
        let value = number(rows.properties().get(row, column?)?)?;
        Some(value as i32).filter(|&marker| marker != 0 && f64::from(marker) == value)
    };
    let row_of = |vertex: u32| column.and_then(|_| rows.row_of_point(vertex as usize));
    let of_edge = |(edge, &segment): (usize, &u32)| {
        let own = row_of(domain.segments()[segment as usize][0]).and_then(marker);
        own.unwrap_or(i32::from(edge < mesh.boundary().len()))
    };
    let edges = Vec::from_iter(mesh.edge_segments().iter().enumerate().map(of_edge));

    let mut points = vec![0; mesh.points().len()];
    for (own, &source) in points.iter_mut().zip(mesh.sources()) {
        let is_point = |&row: &usize| rows.row(row).is_some_and(|row| row.vertices().len() == 1);
        *own = row_of(source).filter(is_point).and_then(marker).unwrap_or(0);
    }
    for (ends, &marker) in mesh.edges().iter().zip(&edges) {
        for end in ends.map(|end| end as usize) {
            points[end] = if points[end] == 0 { marker } else { points[end] };
        }
    }
    (edges, points)
}

fn number(value: Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(number),
        Value::Index(index) => Some(index as f64),
        Value::Text(text) | Value::Json(text) => Number::parse(text.trim()).ok(),
        _ => None,
    }
}
