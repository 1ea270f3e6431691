//! What each language calls a library, and what it makes public.

mod c;
mod c_expansion;
mod c_items;
mod c_macros;
mod c_texts;
mod dart;
mod files;
mod go;
mod go_examples;
mod haskell;
mod javascript;
mod npm;
mod ocaml;
mod packages;
mod python;
mod python_definitions;
mod python_roots;
mod rust;
mod rust_expansion;
mod rust_macros;
mod rust_trees;
mod swift;
mod work;

use super::ecosystem::Ecosystem;
pub(crate) use c::{can_lend, only_lending_comments};
pub(crate) use c_texts::keep_only_lent;
use work::Rules;
pub(super) use work::Work;

pub(super) fn of(ecosystem: Ecosystem) -> Box<dyn Rules> {
    use Ecosystem::*;
    match ecosystem {
        C => Box::<c::Headers>::default(),
        Dart => Box::<dart::Dart>::default(),
        Go => Box::<go::Go>::default(),
        Haskell => Box::<haskell::Haskell>::default(),
        JavaScript => Box::<javascript::JavaScript>::default(),
        Ocaml => Box::new(ocaml::Ocaml),
        Python => Box::<python::Python>::default(),
        Rust => Box::new(rust::Rust),
        DotNet | Elixir | Jvm | Php | Ruby | Swift => {
            Box::new(packages::Packages { ecosystem, targets: Default::default() })
        }
        Files => Box::new(files::Files),
    }
}
