//! The words of C and its descendants.

use crate::language::vocabulary::TokenKind::Directive;
use crate::language::vocabulary::{Capitals, Vocabulary};

const C_KEYWORDS: &str = "alignas alignof asm auto bool break case char const constexpr continue \
    default do double else extern float for goto if inline int long register restrict return short \
    signed sizeof static static_assert switch thread_local typedef typeof unsigned void volatile \
    while _Alignas _Atomic _Bool _Generic _Noreturn _Static_assert __asm__ __attribute__ __inline__";

pub const C: Vocabulary = Vocabulary {
    keywords: &[C_KEYWORDS],
    type_keywords: "enum struct union",
    types: "FILE va_list s8 s16 s32 s64 u8 u16 u32 u64",
    constants: "true false NULL nullptr __FILE__ __LINE__ __func__",
    sigils: &[(b'#', Directive)],
    capitals: Capitals::Constants,
    ..Vocabulary::NONE
};
