//! Judges URLs by their schemes.
//!
//! A URL can be neither safe nor dangerous. Text in a comment becomes a link only if it is safe,
//! while a link that an author wrote as one is kept unless it is dangerous.

const SAFE: &[&str] =
    &["http", "https", "ftp", "ftps", "mailto", "irc", "ircs", "git", "ssh", "tel", "news"];

const DANGEROUS: &[&str] = &["javascript", "vbscript", "data", "file"];

/// `None` for a relative URL.
pub(crate) fn scheme(url: &str) -> Option<&str> {
    let end = url.bytes().position(|byte| matches!(byte, b':' | b'/' | b'?' | b'#'))?;
    url[end..].starts_with(':').then(|| &url[..end])
}

/// Only known schemes pass, since `javascript:` has many spellings.
pub(crate) fn is_safe_url(url: &str) -> bool {
    !url.is_empty()
        && !url.bytes().any(|byte| byte <= b' ' || matches!(byte, b'<' | b'>' | 0x7f))
        && (url.is_ascii() || !url.contains(char::is_control))
        && scheme(url).is_none_or(|own| SAFE.iter().any(|safe| safe.eq_ignore_ascii_case(own)))
}

/// Whether following `url` would run a script or open a page that the link itself supplies.
pub(crate) fn is_dangerous_url(url: &str) -> bool {
    // Browsers skip blanks and control characters inside a scheme.
    let start: String =
        url.chars().filter(|&c| c > ' ').take(20).map(|c| c.to_ascii_lowercase()).collect();
    let is_picture = ["png", "gif", "jpeg", "webp"]
        .iter()
        .any(|kind| start.strip_prefix("data:image/").is_some_and(|rest| rest.starts_with(kind)));
    scheme(&start).is_some_and(|own| DANGEROUS.contains(&own)) && !is_picture
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_is_safe_dangerous_or_neither() {
        let judged = |url| (is_safe_url(url), is_dangerous_url(url));
        for url in ["HTTPS://a.example", "a/b:c", "#a:b"] {
            assert_eq!(judged(url), (true, false), "{url}");
        }
        for url in [" Java\tScript:x", "data:image/svg+xml,x", "file:///a"] {
            assert_eq!(judged(url), (false, true), "{url}");
        }
        for url in ["", "zoom:1", "data:image/png;base64,x", "a b"] {
            assert_eq!(judged(url), (false, false), "{url}");
        }
    }
}
