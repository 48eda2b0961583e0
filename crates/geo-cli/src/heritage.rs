//! What the inputs of a run hand down to its output: a coordinate system, a name, and heights.

use std::path::{Path, PathBuf};

use geo_io::{CoordinateSystem, Document, Format, Layer, Source};

use crate::failure::Failure;
use crate::input::Name;

#[derive(Debug, Default)]
pub(crate) struct Heritage {
    /// The first system that a file names, and that file.
    named: Option<(CoordinateSystem, PathBuf)>,
    /// The first member `crs` of a GeoJSON file that is in no other system, as it was spelt.
    member: Option<String>,
    /// The first file that seems to be in degrees, without naming a system.
    in_degrees: Option<PathBuf>,
    /// The system of GeoJSON that names none. A table does not tell its datum.
    implied: Option<CoordinateSystem>,
    /// Whether a file that names no system cannot be in degrees.
    exceeds_degrees: bool,
    /// The name of the first file's collection.
    name: Option<Option<String>>,
    pub(crate) has_heights: bool,
}

impl Heritage {
    /// Takes in a file. It is refused if its system is known to differ from an earlier one's, and
    /// gets a note if it is likely to.
    pub(crate) fn add(&mut self, path: &Path, layer: &Layer) -> Result<Option<String>, Failure> {
        let had_doubt = self.doubt().is_some();
        self.name.get_or_insert_with(|| layer.name().map(str::to_owned));
        self.has_heights |= layer.heights().is_some();
        if self.named.is_none() && self.member.is_none() {
            self.member = layer.crs().map(str::to_owned);
        }
        match (layer.coordinate_system(), &self.named) {
            (Some(own), Some((first, first_path))) if own.differs_from(first) => {
                let (first_path, path) = (Name(first_path), Name(path));
                return Err(Failure::Unusable(format!(
                    "{first_path} is in {first}, and {path} in {own}; reproject one of them, or \
                     give --crs if they are in one system after all"
                )));
            }
            (Some(_), Some(_)) => {}
            (Some(own), None) => self.named = Some((own.clone(), path.to_owned())),
            (None, _) if layer.implies_degrees() => {
                self.in_degrees.get_or_insert_with(|| path.to_owned());
                if layer.source() == Source::GeoJson && self.implied.is_none() {
                    self.implied = Some(CoordinateSystem::from_epsg(4326));
                }
            }
            (None, _) => self.exceeds_degrees |= !layer.can_be_degrees(),
        }
        Ok(self.doubt().filter(|_| !had_doubt))
    }

    fn doubt(&self) -> Option<String> {
        let (system, named) = self.named.as_ref().filter(|named| !named.0.is_geographic())?;
        let (named, implied) = (Name(named), Name(self.in_degrees.as_ref()?));
        Some(format!(
            "{implied} names no system and seems to be in longitude and latitude, but {named} \
             is in {system}; both were taken to be in that"
        ))
    }

    /// Gives a document what it inherits. A format that must name its layer takes the `stem` of its
    /// file if the input has no name.
    pub(crate) fn pass_on<'a>(
        &'a self,
        document: Document<'a>,
        format: Format,
        stem: Option<&'a str>,
    ) -> Document<'a> {
        // What GeoJSON implies needs saying only in the formats that would otherwise deny it.
        let declares = matches!(
            format,
            Format::GeoPackage | Format::FlatGeobuf | Format::Shapefile | Format::AsciiGrid
        );
        let implied = self.implied.as_ref().filter(|_| declares && !self.exceeds_degrees);
        let system = self.named.as_ref().map(|(system, _)| system).or(implied);
        let name = self.name.as_ref().and_then(Option::as_deref).or(stem.filter(|_| declares));
        document.crs(self.member.as_deref()).coordinate_system(system).name(name)
    }
}
