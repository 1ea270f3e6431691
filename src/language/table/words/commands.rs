//! The words of shells, build files and assemblers.

use crate::language::TokenKind::{Constant, Directive, Type, Variable};
use crate::language::{Capitals, Case, Shape, Vocabulary};

pub const BASH: Vocabulary = Vocabulary {
    keywords: &["break case continue declare done esac exit export fi for in local \
        readonly return select typeset unset"],
    function_keywords: "do elif else exec function if then time until while",
    name_signs: "-.",
    sigils: &[(b'$', Variable)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const DOCKERFILE: Vocabulary = Vocabulary {
    keywords: &["ADD ARG AS COPY ENV EXPOSE FROM HEALTHCHECK LABEL MAINTAINER SHELL \
        STOPSIGNAL USER VOLUME WORKDIR"],
    function_keywords: "CMD ENTRYPOINT ONBUILD RUN",
    case: Case::Ignored,
    name_signs: "-.",
    sigils: &[(b'$', Variable)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const BATCH: Vocabulary = Vocabulary {
    keywords: &["call defined else endlocal equ errorlevel exist exit for geq goto gtr if \
        in leq lss neq not set setlocal shift"],
    function_keywords: "do",
    case: Case::Ignored,
    name_signs: "-.",
    sigils: &[(b'%', Variable), (b':', Type)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const POWERSHELL: Vocabulary = Vocabulary {
    keywords: &["begin break catch continue do else elseif end exit finally for foreach if \
        in param process return switch throw trap try until using while"],
    function_keywords: "filter function",
    type_keywords: "class enum",
    constants: "$true $false $null $this",
    case: Case::Ignored,
    name_signs: "-",
    sigils: &[(b'$', Variable)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const TCL: Vocabulary = Vocabulary {
    keywords: &["break catch continue else elseif for foreach global if namespace package \
        return set switch upvar variable while"],
    function_keywords: "proc",
    sigils: &[(b'$', Variable)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const DIRECTIVES: Vocabulary = Vocabulary {
    constants: "on off yes no",
    name_signs: "-.",
    sigils: &[(b'$', Variable)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const ASSEMBLY: Vocabulary = Vocabulary {
    keywords: &["bits byte db dd dq dw dword equ extern global org ptr qword resb resd \
        resq resw section segment times word"],
    case: Case::Ignored,
    name_signs: ".",
    sigils: &[(b'.', Directive), (b'#', Directive), (b'%', Constant)],
    shape: Shape::Commands,
    ..Vocabulary::NONE
};

pub const MAKE: Vocabulary = Vocabulary {
    keywords: &["define else endef endif export ifdef ifeq ifndef ifneq include override \
        sinclude undefine unexport vpath"],
    builtins: "abspath addprefix addsuffix and basename call dir error eval filter \
        filter-out findstring firstword foreach if info lastword notdir or origin patsubst \
        realpath shell sort strip subst suffix value warning wildcard word words",
    name_signs: "-.",
    shape: Shape::Rules,
    ..Vocabulary::NONE
};

pub const CMAKE: Vocabulary = Vocabulary {
    keywords: &["and break continue else elseif endforeach endfunction endif endmacro \
        endwhile foreach function if macro not or return while"],
    constants: "true false on off",
    case: Case::Ignored,
    capitals: Capitals::Constants,
    ..Vocabulary::NONE
};

pub const MESON: Vocabulary = Vocabulary {
    keywords: &["and break continue elif else endforeach endif foreach if in not or"],
    constants: "true false meson build_machine host_machine target_machine",
    ..Vocabulary::NONE
};
