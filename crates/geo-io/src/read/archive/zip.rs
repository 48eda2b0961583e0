//! The files in a ZIP archive, and which of them to read.

use std::io::Read;

use flate2::bufread::DeflateDecoder;
use oem_cp::code_table::DECODING_TABLE_CP437;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::budget::Budget;
use crate::read::quoted;
use crate::{ReadError, Setting};

/// The extensions of files that hold a layer, from the surest to those that other files have too.
const EXTENSIONS: [&[&str]; 3] = [
    &["shp"],
    &["csv", "fgb", "geojson", "geojsonl", "gpkg", "las", "laz", "obj", "tsv", "wkt"],
    &["gz", "json", "ndjson", "txt", "xyz", "zip"],
];

/// The files by which the workbooks of Excel and of OpenDocument are known.
const WORKBOOKS: [&str; 3] = ["xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"];

/// The most names in a message.
const MAX_LISTED: usize = 20;

pub(super) struct Zip<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
    /// Without folders and hidden files.
    members: Vec<Member>,
}

pub(super) struct Member {
    /// With `/` between folders.
    pub(super) path: String,
    method: CompressionMethod,
    is_encrypted: bool,
    place: ZipArchiveEntryWayfinder,
}

/// The member to read.
pub(super) struct Choice<'a> {
    pub(super) member: &'a Member,
    /// Whether the name of the layer picked it, and so is not for the member's own layers.
    pub(super) is_named: bool,
    /// Says what else could have been read.
    pub(super) note: Option<String>,
}

impl<'a> Zip<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Result<Self, ReadError> {
        let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let (mut members, mut count) = (Vec::new(), 0);
        for entry in archive.entries() {
            let entry = entry.map_err(damaged)?;
            let member = Member {
                path: decoded(entry.file_path().as_bytes()).replace('\\', "/"),
                method: entry.compression_method(),
                is_encrypted: entry.flags().is_encrypted(),
                place: entry.wayfinder(),
            };
            members.extend(Some(member).filter(|member| !member.is_hidden()));
            count += 1;
        }
        if count < archive.entries_hint() {
            return Err(damaged("its directory is cut short"));
        }
        if members.iter().any(|member| WORKBOOKS.contains(&&*member.path)) {
            return Err(ReadError::new("the file is a workbook; save it as CSV"));
        }
        Ok(Self { archive, members })
    }

    /// The member that has this name, or else the only one that is surest to hold a layer.
    pub(super) fn choose(&self, layer: Option<&str>) -> Result<Choice<'_>, ReadError> {
        let mut ranks = EXTENSIONS.map(|extensions| {
            Vec::from_iter(self.members.iter().filter(|member| member.has_any(extensions)))
        });
        if self.members.len() == 1 && ranks.iter().all(Vec::is_empty) {
            ranks[2].push(&self.members[0]);
        }
        let several = |members: &[&Member]| {
            let cause = format!("the ZIP archive has several layers: {}", listed(members));
            Err(ReadError::new(cause).settled_by(Setting::Layer))
        };
        for rank in &ranks {
            match layer.map(|layer| named(rank, layer)).unwrap_or_default()[..] {
                [] => {}
                [member] => return Ok(Choice { member, is_named: true, note: None }),
                ref members => return several(members),
            }
        }
        let Some(surest) = ranks.iter().find(|rank| !rank.is_empty()) else {
            let cause = "the ZIP archive has no shapefile or other file of a known format";
            return Err(ReadError::new(cause));
        };
        match (&surest[..], layer) {
            (&[member], _) if layer.is_none() || member.has_any(&["gpkg", "gz", "zip"]) => {
                let others = if member.has_any(EXTENSIONS[0]) { &ranks[1][..] } else { &[] };
                let note = (!others.is_empty()).then(|| {
                    format!("{} was read, and not {}", quoted(&member.path), listed(others))
                });
                Ok(Choice { member, is_named: false, note })
            }
            (_, None) => several(surest),
            (_, Some(layer)) => {
                let (layer, known) = (quoted(layer), listed(&ranks.concat()));
                let cause = format!("the ZIP archive has no layer {layer}, but {known}");
                Err(ReadError::new(cause).settled_by(Setting::Layer))
            }
        }
    }

    /// The member with the folder and the stem of another, and this extension.
    pub(super) fn beside(&self, main: &Member, extension: &str) -> Option<&Member> {
        let mut candidates = self.members.iter().filter(|member| member.has_any(&[extension]));
        let (own, lower) = (main.without_extension(), main.without_extension().to_lowercase());
        let exact = candidates.clone().find(|member| member.without_extension() == own);
        exact.or_else(|| candidates.find(|other| other.without_extension().to_lowercase() == lower))
    }

    /// The content of a member, which has the size and the checksum that the directory gives.
    pub(super) fn extract(
        &self,
        member: &Member,
        budget: &mut Budget,
    ) -> Result<Vec<u8>, ReadError> {
        if member.is_encrypted {
            return Err(ReadError::new("the ZIP archive is encrypted; unpack it first"));
        }
        // The whole archive counts, because a table of blanks may shrink far more than its shapes.
        let size = member.place.uncompressed_size_hint();
        budget.check(size, self.archive.get_ref().len() as u64)?;
        let entry = self.archive.get_entry(member.place).map_err(damaged)?;
        let stream: &mut dyn Read = match member.method {
            CompressionMethod::STORE => &mut entry.data(),
            CompressionMethod::DEFLATE => &mut DeflateDecoder::new(entry.data()),
            method => {
                let cause = format!("the ZIP archive is compressed by the method {method}");
                return Err(ReadError::new(format!("{cause}; unpack it first")));
            }
        };
        let (mut stream, mut bytes) = (entry.verifying_reader(stream.take(size + 1)), Vec::new());
        while budget.inflate_some(&mut stream, &mut bytes, "the ZIP archive")? {}
        Ok(bytes)
    }
}

