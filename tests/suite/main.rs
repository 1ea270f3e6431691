//! The integration tests. They are one program, so that they link once and share their helpers.

mod browser;
mod command;
mod compilers;
mod corpus;
mod docco;
mod docs;
mod encodings;
mod faults;
mod fences;
mod fuzz_finds;
mod html;
mod languages;
mod laws;
mod pandoc;
mod properties;
mod random;
mod site;
mod support;
mod tangle;
mod tree;
mod weave;
