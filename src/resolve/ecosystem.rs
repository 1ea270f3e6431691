//! The groups of languages whose files can import each other.

use crate::language::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ecosystem {
    /// With C++ and Objective-C.
    C,
    Dart,
    /// C# and F#.
    DotNet,
    Elixir,
    Go,
    Haskell,
    /// With TypeScript.
    JavaScript,
    /// Java, Kotlin, Scala and Groovy.
    Jvm,
    Ocaml,
    Php,
    Python,
    Ruby,
    Rust,
    Swift,
    /// Any other language. A file is a module.
    Files,
}

impl Ecosystem {
    pub(super) fn of(language: &Language) -> Self {
        match language.name {
            "c" | "cpp" | "objectivec" => Self::C,
            "dart" => Self::Dart,
            "csharp" | "fsharp" => Self::DotNet,
            "elixir" => Self::Elixir,
            "go" => Self::Go,
            "haskell" => Self::Haskell,
            "javascript" | "typescript" => Self::JavaScript,
            "java" | "kotlin" | "scala" | "groovy" => Self::Jvm,
            "ocaml" => Self::Ocaml,
            "php" => Self::Php,
            "python" => Self::Python,
            "ruby" => Self::Ruby,
            "rust" => Self::Rust,
            "swift" => Self::Swift,
            _ => Self::Files,
        }
    }

    /// Whether code in a module can use the names of the modules around it without importing them.
    pub(super) fn sees_outer_modules(self) -> bool {
        matches!(
            self,
            Self::C | Self::DotNet | Self::Ocaml | Self::Ruby | Self::Elixir | Self::Files
        )
    }

    /// Whether a module that holds only other modules is still a thing that users import.
    pub(super) fn has_module_files(self) -> bool {
        matches!(self, Self::Python | Self::Rust | Self::JavaScript)
    }

    /// Whether several statements for one type are parts of one body, and not alternatives.
    pub(super) fn reopens_types(self) -> bool {
        matches!(self, Self::Ruby | Self::Swift)
    }

    /// Whether each file says which package it belongs to.
    pub(super) fn names_packages(self) -> bool {
        matches!(self, Self::Jvm | Self::DotNet)
    }

    /// Whether functions of one name are each a function of their own.
    pub(crate) fn has_overloads(self) -> bool {
        matches!(self, Self::Jvm | Self::DotNet | Self::C | Self::Swift)
    }

    /// Whether a type takes on the constructors of its base.
    pub(super) fn inherits_constructors(self) -> bool {
        matches!(self, Self::Python | Self::JavaScript | Self::Ruby | Self::Php)
    }
}
