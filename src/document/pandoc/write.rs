//! From a document to any format that Pandoc writes.

use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::formats::PandocFormat;
use super::options::Run;
use super::process::{Pandoc, PandocError, Product, Remark, Workspace};
use super::settings::{Framing, WriteOptions};
use super::{pdf, zip};
use crate::document::gathered::{Document, ProseKind};
use crate::document::html::Numbering;
use crate::document::page::Contents;
use crate::options::{LineEnding, RawHtml};

/// Pandoc's own Markdown takes `@name` for a citation and `C:\dir` for TeX.
const PLAIN_READER: &str =
    "commonmark+pipe_tables+footnotes+strikeout+task_lists+gfm_auto_identifiers";

/// Pandoc's Markdown without the notations that set attributes or pass markup through.
const GUARDED_READER: &str = "markdown-raw_attribute-native_divs-native_spans-bracketed_spans\
    -fenced_divs-link_attributes-inline_code_attributes-header_attributes-fenced_code_attributes";

/// 1980, the earliest date of a zip archive. A fixed date makes archives reproducible.
const FIXED_DATE: &str = "315532800";

const ENGINE_FAILED: i32 = 43;

impl Pandoc {
    pub fn write(
        &self,
        document: &Document,
        format: &PandocFormat,
        options: &WriteOptions<'_>,
    ) -> Result<Product, PandocError> {
        let workspace = Workspace::new()?;
        let mut command = self.command();
        add_arguments(&mut command, document, format, options.framing, options, &workspace)?;
        let has_fixed_date = format.is_binary() && env::var_os("SOURCE_DATE_EPOCH").is_none();
        command.envs(has_fixed_date.then_some(("SOURCE_DATE_EPOCH", FIXED_DATE)));
        // Markua fences all its code.
        if (format.is_markdown() && format.base() != "markua") || format.is_one_of("ipynb opml") {
            let script = concat!("ONLY_MEND = true\n", include_str!("literal.lua"));
            command.arg("--lua-filter").arg(workspace.add("literal.lua", script)?);
        }
        command.arg("--output=-");
        let mut product = self.run(command, document.markdown.as_bytes(), Some(&workspace))?;
        if has_fixed_date {
            zip::clear_dates(&mut product.bytes);
        }
        Ok(product)
    }

    /// Makes a PDF by way of `format`, or if that is `pdf` by way of the engine's own format.
    pub fn write_pdf(
        &self,
        document: &Document,
        format: &PandocFormat,
        options: &WriteOptions<'_>,
    ) -> Result<Product, PandocError> {
        let attempt = |program: Option<&str>, engine_format: Option<&str>| {
            let workspace = Workspace::new()?;
            let format = match engine_format {
                Some(name) if format.base() == "pdf" => PandocFormat::new(name),
                _ => format.clone(),
            };
            let mut command = self.command();
            if format.is_web_page() && options.page.stylesheets.is_empty() {
                let header = workspace.add("header.html", pdf::HTML_HEADER)?;
                command.arg("--include-in-header").arg(header);
            }
            add_arguments(
                &mut command,
                document,
                &format,
                Framing::Standalone,
                options,
                &workspace,
            )?;
            command.args(program.map(|program| format!("--pdf-engine={program}")));
            if format.is_web_page() {
                let images = workspace.add("images.lua", include_str!("images.lua"))?;
                command.arg("--lua-filter").arg(images);
            }
            let file = workspace.path().join("document.pdf");
            command.arg("--output").arg(&file);
            let mut product = self.run(command, document.markdown.as_bytes(), Some(&workspace))?;
            product.bytes = fs::read(file)?;
            // Engines chatter and draw progress bars even when all is well.
            let is_verbose = options.user.has("verbose");
            product.remarks.retain(|remark| is_verbose || matches!(remark, Remark::Warning(_)));
            Ok(product)
        };
        if let Some(chosen) = options.user.values("pdf-engine").next_back() {
            return attempt(None, pdf::format_of(chosen));
        }
        // An engine can be installed in part, or lack a character, so the next one gets its turn.
        let (mut failure, mut incomplete, wish) = (None, None, pdf::Wish::of(document, options));
        let format = &wish.narrow(format);
        for engine in pdf::engines(self, format, wish, &document.markdown) {
            match attempt(Some(engine.program), Some(engine.format)) {
                Err(PandocError::Failed { status: Some(ENGINE_FAILED), message }) => {
                    failure.get_or_insert(PandocError::NoFitPdfEngine {
                        engine: engine.program,
                        message,
                    });
                }
                Ok(product)
                    if wish == pdf::Wish::Prefers("latex") && lacks_characters(&product) =>
                {
                    incomplete.get_or_insert(product);
                }
                result => return result,
            }
        }
        if let Some(product) = incomplete {
            return Ok(product);
        }
        // Where Pandoc is missing too, that is the first thing to say.
        Err(failure
            .or_else(|| self.ask("--version").err())
            .unwrap_or(PandocError::NoPdfEngine { choices: pdf::choices(format) }))
    }
}

