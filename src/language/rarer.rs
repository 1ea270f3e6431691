//! The less usual names by which a language goes, most of them as GitHub Linguist lists them.
//!
//! They are kept apart from a row's main names because a `--languages` file may use any of them
//! for a language of its own, and must go on meaning that.

/// Words with spaces between them: `.ext` is an extension, `!name` an interpreter, `:name` a
/// fence's label, and `/name` a whole file name. `~name` is a label that only chooses a fence's
/// colours, and never makes it part of a program.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RarerNames(pub &'static str);

impl RarerNames {
    pub const NONE: Self = Self("");

    pub fn extensions(self) -> impl Iterator<Item = &'static str> {
        self.with_sign('.')
    }

    pub fn has_extension(self, extension: &str) -> bool {
        self.extensions().any(|own| own.eq_ignore_ascii_case(extension))
    }

    /// Case counts here, since `BUILD` is Bazel's and `build` is any script.
    pub fn has_file_name(self, name: &str) -> bool {
        self.with_sign('/').any(|own| own == name)
    }

    pub fn has_interpreter(self, program: &str) -> bool {
        self.with_sign('!').any(|own| own == program)
    }

    pub fn has_label(self, label: &str) -> bool {
        self.with_sign(':').chain(self.extensions()).any(|own| own.eq_ignore_ascii_case(label))
    }

    pub fn colours_label(self, label: &str) -> bool {
        self.with_sign('~').any(|own| own.eq_ignore_ascii_case(label))
    }

    fn with_sign(self, sign: char) -> impl Iterator<Item = &'static str> {
        self.0.split_ascii_whitespace().filter_map(move |word| word.strip_prefix(sign))
    }
}
