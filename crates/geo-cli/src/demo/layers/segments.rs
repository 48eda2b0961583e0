//! The arrangement of the segments, and their Voronoi diagram.

use geo_jobs::geo_map::PlaneMap;
use geo_jobs::geo_sweep::Options;
use geo_jobs::{Error, FaceForm, Points};

use super::{Easel, MAX_CROSSINGS};
use crate::demo::sheet::tame;
use crate::places::smooth;
use crate::terminal::counted;

/// How many times the size of the scene an unbounded edge is drawn.
const REACH: f64 = 100.0;

impl Easel<'_> {
    pub(super) fn arrangement(&mut self) -> Result<(), Error> {
        let (ends, options) =
            (self.scene.segments.as_flattened().into(), Options::default().limit(MAX_CROSSINGS));
        let arranged =
            self.run(|job| job.arrange(ends, options, None, Some(FaceForm::Polygons)))?;
        let (map, places) = (arranged.map(), arranged.places.doubles());
        for faces in arranged.faces.iter() {
            for face in 0..faces.len() {
                self.sheet.polygon(
                    faces.rings(face).map(|ring| ring.iter().map(|&at| places[at as usize])),
                );
            }
        }
        self.sheet.graph(places.iter().copied(), map.edges().map(|dart| map.ends(dart)));
        self.sheet.dots(places.iter().copied());
        self.sheet.summary = format!(
            "{}, {}",
            counted(places.len(), "vertex"),
            counted(map.face_count() - 1, "face")
        );
        self.sheet.vertices = places.to_vec();
        Ok(())
    }

    pub(super) fn segment_voronoi(&mut self) -> Result<(), Error> {
        let ends = Points::from(self.scene.segments.as_flattened());
        let scene @ [low, high] = self.job.clip_around(ends).bounds();
        let margin = REACH * (high[0] - low[0]).max(high[1] - low[1]);
        let window = [low.map(|value| value - margin), high.map(|value| value + margin)].map(tame);
        let diagram =
            self.run(|job| job.segment_voronoi(ends, window, smooth(scene), MAX_CROSSINGS))?;
        self.sheet.summary = counted(diagram.vertices.len(), "vertex");
        diagram
            .edges
            .into_iter()
            .flat_map(|edge| edge.lines)
            .for_each(|line| self.sheet.path(line));
        Ok(())
    }
}
