//! The Markdown that stands between the markers of an include.

use std::path::Path;

use super::request::{Part, Request};
use crate::batch::inputs::{Input, Origin, Reading};
use crate::batch::job::Job;
use crate::batch::message::{Diagnostic, shown};
use crate::batch::region::{Host, Include};
use crate::batch::reporter::Reporter;
use crate::batch::sources::Sources;
use crate::convert::model_of_text;
use crate::diagnostic::with_nearest;
use crate::include::section::{self, Form};
use crate::include::{Cause, Includer, Line, Place, Selection, dedented, definition, numbered};
use crate::input::whole::into_utf8;
use crate::language::Language;
use crate::library::{self, Excerpt};
use crate::markdown::fence_marks;
use crate::model::Module;
use crate::options::{SourceFormat, Visibility};

/// The bytes of `host`, which is the file `path`, with all its includes filled.
pub(super) fn refreshed(
    host: &Host<'_>,
    path: &Path,
    job: &Job,
    includer: &mut Includer<'_>,
) -> Result<Vec<u8>, Diagnostic> {
    host.with_includes(&mut |include| {
        let place = Place { file: path, line: include.line };
        let refuse = |message: &str| includer.fail(place, Cause::Missing(message.to_owned()));
        let request = Request::read(include.request).map_err(refuse).ok()?;
        let file = path.with_file_name("").join(request.path);
        includer.include(place, &file, &Selection::Whole, |includer, file, text| {
            let text = &as_it_will_be(file, text, job, includer)?;
            let languages = &job.options.languages;
            let language = if Reading::is_markdown_name(file) {
                None
            } else {
                languages.for_path(file).or(languages.for_script(text.as_bytes()))
            };
            Source { file, text, language, job }
                .content(&request.part, include)
                .map_err(Cause::Missing)
        })
    })
}

/// A document with includes of its own is taken as a refresh leaves it, so that one run settles all.
fn as_it_will_be(
    file: &Path,
    text: &str,
    job: &Job,
    includer: &mut Includer<'_>,
) -> Result<String, Cause> {
    let host = Host::decode(file, text.as_bytes()).ok();
    match host.filter(|host| Reading::is_markdown_name(file) && host.has_includes()) {
        Some(host) => refreshed(&host, file, job, includer).map(into_utf8).map_err(|error| {
            Cause::Missing(format!(
                "{}:{}: {}",
                shown(file),
                error.line.unwrap_or(1),
                error.message
            ))
        }),
        None => Ok(text.to_owned()),
    }
}

struct Source<'a> {
    file: &'a Path,
    text: &'a str,
    language: Option<&'static Language>,
    job: &'a Job,
}

impl Source<'_> {
    fn content(&self, part: &Part<'_>, include: &Include<'_>) -> Result<String, String> {
        let selection = match *part {
            Part::Whole => Selection::Whole,
            Part::Lines(range) => Selection::Exactly(range),
            Part::Name(name) => return self.named(name),
            Part::Entry(name) => return self.entry(name, include.heading_level + 1),
        };
        Ok(self.fence(&[&selection.of(self.file, self.text)?]))
    }

    fn model(&self) -> Module {
        let read = |language| model_of_text(language, self.text.as_bytes(), &self.job.options).ok();
        self.language.and_then(read).unwrap_or_default()
    }

    fn named(&self, name: &str) -> Result<String, String> {
        let (module, lines) = (self.model(), numbered(self.text));
        let all = definition::all(&module);
        let items = definition::find(&all, name).map_err(|paths| self.ambiguity(name, &paths))?;
        if let Some(language) = self.language
            && !items.is_empty()
        {
            return Ok(self.fence(&definition::code(&items, language, self.text, &lines)));
        }
        let sections = || section::names(&lines, Form::Ours);
        if sections().any(|own| own == name) {
            let section = Selection::Section(Form::Ours, name.to_owned());
            return Ok(self.fence(&[&section.of(self.file, self.text)?]));
        }
        let message = format!("{} has no definition or section `{name}`", shown(self.file));
        Err(with_nearest(message, name, all.iter().map(|own| &own.path[..]).chain(sections())))
    }

    fn ambiguity(&self, name: &str, paths: &[String]) -> String {
        format!("{} has several `{name}`; write `{}`", shown(self.file), paths.join("` or `"))
    }

    /// Empty lines at either end are left out, as formatters would take them away.
    fn fence(&self, parts: &[&[Line<'_>]]) -> String {
        let joined = dedented(&parts.join(&(0, "")));
        let is_filled = |(_, line): &Line<'_>| !line.trim().is_empty();
        let start = joined.iter().position(is_filled).unwrap_or(0);
        let end = joined.iter().rposition(is_filled).map_or(0, |last| last + 1);
        let code: String = joined[start..end].iter().flat_map(|&(_, line)| [line, "\n"]).collect();
        let extension = self.file.extension().and_then(|own| own.to_str());
        let label = match self.language {
            Some(language) => language.label(),
            None if Reading::is_markdown_name(self.file) => "markdown",
            None => extension
                .filter(|own| *own != "txt" && own.chars().all(char::is_alphanumeric))
                .unwrap_or("text"),
        };
        let marks = fence_marks(&code);
        format!("{marks}{label}\n{code}{marks}\n")
    }

    fn entry(&self, name: Option<&str>, level: u8) -> Result<String, String> {
        let (module, file) = (self.model(), shown(self.file));
        let all = definition::all(&module);
        let lack = || match name {
            Some(name) => with_nearest(
                format!("{file} has no definition `{name}`"),
                name,
                all.iter().map(|own| &own.path[..]),
            ),
            None => format!("{file} has no public definitions"),
        };
        let find =
            |name| definition::find(&all, name).map_err(|paths| self.ambiguity(name, &paths));
        let wanted = name.map(find).transpose()?;
        let reading = Reading::Native(SourceFormat::Source(self.language.ok_or_else(lack)?));
        let inputs = [Input::new(Some(self.file.to_owned()), Origin::Named, Some(reading))];
        let visibility = if wanted.is_some() { Visibility::All } else { Visibility::Public };
        let sources = Sources::new(self.job, &inputs).showing(visibility);
        let text = sources.with_api(&Reporter::silent(), |api| {
            let entries = match &wanted {
                Some(items) => Vec::from_iter(items.iter().find_map(|item| api.entry_like(item))),
                None => api.top.clone(),
            };
            let pages = library::pages(api, library::Settings::of_excerpts());
            let show = |entry| {
                let name = name.unwrap_or(&api[entry].path);
                library::excerpt(&pages, entry, &Excerpt::plain(name, level.max(2)))
            };
            entries.into_iter().map(show).collect::<String>()
        });
        if text.is_empty() { Err(lack()) } else { Ok(format!("{}\n", text.trim_end())) }
    }
}
