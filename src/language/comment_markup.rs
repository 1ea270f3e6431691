//! The markups that a language's users write in their comments, and where its docstrings stand.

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
    /// A tag's type stands in braces, and a tag may start in the middle of a line.
    JsDoc,
    /// A tag's type is a bare word, and a parameter's name starts with `$`.
    PhpDoc,
    /// A tag's type stands in square brackets, and `{Name#method}` is a reference.
    Yard,
    /// `@string name` is a parameter of that type, and `@{name|label}` a reference.
    LDoc,
    /// `- Parameter name:` and `- Note:`.
    Callouts,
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
    /// A docstring opens with its indented signature. `[name](@ref)`, and `!!! note`.
    Documenter,
    /// OCaml's `[code]`, `{!name}`, `{2 Title}` and `{[ example ]}`.
    Odoc,
    /// Perl's `=head1`, `=item` and `C<code>`. Every doc comment is in it, and no other comment.
    Pod,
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
