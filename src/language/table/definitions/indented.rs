//! The definitions of languages whose bodies are indented, or are forms.

use crate::language::definitions::Kind::{self, Class, Enum, Interface, Module, Struct, Trait};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::Members::*;
use crate::language::definitions::{
    Attribute, Bodies, Definitions, Docstring, Ends, Family, Names, PlainComments, Privacy, holder,
};

const INDENTED: Definitions = Definitions { ends: Ends::Line, ..Definitions::NONE };

pub const PYTHON: Definitions = Definitions {
    family: Family::Python,
    constructor: "__init__",
    words: &[
        (Function, "def"),
        (holder(Class, Fields), "class"),
        (Alias, "type"),
        (Import, "import from"),
        (Statement, "if elif else for while try except finally with return lambda"),
        (Assigns, "= :"),
        (BodyStart, ":"),
    ],
    attributes: &[Attribute::At],
    privacy: Privacy::Underscore,
    doc_tokens: &["#:"],
    plain_comments: PlainComments::Ignored,
    docstrings: Docstring::Below,
    ..INDENTED
};

pub const RUBY: Definitions = Definitions {
    family: Family::Ruby,
    kinds: &[(Kind::Property, "attr attr_reader attr_writer attr_accessor")],
    constructor: "initialize",
    words: &[
        (Function, "def"),
        (holder(Class, Statements), "class"),
        (holder(Module, Statements), "module"),
        (Variable, "attr attr_reader attr_writer attr_accessor"),
        (Statement, "require if unless return end"),
        (Mixin, "include extend prepend"),
        (Private, "private private_class_method private_constant"),
        (Public, "public protected module_function"),
        (Assigns, "="),
        (BodyStart, "="),
        (Itself, "self"),
    ],
    doc_tokens: &["##"],
    ..INDENTED
};

/// Its braces are optional, but its bodies are indented with them too.
pub const SCALA: Definitions = Definitions {
    family: Family::Scala,
    kinds: &[(Kind::Variant, "case")],
    constructor: "this",
    words: &[
        (Function, "def"),
        (holder(Class, Statements), "class object"),
        (holder(Trait, Fields), "trait"),
        (holder(Enum, Fields), "enum"),
        (Alias, "type"),
        (Variable, "val var given case"),
        (Package, "package"),
        (Import, "import"),
        (Private, "private"),
        (BodyStart, "="),
        (BlockStart, "{"),
        (Continues, "extends with derives"),
        (Record, "case"),
        (Promotes, "val var"),
    ],
    attributes: &[Attribute::At],
    doc_tokens: &["/**"],
    ..INDENTED
};

pub const COFFEESCRIPT: Definitions = Definitions {
    words: &[
        (holder(Class, Statements), "class"),
        (Assigns, "= :"),
        (Itself, "module exports prototype"),
        (Require, "require"),
    ],
    ..INDENTED
};

pub const LUA: Definitions = Definitions {
    family: Family::Lua,
    words: &[
        (Function, "function"),
        (Private, "local"),
        (Statement, "if for while return"),
        (Assigns, "="),
        (BodyStart, "return end"),
        (Require, "require"),
    ],
    doc_tokens: &["---"],
    ..INDENTED
};

pub const JULIA: Definitions = Definitions {
    family: Family::Julia,
    kinds: &[(Kind::Macro, "macro")],
    words: &[
        (Function, "function macro"),
        (holder(Struct, Fields), "struct"),
        (Alias, "type"),
        (Namespace, "module baremodule"),
        (Constant, "const"),
        (Import, "using import"),
        (Statement, "export if for end"),
        (Assigns, "::"),
        (Defines, "="),
    ],
    docstrings: Docstring::Above,
    ..INDENTED
};

pub const ELIXIR: Definitions = Definitions {
    family: Family::Elixir,
    kinds: &[(Kind::Macro, "defmacro defmacrop defguard")],
    words: &[
        (Function, "def defp defmacro defmacrop defguard defdelegate @callback"),
        (holder(Module, Statements), "defmodule"),
        (holder(Interface, Statements), "defprotocol"),
        (Alias, "@type @opaque"),
        (Import, "alias import"),
        (Preamble, "@spec @impl @deprecated"),
        (DocAbove, "@doc @typedoc"),
        (DocInside, "@moduledoc"),
        (PrivateAttribute, "defp defmacrop"),
        (BodyStart, "do ,"),
    ],
    ..INDENTED
};

pub const HASKELL: Definitions = Definitions {
    family: Family::Haskell,
    words: &[
        (Alias, "data newtype type"),
        (holder(Trait, Fields), "class"),
        (Package, "module"),
        (Import, "import"),
        (Statement, "instance deriving infixl infixr infix"),
        (Declares, "::"),
        (Defines, "= |"),
        (BodyStart, "= | where"),
        (BlockStart, "where"),
    ],
    ends: Ends::Dedent,
    doc_tokens: &["-- |", "{-|", "{- |"],
    trailing_doc_tokens: &["-- ^", "{-^", "{- ^"],
    has_directives: true,
    ..INDENTED
};

