//! The help topics, the manual page and the completions.

use std::io::{self, Write};

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;

use super::args::{self, Args, EXAMPLES, Generated};
use super::formats;
use crate::batch::Diagnostic;
use crate::document::pandoc::Pandoc;
use crate::document::pandoc::formats::{Direction, known};
use crate::language::{Form, Language, Languages, Pair};

const TOPICS: [&str; 5] = ["codes", "docs", "symbols", "pandoc", "version"];
const STYLES: [(&str, &str); 5] = [
    ("codedown", include_str!("topics/codedown.txt")),
    ("library", include_str!("topics/library.txt")),
    ("api", include_str!("topics/api.txt")),
    ("docco", include_str!("topics/docco.txt")),
    ("elephantmark", include_str!("topics/elephantmark.txt")),
];
const WIDTH: usize = 80;

pub(super) fn general() -> String {
    let template = "\
        codedown generates and checks documentation from source code. It also converts\n\
        between commented source and Markdown, HTML or any format that Pandoc supports.\n\
        Examples:\n{before-help}Usage: {usage}\n{all-args}";
    let mut command = Args::command().before_help(EXAMPLES).help_template(template);
    let common = command.render_help().to_string().replace("\n\n", "\n");
    let rare = command.get_arguments().filter(|option| option.is_hide_short_help_set());
    let rare: Vec<_> =
        rare.filter_map(|option| Some(format!("--{}", option.get_long()?))).collect();
    let rare: Vec<_> = rare.iter().map(String::as_str).collect();
    format!(
        "{common}More options, explained in the manual (codedown --generate man | man -l -):\n{}",
        wrapped(&rare)
    )
}

pub(super) fn version() -> String {
    Args::command().render_version()
}

pub(super) fn topic(
    name: &str,
    languages: &Languages,
    pandoc: &Pandoc,
) -> Result<String, Diagnostic> {
    match &name.to_lowercase()[..] {
        "" => Ok(general()),
        "codes" => Ok(codes(languages)),
        "docs" => Ok(docs(pandoc)),
        "symbols" => Ok(symbols(languages)),
        "version" => Ok(version()),
        "pandoc" => pandoc.ask("--help").map_err(Diagnostic::error),
        other if let Some((_, text)) = STYLES.iter().find(|(style, _)| *style == other) => {
            Ok(text.to_string())
        }
        other => languages.labelled(other).map(boxes).ok_or_else(|| {
            let topics = || TOPICS.into_iter().chain(STYLES.map(|(style, _)| style));
            let hint =
                formats::suggestion(other, topics().chain(formats::language_names(languages)));
            Diagnostic::usage(format_args!(
                "unknown help topic `{name}`; {hint}the topics are {}, and each language",
                topics().collect::<Vec<_>>().join(", ")
            ))
        }),
    }
}

pub(super) fn generate(what: Generated) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    let shell = match what {
        Generated::Man => return manual(Args::command(), &mut text).map(|()| text),
        Generated::Bash => Shell::Bash,
        Generated::Zsh => Shell::Zsh,
        Generated::Fish => Shell::Fish,
    };
    clap_complete::generate(shell, &mut args::command(), "codedown", &mut text);
    Ok(text)
}

fn manual(command: Command, out: &mut Vec<u8>) -> io::Result<()> {
    let description = "\
        codedown --site turns a repository into a searchable site with its public API, its README \
        and its guides. codedown --lint reports doc comments that no longer match the code, and \
        dead links. Neither needs a compiler or a configuration file.\n\n\
        codedown also extracts the Markdown in specially marked comments, and converts Markdown \
        back into a program. It writes Markdown and HTML itself, and other formats through Pandoc.\n\n\
        --help=codes lists the languages, --help=docs the document formats, and --help=symbols the \
        comment markers. --help=STYLE explains a style, and --help=LANG shows one language's \
        markers.\n\n\
        -r and --read are aliases of --from, -w and --write of --to, and --table-of-contents of --toc.";
    // The parser defines this one among Pandoc's options, but it works without Pandoc.
    let shift = Arg::new("shift-heading-level-by")
        .long("shift-heading-level-by")
        .value_name("N")
        .help("Make every heading N levels deeper")
        .help_heading(args::DOCUMENTS);
    // Otherwise the options that `--help` hides would be listed without their text.
    let command = command.arg(shift).mut_args(|option| option.hide_short_help(false));
    clap_mangen::Man::new(command.long_about(description)).render(out)?;
    writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", EXAMPLES.replace('-', "\\-"))?;
    writeln!(
        out,
        ".SH \"EXIT STATUS\"\n0 on success; 1 if an input failed, \\-\\-check found a \
         difference, \\-\\-lint found a problem, or there was a warning under \
         \\-\\-fail\\-if\\-warnings; 2 for wrong usage."
    )?;
    writeln!(
        out,
        ".SH ENVIRONMENT\n.TP\nCODEDOWN_PANDOC\nThe Pandoc program to run.\n.TP\nNO_COLOR\nTurns \
         colour off."
    )
}

