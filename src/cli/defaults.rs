//! Reads Pandoc's `--defaults` files, for the settings that codedown itself must act on.
//!
//! Pandoc still gets the files, and reports what is wrong with them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

use clap::ArgMatches;
use yaml_rust2::{Yaml, YamlLoader};

use super::args::Args;
use super::pandoc_options;
use crate::document::pandoc::PandocFormat;
use crate::document::pandoc::options::{self, PandocOption, PandocOptions};

/// Files may name further files. This limit ends a cycle, which Pandoc then reports.
const DEEPEST: usize = 8;

/// Keys that differ from the name of their option.
#[rustfmt::skip]
const PLURALS: [(&str, &str); 6] = [
    ("epub-fonts", "epub-embed-font"), ("filters", "filter"), ("metadata-files", "metadata-file"),
    ("request-headers", "request-header"), ("syntax-definitions", "syntax-definition"),
    ("variables", "variable"),
];

/// The options for Pandoc. What their defaults files say of formats and files goes into `args`.
pub(super) fn apply(args: &mut Args, matches: &ArgMatches) -> PandocOptions {
    let given = pandoc_options::given(matches);
    let data_folder = given.iter().rfind(|(_, option)| option.name() == Some("data-dir"));
    let data_folder = data_folder.and_then(|(_, option)| option.value()).map(PathBuf::from);
    let mut reader =
        Reader { args, matches, data_folder, place: 0, options: Vec::new(), has_format: false };
    for (place, option) in given {
        reader.options.push(option.clone());
        if let (Some("defaults"), Some(name)) = (option.name(), option.value()) {
            reader.place = place;
            reader.read(Path::new(name), 0);
        }
    }
    let Reader { args, options, has_format, .. } = reader;
    if has_format
        && [&args.paths, &args.input, &args.default_paths].iter().all(|paths| paths.is_empty())
    {
        args.from.get_or_insert("markdown".to_owned());
    }
    PandocOptions(options)
}

struct Reader<'a> {
    args: &'a mut Args,
    matches: &'a ArgMatches,
    data_folder: Option<PathBuf>,
    /// Where the file stands on the command line. As in Pandoc, what comes later wins.
    place: usize,
    options: Vec<PandocOption>,
    /// Whether a file named a format to read.
    has_format: bool,
}

impl Reader<'_> {
    fn read(&mut self, name: &Path, depth: usize) -> Option<()> {
        if depth >= DEEPEST {
            return None;
        }
        let path = self.find(name)?;
        let documents = YamlLoader::load_from_str(&fs::read_to_string(&path).ok()?).ok()?;
        let settings = documents.first()?;
        self.options
            .push(PandocOption::Implied { name: "defaults", value: Some(path.clone().into()) });
        for parent in self.values(&settings["defaults"], &path) {
            self.read(Path::new(&parent), depth + 1);
        }
        for (key, value) in settings.as_hash()? {
            let values = self.values(value, &path);
            self.set(key.as_str().filter(|&key| key != "defaults").unwrap_or_default(), values);
        }
        Some(())
    }

    fn set(&mut self, key: &str, mut values: Vec<String>) {
        let wins_over = |id| self.matches.index_of(id).is_none_or(|other| other < self.place);
        match key {
            "to" | "writer" if wins_over("to") => self.args.to = values.pop(),
            "output-file" if wins_over("output") && self.args.out_dir.is_none() => {
                self.args.output = values.pop().map(PathBuf::from)
            }
            // A Markdown dialect applies to Pandoc's reading of our Markdown, not to the inputs.
            "from" | "reader" if self.args.from.is_none() => {
                self.has_format = true;
                self.args.from = values.pop().filter(|name| !PandocFormat::new(name).is_markdown())
            }
            "input-file" | "input-files" => {
                self.args.default_paths.extend(values.iter().map(PathBuf::from))
            }
            "html-math-method" | "cite-method" => {
                let names = values.iter().map(|value| value.trim_start_matches("method="));
                names.for_each(|name| self.imply(name, "true"));
            }
            _ => {
                let name =
                    PLURALS.iter().find(|(plural, _)| *plural == key).map_or(key, |row| row.1);
                values.iter().for_each(|value| self.imply(name, value));
            }
        }
    }

    fn imply(&mut self, name: &str, value: &str) {
        let Some((name, _)) = options::known().find(|(known, _)| *known == name) else { return };
        if value != "false" {
            let value = (value != "true").then(|| OsString::from(value));
            self.options.push(PandocOption::Implied { name, value });
        }
    }

    /// A scalar, the scalars of a list, or the pairs of a mapping as `key=value`.
    fn values(&self, yaml: &Yaml, file: &Path) -> Vec<String> {
        match yaml {
            Yaml::String(text) => vec![self.expanded(text, file)],
            Yaml::Boolean(value) => vec![value.to_string()],
            Yaml::Integer(value) => vec![value.to_string()],
            Yaml::Array(items) => items.iter().flat_map(|item| self.values(item, file)).collect(),
            Yaml::Hash(pairs) => (pairs.iter())
                .filter_map(|(key, value)| {
                    Some(format!("{}={}", key.as_str()?, self.values(value, file).join(",")))
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// `text` with `${.}`, `${USERDATA}` and environment variables filled in.
    fn expanded(&self, text: &str, file: &Path) -> String {
        let mut parts = text.split("${");
        let mut expanded = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (name, rest) = part.split_once('}').unwrap_or(("", part));
            let value = match name {
                "." => Some(Path::new(".").join(file).with_file_name("").into()),
                "USERDATA" => self.data_folder().map(OsString::from),
                _ => env::var_os(name),
            };
            expanded.extend([&value.unwrap_or_default().to_string_lossy(), rest]);
        }
        expanded
    }

    /// Looks where Pandoc looks: in the working directory, and then in its data folder.
    fn find(&self, name: &Path) -> Option<PathBuf> {
        let name =
            if name.extension().is_some() { name.to_owned() } else { name.with_extension("yaml") };
        let stored = self.data_folder().map(|folder| folder.join("defaults").join(&name));
        [name].into_iter().chain(stored).find(|path| path.is_file())
    }

    fn data_folder(&self) -> Option<PathBuf> {
        let under =
            |variable, rest| env::var_os(variable).map(|start| Path::new(&start).join(rest));
        let usual = [
            under("XDG_DATA_HOME", "pandoc").or_else(|| under("HOME", ".local/share/pandoc")),
            under("HOME", ".pandoc"),
            under("APPDATA", "pandoc"),
        ];
        self.data_folder.clone().or_else(|| usual.into_iter().flatten().find(|path| path.is_dir()))
    }
}
