//! Opens and closes the elements around the blocks at the top level: rows, and folded licences.

use super::ids::Ids;
use super::options::Layout;
use super::rows::{Column, Rows};
use crate::piece::{Landmark, Mark};

pub(super) struct Wrappers {
    rows: Option<Rows>,
    is_in_licence: bool,
}

impl Wrappers {
    pub fn new(layout: Layout) -> Self {
        Self { rows: (layout == Layout::SideBySide).then(Rows::default), is_in_licence: false }
    }

    pub fn is_in_licence(&self) -> bool {
        self.is_in_licence
    }

    /// The markup above a block, which may have the mark of a comment or of the program's code.
    pub fn before_block(
        &mut self,
        comment: Option<&Mark>,
        code: Option<&Mark>,
        ids: &mut Ids,
    ) -> String {
        let mut html = match (comment, code) {
            (Some(_), _) => self.close(),
            (None, Some(_)) => self.close_licence().to_owned(),
            (None, None) => String::new(),
        };
        if let Some(rows) = &mut self.rows {
            html += &rows.enter(if code.is_some() { Column::Code } else { Column::Prose }, ids);
        }
        html
    }

    /// The markup that folds the comment away, if it is a licence.
    pub fn open_comment(&mut self, mark: &Mark) -> &'static str {
        self.is_in_licence = mark.landmark == Landmark::Licence;
        if self.is_in_licence {
            "<details class=\"licence\"><summary>Licence</summary>\n"
        } else {
            ""
        }
    }

    /// The markup that closes all that is open.
    pub fn close(&mut self) -> String {
        self.close_licence().to_owned() + &self.rows.as_mut().map(Rows::end).unwrap_or_default()
    }

    fn close_licence(&mut self) -> &'static str {
        if std::mem::take(&mut self.is_in_licence) { "</details>\n" } else { "" }
    }
}
