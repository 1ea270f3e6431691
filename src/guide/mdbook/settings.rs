//! What `book.toml` says.

use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::guide::chapter::Mistake;
use crate::paths::normalized;
use crate::scan::count_newlines;

pub(in crate::guide) struct Settings {
    pub title: Option<String>,
    pub folder: PathBuf,
    /// Whether it runs preprocessors besides mdBook's own.
    pub changes_pages: bool,
    /// The table `output.html`.
    html: Value,
}

impl Settings {
    pub fn read(file: &Path, text: &str) -> Result<Self, Mistake> {
        let all: Value = toml::from_str(text).map_err(|error| {
            let start = error.span().map_or(0, |span| span.start.min(text.len()));
            let line = 1 + count_newlines(&text.as_bytes()[..start]) as u64;
            Mistake { file: file.to_owned(), line, message: error.message().to_owned() }
        })?;
        let mut preprocessors = all["preprocessor"].as_object().into_iter().flatten();
        Ok(Self {
            title: all["book"]["title"].as_str().map(str::to_owned),
            folder: normalized(&file.with_file_name(all["book"]["src"].as_str().unwrap_or("src"))),
            changes_pages: preprocessors.any(|(name, _)| name != "links" && name != "index"),
            html: all["output"]["html"].clone(),
        })
    }

    /// Whether mdBook writes a page at `path` that has no source.
    pub fn makes(&self, path: &Path) -> bool {
        let mut redirects = self.html["redirect"].as_object().into_iter().flatten();
        path == self.folder.join("print.html")
            || redirects.any(|(from, _)| path == self.folder.join(from.trim_start_matches('/')))
    }

    /// What starts a hidden line in the fences of `language`.
    pub fn hiding_prefix(&self, language: &str) -> Option<&str> {
        self.html["code"]["hidelines"][language].as_str()
    }
}
