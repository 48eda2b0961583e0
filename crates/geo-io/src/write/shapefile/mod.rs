//! The files of an ESRI shapefile.

mod attributes;
mod names;
mod shapes;
#[cfg(feature = "archives")]
mod zip;

use std::io;

#[cfg(feature = "archives")]
pub(super) use zip::write as write_zip;

use super::{Document, Format, losses};

/// The most bytes in one file. Many readers take its offsets for signed integers of 32 bits.
const MAX_BYTES: usize = i32::MAX as usize;

/// What holds all that a shapefile cannot.
const ADVICE: &str = "write a GeoPackage instead";

/// The files of a shapefile, from [`Document::shapefile`].
#[derive(Clone, Debug)]
pub struct Shapefile {
    files: Vec<(&'static str, Vec<u8>)>,
    notes: Vec<String>,
}

impl Shapefile {
    /// The extension and the content of each file: `shp`, `shx`, `dbf`, `cpg` and, if the
    /// coordinate system has a known definition, `prj`.
    ///
    /// Whoever saves them over another shapefile must remove its `prj` and its spatial indices.
    pub fn files(&self) -> impl Iterator<Item = (&'static str, &[u8])> {
        self.files.iter().map(|(extension, bytes)| (*extension, &bytes[..]))
    }

    /// What the files could not hold as it was.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl Document<'_> {
    /// The document as a shapefile, in memory. Every number reads back as the same double.
    ///
    /// Beside what [`write`](Self::write) refuses, it is an error of the kind
    /// [`InvalidData`](io::ErrorKind::InvalidData) to mix points, lines and polygons, to have more
    /// than 255 properties, or to need a file of 2 GiB.
    ///
    /// ```
    /// use geo_io::{Document, Shapes, Value};
    ///
    /// let wells = Document::new(&[[3.5, 1.0]], Shapes::Points(&[0]));
    /// let shapefile = wells.property("depth_in_metres", |_| Some(Value::Number(7.25))).shapefile()?;
    /// assert!(shapefile.notes()[0].contains(r#""depth_in_metres" became "depth_in_m""#));
    ///
    /// let folder = tempfile::tempdir()?;
    /// for (extension, bytes) in shapefile.files() {
    ///     std::fs::write(folder.path().join("wells").with_extension(extension), bytes)?;
    /// }
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn shapefile(&self) -> io::Result<Shapefile> {
        self.validate()?;
        let mut notes = Vec::new();
        let [main, index] = shapes::write(self, &mut notes)?;
        let table =
            attributes::write(&losses::with_id_column(self, Format::Shapefile), &mut notes)?;
        let mut files =
            vec![("shp", main), ("shx", index), ("dbf", table), ("cpg", "UTF-8".into())];
        if let Some(system) = self.system {
            match system.wkt() {
                Some(definition) => files.push(("prj", definition.into())),
                None => notes.push(format!(
                    "there is no .prj file, because the definition of {system} is not known"
                )),
            }
        }
        Ok(Shapefile { files, notes })
    }
}

/// An empty file with room for so many bytes, if they are within the limit.
fn allocate(extension: &str, length: usize) -> io::Result<Vec<u8>> {
    if length > MAX_BYTES {
        return Err(refusal(&format!("the .{extension} file would pass the limit of 2 GiB")));
    }
    let mut file = Vec::new();
    file.try_reserve_exact(length)?;
    Ok(file)
}

fn refusal(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("{cause}; {ADVICE}"))
}
