//! Circles, annuli and strips as they are written, read and checked.

use clap::ValueEnum;
use geo_check::{Measure as Size, NumberViolation, ProximityViolation};
use geo_delaunay::{Clip, Disc};
use geo_io::{Figure, Layer, Numbering, Value, Vertex};
use geo_kernel::{ExactKernel, Filtered, Kernel, Lazy, LazyPoint, ToPoint};
use serde::Deserialize;

use super::place::Place;
use crate::commands::{Files, Outcome};
use crate::context::{Context, Writer};
use crate::drawing::within_an_ulp;
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::mode::lazy;
use crate::terminal::counted;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Measure {
    Width,
    Area,
}

/// A result without its kernel. The default is that of no points.
#[derive(Default)]
pub(super) struct Shape {
    center: Option<LazyPoint>,
    /// The radius of a circle with no point inside, and its name.
    inner: Option<(&'static str, f64)>,
    /// The radius of a circle with no point outside, and its name.
    outer: Option<(&'static str, f64)>,
    width: Option<f64>,
    /// The indices of the points on each circle or line, by name.
    contacts: Vec<(&'static str, Vec<usize>)>,
}

impl Shape {
    pub(super) fn enclosing<K: Kernel>(disc: &Disc<K>) -> Self {
        Self { outer: Some(("radius", disc.radius())), ..Self::disc(disc) }
    }

    pub(super) fn empty<K: Kernel>(disc: &Disc<K>) -> Self {
        Self { inner: Some(("radius", disc.radius())), ..Self::disc(disc) }
    }

    fn disc<K: Kernel>(disc: &Disc<K>) -> Self {
        Self {
            center: Some(lazy::<K::Closed>(disc.center())),
            contacts: vec![("rim", disc.rim().to_vec())],
            ..Self::default()
        }
    }

    pub(super) fn annulus<K: Kernel>(annulus: &geo_delaunay::Annulus<K>) -> Self {
        let (inner, outer) = (annulus.inner(), annulus.outer());
        Self {
            center: Some(lazy::<K::Closed>(inner.center())),
            inner: Some(("inner_radius", inner.radius())),
            outer: Some(("outer_radius", outer.radius())),
            width: Some(annulus.width()),
            contacts: vec![("inner", inner.rim().to_vec()), ("outer", outer.rim().to_vec())],
        }
    }

    pub(super) fn strip(side: [usize; 2], opposite: usize, width: f64) -> Self {
        let contacts = vec![("side", side.to_vec()), ("opposite", vec![opposite])];
        Self { width: Some(width), contacts, ..Self::default() }
    }

    /// The radii and the width, by name.
    fn lengths(&self) -> impl Iterator<Item = (&'static str, f64)> {
        [self.inner, self.outer, self.width.map(|width| ("width", width))].into_iter().flatten()
    }

    /// Reads the JSON form of a result on `count` points.
    pub(super) fn read(
        context: &Context,
        files: &Files,
        numbering: &Numbering,
        count: usize,
    ) -> Result<Self, Failure> {
        #[derive(Default, Deserialize)]
        #[serde(default)]
        struct Claim {
            center: Option<Place>,
            rim: Vec<usize>,
            inner: Vec<usize>,
            outer: Vec<usize>,
            side: Vec<usize>,
            opposite: Vec<usize>,
        }
        let Claim { center, rim, inner, outer, side, opposite } =
            context.read_json(&files.result)?;
        let mut contacts = vec![
            ("rim", rim),
            ("inner", inner),
            ("outer", outer),
            ("side", side),
            ("opposite", opposite),
        ];
        indices::resolve(contacts.iter_mut().flat_map(|list| &mut list.1), numbering, count)?;
        let center = center.as_ref().map(Place::point).transpose()?;
        context.proves_only("the centre and the points named, and no length");
        Ok(Self { center, contacts, ..Self::default() })
    }

    pub(super) fn on(&self, name: &str) -> &[usize] {
        self.contacts.iter().find(|list| list.0 == name).map_or(&[], |list| &list.1)
    }

    /// Runs a checker on the centre. Only no points have no result.
    pub(super) fn check(
        &self,
        count: usize,
        numbering: &Numbering,
        checker: impl FnOnce(&LazyPoint) -> Result<(), ProximityViolation>,
    ) -> Result<(), String> {
        match &self.center {
            Some(center) => checker(center).map_err(|violation| witness(violation, numbering)),
            None if count == 0 => Ok(()),
            None => Err("the result has no centre".to_owned()),
        }
    }

    pub(super) fn check_annulus<K: ExactKernel<Closed = Lazy>>(
        &self,
        points: &[impl ToPoint<K>],
        numbering: &Numbering,
        measure: Measure,
    ) -> Result<(), String> {
        if let (Measure::Width, None, &[from, to], &[opposite]) =
            (measure, &self.center, self.on("side"), self.on("opposite"))
        {
            return geo_check::min_width_strip::<K>(points, [from, to], opposite)
                .map_err(|violation| witness(violation, numbering));
        }
        let rims = [self.on("inner"), self.on("outer")];
        self.check(points.len(), numbering, |center| match measure {
            Measure::Width => geo_check::min_width_annulus::<K>(points, center, rims),
            Measure::Area => geo_check::min_area_annulus::<K>(points, center, rims),
        })
    }

    /// Fits the radii to the centre as it is written, so that every point stays on its side.
    fn round<P: ToPoint<Lazy>>(&mut self, context: &Context, points: &[P]) -> Result<(), Failure> {
        let Some(exact) = &self.center else { return Ok(()) };
        let rounded = Lazy::point(exact.nearest()).filter(|_| !context.options.output.fractions);
        let center = rounded.as_ref().unwrap_or(exact);
        let radii = context.compute(|| geo_delaunay::safe_radii(center, points))?;
        for (own, safe) in
            [&mut self.inner, &mut self.outer].into_iter().zip(radii.unwrap_or_default())
        {
            *own = own.map(|(name, _)| (name, safe));
        }
        let [inner, outer] = [self.inner, self.outer].map(|radius| Some(radius?.1));
        context.check(|| geo_check::safe_radii::<Lazy>(points, center, inner, outer))
    }

    /// That of an annulus is the nearest double, and that of a strip is rounded up.
    fn check_width<P: ToPoint<Lazy>>(&self, points: &[P]) -> Result<(), NumberViolation> {
        let Some(width) = self.width else { return Ok(()) };
        let touching = |name, position: usize| {
            let point = self.on(name).get(position).and_then(|&index| points[index].to_point());
            point.ok_or(NumberViolation::NotFinite)
        };
        match &self.center {
            Some(center) => {
                let gap = Size::Gap([center, &touching("inner", 0)?, &touching("outer", 0)?]);
                geo_check::measure::<Lazy, _>(gap, within_an_ulp(width))
            }
            None => {
                let corners =
                    [touching("side", 0)?, touching("side", 1)?, touching("opposite", 0)?];
                geo_check::measure::<Lazy, _>(
                    Size::Height(corners.each_ref()),
                    width.next_down()..=width,
                )
            }
        }
    }

    /// Rounds the result, checks its lengths, writes it and sums it up.
    pub(super) fn report<P: Vertex + ToPoint<Lazy>>(
        mut self,
        context: &Context,
        layer: &Layer<P>,
        numbering: &Numbering,
    ) -> Outcome {
        self.round(context, layer.points())?;
        context.check(|| self.check_width(layer.points()))?;
        let fractions = context.options.output.fractions;
        context.write(|writer| self.write(writer, layer, numbering, fractions))?;
        let mut summary = vec![counted(layer.points().len(), "point")];
        summary.extend(self.center.iter().map(|center| {
            let [x, y] = center.nearest();
            format!("centre ({x:?}, {y:?})")
        }));
        let lengths = self.lengths();
        summary
            .extend(lengths.map(|(name, length)| format!("{} {length:?}", name.replace('_', " "))));
        Ok(summary.join(", "))
    }

    fn write<P: Vertex>(
        &self,
        writer: Writer,
        layer: &Layer<P>,
        numbering: &Numbering,
        fractions: bool,
    ) -> Result<(), Failure> {
        let place = self.center.as_ref().map(|center| Place::of(center, fractions)).transpose()?;
        let (doubles, center) =
            (P::to_doubles(layer.points()), self.center.as_ref().map(LazyPoint::nearest));
        let (mut figure, mut roles) = (Figure::default(), Vec::new());
        if let Some(center) = center {
            figure.point(center);
            roles.push(("center", None));
        }
        for (name, contacts) in &self.contacts {
            contacts.iter().for_each(|&index| figure.point(doubles[index]));
            roles.extend(contacts.iter().map(|&index| (*name, Some(index))));
        }
        let (roles, sides) = (&roles, self.sides(&doubles));
        let mut document = figure
            .document()
            .property("role", |at| Some(Value::Text(roles[at].0)))
            .property("index", |at| Some(Value::Index(numbering.number(roles[at].1?))))
            .member("center", place)
            .dots(&doubles)
            .highlight(sides.points(), sides.shapes())
            .highlight(figure.points(), figure.shapes());
        // Beside a circle whose centre is far away, the points would be a speck.
        let [low, high] = Clip::around::<Filtered>(&doubles).bounds();
        let extent = (high[0] - low[0]).max(high[1] - low[1]);
        if self.lengths().any(|length| length.1 > 2.0 * extent) {
            document = document.window(low, high);
        }
        for (name, length) in self.lengths() {
            document = document
                .property(name, move |at| (at == 0).then_some(Value::Number(length)))
                .member(name, length);
            if let Some(center) = center.filter(|_| name.ends_with("radius")) {
                document = document.circle(center, length);
            }
        }
        for (name, contacts) in &self.contacts {
            let numbers: Vec<_> = contacts.iter().map(|&index| numbering.number(index)).collect();
            document = document.member(name, numbers);
        }
        writer.write(document.properties(layer.properties(), |at| layer.row_of_point(roles[at].1?)))
    }

    /// For a picture, the two lines of a strip, as far as the points go.
    fn sides(&self, points: &[[f64; 2]]) -> Figure {
        let mut figure = Figure::default();
        let (&[from, to], &[opposite]) = (self.on("side"), self.on("opposite")) else {
            return figure;
        };
        let angle = (points[to][1] - points[from][1]).atan2(points[to][0] - points[from][0]);
        let (sin, cos) = angle.sin_cos();
        for [x, y] in [points[from], points[opposite]] {
            let along = points.iter().map(|point| (point[0] - x) * cos + (point[1] - y) * sin);
            let ends = [along.clone().fold(0.0, f64::min), along.fold(0.0, f64::max)];
            let line = ends.map(|way| [x + way * cos, y + way * sin]);
            if line.as_flattened().iter().all(|value| value.is_finite()) {
                figure.line(line);
            }
        }
        figure
    }
}
