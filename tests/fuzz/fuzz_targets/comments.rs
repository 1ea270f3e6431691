//! A comment in any markup: no panic, nothing left open, no HTML and no link that runs a script.
#![no_main]

#[allow(dead_code)]
#[path = "../../suite/comment_laws.rs"]
mod comment_laws;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let &[index, ref text @ ..] = data else { return };
    let (language, token) = comment_laws::FORMS[usize::from(index) % comment_laws::FORMS.len()];
    let markdown = comment_laws::translated(language, token, text);
    comment_laws::assert_is_harmless(&markdown, text);
});
