//! What each tag of Javadoc, Doxygen and their heirs means.

use crate::doc::dialect::Dialect;
use crate::doc::tree::Section;
use crate::language::CommentMarkup::{Doxygen, LDoc, Markdown, Odoc, PhpDoc, Rd, Scaladoc, Yard};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Entry(Section, Lead),
    /// A parameter whose type is the tag's own name.
    TypedParameter,
    /// Its text is the description.
    Text,
    /// Its text is shown after this label.
    Label(&'static str),
    /// A type, a name or a signature is shown as code after this label.
    Code(&'static str),
    /// Like `Code`, and it says what the comment documents.
    Name(&'static str),
    Example,
    /// All its text is code, after its own name.
    Verbatim,
    /// The comment documents its file.
    File(&'static str),
    /// It hides what the comment documents.
    Private,
    /// Its own text is for the maintainers.
    PrivateRemarks,
    /// YARD's declaration of an attribute, whose type and text are those of the `@return` below it.
    Attribute,
    /// One form of a method. The entries below it are its own.
    Overload,
    /// Its first word is a label for links, and its title follows.
    Section,
    /// The same, and the comment is about no definition.
    Page,
    Heading,
}

/// What an entry starts with, apart from a type in brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lead {
    Nothing,
    Name,
    Type,
    TypeAndName,
    /// The name of a table of options, and then one of its keys.
    Key,
    /// The type of an error, unless a sentence starts here.
    Error,
    /// A word that counts as a name only if it looks like code.
    Reference,
}

pub(super) fn meaning(tag: &str, dialect: &Dialect) -> Option<Meaning> {
    let as_entry = || entry(tag).map(|(section, lead)| Meaning::Entry(section, lead));
    in_dialect(tag, dialect).or_else(as_entry).or_else(|| other(tag))
}

/// Some tags belong to one tool alone, or mean one thing to one tool and another to the next.
#[rustfmt::skip]
fn in_dialect(tag: &str, dialect: &Dialect) -> Option<Meaning> {
    use Meaning::{Code, Entry, File, Label, Name};
    let has = |markup| dialect.has(markup);
    Some(match tag {
        "tparam" if !has(Doxygen) && !has(Scaladoc) => Entry(Section::Parameters, Lead::TypeAndName),
        "name" if has(Doxygen) => Meaning::Heading,
        "section" if !has(Doxygen) => Meaning::Heading,
        "endinternal" | "nosubgrouping" | "hideinitializer" | "showinitializer" if has(Doxygen) => Meaning::Text,
        "method" if has(PhpDoc) => Code("Method"),
        "suppress" if !has(Markdown) => Code("Suppress"),
        "option" if has(Yard) => Entry(Section::Options, Lead::Key),
        "attribute" if has(Yard) => Meaning::Attribute,
        "overload" if has(Yard) => Meaning::Overload,
        "raise" | "raises" if has(Odoc) => Entry(Section::Raises, Lead::Type),
        "before" if has(Odoc) => Label("Before"),
        "class" if has(LDoc) => Code("Kind"),
        "inheritParams" | "inheritDotParams" if has(Rd) => Code("Parameters are those of"),
        "visibility" if has(Yard) => Label("Visibility"),
        "string" | "number" | "int" | "bool" | "func" | "tab" | "thread" | "array" | "array2d" if has(LDoc) => Meaning::TypedParameter,
        "classmod" | "submodule" if has(LDoc) => File("Module"),
        "table" if has(LDoc) => Name("Table"),
        "within" if has(LDoc) => Label("Section"),
        "local" | "lfunction" if has(LDoc) => Meaning::Private,
        "rdname" | "describeIn" | "inherit" if has(Rd) => Code("Documented at"),
        "template" if has(Rd) => Code("Template"),
        "include" | "import" | "importFrom" if has(Rd) => Code("Needs"),
        "family" if has(Rd) => Label("Family"),
        "references" if has(Rd) => Label("References"),
        "examplesIf" if has(Rd) => Meaning::Example,
        _ => return None,
    })
}

fn entry(tag: &str) -> Option<(Section, Lead)> {
    Some(match tag {
        "param" | "arg" | "argument" | "parameter" | "keyword" => (Section::Parameters, Lead::Name),
        "tparam" | "typeparam" | "typeParam" | "template" => (Section::TypeParameters, Lead::Name),
        "property" | "prop" | "property-read" | "property-write" => {
            (Section::Properties, Lead::Name)
        }
        "field" | "slot" | "ivar" | "attr" => (Section::Fields, Lead::Name),
        "tfield" => (Section::Fields, Lead::TypeAndName),
        "option" => (Section::Options, Lead::Name),
        "yieldparam" => (Section::BlockParameters, Lead::Name),
        "yieldreturn" => (Section::BlockReturns, Lead::Nothing),
        "return" | "returns" | "result" => (Section::Returns, Lead::Nothing),
        "treturn" => (Section::Returns, Lead::Type),
        "retval" => (Section::Returns, Lead::Name),
        "exitcode" => (Section::ExitCodes, Lead::Name),
        "set" | "env" => (Section::Variables, Lead::Name),
        "yield" | "yields" => (Section::Yields, Lead::Nothing),
        "throws" | "throw" | "exception" => (Section::Throws, Lead::Error),
        "raise" | "raises" => (Section::Raises, Lead::Reference),
        "fires" | "emits" => (Section::Fires, Lead::Name),
        "see" | "sa" | "seealso" | "link" | "uses" => (Section::SeeAlso, Lead::Reference),
        _ => return None,
    })
}

#[rustfmt::skip]
fn other(tag: &str) -> Option<Meaning> {
    use Meaning::{Code, File, Label, Name};
    Some(match tag {
        "brief" | "short" | "details" | "description" | "desc" | "summary" | "classdesc" | "title"
        | "doc" | "discussion" | "remarks" | "remark" => Meaning::Text,
        // The checkers of PHP repeat a tag with a finer type.
        _ if tag.starts_with("phpstan-") || tag.starts_with("psalm-") => Meaning::Verbatim,
        "example" | "examples" | "usage" => Meaning::Example,
        "file" | "fileoverview" | "fileOverview" | "overview" | "packageDocumentation" => File(""),
        "module" | "script" => File("Module"),
        "private" | "internal" | "hide" | "hidden" | "ignore" | "nodoc" | "noRd" | "suppress" => Meaning::Private,
        "privateRemarks" => Meaning::PrivateRemarks,
        "section" | "subsection" | "subsubsection" => Meaning::Section,
        "page" | "defgroup" | "addtogroup" => Meaning::Page,
        "mainpage" | "par" => Meaning::Heading,
        "name" => Name("Name"), "function" | "func" | "fn" => Name("Function"),
        "method" => Name("Method"), "class" => Name("Class"), "struct" => Name("Struct"),
        "typedef" => Name("Type"), "callback" => Name("Callback"), "def" => Name("Macro"),
        "interface" => Name("Interface"), "namespace" => Name("Namespace"), "event" => Name("Event"),
        "type" | "var" | "rtype" => Code("Type"), "default" | "defaultValue" => Code("Default"),
        "extends" | "augments" => Code("Extends"), "implements" => Code("Implements"),
        "memberof" | "memberOf" => Code("Member of"), "alias" => Code("Alias"),
        "enum" => Code("Enum"), "this" => Code("This"), "overload" => Code("Overload"),
        "sample" => Code("Sample"), "spec" => Code("Specification"), "const" | "constant" => Code("Constant"),
        "copydoc" | "copybrief" => Code("Documented at"),
        "since" => Label("Since"), "deprecated" => Label("Deprecated"), "version" => Label("Version"),
        "author" | "authors" => Label("Author"), "date" => Label("Date"), "todo" => Label("To do"),
        "note" => Label("Note"), "warning" => Label("Warning"), "attention" => Label("Attention"),
        "bug" => Label("Bug"), "pre" => Label("Precondition"), "post" => Label("Postcondition"),
        "invariant" => Label("Invariant"), "apiNote" => Label("API note"), "value" => Label("Value"),
        "implNote" => Label("Implementation note"), "implSpec" => Label("Implementation requirements"),
        "copyright" => Label("Copyright"), "license" => Label("License"), "public" => Label("Public"),
        "protected" => Label("Protected"), "api" => Label("API"), "access" => Label("Access"),
        "inheritDoc" | "inheritdoc" => Label(crate::doc::facts::INHERITS), "override" => Label("Overrides"),
        "stdout" => Label("Standard output"), "stderr" => Label("Standard error"),
        "stdin" => Label("Standard input"), "noargs" => Label("No arguments"),
        "ingroup" | "group" => Label("Group"), "category" => Label("Category"),
        "package" => Label("Package"), "export" => Label("Exported"), "receiver" => Label("Receiver"),
        "constructor" => Label("Constructor"), "abstract" => Label("Abstract"), "final" => Label("Final"),
        "static" => Label("Static"), "async" => Label("Asynchronous"), "readonly" => Label("Read-only"),
        "keywords" => Label("Keywords"), "exampletext" => Label("Example"),
        _ => return None,
    })
}
