//! Map overlay.

use geo_check::Tolerance;
use geo_kernel::{Lazy, LazyPoint};
use geo_polygon::{Face, Overlay, Polygon, Precision};

use super::{Rules, Source};
use crate::data::borrowed;
use crate::door::{Checker, Door};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Layer, Polygons};

/// The faces in which the same rows of two layers cover every point.
#[derive(Clone, Debug)]
pub struct Overlaid {
    /// One feature, with a polygon for each face.
    pub faces: Polygons,
    /// For each layer, the rows that cover each face.
    pub covers: [Vec<Vec<usize>>; 2],
}

impl Job<'_> {
    /// The overlay of two layers, whose rows may overlap, leave gaps and be invalid.
    pub fn overlay(&self, layers: [&Layer; 2], rules: Rules) -> Result<Overlaid, Error> {
        self.lay_over(layers, rules, true)
    }

    /// The same faces, whose lists of rows may be left empty. Nested rows then cost their number, and
    /// not its square. A check still needs the lists, and so do fractions and heights.
    pub fn overlay_shapes(&self, layers: [&Layer; 2], rules: Rules) -> Result<Overlaid, Error> {
        let has_heights = layers.iter().any(|layer| layer.rows().heights().is_some());
        self.lay_over(layers, rules, self.check || has_heights)
    }

    fn lay_over(
        &self,
        layers: [&Layer; 2],
        rules: Rules,
        has_lists: bool,
    ) -> Result<Overlaid, Error> {
        let (rows, counts) =
            (rules.rows(&layers), layers.map(|layer| layer.rows().features().len()));
        let source = Source::new(&layers, &rows, rules.fill_rule).limited(self);
        let result = under_kernel!(
            self,
            source.is_exact(),
            overlay(source, counts[0], rules.precision(self), has_lists)
        )?;
        self.verify(&|| under_checker!(source.is_exact(), check(source, counts, rules, &result)))?;
        rules.finish(self, &result.faces).map(|()| result)
    }

    /// Judges an overlay. Fractions must be exactly right.
    pub fn check_overlay(
        &self,
        layers: [&Layer; 2],
        rules: Rules,
        result: &Overlaid,
    ) -> Result<(), Error> {
        let (rows, counts) =
            (rules.rows(&layers), layers.map(|layer| layer.rows().features().len()));
        let source = Source::new(&layers, &rows, rules.fill_rule);
        rules.own_up(self, &result.faces);
        self.judge(&|| under_checker!(source.is_exact(), check(source, counts, rules, result)))
    }
}

fn overlay<K: Door>(
    source: Source,
    in_a: usize,
    precision: Option<Precision>,
    has_lists: bool,
) -> Result<Overlaid, Error> {
    let overlay = Overlay::from_operands(&source.push::<K>()?, in_a)?;
    Ok(match precision {
        Some(precision) if !has_lists => {
            let faces = overlay.polygons(precision)?;
            let covers = [(); 2].map(|()| vec![Vec::new(); faces.len()]);
            Overlaid { faces: Polygons::Rounded(vec![faces]), covers }
        }
        Some(precision) => split(overlay.faces(precision)?, |faces| Polygons::Rounded(vec![faces])),
        None => {
            geo_kernel::Error::check_size(overlay.overlaps(), source.limit)?;
            split(overlay.exact_faces(), |faces| Polygons::exact::<K>(&faces))
        }
    })
}

fn split<P>(faces: Vec<Face<P>>, feature: fn(Vec<Polygon<P>>) -> Polygons) -> Overlaid {
    let (polygons, a, b) = faces.into_iter().map(|face| (face.polygon, face.a, face.b)).collect();
    Overlaid { faces: feature(polygons), covers: [a, b] }
}

fn check<C: Checker>(
    source: Source,
    counts: [usize; 2],
    rules: Rules,
    result: &Overlaid,
) -> Verdict {
    for (covers, count) in result.covers.iter().zip(counts) {
        ensure(covers.len() == result.faces.size().0, "a and b need a list for each polygon")?;
        ensure(
            covers.iter().flatten().all(|&row| row < count),
            "a list names a row that does not exist",
        )?;
    }
    let [a, b] = &result.covers;
    let both = |(a, b): (&Vec<usize>, &Vec<usize>)| {
        a.iter().copied().chain(b.iter().map(|row| counts[0] + row)).collect()
    };
    let (covers, fills) = (Vec::from_iter(a.iter().zip(b).map(both)), source.fills());
    match &result.faces {
        Polygons::Rounded(all) => source.with::<C, _, _>(|rows| {
            let faces = Vec::from_iter(all.iter().flat_map(|faces| borrowed(faces)));
            Ok(geo_check::overlay::<C>(rows, fills, &faces, &covers, rules.tolerance(0.0))?)
        }),
        Polygons::Exact(all) => source.with::<Lazy, _, _>(|rows| {
            let faces =
                Vec::from_iter(all.iter().flatten().map(|face| face.map(|at| LazyPoint::from(at))));
            Ok(geo_check::overlay::<Lazy>(
                rows,
                fills,
                &borrowed(&faces),
                &covers,
                Tolerance::Exact,
            )?)
        }),
    }
}
