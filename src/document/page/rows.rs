//! The side-by-side layout: each stretch of prose is set beside the code that follows it.

use super::ids::Ids;
use super::outline::anchor;

const ROW_MIDDLE: &str = "</div>\n<div class=\"code\">\n";
const ROW_END: &str = "</div>\n</section>\n";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Prose,
    Code,
}

#[derive(Default)]
pub(super) struct Rows {
    count: u64,
    open: Option<Column>,
}

impl Rows {
    /// The markup that leads to where the next block of `column` belongs.
    pub fn enter(&mut self, column: Column, ids: &mut Ids) -> String {
        let mut html = String::new();
        if self.open.is_none() || (self.open, column) == (Some(Column::Code), Column::Prose) {
            html = self.end();
            self.count += 1;
            let id = ids.unique(&format!("section-{}", self.count));
            html += &format!(
                "<section class=\"row\" id=\"{id}\">\n<div class=\"prose\">{}\n",
                anchor(&id)
            );
            self.open = Some(Column::Prose);
        }
        if self.open.replace(column) != Some(column) {
            html += ROW_MIDDLE;
        }
        html
    }

    /// The markup that ends the open row, if there is one.
    pub fn end(&mut self) -> String {
        match self.open.take() {
            Some(Column::Prose) => [ROW_MIDDLE, ROW_END].concat(),
            Some(Column::Code) => ROW_END.to_owned(),
            None => String::new(),
        }
    }
}
