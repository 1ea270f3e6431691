//! What only one family of languages needs.

pub(super) mod c;
pub(super) mod csharp;
pub(super) mod dart;
pub(super) mod elixir;
pub(super) mod fsharp;
pub(super) mod functional;
pub(super) mod go;
pub(super) mod haskell;
pub(super) mod javascript;
pub(super) mod kotlin;
pub(super) mod lisp;
pub(super) mod lua;
pub(super) mod ocaml;
pub(super) mod perl;
pub(super) mod python;
pub(super) mod ruby;
pub(super) mod rust;
pub(super) mod scala;
pub(super) mod swift;
