//! An overlay with a feature for each pair of rows.

use std::collections::BTreeMap;

use geo_check::Tolerance;
use geo_kernel::{Filtered, Lazy, LazyPoint, RationalPoint};
use geo_polygon::{Operation, Polygon, Precision, Region};

use super::{Overlaid, Rules, Source, check_operation};
use crate::data::borrowed;
use crate::door::each;
use crate::error::Verdict;
use crate::{Error, Job, Layer, Polygons};

/// What each row of one layer shares with each row of another, and with none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Paired {
    /// A feature for each pair.
    pub features: Polygons,
    /// The rows of each, sorted, with `None` last. `None` stands for what no row of its layer covers.
    pub rows: Vec<[Option<usize>; 2]>,
}

impl Job<'_> {
    /// The faces of an [`overlay`](Self::overlay), united for each pair of rows that cover them. Where
    /// rows of a layer overlap, so do these features, and the areas of a row's still add up as they should.
    pub fn overlay_pairs(&self, layers: [&Layer; 2], rules: Rules) -> Result<Paired, Error> {
        let overlaid = self.overlay(layers, rules)?;
        let (rows, faces): (Vec<_>, Vec<_>) = faces_by_pair(&overlaid, self.polygon_limit)?.unzip();
        let unite = |pair: usize| unite(&overlaid.faces, &faces[pair]);
        let unions = each(rows.len(), &unite)?;
        let check = |pair: usize| {
            check(&overlaid.faces, &faces[pair], &unions[pair]).map_err(|at| at.in_feature(pair))
        };
        self.verify(&|| each(rows.len(), &check).map(drop))?;
        Ok(Paired { features: Polygons::concat(unions), rows })
    }
}

fn faces_by_pair(
    Overlaid { covers: [a, b], .. }: &Overlaid,
    limit: usize,
) -> Result<impl Iterator<Item = ([Option<usize>; 2], Vec<usize>)> + use<>, Error> {
    const NO_ROW: usize = usize::MAX;
    let sizes = a.iter().zip(b).map(|(a, b)| a.len().max(1).saturating_mul(b.len().max(1)));
    geo_kernel::Error::check_size(sizes.fold(0, usize::saturating_add), limit)?;
    let mut pairs = BTreeMap::<_, Vec<_>>::new();
    for (face, lists) in a.iter().zip(b).enumerate() {
        let [a, b] =
            <[_; 2]>::from(lists).map(|rows| if rows.is_empty() { &[NO_ROW] } else { &rows[..] });
        for pair in a.iter().flat_map(|&a| b.iter().map(move |&b| [a, b])) {
            pairs.entry(pair).or_default().push(face);
        }
    }
    let named = |pair: [usize; 2]| pair.map(|row| (row != NO_ROW).then_some(row));
    Ok(pairs.into_iter().map(move |(pair, faces)| (named(pair), faces)))
}

fn chosen<P: Clone>(all: &[Vec<Polygon<P>>], faces: &[usize]) -> Vec<Polygon<P>> {
    faces.iter().map(|&face| all[0][face].clone()).collect()
}

fn lazy(polygons: &[Polygon<RationalPoint>]) -> Vec<Polygon<LazyPoint>> {
    polygons.iter().map(|polygon| polygon.map(|at| LazyPoint::from(at))).collect()
}

/// Faces meet only along whole edges and at vertices, so their union has no new point to round.
fn unite(all: &Polygons, faces: &[usize]) -> Result<Polygons, geo_kernel::Error> {
    Ok(match all {
        Polygons::Rounded(all) if faces.len() == 1 => Polygons::Rounded(vec![chosen(all, faces)]),
        Polygons::Rounded(all) => {
            let polygons = [borrowed_faces(&all[0], faces)];
            Source::of_doubles(&polygons)
                .combine::<Filtered>(Operation::Union, Some(Precision::Double))?
        }
        Polygons::Exact(all) => Polygons::exact::<Lazy>(
            &Region::<Lazy>::new(&lazy(&chosen(all, faces)))?.exact_polygons()?,
        ),
    })
}

fn borrowed_faces<'a>(all: &'a [Polygon], faces: &[usize]) -> Vec<Vec<&'a [[f64; 2]]>> {
    faces.iter().map(|&face| all[face].rings().collect()).collect()
}

fn check(all: &Polygons, faces: &[usize], union: &Polygons) -> Verdict {
    match (all, union) {
        (Polygons::Exact(all), Polygons::Exact(union)) => {
            let (faces, union) = (lazy(&chosen(all, faces)), lazy(&union[0]));
            let (faces, union) = ([borrowed(&faces)], borrowed(&union));
            Ok(geo_check::set_operation::<Lazy>(
                &faces,
                |at| at != 0,
                |_| true,
                &union,
                Tolerance::Exact,
            )?)
        }
        (Polygons::Rounded(all), _) => {
            let faces = [borrowed_faces(&all[0], faces)];
            check_operation::<Filtered>(
                Source::of_doubles(&faces),
                Operation::Union,
                (union, 0),
                Tolerance::Exact,
            )
        }
        _ => Err("exact faces have a rounded union".into()),
    }
}
