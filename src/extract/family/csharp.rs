//! The accessors of C#'s properties.

/// The start of `code` if that is like `{ get; private set; }`, and otherwise nothing.
pub(in crate::extract) fn accessors(code: &[u8]) -> &[u8] {
    let is_inside = |byte: &&u8| byte.is_ascii_lowercase() || b" ;".contains(byte);
    let inside = &code[1..=code[1..].iter().take(64).take_while(is_inside).count()];
    let is_list = [&b"get;"[..], b"set;", b"init;"]
        .iter()
        .any(|last| inside.trim_ascii_end().ends_with(last));
    code.get(..inside.len() + 2)
        .filter(|whole| is_list && whole.ends_with(b"}"))
        .unwrap_or_default()
}
