//! Wavefront OBJ: vertices, and the faces, lines and points on them.

use std::str::SplitWhitespace;

use super::{MAX_ITEMS, encoding, quoted};
use crate::geometry::Role;
use crate::number::is_number;
use crate::{Kind, Layer, Number, ReadError, ReadOptions, Source, Vertex};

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
        let Mesh { vertices, elements, skipped } = Mesh::parse(&text, &["f"])?;
        let thin = (skipped > 0).then(|| format!("points and lines left out: {skipped}"));
        let faces = elements.into_iter().map(|face| face.corners).collect();
        Ok(Self { vertices, faces, notes: note.into_iter().chain(thin).collect() })
    }
}

/// The statements that join vertices: faces, lines and points.
const ELEMENTS: [&str; 3] = ["f", "l", "p"];

/// How many statements are looked at to recognise the format.
const SAMPLE: usize = 100;

/// Whether the text starts as OBJ does. Vertices alone are also a table, whose columns the options may
/// name.
pub(super) fn recognizes(text: &str, options: &ReadOptions) -> bool {
    let lines = || text.lines().map(|line| without_comment(line).split_whitespace());
    let keywords = || lines().filter_map(|mut words| words.next());
    let is_known = |word: &str| word == "v" || ELEMENTS.contains(&word) || IGNORED.contains(&word);
    if !keywords().next().is_some_and(is_known) {
        return false;
    }
    let has_vertex =
        lines().filter(|words| words.clone().next().is_some()).take(SAMPLE).any(|mut words| {
            words.next() == Some("v") && words.take(3).filter(|word| is_number(word)).count() == 3
        });
    let is_only_statements = options.columns.is_empty() && keywords().take(SAMPLE).all(is_known);
    // Other letters may label the rows of a table, but their numbers are not all indices.
    let is_element = |mut words: SplitWhitespace| {
        words.next().is_some_and(|word| ELEMENTS.contains(&word))
            && words
                .all(|word| word == "\\" || vertex_number(word).is_some_and(|number| number != 0))
    };
    let starts_with_statements = keywords().take(3).all(is_known);
    has_vertex && (is_only_statements || (starts_with_statements && lines().any(is_element)))
}

/// A row for each face, line and set of points, and then one for each vertex that none of them uses.
/// In space there is a row for each vertex instead, so that the vertices keep their numbers.
pub(super) fn read<P: Vertex>(text: &str, options: &ReadOptions) -> Result<Layer<P>, ReadError> {
    let kept = if options.dimension > 2 { &[][..] } else { &ELEMENTS };
    let Mesh { vertices, elements, skipped } = Mesh::<P::Number>::parse(text, kept)?;
    let mut layer = Layer::new(Source::Obj, options.dimension);
    // The format has no other way to say that there are no heights.
    let is_flat = options.dimension <= 2 && vertices.iter().all(|[.., z]| z.to_double() == 0.0);
    let push = |layer: &mut Layer<P>, vertex: usize| {
        let position = vertices[vertex].each_ref();
        layer.push(&position[..if is_flat { 2 } else { 3 }], |number| Ok(number.clone()))
    };
    let mut is_used = vec![false; vertices.len()];
    for Element { role, corners, .. } in &elements {
        let closing =
            corners.first().filter(|first| *role == Role::Shell && corners.last() != Some(first));
        for &corner in corners.iter().chain(closing) {
            is_used[corner as usize] = true;
            push(&mut layer, corner as usize)?;
            if *role == Role::Point {
                layer.end_part(Role::Point);
            }
        }
        layer.end_part(*role);
        let is_multipoint = *role == Role::Point && corners.len() > 1;
        layer.end_row(if is_multipoint { Kind::MultiPoint } else { Kind::of(*role) });
    }
    for vertex in (0..vertices.len()).filter(|&vertex| !is_used[vertex]) {
        push(&mut layer, vertex)?;
        layer.end_plain_row(1);
    }
    if skipped > 0 {
        layer.note("only the vertices of the mesh were read");
    }
    Ok(layer)
}

/// A face, a line or a set of points.
struct Element {
    role: Role,
    /// Indices from 0.
    corners: Vec<u32>,
    line: usize,
}

/// What a file states. Each corner is one of its vertices.
struct Mesh<N> {
    vertices: Vec<[N; 3]>,
    elements: Vec<Element>,
    /// How many elements were not asked for.
    skipped: usize,
}

impl<N: Number> Mesh<N> {
    /// Reads the vertices, and the elements with some keywords.
    fn parse(text: &str, kept: &[&str]) -> Result<Self, ReadError> {
        let mut mesh = Self { vertices: Vec::new(), elements: Vec::new(), skipped: 0 };
        let (mut words, mut lines) = (Vec::new(), (1..).zip(text.lines()).peekable());
        while let Some((number, line)) = lines.next() {
            let line = without_comment(line).trim_end();
            words.extend(line.trim_end_matches('\\').split_whitespace());
            if line.ends_with('\\') && lines.peek().is_some() {
                continue;
            }
            match words[..] {
                ["v", ref numbers @ ..] => mesh.push_vertex(numbers),
                [word, ref corners @ ..] if kept.contains(&word) => {
                    mesh.push_element(word, corners, number)
                }
                [word, ..] if ELEMENTS.contains(&word) => {
                    mesh.skipped += 1;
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
        for Element { corners, line, .. } in &mesh.elements {
            if let Some(corner) = corners.iter().find(|&&v| v as usize >= mesh.vertices.len()) {
                return Err(
                    ReadError::new(format!("there is no vertex {}", corner + 1)).on_line(*line)
                );
            }
        }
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

    fn push_element(
        &mut self,
        keyword: &str,
        corners: &[&str],
        line: usize,
    ) -> Result<(), ReadError> {
        let role = match (keyword, corners.len()) {
            ("f", ..3) => return Err(ReadError::new("a face needs three corners")),
            ("f", _) => Role::Shell,
            ("l", _) => Role::Path,
            _ => Role::Point,
        };
        let index = |corner: &&str| {
            let count = self.vertices.len() as i64;
            let index = vertex_number(corner).map(|n| if n < 0 { count + n } else { n - 1 });
            let index = index.and_then(|index| u32::try_from(index).ok()).filter(|&i| i < u32::MAX);
            index.ok_or_else(|| ReadError::new(format!("there is no vertex {}", quoted(corner))))
        };
        let corners = corners.iter().map(index).collect::<Result<_, _>>()?;
        self.elements.push(Element { role, corners, line });
        Ok(())
    }
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default()
}

/// The number of a corner's vertex, which counts from 1, or back from the last if it is negative.
fn vertex_number(corner: &str) -> Option<i64> {
    corner.split('/').next()?.parse().ok()
}
