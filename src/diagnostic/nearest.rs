//! Finds the name that the user may have meant.

/// The one of `names` that is most like `given`, however little that is.
pub(crate) fn nearest<'a>(given: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let likeness = |name: &str| (strsim::jaro_winkler(given, name) * 1000.0) as i32;
    names.min_by_key(|name| (strsim::osa_distance(given, name), -likeness(name)))
}

/// `message`, and the one of `names` that is most like `given` if there are any.
pub(crate) fn with_nearest<'a>(
    message: String,
    given: &str,
    names: impl Iterator<Item = &'a str>,
) -> String {
    match nearest(given, names) {
        Some(name) => format!("{message}; the nearest is `{name}`"),
        None => message,
    }
}
