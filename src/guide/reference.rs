//! What a guide may ask of the API that it describes.

/// The item in a line such as `::: shop.Cart`, with the options below that line.
pub(crate) struct Wanted<'a> {
    pub name: &'a str,
    /// That of its heading.
    pub level: u8,
    /// `None` stands for all.
    pub members: Option<Vec<String>>,
}

pub(crate) trait Reference {
    /// The Markdown that shows the item.
    fn entry(&mut self, wanted: &Wanted<'_>) -> String;

    /// Where a link to `name` leads from the guide, if that is an item with a page.
    fn url(&self, name: &str) -> Option<String>;
}