impl Member {
    /// Its name without the folder and the extension.
    pub(super) fn stem(&self) -> &str {
        file_name(self.without_extension())
    }

    fn without_extension(&self) -> &str {
        let extension = file_name(&self.path).rfind('.').map(|dot| &file_name(&self.path)[dot..]);
        &self.path[..self.path.len() - extension.map_or(0, str::len)]
    }

    fn has_any(&self, extensions: &[&str]) -> bool {
        let own = self.path[self.without_extension().len()..].trim_start_matches('.');
        extensions.iter().any(|extension| own.eq_ignore_ascii_case(extension))
    }

    /// Whether it is a folder, or one of the files that macOS adds.
    fn is_hidden(&self) -> bool {
        let name = file_name(&self.path);
        name.is_empty() || name.starts_with('.') || self.path.split('/').any(|f| f == "__MACOSX")
    }
}

/// The members that a name means, with or without the folder and the extension. Case and folders
/// count where they tell members apart.
fn named<'a>(members: &[&'a Member], name: &str) -> Vec<&'a Member> {
    let lower = name.to_lowercase();
    let tests: [&dyn Fn(&str) -> bool; 3] =
        [&|path| path == name, &|path| file_name(path) == name, &|path| {
            [path, file_name(path)].iter().any(|own| own.to_lowercase() == lower)
        }];
    let passing = |test: &dyn Fn(&str) -> bool| {
        let passes = |member: &&Member| test(&member.path) || test(member.without_extension());
        Vec::from_iter(members.iter().copied().filter(passes))
    };
    tests.into_iter().map(passing).find(|found| !found.is_empty()).unwrap_or_default()
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

fn decoded(name: &[u8]) -> String {
    let legacy = |_| oem_cp::decode_string_complete_table(name, &DECODING_TABLE_CP437);
    str::from_utf8(name).map_or_else(legacy, str::to_owned)
}

fn listed(members: &[&Member]) -> String {
    let paths = members.iter().take(MAX_LISTED).map(|member| format!("{:?}", member.path));
    let rest = members.len().saturating_sub(MAX_LISTED);
    Vec::from_iter(paths.chain((rest > 0).then(|| format!("and {rest} more")))).join(", ")
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the ZIP archive is damaged: {cause}"))
}
