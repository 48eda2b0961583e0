//! Wavefront OBJ: vertices and faces.

use super::{MAX_ITEMS, encoding, quoted};
use crate::{Number, ReadError, ReadOptions};

/// Statements that say nothing about where surfaces are.
const IGNORED: [&str; 16] = [
    "vt",
    "vn",
    "vp",
    "g",
    "o",
    "s",
    "mg",
    "usemtl",
    "mtllib",
    "usemap",
    "maplib",
    "lod",
    "bevel",
    "c_interp",
    "d_interp",
    "shadow_obj",
];

/// The vertices and faces of a Wavefront OBJ file.
///
/// ```
/// let file = "v 0 0 0\nv 1 0 0\nv 0 1 0.5\nf 1//1 2//1 -1//1\n";
/// let mesh = geo_io::Model::<f64>::read(file, &Default::default())?;
/// assert_eq!((mesh.vertices[2], &mesh.faces[0][..]), ([0.0, 1.0, 0.5], &[0, 1, 2][..]));
/// # Ok::<(), geo_io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model<N = f64> {
    /// In the order of the file.
    pub vertices: Vec<[N; 3]>,
    /// Each has three or more corners, as indices from 0.
    pub faces: Vec<Vec<u32>>,
    /// What the reader assumed or left out, where a user may want to know.
    pub notes: Vec<String>,
}

impl<N: Number> Model<N> {
    /// Reads a file's content, also from gzip with the feature `archives`. Of the options it uses
    /// the encoding.
    ///
    /// Normals, textures, colours, groups and materials are ignored, and points and lines are counted
    /// in a note. Any other statement, such as one of a curved surface, is an error.
    pub fn read(content: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Self, ReadError> {
        let content = content.into();
        #[cfg(feature = "archives")]
        let content = super::archive::without_gzip(content)?;
        let (text, note) = encoding::decode_with_note(content, options.encoding.as_deref())?;
        let mut mesh =
            Self { vertices: Vec::new(), faces: Vec::new(), notes: Vec::from_iter(note) };
        let (mut words, mut face_lines, mut thin) = (Vec::new(), Vec::new(), 0);
        let mut lines = (1..).zip(text.lines()).peekable();
        while let Some((number, line)) = lines.next() {
            let line = line.split('#').next().unwrap_or_default().trim_end();
            words.extend(line.trim_end_matches('\\').split_whitespace());
            if line.ends_with('\\') && lines.peek().is_some() {
                continue;
            }
            match words[..] {
                ["v", ref numbers @ ..] => mesh.push_vertex(numbers),
                ["f", ref corners @ ..] => {
                    mesh.push_face(corners).map(|()| face_lines.push(number))
                }
                ["p" | "l", ..] => {
                    thin += 1;
                    Ok(())
                }
                [word, ..] if !IGNORED.contains(&word) => Err(ReadError::new(format!(
                    "{} is not a statement of a polygon mesh in OBJ",
                    quoted(word)
                ))),
                _ => Ok(()),
            }
            .map_err(|error| error.on_line(number))?;
            words.clear();
        }
        for (face, line) in mesh.faces.iter().zip(face_lines) {
            if let Some(corner) = face.iter().find(|&&v| v as usize >= mesh.vertices.len()) {
                return Err(
                    ReadError::new(format!("there is no vertex {}", corner + 1)).on_line(line)
                );
            }
        }
        mesh.notes.extend((thin > 0).then(|| format!("points and lines left out: {thin}")));
        Ok(mesh)
    }

    fn push_vertex(&mut self, numbers: &[&str]) -> Result<(), ReadError> {
        let [x, y, z, ..] = numbers else {
            return Err(ReadError::new("a vertex needs three coordinates"));
        };
        if self.vertices.len() == MAX_ITEMS {
            return Err(ReadError::new(format!("there are more than {MAX_ITEMS} vertices")));
        }
        self.vertices.push([N::parse(x)?, N::parse(y)?, N::parse(z)?]);
        Ok(())
    }

    fn push_face(&mut self, corners: &[&str]) -> Result<(), ReadError> {
        if corners.len() < 3 {
            return Err(ReadError::new("a face needs three corners"));
        }
        let index = |corner: &&str| {
            let number = corner.split('/').next().and_then(|number| number.parse::<i64>().ok());
            let index = number.map(|n| if n < 0 { self.vertices.len() as i64 + n } else { n - 1 });
            let index = index.and_then(|index| u32::try_from(index).ok()).filter(|&i| i < u32::MAX);
            index.ok_or_else(|| ReadError::new(format!("there is no vertex {}", quoted(corner))))
        };
        self.faces.push(corners.iter().map(index).collect::<Result<_, _>>()?);
        Ok(())
    }
}