pub const ML: Definitions = Definitions {
    family: Family::Ml,
    words: &[
        (Function, "let val fun external and method"),
        (Alias, "type datatype exception"),
        (holder(Module, Statements), "module structure signature functor"),
        (holder(Class, Statements), "class"),
        (Import, "open include"),
        (Statement, "end"),
        (BodyStart, "="),
        (BlockStart, "struct sig object"),
        (Continues, "with | struct sig [@@"),
        (Modifier, "rec nonrec virtual mutable private"),
    ],
    ends: Ends::Dedent,
    doc_tokens: &["(**"],
    ..INDENTED
};

pub const FSHARP: Definitions = Definitions {
    family: Family::FSharp,
    words: &[
        (Function, "let member val abstract override"),
        (holder(Struct, Fields), "type"),
        (Alias, "exception"),
        (Namespace, "module"),
        (Package, "namespace"),
        (Import, "open"),
        (Mixin, "inherit interface"),
        (Private, "private internal"),
        (BodyStart, "="),
        (Modifier, "rec inline mutable"),
        (Itself, "this self x _ __"),
    ],
    attributes: &[Attribute::Square],
    has_directives: true,
    doc_tokens: &["///", "(**"],
    ..INDENTED
};

pub const ERLANG: Definitions = Definitions {
    kinds: &[(Kind::Macro, "-define"), (Kind::Struct, "-record")],
    words: &[
        (Alias, "-type -opaque -record"),
        (Constant, "-define"),
        (Function, "-callback"),
        (Package, "-module"),
        (Preamble, "-spec"),
        (DocAbove, "-doc"),
        (DocInside, "-moduledoc"),
        (Defines, "->"),
        (BodyStart, "->"),
    ],
    ends: Ends::Dedent,
    ..INDENTED
};

pub const SQL: Definitions = Definitions {
    words: &[
        (Function, "function procedure trigger"),
        (Alias, "table view type index domain sequence"),
        (Statement, "drop alter insert select update delete grant comment end"),
        (BodyStart, "as begin is"),
        (Modifier, "if not exists"),
    ],
    ends: Ends::Nowhere,
    names: Names::Whole,
    ..INDENTED
};

pub const FORTRAN: Definitions = Definitions {
    words: &[
        (Function, "subroutine function program"),
        (Namespace, "module"),
        (holder(Struct, Fields), "type"),
        (Import, "use"),
        (Statement, "end call if contains procedure"),
    ],
    doc_tokens: &["!>", "!!"],
    trailing_doc_tokens: &["!<"],
    ..INDENTED
};

pub const VIM: Definitions =
    Definitions { words: &[(Function, "function func fun def")], ..Definitions::NONE };

pub const CMAKE: Definitions = Definitions {
    kinds: &[(Kind::Macro, "macro"), (Kind::Variable, "option")],
    words: &[(Function, "function macro"), (Constant, "option")],
    ..INDENTED
};

pub const MAKE: Definitions = Definitions {
    words: &[(Function, "define"), (Preamble, ".PHONY"), (Assigns, ":= ?= ="), (Declares, ":")],
    ..Definitions::NONE
};

pub const NIX: Definitions =
    Definitions { words: &[(Declares, "=")], doc_tokens: &["/**"], ..Definitions::NONE };

pub const ASSEMBLY: Definitions = Definitions {
    words: &[
        (Function, ".macro %macro SYM_FUNC_START SYM_CODE_START ENTRY"),
        (Preamble, ".global .globl global .type .align"),
        (Declares, ":"),
    ],
    ..Definitions::NONE
};

pub const BATCH: Definitions = Definitions { words: &[(Function, ":")], ..Definitions::NONE };

pub const TEX: Definitions = Definitions {
    words: &[(
        Function,
        "\\newcommand \\renewcommand \\providecommand \\def \\newenvironment \\NewDocumentCommand",
    )],
    ..INDENTED
};

pub const LISP: Definitions = Definitions {
    kinds: &[
        (Kind::Macro, "defmacro define-syntax"),
        (Kind::Struct, "defstruct defrecord define-record-type"),
        (Kind::Class, "defclass define-condition"),
        (Kind::Interface, "defprotocol"),
        (Kind::Variable, "def defvar defparameter defcustom defonce"),
    ],
    words: &[
        (
            Function,
            "defun defmacro defgeneric defmethod defsubst cl-defun define define-syntax defn defn- defmulti",
        ),
        (
            Alias,
            "defstruct defclass deftype defrecord defprotocol define-record-type define-condition",
        ),
        (Constant, "def defvar defparameter defconstant defconst defcustom defonce"),
        (Package, "ns defpackage"),
        (PrivateAttribute, "defn- ^:private"),
    ],
    bodies: Bodies::Forms,
    ..INDENTED
};

/// For a language that a user adds: the keywords that most languages share.
pub const USUAL: Definitions = Definitions {
    words: &[
        (Function, "def fn fun func function macro method proc procedure sub template"),
        (holder(Class, Statements), "class"),
        (holder(Enum, Statements), "enum"),
        (holder(Interface, Statements), "interface"),
        (holder(Module, Statements), "module"),
        (holder(Struct, Statements), "struct"),
        (holder(Trait, Statements), "trait"),
        (Alias, "type"),
        (Constant, "const"),
        (BodyStart, "{ ="),
    ],
    ends: Ends::EveryLine,
    ..INDENTED
};
