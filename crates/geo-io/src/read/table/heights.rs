//! Heights from the columns of z, which stay properties too.

use super::numerals;
use super::values::is_null;
use crate::{DecimalMark, Layer, Number, Vertex};

/// Gives the vertices of each row their heights. There is a property for each vertex of a row, and
/// both ends of a segment may have the same.
pub(super) fn lift<P: Vertex>(layer: &mut Layer<P>, properties: &[usize], mark: DecimalMark) {
    let (mut heights, mut unreadable) = (vec![f64::NAN; layer.points().len()], 0);
    let cells = layer.properties.untyped_cells().filter(|cell| properties.contains(&cell.column));
    for cell in cells {
        // A numeric column has been respelt with decimal points.
        let mark = if cell.is_number { DecimalMark::Point } else { mark };
        let Some(height) = height::<P::Number>(cell.text, mark) else {
            unreadable += usize::from(!is_null(cell.text));
            continue;
        };
        let vertices = layer.row(cell.row).map_or(0..0, |row| row.vertices());
        for (vertex, _) in vertices.zip(properties).filter(|(_, column)| **column == cell.column) {
            heights[vertex] = height;
        }
    }
    if heights.iter().any(|height| !height.is_nan()) {
        layer.set_heights(heights);
        if unreadable > 0 {
            layer
                .notes
                .push(format!("heights that are no numbers were left out ({unreadable} in all)"));
        }
    }
}

fn height<N: Number>(cell: &str, mark: DecimalMark) -> Option<f64> {
    let plain = (mark == DecimalMark::Point).then(|| f64::parse(cell).ok()).flatten();
    let respelt = || Some(N::parse(&numerals::plain(cell.trim(), mark)?).ok()?.to_double());
    plain.or_else(respelt).filter(|height| height.is_finite())
}
