//! The markups that a language's users write in their comments, and where its docstrings stand.

use super::Language;

/// A way of marking up comments. Every comment may also hold the plainer parts of Markdown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommentMarkup {
    /// Doc comments are strict Markdown, with backslash escapes, entities and some HTML.
    Markdown,
    /// `@param`, `@return` and `{@link X}`, as in Javadoc and its many heirs.
    Tags,
    /// Doc comments may hold `<p>`, `<pre>`, `<code>` and entities.
    Html,
    /// A tag's text runs on to the next tag, and `<p>` is always a paragraph.
    Javadoc,
    /// A tag's type is a bare word, and a parameter's name starts with `$`.
    PhpDoc,
    /// A tag's type stands in square brackets, and `{Name#method}` is a reference.
    Yard,
    /// `[[Name]]`, and code between `{{{` and `}}}`.
    Scaladoc,
    /// `\code{x}` and the other commands that roxygen passes on.
    Rd,
    /// Tags may start with a backslash, and `\c word` is code.
    Doxygen,
    /// `<summary>`, `<param>` and `<see>`.
    Xml,
    /// `name() - summary`, `@argument:` and `%CONSTANT`.
    KernelDoc,
    /// reStructuredText, with Sphinx's fields and the sections of Google's and NumPy's styles.
    Sphinx,
    /// An unlabelled fence is an example, whose `# ` lines are hidden.
    Rustdoc,
    /// `[Name]` is a reference in any comment, and so is `[*pkg.Name]`.
    GoDoc,
    /// `[Name]` is a reference in a doc comment.
    ItemLinks,
    /// `== Heading`, `+code+` and `:nodoc:`.
    RDoc,
    /// `@code@`, `'name'` and `>` lines.
    Haddock,
}

/// Where a string that stands alone on its lines is documentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LoneDocstring {
    /// Outside all brackets, perhaps after one of these prefixes.
    Statement(&'static [&'static str]),
    /// After one of these attributes, on the same line.
    AfterAttribute(&'static [&'static str]),
    /// Directly inside an outermost form whose first word starts with one of these.
    InForm(&'static [&'static str]),
}

impl Language {
    pub(crate) fn comment_markups(&self) -> &'static [CommentMarkup] {
        use CommentMarkup::*;
        match self.name {
            "c" | "cpp" => &[KernelDoc, Tags, Doxygen, Html, Xml],
            "objc" | "objectivec" | "fortran" | "fortranfixed" => &[Tags, Doxygen, Html],
            "java" | "groovy" => &[Tags, Html, Javadoc],
            "javascript" | "typescript" | "coffeescript" | "vue" | "svelte" => &[Tags, Html],
            "php" => &[Tags, Html, PhpDoc],
            "scala" => &[Tags, Html, Scaladoc],
            "kotlin" | "dart" => &[Markdown, Tags, ItemLinks],
            "csharp" | "fsharp" => &[Xml, Html],
            "rust" => &[Markdown, Rustdoc, ItemLinks],
            "go" => &[GoDoc],
            "swift" | "zig" | "elixir" | "julia" | "graphql" => &[Markdown],
            "python" => &[Sphinx, Tags],
            "cmake" => &[Sphinx],
            "ruby" => &[RDoc, Tags, Yard],
            "haskell" => &[Haddock, Tags],
            "r" => &[Tags, Rd],
            "lua" | "bash" | "erlang" | "ocaml" | "css" | "scss" | "less" | "nix" => &[Tags],
            _ => &[],
        }
    }

    pub(crate) fn lone_docstring(&self) -> Option<LoneDocstring> {
        use LoneDocstring::*;
        match self.name {
            "python" => Some(Statement(&["r", "u", "R", "U"])),
            "julia" => Some(Statement(&["raw", "@doc raw", "@doc "])),
            "elixir" => Some(AfterAttribute(&["@doc", "@moduledoc", "@typedoc"])),
            "lisp" | "elisp" | "clojure" | "scheme" => Some(InForm(&["def", "cl-def", "ns"])),
            _ => None,
        }
    }
}
