//! The measures of each row.

use geo_check::Measures;
use geo_kernel::Rows;
use geo_polygon::{Geometry, Measure, Operation, Polygon, Precision};

use crate::door::{Checker, Door, each};
use crate::error::Verdict;
use crate::polygons::{Source, check_operation};
use crate::{Error, Job, Layer, Polygons, Rules, Witness};

/// The measures of a row, which [`Measure`] defines.
pub type Measured = Measures<[f64; 2]>;

impl Job<'_> {
    /// The measures of each row. One whose polygons are invalid or overlap is measured as
    /// [`repair`](Self::repair) gives them, with a note.
    pub fn measure(&self, layer: &Layer) -> Result<Vec<Measured>, Error> {
        let repaired = self.repair_for_measuring(layer)?;
        let measured = under_kernel!(self, layer.is_exact(), measure(layer, &repaired))?;
        self.verify(&|| under_checker!(layer.is_exact(), check(layer, &repaired, &measured)))?;
        Ok(measured)
    }

    /// For each row, what stands in for it if it is not the plain sum of its members.
    fn repair_for_measuring(&self, layer: &Layer) -> Result<Vec<Option<Geometry>>, Error> {
        let (layers, operands) = ([layer], Rules::default().rows(&[layer]));
        let source = Source::new(&layers, &operands, None).limited(self);
        let is_valid = |row| under_checker!(layer.is_exact(), is_valid(source.only(row)));
        let validity = each(operands.len(), &is_valid)?;
        let mut repaired = Vec::with_capacity(validity.len());
        for (row, feature) in layer.rows().features().enumerate() {
            repaired.push(match validity[row] {
                true => None,
                false => {
                    Some(with_area(Geometry::of(&feature), self.unite_alone(source.only(row))?))
                }
            });
        }
        if let Some(first) = validity.iter().position(|&is_valid| !is_valid) {
            let count = repaired.iter().flatten().count();
            self.observer.note(&format!(
                "invalid or overlapping polygons were repaired for measuring (row {first}; {count} in all)"
            ));
        }
        Ok(repaired)
    }

    fn unite_alone(&self, source: Source) -> Result<Vec<Polygon>, Error> {
        let union = under_kernel!(self, source.is_exact(), unite(source))?;
        let (claim, tolerance) = ((&union, 0), geo_check::Tolerance::Doubles);
        self.verify(&|| {
            under_checker!(
                source.is_exact(),
                check_operation(source, Operation::Union, claim, tolerance)
            )
        })?;
        Ok(match union {
            Polygons::Rounded(features) => features.concat(),
            Polygons::Exact(_) => Vec::new(),
        })
    }
}

/// A geometry with other polygons. If there are none, its rings stay as paths: they enclose nothing, but
/// still have a length and a place.
fn with_area(mut geometry: Geometry, polygons: Vec<Polygon>) -> Geometry {
    if polygons.is_empty() {
        let rings = geometry.polygons.iter().flatten();
        geometry.paths.extend(rings.map(|ring| [&ring[..], &ring[..1]].concat()));
    }
    Geometry { polygons, ..geometry }
}

fn is_valid<C: Checker>(row: Source) -> Result<bool, Error> {
    row.with::<C, _, _>(|operands| Ok(geo_check::valid_polygons::<C>(&operands[0]).is_ok()))
}

fn unite<K: Door>(row: Source) -> Result<Polygons, geo_kernel::Error> {
    row.combine::<K>(Operation::Union, Some(Precision::Double))
}

fn measure<K: Door>(layer: &Layer, repaired: &[Option<Geometry>]) -> Result<Vec<Measured>, Error> {
    let rows = layer.convert::<K>()?;
    each(rows.len(), &|at| {
        let stand_in = Rows::convert::<K>(&repaired[at])?;
        let row = stand_in.iter().next().unwrap_or(rows.row(at));
        Ok(Measured {
            area: Measure::<K>::area(&row)?,
            length: Measure::<K>::length(&row)?,
            centroid: Measure::<K>::centroid(&row)?,
            inside: Measure::<K>::point_inside(&row)?.as_ref().map(K::nearest),
        })
    })
}

fn check<C: Checker>(
    layer: &Layer,
    repaired: &[Option<Geometry>],
    measured: &[Measured],
) -> Verdict {
    let rows = layer.convert::<C>().map_err(|_| "a coordinate is not finite")?;
    let check_row = |at: usize| {
        let stand_in = Rows::convert::<C>(&repaired[at])?;
        let row = stand_in.iter().next().unwrap_or(rows.row(at));
        let Measured { area, length, centroid, inside } = measured[at];
        // A vertex in fractions is written as its nearest doubles.
        let vertex = |at| row.vertices().iter().find(|vertex| C::nearest(vertex) == at).cloned();
        let inside = inside.and_then(|at| vertex(at).or_else(|| C::point(at)));
        let verdict =
            geo_check::measures::<C, _>(row, &Measures { area, length, centroid, inside });
        verdict.map_err(|violation| Witness::from(violation).in_feature(at))
    };
    each(rows.len(), &check_row).map(drop)
}
