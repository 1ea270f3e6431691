//! The words of scripting languages.

use crate::language::TokenKind::{Annotation, Constant, Variable};
use crate::language::{Capitals, Case, Vocabulary};

const ECMASCRIPT_KEYWORDS: &str = "as async await break case catch const continue debugger default delete do \
    else export finally for from if import in instanceof let new of return static switch \
    throw try typeof var void while with yield";

pub const JAVASCRIPT: Vocabulary = Vocabulary {
    keywords: &[ECMASCRIPT_KEYWORDS],
    function_keywords: "function",
    type_keywords: "class extends",
    types: "console document exports globalThis module process window",
    constants: "true false null undefined this super arguments NaN Infinity",
    name_signs: "$",
    sigils: &[(b'@', Annotation), (b'$', Variable)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const TYPESCRIPT: Vocabulary = Vocabulary {
    keywords: &[
        ECMASCRIPT_KEYWORDS,
        "abstract asserts declare infer is keyof override private protected public \
        readonly satisfies",
    ],
    type_keywords: "class enum extends implements interface namespace type",
    types: "any bigint boolean console never number object string symbol unknown",
    ..JAVASCRIPT
};

pub const COFFEESCRIPT: Vocabulary = Vocabulary {
    keywords: &[ECMASCRIPT_KEYWORDS, "and by is isnt loop not or own then unless until when"],
    constants: "true false yes no on off null undefined this super",
    sigils: &[(b'@', Constant), (b'$', Variable)],
    ..JAVASCRIPT
};

pub const PYTHON: Vocabulary = Vocabulary {
    keywords: &["and as assert async await break continue del elif else except finally for \
        from global if import in is lambda nonlocal not or pass raise return try while with yield"],
    function_keywords: "def",
    type_keywords: "class",
    types: "bool bytearray bytes complex dict float frozenset int list object set str \
        tuple",
    constants: "True False None NotImplemented Ellipsis self cls __name__ __file__",
    sigils: &[(b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const RUBY: Vocabulary = Vocabulary {
    keywords: &["alias and begin break case defined? do else elsif end ensure extend for \
        if in include next not or prepend private protected public raise redo require \
        require_relative rescue retry return then undef unless until when while yield \
        attr_accessor attr_reader attr_writer"],
    function_keywords: "def",
    type_keywords: "class module",
    constants: "true false nil self super __FILE__ __dir__",
    builtins: "lambda loop print proc puts",
    name_signs: "?!",
    sigils: &[(b':', Constant), (b'@', Variable), (b'$', Variable)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const PERL: Vocabulary = Vocabulary {
    keywords: &["and cmp continue do else elsif eq for foreach ge goto gt if last le local \
        lt my ne next no not or our redo require return state unless until use while xor"],
    function_keywords: "sub",
    type_keywords: "package",
    constants: "undef __FILE__ __LINE__ __PACKAGE__ STDERR STDIN STDOUT",
    builtins: "bless chomp close defined delete die each eval exists exit grep join keys \
        length map open pop print printf push ref say scalar shift sort splice split sprintf \
        substr unshift values wantarray warn",
    sigils: &[(b'$', Variable), (b'@', Variable), (b'%', Variable)],
    ..Vocabulary::NONE
};

pub const PHP: Vocabulary = Vocabulary {
    keywords: &["abstract and as break case catch clone const continue declare default do \
        echo else elseif endfor endforeach endif endswitch endwhile final finally fn for foreach \
        global goto if include include_once instanceof insteadof match namespace new or print \
        private protected public readonly require require_once return static switch throw try use \
        var while xor yield"],
    function_keywords: "function",
    type_keywords: "class enum extends implements interface trait",
    types: "array bool callable float int iterable mixed never object string void",
    constants: "true false null self parent $this __dir__ __file__ __class__",
    case: Case::Ignored,
    sigils: &[(b'$', Variable)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const LUA: Vocabulary = Vocabulary {
    keywords: &["and break do else elseif end for goto if in local not or repeat return \
        then until while"],
    function_keywords: "function",
    constants: "true false nil self",
    builtins: "require",
    capitals: Capitals::Constants,
    ..Vocabulary::NONE
};

pub const R: Vocabulary = Vocabulary {
    keywords: &["break else for function if in next repeat return while"],
    constants: "TRUE FALSE NULL NA NA_character_ NA_integer_ NA_real_ NaN Inf",
    name_signs: ".",
    ..Vocabulary::NONE
};

pub const JULIA: Vocabulary = Vocabulary {
    keywords: &["abstract baremodule begin break catch const continue do else elseif end \
        export finally for global if import in isa let local mutable primitive quote return try \
        using where while"],
    function_keywords: "function macro",
    type_keywords: "module struct",
    constants: "true false nothing missing NaN Inf",
    name_signs: "!",
    sigils: &[(b'@', Annotation), (b':', Constant)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const ELIXIR: Vocabulary = Vocabulary {
    keywords: &["after alias and case catch cond defexception defstruct do else end fn for \
        if import in not or quote raise receive require rescue try unless unquote use when with"],
    function_keywords: "def defdelegate defguard defmacro defmacrop defp",
    type_keywords: "defimpl defmodule defprotocol",
    constants: "true false nil __MODULE__",
    name_signs: "?!",
    sigils: &[(b':', Constant), (b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const AWK: Vocabulary = Vocabulary {
    keywords: &["BEGIN BEGINFILE END ENDFILE break case continue default delete do else \
        exit for if in next nextfile return switch while"],
    function_keywords: "func function",
    constants: "ARGC ARGV ENVIRON FILENAME FNR FS NF NR OFS ORS RLENGTH RS RSTART SUBSEP",
    builtins: "getline length print printf",
    sigils: &[(b'$', Variable)],
    ..Vocabulary::NONE
};

pub const VIM: Vocabulary = Vocabulary {
    keywords: &["au augroup autocmd break call catch command continue echo echom echomsg \
        else elseif endfor endfunc endfunction endif endtry endwhile exe exec execute filetype \
        finally finish for func function hi highlight if imap in inoremap let map nmap nnoremap \
        noremap normal return runtime set setlocal silent source syn syntax throw try unlet vmap \
        vnoremap while"],
    name_signs: "#",
    sigils: &[(b'&', Constant)],
    ..Vocabulary::NONE
};

pub const NIM: Vocabulary = Vocabulary {
    keywords: &["and as block break case const continue defer discard distinct elif else \
        enum except export finally for from if import in include is let not object of or raise \
        ref return try tuple type var when while yield"],
    function_keywords: "func iterator macro method proc template",
    types: "bool char float int seq string",
    constants: "true false nil result",
    builtins: "echo",
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const MATLAB: Vocabulary = Vocabulary {
    keywords: &["break case catch classdef continue else elseif end for function global if \
        methods otherwise properties return switch try while"],
    constants: "true false pi Inf NaN",
    ..Vocabulary::NONE
};
