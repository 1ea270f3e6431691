//! The words of the Lisps, the MLs and their relatives.

use crate::language::TokenKind::{Constant, Directive, Keyword, Type};
use crate::language::{Capitals, Case, Shape, Vocabulary};

const LISP_SIGNS: &str = "-+*/<>=!?.:&%";

pub const LISP: Vocabulary = Vocabulary {
    keywords: &["and block case cond declare defconstant defparameter defvar do dolist \
        dotimes ecase flet handler-case if in-package labels lambda let let* loop \
        multiple-value-bind or progn quote return return-from setf setq unless unwind-protect \
        when"],
    function_keywords: "defgeneric defmacro defmethod defun",
    type_keywords: "defclass defpackage defstruct deftype",
    constants: "t nil",
    case: Case::Ignored,
    name_signs: LISP_SIGNS,
    sigils: &[(b':', Constant), (b'&', Keyword)],
    shape: Shape::Lists,
    ..Vocabulary::NONE
};

pub const ELISP: Vocabulary = Vocabulary {
    keywords: &["and catch cond condition-case defconst defcustom defface defgroup defvar \
        dolist dotimes if interactive lambda let let* or pcase prog1 progn provide require \
        save-excursion setq throw unless unwind-protect when while with-current-buffer"],
    function_keywords: "cl-defun defmacro defsubst defun",
    ..LISP
};

pub const SCHEME: Vocabulary = Vocabulary {
    keywords: &["and begin case cond define-record-type define-values delay do else export \
        if import lambda let let* let-values letrec library or provide quote require set! \
        syntax-case syntax-rules unless when"],
    function_keywords: "define define-syntax",
    name_signs: LISP_SIGNS,
    sigils: &[(b'#', Constant)],
    shape: Shape::Lists,
    ..Vocabulary::NONE
};

pub const CLOJURE: Vocabulary = Vocabulary {
    keywords: &["and binding case catch cond def defonce do doseq dotimes finally fn for \
        if if-let if-not let letfn loop ns or quote recur require throw try when when-let \
        when-not"],
    function_keywords: "defmacro defmethod defmulti defn defn-",
    type_keywords: "defprotocol defrecord deftype",
    constants: "true false nil",
    name_signs: LISP_SIGNS,
    sigils: &[(b':', Constant)],
    shape: Shape::Lists,
    ..Vocabulary::NONE
};

pub const HASKELL: Vocabulary = Vocabulary {
    keywords: &["as case class data default deriving do else family forall foreign hiding \
        if import in infix infixl infixr instance let module newtype of qualified then type where"],
    constants: "True False otherwise",
    name_signs: "'",
    sigils: &[(b'#', Directive)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const OCAML: Vocabulary = Vocabulary {
    keywords: &["and as assert begin class constraint do done downto else end exception \
        external for fun function functor if in include inherit initializer lazy match method \
        module mutable new object of open private sig struct then to try virtual when while with"],
    function_keywords: "let rec val",
    type_keywords: "type",
    types: "array bool char float int list option ref string unit",
    constants: "true false",
    name_signs: "'",
    sigils: &[(b'\'', Type)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const SML: Vocabulary = Vocabulary {
    keywords: &["abstype and andalso as case do else end eqtype exception fn functor \
        handle if in include infix infixr let local of op open orelse raise rec sharing sig \
        signature struct structure then val where while with withtype"],
    function_keywords: "fun",
    type_keywords: "datatype type",
    constants: "true false nil",
    ..OCAML
};

pub const FSHARP: Vocabulary = Vocabulary {
    keywords: &["abstract and as assert begin class default do done downto elif else end \
        exception extern finally for fun function if in inherit inline interface internal lazy \
        match member module mutable namespace new not of open override private public return \
        static struct then to try use val when while with yield"],
    function_keywords: "let rec",
    constants: "true false null",
    ..OCAML
};

pub const ERLANG: Vocabulary = Vocabulary {
    keywords: &["after and andalso band begin bor bsl bsr case catch div end fun if maybe \
        not of or orelse receive rem try when xor"],
    constants: "true false ok error undefined",
    sigils: &[(b'?', Constant)],
    ..Vocabulary::NONE
};

pub const NIX: Vocabulary = Vocabulary {
    keywords: &["assert else if in inherit let or rec then with"],
    constants: "true false null",
    builtins: "abort builtins derivation import map throw toString",
    name_signs: "-'",
    shape: Shape::Settings,
    ..Vocabulary::NONE
};
