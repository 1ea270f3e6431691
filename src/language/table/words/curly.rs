//! The words of C and of the compiled languages that descend from it.

use crate::language::TokenKind::{Annotation, Directive, Keyword, Variable};
use crate::language::{Capitals, Vocabulary};

const C_KEYWORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else extern float for goto if inline int long register restrict return \
    short signed sizeof static static_assert switch thread_local typedef typeof unsigned void \
    volatile while _Alignas _Atomic _Bool _Generic _Noreturn _Static_assert __asm__ \
    __attribute__ __inline__";

const CPP_KEYWORDS: &str = "and catch co_await co_return co_yield concept const_cast consteval \
    constinit decltype delete dynamic_cast explicit export final friend mutable new noexcept \
    not operator or override private protected public reinterpret_cast requires static_cast \
    template throw try typeid typename using virtual";

const JAVA_KEYWORDS: &str = "abstract assert boolean break byte case catch char const continue default \
    do double else final finally float for if import instanceof int long native new package \
    permits private protected public return sealed short static strictfp switch synchronized \
    throw throws transient try var void volatile while yield";

pub const C: Vocabulary = Vocabulary {
    keywords: &[C_KEYWORDS],
    type_keywords: "enum struct union",
    types: "FILE va_list s8 s16 s32 s64 u8 u16 u32 u64",
    constants: "true false NULL nullptr __FILE__ __LINE__ __func__",
    sigils: &[(b'#', Directive)],
    capitals: Capitals::Constants,
    ..Vocabulary::NONE
};

pub const CPP: Vocabulary = Vocabulary {
    keywords: &[C_KEYWORDS, CPP_KEYWORDS],
    type_keywords: "class enum namespace struct union",
    constants: "true false NULL nullptr this __FILE__ __LINE__ __func__",
    capitals: Capitals::Public,
    ..C
};

pub const OBJECTIVE_C: Vocabulary = Vocabulary {
    keywords: &[
        C_KEYWORDS,
        "assign atomic copy nonatomic nonnull nullable readonly readwrite retain \
        strong weak",
    ],
    type_keywords: "enum struct union @class @implementation @interface @protocol",
    types: "id instancetype BOOL SEL IMP",
    constants: "true false nil Nil NULL YES NO self super",
    sigils: &[(b'#', Directive), (b'@', Keyword)],
    capitals: Capitals::TypesAndConstants,
    ..C
};

pub const JAVA: Vocabulary = Vocabulary {
    keywords: &[JAVA_KEYWORDS],
    type_keywords: "class enum extends implements interface record",
    constants: "true false null this super",
    sigils: &[(b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const GROOVY: Vocabulary =
    Vocabulary { keywords: &[JAVA_KEYWORDS, "as def in trait"], builtins: "print println", ..JAVA };

pub const KOTLIN: Vocabulary = Vocabulary {
    keywords: &["abstract actual annotation as break by catch companion const constructor \
        continue crossinline data do else enum expect external final finally for fun if import in \
        infix init inline inner internal is lateinit noinline open operator out override package \
        private protected public reified return sealed suspend tailrec throw try val var vararg \
        when where while"],
    type_keywords: "class interface object typealias",
    ..JAVA
};

pub const SCALA: Vocabulary = Vocabulary {
    keywords: &["abstract case catch derives do else export extends extension final \
        finally for forSome given if implicit import inline lazy match new opaque override \
        package private protected return sealed then throw try using val var while with yield"],
    function_keywords: "def",
    type_keywords: "class enum object trait type",
    ..JAVA
};

pub const CSHARP: Vocabulary = Vocabulary {
    keywords: &["abstract as async await bool break byte case catch char checked const \
        continue decimal default delegate do double dynamic else event explicit extern finally \
        fixed float for foreach get goto if implicit in init int internal is lock long nameof \
        namespace new not object operator out override params partial private protected public \
        readonly ref required return sbyte sealed set short sizeof stackalloc static string \
        switch throw try typeof uint ulong unchecked unsafe ushort using var virtual void \
        volatile when where while with yield"],
    type_keywords: "class enum interface record struct",
    constants: "true false null this base",
    sigils: &[(b'#', Directive)],
    capitals: Capitals::Public,
    ..Vocabulary::NONE
};

pub const RUST: Vocabulary = Vocabulary {
    keywords: &["as async await box break const continue crate dyn else extern for if impl \
        in let loop macro_rules match mod move mut pub ref return static super unsafe use where \
        while yield"],
    function_keywords: "fn",
    type_keywords: "enum struct trait type union",
    types: "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize",
    constants: "true false self",
    sigils: &[(b'\'', Keyword), (b'$', Variable)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const GO: Vocabulary = Vocabulary {
    keywords: &["break case chan const continue default defer else fallthrough for go goto \
        if import interface map package range return select struct switch var"],
    function_keywords: "func",
    type_keywords: "type",
    types: "any bool byte comparable complex64 complex128 error float32 float64 int \
        int8 int16 int32 int64 rune string uint uint8 uint16 uint32 uint64 uintptr",
    constants: "true false nil iota",
    capitals: Capitals::Public,
    ..Vocabulary::NONE
};

pub const SWIFT: Vocabulary = Vocabulary {
    keywords: &["any as associatedtype async await break case catch continue convenience \
        default defer deinit didSet do else fallthrough fileprivate final for get guard if import \
        in indirect init inout internal is lazy let mutating nonisolated open operator override \
        private public repeat required rethrows return set some static subscript switch throw \
        throws try unowned var weak where while willSet"],
    function_keywords: "func",
    type_keywords: "actor class enum extension protocol struct typealias",
    constants: "true false nil self super",
    sigils: &[(b'@', Keyword), (b'#', Directive), (b'$', Variable)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const DART: Vocabulary = Vocabulary {
    keywords: &["abstract as assert async await base break case catch const continue \
        covariant default deferred do else export extension external factory final finally for \
        get hide if import in is late library new on operator part required rethrow return sealed \
        set show static switch sync throw try typedef var void when while with yield"],
    type_keywords: "class enum extends implements interface mixin",
    types: "bool double dynamic int num",
    ..JAVA
};

pub const ZIG: Vocabulary = Vocabulary {
    keywords: &["align and anytype asm break callconv catch comptime const continue defer \
        else enum errdefer error export extern for if inline noalias opaque or orelse packed pub \
        return struct switch test threadlocal try union unreachable usingnamespace var volatile \
        while"],
    function_keywords: "fn",
    types: "anyerror anyopaque bool f16 f32 f64 i8 i16 i32 i64 i128 isize noreturn \
        type u1 u8 u16 u32 u64 u128 usize void",
    constants: "true false null undefined",
    sigils: &[(b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const D: Vocabulary = Vocabulary {
    keywords: &[
        C_KEYWORDS,
        "alias assert cast catch delegate final foreach immutable import in is \
        mixin module new out override private public pure ref scope string template throw try \
        unittest version",
    ],
    type_keywords: "class enum interface struct union",
    ..JAVA
};

pub const SOLIDITY: Vocabulary = Vocabulary {
    keywords: &["calldata constant constructor else emit external for if immutable import \
        internal is mapping memory new override payable pragma private public pure return returns \
        revert storage using view virtual while"],
    function_keywords: "event function modifier",
    type_keywords: "contract enum interface library struct",
    types: "address bool bytes bytes32 int int256 string uint uint8 uint256",
    ..JAVA
};