fn boxes(language: &Language) -> String {
    // In capitals, as the manual of 2011 has it.
    let (title, markers) = (language.label().to_uppercase(), &language.markers);
    let line = markers.line.map(|marker| {
        boxed(
            &format!("Markdown document lines in {title}:"),
            &[&format!("{marker} ... one line of Markdown text ...")],
        )
    });
    let block = markers.blocks.first().map(|pair| {
        boxed(
            &format!("Markdown document blocks in {title}:"),
            &[pair.open, "... lines of Markdown text ...", pair.close],
        )
    });
    let Pair { open, close } = markers.literals[0];
    let literal = boxed(
        &format!("Literal {title} code blocks:"),
        &[open, &format!("... lines of {title} code ..."), close],
    );
    [line, block, Some(literal)].into_iter().flatten().collect()
}

fn boxed(caption: &str, lines: &[&str]) -> String {
    let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let edge = format!("+{}+\n", "-".repeat(width + 2));
    let rows: String = lines.iter().map(|line| format!("| {line:width$} |\n")).collect();
    format!("{caption}\n{edge}{rows}{edge}")
}

fn codes(languages: &Languages) -> String {
    let rows = languages.iter().map(|language| {
        let extensions = language.extensions.iter().copied().chain(language.rarer.extensions());
        let files = (extensions.map(|extension| format!(".{extension}")))
            .chain(language.file_names.iter().map(|name| name.to_string()));
        [language.name.to_owned(), language.aliases.join(" "), files.collect::<Vec<_>>().join(" ")]
    });
    table(["LANGUAGE", "ALIASES", "FILES"], rows)
        + "\nThe format `code` is code without markers. --from=code reads a whole file as one\nliteral \
           block, and --to=code leaves out the prose.\n--help=LANG shows a language's markers.\n"
}

fn symbols(languages: &Languages) -> String {
    let rows = languages.iter().map(|language| {
        let markers = &language.markers;
        let spell = |pair: &Pair| format!("{} {}", pair.open, pair.close);
        let line = markers.line.unwrap_or_default().to_owned();
        let block = markers.blocks.first().map(|pair| {
            if markers.prose == Form::Block {
                spell(pair)
            } else {
                format!("{} (read)", spell(pair))
            }
        });
        [language.name.to_owned(), line, block.unwrap_or_default(), spell(&markers.literals[0])]
    });
    table(["LANGUAGE", "DOC LINE", "DOC BLOCK", "LITERAL BLOCK"], rows)
}

fn docs(pandoc: &Pandoc) -> String {
    let list = |direction| {
        let listed = pandoc.formats(direction);
        let mut names: Vec<&str> =
            if listed.is_empty() { known(direction).collect() } else { listed.lines().collect() };
        names.sort_unstable();
        wrapped(&names)
    };
    let status = match pandoc.ask("--version") {
        Ok(version) => format!("Pandoc was found: {}.", version.lines().next().unwrap_or_default()),
        Err(_) => {
            "Pandoc was not found. Install it, or set CODEDOWN_PANDOC to its path.".to_owned()
        }
    };
    format!(
        "Built in:\n  markdown (read and written), html, files and source (written)\n\nRead through \
         Pandoc:\n{}\nWritten through Pandoc (pdf also needs a PDF engine):\n{}\n{status}\n",
        list(Direction::Read),
        list(Direction::Write),
    )
}

fn wrapped(words: &[&str]) -> String {
    let mut lines = vec![String::from(" ")];
    for word in words {
        match lines.last_mut().filter(|line| line.len() + 1 + word.len() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n") + "\n"
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = [header.map(str::to_owned)].into_iter().chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        row.iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}
