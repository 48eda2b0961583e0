//! The same members in other rows.

use geo_kernel::{Role, Row, Rows};

use crate::Features;

/// Adds the rows that one becomes.
type Deal<'a> = &'a dyn Fn(Row<u32>, &mut Rows<u32>);

impl Features {
    /// Those that are not empty.
    pub fn without_empty(self) -> Self {
        self.regroup(&|row, rows| push_any(&[row], rows))
    }

    /// A row for each point, line and polygon.
    pub fn into_members(self) -> Self {
        self.regroup(&|row, rows| row.members().for_each(|member| rows.push(&member)))
    }

    /// For each, a row for its polygons, one for its lines, and one for each point, as far as it has any.
    pub fn by_dimension(self) -> Self {
        self.regroup(&|row, rows| {
            let members = |role| {
                row.members().filter(move |member| member.parts().any(|part| part.0 == role))
            };
            [Role::Shell, Role::Path]
                .into_iter()
                .for_each(|role| push_any(&Vec::from_iter(members(role)), rows));
            members(Role::Point).for_each(|point| rows.push(&point));
        })
    }

    fn regroup(self, deal: Deal) -> Self {
        let (mut rows, mut sources) = (Rows::default(), Vec::new());
        for (row, &source) in self.rows.iter().zip(&self.sources) {
            deal(row, &mut rows);
            sources.resize(rows.len(), source);
        }
        Self { rows, sources, ..self }
    }
}

/// Adds one row of some members, unless it would be empty.
fn push_any(members: &[Row<u32>], rows: &mut Rows<u32>) {
    if members.iter().any(|member| !member.is_empty()) {
        rows.push(members);
    }
}
