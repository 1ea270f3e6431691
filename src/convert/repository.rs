//! The library style for a repository that is one text, for the fuzzer and the property tests.

use std::collections::BTreeMap;
use std::path::Path;

use super::model::model_of_text;
use crate::language::Language;
use crate::library::{self, Form, Listing, Settings};
use crate::model::Module;
use crate::options::{Options, Visibility};
use crate::resolve::{self, Aside, Disk, File, FileId, Model, Repository, Request, followed};

struct Texts<'t> {
    by_path: BTreeMap<String, &'t str>,
    files: Vec<File>,
}

/// The JSON lines, the Markdown and the HTML of all the pages. Each file follows a line `--- path`.
pub fn library_of(text: &str, visibility: Visibility) -> [String; 3] {
    let named = text.split("\n--- ").filter_map(|part| part.split_once('\n'));
    let by_path: BTreeMap<_, _> =
        named.filter_map(|(path, text)| Some((followed("", path)?, text))).collect();
    let file = |path: &String| {
        Some(File {
            language: Language::for_path(path)?,
            path: path.clone(),
            inner_start: 0,
            request: Request::Walked,
        })
    };
    let texts = Texts { files: by_path.keys().filter_map(file).collect(), by_path };
    let repository = Repository::new(&texts.files, &texts);
    let (api, languages) = (resolve::resolve(&repository, visibility), Default::default());
    let [markdown, html] = [Form::Joined, Form::Html].map(|form| {
        let pages = library::pages(&api, Settings { form, source_url: None, readme: "" });
        let page = |page| match form {
            Form::Html => library::html(&pages, page, &languages, &mut |_, _, _| None).content,
            _ => library::markdown(&pages, page, &mut |_, _, _| None),
        };
        (0..pages.all.len()).map(page).collect()
    });
    [
        String::from_utf8_lossy(&library::listing(&api, Listing::JsonLines)).into_owned(),
        markdown,
        html,
    ]
}

impl Disk for Texts<'_> {
    fn share(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(work);
    }

    fn model(&self, file: FileId) -> Model {
        let File { path, language, .. } = &self.files[file];
        let text = self.by_path[path];
        let module = self.model_of_text(language, text).unwrap_or_default();
        Model { module, aside: Aside::of_text(text.as_bytes(), language) }
    }

    fn model_of_text(&self, language: &'static Language, text: &str) -> Option<Module> {
        model_of_text(language, text.as_bytes(), &Options::default()).ok()
    }

    fn text(&self, path: &str) -> Option<String> {
        self.by_path.get(path).map(|&text| text.to_owned())
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let inside = self
            .by_path
            .keys()
            .filter_map(|path| Path::new(path).strip_prefix(folder).ok()?.to_str());
        inside.filter(|name| !name.contains('/')).map(str::to_owned).collect()
    }

    fn top_name(&self) -> String {
        "top".to_owned()
    }
}