/// LaTeX leaves out what its font does not have, and only warns.
fn lacks_characters(product: &Product) -> bool {
    let mut remarks = product.remarks.iter();
    remarks.any(
        |remark| matches!(remark, Remark::Warning(text) if text.starts_with("Missing character")),
    )
}

/// Of two options the later wins. So first come those that the user's own may change, then the
/// user's for Pandoc, and then what the user said through ours.
fn add_arguments(
    command: &mut Command,
    document: &Document,
    format: &PandocFormat,
    framing: Framing,
    options: &WriteOptions<'_>,
    workspace: &Workspace,
) -> Result<(), PandocError> {
    let is_escaped = document.inputs.iter().any(|input| input.raw_html == RawHtml::Escape);
    let mathematics = if options.user.wants_mathematics() { "+tex_math_dollars" } else { "" };
    let reader = if document.inputs.iter().any(|input| input.origin.prose == ProseKind::Comments) {
        [PLAIN_READER, mathematics].concat()
    } else if is_escaped {
        GUARDED_READER.to_owned()
    } else {
        "markdown".to_owned()
    };
    command.args([&format!("--from={reader}"), "--preserve-tabs", "--eol=lf"]);
    let mut folders: Vec<_> =
        document.inputs.iter().filter_map(|input| input.origin.path.as_deref()?.parent()).collect();
    folders.push(Path::new("."));
    folders.retain(|folder| !folder.as_os_str().is_empty());
    folders.dedup();
    if let Ok(search_path) = env::join_paths(folders) {
        command.arg("--resource-path").arg(search_path);
    }
    if let Some(defaults) = default_metadata(document, format, framing, options) {
        command.arg("--metadata-file").arg(workspace.add("defaults.yaml", &defaults)?);
    }
    if is_escaped {
        let script = defusing_filter(format, options);
        command.arg("--lua-filter").arg(workspace.add("defuse.lua", &script)?);
    }

    let mut ours = vec![OsString::from(format!("--to={format}"))];
    ours.extend(
        (options.run == Run::WritingAfterReading).then(|| format!("--from={reader}").into()),
    );
    command.args(options.user.arguments(options.run, &ours));

    let page = options.page;
    command.args((options.line_ending == LineEnding::Crlf).then_some("--eol=crlf"));
    command.args((framing == Framing::Standalone).then_some("--standalone"));
    command.args((page.contents == Contents::Listed).then_some("--toc"));
    command.args(page.contents_depth.map(|depth| format!("--toc-depth={depth}")));
    command.args((page.numbering == Numbering::Headings).then_some("--number-sections"));
    command.args(page.stylesheets.iter().map(|url| format!("--css={url}")));
    command.args(page.metadata.pairs().map(|(key, value)| format!("--metadata={key}:{value}")));
    Ok(())
}

fn defusing_filter(format: &PandocFormat, options: &WriteOptions<'_>) -> String {
    let is_plain = |key: &&str| key.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    let keys = options.page.metadata.pairs().map(|(key, _)| key).filter(is_plain);
    let typed: String = keys.map(|key| format!("['{key}'] = true, ")).collect();
    let (is_web_page, filter) = (format.is_web_page(), include_str!("defuse.lua"));
    format!("IS_WEB_PAGE, IS_TYPED = {is_web_page}, {{ {typed}}}\n{filter}")
}

/// The metadata that `format` requires. It goes in a file, so that the user's own overrides it.
fn default_metadata(
    document: &Document,
    format: &PandocFormat,
    framing: Framing,
    options: &WriteOptions<'_>,
) -> Option<String> {
    let title = || as_yaml_markdown(&document.title());
    let has_title = document.metadata.get("title").or(options.page.metadata.get("title")).is_some()
        || options.user.has("metadata-file");
    if format.is_one_of("epub epub2 epub3") {
        // Pandoc would draw a random identifier, and no two runs would agree.
        let mut hasher = DefaultHasher::new();
        document.markdown.hash(&mut hasher);
        let own = format!(
            "title: {}\nlang: en\nidentifier: codedown-{:016x}\n",
            title(),
            hasher.finish()
        );
        return (!options.user.has("epub-metadata")).then_some(own);
    }
    match format.base() {
        "man" if framing == Framing::Standalone => {
            Some(format!("title: {}\nsection: '1'\n", title()))
        }
        // Several of Pandoc's options make a whole page, and a fragment has no use for this.
        _ => (format.is_web_page() && !has_title).then(|| format!("pagetitle: {}\n", title())),
    }
}

/// Pandoc reads metadata as Markdown, so each sign is escaped for Markdown and then for YAML.
fn as_yaml_markdown(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '\'' => "\\''".to_owned(),
        _ if c.is_ascii_punctuation() => format!("\\{c}"),
        _ if c.is_control() => " ".to_owned(),
        _ => c.to_string(),
    });
    format!("'{}'", escaped.collect::<String>())
}
